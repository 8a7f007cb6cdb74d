//! Reading and writing automata, with a file or a folder for each format.
//!
//! To add a format, write its module with a `FORMAT` constant, declare it below, and list it in
//! [`Format::all`].

pub(crate) mod att;
mod ba;
mod dot;
mod drawing;
mod grammar;
mod jff;
mod json;
pub(crate) mod list;
mod mata;
mod mermaid;
pub(crate) mod sexp;
pub(crate) mod shared;
pub(crate) mod table;
pub(crate) mod text;
mod tikz;
pub(crate) mod word_list;

use std::borrow::Cow;
use std::collections::VecDeque;
use std::fmt;
use std::io::Write;
use std::str::FromStr;

pub use dot::write_search_graph;
use mata::bits::is_alphabet_of_letters;
pub use mata::bits::mixes_bits_with_symbols;
pub use shared::document::ReadOptions;
use shared::document::{Contents, Document};
pub use shared::spell_out::Loss;
use shared::spell_out::spell_out;
pub use text::{spell_states, write_path};

use crate::automaton::{Alphabet, Nfa};
use crate::base::choice::choose;
use crate::base::diagnostic::Passage;
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::message::Message;
use crate::base::quoting::quoted;
use crate::input::OwnedPassage;
use crate::machinery::contract::without_epsilon;
use crate::machinery::trim::with_names_of;
pub use crate::read::{Reader, read_word};

/// A way to write automata down.
///
/// ```
/// use automata_core::{Nfa, format::{Format, Loss}};
///
/// let nfa: Nfa = "p q\na\np\nq\np a q\n".parse()?;
/// let mut list = Vec::new();
/// "list".parse::<Format>()?.write_with(&nfa, Loss::Refuse, &Default::default(), &mut list)?;
/// assert_eq!(String::from_utf8_lossy(&list), "S (p, a) → q\nF (q, ε)\n");
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Format {
    name: &'static str,
    writing: Writing,
    pub(crate) reading: Reading,
    /// Whether an item looks like this format. `read/detection.rs` decides when, and in what order, to ask.
    pub(crate) detect: fn(&str) -> bool,
    /// The file extension that selects the format, if its content is not enough to tell it by.
    extension: Option<&'static str>,
    /// `None` if the format can hold sets. Otherwise they are spelled out before writing, and
    /// this says whether an ASCII character can be a symbol.
    holds: Option<fn(char) -> bool>,
    /// Whether the format has a notation for the sets of this alphabet, though not for sets in general.
    has_sets_of: fn(&Alphabet) -> bool,
    /// Whether the format can hold ε-moves. If not, they are removed before writing.
    has_epsilon: bool,
}

type WriteFn<T = ()> = fn(&Nfa, &mut dyn Write) -> Result<T>;
pub(crate) type ReadFn = fn(&mut Document) -> Result<Contents>;

/// What kind of writer a format has. If the format cannot hold an automaton, it fails before it has written a byte.
#[derive(Clone, Copy)]
enum Writing {
    None,
    Plain(WriteFn),
    /// It returns a warning if the output may not serve its purpose.
    WithCaveat(WriteFn<Option<Message>>),
}

/// What kind of reader a format has.
#[derive(Clone, Copy)]
pub(crate) enum Reading {
    None,
    /// An item is read as it arrives.
    Text,
    /// All the input is one item, which is read as it arrives.
    WordList,
    /// An item is held whole.
    Whole(ReadFn),
    /// So it is here, but the format has a separator of its own, at which an item may split into several.
    Parts {
        split: fn(Passage) -> VecDeque<OwnedPassage>,
        read: ReadFn,
    },
}

impl Format {
    /// The toolkit's own format.
    pub const TEXT: Format = text::FORMAT;

