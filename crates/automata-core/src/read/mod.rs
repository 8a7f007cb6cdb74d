//! From a stream of bytes to automata, expressions or a word.

mod automata;
mod automaton_or_expression;
mod detection;
mod expressions;
mod front_matter;
mod margins;
mod unread_formats;
mod word_file;

pub use automata::Reader;
pub(crate) use automaton_or_expression::{AutomatonOrExpression, ExpressionOptions};
pub use expressions::ExpressionReader;
pub use word_file::read_word;
