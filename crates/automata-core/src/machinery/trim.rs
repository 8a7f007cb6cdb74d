//! Which states are reachable, live or both, and graphs made of another's states: cut down to some of them,
//! or reversed. Each takes linear time.

use std::borrow::Cow;

use itertools::Itertools;

use crate::automaton::{Alphabet, Delta, Graph, Nfa};
use crate::base::indexes::indexes_in;

/// Marks all that `delta` leads to from the states in `todo`, which are marked already.
fn mark_reachable(delta: &Delta, mut todo: Vec<u32>, marked: &mut [bool]) {
    while let Some(state) = todo.pop() {
        for edge in delta.row(state) {
            if !marked[edge.target as usize] {
                marked[edge.target as usize] = true;
                todo.push(edge.target);
            }
        }
    }
}

/// For each state, whether one of `starts` leads to it.
pub(crate) fn reachable_from(delta: &Delta, starts: Vec<u32>) -> Vec<bool> {
    let mut marked = vec![false; delta.row_count()];
    for &start in &starts {
        marked[start as usize] = true;
    }
    mark_reachable(delta, starts, &mut marked);
    marked
}

/// For each state, whether the start leads to it.
pub(crate) fn reachable(graph: &Graph) -> Vec<bool> {
    reachable_from(&graph.delta, vec![graph.start])
}

/// For each state, whether it leads to an accept state.
pub(crate) fn live(graph: &Graph) -> Vec<bool> {
    // Most edges lead to later states, so a sweep from the end decides most states. It is repeated while it halves the rest.
    let mut live = graph.accepting.clone();
    let mut undecided_count = graph.state_count();
    let try_mark_live = |live: &mut [bool], state: u32| {
        let targets = graph.delta.row(state).iter().map(|edge| live[edge.target as usize]);
        live[state as usize] =
            targets.fold(live[state as usize], |is_live, is_target_live| is_live | is_target_live);
        live[state as usize]
    };
    let mut undecided = graph.states().rev().filter(|&state| !try_mark_live(&mut live, state)).collect_vec();
    while 2 * undecided.len() <= undecided_count {
        undecided_count = undecided.len();
        undecided.retain(|&state| !try_mark_live(&mut live, state));
        // A sweep that marks nothing shows that the rest, if any, are dead.
        if undecided.len() == undecided_count {
            return live;
        }
    }

    let inverse = graph.delta.inverse(|source| !live[source as usize]);
    let seeds =
        graph.states().filter(|&state| live[state as usize] && !inverse.row(state).is_empty()).collect();
    mark_reachable(&inverse, seeds, &mut live);
    live
}

/// For each state, whether it lies on an accepting path.
pub(crate) fn useful(graph: &Graph) -> Vec<bool> {
    reachable(graph)
        .into_iter()
        .zip(live(graph))
        .map(|(is_reachable, is_live)| is_reachable && is_live)
        .collect()
}

/// The graph of the states in `keep`, in their order, and the old number of each. The start state
/// stays in any case, but with no edges unless it is in `keep`.
pub(crate) fn restrict(graph: &Graph, keep: &[bool]) -> (Graph, Vec<u32>) {
    let origins: Vec<u32> =
        graph.states().filter(|&state| keep[state as usize] || state == graph.start).collect();
    let numbers = indexes_in(&origins, graph.state_count());

    let mut delta = Delta::with_capacity(origins.len(), 0);
    for &origin in &origins {
        for edge in graph.delta.row(origin).iter().filter(|edge| keep[edge.target as usize]) {
            delta.push(edge.label, numbers[edge.target as usize]);
        }
        delta.end_row();
    }
    let accepting = origins.iter().map(|&origin| graph.accepts(origin)).collect();
    (Graph { start: numbers[graph.start as usize], accepting, delta }, origins)
}

/// The graph of the useful states.
pub(crate) fn trimmed(graph: &Graph) -> Cow<'_, Graph> {
    let useful = useful(graph);
    if useful.contains(&false) { Cow::Owned(restrict(graph, &useful).0) } else { Cow::Borrowed(graph) }
}

/// A graph for the reversed language. Unless there is exactly one accept state, it has a new last
/// state as its start.
pub(crate) fn reversed(graph: &Graph) -> Graph {
    let accepting = graph.states().map(|state| state == graph.start).collect();
    Graph::with_starts(graph.accepting_states(), accepting, graph.delta.inverse(|_| true))
}

/// Names each state after its origin in `nfa`. An origin past the last is a new state.
pub(crate) fn with_names_of(nfa: &Nfa, part: (Graph, Vec<u32>)) -> Nfa {
    with_names_over(nfa.alphabet.clone(), nfa, part)
}

/// The same for a graph over another `alphabet`.
pub(crate) fn with_names_over(alphabet: Alphabet, nfa: &Nfa, (graph, origins): (Graph, Vec<u32>)) -> Nfa {
    let old_count = origins.partition_point(|&origin| (origin as usize) < nfa.graph.state_count());
    let names = nfa.names.select(&origins[..old_count], origins.len() - old_count, &alphabet);
    Nfa { alphabet, names, graph }
}
