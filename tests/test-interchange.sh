#!/usr/bin/env bash
# Other programs read what we write, and we read what they write.
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

re_to_nfa -e '\"\\|<|\&|\{&lt;}|N&*' >awkward.nfa
re_to_nfa -e ∅ >empty.nfa
re_to_nfa -e 'E' | nfa_to_dfa >epsilon.nfa
machines=(examples/n1.nfa examples/epsilon-cycle.nfa examples/redundant.dfa awkward.nfa epsilon.nfa)

if has dot; then
    for machine in "${machines[@]}"; do
        prints "nfa_fmt --to dot $machine | dot -Tsvg | grep -c '</svg>'" 1
    done
    prints "nfa_to_dfa --minimize --partial --to dot awkward.nfa | dot -Tsvg | sed -n 's/.*>\(.*,.*\)<.text>/\1/p'" \
        '&quot;,&amp;,&amp;lt;,&lt;,'\\
    prints "nfa_path --dot examples/n1.nfa 11 | dot -Tplain | grep -c '^node p'" 8
fi

if has foma; then
    # foma prints the digit 0 as it is, and a file whose labels are all numbers reads that as ε.
    for machine in "${machines[@]}"; do
        prints "nfa_fmt --to att -o ours.att $machine && foma -q -e 'read att ours.att' -e 'minimize net' -e 'write att theirs.att' -s >/dev/null &&
            { echo '0 0 @0@ @0@'; cat theirs.att; } | nfa_fmt --from att | nfa_cmp $machine -" equal
    done
    prints "foma -q -e 'regex [a | \" \"]* b (c);' -e 'write att made.att' -s >/dev/null && re_to_nfa --syntax infix -e '[a ]*bc?' | nfa_cmp made.att -" equal
    refuses 2 "foma -q -e 'regex a:b;' -e 'write att made.att' -s >/dev/null && nfa_fmt made.att" transducer
fi

if has fstcompile; then
    for machine in "${machines[@]}" empty.nfa; do
        nfa_fmt --to att -o ours.att "$machine"
        awk 'BEGIN { print "@0@", 0 } NF == 4 && $3 != "@0@" && !seen[$3]++ { print $3, ++n }' ours.att >symbols
        sed 's/^@0@/<eps>/' symbols >usual
        prints "fstcompile --isymbols=symbols --osymbols=symbols ours.att | fstprint --acceptor --isymbols=usual | nfa_fmt --from att | nfa_cmp $machine -" equal
    done
    prints "printf '4 7 1\n7 2 0\n7 9 3\n2\n' | fstcompile --acceptor | fstprint --acceptor | nfa_words --from att 2>/dev/null" 1
fi

if has hfst-txt2fst; then
    for machine in "${machines[@]}" examples/multiples-of-three.dfa; do
        prints "nfa_fmt --to att $machine | hfst-txt2fst | hfst-fst2txt | nfa_fmt --from att | nfa_cmp $machine -" equal
    done
fi

if has python3; then
    for symbols in 'a*b|c&' '[]|\\|^|-|*.&' '\x20\x0a|\u{2028}|\&|~|\||E|$&'; do
        re_to_nfa -e "$symbols" >machine
        dfa_to_re --syntax infix machine >pattern
        nfa_op complement machine >others
        for side in machine:True others:False; do
            prints "nfa_words --max-length 2 ${side%:*} | python3 -W error -c '
import re, sys
pattern = sys.argv[1]
words = sys.stdin.buffer.read().decode().split(chr(10))[:-1]
print(*{bool(re.fullmatch(pattern, word.replace(r\"\x0a\", chr(10)))) for word in words})' \"\$(cat pattern)\"" "${side#*:}"
        done
    done
fi
