//! Patterns for the dialects, and infix text that the `regex` crate and Python's `re` both read.
//!
//! | Module | Job |
//! | --- | --- |
//! | `pieces` | regroups the tree into classes, sequences, choices and counted repeats |
//! | `anchors` | rewrites the ends, for an engine that searches |
//! | `spelling`, `class` | the text of each piece; it is tried under each choice of flags, and the shortest wins |
//! | `nesting` | rewrites a piece that nests too deeply |
//! | `size` | estimates what the engine will compile |
//! | `determinism` | tells whether the engine will take the longest match |
//! | `repeats` | gives the repeats of the text, to be tested for ambiguity |

mod anchors;
mod class;
mod determinism;
mod nesting;
mod pieces;
mod repeats;
mod size;
mod spelling;

use itertools::Itertools;

pub(crate) use class::ClassWriter;
use pieces::{Piece, PieceId, PieceTable, to_pieces};
pub(crate) use repeats::repeats_as_loops;
use spelling::Speller;

use super::shared::engine::Engine;
use super::{Regex, Style, Syntax, Written};
use crate::automaton::{CharSet, Meaning};
use crate::base::error::{Error, Limit, Result};
use crate::base::limits::Limits;
use crate::base::quoting::quoted;
use crate::base::text::only_char;

pub(super) fn print(
    regex: &Regex,
    writers: &[ClassWriter],
    style: Style,
    limits: &Limits,
) -> Result<Written> {
    let (mut table, mut root) = to_pieces(regex);
    let sets = sets_of(&table, regex, style.syntax)?;
    if style.is_search {
        let any_char = sets.iter().position(|chars| *chars == CharSet::all());
        root = anchors::anchored(&mut table, root, any_char.map(|index| index as PieceId), style.is_linear);
    }

    // Infix is the syntax of the `regex` crate, so it nests as that does. It has no engine to be too large for.
    let engine = style.syntax.engine().unwrap_or(Engine::Rust);
    let mut printer = Printer { table, root, sets, writers, engine, limits };
    let mut attempt = printer.attempt(style.captures)?;
    if !style.syntax.is_dialect() {
        return Ok(Written::new(attempt.text, regex.caveat.clone()));
    }
    if style.captures && !attempt.fits_engine {
        let without_captures = printer.attempt(false)?;
        // No other form may fit either, and then the shorter one stays.
        if without_captures.fits_engine || attempt.has_too_many_captures {
            attempt = without_captures;
        }
    }

    let warning = size::warning(engine, &attempt.text, attempt.fits_engine);
    Ok(Written::new(attempt.text, regex.caveat.iter().cloned().chain(warning)))
}

/// Whether it is sure that a backtracking engine takes the longest match of what [`print`] makes of `regex`.
pub(crate) fn takes_longest_match(regex: &Regex, syntax: Syntax) -> bool {
    let (table, root) = to_pieces(regex);
    sets_of(&table, regex, syntax).is_ok_and(|sets| determinism::takes_longest_match(&table, &sets, root))
}

struct Printer<'a> {
    table: PieceTable,
    root: PieceId,
    /// The characters of each piece that is a set. No rewriting adds one.
    sets: Vec<CharSet>,
    writers: &'a [ClassWriter],
    engine: Engine,
    limits: &'a Limits,
}

struct Attempt {
    text: String,
    has_too_many_captures: bool,
    fits_engine: bool,
}

impl Printer<'_> {
    /// The shortest text whose groups capture, or do not.
    fn attempt(&mut self, captures: bool) -> Result<Attempt, Limit> {
        let Printer { ref mut table, root, ref sets, writers, engine, limits } = *self;
        let spellers =
            writers.iter().filter_map(|writer| Speller::new(table, sets, writer, engine, captures));
        let mut speller = spellers
            .min_by_key(|speller| speller.length(root))
            .expect("with no flags, every set can be written");

        let root = nesting::within_limit(table, &mut speller, root, limits)?;
        if root != self.root && speller.length(root) > limits.max_length {
            return Err(Limit::Length(limits.max_length));
        }
        limits.check_memory((speller.length(root) as usize).saturating_mul(size_of::<char>()))?;

        let has_too_many_captures = captures && speller.get(root).group_count > engine.limits().max_captures;
        let fits_engine = !has_too_many_captures && speller.get(root).size <= engine.limits().max_size;
        Ok(Attempt { text: speller.text(root), has_too_many_captures, fits_engine })
    }
}

/// The characters of each piece that is a set.
fn sets_of(table: &PieceTable, regex: &Regex, syntax: Syntax) -> Result<Vec<CharSet>> {
    let sets = table.pieces.iter().map(|piece| match piece {
        Piece::OneOf(labels) => characters(regex, labels, syntax),
        _ => Ok(CharSet::default()),
    });
    sets.try_collect()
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
