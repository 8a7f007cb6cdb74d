//! Merging states of an NFA that mimic each other move for move, with ε as one more label.

use hashbrown::HashMap;

use crate::automaton::{Delta, Edge, Graph};

/// The merged graph and the new number of each state, or `None` if that takes more than `budget`
/// visits to states and edges. A round costs O(m log m), and a chain needs a round for each state.
pub(crate) fn merge_bisimilar(graph: &Graph, budget: usize) -> Option<(Graph, Vec<u32>)> {
    let mut blocks: Vec<u32> = graph.accepting.iter().map(|&accepts| u32::from(accepts)).collect();
    let (mut block_count, mut row) = (0, Vec::new());
    for _ in 0..budget / (graph.state_count() + graph.edge_count()) {
        let mut signatures = Delta::with_capacity(graph.state_count(), graph.edge_count());
        for edges in graph.delta.rows() {
            row.extend(edges.iter().map(|edge| Edge { target: blocks[edge.target as usize], ..*edge }));
            row.sort_unstable();
            row.dedup();
            signatures.extend(row.drain(..));
            signatures.end_row();
        }
        let (mut numbers, mut members) = (HashMap::with_capacity(block_count), Vec::new());
        for (block, state) in blocks.iter_mut().zip(0..) {
            *block = *numbers.entry((*block, signatures.row(state))).or_insert_with(|| {
                members.push(state);
                members.len() as u32 - 1
            });
        }
        // Blocks are numbered by their first states, so a round that splits nothing renumbers nothing.
        if std::mem::replace(&mut block_count, members.len()) == members.len() {
            let mut delta = Delta::default();
            for &member in &members {
                delta.extend(signatures.row(member).iter().copied());
                delta.end_row();
            }
            let accepting = members.iter().map(|&member| graph.accepts(member)).collect();
            return Some((Graph { start: blocks[graph.start as usize], accepting, delta }, blocks));
        }
    }
    None
}
