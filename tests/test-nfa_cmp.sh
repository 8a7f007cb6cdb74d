#!/usr/bin/env bash
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

prints "nfa_cmp examples/n1.nfa examples/class/answer1.nfa" equal
prints "nfa_cmp examples/n1.nfa examples/class/answer2.scm" 'only first accepts "101"' 1
prints "nfa_cmp --subset examples/class/answer2.scm examples/n1.nfa" subset
prints "re_to_nfa -e 'a*' | nfa_cmp <(re_to_nfa -e 'aa*&') -" 'only second accepts ""' 1
prints "re_to_nfa -e '\"\\\\&' | nfa_cmp - <(re_to_nfa -e ∅)" 'only first accepts "\"\\"' 1
prints "re_to_nfa -e '\{go}a&' | nfa_cmp --subset - <(re_to_nfa -e a)" 'only first accepts "go a"' 1
prints "re_to_nfa -e a -e b -e 'aa|' | nfa_cmp <(re_to_nfa -e a) -" 'equal\nonly first accepts "a"\nequal' 1
prints "(cat examples/class/answer3.nfa; echo ---; re_to_nfa -e 0) | nfa_cmp examples/n1.nfa - 2>/dev/null" 'only second accepts "0"' 2

refuses 2 "re_to_nfa -e a -e b | nfa_cmp - examples/n1.nfa" 'must hold just one'
refuses 2 "nfa_cmp examples/class/answer3.nfa examples/n1.nfa" 'answer3.nfa:7:1'
refuses 2 "nfa_cmp - -" 'cannot both be standard input'
refuses 3 "nfa_to_dfa examples/third-from-end.nfa | nfa_cmp --max-states 3 examples/third-from-end.nfa -" --max-states

prints "nfa_cmp --syntax js -e '(?=.*1)\d\d' -e '1\d|\d1'" equal
prints "nfa_cmp --syntax python --search -e '^a$' -e '^a\Z' | tr '\134' /" 'only first accepts "a/n"' 1
prints "nfa_cmp examples/n1.nfa -e '11&'; nfa_cmp -e '11&' examples/n1.nfa" 'only first accepts "011"\nonly second accepts "011"' 1
prints "nfa_cmp --pairs --syntax js -e if -e '[a-z]+' -e '\d+' -e '\w\w' -e 'i[f]' | tr '\t' ' '" \
    '1 2 subset "if"\n1 4 subset "if"\n1 5 equal "if"\n2 4 overlap "aa"\n2 5 superset "if"\n3 4 overlap "00"\n4 5 superset "if"' 1
prints "re_to_nfa -e a -e b | nfa_cmp --pairs" ''
prints "nfa_cmp --pairs -e a -e '|' -e a 2>/dev/null | cut -f 1,2" $'1\t3' 2
# Too large to determinize.
prints "nfa_cmp --pairs --syntax js -e '.*a.{30}' -e '.*[ab].{30}' | cut -f 3" subset 1
refuses 2 "nfa_cmp --search examples/n1.nfa examples/n1.nfa" '--search applies only to -e'
refuses 2 "nfa_cmp -e a" 'give two automata'
prints "nfa_cmp --score -e 'a*' -e 'aa*&' -e 'a*a*&' -e b" $'only first accepts ""\t0.66\nequal\t1.00\nonly first accepts ""\t0.00' 1
prints "nfa_cmp --score --max-states 500 --syntax infix -e '[ab]*a[ab]{4}' -e 'b' 2>/dev/null" 'only second accepts "b"' 3
refuses 3 "nfa_cmp --score --max-states 500 --syntax infix -e '[ab]*a[ab]{4}' -e 'b' >/dev/null" 'no score: this needs more'

printf '%s\n' '[0-9]+' '[a-z]+' '' '[0-9a-z]' '[0-9a-z]+' >rules
printf '%s\r\n' 'a+' 'aa*' 'a*' >three
prints "nfa_cmp --shadowed --syntax python -f rules 2>/dev/null" 3 1
prints "nfa_cmp --shadowed --syntax python -e '\w+' -f rules -e - 2>/dev/null" '2\n3\n4\n5' 1
prints "re_to_nfa -e a -e 'ab|' | nfa_cmp --shadowed" ''
refuses 2 "nfa_cmp --shadowed --strict --syntax python -e 'a(?=b)' -e a" 'item 1 has no word'
prints "nfa_cmp --pairs --syntax python -f rules | cut -f 1,2 | head -n 2" $'1\t3\n1\t4' 1
prints "nfa_cmp --syntax js -f three" 'equal\nonly second accepts ""' 1
prints "echo 'a*' | nfa_cmp --syntax js -f - <(re_to_nfa -e 'aa*&')" 'only first accepts ""' 1
refuses 2 "echo a | nfa_cmp -f -" 'give two automata'
refuses 2 "printf '%s\n' '(' a a | nfa_cmp --syntax js -f -" '<stdin>:1:1:'

prints "nfa_cmp --shadowed --prefix --syntax python -e 'f(?=\\()' -e = -e == -e f 2>/dev/null" 3 1
prints "nfa_cmp --prefix --syntax infix -e 'ab*' -e '^a'" equal
refuses 2 "nfa_cmp --prefix -e a -e b" 'a match at the start needs the syntax'
refuses 2 "nfa_cmp --prefix --syntax js examples/n1.nfa examples/n1.nfa" '--prefix applies only to -e and -f'

