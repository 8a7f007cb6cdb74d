//! The graph of the blocks of a partition, and its canonical numbering. Each takes one pass over the edges.

use itertools::{EitherOrBoth, Itertools};

use super::{Completion, DEAD, Partition, STATES_PER_BATCH};
use crate::automaton::{Delta, Edge, Graph};
use crate::base::error::Limit;
use crate::base::indexes::flagged;
use crate::base::limits::Limits;
use crate::machinery::renumber::BreadthFirstCopy;

/// Some states of one block disagree on the block that a label leads to.
pub(super) struct Unstable {
    /// The blocks that they disagree on. No other block can split one.
    pub(super) splitters: Vec<u32>,
}

/// A state for each block, with the edges of its first member to live blocks.
///
/// Every other member's edges are compared with those, so this is also the exact check of the partition.
#[inline(never)]
pub(super) fn quotient(graph: &Graph, partition: &Partition) -> Result<Graph, Unstable> {
    let block_of = &partition.block_of[..];
    let mut merged = Delta::with_capacity(partition.block_count, graph.edge_count());
    let mut is_splitter = vec![false; partition.block_count];

    // The block `DEAD` rejects, and has no edges.
    let mut accepting = vec![false];
    merged.end_row();

    let mut edges_to_blocks = Vec::new();
    for first_state in (0..block_of.len()).step_by(STATES_PER_BATCH) {
        let end_state = block_of.len().min(first_state + STATES_PER_BATCH);
        let offsets = &graph.delta.offsets()[first_state..=end_state];
        let first_edge = offsets[0];
        let edges = &graph.delta.edges()[first_edge as usize..offsets[offsets.len() - 1] as usize];
        edges_to_blocks.clear();
        edges_to_blocks
            .extend(edges.iter().map(|edge| Edge { target: block_of[edge.target as usize], ..*edge }));

        for (bounds, state) in offsets.windows(2).zip(first_state..) {
            let row = &edges_to_blocks[(bounds[0] - first_edge) as usize..(bounds[1] - first_edge) as usize];
            let live_edges = row.iter().filter(|edge| edge.target != DEAD);
            let block = block_of[state];

            let is_first_member = block as usize == merged.row_count();
            if is_first_member {
                live_edges.for_each(|edge| merged.push(edge.label, edge.target));
                merged.end_row();
                accepting.push(graph.accepting[state]);
            } else {
                merged.prefetch_rows(&block_of[state..]);
                if !live_edges.clone().eq(merged.row(block)) {
                    mark_unshared_targets(live_edges, merged.row(block), &mut is_splitter);
                }
            }
        }
    }

    let splitters = flagged(&is_splitter).collect_vec();
    if !splitters.is_empty() {
        return Err(Unstable { splitters });
    }
    Ok(Graph { start: block_of[graph.start as usize], accepting, delta: merged })
}

/// Marks the target of each edge that only one of two sorted rows has.
#[inline(always)]
fn mark_unshared_targets<'a>(left: impl Iterator<Item = &'a Edge>, right: &'a [Edge], marked: &mut [bool]) {
    for pair in left.merge_join_by(right, Ord::cmp) {
        if let EitherOrBoth::Left(edge) | EitherOrBoth::Right(edge) = pair {
            marked[edge.target as usize] = true;
        }
    }
}

/// The reachable blocks of `merged` in breadth-first order, and the new number of each block: `NONE` for
/// one that is left out.
#[inline(never)]
pub(super) fn canonical(
    mut merged: Graph,
    label_count: usize,
    completion: Completion,
    limits: &Limits,
) -> Result<(Graph, Vec<u32>), Limit> {
    let is_complete = merged.edge_count() == (merged.state_count() - 1) * label_count;
    if (is_complete || completion == Completion::Partial) && is_breadth_first(&merged) {
        limits.check_states(merged.state_count() - 1)?;
        let numbers = merged.states().map(|block| block.wrapping_sub(1)).collect();
        merged.accepting.remove(0);
        return Ok((
            Graph { start: 0, accepting: merged.accepting, delta: merged.delta.without_first_state() },
            numbers,
        ));
    }

    let mut copy = BreadthFirstCopy::new(&merged);
    while let Some(block) = copy.next_state() {
        let mut row = merged.delta.row(block).iter().peekable();
        match completion {
            Completion::Partial => row.for_each(|edge| copy.push(edge.label, edge.target)),
            Completion::Complete => {
                for label in 0..label_count as u32 {
                    let edge = row.next_if(|edge| edge.label == label);
                    copy.push(label, edge.map_or(DEAD, |edge| edge.target));
                }
            }
        }
        copy.end_row();
        limits.check_graph(copy.state_count(), copy.edge_count(), size_of_val(merged.delta.edges()))?;
    }
    Ok(copy.finish())
}

/// Whether a breadth-first search finds all blocks after [`DEAD`], in their order. It does if the states were in that
/// order, as the subset construction leaves them, since a block is first reached at its first state.
fn is_breadth_first(merged: &Graph) -> bool {
    let mut last_found = DEAD + 1;
    let mut is_in_order = merged.start == last_found;
    for (block, row) in (0..).zip(merged.delta.rows()) {
        is_in_order &= block <= last_found;
        for edge in row {
            is_in_order &= edge.target <= last_found + 1;
            last_found = last_found.max(edge.target);
        }
        if !is_in_order {
            break;
        }
    }
    is_in_order
}
