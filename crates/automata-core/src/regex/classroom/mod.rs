//! The notations of automata courses: postfix, textbook, and textbook as LaTeX typesets it.

pub(super) mod latex;
pub(super) mod lexer;
pub(super) mod postfix;
mod signs;
pub(super) mod textbook;
mod token;
mod walk;
