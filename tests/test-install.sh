#!/usr/bin/env bash
# Installing, uninstalling and packing what is already built.
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

make_here="make -s -C '$ROOT' -o build TOOLS='$TOOLS'"
pipeline="echo 'ab|*' | re_to_nfa | nfa_to_dfa | dfa_min"
minimal='q1\na b\nq1\nq1\nq1 a q1\nq1 b q1'
count=$(tools | wc -l | tr -d ' ')

prints "$make_here run" "$pipeline\n$minimal"
prints "$make_here install PREFIX='$PWD/a prefix' >/dev/null && find 'a prefix' -type f | wc -l | tr -d ' '" $((5 * count + 2))
prints "PATH='$PWD/a prefix/bin'; cd /; $pipeline" "$minimal"
prints "TOOLS= PATH=\${PATH#*:} 'a prefix/bin/automata-grade' --score examples/n1.nfa examples/n1.nfa | cut -f 2,4" $'right\t1.00'
prints "'a prefix/bin/automata-convert' --help | grep -c 'Usage: automata-convert'" 1
prints ". 'a prefix/share/bash-completion/completions/dfa_min'; COMP_WORDS=(dfa_min --mer) COMP_CWORD=1; _dfa_min dfa_min --mer dfa_min; echo \$COMPREPLY" \
    --merged-names
has man && prints "man -l 'a prefix/share/man/man1/dfa_min.1' | grep -c '^EXAMPLES\|^EXIT STATUS'" 2
has zsh && prints 'for file in a\ prefix/share/zsh/site-functions/*; do zsh -n "$file" || exit; done' ''
has fish && prints "fish --no-config -c 'source a\ prefix/share/fish/vendor_completions.d/nfa_fmt.fish; complete -C \"nfa_fmt --to merm\"' | cut -f 1" mermaid
prints "touch 'a prefix/bin/other' && $make_here uninstall PREFIX='$PWD/a prefix' && find 'a prefix' -type f" 'a prefix/bin/other'

prints "'$ROOT/scripts/dist' dist >/dev/null && mkdir unpacked && tar -C unpacked -xzf dist/*.tar.gz && ls unpacked/* && PATH=\$(echo \$PWD/unpacked/*/bin) && $pipeline" \
    "bin\nshare\n$minimal"
