//! Equality and inclusion.

use automata_core::Limits;
use automata_core::algorithm::{Side, compare, compare_subset};
use automata_core::regex::Syntax;

use crate::judge::{Machine, compile, find_word, word_of};
use crate::random::cases;

fn check(first: &Machine, second: &Machine) {
    for is_subset in [false, true] {
        let decide = if is_subset { compare_subset } else { compare };
        let is_wanted: fn(bool, bool) -> bool =
            if is_subset { |own, other| own && !other } else { |own, other| own != other };
        let found = decide(&first.nfa(), &second.nfa(), &Limits::default()).unwrap();
        assert_eq!(
            found.as_ref().map(|found| found.word.len()),
            find_word(first, second, is_wanted).map(|word| word.len())
        );
        if let Some(found) = found {
            let word = word_of(&found.alphabet, &found.word);
            assert_eq!(
                (first.accepts(&word), second.accepts(&word)),
                (found.side == Side::First, found.side == Side::Second)
            );
            assert!(is_wanted(first.accepts(&word), second.accepts(&word)));
        }
    }
}

#[test]
fn words_are_shortest_for_unrelated_nfas() {
    cases(1000, |random| check(&random.nfa(&["a", "b"], 6), &random.nfa(&["a", "b", "c"], 6)));
}

/// Near misses are what give long words.
#[test]
fn words_are_shortest_for_near_misses() {
    cases(1000, |random| {
        let first =
            if random.chance(0.5) { random.nfa(&["a", "b"], 9) } else { random.dfa(&["a", "b"], 25, 0.9) };
        let mut second = if random.chance(0.5) { first.clone() } else { first.minimal(random.chance(0.5)) };
        let state = random.below(second.moves.len());
        match random.below(3) {
            0 => second.accepting[state] ^= true,
            1 => _ = second.moves[state].pop(),
            _ => {}
        }
        check(&first, &second);
    });
}

/// With states 256 apart, every set has the same summary, so only the full test of inclusion tells them apart.
#[test]
fn words_are_shortest_when_summaries_collide() {
    let spread = |machine: &Machine| {
        let count = 256 * machine.moves.len();
        let mut wide = Machine {
            start: 256 * machine.start,
            accepting: vec![true; count],
            moves: vec![Vec::new(); count],
            ..machine.clone()
        };
        for (state, moves) in machine.moves.iter().enumerate() {
            wide.accepting[256 * state] = machine.accepting[state];
            let on_symbols = moves
                .iter()
                .filter(|(symbol, _)| symbol.is_some())
                .map(|(symbol, target)| (symbol.clone(), 256 * target));
            wide.moves[256 * state] =
                on_symbols.chain((1..256).map(|filler| (Some("z".into()), 256 * state + filler))).collect();
        }
        Machine { symbols: ["a", "b", "z"].map(String::from).into(), ..wide }
    };
    cases(150, |random| {
        let first = random.dfa(&["a", "b"], 1, 1.0);
        check(&spread(&first), &spread(&random.nfa(&["a", "b"], 4)));
    });
}

/// These outgrow the first, small search, so bisimilar states are merged.
#[test]
fn words_are_shortest_after_merging() {
    let patterns = [
        "[ab]*a[ab]{9}",
        "[ab]*(aa|ab)[ab]{8}|[ab]*a[ab]{8}b",
        "[ab]*a[ab]{9}|b{12}",
        "[ab]*(a[ab]{9}|b[ab]{9}c)",
    ];
    let machines = patterns.map(|pattern| Machine::of(&compile(pattern, Syntax::Infix)));
    for machine in &machines {
        check(&machines[0].minimal(true), machine);
        check(machine, &machines[3]);
    }
}

#[test]
fn neither_side_is_determinized() {
    let (first, second) =
        (compile("[ab]*a[ab]{60}", Syntax::Infix), compile("(a*b*)*a([ab][ab]){30}", Syntax::Infix));
    assert!(compare(&first, &second, &Limits::default().with_max_states(10_000)).unwrap().is_none());
}

#[test]
fn overlaps_agree_with_the_judge() {
    use automata_core::algorithm::{Overlaps, Relation};

    cases(40, |random| {
        let mut machines: Vec<_> = (0..5).map(|_| random.nfa(&["a", "b"], 5)).collect();
        machines.push(machines[0].minimal(true));
        let nfas: Vec<_> = machines.iter().map(|machine| machine.nfa()).collect();
        let mut overlaps = Overlaps::new(&Vec::from_iter(&nfas), &Limits::default()).unwrap();
        for (first, second) in (0..6).flat_map(|first| (0..6).map(move |second| (first, second))) {
            let (own, other) = (&machines[first], &machines[second]);
            let found = overlaps.between(first, second).unwrap();
            let shortest = find_word(own, other, |own, other| own && other);
            assert_eq!(found.as_ref().map(|(_, word)| word.len()), shortest.map(|word| word.len()));
            let Some((relation, word)) = found else { continue };
            let word: Vec<_> = word.chars().map(String::from).collect();
            assert!(own.accepts(&word) && other.accepts(&word));
            let is_within = |small, large| find_word(small, large, |small, large| small && !large).is_none();
            assert_eq!(matches!(relation, Relation::Equal | Relation::Subset), is_within(own, other));
            assert_eq!(matches!(relation, Relation::Equal | Relation::Superset), is_within(other, own));
        }
    });
}
