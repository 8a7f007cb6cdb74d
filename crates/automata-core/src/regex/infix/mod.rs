//! Everyday regexes, in the syntax of the `regex` crate: `[a-z_]\w*(\.\d+)?`.
//!
//! The crate parses the text, `survey` checks it, and `reach` says what its classes mean beyond ASCII.

mod chars;
mod parse;
mod reach;
mod survey;

pub use chars::parse_class_alphabet;
pub(super) use parse::parse;
