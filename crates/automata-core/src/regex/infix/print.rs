//! Infix text that the `regex` crate and Python's `re` both read.

use itertools::Itertools;

use super::MAX_NESTING;
use super::class::{class_text, literal};
use super::layout::{Piece, PieceId, Run, lay_out};
use crate::automaton::{CharSet, Letter};
use crate::error::{Error, Limit, Result};
use crate::machinery::escape::{only_char, quoted};
use crate::regex::Regex;

/// How a piece is written: text, and other pieces in place.
#[derive(Default)]
struct Spelling {
    parts: Vec<Part>,
    length: u64,
    /// No less than the depth that `regex-syntax` counts.
    depth: u32,
    binding: Binding,
    /// A set of two symbols as `a|b`, which is shorter where it needs no parentheses.
    as_branches: Option<String>,
}

enum Part {
    Text(String),
    Piece(PieceId),
}

#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    #[default]
    Atom,
}

pub(crate) fn print(regex: &Regex) -> Result<String> {
    let (layout, root) = lay_out(regex);
    let mut spellings: Vec<Spelling> = Vec::with_capacity(layout.pieces.len());
    for piece in &layout.pieces {
        let spelling = match piece {
            Piece::Set(labels) => spell_set(&characters(regex, labels)?),
            Piece::Sequence(runs) => spell_sequence(runs, &spellings),
            Piece::Choice(branches) => spell_choice(branches, &spellings),
        };
        spellings.push(spelling);
    }
    let whole = spell_choice(&[root], &spellings);
    if spellings[root as usize].depth > MAX_NESTING {
        return Err(Limit::Nesting(MAX_NESTING).into());
    }
    let (mut out, mut stack) = (String::new(), whole.parts.iter().collect_vec());
    while let Some(part) = stack.pop() {
        match part {
            Part::Text(text) => out.push_str(text),
            Part::Piece(piece) => stack.extend(spellings[*piece as usize].parts.iter().rev()),
        }
    }
    Ok(out)
}

fn characters(regex: &Regex, labels: &[u32]) -> Result<CharSet> {
    for &label in labels {
        if let Letter::Plain(symbol) = regex.alphabet.letter(label)
            && only_char(symbol).is_none()
        {
            let symbol = quoted(symbol);
            return Err(Error::Invalid(format!(
                "infix cannot hold the longer symbol {symbol}; postfix and textbook can"
            )));
        }
    }
    Ok(regex.alphabet.chars(labels.iter().copied()))
}

impl Spelling {
    fn text(&mut self, text: &str) {
        self.length += text.chars().count() as u64;
        self.parts.push(Part::Text(text.into()));
    }

    /// Adds `piece`, under `levels` of operators, in parentheses if it binds less than `needed`.
    fn piece(&mut self, piece: PieceId, needed: Binding, levels: u32, known: &[Spelling]) {
        let inner = &known[piece as usize];
        let is_wrapped = inner.binding < needed;
        is_wrapped.then(|| self.text("("));
        self.parts.push(Part::Piece(piece));
        is_wrapped.then(|| self.text(")"));
        self.length += inner.length;
        self.depth = self.depth.max(inner.depth + levels + u32::from(is_wrapped));
    }
}

fn spell_choice(branches: &[PieceId], known: &[Spelling]) -> Spelling {
    let mut spelling = Spelling { binding: Binding::Choice, ..Spelling::default() };
    for (index, &branch) in branches.iter().enumerate() {
        (index > 0).then(|| spelling.text("|"));
        match &known[branch as usize].as_branches {
            Some(text) => spelling.text(text),
            None => spelling.piece(branch, Binding::Choice, 1, known),
        }
    }
    spelling
}

fn suffix(min: u64, max: Option<u64>) -> String {
    match (min, max) {
        (0, None) => "*".into(),
        (1, None) => "+".into(),
        (0, Some(1)) => "?".into(),
        (min, None) => format!("{{{min},}}"),
        (min, Some(max)) if min == max => format!("{{{min}}}"),
        (min, Some(max)) => format!("{{{min},{max}}}"),
    }
}

fn spell_sequence(runs: &[Run], known: &[Spelling]) -> Spelling {
    if runs.is_empty() {
        let mut spelling = Spelling { depth: 1, ..Spelling::default() };
        spelling.text("()");
        return spelling;
    }
    let mut spelling = Spelling { binding: Binding::Sequence, ..Spelling::default() };
    for &Run { piece, min, max } in runs {
        let inner = &known[piece as usize];
        let length = |needed| inner.length + if inner.binding < needed { 2 } else { 0 };
        let cost = |(copies, suffix): &(u64, Option<String>)| {
            copies * length(Binding::Sequence)
                + suffix.as_ref().map_or(0, |suffix| length(Binding::Atom) + suffix.len() as u64)
        };
        let unrolled = match max {
            Some(max) => (min, (max > min).then(|| suffix(0, Some(max - min)))),
            None => (min.saturating_sub(1), Some(suffix(min.min(1), None))),
        };
        let (copies, suffix) = std::cmp::min_by_key(unrolled, (0, Some(suffix(min, max))), cost);
        let level = u32::from(runs.len() > 1 || copies > 0);
        (0..copies).for_each(|_| spelling.piece(piece, Binding::Sequence, level, known));
        if let Some(suffix) = suffix {
            spelling.piece(piece, Binding::Atom, level + 1, known);
            spelling.text(&suffix);
        }
    }
    spelling
}

fn spell_set(chars: &CharSet) -> Spelling {
    let mut spelling = Spelling { depth: if chars.only().is_some() { 0 } else { 2 }, ..Spelling::default() };
    spelling.text(&class_text(chars));
    if let Some([first, second]) = chars.chars().collect_array() {
        let branches = format!("{}|{}", literal(first), literal(second));
        spelling.as_branches = Some(branches).filter(|text| (text.chars().count() as u64) < spelling.length);
    }
    spelling
}
