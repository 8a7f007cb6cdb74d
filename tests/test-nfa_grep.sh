#!/usr/bin/env bash
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

printf '11\n10\n\n0101\n\377\n110' >lines
prints "nfa_grep examples/n1.nfa lines" '11\n0101\n110'
prints "nfa_grep -n examples/n1.nfa <lines" '1:11\n4:0101\n6:110'
prints "nfa_grep -vc examples/n1.nfa lines" 3
prints "nfa_grep -c examples/n1.nfa lines lines" 'lines:3\nlines:3'
prints "nfa_grep --no-filename -e '10&' lines lines" '10\n10'
prints "nfa_grep -e '10&' -e E -n lines" '2:10\n3:'
prints "nfa_grep --syntax infix -e '1+0?' lines" '11\n10\n110'
prints "nfa_grep -c -e a lines" 0 1
prints "nfa_grep -c -e a" 0 1
prints "nfa_grep -q -e y < <(yes 2>/dev/null)" ''
prints "seq 200000 | nfa_grep -n --syntax infix -e '19{5}'" '199999:199999'
prints "printf 'go  stop\ngostop\n' | nfa_grep -e '\{go}\{stop}&'" 'go  stop'

refuses 2 "nfa_grep" 'name an automaton'
refuses 2 "nfa_grep -e 'a|' lines" 'missing an operand'
refuses 2 "nfa_grep -e a missing" 'missing: No such file'
refuses 2 "nfa_grep - <examples/n1.nfa" 'cannot both be standard input'

# What ends a line does not depend on how the pipe cuts the bytes.
prints "(printf 'a\\rbb'; sleep 0.2; printf '\\rb\\nb\\n') | nfa_grep -c -e b" 1
prints "(printf 'aaaa'; sleep 0.2; printf '\\rb\\rb\\r') | nfa_grep -c -e b" 2

# A large file is read in sections. A byte-order mark at the start of one is still part of its line.
seq 1500000 >large
sevens="--syntax infix -e '[0-9]*7'"
prints "nfa_grep -c $sevens large" 150000
prints "nfa_grep -vc $sevens large" 1350000
prints "nfa_grep -q $sevens large" ''
for flags in '' -n -v -vn; do
    prints "nfa_grep $flags $sevens large large | cmp - <(grep $flags 7$ large large)" ''
done
prints "cat large | nfa_grep -n $sevens | cmp - <(grep -n 7$ large)" ''
prints "nfa_grep -n $sevens large | head -1" 7:7
prints "{ nfa_grep -c $sevens; wc -c | tr -d ' '; } <large" '150000\n0'
prints "{ read -r; nfa_grep -n -e 7; } <large" 6:7
sed '2,$s/^/\xef\xbb\xbf/' large >marked
prints "nfa_grep -c --syntax infix -e '[0-9]*' marked" 1
tr '\n' '\r' <large >old-mac
prints "nfa_grep -c $sevens old-mac" 150000
awk '{ printf "%s%s", (NR > 1 ? "\r\n" : ""), $0 }' large >windows
prints "nfa_grep -n --syntax infix -e '.*0' windows | cmp - <(grep -n 0$ large)" ''
{ seq 400000 && tr -d '\n' <large && echo && seq 400000; } >long-line
prints "nfa_grep -n --syntax infix -e '.*0' long-line | cmp - <(grep -n 0$ long-line)" ''

seq 1000 7 90000 >many
prints "nfa_grep --syntax python -f many --max-states 1000 lines 2>&1 | grep -c 'more than 1000 states'" 1 3
prints "nfa_grep -c --syntax python --search -f many large" "$(grep -c -F -f many large)"
printf '%s\n' '[0-9]+' 'a+' >rules
prints "printf '%s\n' 12 a1 aa b | nfa_grep --syntax js -f rules -e b" '12\naa\nb'
prints "printf '%s\n' b1 b | nfa_grep --syntax js --search -f rules" b1
refuses 2 "echo a | nfa_grep -f -" 'cannot both be standard input'
refuses 2 "echo a | nfa_grep -f missing" missing
