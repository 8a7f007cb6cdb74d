//! A line for each state and symbol, as a textbook lists a transition function.

use std::io::Write;

use itertools::Itertools;

use super::Format;
use super::picture::{shown_label, shown_name};
use crate::automaton::{Edge, Nfa, by_label};
use crate::error::Result;

pub(super) const FORMAT: Format = Format::written("list", write);

/// `S` for the start state and `F` for an accept state.
pub(crate) fn marks(nfa: &Nfa, state: u32) -> impl Iterator<Item = &'static str> {
    (state == nfa.graph.start).then_some("S").into_iter().chain(nfa.graph.accepts(state).then_some("F"))
}

pub(super) fn targets(nfa: &Nfa, edges: &[Edge]) -> String {
    edges.iter().map(|edge| shown_name(nfa, edge.target)).join(", ")
}

fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    for (row, state) in nfa.graph.delta.rows().zip(0..) {
        let marks: String = marks(nfa, state).flat_map(|mark| [mark, " "]).collect();
        let name = shown_name(nfa, state);
        if row.is_empty() {
            writeln!(out, "{marks}({name}, ε)")?;
        }
        for edges in by_label(row) {
            writeln!(out, "{marks}({name}, {}) → {}", shown_label(nfa, edges[0].label), targets(nfa, edges))?;
        }
    }
    Ok(())
}
