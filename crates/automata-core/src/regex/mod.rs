//! Regular expressions in three notations: the tree, and a parser and a printer for each.

mod classic;
mod infix;
mod lexer;
mod postfix;
mod reader;
mod textbook;
mod tree;

pub use lexer::parse_alphabet;
pub use reader::ExpressionReader;
pub use tree::Regex;
pub(crate) use tree::{Node, NodeId, Tree};

use itertools::Itertools;

use crate::automaton::{Alphabet, CharSet};
use crate::error::{Error, Limit, Passage, Result};
use crate::limits::Limits;

/// A notation. It is never guessed, since `ab|` is valid in two of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// `ab|*a&`, with `E` for the empty string.
    #[default]
    Postfix,
    /// `(a+b)*a`, with `ε` for the empty string.
    Textbook,
    /// `(a|b)*a`: the syntax of the `regex` crate, matching whole words.
    Infix,
}

impl Syntax {
    /// Every notation.
    pub fn all() -> &'static [Syntax] {
        &[Syntax::Postfix, Syntax::Textbook, Syntax::Infix]
    }

    /// The name, as `--syntax` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Syntax::Postfix => "postfix",
            Syntax::Textbook => "textbook",
            Syntax::Infix => "infix",
        }
    }

    fn parse(self, source: Passage, alphabet: Option<&Alphabet>, limits: &Limits) -> Result<Regex> {
        match self {
            Syntax::Postfix => postfix::parse(source, alphabet, limits),
            Syntax::Textbook => textbook::parse(source, alphabet, limits),
            Syntax::Infix => infix::parse(source, alphabet, limits),
        }
    }

    /// Whether any set of characters can be written as one class.
    pub(crate) fn has_classes(self) -> bool {
        self == Syntax::Infix
    }

    /// The characters in that class.
    pub(crate) fn class_length(self, chars: &CharSet) -> usize {
        infix::class_text(chars).chars().count()
    }

    /// About the most memory that parsing takes for each byte of text.
    fn bytes_per_byte(self) -> usize {
        if self == Syntax::Infix { 240 } else { 32 }
    }
}

impl Regex {
    /// Parses one expression. With an `alphabet`, a literal outside it is an error; without, the
    /// alphabet is the symbols that the expression names.
    ///
    /// ```
    /// use automata_core::{Limits, regex::{Regex, Syntax}};
    ///
    /// let limits = Limits::default();
    /// let regex = Regex::parse("(a+b)*a", Syntax::Textbook, None, &limits)?;
    /// assert_eq!(regex.to_text(Syntax::Postfix, &limits)?, "ab|*a&");
    /// assert_eq!(regex.to_text(Syntax::Infix, &limits)?, "[ab]*a");
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn parse(text: &str, syntax: Syntax, alphabet: Option<&Alphabet>, limits: &Limits) -> Result<Regex> {
        let source = Passage { text, line: 1 };
        let attempt = |syntax: Syntax| {
            limits.check_memory(text.len() * syntax.bytes_per_byte())?;
            syntax.parse(source, alphabet, limits)
        };
        attempt(syntax).map_err(|error| {
            let Error::Syntax(error) = error else { return error };
            if text.starts_with("```") || text.starts_with("// ") || text.starts_with("# ") {
                return error
                    .or_hint("remove this line: a list of expressions has no comments or Markdown fences")
                    .into();
            }
            let others = Syntax::all().iter().filter(|&&other| other != syntax && attempt(other).is_ok());
            match others.map(|other| format!("--syntax {}", other.name())).join(" or ") {
                flags if flags.is_empty() => error.into(),
                flags => error.or_hint(&format!("pass {flags} if this is not {}", syntax.name())).into(),
            }
        })
    }

    /// The expression as one line that [`Regex::parse`] reads back to the same language.
    pub fn to_text(&self, syntax: Syntax, limits: &Limits) -> Result<String> {
        let length = if syntax.has_classes() && self.alphabet.has_sets() {
            self.length(|_| 1)
        } else {
            self.symbol_count()
        };
        if length > limits.max_length {
            return Err(Limit::Length(limits.max_length).into());
        }
        limits.check_memory((length as usize).saturating_mul(8))?;
        match syntax {
            Syntax::Postfix => Ok(postfix::print(self)),
            Syntax::Textbook => Ok(textbook::print(self)),
            Syntax::Infix => infix::print(self),
        }
    }
}
