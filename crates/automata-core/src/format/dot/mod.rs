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
//!
//! The syntax is that of Graphviz, with its rules for defaults, subgraphs, `strict` and entities. A slip that Graphviz
//! refuses but that has one meaning, such as `;;` or the bare name `1a`, draws a warning. So does what Graphviz drops in
//! silence: a second label, attributes after a subgraph, and `node [shape=doublecircle]` after the node was first named.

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