# --find
digits="--syntax infix -e '[0-9]{2}' -e '[0-8].*' -e '.*[0-8]'"
prints "nfa_cmp --find '1 & ~(2 | 3)' $digits" '"99"'
prints "nfa_cmp --find '1 & 2 & ~1' $digits" none 1
prints "re_to_nfa -e 'a*' | nfa_cmp --find '~1'" none 1
prints "re_to_nfa -e 'a*' -e b | nfa_cmp --find '~1'" '"b"'
prints "nfa_cmp --find '1^2' --json -e 'a*' -e 'aa*&'; nfa_cmp --find '~1' --json -e 'a*'" '{"word": ""}\n{"word": null}' 1
prints "nfa_cmp --find 1 -e 'ab&' -e '\{go}'" '"ab"'
refuses 2 "nfa_cmp --find '1 &' -e a" '--find:1:4: the formula ends'
refuses 2 "nfa_cmp --find '1 & 3' -e a -e b" 'names item 3, but there are only 2'
refuses 2 "nfa_cmp --find 1 -e a -e '|'" '-e:2:1:'
refuses 2 "nfa_cmp --find 1 --pairs -e a" 'cannot be used with'
refuses 3 "nfa_cmp --find 1 --max-states 1 examples/third-from-end.nfa" --max-states

# --any, and the hints that name it and --find.
long="--max-states 10000 --syntax infix -e '[ab]*' -e '[ab]*a[ab]{40}c|[ab]*b[ab]{40}d|[ab]{0,40}'"
refuses 3 "nfa_cmp --subset $long" 'or pass --any'
prints "nfa_cmp --subset --any $long | cut -c 1-18" 'only first accepts' 1
prints "nfa_cmp --any -e 'a*' -e 'a*a*&'" equal
says "nfa_cmp --pairs $long" 'items 1 and 2: this needs more than 10000 states' 3
refuses 2 "nfa_cmp --any --shadowed -e a" 'cannot be used with'

# --json
prints "nfa_cmp --json -e b -e a -e b" \
    '{"item": 2, "file": "-e", "line": 2, "expression": "a", "verdict": "only second", "word": "a"}
{"item": 3, "file": "-e", "line": 3, "expression": "b", "verdict": "equal", "word": null}' 1
prints "cat examples/class/answer3.nfa <(echo ---) examples/n1.nfa | nfa_cmp --json --subset examples/n1.nfa - 2>/dev/null | cut -d , -f 1,2,4" \
    '{"item": 2, "file": "<stdin>", "verdict": "error"\n{"item": 3, "file": "<stdin>", "verdict": "subset"' 2
prints "nfa_cmp --json --strict --syntax textbook -e a -e 'a?' 2>/dev/null | cut -d , -f 5" ' "verdict": "error"' 2
prints "nfa_cmp --json --score -e 'a*' -e 'aa*&' | cut -d , -f 7" ' "score": 0.66}' 1
prints "nfa_cmp --json --score --max-states 500 --syntax infix -e '[ab]*a[ab]{4}' -e '[ab]*a[ab]{9}' 2>/dev/null | cut -d , -f 7,8 | cut -c 1-35" \
    ' "score": null, "error": "no score:' 3
prints "nfa_cmp --pairs --json -e a -e b -e 'a*' | cut -d , -f 5-" ' "first": 1, "second": 3, "relation": "subset", "word": "a"}' 1

# The evidence of --shadowed.
says "nfa_cmp --shadowed --syntax python -f rules" 'rules:4:1: note: item 3 is shadowed by items 1 and 2 together
  item 1, rules:1: [0-9]+' 1
prints "nfa_cmp --shadowed --json --syntax python -f rules | tail -n 2" \
    '{"item": 3, "file": "rules", "line": 4, "expression": "[0-9a-z]", "by": [1,2], "word": null}
{"item": 4, "file": "rules", "line": 5, "expression": "[0-9a-z]+", "by": null, "word": "0a"}' 1
prints "nfa_cmp --shadowed --json -e a -e '|' -e a -e '*' 2>/dev/null | cut -d , -f 1,5" \
    '{"item": 1, "by": null\n{"item": 2, "by": null\n{"item": 3, "by": [1]\n{"item": 4, "by": null' 2
prints "nfa_cmp --shadowed --json -e '\{ab}' -e 'ab&' 2>&1 | grep -c 'as another word'" 1
prints "nfa_cmp --shadowed --syntax python -e 'a(?=b)' 2>&1 | grep -c 'has no word'" 1 1
# An item that meets a limit does not stop the others.
prints "re_to_nfa --syntax infix -e 'a{50}' -e b -e b | nfa_cmp --shadowed --max-states 20 2>/dev/null" 3 3

# A result is printed before the next is looked for: the search for the fourth, which takes a minute, is still there to be killed.
printf '%s\n' x x '[ab]*a[ab]{40}c[ab]{40}a[ab]*|[ab]*b[ab]{40}c[ab]*|[ab]*c[ab]{40}b[ab]*' '[ab]{41,}c[ab]{41,}' >slow
mkfifo results
prints "nfa_cmp --shadowed --json --syntax infix -f slow >results & head -n 3 results | wc -l | tr -d ' '; kill \$!" 3