    /// Every format.
    pub fn all() -> &'static [Format] {
        &[
            text::FORMAT,
            list::FORMAT,
            table::FORMAT,
            dot::FORMAT,
            mermaid::FORMAT,
            sexp::FORMAT,
            json::FORMAT,
            jff::FORMAT,
            att::FORMAT,
            mata::FORMAT,
            ba::FORMAT,
            grammar::FORMAT,
            table::MARKDOWN,
            table::LATEX,
            tikz::FORMAT,
            word_list::FORMAT,
        ]
    }

    /// A format that can only be written, and holds any automaton. Others start from this and override some fields.
    const fn written(name: &'static str, write: WriteFn) -> Format {
        Format { writing: Writing::Plain(write), ..Format::with_name(name) }
    }

    const fn with_name(name: &'static str) -> Format {
        Format {
            name,
            writing: Writing::None,
            reading: Reading::None,
            detect: |_| false,
            extension: None,
            holds: None,
            has_sets_of: |_| false,
            has_epsilon: true,
        }
    }

    /// The format with this name.
    pub fn named(name: &str) -> Option<Format> {
        name.parse().ok()
    }

    /// The format that a file extension selects. Formats that are detected by content have none.
    pub fn for_extension(extension: &str) -> Option<Format> {
        let is_selected =
            |format: &Format| format.extension.is_some_and(|own| own.eq_ignore_ascii_case(extension));
        Format::all().iter().copied().find(is_selected)
    }

    /// The name, such as `dot`, which [`str::parse`] reads.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// Whether a [`Reader`] reads this format.
    pub fn is_readable(self) -> bool {
        !matches!(self.reading, Reading::None)
    }

    /// Whether an automaton can be written in this format.
    pub fn is_writable(self) -> bool {
        !matches!(self.writing, Writing::None)
    }

    /// Writes `nfa` within the default limits, with all its words.
    #[deprecated = "use `write_with`"]
    pub fn write(self, nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
        self.write_with(nfa, Loss::Refuse, &Limits::default(), out).map(drop)
    }

    /// Writes `nfa`, perhaps without some of its words, and returns warnings.
    #[deprecated = "use `write_with` and `Loss::Warn`"]
    pub fn write_within(self, nfa: &Nfa, limits: &Limits, out: &mut dyn Write) -> Result<Vec<String>> {
        Ok(self.write_with(nfa, Loss::Warn, limits, out)?.iter().map(Message::to_string).collect())
    }

    /// Writes `nfa`, and returns warnings. If the format cannot hold one of its names or symbols, nothing is written.
    pub fn write_with(
        self,
        nfa: &Nfa,
        loss: Loss,
        limits: &Limits,
        out: &mut dyn Write,
    ) -> Result<Vec<Message>> {
        let mut nfa = Cow::Borrowed(nfa);
        let mut warnings = Vec::new();

        if !self.has_epsilon && nfa.graph.delta.has_epsilon() {
            nfa = Cow::Owned(with_names_of(&nfa, without_epsilon(&nfa.graph, limits)?));
        }
        if let Some(holds) = self.holds
            && nfa.alphabet.has_sets()
            && !(self.has_sets_of)(&nfa.alphabet)
        {
            // No letter of a bit formula is ASCII, so its transition would be lost whole.
            let loss = if is_alphabet_of_letters(&nfa.alphabet) { Loss::Refuse } else { loss };
            let (without_sets, warning) = spell_out(&nfa, self.name, holds, loss, limits)?;
            nfa = Cow::Owned(without_sets);
            warnings.extend(warning);
        }

        match self.writing {
            Writing::None => return Err(Error::Invalid(format!("{self} can be read, but not written"))),
            Writing::Plain(write) => write(&nfa, out)?,
            Writing::WithCaveat(write) => warnings.extend(write(&nfa, out)?),
        }
        Ok(warnings)
    }

    /// The error for a name or a symbol `text` that cannot be written. `what` is "state" or "symbol".
    fn cannot_hold(self, what: &str, text: &str, reason: &str) -> Error {
        Error::Invalid(format!("{} cannot hold the {what} {}: {reason}", self.name, quoted(text)))
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Format> {
        choose("format", name, Format::all(), Format::name)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl PartialEq for Format {
    fn eq(&self, other: &Format) -> bool {
        self.name == other.name
    }
}

impl Eq for Format {}

impl fmt::Debug for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
