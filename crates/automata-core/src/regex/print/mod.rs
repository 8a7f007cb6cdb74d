//! Patterns for the dialects, and infix text that the `regex` crate and Python's `re` both read.
//!
//! `pieces` regroups the tree into pieces. These are spelled under each choice of flags, and the shortest wins.

mod class;
mod pieces;

use itertools::Itertools;

pub(crate) use class::ClassWriter;
use pieces::{Factor, Piece, PieceId, PieceTable, to_pieces};

use super::shared::pattern::MAX_NESTING;
use super::{Regex, Syntax};
use crate::automaton::{CharSet, Meaning};
use crate::base::error::{Error, Limit, Result};
use crate::base::limits::Limits;
use crate::base::quoting::quoted;
use crate::base::text::only_char;

/// The most that a character takes in UTF-8.
const BYTES_PER_CHAR: usize = 4;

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

/// How tightly a text holds together, the loosest first.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
enum Binding {
    Choice,
    Sequence,
    #[default]
    Atom,
}

pub(super) fn print(
    regex: &Regex,
    writers: &[ClassWriter],
    syntax: Syntax,
    limits: &Limits,
) -> Result<String> {
    let (table, root) = to_pieces(regex);
    let sets = table.pieces.iter().map(|piece| match piece {
        Piece::OneOf(labels) => characters(regex, labels, syntax),
        _ => Ok(CharSet::default()),
    });
    let sets: Vec<CharSet> = sets.try_collect()?;

    let choices =
        writers.iter().filter_map(|writer| Some((writer.prefix(), spell_all(&table, &sets, writer)?)));
    let (prefix, spellings) = choices
        .min_by_key(|(prefix, spellings)| spellings[root as usize].length.saturating_add(prefix.len() as u64))
        .expect("with no flags, every set can be written");

    let whole = spell_choice(&[root], &spellings);
    if spellings[root as usize].depth > MAX_NESTING {
        return Err(Limit::Nesting(MAX_NESTING).into());
    }
    limits.check_memory((whole.length as usize).saturating_mul(BYTES_PER_CHAR))?;

    let mut out = String::from(prefix);
    let mut stack = whole.parts.iter().collect_vec();
    while let Some(part) = stack.pop() {
        match part {
            Part::Text(text) => out.push_str(text),
            Part::Piece(piece) => stack.extend(spellings[*piece as usize].parts.iter().rev()),
        }
    }
    // A blank line would be skipped.
    Ok(if out.trim().is_empty() { out.replacen(' ', "[ ]", 1) } else { out })
}

/// The spelling of each piece, or `None` if `writer` cannot write one of the `sets`.
fn spell_all(table: &PieceTable, sets: &[CharSet], writer: &ClassWriter) -> Option<Vec<Spelling>> {
    let mut spellings: Vec<Spelling> = Vec::with_capacity(table.pieces.len());
    for (piece, chars) in table.pieces.iter().zip(sets) {
        let spelling = match piece {
            Piece::OneOf(_) => spell_set(chars, writer)?,
            Piece::Sequence(factors) => spell_sequence(factors, &spellings),
            Piece::Choice(branches) => spell_choice(branches, &spellings),
        };
        spellings.push(spelling);
    }
    Some(spellings)
}

fn characters(regex: &Regex, labels: &[u32], syntax: Syntax) -> Result<CharSet> {
    for &label in labels {
        if let Meaning::Plain(symbol) = regex.alphabet.meaning(label)
            && only_char(symbol).is_none()
        {
            let (syntax, symbol) = (syntax.name(), quoted(symbol));
            return Err(Error::Invalid(format!(
                "{syntax} cannot hold the multi-character symbol {symbol}; postfix, textbook and latex can"
            )));
        }
    }
    Ok(regex.alphabet.chars(labels.iter().copied()))
}

impl Spelling {
    fn push_text(&mut self, text: &str) {
        self.length += text.chars().count() as u64;
        self.parts.push(Part::Text(text.into()));
    }

