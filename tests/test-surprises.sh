#!/usr/bin/env bash
# Where a user may mean one thing and get another, a tool does what was meant, or says what it did.
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

re_to_nfa -e 'ab|*' -o all

# The signs of books. The property tests have the whole table.
prints "nfa_cmp --syntax textbook --alphabet ab all -e '(a U b){a, b}* U Λ'" equal
refuses 2 "nfa_cmp --strict --syntax textbook all -e '(a U b)*'" "-e:1:4: 'U' is read as a symbol"
says "re_to_nfa --syntax textbook -e 'a+ϵ'" "-e:1:3: note: 'ϵ' is read as ε"
prints "echo | nfa_grep -q --strict --syntax textbook -e 'a+ϵ'" ''

says "re_to_nfa --strict --syntax textbook --alphabet abc -e cub" "note: 'u' is not in the alphabet, and is read as union" 0
refuses 2 "re_to_nfa --strict --syntax textbook --alphabet 01 -e '(0+1){10}'" "'{10}' is read as a set, and not as a count"
refuses 2 "re_to_nfa --syntax textbook --alphabet 01 -e '{0,1}^*'" 'no operator in textbook, so do without it'

# Σ beside more symbols.
for question in '' --pairs; do
    says "nfa_cmp $question --syntax latex -e '\Sigma^*ab' -e 'cab'" 'the Σ of item 1 stands only for the symbols that it names, and not for "c"'
done
prints "nfa_cmp --syntax latex all -e '\Sigma^* \cup ab'" equal
prints "nfa_cmp --subset --alphabet abc --syntax latex -e cab -e '\Sigma^*ab'" subset
says "echo cab | nfa_grep --syntax latex -e '\Sigma^*ab'" 'Σ stands only for the symbols that its expression names'
says "echo '{\"regex\": \"a*\", \"alphabet\": \"ab\"}' | re_to_nfa" '1:29: warning: this alphabet is not read'

# A list where --alphabet takes characters.
says "nfa_op complement --alphabet 'go stop' all" "write '\{go}\{stop}' for those 2 symbols"
for list in a,b '{a, b}' 'a b c'; do
    refuses 2 "nfa_op complement --strict --alphabet '$list' all" 'each character of --alphabet is a symbol'
done
for symbols in 'a b' 'ab ' 'ab,.' 'a\,b' 'go\x20stop' '0123456789,-' 'abcdef 0123'; do
    prints "nfa_op complement --alphabet '$symbols' all >/dev/null" ''
done

# Words.
prints "for word in ε λ Λ; do nfa_path all \$word 2>/dev/null; done" 'accept\naccept\naccept'
prints "re_to_nfa -e '\ε' | nfa_path --states ε" 'accept\nq1 q2'
prints 'nfa_path all ε' accept
says 'nfa_path all λ' 'is read as the empty word'
says "re_to_nfa --syntax python -e 'a*' | nfa_path ε" "the empty word is ''"
says "nfa_cmp -e 'a*λ|' -e 'a*'" 'so nfa_path reads it as the empty word on another'
says 'nfa_path all abOa' 'note: "O" is not in the alphabet'
says "re_to_nfa -e '\{go}*' | nfa_path gogo" 'put spaces between'
prints 'nfa_path --strict all abOa 2>/dev/null' reject
prints 'nfa_path -q all abOa' '' 1

says "printf 'ab\nε\n' | nfa_fmt --from words" "2:1: warning: 'ε' is read as a symbol" 0
prints "printf 'ε\nκαι\n' | nfa_words --from words" 'ε\nκαι'

# A witness gives its verdict on both sides, though only one has multi-character symbols.
replayed() {
    re_to_nfa -e "$1" -o first && re_to_nfa -e "$2" -o second
    prints 'nfa_cmp first second' "only $3 accepts \"$4\"" 1
    prints "for side in first second; do ! nfa_path -q \$side '$4' || echo \$side; done" "$3"
}
replayed 'ab&' '\{go}\{go}&\{go}&' first ab
replayed 'ab&' '\{ab}' second 'ab '
replayed 'ab&b&' 'a\{go}&' second 'a go'
prints "nfa_cmp --pairs -e 'ab&' -e 'ab|*' -e '\{go}'" $'1\t2\tsubset\t"ab"' 1
says "nfa_cmp --pairs -e 'ab&' -e 'ab&\{go}|'" 'note: not every input has multi-character symbols'

# The name of the output.
says 'nfa_fmt --strict all -o all.JFF && cmp all all.JFF' 'pass --to jff' 0
says 'nfa_fmt all --to dot -o all.nfa' 'pass --to text' 0
says 'nfa_info all -o all.json' 'pass --json' 0
says 'nfa_path all ab -o all.dot' 'pass --dot' 0
says 'nfa_fmt all --to dot -o all.svg' 'dot -Tsvg'
prints 'nfa_fmt all --to dot -o all.gv && nfa_fmt all -o all.txt && nfa_info --json all -o all.json' ''

# Equal languages whose patterns may match or capture different text.
for pair in "'(a)b' -e 'a(b)'" "'(a|b)' -e '[ab]'" "'a+?' -e 'a+'" "'(a)+' -e '(a)a*'" "'(?:(a)b)+' -e '(?:(a)b)(?:ab)*'"; do
    for syntax in python js pcre rust; do
        says "nfa_cmp --strict --syntax $syntax -e $pair" 'note: the two accept the same words, but' 0
    done
done
for pair in "'(?:a|b)' -e '[ab]'" "'(a+?)b+' -e '(a+?)bb*'" "'[(]a?' -e '\(a{0,1}'"; do
    for syntax in python js pcre rust; do
        prints "nfa_cmp --syntax $syntax -e $pair" equal
    done
done
prints "nfa_cmp --syntax infix -e '(a|b)' -e '[ab]'" equal

# A verdict that holds only since a pattern matches nothing.
for question in '' --subset; do
    says "nfa_cmp $question --strict --search --syntax pcre -e '\"^a+\$\"' -e '\"^b+\$\"'" 'note: the first pattern matches no text' 0
done
prints 'nfa_cmp -e ∅ -e ∅' equal

# The steps do not change the result, and end in it.
nfa_random --states 5 --alphabet ab --minimal --count 40 -o many
prints "dfa_to_re --syntax js --non-capturing --explain many 2>steps | cmp - <(dfa_to_re --syntax js --non-capturing many)" ''
prints "sed -n 's/^Result: //p' steps | cmp - <(dfa_to_re --syntax js --non-capturing many)" ''
