#!/usr/bin/env bash
# Runs the `console` blocks of the docs, comparing their output, and the examples in each --help.
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

# check_shown COMMAND OUTPUT: the command prints OUTPUT, on its two outputs together.
check_shown() {
    local outcome=0
    run "exec 2>&1; $1"
    # The output decides, since the docs show failures too. With none shown, the command must succeed.
    [[ $out == "${2%$'\n'}" && (-n $2 || $status == 0) ]] || outcome=1
    judge "$outcome" "$1" "$2"
}

# A command may need what an earlier one wrote, so a block runs whole or not at all. It has a folder
# of its own, so that it cannot come to depend on another block, which may have been skipped.
check_block() {
    local program index
    while read -r program _; do
        if [[ " ${commands[*]} " == *[\ \(]"$program "* ]]; then
            has "$program" || return 0
        fi
    done <"$ROOT/tests/optional-programs"

    enter_fresh_folder
    for index in "${!commands[@]}"; do
        check_shown "${commands[index]}" "${shown[index]}"
    done
}

for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
    inside=false
    while IFS= read -r line; do
        if [[ $line == '```console' ]]; then
            inside=true commands=() shown=()
        elif ! $inside; then
            continue
        elif [[ $line == '```' ]]; then
            inside=false
            check_block
        elif [[ $line == '$ '* ]]; then
            commands+=("${line#'$ '}") shown+=('')
        else
            shown[${#shown[@]} - 1]+=$line$'\n'
        fi
    done <"$page"
done

for tool in $(tools); do
    prints "$tool --help | grep -c '^Exit status:\|^Examples:'" 2
    # An example that wraps could not be pasted.
    prints "$tool --help | sed -n '/^Examples:/,/^$/p' | grep -vc '^  \$ '" 2
    while IFS= read -r example; do
        run "$example"
        judge "$((status != 0 || ${#out} == 0))" "$example" 'status 0 and some output'
    done < <("$tool" --help | sed -n 's/^  \$ //p')
done
