#!/usr/bin/env bash
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

prints "re_to_nfa -e a" 'q1 q2\na\nq1\nq2\nq1 a q2'
prints "echo 'a*b|' | re_to_nfa --to list" \
    '(q1, a) → q2\n(q2, ε) → q3\n(q3, ε) → q1, q7\n(q4, b) → q5\n(q5, ε) → q7\nS (q6, ε) → q3, q4\nF (q7, ε)'
prints "re_to_nfa -e ∅ -e E" 'q1 q2\n\nq1\nq2\n---\nq1 q2\n\nq1\nq2\nq1 & q2'
prints "re_to_nfa --alphabet 'cb&a' -e a | sed -n 2p" '\x26 a b c'
prints "re_to_nfa --syntax textbook -e '(a+b)c' | nfa_words" 'ac\nbc'
prints "re_to_nfa --syntax infix -e '-?[01]' | nfa_words" '0\n1\n-0\n-1'
prints "re_to_nfa --syntax infix -e '' | nfa_words --count" 1
prints "echo '{\"regex\": \"a+b\"}' | re_to_nfa | nfa_words" 'a\nb'
prints "re_to_nfa examples/expressions.txt | grep -c -e ---" 9

refuses 2 "echo 'a|' | re_to_nfa" "re_to_nfa: <stdin>:1:2: '|' is missing an operand"
refuses 2 "echo ab | re_to_nfa" 'as in ab&'
refuses 2 "re_to_nfa -e '(a|b)*'" '--syntax infix'
refuses 2 "re_to_nfa --alphabet ab -e 'ac|'" "-e:1:2: the symbol 'c'"
refuses 2 "re_to_nfa --syntax infix -e $(printf '%0300d' 0 | sed 's/0/\\(/g')a$(printf '%0300d' 0 | sed 's/0/\\)/g')" 'nested'
refuses 3 "re_to_nfa --syntax infix -e '((a{999}){999}){999}'" --max-states
prints "printf 'a\n\n|\nb\n' | re_to_nfa 2>said | grep -c '^q1 q2$'; echo \$?; grep -c '<stdin>:3:1' said" '2\n2\n1'

prints "re_to_nfa --syntax python -e $'(?x) a # one\n b' | nfa_words" ab
prints "echo '{\"regex\": \"a+\"}' | re_to_nfa --syntax python | nfa_words --limit 1" '{"regex": "a"}'
prints "re_to_nfa --syntax infix --search -e '^a|b$' | nfa_grep - <(printf 'aé\néa\néb\n')" 'aé\néb'
prints "re_to_nfa --syntax textbook -e a -e '1^+0' 2>&1 >/dev/null | sed -n '1p;\$p'" \
    "re_to_nfa: -e:2:2: warning: '^' is read as a symbol\n  hint: pass --syntax latex if it is an operator, or write \\^ if it is a symbol"
refuses 2 "re_to_nfa --syntax infix -e 'x{,3}'" 'hint: pass --syntax python if this is not infix'
refuses 2 "re_to_nfa --search -e a" 'a search needs the syntax'
refuses 2 "re_to_nfa -e 'ab+*'" "'+' is a symbol in postfix"

echo b >second
prints "re_to_nfa -e a -f second -e c | nfa_words" 'a\n---\nb\n---\nc'
prints "re_to_nfa --syntax python -e '(?>a|ab)c' | nfa_words" ac

prints "cmp <(re_to_nfa --syntax js -e '\w.' --chars '0-3α-γ-') <(re_to_nfa --syntax js -e '\w.' --alphabet 0123αβγ-)" ''
prints "re_to_nfa --syntax js -e '.' --chars '\d' | nfa_words --count" 10
prints "re_to_nfa --syntax js -e '[^]' --chars '^a' | nfa_info | grep symbols" 'symbols: 128'
refuses 2 "re_to_nfa -e a --chars z-a" 'invalid character class range'
refuses 2 "re_to_nfa -e a --chars 'a]b[c'" 'not one class'
refuses 2 "re_to_nfa -e a --chars 'a+--'" 'not one class'
refuses 2 "re_to_nfa -e a --chars a --alphabet a" 'cannot be used with'
prints "re_to_nfa --syntax python -e '(a*)*+' 2>&1 | grep -c 'pass --syntax'" 0 1
for alphabet in a0-9 a-z aA-z 'a -~' 'a\x20-\x7e'; do
    refuses 2 "re_to_nfa -e a --strict --alphabet '$alphabet'" 'use --chars for a range'
done
for alphabet in 'a+-*/' 9-a 'a9-\n' 'a\-z' 'a\{log-on}'; do
    prints "re_to_nfa -e a --alphabet '$alphabet' | nfa_words" a
done

prints "re_to_nfa --construction glushkov --syntax textbook -e 'a*b' --to list" '(q1, a) → q1\n(q1, b) → q2\nF (q2, ε)\nS (q3, a) → q1\nS (q3, b) → q2'
refuses 2 "re_to_nfa --construction glushkov --syntax python -e 'a(?=b).'" lookaround
refuses 3 "re_to_nfa --construction glushkov --syntax infix -e '((a{999}){999}){999}'" --max-states
