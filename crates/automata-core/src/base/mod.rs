//! What knows no automaton: bits, tables, threads, text, errors and limits.

pub(crate) mod bits;
pub(crate) mod budget;
pub(crate) mod choice;
pub(crate) mod cursor;
pub(crate) mod diagnostic;
pub(crate) mod error;
pub(crate) mod escape;
pub(crate) mod formula;
pub(crate) mod id_table;
pub(crate) mod indexes;
pub(crate) mod key_table;
pub(crate) mod limits;
pub(crate) mod memory;
pub(crate) mod message;
pub(crate) mod parallel;
pub(crate) mod prefetch;
pub(crate) mod quoting;
pub(crate) mod signs;
pub(crate) mod strings;
pub(crate) mod tex;
pub(crate) mod text;
pub(crate) mod typeset;
