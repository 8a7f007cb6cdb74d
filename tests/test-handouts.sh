#!/usr/bin/env bash
# Tables, pictures and steps for a handout, as pdflatex and GitHub's parser of Markdown see them.
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

cat >awkward.nfa <<'END'
q₀ a_b #%& 1. <b>|` 中 ∅
$ \ ε α open *
q₀
#%&
q₀ $ a_b
a_b \ #%&
a_b & q₀
a_b α 1.
1. open <b>|`
<b>|` ε 中
中 * ∅
∅ * #%&
END
re_to_nfa --syntax textbook -e '(a+b)*abb' >thompson.nfa
re_to_nfa --syntax infix -e "$(printf 'ab%.0s' {1..45})" | nfa_to_dfa --minimize --partial >chain.dfa
nfa_random --states 5 --chars a-z >wide.nfa
nfa_random --states 40 --alphabet ab >tall.nfa
nfa_fmt examples/n1.nfa | sed "s/q4/$(printf 'W%.0s' {1..70})/g" >long-name.nfa
nfa_to_dfa --minimize examples/n1.nfa | nfa_op xor --keep-names - examples/multiples-of-three.dfa >product.dfa
machines=(examples/{n1.nfa,identifier.dfa,epsilon-cycle.nfa} {awkward,thompson,wide,tall,long-name}.nfa {chain,product}.dfa)

prints "nfa_fmt --to markdown examples/multiples-of-three.dfa | tr -s ' ' | head -n 3" '| | δ | 0 | 1 |\n| --: | :-- | :-- | :-- |\n| →\* | r0 | r0 | r1 |'
prints "nfa_fmt --to latex examples/n1.nfa | sed -n 4p | cut -d '&' -f 1-4" '  $\rightarrow$ & $q_{1}$ & \{$q_{1}$\} & \{$q_{1}$, $q_{2}$\} '
for format in markdown latex; do
    for machine in "${machines[@]}"; do
        prints "nfa_fmt --to $format $machine | nfa_fmt --strict | cmp - <(nfa_fmt $machine)" ''
    done
done
prints "nfa_fmt --to latex -o table.tex examples/n1.nfa" ''
says "nfa_fmt -o table.md examples/n1.nfa" 'pass --to markdown' 0
prints "dfa_min --explain-as markdown examples/redundant.dfa 2>&1 >/dev/null | grep '^- ' | head -n 1" '- q1 = {A, C}'
prints "echo 'a*' | re_to_nfa | dfa_to_re --syntax latex --explain-as markdown 2>&1 >/dev/null | grep Result" 'Result: $a^*$'
refuses 2 "dfa_to_re --syntax js --search --explain-as latex examples/n1.nfa" 'cannot be used with'

# steps NOTATION MACHINE: those of each tool that has some.
steps() {
    {
        nfa_to_dfa --minimize --explain-as "$1" -o result "$2"
        nfa_to_dfa --subset-names --explain-as "$1" -o result "$2"
        dfa_to_re --effort 0 --explain-as "$1" -o result "$2"
        nfa_path --explain-as "$1" -o result "$2" 0_
    } 2>&1
}

if has cmark-gfm; then
    html='cmark-gfm -e table -e strikethrough'
    prints "nfa_fmt --to markdown awkward.nfa | $html | sed -n 's/^<t[dh][^>]*>\(.*\)<.t[dh]>/\1/p' | grep . | head -n 9 | paste -sd ' ' -" \
        "δ \$ * \\ open α 'ε' ε →"
    steps markdown awkward.nfa >steps.md
    prints "$html steps.md | grep -o '<[a-z]*' | sort -u | paste -sd ' ' -" '< <code <li <p <table <tbody <td <th <thead <tr <ul'
    prints "$html steps.md | grep -c '^<p>Eliminate &lt;b&gt;|\`:</p>'" 1
fi

if has pdflatex; then
    {
        for machine in "${machines[@]}"; do
            printf '%s\n\n' "$(nfa_fmt --to latex "$machine")"
            [[ $machine == tall.nfa ]] || steps latex "$machine"
            printf '%s\n\n' "$(nfa_fmt --to tikz "$machine" 2>/dev/null)"
        done
        nfa_to_dfa --subset-names --explain-as latex -o result tall.nfa 2>&1
        dfa_to_re --syntax python --explain-as latex -o result examples/identifier.dfa 2>&1
        printf '\\begin{flushleft}$%s$\\end{flushleft}\n' "$(dfa_to_re --syntax latex awkward.nfa)" "$(dfa_to_re --syntax latex chain.dfa)"
        # These are too small to read, and have arrows too long for a bend.
        printf '%s\n\n' "$(nfa_random --states 200 --alphabet ab --dfa --to tikz 2>/dev/null)" \
            "$(nfa_random --states 30 --alphabet abc --density 2 --to tikz 2>/dev/null)"
        printf '%s\n\n' "$(nfa_to_dfa --subset-names --to tikz thompson.nfa)"
    } >body.tex
    printf '%s\n' '\documentclass{article}\usepackage{tikz}\usetikzlibrary{automata}' \
        '\begin{document}\input{body}\begin{enumerate}\item\input{body}\end{enumerate}\end{document}' >page.tex
    prints "pdflatex -halt-on-error page.tex </dev/null | grep -o '^Output written\|^Overfull.*\|^!.*'" 'Output written'
fi
