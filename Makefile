PREFIX ?= $(HOME)/.local
# A shell does not expand the tilde in PREFIX=~/x unless it is bash.
prefix = $(DESTDIR)$(patsubst ~/%,$(HOME)/%,$(PREFIX))
export TOOLS := $(abspath $(or $(CARGO_TARGET_DIR),target))/release
LAST_RELEASE = b57116f
SCRIPTS = .ci/run scripts/* tests/run tests/bare tests/*.sh

.PHONY: build run test test-python lint semver install uninstall dist bench fuzz clean

build:
	cargo build --release --locked

run: build
	@echo "echo 'ab|*' | re_to_nfa | nfa_to_dfa | dfa_min"
	@PATH="$$TOOLS:$$PATH"; echo 'ab|*' | re_to_nfa | nfa_to_dfa | dfa_min

test: build
	cargo test --locked -p automata-core
	tests/run

test-python: build
	scripts/with-python sh -c 'ruff format --check && ruff check && mypy && pytest && \
		python -m mypy.stubtest automata_core._native --allowlist tests/stubtest-allowlist --ignore-unused-allowlist'

# Needs cargo-semver-checks, and the history of the repository.
semver:
	cargo semver-checks --package automata-core --baseline-rev $(LAST_RELEASE) --release-type minor

lint:
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	RUSTDOCFLAGS='-D warnings' cargo doc --locked --workspace --no-deps
	shellcheck -x $(SCRIPTS)

install: build
	scripts/install "$(prefix)"
	@echo "Installed in $(prefix)/bin, which must be on your PATH."

uninstall:
	scripts/install --remove "$(prefix)"

dist: build
	scripts/dist target/dist

# BENCH takes sections and flags: make bench BENCH='convert --runs 3'
bench:
	cargo build --release --locked --workspace --exclude automata-python
	"$$TOOLS/automata-bench" $(BENCH)

FUZZ_CASES ?= 200000
fuzz:
	FUZZ_CASES=$(FUZZ_CASES) cargo test --locked -p automata-core --test properties fuzz::

clean:
	cargo clean
