//! JFLAP's files: `.jff` from versions 4 to 7, and for reading `.jflap` from version 8.

mod expression;
mod label;
mod read;
mod write;

use super::{Format, grammar};

pub(super) const FORMAT: Format = Format {
    read: Some(read::read),
    detect,
    holds: Some(|c| c >= ' ' || "\t\n\r".contains(c)),
    ..Format::written("jff", write::write)
};

/// A variable of a grammar may look like a tag.
fn detect(text: &str) -> bool {
    ["<?xml", "<!", "<structure"].iter().any(|opening| text.starts_with(opening))
        && !(grammar::FORMAT.detect)(text)
}
