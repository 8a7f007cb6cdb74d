#!/usr/bin/env bash
# Runs the `console` blocks of the docs, comparing their output, and the examples in each --help.
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

check_shown() {
    local outcome=0 program
    [[ -n $1 ]] || return 0
    for program in dot foma fstcompile parallel; do
        [[ " $1 " != *" $program "* ]] || has "$program" || return 0
    done
    run "exec 2>&1; $1"
    # The output decides, since the docs show failures too. With none shown, the command must succeed.
    [[ $out == "${2%$'\n'}" && (-n $2 || $status == 0) ]] || outcome=1
    judge "$outcome" "$1" "$2"
}

for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
    inside=false command='' shown=''
    while IFS= read -r line; do
        if [[ $line == '```console' ]]; then
            inside=true
        elif $inside && [[ $line == '```' || $line == '$ '* ]]; then
            check_shown "$command" "$shown"
            command='' shown=''
            if [[ $line == '```' ]]; then inside=false; else command=${line#'$ '}; fi
        elif $inside; then
            shown+=$line$'\n'
        fi
    done <"$page"
done

for tool in $(tools); do
    prints "$tool --help | grep -c '^Exit status:\|^Examples:'" 2
    while IFS= read -r example; do
        run "$example"
        judge "$((status != 0 || ${#out} == 0))" "$example" 'status 0 and some output'
    done < <("$tool" --help | sed -n 's/^  \$ //p')
done
