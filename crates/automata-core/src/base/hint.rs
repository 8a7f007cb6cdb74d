//! The likely fix that comes with a diagnostic.

use std::fmt;

use itertools::Itertools;

/// The part of a hint that asks the caller for something else, such as another format.
///
/// It displays in words that suit any caller. One with flags or menus for these can name them instead, through
/// [`Diagnostic::to_string_with`](crate::Diagnostic::to_string_with).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// Read the input in the format with this name.
    Format(&'static str),
    /// Read the expression in one of the syntaxes with these names.
    Syntax(Vec<&'static str>),
    /// Read the pattern in the syntax of its own engine, whichever that is.
    EngineSyntax,
    /// Read the input as an expression, and not as an automaton.
    ReadAsExpression,
    /// Read the input as an automaton, and not as an expression.
    ReadAsAutomaton,
    /// Set [`ReadOptions::start`](crate::format::ReadOptions::start).
    NameStart,
    /// Set that option to this state.
    StartIn(&'static str),
    /// Set [`ReadOptions::split_commas`](crate::format::ReadOptions::split_commas).
    SplitCommas,
    /// Give an alphabet with the expression.
    GiveAlphabet,
    /// Add a symbol to the alphabet that was given.
    WidenAlphabet,
    /// Align a table as its writer does.
    AlignColumns,
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Remedy::Format(name) => write!(f, "choose the format {name}"),
            Remedy::Syntax(names) => write!(f, "choose the syntax {}", names.iter().format(" or ")),
            Remedy::EngineSyntax => f.write_str("choose the syntax of the engine that it was written for"),
            Remedy::ReadAsExpression => f.write_str("read it as one"),
            Remedy::ReadAsAutomaton => f.write_str("read it as an automaton"),
            Remedy::NameStart => f.write_str("name it as the start"),
            Remedy::StartIn(state) => write!(f, "name {state} as the start"),
            Remedy::SplitCommas => f.write_str("choose to split at commas"),
            Remedy::GiveAlphabet => f.write_str("give the alphabet"),
            Remedy::WidenAlphabet => f.write_str("add it to the alphabet"),
            Remedy::AlignColumns => f.write_str("keep the columns aligned"),
        }
    }
}

impl Remedy {
    /// The hint `sentence`, with this remedy in place of its `{}`.
    pub(crate) fn within(self, sentence: &str) -> Hint {
        let (before, after) = sentence.split_once("{}").expect("the sentence has a place for the remedy");
        Hint(vec![Part::Text(before.into()), Part::Remedy(self), Part::Text(after.into())])
    }
}

/// A sentence whose remedies are not yet put into words.
#[derive(Clone, Debug)]
pub(crate) struct Hint(Vec<Part>);

#[derive(Clone, Debug)]
enum Part {
    Text(String),
    Remedy(Remedy),
}

impl Hint {
    pub(super) fn or(mut self, other: Hint) -> Hint {
        self.0.push(Part::Text("; or ".into()));
        self.0.extend(other.0);
        self
    }

    pub(super) fn to_string_with(&self, wording: impl Fn(&Remedy) -> String) -> String {
        let text_of = |part: &Part| match part {
            Part::Text(text) => text.clone(),
            Part::Remedy(remedy) => wording(remedy),
        };
        self.0.iter().map(text_of).collect()
    }
}

impl<T: Into<String>> From<T> for Hint {
    fn from(text: T) -> Hint {
        Hint(vec![Part::Text(text.into())])
    }
}

impl From<Remedy> for Hint {
    fn from(remedy: Remedy) -> Hint {
        Hint(vec![Part::Remedy(remedy)])
    }
}
