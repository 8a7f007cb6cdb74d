//! The benchmark's inputs. Each starts from the same seed, so it is the same in every run.

use std::fmt::Write;

use itertools::Itertools;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

pub(crate) fn generator() -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(2026)
}

/// An automaton in the text format, starting in state 0.
fn automaton(
    states: usize,
    symbols: &str,
    accepting: impl Iterator<Item = usize>,
    edges: impl Iterator<Item = (usize, char, usize)>,
) -> String {
    let mut text = format!("q{}\n{}\nq0\n", (0..states).format(" q"), symbols.chars().format(" "));
    _ = writeln!(text, "{}", accepting.format_with(" ", |state, put| put(&format_args!("q{state}"))));
    for (source, symbol, target) in edges {
        _ = writeln!(text, "q{source} {symbol} q{target}");
    }
    text
}

/// `count` random strings of `letters`, which are ASCII, one per line.
pub(crate) fn random_lines(count: usize, lengths: std::ops::RangeInclusive<usize>, letters: &str) -> String {
    let mut rng = generator();
    let mut text = String::new();
    for _ in 0..count {
        let length = rng.random_range(lengths.clone());
        for _ in 0..length {
            let index = rng.random_range(0..letters.len());
            text.push(char::from(letters.as_bytes()[index]));
        }
        text.push('\n');
    }
    text
}

/// The union of `lines` in postfix.
pub(crate) fn postfix_union(lines: &str) -> String {
    let mut text = String::new();
    for (line_index, line) in lines.lines().enumerate() {
        for (index, symbol) in line.chars().enumerate() {
            text.push(symbol);
            if index > 0 {
                text.push('&');
            }
        }
        if line_index > 0 {
            text.push('|');
        }
    }
    text
}

/// `count` postfix expressions of equal size, one per line.
pub(crate) fn small_expressions(count: usize) -> String {
    const SYMBOLS: usize = 8;

    let mut rng = generator();
    let mut text = String::new();
    for _ in 0..count {
        let mut symbols = 0;
        // The depth of the stack that would evaluate the expression so far.
        let mut operands = 0;
        while symbols < SYMBOLS || operands > 1 {
            if symbols < SYMBOLS && (operands < 2 || rng.random_bool(0.5)) {
                text.push(['a', 'b', 'c'][rng.random_range(0..3)]);
                symbols += 1;
                operands += 1;
            } else {
                text.push(if rng.random_bool(0.6) { '&' } else { '|' });
                operands -= 1;
            }
            if rng.random_bool(0.15) {
                text.push('*');
            }
        }
        text.push('\n');
    }
    text
}

/// A DFA over `a` and `b` that walks a random DFA and keeps a useless bit, so half its states merge.
pub(crate) fn redundant_dfa(states: usize) -> String {
    let mut rng = generator();
    let half = states / 2;

    // The two copies of state s are `names[2 * s]` and `names[2 * s + 1]`.
    let mut names = (0..states).collect_vec();
    names[1..].shuffle(&mut rng);

    let mut edges = Vec::new();
    for state in 0..half {
        for (symbol, target) in [('a', (state + 1) % half), ('b', rng.random_range(0..half))] {
            let flip = rng.random_range(0..2);
            for bit in 0..2 {
                edges.push((names[2 * state + bit], symbol, names[2 * target + (bit ^ flip)]));
            }
        }
    }

    let accepting = names.chunks(2).filter(|_| rng.random_bool(0.5)).flatten().copied().sorted();
    automaton(states, "ab", accepting, edges.into_iter().sorted())
}

/// A cycle on one symbol whose accept states spell a Sturmian word. A round of Moore's algorithm splits
/// one block of it, and Hopcroft's needs all of its n log n steps.
pub(crate) fn sturmian_cycle(states: usize, accepting: usize) -> String {
    let accepts = |&state: &usize| state * accepting % states < accepting;
    automaton(
        states,
        "a",
        (0..states).filter(accepts),
        (0..states).map(|state| (state, 'a', (state + 1) % states)),
    )
}

/// An NFA with random edges, in the model of Tabakov and Vardi.
pub(crate) fn random_nfa(states: usize, edges_per_symbol: usize) -> String {
    let mut rng = generator();
    let mut edges = vec![(0, 'a', 1), (0, 'b', 2)];
    for symbol in ['a', 'b'] {
        edges.extend(
            (0..edges_per_symbol).map(|_| (rng.random_range(0..states), symbol, rng.random_range(0..states))),
        );
    }
    automaton(states, "ab", (1..states).step_by(9), edges.into_iter().sorted().dedup())
}

/// A server's log of about `size` bytes, in which one line in a hundred is an error and most are not ASCII.
pub(crate) fn log(size: usize) -> String {
    let words = "user session request cache disk naïve größe 東京 timeout retry open closed /api/v1/items"
        .split(' ')
        .collect_vec();
    let mut rng = generator();
    let mut text = String::new();
    while text.len() < size {
        let level = match rng.random_range(0..100) {
            0 => "ERROR",
            1..5 => "WARN",
            _ => "INFO",
        };
        let [day, hour, minute, worker, number] =
            [28, 23, 59, 16, 99_999].map(|most| rng.random_range(1..=most));
        let message = (0..rng.random_range(4..12)).map(|_| words[rng.random_range(0..words.len())]).join(" ");
        _ = writeln!(
            text,
            "2026-01-{day:02} {hour:02}:{minute:02} {level} [worker-{worker}] {message} {number}"
        );
    }
    text
}
