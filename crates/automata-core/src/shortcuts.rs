//! The commonest jobs as methods of [`Nfa`], with text in and text out, under the default limits.

use std::fmt;
use std::str::FromStr;

use crate::algorithm::{Effort, eliminate_in_style, is_accepted, shortest_word, thompson};
use crate::automaton::{Dfa, Nfa, Symbol};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::format::{ReadOptions, text};
use crate::read::Reader;
use crate::regex::{Regex, Style, Syntax, Written};

impl Nfa {
    /// The NFA of a pattern that must match a whole word. For an alphabet, a search, or warnings about the
    /// pattern, use [`Regex`] and [`thompson`].
    pub fn from_regex(pattern: &str, syntax: Syntax) -> Result<Nfa> {
        let limits = Limits::default();
        thompson(&Regex::parse(pattern, syntax, None, &limits)?, &limits)
    }

    /// A short expression for the language, in a [`Syntax`] or a [`Style`].
    ///
    /// ```
    /// use automata_core::{Nfa, regex::Syntax};
    ///
    /// let nfa = Nfa::from_regex("(a+b)*(a+b)", Syntax::Textbook)?;
    /// assert_eq!(nfa.to_regex(Syntax::Js)?.text, "[ab]+");
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn to_regex(&self, style: impl Into<Style>) -> Result<Written> {
        let (style, limits) = (style.into(), Limits::default());
        eliminate_in_style(self, style, Effort::default(), &limits)?.write(style, &limits)
    }

    /// Whether this accepts `word`, which is written as for [`Alphabet::parse_word`](crate::Alphabet::parse_word). A
    /// symbol outside the alphabet rejects. For many words, a [`Matcher`](crate::algorithm::Matcher) is faster.
    pub fn accepts_str(&self, word: &str) -> bool {
        self.accepts_word(self.alphabet.parse_word(word))
    }

    /// Like [`Nfa::accepts_str`], with the text of each symbol apart. So the word means the same to every automaton,
    /// whether or not it has a multi-character symbol.
    pub fn accepts_sequence(&self, word: impl IntoIterator<Item = impl AsRef<str>>) -> bool {
        self.accepts_word(word.into_iter().map(|text| self.alphabet.find_in_word(text.as_ref())).collect())
    }

    fn accepts_word(&self, word: Option<Vec<Symbol>>) -> bool {
        word.is_some_and(|word| is_accepted(self, &word, &Limits::default()).expect("nothing cancels it"))
    }

    /// The [`shortest_word`] as text.
    pub fn shortest_str(&self) -> Option<String> {
        shortest_word(self).map(|word| self.alphabet.spell_word(&word))
    }
}

impl FromStr for Nfa {
    type Err = Error;

    /// Reads exactly one automaton in any format that can be detected. A [`Reader`] also gives warnings.
    fn from_str(text: &str) -> Result<Nfa> {
        Reader::new(text.as_bytes(), ReadOptions::default(), &Limits::default()).read_one()
    }
}

impl FromStr for Dfa {
    type Err = Error;

    fn from_str(text: &str) -> Result<Dfa> {
        text.parse::<Nfa>()?.try_into()
    }
}

impl fmt::Display for Nfa {
    /// The text format, which [`str::parse`] reads back.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut bytes = Vec::new();
        text::write(self, &mut bytes).expect("the text format holds any automaton");
        f.write_str(&String::from_utf8_lossy(&bytes))
    }
}

impl fmt::Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
