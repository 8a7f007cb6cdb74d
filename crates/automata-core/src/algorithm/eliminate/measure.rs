//! What "short" means: the measure by which finished results are compared.

use super::term::{Term, Terms};
use crate::base::limits::Limits;
use crate::regex::{ClassWriter, Style};

/// A longer term is not printed just to be measured.
const MAX_PRINTED_LENGTH: u64 = 100_000;

#[derive(Clone, Copy)]
pub(super) enum Measure {
    /// The symbols in the expression, so that `[a-z]` costs 26.
    Symbols,
    /// The characters of its text in a syntax that has character classes, so that `[a-z]` costs 5. Counted
    /// repeats such as `a{9}` pay too.
    Text(Style),
}

impl Measure {
    pub(super) fn is_text(self) -> bool {
        matches!(self, Measure::Text(_))
    }

    pub(super) fn is_search(self) -> bool {
        matches!(self, Measure::Text(style) if style.is_search)
    }

    /// The writers whose shortest text is the cost of a character class; none if symbols are counted.
    pub(super) fn class_writers(self) -> Vec<ClassWriter> {
        match self {
            Measure::Symbols => Vec::new(),
            Measure::Text(style) => ClassWriter::all(style),
        }
    }

    /// `writers` are the [`class_writers`](Self::class_writers) of this measure.
    pub(super) fn length(self, terms: &Terms, term: Term, writers: &[ClassWriter], limits: &Limits) -> u64 {
        let length = terms.length(term);
        let Measure::Text(style) = self else { return length };

        if length <= MAX_PRINTED_LENGTH
            && let Ok(written) = terms.to_regex(term).write_with(writers, style, limits)
        {
            return written.text.chars().count() as u64;
        }
        // The penalty favors the terms that could be printed.
        length.saturating_add(MAX_PRINTED_LENGTH)
    }
}
