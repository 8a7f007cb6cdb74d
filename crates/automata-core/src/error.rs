//! What can go wrong, and where in the input it did.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use crate::machinery::escape::{quoted, visible};

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is malformed at a known place.
    #[error(transparent)]
    Syntax(#[from] Diagnostic),
    /// The input holds nothing but white space.
    #[error("the input is empty")]
    EmptyInput,
    /// The work would pass a limit.
    #[error(transparent)]
    Limit(#[from] Limit),
    /// A DFA was needed, but a state has an ε-move or several targets on one symbol.
    #[error("not a DFA: state {} has {}", quoted(state), describe_choice(symbol.as_deref()))]
    #[non_exhaustive]
    NotDeterministic {
        /// The name of the first such state.
        state: String,
        /// The symbol with several targets, or `None` for an ε-move.
        symbol: Option<String>,
    },
    /// No state has this name.
    #[error("there is no state {}", quoted(.0))]
    UnknownState(String),
    /// The request cannot be met: a format cannot hold a symbol, say. The text gives the reason.
    #[error("{0}")]
    Invalid(String),
    /// Reading or writing failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}

impl Error {
    /// The same error for text that began on line `first` rather than 1.
    #[must_use]
    pub fn starting_on_line(mut self, first: u64) -> Self {
        if let Error::Syntax(Diagnostic(details)) = &mut self {
            details.line += first.saturating_sub(1);
        }
        self
    }
}

fn describe_choice(symbol: Option<&str>) -> String {
    symbol.map_or("an ε-move (&)".into(), |symbol| format!("several targets on {}", quoted(symbol)))
}

/// The limit that stopped an operation, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::with_max_states`](crate::Limits::with_max_states).
    #[error("this needs more than {0} states")]
    States(u64),
    /// [`Limits::with_max_memory`](crate::Limits::with_max_memory), in bytes.
    #[error("this needs more than {} of memory", size(*.0))]
    Memory(u64),
    /// [`Limits::with_max_length`](crate::Limits::with_max_length), in symbols.
    #[error("the expression needs more than {0} symbols")]
    Length(u64),
    /// The depth to which other programs parse infix expressions.
    #[error("the infix expression would nest more than {0} levels deep")]
    Nesting(u32),
    /// A bad item goes on for a gibibyte past the memory limit.
    #[error("this item does not seem to end, so the rest of the input is not read")]
    Endless,
    /// States and transitions are counted in 32 bits.
    #[error("this needs more than 4 billion states or transitions, the most that an automaton holds")]
    Capacity,
}

fn size(bytes: u64) -> String {
    let unit =
        [(30, 'G'), (20, 'M'), (10, 'K')].into_iter().find(|(shift, _)| bytes.trailing_zeros() >= *shift);
    unit.map_or(format!("{bytes} bytes"), |(shift, letter)| format!("{}{letter}", bytes >> shift))
}

/// An error or a warning about a place in the input.
///
/// It displays as `line:column: message`, then an excerpt with a caret, then the likely fix.
#[derive(Clone, Debug, thiserror::Error)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    line: u64,
    column: u64,
    message: String,
    before: String,
    after: String,
    hint: Option<String>,
}

/// Characters of an excerpt on each side of the caret.
const EXCERPT_REACH: usize = 40;

impl Diagnostic {
    /// The line, counted from 1.
    pub fn line(&self) -> u64 {
        self.0.line
    }

    /// The column, counted in characters from 1.
    pub fn column(&self) -> u64 {
        self.0.column
    }

    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Adds a second possible fix after the first.
    pub(crate) fn or_hint(self, other: &str) -> Self {
        let hint = self.0.hint.as_ref().map_or(other.into(), |first| format!("{first}; or {other}"));
        self.hint(hint)
    }

    /// This message and hint at the place of `other`.
    pub(crate) fn moved_to(self, other: Diagnostic) -> Self {
        Diagnostic(Box::new(Details { message: self.0.message, hint: self.0.hint, ..*other.0 }))
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { line, column, message, before, after, hint } = &*self.0;
        write!(f, "{line}:{column}: {message}")?;
        if !(before.is_empty() && after.is_empty()) {
            write!(f, "\n  {before}{after}\n  {}^", " ".repeat(before.width()))?;
        }
        hint.iter().try_for_each(|hint| write!(f, "\n  hint: {hint}"))
    }
}

/// Some lines of input, and the number of the first.
#[derive(Clone, Copy)]
pub(crate) struct Passage<'a> {
    pub(crate) text: &'a str,
    pub(crate) line: u64,
}

impl Passage<'_> {
    /// A diagnostic that points at `part`, which is a slice of this passage.
    pub(crate) fn at(&self, part: &str, message: impl Into<String>) -> Diagnostic {
        self.at_offset(self.offset(part), message)
    }

    /// Where `part`, a slice of this passage, begins.
    pub(crate) fn offset(&self, part: &str) -> usize {
        (part.as_ptr() as usize).saturating_sub(self.text.as_ptr() as usize)
    }

    /// A diagnostic that points just past the last visible character.
    pub(crate) fn at_end(&self, message: impl Into<String>) -> Diagnostic {
        self.at_offset(self.text.trim_end().len(), message)
    }

    /// The offset at which the line `index`, counted from 0, begins.
    pub(crate) fn line_offset(&self, index: usize) -> usize {
        self.text.split_inclusive('\n').take(index).map(str::len).sum()
    }

    /// Costs a pass over the text before `offset`.
    pub(crate) fn at_offset(&self, offset: usize, message: impl Into<String>) -> Diagnostic {
        let (head, tail) = self.text.split_at(self.text.floor_char_boundary(offset));
        let before = head.rsplit('\n').next().unwrap_or_default();
        let after = tail.split('\n').next().unwrap_or_default();
        let from = before.char_indices().nth_back(EXCERPT_REACH).map_or(0, |(at, _)| at);
        let to = after.char_indices().nth(EXCERPT_REACH).map_or(after.len(), |(at, _)| at);
        let dots = |cut: bool| if cut { "..." } else { "" };
        let shown = |part: &str| visible(&part.replace('\t', " "));
        Diagnostic(Box::new(Details {
            line: self.line + head.matches('\n').count() as u64,
            column: before.chars().count() as u64 + 1,
            message: message.into(),
            before: format!("{}{}", dots(from > 0), shown(&before[from..])),
            after: format!("{}{}", shown(&after[..to]), dots(to < after.len())),
            hint: None,
        }))
    }
}
