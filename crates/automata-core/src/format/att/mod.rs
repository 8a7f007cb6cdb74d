//! The AT&T text format of OpenFst, foma and HFST, for acceptors.
//!
//! ```text
//! 0 1 a a
//! 1 2 @0@ @0@
//! 2
//! ```
//!
//! A transition, which those programs call an arc, is a source, a target, an input label, and perhaps an
//! output label and a weight. An accept state stands alone on its line, or with a weight.
//!
//! foma needs four columns, takes state 0 as the start and knows ε only as `@0@`. OpenFst takes the
//! first line's state as the start. What is written here satisfies both.

mod labels;
mod read;
mod rows;
mod write;

pub(crate) use rows::{could_be, detect};

use super::{Format, Reading};
use crate::base::text::is_unprintable;

pub(crate) const FORMAT: Format = Format {
    reading: Reading::Parts { split: rows::machines, read: read::read },
    detect,
    extension: Some("att"),
    holds: Some(|c| !is_unprintable(c)),
    ..Format::written("att", write::write)
};
