//! Text for a user, whose advice each caller puts in its own words.

use std::fmt;

use itertools::Itertools;

/// The part of a [`Message`] that asks the caller for something else, such as another format.
///
/// It displays in words that suit any caller. One with flags or menus for these can name them instead, through
/// [`Message::to_string_with`] and [`Diagnostic::to_string_with`](crate::Diagnostic::to_string_with).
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
    /// Make an automaton of each part, and combine those by an [operation](crate::algorithm).
    Combine,
    /// Write the automaton in the format with this name.
    WriteAs(&'static str),
    /// Write a matcher as [source code](crate::code).
    WriteCode,
    /// Search at the lowest [`Effort`](crate::algorithm::Effort).
    LeastEffort,
    /// Set [`DeterminizeOptions::subset_names`](crate::algorithm::DeterminizeOptions::subset_names).
    NameSubsets,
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
            Remedy::Combine => f.write_str("combine the automata of its parts"),
            Remedy::WriteAs(name) => write!(f, "the format {name}"),
            Remedy::WriteCode => f.write_str("a matcher as source code"),
            Remedy::LeastEffort => f.write_str("an effort of 0"),
            Remedy::NameSubsets => f.write_str("naming the subsets"),
        }
    }
}

impl Remedy {
    /// `sentence`, with this remedy in place of its last `{}`. A user's text must come before that.
    pub(crate) fn within(self, sentence: &str) -> Message {
        let (before, after) = sentence.rsplit_once("{}").expect("the sentence has a place for the remedy");
        Message { text: [before, after].concat(), remedies: vec![(before.len(), self)] }
    }
}

/// A hint, a warning or an explanation, whose remedies are not yet put into words.
#[derive(Clone, Debug, Default)]
pub struct Message {
    text: String,
    /// Each with the offset in `text` at which it stands, in order.
    remedies: Vec<(usize, Remedy)>,
}

impl Message {
    /// The text that it displays, with the caller's own `wording` for each [`Remedy`].
    pub fn to_string_with(&self, wording: impl Fn(&Remedy) -> String) -> String {
        let mut text = self.text.clone();
        for (offset, remedy) in self.remedies.iter().rev() {
            text.insert_str(*offset, &wording(remedy));
        }
        text
    }

    pub(crate) fn append(&mut self, other: Message) {
        self.remedies.extend(other.remedies.into_iter().map(|(at, remedy)| (self.text.len() + at, remedy)));
        self.text += &other.text;
    }

    /// Lets `write!` append text, with no error to handle.
    pub(crate) fn write_fmt(&mut self, text: fmt::Arguments) {
        self.text += &text.to_string();
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.to_string_with(Remedy::to_string))
    }
}

impl<T: Into<String>> From<T> for Message {
    fn from(text: T) -> Message {
        Message { text: text.into(), remedies: Vec::new() }
    }
}

impl From<Remedy> for Message {
    fn from(remedy: Remedy) -> Message {
        remedy.within("{}")
    }
}
