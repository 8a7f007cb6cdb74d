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

printf 'p q lost\na\np\nq\np a q\nq a p\nlost a p\n' >odd
printf 'r s\nb\nr\ns\nr b s\n' >one-b
prints "nfa_op union --keep-names odd one-b | head -n 4" '(p,r) (q,∅) (∅,s) (p,∅) (∅,∅)\na b\n(p,r)\n(q,∅) (∅,s)'
prints "nfa_op intersect --keep-names odd odd odd | head -n 4" '((p,p),p) ((q,q),q)\na\n((p,p),p)\n((q,q),q)'
prints "for op in minus xor; do nfa_op \$op --keep-names odd one-b | sed -n 4p; done" '(q,∅)\n(q,∅) (∅,s)'
prints "nfa_op complement --keep-names odd | sed -n '1p;4p'" 'p q lost\np lost'
prints "nfa_op complement --keep-names --alphabet b odd | sed -n '1p;4p'" 'p q lost ∅\np lost ∅'
refuses 2 "nfa_op union --keep-names examples/n1.nfa odd" 'examples/n1.nfa:2:1: not a DFA'
refuses 2 "nfa_op union --keep-names odd examples/n1.nfa" nfa_to_dfa
refuses 2 "nfa_op concat --keep-names odd odd" 'applies only to union'

prints "nfa_op substitute --map a=01 --map b=ε --map 'c=\x20\{go}' abc $words" '0 1 \x20 go'
prints "nfa_op substitute --inverse --map x=ab --map y=c --map z=bc --map a=a abc $words" az,xy
prints "re_to_nfa -e '\{go}\{stop}&' | nfa_op substitute --inverse --map a=go --map b=stop --map 'c=go stop' $words" c,ab
prints "re_to_nfa -e '\{go}' | nfa_op substitute --map go=01 | nfa_info | grep shortest" 'shortest: "01"'
says "nfa_op substitute --map 'a=0 1' abc" 'note: the spaces in "0 1" separate its symbols' 0
says "nfa_op substitute --map a=eps abc" 'is read as the empty word' 0
says "nfa_op substitute --inverse --map x=ad abc" 'warning: there is no symbol "d"' 0
says "nfa_op rename --strict --map a=01 abc" 'use substitute' 0
prints "nfa_op rename --map 'a=\{01}' abc $words" '01 b c'
refuses 2 "nfa_op substitute --map 'a=0\x2' abc" 'in --map, 1:2: this escape is malformed'
refuses 2 "nfa_op substitute abc" --map
refuses 2 "nfa_op rename --inverse --map a=b abc" 'applies only to substitute'
prints "re_to_nfa --syntax python -e '.b' | nfa_op substitute --map b=ε 2>/dev/null | nfa_path -q x" ''
refuses 2 "nfa_op rename --map 'a=\xZZ' abc" 'nfa_op: in --map'
says "nfa_op substitute --map a=01,b=1 abc" 'a --map of its own' 0
refuses 3 "nfa_op substitute --inverse --max-states 10 --map x=abc abc" --max-states
