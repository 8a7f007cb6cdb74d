//! Right- and left-linear grammars: `S -> aA | b | ε`. The first left side starts.

mod read;
mod rules;
mod write;

pub(super) use rules::{Part, Rule, build};

use super::Format;

pub(super) const FORMAT: Format = Format {
    read: Some(read::read),
    detect: read::detect,
    holds: Some(|_| true),
    ..Format::written("grammar", write::write)
};
