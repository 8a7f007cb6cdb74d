#!/usr/bin/env bash
# What every tool does alike: bad input, output files, and faults of the system.
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

for tool in re_to_nfa 'nfa_path a' nfa_to_dfa dfa_min dfa_to_re nfa_fmt 'nfa_op union' 'nfa_cmp examples/n1.nfa -' \
    nfa_info nfa_words 'dfa_to_code --language c' 'nfa_grep - examples/n1.nfa' 're_check --syntax js'; do
    refuses 2 "$tool" 'the input is empty'
    refuses 3 "$tool --max-memory 20M </dev/zero" --max-memory
done
refuses 3 "nfa_fmt --max-memory 20M < <(yes 'q1 q1 q1')" --max-memory
refuses 3 "re_to_nfa --max-memory 20M < <(yes '')" --max-memory
refuses 2 "nfa_fmt examples" 'examples: Is a directory'
prints "nfa_words --count missing examples/n1.nfa 2>/dev/null" infinite 2
prints "(re_to_nfa --syntax infix -e 'a{50000}'; echo ---; re_to_nfa -e b) | nfa_words --max-memory 500K 2>/dev/null" b 3

re_to_nfa --syntax infix -e '[ab]*a[ab]{15}' >large
prints "nfa_to_dfa large | head -c 2" q1

nfa_fmt examples/n1.nfa >plain
echo precious >kept
chmod 640 kept
refuses 2 "nfa_fmt -o kept examples/n1.nfa missing" missing
prints "cat kept" precious
prints "ln -s kept link && nfa_fmt -o link examples/n1.nfa && test -L link && cmp kept plain && ls -l kept | cut -c 1-10" '-rw-r-----'
prints "ln -s new dangling && nfa_fmt -o dangling plain && cmp new plain" ''
prints "nfa_to_dfa -o kept kept && nfa_info kept | grep determ" 'deterministic: true'
prints "{ echo first; nfa_words --count -o /dev/stdout plain; echo last; } >log; cat log" 'first\ninfinite\nlast'
prints "nfa_words --count -o >(cat) plain; wait" infinite
prints "nfa_cmp -o answer plain large; cat answer" 'only first accepts "11"'
refuses 2 "nfa_fmt -o nowhere/file plain" 'cannot write nowhere/file'
refuses 2 "nfa_fmt -o plain/ large" 'ends in a slash'
refuses 2 "ln -s plain/ slashed; nfa_fmt -o slashed large" 'ends in a slash'
long=$(printf 'n%.0s' {1..255})
prints "install -m 600 /dev/null $long && nfa_fmt -o $long plain && cmp $long plain && ls -l $long | cut -c 1-10" '-rw-------'
refuses 2 "echo a >line; nfa_grep -e a line >>line" 'also the output'
refuses 2 "nfa_fmt <plain >>plain" 'also the output'
prints "nfa_grep -c -e a line >>line; cat line" 'a\n1'
if has setfacl && setfacl -m u:1:r kept 2>/dev/null; then
    prints "nfa_fmt -o kept plain && getfacl -cn kept | grep user:1" 'user:1:r--'
fi
if has setfattr && setfattr -n user.course -v cs301 kept 2>/dev/null; then
    prints "nfa_fmt -o kept plain && getfattr --only-values -n user.course kept" cs301
fi
# Root may write anything.
if ((EUID != 0)) || has setpriv; then
    as_user=
    ((EUID != 0)) || as_user='setpriv --reuid 65534 --regid 65534 --clear-groups'
    mkdir -m 777 open closed && cp "$TOOLS/nfa_fmt" tool && chmod 755 . tool
    install -m 444 large open/locked && install -m 666 large closed/free && chmod 555 closed
    chmod 755 "$scratch"
    refuses 2 "$as_user ./tool -o open/locked <plain" 'Permission denied'
    prints "TMPDIR=open $as_user ./tool -o closed/free <plain && cmp closed/free plain && cmp open/locked large" ''
    chmod 755 closed
    mkdir -m 1777 sticky && install -m 666 large sticky/shared
    prints "TMPDIR=open $as_user ./tool -o sticky/shared <plain && cmp sticky/shared plain && ls -A sticky" shared
fi
refuses 2 "ln -s loop loop; nfa_fmt -o loop plain" 'symbolic links'

if [[ $(uname) == Linux ]]; then
    refuses 2 "nfa_to_dfa plain >/dev/full" 'No space left on device'
    refuses 2 "nfa_to_dfa large >/dev/full" 'No space left on device'
    refuses 3 "re_to_nfa --syntax infix -e '[ab]*a[ab]{50}' >huge; ulimit -v 200000; nfa_to_dfa huge" 'out of memory'

    # More than a pipe holds has gone in, so the tool has written some of its result when it is killed.
    mkdir alone && echo precious >alone/file && mkfifo feed
    prints "re_to_nfa -o alone/file feed & exec 3>feed; seq 100000 | sed 's/.*/a/' >&3; kill -9 \$!; wait \$! 2>/dev/null; ls -A alone; cat alone/file" \
        'file\nprecious'

    if has script; then
        prints "printf 'a\n\004' | script -qec re_to_nfa /dev/null | grep -c 'reading expressions from the terminal'" 1
    fi
fi

# --strict makes each warning an error: about an automaton, an expression, an option or the output.
enter_fresh_folder
printf '%s\n' 'state,a' 'p,q' '*q,q' >unmarked.csv
sed 's/^p/>p/' unmarked.csv >marked.csv
refuses 2 'nfa_to_dfa --strict unmarked.csv' 'unmarked.csv:2:1: no row is marked as the start'
prints 'nfa_words --strict --limit 1 unmarked.csv marked.csv 2>/dev/null' a 2
refuses 2 "re_to_nfa --strict --syntax textbook -e 'a^b'" "-e:1:2: '^' is read as a symbol"
refuses 2 'nfa_op rename --strict --map x=y marked.csv' 'there is no symbol "x"'
refuses 2 "re_to_nfa --strict --syntax python -e '.' --to json" 'ASCII'
prints 'scripts/grade --strict marked.csv marked.csv unmarked.csv | cut -f 2' 'right\nunreadable' 1