    /// Adds `piece`, under `levels` of operators, in parentheses if it binds less than `needed`.
    fn push_piece(&mut self, piece: PieceId, needed: Binding, levels: u32, known: &[Spelling]) {
        let inner = &known[piece as usize];
        let is_wrapped = inner.binding < needed;
        if is_wrapped {
            self.push_text("(");
        }
        self.parts.push(Part::Piece(piece));
        if is_wrapped {
            self.push_text(")");
        }
        self.length += inner.length;
        self.depth = self.depth.max(inner.depth + levels + u32::from(is_wrapped));
    }
}

fn spell_choice(branches: &[PieceId], known: &[Spelling]) -> Spelling {
    let mut spelling = Spelling { binding: Binding::Choice, ..Spelling::default() };
    for (index, &branch) in branches.iter().enumerate() {
        if index > 0 {
            spelling.push_text("|");
        }
        match &known[branch as usize].as_branches {
            Some(text) => spelling.push_text(text),
            None => spelling.push_piece(branch, Binding::Choice, 1, known),
        }
    }
    spelling
}

fn quantifier(min: u64, max: Option<u64>) -> String {
    match (min, max) {
        (0, None) => "*".into(),
        (1, None) => "+".into(),
        (0, Some(1)) => "?".into(),
        (min, None) => format!("{{{min},}}"),
        (min, Some(max)) if min == max => format!("{{{min}}}"),
        (min, Some(max)) => format!("{{{min},{max}}}"),
    }
}

/// One way to write a factor: plain copies of its piece, and then perhaps one more under a quantifier.
struct FactorForm {
    copies: u64,
    quantifier: Option<String>,
}

/// The shorter of `xxx?` and `x{2,3}`, where `x` is spelled as `inner`.
fn shortest_form(Factor { min, max, .. }: Factor, inner: &Spelling) -> FactorForm {
    let unrolled = match max {
        Some(max) => {
            FactorForm { copies: min, quantifier: (max > min).then(|| quantifier(0, Some(max - min))) }
        }
        None => FactorForm { copies: min.saturating_sub(1), quantifier: Some(quantifier(min.min(1), None)) },
    };
    let counted = FactorForm { copies: 0, quantifier: Some(quantifier(min, max)) };

    let inner_length = |needed| inner.length + if inner.binding < needed { "()".len() as u64 } else { 0 };
    std::cmp::min_by_key(unrolled, counted, |form| {
        let quantified = form.quantifier.as_ref().map(|text| inner_length(Binding::Atom) + text.len() as u64);
        form.copies * inner_length(Binding::Sequence) + quantified.unwrap_or(0)
    })
}

fn spell_sequence(factors: &[Factor], known: &[Spelling]) -> Spelling {
    if factors.is_empty() {
        let mut spelling = Spelling { depth: 1, ..Spelling::default() };
        spelling.push_text("()");
        return spelling;
    }
    let mut spelling = Spelling { binding: Binding::Sequence, ..Spelling::default() };
    for &factor in factors {
        let FactorForm { copies, quantifier } = shortest_form(factor, &known[factor.piece as usize]);
        let levels = u32::from(factors.len() > 1 || copies > 0);
        for _ in 0..copies {
            spelling.push_piece(factor.piece, Binding::Sequence, levels, known);
        }
        if let Some(quantifier) = quantifier {
            spelling.push_piece(factor.piece, Binding::Atom, levels + 1, known);
            spelling.push_text(&quantifier);
        }
    }
    spelling
}

fn spell_set(chars: &CharSet, writer: &ClassWriter) -> Option<Spelling> {
    // To `regex-syntax`, the brackets are a level and the list inside them is another.
    let depth = if chars.only().is_some() { 0 } else { 2 };
    let mut spelling = Spelling { depth, ..Spelling::default() };
    spelling.push_text(&writer.text(chars)?);
    if let Some([first, second]) = chars.chars().collect_array().filter(|_| writer.prefix().is_empty()) {
        let branches = format!("{}|{}", writer.literal(first), writer.literal(second));
        spelling.as_branches = Some(branches).filter(|text| (text.chars().count() as u64) < spelling.length);
    }
    Some(spelling)
}
