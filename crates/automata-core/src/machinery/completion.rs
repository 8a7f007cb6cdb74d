//! Giving a DFA the transitions that it lacks.

use std::borrow::Cow;

use crate::automaton::{Delta, Dfa, Graph, target_on};
use crate::base::error::Limit;
use crate::base::limits::Limits;

/// A deterministic `graph` with every label at every state. The missing edges, if any, lead to a new last state, which is dead.
pub(crate) fn completed<'a>(
    graph: &'a Graph,
    label_count: usize,
    limits: &Limits,
) -> Result<Cow<'a, Graph>, Limit> {
    if graph.edge_count() == graph.state_count() * label_count {
        return Ok(Cow::Borrowed(graph));
    }
    let dead = graph.state_count() as u32;
    let state_count = graph.state_count() + 1;
    limits.check_graph(state_count, state_count * label_count, graph.delta.memory())?;

    let mut delta = Delta::with_capacity(state_count, state_count * label_count);
    for row in graph.delta.rows().chain([&[][..]]) {
        for label in 0..label_count as u32 {
            delta.push(label, target_on(row, label).unwrap_or(dead));
        }
        delta.end_row();
    }
    let accepting = graph.accepting.iter().copied().chain([false]).collect();
    Ok(Cow::Owned(Graph { start: graph.start, accepting, delta }))
}

/// The name of `state` once the graph of `dfa` is [`completed`].
pub(crate) fn name_in_completed(dfa: &Dfa, state: u32) -> Cow<'_, str> {
    if dfa.graph.states().contains(&state) { dfa.names.get(state) } else { "∅".into() }
}
