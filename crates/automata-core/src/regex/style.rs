//! How an expression is written, and what comes of writing it.

use std::fmt;

use super::Syntax;
use crate::base::error::{Error, Result};
use crate::base::message::Message;

/// A notation, and the choices that infix and the dialects offer within it. See [`Regex::write`](super::Regex::write).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    pub(crate) syntax: Syntax,
    pub(crate) is_search: bool,
    pub(crate) captures: bool,
    pub(crate) is_longest_first: bool,
    pub(crate) is_linear: bool,
}

impl From<Syntax> for Style {
    /// The shortest text, which must match a whole word.
    fn from(syntax: Syntax) -> Style {
        Style { syntax, is_search: false, captures: true, is_longest_first: false, is_linear: false }
    }
}

impl Style {
    /// Asks for a pattern that finds a match in just the expression's words, with anchors where it needs them.
    #[must_use]
    pub fn searching(self) -> Style {
        Style { is_search: true, ..self }
    }

    /// Asks for groups that open with `(?:`.
    #[must_use]
    pub fn non_capturing(self) -> Style {
        Style { captures: false, ..self }
    }

    /// Asks for a pattern with which a backtracking engine takes the longest word at a place. It is for
    /// [`eliminate_in_style`](crate::algorithm::eliminate_in_style) to find one, and only a finite language has one.
    #[must_use]
    pub fn longest_first(self) -> Style {
        Style { is_longest_first: true, ..self }
    }

    /// Asks for a pattern that matches no word in two ways, so that a backtracking engine takes linear time. It is for
    /// [`eliminate_in_style`](crate::algorithm::eliminate_in_style) to find one. For a search, it is anchored at the start.
    #[must_use]
    pub fn linear(self) -> Style {
        Style { is_linear: true, ..self }
    }

    /// Fails if the notation does not offer the choices.
    pub fn check(self) -> Result<()> {
        if self.syntax.has_classes() || self == self.syntax.into() {
            return Ok(());
        }
        Err(self.syntax.lacks(match self {
            Style { is_search: true, .. } => "a search",
            Style { captures: false, .. } => "a non-capturing group",
            Style { is_linear: true, .. } => "a linear pattern",
            _ => "a pattern that takes the longest word",
        }))
    }
}

impl Syntax {
    /// The error for asking a classroom notation for `what`.
    pub(super) fn lacks(self, what: &str) -> Error {
        Error::Invalid(format!(
            "{what} needs the syntax infix, python, js, pcre or rust, and this is {}",
            self.name()
        ))
    }
}

/// An expression as text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Written {
    /// One line.
    pub text: String,
    /// Why its engine may not take it, or may be slow on it.
    pub messages: Vec<Message>,
    /// The same as text.
    #[deprecated = "use `messages`"]
    pub warnings: Vec<String>,
}

impl Written {
    #[expect(deprecated)]
    pub(super) fn new(text: String, messages: impl IntoIterator<Item = Message>) -> Written {
        let messages = Vec::from_iter(messages);
        Written { text, warnings: messages.iter().map(Message::to_string).collect(), messages }
    }
}

impl fmt::Display for Written {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}
