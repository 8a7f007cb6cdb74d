//! JFLAP's files: `.jff` from versions 4 to 7, and for reading `.jflap` from version 8.

mod expression;
mod label;
mod read;
mod write;

use super::Format;

pub(super) const FORMAT: Format = Format {
    read: Some(read::read),
    detect,
    holds: Some(|c| c >= ' ' || "\t\n\r".contains(c)),
    ..Format::written("jff", write::write)
};

fn detect(text: &str) -> bool {
    ["<?xml", "<!", "<structure"].iter().any(|opening| text.starts_with(opening))
}
