//! The steps of a conversion or a run, as a student would write them.
//!
//! The steps are worked out apart from the conversion, so one that is not explained pays nothing.
//! On a large input they stop early, and say so.

// The hidden functions give the same steps as data, so that the tools can typeset them, and name their flags in them.

mod elimination;
mod notation;
mod partitions;
mod run;
mod steps;
mod subsets;

use std::io::{self, Write};

pub use elimination::{Order, elimination_steps};
use itertools::Itertools;
pub use notation::Notation;
pub use partitions::minimization_steps;
pub(crate) use run::Run;
pub use run::{run_steps, typed_run_steps};
pub use steps::Steps;
pub use subsets::subset_steps;

use crate::algorithm::{DeterminizeOptions, Effort};
use crate::automaton::{Dfa, Nfa};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::base::message::Remedy;
use crate::format::shared::picture::shown_name;
use crate::regex::{Regex, Syntax};

/// The most rows, rounds or steps that are shown.
const MAX_STEPS: usize = 64;

/// The most entries that are shown of one list.
const MAX_ENTRIES: usize = 40;

/// Writes a row for each state of `dfa`, which [`determinize`](crate::algorithm::determinize) made from `nfa` with `options`.
pub fn subset_table(
    nfa: &Nfa,
    dfa: &Dfa,
    options: DeterminizeOptions,
    out: &mut dyn Write,
) -> io::Result<()> {
    write_as_text(&subset_steps(nfa, dfa, options), out)
}

/// Writes the rounds that lead from `dfa` to `minimal`, which [`minimize`](crate::algorithm::minimize) made from it.
pub fn minimization(dfa: &Dfa, minimal: &Dfa, out: &mut dyn Write) -> io::Result<()> {
    write_as_text(&minimization_steps(dfa, minimal), out)
}

/// Does what [`eliminate_in_style`](crate::algorithm::eliminate_in_style) does for `syntax`, and writes the steps.
pub fn eliminate(
    nfa: &Nfa,
    effort: Effort,
    syntax: Syntax,
    limits: &Limits,
    out: &mut dyn Write,
) -> Result<Regex> {
    let (steps, regex) = elimination_steps(nfa, syntax.into(), Order::Searched(effort), limits)?;
    write_as_text(&steps, out)?;
    Ok(regex)
}

fn write_as_text(steps: &Steps, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(Notation::Text.write(steps, Remedy::to_string).as_bytes())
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
pub(crate) fn set_text(names: impl ExactSizeIterator<Item = String>) -> String {
    format!("{{{}}}", list_text(names, ", "))
}

fn states_text(nfa: &Nfa, states: &[u32]) -> String {
    set_text(states.iter().map(|&state| shown_name(nfa, state)))
}
