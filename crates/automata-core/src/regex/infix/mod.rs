//! Everyday regexes, in the syntax of the `regex` crate.

mod parse;
mod reach;
mod survey;

pub(super) use parse::parse;
