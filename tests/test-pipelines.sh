#!/usr/bin/env bash
# The tools in a row, on batches, and on input that is deep or long.
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

prints "echo 'ab|*' | re_to_nfa | nfa_to_dfa | dfa_min" 'q1\na b\nq1\nq1\nq1 a q1\nq1 b q1'
re_to_nfa examples/expressions.txt | nfa_to_dfa | dfa_min >minimal
for syntax in postfix textbook infix; do
    prints "dfa_to_re --syntax $syntax minimal | re_to_nfa --syntax $syntax | nfa_to_dfa --minimize | cmp - minimal" ''
done
prints "printf 'a\nb|\nc\n' | re_to_nfa 2>/dev/null | nfa_to_dfa | dfa_min | dfa_to_re" 'a\nc' 2
prints "re_to_nfa -e 'a|' 2>/dev/null | nfa_to_dfa 2>&1 | sed -n 1p" 'nfa_to_dfa: <stdin>: the input is empty' 2

# A result comes out while the input is still open.
mkfifo slow
prints "re_to_nfa <slow | { exec 3>slow; echo a >&3; head -n 1; }" 'q1 q2'

repeat() { printf "%0${2}d" 0 | sed "s/0/$1/g"; }
{ printf a; repeat '*' 200000; } >stars
{ repeat '(' 200000; printf a; repeat ')' 200000; } >nested
{ repeat a 200000; repeat '\&' 199999; } >chain
prints "re_to_nfa stars | nfa_to_dfa | dfa_min" 'q1\na\nq1\nq1\nq1 a q1'
prints "re_to_nfa --syntax textbook nested | nfa_words" a
prints "re_to_nfa chain | nfa_to_dfa --partial | dfa_min | dfa_to_re | tr -cd a | wc -c | tr -d ' '" 200000
prints "seq 50000 | paste -sd+ - | re_to_nfa --syntax textbook | nfa_to_dfa --partial | nfa_words --count" 50000

# Starting a thread makes a tiny run half as long again.
if has strace; then
    re_to_nfa -e 'ab|*a&' | nfa_to_dfa >tiny
    for command in nfa_to_dfa 'nfa_to_dfa --minimize' dfa_min dfa_to_re 'nfa_cmp tiny' 'nfa_grep -c --syntax rust --search -e a'; do
        prints "strace -qq -e trace=/clone $command tiny >/dev/null" ''
    done
fi

if has taskset; then
    re_to_nfa --syntax infix -e '[abc]*a[ab]{15}c?' >large
    one_core="taskset -c $(taskset -cp $$ | sed 's/.*: //; s/[-,].*//')"
    prints "cmp <($one_core nfa_to_dfa large | $one_core dfa_min --merged-names) <(nfa_to_dfa large | dfa_min --merged-names)" ''
fi

# A pattern moves between engines, and keeps its counts and the names of its properties.
label='[a-z]([a-z-]{0,61}[a-z])?'
prints "re_to_nfa --syntax python -e '$label' | nfa_to_dfa --minimize | dfa_to_re --syntax python" "$label"
prints "re_to_nfa --syntax rust -e '\\p{XID_Start}\\p{Greek}*' | dfa_to_re --syntax js" '\p{XID_Start}\p{sc=Greek}*'
prints "re_to_nfa --syntax js --search -e '^(?!.*--)[a-z][a-z-]*\$' | dfa_to_re --syntax rust --search --non-capturing" '^(?:[a-z]-?)+$'
prints "nfa_cmp --subset --syntax js --search -e '^[a-z][a-z0-9-]*\$' -e '^(?!.*--)[a-z][\\w-]*\$'" 'only first accepts "a--"' 1

# The words of a list that are within one edit of a word.
printf '%s\n' car card chart dirt tart | nfa_fmt --from words -o words
re_to_nfa --syntax infix -e cart | nfa_op edits --distance 1 --chars a-z >near
prints 'nfa_op intersect near words | nfa_words' 'car\ncard\ntart\nchart'

prints "re_to_nfa --syntax infix -e '[a-c]+(-[a-c]+)*' -o slug && nfa_words --sample 1000 --length 20 --seed 1 slug | nfa_grep -c slug" 1000

# A batch that is cut into chunks gives the same results.
if has parallel; then
    nfa_info --json minimal >sizes
    prints "parallel --pipe --keep-order -N 4 're_to_nfa | nfa_to_dfa --minimize | nfa_info --json' <examples/expressions.txt | cmp - sizes" ''
    prints "re_to_nfa examples/expressions.txt | parallel --pipe --keep-order --recend '\n---\n' -N 4 'nfa_to_dfa --minimize; echo ---' |
        nfa_info --json | cmp - sizes" ''
fi

# The reports for people say why a pattern is slow, and why a score is low.
prints "re_check --syntax js --search -e '\\s+\$' | grep -c 'again from each place where the search starts'" 1
prints "nfa_grade --assignment examples/assignment/sheet.toml examples/assignment/class/student3 | sed -n 2,5p" \
    "  1 in 'homework 1/hw1-q1.nfa': wrong, 2 of 4
    The language is right.
    The problem asks for a DFA, but on '1', 's' goes both to 's' and to 'a'.
    The score is halved, since this is not the form that the problem asks for." 1
