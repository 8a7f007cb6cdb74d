//! What each state of an NFA adds to the successors of a subset that holds it.
//!
//! This is worked out once, ε-closures included, as 64-bit blocks to OR into the successors' bitsets. Only
//! states that read a symbol or accept are added.

use crate::automaton::{Edge, Graph, by_label};
use crate::machinery::state_set::StateSet;

/// All closures together may visit this many states and ε-moves, and some more for each edge of the NFA.
/// Larger closures are better walked only when they are needed.
const MAX_CLOSURE_WORK: usize = 1 << 24;
const CLOSURE_WORK_PER_EDGE: usize = 4;

/// Sets `bits` in one 64-bit block of the successor on `label`.
#[derive(Clone, Copy)]
pub(super) struct Update {
    pub(super) bits: u64,
    /// The index of the block among those of all successors: `label * width + block`.
    pub(super) matrix_index: u32,
    pub(super) label: u16,
    /// The index of the block in its bitset.
    pub(super) block: u8,
}

pub(super) struct UpdateTable {
    /// Those of state `q` are `updates[offsets[q]..offsets[q + 1]]`.
    updates: Vec<Update>,
    offsets: Vec<usize>,
    /// For each state, bit `label % 64` is set for each label that it reads.
    pub(super) label_masks: Vec<u64>,
    /// The updates that write the start subset, as the successor on [`Self::START_LABEL`].
    pub(super) start: Vec<Update>,
}

impl UpdateTable {
    pub(super) const START_LABEL: u32 = 0;

    /// `None` if the closures are too large.
    ///
    /// A bitset has `width` blocks. The caller sees that labels fit in 16 bits, and indexes of blocks in 8.
    pub(super) fn new(graph: &Graph, width: usize) -> Option<UpdateTable> {
        let mut closures = Closures::new(graph, width);
        let mut table =
            UpdateTable { updates: Vec::new(), offsets: vec![0], label_masks: Vec::new(), start: Vec::new() };
        closures.push_updates(&[Edge { label: Self::START_LABEL, target: graph.start }], &mut table.start)?;

        for state in graph.states() {
            let row = graph.delta.symbol_edges(state);
            for edges in by_label(row) {
                closures.push_updates(edges, &mut table.updates)?;
            }
            table.offsets.push(table.updates.len());
            table.label_masks.push(row.iter().fold(0, |mask, edge| mask | 1 << (edge.label % 64)));
        }
        Some(table)
    }

    pub(super) fn state_count(&self) -> usize {
        self.label_masks.len()
    }

    pub(super) fn len(&self) -> usize {
        self.updates.len()
    }

    #[inline(always)]
    pub(super) fn of(&self, state: usize) -> &[Update] {
        &self.updates[self.offsets[state]..self.offsets[state + 1]]
    }
}

/// Turns ε-closures into updates, within one budget for all of them.
struct Closures<'a> {
    graph: &'a Graph,
    width: u32,
    work_left: usize,
    closure: StateSet,
    significant: Vec<u32>,
}

impl<'a> Closures<'a> {
    fn new(graph: &'a Graph, width: usize) -> Self {
        Closures {
            graph,
            width: width as u32,
            work_left: MAX_CLOSURE_WORK + CLOSURE_WORK_PER_EDGE * graph.edge_count(),
            closure: StateSet::new(graph.state_count()),
            significant: Vec::new(),
        }
    }

    /// Appends the updates for the closure of the targets of `edges`, which all have one label.
    /// `None` if the budget is spent.
    fn push_updates(&mut self, edges: &[Edge], updates: &mut Vec<Update>) -> Option<()> {
        self.closure.assign(edges.iter().map(|edge| edge.target));
        self.closure.close(self.graph);
        let members = self.closure.members();

        let work = members.iter().map(|&state| 1 + self.graph.delta.epsilon_edges(state).len()).sum();
        self.work_left = self.work_left.checked_sub(work)?;

        self.significant.clear();
        self.significant.extend(members.iter().filter(|&&state| self.graph.is_significant(state)));
        self.significant.sort_unstable();

        let label = edges[0].label;
        for states in self.significant.chunk_by(|left, right| left / 64 == right / 64) {
            let block = states[0] / 64;
            updates.push(Update {
                bits: states.iter().fold(0, |bits, state| bits | 1 << (state % 64)),
                matrix_index: label * self.width + block,
                label: label as u16,
                block: block as u8,
            });
        }
        Some(())
    }
}
