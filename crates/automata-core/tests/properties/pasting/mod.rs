//! Patterns that are written to be pasted, and what their tests share.

mod classes;
mod limits;
mod longest;
mod search;

use automata_core::algorithm::{Completion, Effort, compare, eliminate_in_style, minimal_dfa};
use automata_core::regex::{Regex, Style, Syntax, Written};
use automata_core::{Limits, Nfa};

use crate::judge::all_words;
use crate::random::Random;

fn written(nfa: &Nfa, style: impl Into<Style>) -> Written {
    let (style, limits) = (style.into(), Limits::default());
    eliminate_in_style(nfa, style, Effort::new(1).unwrap(), &limits).unwrap().write(style, &limits).unwrap()
}

/// `pattern` printed as it stands, with no automaton between.
fn rewritten(pattern: &str, source: Syntax, style: impl Into<Style>) -> Written {
    let limits = Limits::default();
    Regex::parse(pattern, source, None, &limits).unwrap().write(style.into(), &limits).unwrap()
}

fn minimal(nfa: &Nfa) -> Nfa {
    minimal_dfa(nfa, Completion::Partial, &Limits::default()).unwrap().into()
}

fn are_equal(first: &Nfa, second: &Nfa) -> bool {
    compare(first, second, &Limits::default()).unwrap().is_none()
}

fn texts(symbols: &[&str], longest: usize) -> Vec<String> {
    all_words(symbols, longest).iter().map(|word| word.concat()).collect()
}

/// A JavaScript pattern made of `atoms` and `quantifiers`.
fn pattern(random: &mut Random, depth: usize, atoms: &[&str], quantifiers: &[&str]) -> String {
    let inner = |random: &mut Random| pattern(random, depth - 1, atoms, quantifiers);
    match if depth == 0 { 0 } else { random.below(6) } {
        0 => random.pick(atoms).into(),
        1 | 2 => inner(random) + &inner(random),
        3 | 4 => format!("(?:{}|{})", inner(random), inner(random)),
        _ => format!("(?:{}){}", inner(random), random.pick(quantifiers)),
    }
}
