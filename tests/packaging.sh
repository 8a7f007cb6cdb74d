#!/usr/bin/env bash
# The last commit installs and packages with cargo alone, and with pip. Slow, so .ci/run runs it and `make test` does not.
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

git clone --quiet "$ROOT" clone
export CARGO_TARGET_DIR=$scratch/target
prints "cargo install --quiet --locked --root installed --git 'file://$PWD/clone' $(tools | tr '\n' ' ') 2>/dev/null && ls installed/bin" "$(tools)"
prints "PATH='$PWD/installed/bin'; cd /; echo 'ab|*' | re_to_nfa | nfa_to_dfa | dfa_min" 'q1\na b\nq1\nq1\nq1 a q1\nq1 b q1'
if [[ $(rustc -vV) == *-linux-gnu* && -z ${RUSTFLAGS-} && $(cc -print-file-name=libc.a) == /* ]]; then
    says 'ldd installed/bin/dfa_min' 'not a dynamic executable'
fi
prints "cd clone && cargo package --quiet --locked --workspace --exclude automata-python 2>../said || cat ../said" ''

# One wheel serves Python 3.9 and later, and works away from the checkout.
wheel_works="import automata_core as fa; print(fa.Automaton.from_regex('a|aa*').to_regex())"
# It is built from the source distribution, as pip does where it finds no wheel.
prints "python3 -m venv python && python/bin/pip install --quiet build 2>said || cat said" ''
prints "python/bin/python -m build --sdist --outdir . clone/crates/automata-python >said 2>&1 || cat said" ''
prints "rm -rf clone && python/bin/pip wheel --quiet *.tar.gz 2>said || cat said" ''
prints "ls *.whl | grep -c -- -cp39-abi3-" 1
prints "python/bin/pip install --quiet --no-index *.whl 2>said && python/bin/python -c \"$wheel_works\"" 'a+'
