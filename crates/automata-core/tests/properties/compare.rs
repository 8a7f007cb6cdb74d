//! Equality and inclusion.

use automata_core::Limits;
use automata_core::algorithm::{
    Completion, Overlaps, Relation, Side, compare, compare_subset, minimal_dfa, union,
};
use automata_core::regex::Syntax;
use itertools::{Itertools, iproduct};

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

/// The words of 11 symbols lead the second NFA to 2,048 subsets, none within another. That is more than an
/// antichain keeps, and only the last of them shows the difference.
#[test]
fn a_full_antichain_loses_no_word() {
    let first = compile("[ab]{11}c", Syntax::Infix);
    // Each branch may end in a letter of its own, so that no two are bisimilar.
    let branch = |(before, letter): (usize, char)| {
        let (after, capital) = (10 - before, letter.to_ascii_uppercase());
        format!("[ab]{{{before}}}(a[ab]{{{after}}}[c{letter}]|b[ab]{{{after}}}{capital})")
    };
    let second = compile(&(0..11).zip('d'..).map(branch).join("|"), Syntax::Infix);
    let found = compare_subset(&first, &second, &Limits::default()).unwrap().unwrap();
    assert_eq!(found.alphabet.spell_word(&found.word), "bbbbbbbbbbbc");
}

#[test]
fn neither_side_is_determinized() {
    let (first, second) =
        (compile("[ab]*a[ab]{60}", Syntax::Infix), compile("(a*b*)*a([ab][ab]){30}", Syntax::Infix));
    assert!(compare(&first, &second, &Limits::default().with_max_states(10_000)).unwrap().is_none());
}

/// Checks each two of `machines`, and returns the relations that were found.
fn check_overlaps(machines: &[Machine], limits: &Limits) -> Vec<Option<Relation>> {
    let nfas = machines.iter().map(Machine::nfa).collect_vec();
    let mut overlaps = Overlaps::new(&nfas.iter().collect_vec(), limits).unwrap();
    let is_subset = |small, large| find_word(small, large, |small, large| small && !large).is_none();

    for (index, nfa) in nfas.iter().enumerate() {
        let nothing = compile("∅", Syntax::Postfix);
        let earlier = union(&nfas[..index].iter().chain([&nothing]).collect_vec(), limits).unwrap();
        let is_shadowed =
            find_word(&Machine::of(nfa), &Machine::of(&earlier), |own, earlier| own && !earlier).is_none();
        assert_eq!(overlaps.is_shadowed(index).unwrap(), is_shadowed);
    }

    let mut relations = Vec::new();
    for ((first_index, first), (second_index, second)) in
        iproduct!(machines.iter().enumerate(), machines.iter().enumerate())
    {
        let (relation, word) = overlaps.between(first_index, second_index).unwrap().unzip();
        let shortest = find_word(first, second, |first, second| first && second);
        let wanted = shortest.as_ref().map(|_| match (is_subset(first, second), is_subset(second, first)) {
            (true, true) => Relation::Equal,
            (true, false) => Relation::Subset,
            (false, true) => Relation::Superset,
            (false, false) => Relation::Overlap,
        });
        assert_eq!(relation, wanted);
        relations.push(relation);

        if let Some((word, shortest)) = word.zip(shortest) {
            let word = word.chars().map(String::from).collect_vec();
            assert_eq!(word.len(), shortest.len());
            assert!(first.accepts(&word) && second.accepts(&word));
        }
    }
    relations
}

fn assert_every_relation_occurs(relations: &[Option<Relation>]) {
    use Relation::*;
    for wanted in [None, Some(Equal), Some(Subset), Some(Superset), Some(Overlap)] {
        assert!(relations.contains(&wanted), "no case of {wanted:?}");
    }
}

#[test]
fn overlaps_agree_with_the_judge() {
    let mut relations = Vec::new();
    cases(40, |random| {
        let mut machines = (0..5).map(|_| random.nfa(&["a", "b"], 5)).collect_vec();
        machines.push(machines[0].minimal(true));
        relations.extend(check_overlaps(&machines, &Limits::default()));
    });
    assert_every_relation_occurs(&relations);
}

/// The DFAs of the large automata do not fit in the limit, so those have to be compared as NFAs.
#[test]
fn overlaps_agree_with_the_judge_where_no_dfa_fits() {
    let limits = Limits::default().with_max_states(500);
    let explosive = compile("c[ab]*a[ab]{8}", Syntax::Infix);
    let mut relations_of_large = Vec::new();
    cases(8, |random| {
        let small = [(); 2].map(|()| random.nfa(&["a", "b"], 4));
        let large = small.each_ref().map(|small| union(&[&small.nfa(), &explosive], &limits).unwrap());
        for nfa in &large {
            assert!(minimal_dfa(nfa, Completion::Partial, &limits).is_err());
        }

        let machines = large.iter().map(Machine::of).chain(small).collect_vec();
        let relations = check_overlaps(&machines, &limits);
        relations_of_large.extend_from_slice(&relations[..large.len() * machines.len()]);
    });
    assert_every_relation_occurs(&relations_of_large);
}
