//! An explanation as data. Names and symbols stand in it as plain text, and each notation adds its own escapes.

use crate::base::message::Message;

/// The steps of one conversion or run, which a [`Notation`](super::Notation) writes.
#[doc(hidden)]
#[derive(Default)]
pub struct Steps(pub(super) Vec<Step>);

pub(super) enum Step {
    /// The `expression` ends the line.
    Line { level: Level, text: Message, expression: Option<Expression> },
    /// The first row is the heading, and the first `key_count` columns say what a row is about.
    Table { rows: Vec<Vec<String>>, key_count: usize },
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Level {
    Sentence,
    /// An entry of the list that the last sentence opens.
    Item,
}

pub(super) struct Expression {
    /// In the syntax that was asked for.
    pub(super) text: String,
    /// For LaTeX's math mode, unless it is a pattern for an engine.
    pub(super) formula: Option<String>,
}

impl Steps {
    pub(super) fn line(&mut self, level: Level, text: Message, expression: Option<Expression>) {
        self.0.push(Step::Line { level, text, expression });
    }

    pub(super) fn sentence(&mut self, text: impl Into<Message>) {
        self.line(Level::Sentence, text.into(), None);
    }

    pub(super) fn item(&mut self, text: impl Into<Message>) {
        self.line(Level::Item, text.into(), None);
    }

    pub(super) fn table(&mut self, rows: Vec<Vec<String>>, key_count: usize) {
        self.0.push(Step::Table { rows, key_count });
    }
}
