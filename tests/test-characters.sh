#!/usr/bin/env bash
# Sets of characters, through every tool.
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

infix='re_to_nfa --syntax infix -e'
name=examples/identifier.dfa

prints "nfa_to_dfa --partial $name | dfa_min | head -n 4" '//! set digit = 0-9\n//! set letter = A-Z _ a-z\nq1 q2\ndigit letter'
prints "nfa_path $name x1" 'accept\nstart letter name\nname digit name'
prints "nfa_path $name 'x y' 2>/dev/null" reject
prints "nfa_info --next name 7 $name; nfa_info --next start letter $name" 'name\nname'
prints "nfa_info $name | grep -e shortest -e symbols" 'symbols: 2\nshortest: "a"'
prints "nfa_words --count --length 2 $name" 3339
prints "nfa_words --length 2 $name | sed -n '10,11p;37p'" 'A9\nAA\nA_'
prints "dfa_to_re --syntax infix $name" '([A-Z_a-z][0-9]*)+'
prints "nfa_fmt --to dot $name | grep -c 'digit,letter'" 1
prints "nfa_to_dfa --explain $name 2>&1 >/dev/null | grep -c 'digit  *letter'" 1
prints "$infix 'if' | nfa_op minus $name - | nfa_fmt | grep -c '^//! set \[A-Z_a-eghj-z\]'" 1

prints "echo 'WARN: naïve' | nfa_grep --syntax infix -e '.*WARN.*'" 'WARN: naïve'
prints "printf 'a\355\240\200\n\300\201\nok\n' | nfa_grep --syntax infix -e '.*'" ok
prints "nfa_cmp --subset <($infix smörgås) <($infix '.+')" subset
prints "nfa_cmp <($infix '\p{Greek}') <($infix '\p{Han}')" 'only first accepts "α"' 1
prints "$infix '\"[^\"]*\".' | nfa_to_dfa | dfa_min | dfa_to_re --syntax infix" '"[^"]*".'
prints "$infix '(?s).' | nfa_words --count" 1112064
prints "$infix '[^a]' --to json 2>said | nfa_words --count; grep -c 'only the ASCII ones' said" '126\n1'
refuses 3 "$infix '.{20}' | dfa_to_re" --max-length
refuses 3 "$infix '\p{Hangul}{500}' --to json --max-memory 50M" --max-memory
