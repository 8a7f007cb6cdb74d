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
prints "nfa_cmp --shadowed --syntax python -f rules" 3 1
prints "nfa_cmp --shadowed --syntax python -e '\w+' -f rules -e -" '2\n3\n4\n5' 1
prints "re_to_nfa -e a -e 'ab|' | nfa_cmp --shadowed" ''
refuses 2 "nfa_cmp --shadowed --strict --syntax python -e 'a(?=b)' -e a" 'item 1 has no word'
prints "nfa_cmp --pairs --syntax python -f rules | cut -f 1,2 | head -n 2" $'1\t3\n1\t4' 1
prints "nfa_cmp --syntax js -f three" 'equal\nonly second accepts ""' 1
prints "echo 'a*' | nfa_cmp --syntax js -f - <(re_to_nfa -e 'aa*&')" 'only first accepts ""' 1
refuses 2 "echo a | nfa_cmp -f -" 'give two automata'
refuses 2 "printf '%s\n' '(' a a | nfa_cmp --syntax js -f -" '<stdin>:1:1:'

prints "nfa_cmp --shadowed --prefix --syntax python -e 'f(?=\\()' -e = -e == -e f" 3 1
prints "nfa_cmp --prefix --syntax infix -e 'ab*' -e '^a'" equal
refuses 2 "nfa_cmp --prefix -e a -e b" 'a match at the start needs the syntax'
refuses 2 "nfa_cmp --prefix --syntax js examples/n1.nfa examples/n1.nfa" '--prefix applies only to -e and -f'
