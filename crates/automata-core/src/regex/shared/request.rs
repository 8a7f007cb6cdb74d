//! What every parser is given.

use crate::automaton::{Alphabet, CharSet};
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::limits::Limits;
use crate::base::message::Remedy;
use crate::base::quoting::quoted;

/// How much of a word a pattern has to match. Only infix and the dialects offer a choice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// All of it, as with Python's `re.fullmatch`.
    #[default]
    Whole,
    /// Some part at its start, as with `re.match` and in a first-match lexer.
    Prefix,
    /// Any part, as with `re.search` and grep.
    Search,
}

/// One expression to parse.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub(crate) source: Passage<'a>,
    pub(crate) alphabet: Option<&'a Alphabet>,
    pub(crate) scope: Scope,
    pub(crate) limits: &'a Limits,
}

impl Request<'_> {
    /// The characters that a word can hold.
    pub(crate) fn universe(&self) -> CharSet {
        self.alphabet.map_or_else(CharSet::all, |alphabet| alphabet.chars(alphabet.labels()))
    }

    /// Whether the alphabet has one of `chars`, which are the few cases of a literal.
    pub(crate) fn allows(&self, chars: &CharSet) -> bool {
        self.alphabet.is_none_or(|alphabet| chars.chars().any(|c| alphabet.find(&c.to_string()).is_some()))
    }
}

pub(crate) fn outside_alphabet(source: Passage, place: &str, symbol: &str) -> Diagnostic {
    source
        .at(place, format!("the symbol {} is not in the alphabet", quoted(symbol)))
        .hint(Remedy::WidenAlphabet)
}
