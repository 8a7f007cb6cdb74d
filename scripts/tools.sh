# shellcheck shell=bash
# Sourced by the scripts: uses the tools in $TOOLS, else those built in this checkout, else those on PATH.

PATH="${TOOLS:-$(dirname "${BASH_SOURCE[0]}")/../target/release}:$PATH"
if ! command -v nfa_fmt >/dev/null; then
    echo "${0##*/}: the tools are not built; run make" >&2
    exit 2
fi
