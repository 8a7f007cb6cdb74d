//! Cutting an automaton at states that every accepting path crosses, so that each part is searched alone.

use crate::automaton::{Graph, NONE};
use crate::machinery::components::Components;

/// Sorted states, and the one where every path enters them. Every edge out leads to the next part's entry.
pub(crate) struct Part {
    pub(crate) members: Vec<u32>,
    pub(super) entry: u32,
}

pub(super) fn whole(graph: &Graph) -> Vec<Part> {
    vec![Part { members: graph.states().collect(), entry: graph.start }]
}

/// The parts of a trimmed graph, whose languages in turn make up its own.
pub(super) fn split(graph: &Graph) -> Vec<Part> {
    let components = Components::new(graph.state_count(), |state| graph.delta.row(state));
    let mut parts: Vec<Part> = Vec::new();
    // The states not yet passed that an edge from a passed state enters, and their number.
    let (mut is_awaited, mut awaited) = (vec![false; graph.state_count()], 1);
    is_awaited[graph.start as usize] = true;
    let mut can_have_ended = false;
    for component in (0..components.len()).rev() {
        let members = components.members(component);
        let entries = || members.iter().copied().filter(|&state| is_awaited[state as usize]);
        if awaited == 1 && !can_have_ended {
            parts.push(Part { members: Vec::new(), entry: entries().next().unwrap_or(NONE) });
        }
        awaited -= entries().count();
        parts.last_mut().into_iter().for_each(|part| part.members.extend(members));
        for &state in members {
            can_have_ended |= graph.accepts(state);
            for edge in graph
                .delta
                .row(state)
                .iter()
                .filter(|edge| components.of_state[edge.target as usize] != component)
            {
                awaited += usize::from(!std::mem::replace(&mut is_awaited[edge.target as usize], true));
            }
        }
    }
    parts.iter_mut().for_each(|part| part.members.sort_unstable());
    parts
}
