//! Random automata, written in random styles, with the owner of each format as the judge of its syntax.

mod csv;
mod dot;
mod json;
mod mermaid;

use itertools::Itertools;

use crate::formats::read_with;
use crate::judge::{Machine, find_word};
use crate::random::Random;

/// A random machine with an accept state, since a file with none draws a warning.
fn machine(random: &mut Random, symbols: &[&str]) -> Machine {
    let mut machine = random.nfa(symbols, 5);
    let state = random.below(machine.accepting.len());
    machine.accepting[state] = true;
    machine
}

/// The arrows that would be drawn, each with its source, its labels and its target. Some have several labels.
fn arrows<'m>(random: &mut Random, machine: &'m Machine) -> Vec<(usize, Vec<&'m str>, usize)> {
    let mut arrows: Vec<(usize, Vec<&str>, usize)> = Vec::new();
    for (source, moves) in machine.moves.iter().enumerate() {
        for (symbol, target) in moves.iter().sorted_by_key(|(_, target)| target) {
            let label = symbol.as_deref().unwrap_or_else(|| random.pick(&["ε", "λ", "eps"]));
            match arrows.last_mut() {
                Some(last) if (last.0, last.2) == (source, *target) && random.chance(0.7) => {
                    last.1.push(label)
                }
                _ => arrows.push((source, vec![label], *target)),
            }
        }
    }
    arrows
}

fn shuffle<T>(random: &mut Random, items: &mut [T]) {
    for last in 1..items.len() {
        items.swap(last, random.below(last + 1));
    }
}

/// Asserts that `text` is detected, draws no warning, and has the language of `machine`.
#[track_caller]
fn assert_reads_in_silence(text: &str, machine: &Machine) {
    let (nfa, warnings) = read_with(text.as_bytes(), |_| {});
    let nfa = nfa.unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(warnings, "", "\n{text}");
    assert_eq!(find_word(&Machine::of(&nfa), machine, |own, other| own != other), None, "\n{text}");
}
