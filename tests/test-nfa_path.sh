#!/usr/bin/env bash
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

prints "nfa_path examples/n1.nfa 11" 'accept\nq1 1 q2\nq2 & q3\nq3 1 q4'
prints "nfa_path --states 0101 <examples/n1.nfa" 'accept\nq1 q1 q2 q3 q4'
prints "nfa_path examples/n1.nfa 100" reject
prints "nfa_path examples/n1.nfa 11x 2>/dev/null" reject
prints "nfa_path examples/multiples-of-three.dfa ''" accept
prints "nfa_path --states examples/epsilon-cycle.nfa bac" 'accept\np q q r p p q r done'
prints "nfa_path examples/epsilon-cycle.nfa ab" reject
prints "nfa_path -q examples/n1.nfa 11" ''
prints "nfa_path -q examples/n1.nfa 10" '' 1
prints "nfa_path --states --start q3 examples/n1.nfa 1" 'accept\nq3 q4'
prints "re_to_nfa -e '\{go}\{stop}&' | nfa_path --states 'go stop'" 'accept\nq1 q2 q3 q4'
prints "re_to_nfa -e a -e b | nfa_path b 2>/dev/null" 'reject\n---\naccept\nq1 b q2'
prints "printf '\357\273\27711\r\n' | nfa_path -q examples/n1.nfa --word-file -" ''
prints "printf 'a\r\n\n' >word; re_to_nfa -e 'a\x0d&\x0a&' | nfa_path -q --word-file word" ''
prints "nfa_path --dot examples/n1.nfa 11 | grep -c -e '->.*penwidth'" 3

prints "nfa_path --explain examples/n1.nfa 10 2>&1" "The states after each symbol, with those that ε-moves reach:
after  states
start  {q1}
1      {q1, q2, q3}
0      {q1, q3}
Rejected: the run ends in {q1, q3}, none of which is an accept state.
reject"
says "nfa_path --explain examples/n1.nfa 11" "Accepted: the run ends in {q1, q2, q3, q4}, of which 'q4' is an accept state."
says "nfa_path --explain -q examples/n1.nfa 11x1" "Rejected at symbol 3: 'x' is not in the alphabet." 1
says "re_to_nfa -e '\{go}\{stop}&' | nfa_path --explain 'go go'" "at symbol 2: the run stops in {q2, q3}, none of which has a transition on 'go'."
prints "nfa_path --explain examples/n1.nfa $(printf '0%.0s' {1..1000}) 2>&1 | grep -c '{q1}$\|cut short: 937 more'" 65

refuses 2 "nfa_path" 'the word is missing'
refuses 2 "nfa_path --start q9 examples/n1.nfa 1" "no state 'q9'"
refuses 2 "nfa_path examples/n1.nfa --word-file missing" 'missing: No such file'
refuses 2 "nfa_path --word-file -" 'cannot both be standard input'
