//! What a problem asks for beside a language, and how its files are read.

use std::fmt;
use std::io::Read;
use std::str::FromStr;

use crate::automaton::{Alphabet, Nfa};
use crate::base::choice::choose;
use crate::base::diagnostic::Diagnostic;
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::message::Remedy;
use crate::format::ReadOptions;
use crate::input::binary_refusal;
use crate::read::{AutomatonOrExpression, ExpressionOptions};
use crate::regex::{Scope, Syntax};

/// A file is held whole, since it may be read in two ways. This is far more than anyone draws.
const MAX_FILE_MEBIBYTES: usize = 8;

/// A form that an answer must have. It displays as `dfa`, `complete`, `minimal`, `automaton`, `expression` or `state-limit`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Rule {
    /// A DFA, which may be partial.
    Dfa,
    /// A DFA in which each state has a transition on each symbol of the key.
    Complete,
    /// A DFA with no state to spare. Only a complete one may have a dead state.
    Minimal,
    /// Any automaton, and no expression.
    Automaton,
    /// An expression.
    Expression,
    /// An automaton with at most this many states.
    StateLimit(usize),
}

impl Rule {
    /// The rules that have no parameter, which are those that [`str::parse`] reads.
    #[doc(hidden)]
    pub fn without_parameter() -> &'static [Rule] {
        &[Rule::Dfa, Rule::Complete, Rule::Minimal, Rule::Automaton, Rule::Expression]
    }

    /// The name that it displays.
    pub fn name(self) -> &'static str {
        match self {
            Rule::Dfa => "dfa",
            Rule::Complete => "complete",
            Rule::Minimal => "minimal",
            Rule::Automaton => "automaton",
            Rule::Expression => "expression",
            Rule::StateLimit(_) => "state-limit",
        }
    }

    pub(super) fn needs_dfa(self) -> bool {
        matches!(self, Rule::Dfa | Rule::Complete | Rule::Minimal)
    }
}

impl FromStr for Rule {
    type Err = Error;

    fn from_str(name: &str) -> Result<Rule> {
        choose("rule", name, Rule::without_parameter(), Rule::name)
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The terms of a problem. By default there is no rule, and expressions are in the textbook notation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rubric {
    /// To break any of them halves the score.
    pub rules: Vec<Rule>,
    /// The notation of expressions.
    pub syntax: Syntax,
    /// How much of a word an expression has to match.
    pub scope: Scope,
    /// The symbols of the problem, for a key that does not name them all.
    pub alphabet: Option<Alphabet>,
    /// Keeps from the student what would make the answer right. The score stays the same.
    pub hides_repair: bool,
    /// Makes a file that draws a warning unreadable.
    pub is_strict: bool,
    /// The caller's words for a remedy that is up to the teacher.
    #[doc(hidden)]
    pub wording: fn(&Remedy) -> String,
}

impl Default for Rubric {
    fn default() -> Self {
        Rubric {
            rules: Vec::new(),
            syntax: Syntax::Textbook,
            scope: Scope::Whole,
            alphabet: None,
            hides_repair: false,
            is_strict: false,
            wording: Remedy::to_string,
        }
    }
}

impl Rubric {
    /// The automaton or the one expression in a file, and the warnings about it.
    #[doc(hidden)]
    pub fn read_key(
        &self,
        source: impl Read,
        options: ReadOptions,
        limits: &Limits,
    ) -> Result<(Nfa, Vec<Diagnostic>)> {
        let key = self.read(&read_whole(source)?, options, self.alphabet.as_ref(), limits)?;
        Ok((key.nfa, key.warnings))
    }

    pub(super) fn read(
        &self,
        bytes: &[u8],
        options: ReadOptions,
        alphabet: Option<&Alphabet>,
        limits: &Limits,
    ) -> Result<AutomatonOrExpression> {
        if bytes.len() > MAX_FILE_MEBIBYTES << 20 {
            let too_large = || format!("this is over {MAX_FILE_MEBIBYTES} MiB, the most for grading");
            return Err(Error::Invalid(binary_refusal(bytes).unwrap_or_else(too_large)));
        }
        let as_expression = ExpressionOptions { syntax: self.syntax, scope: self.scope, alphabet };
        AutomatonOrExpression::read(bytes, options, as_expression, limits)
    }

    pub(super) fn needs_dfa(&self) -> bool {
        self.rules.iter().any(|rule| rule.needs_dfa())
    }
}

/// All of `source`, or enough to show that it is too large.
pub(super) fn read_whole(source: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take((MAX_FILE_MEBIBYTES << 20) as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
