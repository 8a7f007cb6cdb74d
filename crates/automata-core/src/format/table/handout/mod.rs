//! The tables that we write for handouts, in Markdown and in LaTeX. Both have the same cells:
//!
//! ```text
//!        δ   a        'λ'   ε
//! →      p   {p, q}   ∅     {q}
//!   *    q   ∅        {q}   ∅
//! ```
//!
//! They follow the conventions of typed tables, but those cannot hold every name. So a comment marks a table in which each
//! cell means only what it says, and such a table is read here.

mod cells;
mod latex;
mod markdown;
mod read;

pub(super) use latex::write as write_latex;
pub(super) use markdown::write as write_markdown;

use crate::automaton::NfaBuilder;
use crate::base::error::Result;
use crate::base::text::{content_lines, is_blank};
use crate::format::shared::document::Document;

fn has_line(text: &str, wanted: &str) -> bool {
    content_lines(text).any(|line| line.split(is_blank).eq(wanted.split(' ')))
}

/// Whether `text` has the comment of either format.
pub(super) fn detect(text: &str) -> bool {
    has_line(text, latex::COMMENT) || has_line(text, markdown::COMMENT)
}

pub(super) fn read(document: &mut Document) -> Result<NfaBuilder> {
    let source = document.source;
    let is_latex = has_line(source.text, latex::COMMENT);
    read::charge_cells(document, if is_latex { '&' } else { '|' })?;
    let parts = if is_latex { latex::parts(source)? } else { vec![markdown::rows(source)?] };
    read::automaton(&parts, document)
}
