#!/usr/bin/env bash
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

prints "nfa_random --states 10 --alphabet abc --density 1.5 | nfa_info | head -n 3" 'states: 10\nsymbols: 3\ntransitions: 45'
prints "nfa_random --states 9 --alphabet ab --count 20 --minimal | dfa_min | nfa_info | grep -c '^states: 9$'" 20
prints "nfa_random --states 3000 --alphabet a --minimal --accepting 0.0001 | dfa_min | nfa_info | head -n 1" 'states: 3000'
prints "nfa_random --states 2 --alphabet ab --count 0" ''

# These bytes are part of the interface.
prints "nfa_random --states 50 --alphabet ab --count 3 --seed 7 | cksum" '987012268 4523'
prints "nfa_random --states 50 --alphabet ab --count 3 --seed 7 --dfa | cksum" '2640290193 3789'
prints "nfa_random --states 50 --alphabet ab --count 3 --seed 7 --minimal | cksum" '3772111656 3778'

refuses 2 "nfa_random --states 0 --alphabet a" 'needs a state'
refuses 2 "nfa_random --states 2 --alphabet a --density 3" 'the density is from 0'
refuses 2 "nfa_random --states 2 --alphabet a --density NaN" 'the density is from 0'
refuses 2 "nfa_random --states 2 --alphabet a --accepting 2" 'from 0 to 1'
refuses 2 "nfa_random --states 2 --alphabet '' --dfa" 'only one state'
refuses 2 "nfa_random --states 2 --alphabet a --minimal --accepting 1" 'has one state'
refuses 3 "nfa_random --states 99999999999 --alphabet a" --max-states

prints "cmp <(nfa_random --states 5 --chars a-c) <(nfa_random --states 5 --alphabet abc)" ''
refuses 2 "nfa_random --states 5" --alphabet
