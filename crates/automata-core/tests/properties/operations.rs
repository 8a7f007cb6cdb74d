//! Each operation against its definition, on all short words.

use automata_core::algorithm::{
    complement, concat, intersect, minus, remove_epsilon, reverse, star, trim, union, xor,
};
use automata_core::regex::parse_alphabet;
use automata_core::{Limits, Nfa};

use crate::judge::{Machine, all_words, text_of};
use crate::random::cases;

#[track_caller]
fn check(result: &Nfa, means: impl Fn(&[String]) -> bool) {
    let machine = Machine::of(result);
    for word in all_words(&["a", "b", "c"], 4) {
        assert_eq!(machine.accepts(&word), means(&word), "{word:?}\n{}", text_of(result));
    }
    let as_epsilon = |moves: &Vec<(_, usize)>| moves.iter().map(|&(_, target)| (None, target)).collect();
    let reachable = Machine { moves: machine.moves.iter().map(as_epsilon).collect(), ..machine.clone() }
        .closure(vec![machine.start]);
    assert_eq!(reachable.len(), machine.moves.len(), "a state is unreachable");
    assert_eq!(Machine::of(&text_of(result).parse().unwrap()), machine, "names clash");
}

fn is_repeat(machine: &Machine, word: &[String]) -> bool {
    word.is_empty()
        || (1..=word.len()).any(|cut| machine.accepts(&word[..cut]) && is_repeat(machine, &word[cut..]))
}

#[test]
fn operations_on_two() {
    cases(150, |random| {
        let (a, b, limits) = (random.nfa(&["a", "b"], 5), random.nfa(&["b", "c"], 5), &Limits::default());
        let (first, second) = (&a.nfa(), &b.nfa());
        check(&union(&[first, second], limits).unwrap(), |word| a.accepts(word) || b.accepts(word));
        check(&intersect(first, second, limits).unwrap(), |word| a.accepts(word) && b.accepts(word));
        check(&minus(first, second, limits).unwrap(), |word| a.accepts(word) && !b.accepts(word));
        check(&xor(first, second, limits).unwrap(), |word| a.accepts(word) != b.accepts(word));
        let joined = concat(&[first, second], limits).unwrap();
        check(&joined, |word| (0..=word.len()).any(|cut| a.accepts(&word[..cut]) && b.accepts(&word[cut..])));
        assert_eq!(joined.alphabet().len(), 3);
    });
}

#[test]
fn operations_on_one() {
    cases(200, |random| {
        let (machine, limits) = (random.nfa(&["a", "b"], 6), &Limits::default());
        let nfa = &machine.nfa_named(|state| format!("q{}", state + 1));
        check(&complement(nfa, &parse_alphabet("c").unwrap(), limits).unwrap(), |word| {
            !machine.accepts(word)
        });
        check(&star(nfa, limits).unwrap(), |word| is_repeat(&machine, word));
        check(&reverse(nfa, limits).unwrap(), |word| {
            machine.accepts(&word.iter().rev().cloned().collect::<Vec<_>>())
        });
        let (trimmed, plain) = (trim(nfa), remove_epsilon(nfa, limits).unwrap());
        check(&trimmed, |word| machine.accepts(word));
        check(&plain, |word| machine.accepts(word));
        assert!(plain.transitions().all(|step| step.symbol.is_some()));
        let trimmed = Machine::of(&trimmed);
        let is_live = |start| Machine { start, ..trimmed.clone() }.minimal(true).accepting.contains(&true);
        assert!((0..trimmed.moves.len()).all(is_live) || trimmed.moves == [[]]);
    });
}
