#!/usr/bin/env bash
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

re_to_nfa -e 'ab|' >first
re_to_nfa -e 'bc|' >second
prints "nfa_op union first second | nfa_words" 'a\nb\nc'
prints "nfa_op intersect first second | nfa_words" b
prints "nfa_op minus first second | nfa_words" a
prints "nfa_op xor first second first | nfa_words" 'b\nc'
prints "re_to_nfa -e a -e 'bc|' -e d | nfa_op concat | nfa_words" 'abd\nacd'
prints "nfa_op complement --alphabet c first | nfa_words --limit 3" '\nc\naa'
prints "nfa_op star first second | nfa_words --count --length 3" '8\n8'
prints "re_to_nfa -e 'ab&' | nfa_op reverse | nfa_words" ba
prints "nfa_op trim examples/redundant.dfa | sed -n 1p" 'A B C D E'
prints "nfa_op remove-eps examples/n1.nfa | grep '^q2'" 'q2 0 q3\nq2 1 q4'
prints "seq 30000 | re_to_nfa --syntax infix | nfa_op union | nfa_words --count" 30000

refuses 2 "nfa_op union first missing second" missing
refuses 2 "nfa_op intersect examples/class/answer3.nfa first" 'undeclared state'
refuses 2 "nfa_op star --alphabet c first" 'complement or edits'
refuses 3 "nfa_op complement --max-states 7 examples/third-from-end.nfa" --max-states

prints "re_to_nfa --syntax infix -e '[ab]*a[ab]{9}|[ab]*aa[ab]{8}' | nfa_op reduce | nfa_info | head -n 1" 'states: 11'

re_to_nfa --syntax infix -e abc -o abc && re_to_nfa --syntax infix -e 'a|c' -o ends
words="| nfa_words | paste -sd , -"
prints "nfa_op prefixes abc $words" ',a,ab,abc'
prints "nfa_op suffixes abc $words" ',c,bc,abc'
prints "nfa_op factors abc $words" ',a,b,c,ab,bc,abc'
prints "nfa_op left-quotient abc ends $words" bc
prints "nfa_op right-quotient abc ends $words" ab
prints "re_to_nfa -e 'ab&' -e c | nfa_op shuffle $words" abc,acb,cab
prints "re_to_nfa -e a | nfa_op edits --distance 1 --alphabet b $words" ',a,b,aa,ab,ba'
prints "re_to_nfa --syntax python -e '.' | nfa_op edits --distance 1 | nfa_words --count --length 1" 1112064
prints "nfa_op rename --map a== --map 'b=\x20' --map c=a abc $words" '= a'
prints "nfa_op rename --map digit=0 --map 7=x --map letter= examples/identifier.dfa | nfa_words --max-length 1 | paste -sd , -" ',0,x'
prints "nfa_op rename --map z=y abc 2>&1 >/dev/null" 'nfa_op: warning: there is no symbol "z" to rename'
refuses 2 "nfa_op rename --map a=b --map a=c abc" 'two replacements'
refuses 2 "nfa_op rename abc" --map
refuses 2 "nfa_op edits abc" --distance
refuses 2 "nfa_op star --distance 1 abc" 'applies only to edits'
refuses 3 "nfa_op edits --distance 99999999999 abc" --max-states

prints "re_to_nfa -e 'ab&' | nfa_op edits --distance 1 --transpose | nfa_words --length 2" 'aa\nab\nba\nbb'
prints "re_to_nfa -e a | nfa_op complement --chars a-c | nfa_words --length 1" 'b\nc'
refuses 2 "nfa_op star --transpose examples/n1.nfa" 'applies only to edits'
refuses 2 "nfa_op complement --strict --alphabet a-c examples/n1.nfa" --chars

# Products that would not fit the limit if their operands were not reduced.
prints "re_to_nfa --syntax infix -e '[ab]*a[ab]{50}' -e '[ab]*a[ab]{49}[abc]' | nfa_op minus --max-states 9999 | nfa_words --count" 0
for _ in 1 2 3 4 5 6 7 8 9; do echo '[ab]*a[ab]*|[ab]*a[ab]*|[ab]*a[ab]*|[ab]*a[ab]*'; done >redundant
prints "re_to_nfa --syntax infix redundant | nfa_op intersect --max-states 9999 | nfa_words --count --length 3" 7
prints "nfa_random --dfa --states 99 --alphabet ab --count 2 | nfa_op intersect | nfa_info | grep determ" 'deterministic: true'
refuses 3 "nfa_random --dfa --states 99 --alphabet ab --count 2 | nfa_op intersect --max-states 500" "nfa_cmp --find '1 & 2"
