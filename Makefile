PREFIX ?= $(HOME)/.local
# A shell does not expand the tilde in PREFIX=~/x unless it is bash.
prefix = $(DESTDIR)$(patsubst ~/%,$(HOME)/%,$(PREFIX))
export TOOLS := $(abspath $(or $(CARGO_TARGET_DIR),target))/release
SCRIPTS = .ci/run scripts/* tests/run tests/bare tests/*.sh

.PHONY: build run test lint install uninstall dist bench fuzz clean

build:
	cargo build --release --locked

run: build
	@echo "echo 'ab|*' | re_to_nfa | nfa_to_dfa | dfa_min"
	@PATH="$$TOOLS:$$PATH"; echo 'ab|*' | re_to_nfa | nfa_to_dfa | dfa_min

test: build
	cargo test --locked -p automata-core
	tests/run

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
	cargo build --release --locked --workspace
	"$$TOOLS/automata-bench" $(BENCH)

FUZZ_CASES ?= 200000
fuzz:
	FUZZ_CASES=$(FUZZ_CASES) cargo test --locked -p automata-core --test properties fuzz::

clean:
	cargo clean
