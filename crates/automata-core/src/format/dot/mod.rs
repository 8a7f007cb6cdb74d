//! Graphviz pictures, in the DOT language.
//!
//! ```text
//! digraph {
//!   start [shape=point]
//!   q [shape=doublecircle]
//!   start -> p
//!   p -> q [label="a, b"]
//! }
//! ```
//!
//! [`lexer`] and [`parser`] give the [`graph`], [`attributes`] says which attributes matter, and [`read`] makes
//! a [`drawing`](super::drawing) of them.

mod attributes;
mod graph;
mod ink;
mod lexer;
mod parser;
mod programs;
mod read;
mod search_graph;
mod write;

pub use search_graph::write_search_graph;

use super::{Format, Reading};

pub(super) const FORMAT: Format = Format {
    reading: Reading::Whole(read::read),
    detect: parser::detect,
    ..Format::written("dot", write::write)
};
