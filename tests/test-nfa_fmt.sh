#!/usr/bin/env bash
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

prints "nfa_fmt examples/n1.nfa | cmp - <(grep -v // examples/n1.nfa)" ''
for format in sexp json jff table list dot mermaid; do
    prints "nfa_fmt --to $format examples/n1.nfa examples/redundant.dfa | nfa_fmt | cmp - <(nfa_fmt examples/n1.nfa examples/redundant.dfa)" ''
done
for format in mata grammar; do
    prints "nfa_fmt --to $format examples/n1.nfa | nfa_cmp examples/n1.nfa -" equal
done
prints "nfa_fmt --to mata examples/n1.nfa | grep -c Epsilon" 0 1
prints "nfa_fmt --to grammar examples/n1.nfa" 'q1 -> 0 q1 | 1 q1 | 1 q2\nq2 -> 0 q3 | q3\nq3 -> 1 q4\nq4 -> 0 q4 | 1 q4 | ε'
prints "re_to_nfa --syntax infix -e 'a{300}' --to mermaid 2>&1 >/dev/null | grep -c 'at most 500 edges'" 1
prints "re_to_nfa -e '\{$(printf '%050000d' 0)}' --to mermaid 2>&1 >/dev/null | grep -c 'at most 50000 characters'" 1
refuses 2 "nfa_fmt --to jff examples/n1.nfa | re_to_nfa --syntax infix" 'this is a JFLAP file'
prints "nfa_fmt --to att -o n1.att examples/n1.nfa && nfa_cmp n1.att examples/n1.nfa" equal
prints "nfa_fmt --to att examples/multiples-of-three.dfa | dfa_min --from att | nfa_cmp - examples/multiples-of-three.dfa" equal
prints "re_to_nfa -e 'a*' | nfa_fmt --to table" '         a   ε\n     q1  q2\n     q2      q3\nS F  q3      q1'
prints "nfa_fmt --start 2 examples/class/answer2.scm | sed -n 3p" 2
prints "printf '@NFA-explicit\n%%Initial q1 q2\n%%Final q2\n' | nfa_fmt" 'q1 q2 q3\n\nq3\nq2\nq3 & q1\nq3 & q2'

nfa_fmt --to jff examples/epsilon-cycle.nfa | sed 's/<read>c/<read>c,a/' >commas.jff
prints "nfa_fmt commas.jff 2>&1 >/dev/null | grep -c 'commas.jff:[0-9]*:[0-9]*: warning\|--split-commas'" 2
prints "nfa_words --split-commas --length 1 commas.jff" 'a\nc'

refuses 2 "re_to_nfa -e '$' | nfa_fmt --to json" "json cannot hold the symbol '$'"
refuses 2 "nfa_fmt --from tikz" 'possible values'
refuses 2 "gzip <examples/n1.nfa | nfa_fmt" zcat

prints "printf 'tops\ntap\n\ntop\ntaps' | nfa_fmt --from words --to list | tr -d '\n'" \
    'S (q1, t) → q2(q2, a) → q3(q2, o) → q3(q3, p) → q4F (q4, s) → q5F (q5, ε)'
prints "re_to_nfa -e 'a*' | nfa_to_dfa --to ba | nfa_words --limit 3 | tr '\n' ," ',a,aa,'
refuses 2 "printf '0\na,0->1\nb,1>2\n' | nfa_fmt" '3:1: expected a transition'
refuses 2 "nfa_fmt --from words" 'the input is empty'

# Bit formulas line up by their variables, also after they have been written in another format.
printf '%s\n' @NFA-bits '%Initial p' '%Final q' 'p a0 & !a3 q' >narrow.mata
printf '%s\n' @NFA-bits '%Initial p' '%Final q' 'p !(a3 & a7) q' >wide.mata
for format in text mata dot table; do
    prints "nfa_fmt --to $format narrow.mata | nfa_cmp --subset - wide.mata" subset
done
prints "nfa_op minus wide.mata narrow.mata | nfa_words --count" $((2 ** 19))
prints "sed 's/^%Final q/%Final (!p)/; s/^%Initial p/%Initial (p | p)/' wide.mata | nfa_cmp - wide.mata" equal
refuses 2 "sed 's/^%Final q/%Final (p) | (q)/' wide.mata | nfa_fmt" '3:10: this formula is not read'
for format in json sexp jff att ba grammar; do
    refuses 2 "nfa_fmt --to $format wide.mata" 'so words would be lost'
done
for command in nfa_cmp 'nfa_cmp --pairs' 'nfa_cmp --shadowed' 'nfa_cmp --find 1' 'nfa_op union' 'nfa_op minus'; do
    refuses 2 "$command --strict wide.mata examples/n1.nfa" 'no symbol of another is such a letter'
done
prints "nfa_cmp --strict --subset wide.mata --syntax js -e '[^a]'" subset
refuses 2 "sed s/a7/x/ wide.mata | nfa_fmt" "<stdin>:4:10: 'x' is not one of the variables a0 to a19"

prints "nfa_fmt --accept q2 --accept q1 examples/n1.nfa | sed -n 4p" 'q1 q2'
prints "echo 'digraph { 0 [label=p]; 1 [label=q]; 2 [label=final]; 0 -> 1 -> 2 [label=a] }' | nfa_words --strict --start p --accept 1" a
prints "printf '| δ | a |\n|---|---|\n| ->p | q |\n| q | - |\n' | nfa_words --strict --accept q" a
refuses 2 "nfa_fmt --accept q1,q2 examples/n1.nfa" 'may be repeated'
