#!/usr/bin/env bash
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

prints "nfa_info examples/n1.nfa" \
    'states: 4\nsymbols: 2\ntransitions: 8\ndeterministic: false\ncomplete: false\nempty: false\nfinite: false\nshortest: "11"'
prints "re_to_nfa -e ∅ | nfa_info --json" \
    '{"states": 2, "symbols": 0, "transitions": 0, "deterministic": true, "complete": true, "empty": true, "finite": true, "shortest": null}'
prints "re_to_nfa -e 'E*' -e 'a*' | nfa_info | grep -e finite -e ---" 'finite: true\n---\nfinite: false'
prints "nfa_info --next q1 1 examples/n1.nfa" 'q1 q2'
prints "nfa_info --next q2 '&' examples/n1.nfa" q3
prints "nfa_info --next q3 0 examples/n1.nfa | wc -c | tr -d ' '" 1
prints "re_to_nfa -e '\&' | nfa_info --next q1 '\x26'" q2

refuses 2 "nfa_info --next q9 1 examples/n1.nfa" "no state 'q9'"
refuses 2 "nfa_info --next q1 7 examples/n1.nfa" "no symbol '7'"

prints "nfa_info --all examples/n1.nfa | tail -n 4" 'minimal: false\nuniversal: false\nlongest: null\nambiguity: "polynomial"'
prints "re_to_nfa -e 'ab|*' | nfa_to_dfa --minimize | nfa_info --all --json | grep -o '\"minimal.*'" \
    '"minimal": true, "universal": true, "longest": null, "ambiguity": "unambiguous"}'
prints "re_to_nfa -e 'ab&a|a|' -e 'a**' | nfa_info --all | grep -e longest -e ambiguity | paste -sd ' ' -" \
    'longest: 2 ambiguity: "finite" longest: null ambiguity: "exponential"'
refuses 3 "re_to_nfa --syntax infix -e '[ab]*a[ab]{99}[ab]*' | nfa_info --all --max-states 1000" --max-states
