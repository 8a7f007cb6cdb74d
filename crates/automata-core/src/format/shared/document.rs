//! What a reader gets and gives, in the formats whose items are held whole: the text, options and warnings.

use super::set_definitions::Definitions;
use crate::automaton::NfaBuilder;
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::base::memory::on_heap;
use crate::base::message::Message;
use crate::format::Format;
use crate::regex::Regex;

/// How a [`Reader`](crate::format::Reader) reads.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format; `None` detects it from the content of each item.
    pub format: Option<Format>,
    /// The name of the state to start in, whatever the input says.
    pub start: Option<String>,
    /// The names of the accept states, whatever the input says.
    pub accepting: Option<Vec<String>>,
    /// Reads the JFLAP label `a,b` as "a or b".
    pub split_commas: bool,
}

impl ReadOptions {
    /// Sets [`format`](Self::format).
    #[must_use]
    pub fn with_format(self, format: Format) -> Self {
        ReadOptions { format: Some(format), ..self }
    }

    /// Sets [`start`](Self::start).
    #[must_use]
    pub fn with_start(self, start: impl Into<String>) -> Self {
        ReadOptions { start: Some(start.into()), ..self }
    }

    /// Sets [`split_commas`](Self::split_commas).
    #[must_use]
    pub fn with_split_commas(self, split_commas: bool) -> Self {
        ReadOptions { split_commas, ..self }
    }
}

/// Finding the line of a warning costs a pass over the text, and no one would read more than these.
const MAX_WARNINGS: usize = 10;

/// What a document holds.
pub(crate) enum Contents {
    Automaton(NfaBuilder),
    Expression(Regex),
}

impl From<NfaBuilder> for Contents {
    fn from(builder: NfaBuilder) -> Contents {
        Contents::Automaton(builder)
    }
}

/// A message and a hint that have no place in the input yet.
pub(crate) struct Warning {
    pub(crate) message: String,
    pub(crate) hint: Message,
}

impl Warning {
    pub(crate) fn new(message: impl Into<String>, hint: impl Into<Message>) -> Warning {
        Warning { message: message.into(), hint: hint.into() }
    }
}

/// One item of input, held whole.
pub(crate) struct Document<'a> {
    pub(crate) source: Passage<'a>,
    /// The sets that comments define. Lists, tables and pictures use them.
    pub(crate) sets: &'a mut Definitions,
    pub(crate) options: &'a ReadOptions,
    pub(crate) limits: &'a Limits,
    pub(crate) warnings: &'a mut Vec<Diagnostic>,
    /// The message of each of `warnings`.
    messages: Vec<String>,
    /// The bytes of the text, and those that [`Document::charge`] has been told of.
    charged_bytes: usize,
}

impl<'a> Document<'a> {
    pub(crate) fn new(
        source: Passage<'a>,
        sets: &'a mut Definitions,
        options: &'a ReadOptions,
        limits: &'a Limits,
        warnings: &'a mut Vec<Diagnostic>,
    ) -> Self {
        let charged_bytes = source.text.len();
        Document { source, sets, options, limits, warnings, messages: Vec::new(), charged_bytes }
    }

    /// Warns at `place`, which is a slice of the source. A message is given once, at its first place.
    pub(crate) fn warn(&mut self, place: &str, message: impl Into<String>, hint: impl Into<Message>) {
        let message = message.into();
        if self.messages.len() > MAX_WARNINGS || self.messages.contains(&message) {
            return;
        }
        self.warnings.push(match self.messages.len() {
            MAX_WARNINGS => self.source.at(place, "there are more warnings, and only the first are shown"),
            _ => self.source.at(place, message.clone()).hint(hint),
        });
        self.messages.push(message);
    }

    /// A warning about which states accept. It is not given if the options decide that.
    pub(crate) fn warn_of_acceptance(&mut self, place: &str, message: impl Into<String>, hint: &str) {
        if self.options.accepting.is_none() {
            self.warn(place, message, hint);
        }
    }

    pub(crate) fn warn_if_nothing_accepts(&mut self, builder: &NfaBuilder, hint: &str) {
        if !builder.has_accepting() {
            self.warn_of_acceptance(
                self.source.text,
                "there is no accept state, so nothing is accepted",
                hint,
            );
        }
    }

    pub(crate) fn builder_with_sets(&self) -> NfaBuilder {
        let mut builder = NfaBuilder::default();
        for (name, chars) in self.sets.iter() {
            builder.add_set(name, chars.ranges());
        }
        builder
    }

    /// Counts `bytes` against the memory limit, for the rest of the item.
    pub(crate) fn charge(&mut self, bytes: usize) -> Result<()> {
        self.charged_bytes = self.charged_bytes.saturating_add(bytes);
        self.check_limits(self.charged_bytes)
    }

    /// Charges for one more `T` in a vector or a hash table, which holds its old room and twice that
    /// as it grows, and for the `text` that it owns.
    pub(crate) fn charge_entry<T>(&mut self, text: &str) -> Result<()> {
        let text_bytes = if text.is_empty() { 0 } else { on_heap(text.len()) };
        self.charge(3 * size_of::<T>() + text_bytes)
    }

    /// Checks what has been built against the memory limit: a short label can stand for many transitions.
    pub(crate) fn check_size(&self, builder: &NfaBuilder) -> Result<()> {
        self.check_limits(self.charged_bytes + builder.memory())
    }

    fn check_limits(&self, bytes: usize) -> Result<()> {
        self.limits.check_canceled()?;
        Ok(self.limits.check_memory(bytes)?)
    }
}
