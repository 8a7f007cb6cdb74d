#!/usr/bin/env bash
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

prints "dfa_min examples/redundant.dfa" 'q1 q2 q3\na b\nq1\nq3\nq1 a q2\nq1 b q1\nq2 a q2\nq2 b q3\nq3 a q2\nq3 b q1'
prints "dfa_min --merged-names examples/redundant.dfa | sed -n 1p" '{A,C} {B,E} {D}'
printf 'p q dead\na b\np\nq\np a q\np b dead\n' >partial.dfa
prints "dfa_min partial.dfa" 'q1 q2\na b\nq1\nq2\nq1 a q2'
prints "dfa_min --complete --merged-names partial.dfa | sed -n 1p" '{p} {q} {dead}'
prints "dfa_min --complete partial.dfa | dfa_min --partial | cmp - <(dfa_min partial.dfa)" ''
prints "printf 'p q\na\np\n\np a q\n' | dfa_min" 'q1\na\nq1'
prints "dfa_min --explain examples/redundant.dfa 2>&1 >/dev/null | grep '^Round 1'" 'Round 1: {A, C} {B, E} {D}'

refuses 2 "dfa_min examples/n1.nfa" "state 'q1' has several targets on '1'"
refuses 2 "re_to_nfa -e E | dfa_min" nfa_to_dfa
refuses 2 "dfa_min --complete --partial partial.dfa" 'cannot be used with'

prints "dfa_min --pairs examples/redundant.dfa 2>/dev/null | head -n 4 | tr '\t' ' '" 'A B "b"\nA C equivalent\nA D ""\nA E "b"'
prints "dfa_min --pairs partial.dfa | tr '\t' ' '" 'p q ""\np dead "a"\nq dead ""'
prints "printf 'p\\\\x09 q r\ngo\np\\\\x09\nr\np\\\\x09 go q\nq go r\n' | dfa_min --pairs | head -n 1 | tr '\t' ' '" 'p\x09 q "go"'
prints "re_to_nfa -e 'a*' -e E | nfa_to_dfa --minimize | dfa_min --pairs" ---
refuses 2 "dfa_min --pairs examples/n1.nfa" nfa_to_dfa
refuses 2 "dfa_min --pairs --to dot partial.dfa" 'cannot be used with'
refuses 3 "nfa_random --dfa --states 100000 --alphabet ab | dfa_min --pairs" --merged-names
refuses 3 "re_to_nfa --syntax infix -e 'a{2500}' | nfa_to_dfa --minimize | dfa_min --pairs" --max-memory
says "dfa_min --pairs examples/redundant.dfa" 'note: unreachable, so left out: F' 0
