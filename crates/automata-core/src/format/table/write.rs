//! Writing a table: a column of marks, one of names, one for each symbol, and one for ε.

use std::io::Write;
use std::iter::once;

use itertools::Itertools;

use crate::automaton::{EPSILON, Nfa};
use crate::base::error::Result;
use crate::format::list::{marks, shown_targets};
use crate::format::shared::columns::aligned;
use crate::format::shared::picture::{shown_label, shown_name};
use crate::format::shared::set_definitions::write_sets;

pub(super) fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    write_sets(&nfa.alphabet, "", out)?;

    let rows = nfa.graph.states().map(|state| row(nfa, state));
    Ok(aligned(once(heading(nfa)).chain(rows)).try_for_each(|line| writeln!(out, "{line}"))?)
}

fn column_labels(nfa: &Nfa) -> impl Iterator<Item = u32> {
    nfa.alphabet.labels().chain([EPSILON])
}

fn heading(nfa: &Nfa) -> Vec<String> {
    // The marks and the names have no heading.
    let mut cells = vec![String::new(), String::new()];
    cells.extend(column_labels(nfa).map(|label| shown_label(nfa, label)));
    cells
}

fn row(nfa: &Nfa, state: u32) -> Vec<String> {
    let mut cells = vec![marks(nfa, state).join(" "), shown_name(nfa, state)];
    cells.extend(column_labels(nfa).map(|label| shown_targets(nfa, nfa.graph.delta.on(state, label))));
    cells
}
