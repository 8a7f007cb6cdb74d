# shellcheck shell=bash
# Sourced by each shell test. It puts the tools on PATH and moves to a scratch folder that has
# examples/ and scripts/. Commands are strings, run by bash with pipefail.
set -u

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
if [[ -z ${TOOLS-} ]]; then
    cargo build --release --locked --quiet --manifest-path "$ROOT/Cargo.toml" || exit 2
    TOOLS=${CARGO_TARGET_DIR:-$ROOT/target}/release
fi
TOOLS=$(cd "$TOOLS" && pwd)
export ROOT TOOLS PATH="$TOOLS:$PATH" LC_ALL=C
# The tests of `make install` must not join the jobs of a make that runs them.
unset MAKEFLAGS MAKELEVEL

passed=0 failed=0 skipped=0
scratch=$(mktemp -d) || exit 2

enter_fresh_folder() {
    cd "$(mktemp -d "$scratch/work.XXXXXX")" && cp -R "$ROOT/examples" "$ROOT/scripts" . || exit 2
}
enter_fresh_folder

summarize() {
    local status=$?
    rm -rf "$scratch"
    ((status == 0)) || failed=$((failed + 1))
    echo "${0##*/}: $passed passed, $failed failed, $skipped skipped"
    ((failed == 0 && passed + skipped > 0)) || exit 1
}
trap summarize EXIT

# Runs a command, leaving its exit status in $status and its two outputs in $out and $err.
run() {
    bash -o pipefail -c "$1" >"$scratch/out" 2>"$scratch/err" </dev/null
    status=$? out=$(cat "$scratch/out") err=$(cat "$scratch/err")
}

# judge OUTCOME COMMAND WANTED: counts a check, and shows it if OUTCOME is not 0.
judge() {
    if (($1 == 0)); then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        printf 'FAIL: %s\n--- wanted\n%s\n--- got status %s\n%.2000s\n%.2000s\n' "$2" "$3" "$status" "$out" "$err"
    fi
}

# prints COMMAND OUTPUT [STATUS]: it prints OUTPUT, where \n is a newline, and nothing on standard error.
prints() {
    local wanted outcome=0
    wanted=$(printf '%s' "${2//\\n/$'\n'}")
    run "$1"
    [[ $status == "${3-0}" && $out == "$wanted" && -z $err ]] || outcome=1
    judge "$outcome" "$1" "status ${3-0}: $wanted"
}

# refuses STATUS COMMAND MESSAGE: it prints no result, and its standard error holds MESSAGE.
refuses() {
    local outcome=0
    run "$2"
    [[ $status == "$1" && -z $out && $err == *"$3"* ]] || outcome=1
    judge "$outcome" "$2" "status $1: $3"
}

# says COMMAND MESSAGE [STATUS]: its standard error holds MESSAGE. Its status counts only if one is given.
says() {
    local outcome=0
    run "$1"
    [[ $status == "${3-$status}" && $err == *"$2"* ]] || outcome=1
    judge "$outcome" "$1" "$2"
}

# has PROGRAM: whether it is installed. If not, that counts as a skip, or with NO_SKIPS as a failure.
has() {
    # What is not on that list would be neither installed nor hidden by .ci/run.
    grep -q "^$1 " "$ROOT/tests/optional-programs" || { echo "$1 is not in tests/optional-programs" && exit 2; }
    command -v "$1" >/dev/null && return
    echo "SKIP: $1 is not installed"
    if [[ -n ${NO_SKIPS-} ]]; then failed=$((failed + 1)); else skipped=$((skipped + 1)); fi
    return 1
}

# Lists the tools, which are the crates with _ in their names.
tools() {
    local crate
    for crate in "$ROOT"/crates/*_*/; do basename "$crate"; done
}
