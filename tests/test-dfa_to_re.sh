#!/usr/bin/env bash
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

prints "dfa_to_re examples/redundant.dfa" 'ab|*a&b&'
prints "dfa_to_re --syntax textbook examples/multiples-of-three.dfa" '(0+1(01*0)*1)*'
prints "dfa_to_re --syntax infix examples/n1.nfa examples/epsilon-cycle.nfa" '[01]*10?1[01]*\n[ab]*c'
prints "nfa_to_dfa examples/third-from-end.nfa | dfa_to_re --syntax infix" '[01]*1[01]{2}'
prints "re_to_nfa -e ∅ -e E | dfa_to_re" '∅\nE'
prints "dfa_to_re --effort 0 examples/redundant.dfa | re_to_nfa | nfa_cmp examples/redundant.dfa -" equal
prints "dfa_to_re --explain examples/multiples-of-three.dfa 2>&1 >/dev/null | grep -c ^Eliminate" 3
prints "re_to_nfa --syntax infix -e 'a{100000}' | dfa_to_re --syntax infix" 'a{100000}'

refuses 3 "dfa_to_re --max-length 3 examples/redundant.dfa" --max-length
refuses 2 "re_to_nfa -e '\{go}' | dfa_to_re --syntax infix" "cannot hold the multi-character symbol 'go'"
refuses 2 "dfa_to_re --effort 10" 'from 0 to 9'

schema() { echo "re_to_nfa --syntax js --search -e '$1'"; }
prints "$(schema '^(?!0)\d+$') | dfa_to_re --syntax rust --search" '^[1-9][0-9]*$'
prints "$(schema '^a$') | dfa_to_re --syntax python --search" '^a\Z'
prints "$(schema '(ab|cd)e+$') | dfa_to_re --syntax pcre --search --non-capturing" '(?:ab|cd)e+\z'
prints "printf '%s\n' go goal goat o oat | dfa_to_re --from words --syntax python --longest" 'go(a[lt])?|o(at)?'
prints "printf '%s\n' go goal | dfa_to_re --from words --syntax js --longest --search --non-capturing" '^go(?:al)?$'
prints "re_to_nfa --syntax js -e '(ab){9000}' | dfa_to_re --syntax pcre 2>&1 | grep -c 'warning: .* too large for PCRE'" 1
refuses 2 "re_to_nfa --syntax js -e '(ab){9000}' | dfa_to_re --syntax pcre --strict" 'too large for PCRE'
refuses 2 "dfa_to_re --syntax js --longest examples/n1.nfa" infinite
refuses 3 "re_to_nfa --syntax js -e '(ab|cd){50}' | dfa_to_re --syntax js --longest --max-length 99" --max-length
re_to_nfa --syntax js -e '(?!\s*$).{1,255}' -o not-blank.nfa
prints "cmp <(dfa_to_re --syntax js not-blank.nfa) <(dfa_to_re --syntax js --explain not-blank.nfa 2>/dev/null)" ''
seq 999 | tr -d '\n' | awk '{ for (n = 1; n <= 900; n++) print substr($0, 1, n) }' >prefixes
refuses 3 "dfa_to_re --from words --syntax js --longest --max-length 3000 prefixes" --max-length
prints "re_to_nfa -e a -e b | dfa_to_re --search 2>&1 | grep -c needs" 1 2
for flag in --search --longest --non-capturing --linear; do
    refuses 2 "re_to_nfa -e a | dfa_to_re $flag" 'needs the syntax infix, python, js, pcre or rust'
done

re_to_nfa --syntax python --search -e '^(?!.*(^|\.)-)(?!.*-(\.|$))[a-z.-]+$' -o host.nfa
prints "dfa_to_re --syntax python --search host.nfa | re_check --syntax python --search --deny polynomial" ''
prints "re_to_nfa --syntax js -e '(a+)+b' | dfa_to_re --syntax js --effort 0" 'a+b'
prints "re_to_nfa --syntax js --search -e '\\s+\$' | dfa_to_re --syntax js --search --linear" '^[\s\S]*\s$'
re_to_nfa --syntax js -e '(aaa|aaaaa|ab|ba|b)*' -o ambiguous.nfa
says "dfa_to_re --syntax infix --max-length 14 ambiguous.nfa" 'may take exponential time on this one' 0
says "re_to_nfa --syntax js -e '([ab]{1,3}a){1,32}' | dfa_to_re --syntax python --effort 0" 'huge so as to be safe to run' 0
refuses 3 "dfa_to_re --syntax js --max-length 14 --linear ambiguous.nfa" --max-length

printf 'p q dead\na b\np\np\np a q\nq b p\nq a dead\n' >loop
prints "dfa_to_re --syntax textbook --eliminate q loop" '(ab)*'
prints "dfa_to_re --syntax textbook --eliminate dead --eliminate p loop" 'ε+a(ba)*b'
prints "dfa_to_re --eliminate q --explain loop 2>&1 | grep '^Elim'" 'Eliminate q:\nEliminate p:'
says "re_to_nfa -e 'aaa&|*' | dfa_to_re --syntax python --eliminate q1" 'may take exponential time' 0
refuses 2 "dfa_to_re --eliminate r loop" "there is no state 'r'"
refuses 2 "dfa_to_re --eliminate p --eliminate p loop" 'eliminated twice'
refuses 2 "dfa_to_re --eliminate p --effort 1 loop" 'cannot be used with'
refuses 3 "nfa_random --dfa --states 1000 --alphabet ab | dfa_to_re --eliminate q1" --max-length
