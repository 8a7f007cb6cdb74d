#!/usr/bin/env bash
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

prints "nfa_words --limit 4 examples/n1.nfa" '11\n011\n101\n110'
prints "nfa_words examples/multiples-of-three.dfa | head -n 4" '\n0\n00\n11'
prints "nfa_words --length 3 examples/multiples-of-three.dfa" '000\n011\n110'
prints "nfa_words --max-length 2 examples/epsilon-cycle.nfa" 'c\nac\nbc'
prints "re_to_nfa -e a -e ∅ -e b | nfa_words" 'a\n---\n---\nb'
prints "re_to_nfa -e '\{go}\x20&' -e 'a\x0a&' | nfa_words" 'go \x20\n---\na\x0a'
prints "nfa_words --count examples/n1.nfa" infinite
prints "re_to_nfa -e 'aa|aa|&' | nfa_words --count" 1
prints "nfa_words --count --length 70 examples/third-from-end.nfa" 590295810358705651712
prints "nfa_words --sample 50 --length 9 --seed 3 examples/n1.nfa | tee drawn | nfa_grep -c examples/n1.nfa" 50
prints "nfa_words --sample 50 --length 9 --seed 3 examples/n1.nfa | cmp - drawn" ''
prints "nfa_words --sample 50 --length 9 --seed 4 examples/n1.nfa | cmp -s - drawn" '' 1

refuses 2 "nfa_words --sample 1 examples/n1.nfa" --length
refuses 2 "nfa_words --sample 1 --length 1 examples/n1.nfa" 'no word of length 1'
refuses 3 "nfa_words --count --length 1000000000000 examples/n1.nfa" --max-states
refuses 3 "nfa_words --length 1000000000000 examples/n1.nfa" --max-memory
prints "re_to_nfa -e 'Ea|bb&|' | nfa_words --sample 99 --max-length 999999999999 | sort -u | paste -sd , -" ',a,bb'
refuses 2 "nfa_words --sample 1 --max-length 1 examples/n1.nfa" 'no word of length 1 or less'

python() { echo "re_to_nfa --syntax python -e '$1'"; }
prints "$(python '\d\w') | nfa_words --chars '0-1a' | paste -sd ' ' -" '00 01 0a 10 11 1a'
prints "$(python '.{2}') | nfa_words --chars ' -~' --count" 9025
prints "$(python '[01]{2}|x') | nfa_words --sample 99 --distinct | sort | paste -sd ' ' -" '00 01 10 11 x'
prints "$(python '[a-z]{1,9}') | nfa_words --sample 300 --even-lengths | tr a-z x | sort -u | grep -c x" 9
prints "$(python '\w{2,4}-?|b') | nfa_words --longest" aaaa-
prints "$(python 'a|bb|c*') | nfa_words --chars ab --longest" bb
refuses 2 "nfa_words --longest examples/n1.nfa" infinite
refuses 2 "re_to_nfa -e ∅ | nfa_words --longest" 'no word'
refuses 2 "re_to_nfa -e ∅ | nfa_words --sample 1" 'no word to sample'
refuses 2 "nfa_words --distinct examples/n1.nfa" --sample
refuses 3 "nfa_words --sample 1000000000000 --length 70 --distinct examples/n1.nfa" --max-memory

re_to_nfa -e 'ab|*' -o all
prints "re_to_nfa --syntax infix -e '|\t|\"| ' | nfa_words --json" '""\n"\t"\n" "\n"\""'
prints 'nfa_words --min-length 2 --limit 2 all' 'aa\nab'
prints 'nfa_words --count --min-length 3 --max-length 4 all && nfa_words --count --min-length 3 all' '24\ninfinite'
prints "re_to_nfa -e 'aab&|' | nfa_words --sample 3 --min-length 2" 'ab\nab\nab'
refuses 2 'nfa_words --sample 1 --min-length 2 all' 'needs --length or --max-length'
refuses 2 're_to_nfa -e a | nfa_words --sample 1 --min-length 2' 'no word of length 2 or more'
refuses 2 'nfa_words --min-length 3 --max-length 2 all' '--min-length is more than --max-length'

re_to_nfa --syntax infix -e '[a-z]*ab[a-z]*' -o long
prints "nfa_words --sample 1 --length 20000 --max-memory 20M long | wc -c | tr -d ' '" 20001
refuses 3 'nfa_words --count --length 1000000 long' 'raise --max-states'
refuses 3 'nfa_words --sample 1 --length 1000000 long' 'raise --max-states'
