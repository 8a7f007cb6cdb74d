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
