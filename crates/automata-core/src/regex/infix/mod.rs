//! Everyday regexes, in the syntax of the `regex` crate.

mod class;
mod layout;
mod parse;
mod print;
mod reach;
mod survey;

pub(super) use class::class_text;
pub(super) use parse::parse;
pub(super) use print::print;

/// How deep the `regex` crate lets a pattern nest. It also bounds the recursion in this module.
const MAX_NESTING: u32 = 250;
