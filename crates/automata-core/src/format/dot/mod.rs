//! Graphviz pictures.

mod lexer;
mod read;
mod write;

pub(super) use write::{OPENING, escaped};

use super::Format;

pub(super) const FORMAT: Format =
    Format { read: Some(read::read), detect: read::detect, ..Format::written("dot", write::write) };
