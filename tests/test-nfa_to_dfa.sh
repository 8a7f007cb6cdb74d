#!/usr/bin/env bash
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

prints "re_to_nfa -e a | nfa_to_dfa" 'q1 q2 q3\na\nq1\nq2\nq1 a q2\nq2 a q3\nq3 a q3'
prints "re_to_nfa -e a | nfa_to_dfa --partial" 'q1 q2\na\nq1\nq2\nq1 a q2'
prints "nfa_to_dfa --subset-names examples/n1.nfa | sed -n 1p" '{q1} {q1,q2,q3} {q1,q3} {q1,q2,q3,q4} {q1,q3,q4} {q1,q4}'
prints "re_to_nfa -e a | nfa_to_dfa --all-subsets --subset-names | sed -n '1p;3p'" '{} {q1} {q2} {q1,q2}\n{q1}'
prints "nfa_to_dfa --minimize examples/third-from-end.nfa | nfa_info | sed -n 1p" 'states: 8'
prints "cmp <(nfa_to_dfa --minimize examples/n1.nfa) <(nfa_to_dfa examples/n1.nfa | dfa_min)" ''
prints "cmp <(nfa_to_dfa --minimize --explain examples/n1.nfa 2>steps) <(nfa_to_dfa --minimize examples/n1.nfa)" ''
prints "grep -c '^Subset construction\|^Minimization' steps" 2

refuses 2 "(cat examples/n1.nfa; echo q4 0 q9) | nfa_to_dfa" "<stdin>:14:6: undeclared state 'q9'"
refuses 3 "nfa_to_dfa --max-states 7 examples/third-from-end.nfa" --max-states
refuses 3 "re_to_nfa --syntax infix -e '[ab]*a[ab]{50}' | nfa_to_dfa --max-memory 10M" 'more than 10M of memory'
refuses 3 "re_to_nfa --syntax infix -e 'a{50}' | nfa_to_dfa --all-subsets" --max-states
refuses 2 "nfa_to_dfa --max-memory lots" 'expected a size'

re_to_nfa --syntax infix -e '[ab]*a[ab]{40}|[ab]*a[ab]*' >covered
prints "nfa_to_dfa --minimize covered" 'q1 q2\na b\nq1\nq2\nq1 a q2\nq1 b q1\nq2 a q2\nq2 b q2'
has taskset && prints "taskset -c 0 nfa_to_dfa --minimize covered | cmp - <(nfa_to_dfa --minimize covered)" ''
refuses 3 "nfa_to_dfa --max-states 1000 covered" 'or pass --minimize'
