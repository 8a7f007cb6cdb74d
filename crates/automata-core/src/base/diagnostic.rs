//! Errors and warnings that point at a place in the input.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::message::{Message, Remedy};
use super::quoting::visible;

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
    /// The excerpt up to the caret.
    before: String,
    /// The excerpt from the caret on.
    after: String,
    hint: Option<Message>,
}

/// Characters of an excerpt on each side of the caret.
const EXCERPT_REACH: usize = 40;

impl Diagnostic {
    /// One that points at the byte `offset` of `text`.
    #[doc(hidden)]
    pub fn new(text: &str, offset: usize, message: String) -> Diagnostic {
        Passage { text, line: 1 }.at_offset(offset, message)
    }

    /// The line, counted from 1.
    pub fn line(&self) -> u64 {
        self.0.line
    }

    /// The column, counted in characters from 1.
    pub fn column(&self) -> u64 {
        self.0.column
    }

    /// The text that it displays, with the caller's own `wording` for each [`Remedy`] in the hint.
    ///
    /// ```
    /// use automata_core::{Error, Nfa, Remedy};
    ///
    /// let Err(Error::Syntax(error)) = "tap\ntop\n".parse::<Nfa>() else { panic!() };
    /// let text = error.to_string_with(|remedy| match remedy {
    ///     Remedy::Format(name) => format!("pick '{name}' in the menu"),
    ///     other => other.to_string(),
    /// });
    /// assert!(text.ends_with("hint: pick 'words' in the menu if this is a list of words"));
    /// ```
    pub fn to_string_with(&self, wording: impl Fn(&Remedy) -> String) -> String {
        let Details { line, column, message, before, after, hint } = &*self.0;
        let mut text = format!("{line}:{column}: {message}");
        if !(before.is_empty() && after.is_empty()) {
            text += &format!("\n  {before}{after}\n  {}^", " ".repeat(before.width()));
        }
        if let Some(hint) = hint {
            text += &format!("\n  hint: {}", hint.to_string_with(wording));
        }
        text
    }

    /// The same as prose on one line, with what is wrong before its place.
    pub(crate) fn to_sentence(&self, wording: impl Fn(&Remedy) -> String) -> String {
        let Details { line, column, message, before, after, hint } = &*self.0;
        let excerpt = match (before.trim(), after.trim()) {
            ("", "") => String::new(),
            (before, "") => format!(", after '{before}'"),
            (_, after) => format!(", at '{after}'"),
        };
        let mut sentence = format!("{message} (line {line}, column {column}{excerpt})");
        if let Some(first) = sentence.get_mut(..1) {
            first.make_ascii_uppercase();
        }
        if let Some(hint) = hint {
            sentence += &format!(". Hint: {}", hint.to_string_with(wording));
        }
        if sentence.ends_with('?') { sentence } else { sentence + "." }
    }

    /// What is wrong, without the place or the hint.
    #[doc(hidden)]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    pub(super) fn move_down(&mut self, lines: u64) {
        self.0.line += lines;
    }

    pub(crate) fn hint(mut self, hint: impl Into<Message>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    pub(crate) fn has_hint(&self) -> bool {
        self.0.hint.is_some()
    }

    /// Adds a second possible fix after the first.
    pub(crate) fn or_hint(mut self, other: impl Into<Message>) -> Self {
        if let Some(first) = &mut self.0.hint {
            write!(first, "; or ");
        }
        self.0.hint.get_or_insert_default().append(other.into());
        self
    }

    /// This message and hint at the place of `other`.
    #[doc(hidden)]
    #[must_use]
    pub fn moved_to(self, other: Diagnostic) -> Self {
        Diagnostic(Box::new(Details { message: self.0.message, hint: self.0.hint, ..*other.0 }))
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_string_with(Remedy::to_string))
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
        Diagnostic(Box::new(Details {
            line: self.line + head.matches('\n').count() as u64,
            column: before.chars().count() as u64 + 1,
            message: message.into(),
            before: shown_end(before),
            after: shown_start(after),
            hint: None,
        }))
    }
}

fn shown_start(text: &str) -> String {
    match text.char_indices().nth(EXCERPT_REACH) {
        Some((end, _)) => format!("{}...", shown(&text[..end])),
        None => shown(text),
    }
}

fn shown_end(text: &str) -> String {
    match text.char_indices().nth_back(EXCERPT_REACH) {
        Some((start, _)) if start > 0 => format!("...{}", shown(&text[start..])),
        _ => shown(text),
    }
}

/// A tab becomes a space, so that the caret lines up.
fn shown(text: &str) -> String {
    visible(&text.replace('\t', " "))
}
