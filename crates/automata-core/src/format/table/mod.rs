//! A transition table, with a row for each state and a column for each symbol.
//!
//! Our own tables, on the left, are read by [`own`]. Those that people type, on the right, take three steps:
//! [`grid`] cuts the text into cells, [`layout`] finds the heading and the rows among them, and [`typed`] makes
//! the automaton, by the conventions in [`names`] and [`columns`]. [`handout`] has our tables in Markdown and LaTeX.
//!
//! ```text
//!       a     b  ε          | state | a      | b |
//! S  p  p, q  p             | -> p  | {p, q} | p |
//! F  q           p          | * q   | -      | - |
//! ```

mod columns;
mod evidence;
mod faults;
mod grid;
mod handout;
mod layout;
mod names;
mod own;
mod typed;
mod write;

pub(crate) use evidence::detect as could_be;

use super::shared::document::{Contents, Document};
use super::{Format, Reading};
use crate::base::diagnostic::Passage;
use crate::base::error::Result;
use crate::base::text::is_blank;

pub(crate) const FORMAT: Format =
    Format { reading: Reading::Whole(read), ..Format::written("table", write::write) };

pub(super) const MARKDOWN: Format =
    Format { reading: Reading::Whole(read), ..Format::written("markdown", handout::write_markdown) };

pub(super) const LATEX: Format =
    Format { reading: Reading::Whole(read), ..Format::written("latex", handout::write_latex) };

/// Whether `text` is one of the tables that we write.
pub(crate) fn is_own(text: &str) -> bool {
    own::detect(text) || handout::detect(text)
}

fn read(document: &mut Document) -> Result<Contents> {
    let source = document.source;
    if own::detect(source.text) {
        return own::read(document).map(Contents::from);
    }

    // A handout defines its sets just before its table, which may come after a title.
    for (line, number) in source.text.lines().zip(source.line..) {
        let text = line.trim_start_matches(|c| is_blank(c) || c == '%');
        if text.starts_with("//!") {
            document.sets.add(Passage { text, line: number })?;
        }
    }
    let read = if handout::detect(source.text) { handout::read } else { typed::read };
    read(document).map(Contents::from)
}
