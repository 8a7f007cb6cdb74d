//! A transition table, with a row for each state and a column for each symbol.
//!
//! Our own tables, on the left, are read by [`own`]. Those that people type, on the right, take three steps:
//! [`grid`] cuts the text into cells, [`layout`] finds the heading and the rows among them, and [`typed`] makes
//! the automaton, by the conventions in [`names`] and [`columns`].
//!
//! ```text
//!       a     b  ε          | state | a      | b |
//! S  p  p, q  p             | -> p  | {p, q} | p |
//! F  q           p          | * q   | -      | - |
//! ```

mod columns;
mod evidence;
mod grid;
mod layout;
mod names;
mod own;
mod typed;
mod write;

pub(crate) use evidence::detect as could_be;
pub(crate) use own::detect as is_own;

use super::shared::document::{Contents, Document};
use super::{Format, Reading};
use crate::base::error::Result;

pub(crate) const FORMAT: Format =
    Format { reading: Reading::Whole(read), ..Format::written("table", write::write) };

fn read(document: &mut Document) -> Result<Contents> {
    let read = if is_own(document.source.text) { own::read } else { typed::read };
    read(document).map(Contents::from)
}
