//! The steps of a conversion, as a student would write them.
//!
//! The steps are worked out apart from the conversion, so one that is not explained pays nothing.
//! On a large input they stop early, and say so.

mod elimination;
mod partitions;
mod subsets;

use std::io::{self, Write};

use itertools::Itertools;

use crate::algorithm::{DeterminizeOptions, Effort, eliminate_in_style};
use crate::automaton::{Dfa, Nfa};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::base::message::Message;
use crate::format::shared::picture::shown_name;
use crate::regex::{Regex, Syntax};

/// The most rows, rounds or steps that are shown.
const MAX_STEPS: usize = 64;

/// The most entries that are shown of one list.
const MAX_ENTRIES: usize = 40;

/// The steps of one conversion.
#[derive(Clone, Debug)]
pub struct Explanation(Message);

impl Explanation {
    /// The steps as lines of text.
    pub fn into_message(self) -> Message {
        self.0
    }
}

/// Writes [`Explanation::of_subsets`].
#[deprecated = "use `Explanation::of_subsets`"]
pub fn subset_table(
    nfa: &Nfa,
    dfa: &Dfa,
    options: DeterminizeOptions,
    out: &mut dyn Write,
) -> io::Result<()> {
    write!(out, "{}", Explanation::of_subsets(nfa, dfa, options).0)
}

/// Writes [`Explanation::of_minimization`].
#[deprecated = "use `Explanation::of_minimization`"]
pub fn minimization(dfa: &Dfa, minimal: &Dfa, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "{}", Explanation::of_minimization(dfa, minimal).0)
}

/// Writes [`Explanation::of_elimination`], and returns the expression.
#[deprecated = "use `Explanation::of_elimination` and `eliminate_in_style`"]
pub fn eliminate(
    nfa: &Nfa,
    effort: Effort,
    syntax: Syntax,
    limits: &Limits,
    out: &mut dyn Write,
) -> Result<Regex> {
    write!(out, "{}", Explanation::of_elimination(nfa, syntax.into(), effort, limits)?.0)?;
    eliminate_in_style(nfa, syntax.into(), effort, limits)
}

/// The first of `entries`, and how many more there are.
fn list_text(mut entries: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    let shown = entries.by_ref().take(MAX_ENTRIES).join(separator);
    match entries.len() {
        0 => shown,
        more => format!("{shown}{separator}... (cut short: {more} more)"),
    }
}

/// `{p, q, r}`.
fn set_text(names: impl ExactSizeIterator<Item = String>) -> String {
    format!("{{{}}}", list_text(names, ", "))
}

fn states_text(nfa: &Nfa, states: &[u32]) -> String {
    set_text(states.iter().map(|&state| shown_name(nfa, state)))
}
