#!/usr/bin/env bash
# The batch converter and the grader.
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

prints "scripts/convert examples/expressions.txt minimal && ls minimal | wc -l | tr -d ' ' && cat minimal/4.dfa" \
    '10\nq1\na b\nq1\nq1\nq1 a q1\nq1 b q1'
printf '\357\273\277a+b\r\n\r\n+\r\n∅' >list
refuses 2 "scripts/convert --syntax textbook --into nfa --to json list some" 'list:3:1: an operand is missing'
prints "ls some && nfa_words some/*" '1.json\n4.json\na\nb\n---'
refuses 2 "scripts/convert --into re --syntax infix examples/class expressions" 'answer3.nfa:7:1'
prints "cat expressions/answer2.scm.re && ls expressions" '[01]*11[01]*\nanswer1.nfa.re\nanswer2.scm.re'
printf 'a\na^*\n' >warned
prints "scripts/convert --syntax textbook warned all-written 2>warnings && ls all-written && grep -c warned:2:2: warnings" \
    '1.dfa\n2.dfa\n1'
printf 'a\n{\n  "regex": "b+c"\n}\n\nd\n' | iconv -t UTF-16 >wrapped
prints "scripts/convert wrapped unwrapped && ls unwrapped && nfa_words unwrapped/2.dfa" '1.dfa\n2.dfa\n6.dfa\nb\nc'
printf 'a\n\\{go}\n' >long
refuses 2 "scripts/convert --into nfa --to jff long jflap" 'long:2:1: jff cannot hold'
echo '0 U 1' >book
prints "scripts/convert --syntax textbook --alphabet 01 book read && nfa_words read/1.dfa" '0\n1'
refuses 2 "scripts/convert missing out" 'found none'
refuses 2 "scripts/convert --into pdf list out" Usage

prints "scripts/grade examples/n1.nfa examples/class/answer1.nfa" $'examples/class/answer1.nfa\tright'
re_to_nfa -e '01|*' >all
re_to_nfa -e 0 -e 1 >two
re_to_nfa --syntax infix -e '[01]*(101|11)[01]*|[01]{30}1[01]{30}' >large
prints "scripts/grade --max-states=20 <(cat examples/n1.nfa) all missing two large examples/class/* | cut -f 2-" 'wrong	should reject ""
unreadable	missing: No such file or directory
unreadable	it holds more than one automaton
unreadable	large:1:1: this needs more than 20 states
right
wrong	should accept "101"
'$'unreadable\texamples/class/answer3.nfa:7:1: undeclared state \'B\'' 1
refuses 2 "scripts/grade examples/class/answer3.nfa all" 'undeclared state'
refuses 2 "scripts/grade two all" 'must hold just one'
prints "scripts/grade --score examples/n1.nfa examples/class/* | cut -f 2,4" $'right\t1.00\nwrong\t0.88\nunreadable\t0.00' 1
prints "scripts/grade --score <(re_to_nfa --syntax infix -e '[ab]*a[ab]{11}') <(re_to_nfa -e b) | cut -f 2,4" $'wrong\t-' 1
# Some file systems refuse a name that is not UTF-8, so this file is missing.
prints "scripts/grade examples/n1.nfa \$'Zo\\xeb' | cut -f 1" $'Zo\xeb' 1
cp examples/n1.nfa '=1+1' && cp examples/n1.nfa 007 && cp examples/n1.nfa 7.nfa
prints "scripts/grade examples/n1.nfa =1+1 007 7.nfa @missing" $'./=1+1\tright\n./007\tright\n7.nfa\tright\n./@missing\tunreadable\t./@missing: No such file or directory' 1
