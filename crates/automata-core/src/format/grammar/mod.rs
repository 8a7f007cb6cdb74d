//! Right- and left-linear grammars. The first left side is the start variable.
//!
//! ```text
//! S -> aS | "if" <rest>
//!    | b
//! <rest> ::= ε
//! ```
//!
//! [`read`] cuts the text into rules, with [`right_side`] for what follows an arrow, and [`rules`] makes an
//! automaton of them.

mod notation;
mod read;
mod right_side;
mod rules;
mod write;

pub(super) use rules::{Part, Rule, build};

use super::{Format, Reading};

pub(super) const FORMAT: Format = Format {
    reading: Reading::Whole(read::read),
    detect: read::detect,
    holds: Some(|_| true),
    ..Format::written("grammar", write::write)
};
