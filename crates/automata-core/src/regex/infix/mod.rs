//! Everyday regexes, in the syntax of the `regex` crate.

mod layout;
mod parse;
mod print;
mod survey;

pub(super) use parse::parse;
pub(super) use print::print;

/// How deep the `regex` crate lets a pattern nest. It also bounds the recursion in this module.
const MAX_NESTING: u32 = 250;
