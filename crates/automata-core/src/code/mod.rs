//! A DFA as source code: one function that walks two tables, in time linear in its text.
//!
//! One table gives the symbol class of a character, and the other the next state for a state and a class.
//! The code holds no name of a state or a symbol, only numbers, so no name can inject code.

mod languages;
mod tables;
mod template;

use std::fmt;
use std::io::Write;
use std::str::FromStr;

use languages::Style;
use tables::Tables;
use template::Matcher;

use crate::automaton::Dfa;
use crate::base::choice::choose;
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::quoting::quoted;

/// A programming language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// C99, which is also C++. The function takes UTF-8 and its length, and rejects what is not UTF-8.
    C,
    /// Rust.
    Rust,
    /// Python 3.
    Python,
    /// JavaScript of 2015 or later.
    Js,
}

impl Language {
    /// Every language.
    pub fn all() -> &'static [Language] {
        &[Language::C, Language::Rust, Language::Python, Language::Js]
    }

    /// The name, such as `js`, which [`str::parse`] reads.
    pub fn name(self) -> &'static str {
        match self {
            Language::C => "c",
            Language::Rust => "rust",
            Language::Python => "python",
            Language::Js => "js",
        }
    }
}

impl FromStr for Language {
    type Err = Error;

    fn from_str(name: &str) -> Result<Language> {
        choose("language", name, Language::all(), Language::name)
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Writes a function `name` that says whether `dfa` accepts a text whole.
///
/// It is an error if `name` is no identifier in `language`, or if a transition reads a multi-character symbol.
///
/// ```
/// use automata_core::{Dfa, Nfa, code::{Language, write_matcher}};
///
/// let (dfa, mut code) = (Dfa::try_from("S -> aS | ε".parse::<Nfa>()?)?, Vec::new());
/// write_matcher(&dfa, Language::Python, "is_all_a", &Default::default(), &mut code)?;
/// assert!(code.starts_with(b"def is_all_a(text: str) -> bool:"));
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn write_matcher(
    dfa: &Dfa,
    language: Language,
    name: &str,
    limits: &Limits,
    out: &mut dyn Write,
) -> Result<()> {
    let style = Style::of(language);
    if !is_identifier(name) || style.reserves(name) {
        let rule = "use ASCII letters, digits and underscores, with no digit first, and no word that";
        let owner = if language == Language::C { "C or C++" } else { "the language" };
        return Err(Error::Invalid(format!(
            "{} cannot name a function: {rule} {owner} reserves",
            quoted(name)
        )));
    }

    let tables = Tables::new(dfa, limits)?;
    Ok(Matcher { name, tables, style }.write(out)?)
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}
