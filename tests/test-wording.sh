#!/usr/bin/env bash
# The library's messages name no flag and no tool. Here is each place where the tools add one.
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

# A remedy in a hint.
says "printf 'tap\ntop\n' | nfa_fmt" 'hint: pass --from words if this is a list of words'
says "re_to_nfa -e '(a|b)*'" 'pass --syntax textbook or --syntax infix if this is not postfix'
says "re_to_nfa --syntax js -e '\\A'" 'or pass the --syntax of the engine that it was written for'
says "echo 'ab|*' | nfa_fmt" 'hint: this looks like an expression: pipe it through re_to_nfa first'
says 'nfa_fmt --to jff examples/n1.nfa | re_to_nfa' 'hint: give it to nfa_fmt, or to any tool that reads automata'
says "echo 'digraph { p -> p [label=a] }' | nfa_fmt" 'mark a start state in the file, or name it with --start'
says "printf '1\t2\ty\ty\n0\t1\tx\tx\n2\n' | nfa_fmt --from att" 'for their files, pass --start 0'
says "nfa_fmt --to jff examples/n1.nfa | sed 's/<read>0/&,1/' | nfa_fmt" 'hint: pass --split-commas to read the comma as "or"'
says "re_to_nfa --syntax latex -e '\\Sigma'" 'hint: list the symbols with --alphabet'
says 're_to_nfa --alphabet a -e b' 'hint: add it to --alphabet or --chars'
says "nfa_fmt --to table examples/n1.nfa | sed '3s/\$/                q1/' | nfa_fmt" 'aligned, as nfa_fmt --to table writes them'

# A remedy in a warning or an explanation, and the hints that the tools add themselves.
says 're_to_nfa --search -e a' 'and this is postfix'$'\n''  hint: name one of those with --syntax'
says "re_to_nfa -e '\\{go}' | dfa_to_code --language c" 'hint: nfa_op rename can make'
says "re_to_nfa --syntax infix -e 'a{20}' | nfa_fmt --to tikz" 'may cross states; --to dot is laid out by Graphviz'
says "re_to_nfa --syntax infix -e 'a{300}' | nfa_fmt --to mermaid" '; --to dot has no such limit'
says "re_to_nfa --syntax infix -e '(ab){9000}' | dfa_to_re --syntax pcre" '; dfa_to_code has no such limit'
says "nfa_to_dfa examples/third-from-end.nfa | dfa_to_re --explain" '; --effort 0 keeps to the input.'
says "echo 'ab|*a&' | re_to_nfa | nfa_to_dfa --explain" '; --subset-names keeps them apart.'

# A user's text is never taken for the library's.
says "re_to_nfa -e a | nfa_op rename --map 'x; the format dot has no such limit=b'" 'x; the format dot has no such limit'
says "re_to_nfa --syntax textbook -e 'a∩b'" 'combine the automata of its parts with nfa_op'
