#!/usr/bin/env bash
# The programs in crates/automata-core/examples.
# shellcheck source=lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

example="cargo run --quiet --locked --manifest-path '$ROOT/Cargo.toml' -p automata-core --example"
prints "$example compare_regexes" 'only [0-9]+\.?[0-9]* matches "0."\nthey differ on [0-9]+\.'
prints "$example compare_regexes -- 'a+' 'aa*'" 'they agree'
prints "$example build_by_hand | sed -n '1p; /:/p'" \
    'q1 q2 q3 q4\nof 4 bits: 0000 0110 1100\nof 100 bits: 211275100038038233582783867563 words\naccepts 101010: true'
prints "$example cancel" '[ab]*a[ab]{4}: 32 states\n[ab]*a[ab]{40}: out of time'
