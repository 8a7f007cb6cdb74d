//! Each operation against its definition, on all short words.

use std::collections::BTreeSet;

use automata_core::algorithm::{
    complement, concat, edits, edits_with_transpositions, factors, intersect, left_quotient, minus, prefixes,
    remove_epsilon, rename, reverse, right_quotient, shuffle, star, suffixes, trim, union, xor,
};
use automata_core::regex::{Syntax, parse_alphabet};
use automata_core::{Limits, Nfa};

use crate::judge::{Machine, States, all_words, compile, text_of};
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

/// Whether some word leads `machine` from `starts` to `ends`, and `other` to acceptance.
fn is_joined(machine: &Machine, starts: &States, ends: impl Fn(usize) -> bool, other: &Machine) -> bool {
    let mut seen = vec![(starts.clone(), other.closure(vec![other.start]))];
    for index in 0.. {
        let Some((own, others)) = seen.get(index).cloned() else { break };
        for next in ["a", "b", "c"].map(|symbol| (machine.step(&own, symbol), other.step(&others, symbol))) {
            if !seen.contains(&next) {
                seen.push(next);
            }
        }
    }
    seen.iter().any(|(own, others)| own.iter().any(|&state| ends(state)) && other.is_final(others))
}

fn after(machine: &Machine, state: usize, word: &[String]) -> States {
    word.iter().fold(machine.closure(vec![state]), |states, symbol| machine.step(&states, symbol))
}

#[test]
fn affixes_and_quotients() {
    cases(60, |random| {
        let (a, b, limits) =
            (random.nfa(&["a", "b"], 4), random.nfa(&["b", "c", "a"], 3), &Limits::default());
        let all = Machine::of(&compile("[abc]*", Syntax::Infix));
        let only_empty = Machine::of(&compile("a{0}", Syntax::Infix));
        let stands_between = |before: &Machine, word: &[String], behind: &Machine| {
            (0..a.moves.len()).any(|state| {
                is_joined(&a, &after(&a, a.start, &[]), |end| end == state, before)
                    && is_joined(&a, &after(&a, state, word), |end| a.accepting[end], behind)
            })
        };
        let (first, second) = (&a.nfa(), &b.nfa());
        check(&prefixes(first, limits).unwrap(), |word| stands_between(&only_empty, word, &all));
        check(&suffixes(first, limits).unwrap(), |word| stands_between(&all, word, &only_empty));
        check(&factors(first, limits).unwrap(), |word| stands_between(&all, word, &all));
        check(&left_quotient(first, second, limits).unwrap(), |word| stands_between(&b, word, &only_empty));
        check(&right_quotient(first, second, limits).unwrap(), |word| stands_between(&only_empty, word, &b));
    });
}

#[test]
fn shuffles() {
    cases(60, |random| {
        let (a, b) = (random.nfa(&["a", "b"], 4), random.nfa(&["b", "c"], 4));
        check(&shuffle(&a.nfa(), &b.nfa(), &Limits::default()).unwrap(), |word| {
            (0..1 << word.len()).any(|mask: usize| {
                let part = |bit| {
                    (0..word.len())
                        .filter(|at| mask >> at & 1 == bit)
                        .map(|at| word[at].clone())
                        .collect::<Vec<_>>()
                };
                a.accepts(&part(0)) && b.accepts(&part(1))
            })
        });
    });
}

fn is_near(machine: &Machine, word: &[String], distance: usize) -> bool {
    let edited = |at: usize, removed: usize, added: &str| {
        let mut word = word.to_vec();
        word.splice(at..word.len().min(at + removed), added.chars().map(String::from));
        is_near(machine, &word, distance - 1)
    };
    let changes = [(1, ""), (0, "a"), (0, "b"), (1, "a"), (1, "b")];
    machine.accepts(word)
        || (distance > 0
            && (0..=word.len()).any(|at| changes.iter().any(|&(removed, added)| edited(at, removed, added))))
}

#[test]
fn edit_distances() {
    cases(30, |random| {
        let (machine, distance) = (random.nfa(&["a", "b"], 5), random.below(3));
        let near =
            edits(&machine.nfa(), distance, &parse_alphabet("c").unwrap(), &Limits::default()).unwrap();
        check(&near, |word| is_near(&machine, word, distance));
    });
}

/// `words`, and all that one edit or one swap of neighbors makes of them.
fn after_one_edit(words: BTreeSet<Vec<String>>) -> BTreeSet<Vec<String>> {
    let mut edited = words.clone();
    for word in words {
        for at in 0..=word.len() {
            let (before, after) = word.split_at(at);
            let rest = after.get(1..).unwrap_or_default();
            edited.insert([before, rest].concat());
            for symbol in ["a", "b", "c"].map(|symbol| [symbol.to_owned()]) {
                edited.extend([after, rest].map(|after| [before, &symbol, after].concat()));
            }
            if let [first, second, rest @ ..] = after {
                edited.insert([before, &[second.clone(), first.clone()], rest].concat());
            }
        }
    }
    edited
}

#[test]
fn edits_with_swaps_may_follow_each_other_freely() {
    let near = |nfa: &Nfa, distance| {
        edits_with_transpositions(nfa, distance, &parse_alphabet("abc").unwrap(), &Limits::default()).unwrap()
    };
    let check_near = |machine: &Machine, distance| {
        check(&near(&machine.nfa(), distance), |word| {
            let reached =
                (0..distance).fold(BTreeSet::from([word.to_vec()]), |words, _| after_one_edit(words));
            reached.iter().any(|word| machine.accepts(word))
        })
    };
    cases(20, |random| check_near(&random.nfa(&["a", "b"], 5), random.below(3)));
    for word in ["ca", "abc", "abcab", "acbbca"] {
        (1..=2).for_each(|distance| check_near(&Machine::of(&compile(word, Syntax::Textbook)), distance));
    }
}

#[test]
fn renamings() {
    cases(100, |random| {
        let machine = random.nfa(&["a", "b", "c"], 5);
        let pairs = ["a", "b"].map(|from| (from, random.pick(&["a", "b", "c", ""])));
        let mut renamed = machine.clone();
        for (symbol, _) in renamed.moves.iter_mut().flatten() {
            if let Some((_, to)) = pairs.iter().find(|(from, _)| symbol.as_deref() == Some(from)) {
                *symbol = (!to.is_empty()).then(|| (*to).into());
            }
        }
        check(&rename(&machine.nfa(), &pairs, &Limits::default()).unwrap(), |word| renamed.accepts(word));
    });
}
