//! The subset construction, where a subset keeps only the states that no other member simulates (van Glabbeek and
//! Ploeger, "Five determinisation algorithms", 2008).
//!
//! In `a.{0,200}b`, a state of the gap simulates all that have read more of it. So a subset keeps one of them,
//! where the plain construction has a subset for each of their 2²⁰⁰ combinations.

use std::mem::take;
use std::sync::Arc;

use super::preorder::Preorder;
use super::subset::Subset;
use crate::automaton::{Delta, Graph};
use crate::base::bits::{BitMatrix, bitset_of, mix, ones};
use crate::base::error::Limit;
use crate::base::key_table::KeyTable;
use crate::base::limits::{Limits, check_capacity};
use crate::machinery::epsilon_free::EpsilonFreeNfa;
use crate::machinery::incremental::{Incremental, Progress};

/// A piece of its work is the row of one subset. It gives a partial DFA.
pub(super) struct PrunedSubsets {
    nfa: Arc<EpsilonFreeNfa>,
    /// The key of a subset is the index and the bits of each 64-bit block that has a maximal state.
    table: KeyTable,
    queue_cursor: usize,
    accepting: Vec<bool>,
    delta: Delta,

    /// A bitset of states for each label, in which successors are gathered. It is empty between pieces.
    successors: BitMatrix,
    current: Subset,
    key: Vec<u64>,
}

impl PrunedSubsets {
    pub(super) fn new(
        nfa: Arc<EpsilonFreeNfa>,
        preorder: Arc<Preorder>,
        label_count: usize,
    ) -> PrunedSubsets {
        let state_count = nfa.state_count();
        let mut construction = PrunedSubsets {
            table: KeyTable::new(),
            queue_cursor: 0,
            accepting: Vec::new(),
            delta: Delta::default(),
            successors: BitMatrix::new(label_count, state_count),
            current: Subset::new(state_count, preorder),
            key: Vec::new(),
            nfa,
        };
        construction.current.take_from(&mut bitset_of(&construction.nfa.initial));
        construction.intern_current();
        construction
    }

    /// Fills `successors` for the next subset of the queue, and says whether that accepts.
    fn gather_successors(&mut self) -> bool {
        let nfa = &self.nfa;
        let mut accepts = false;
        for block in self.table.next_key(&mut self.queue_cursor).chunks_exact(2) {
            for state in ones(block[1]).map(|bit| 64 * block[0] as usize + bit) {
                accepts |= nfa.accepting[state];
                for edge in nfa.delta.row(state as u32) {
                    self.successors.set(edge.label, edge.target);
                }
            }
        }
        accepts
    }

    fn intern_current(&mut self) -> u32 {
        self.key.clear();
        self.key.extend(self.current.maximal.iter().flat_map(|block| [u64::from(block.index), block.bits]));
        let hash = self.key.iter().fold(0, |hash, &part| mix(hash ^ part));
        self.table.intern(&self.key, (mix(hash) >> 32) as u32)
    }
}

impl Incremental for PrunedSubsets {
    type Output = Graph;

    fn advance(&mut self, limits: &Limits) -> Result<Option<Graph>, Limit> {
        let accepts = self.gather_successors();
        self.accepting.push(accepts);
        let label_count = self.successors.rows().len() as u32;
        for label in 0..label_count {
            self.current.take_from(self.successors.row_mut(label));
            if self.current.size > 0 {
                let target = self.intern_current();
                self.delta.push(label, target);
            }
        }
        self.delta.end_row();

        limits.check_states(self.table.len())?;
        limits.check_memory(self.progress().bytes)?;
        check_capacity(self.table.arena_len().max(self.delta.edges().len()))?;
        limits.report("subsets", self.table.len())?;

        let is_done = self.accepting.len() == self.table.len();
        Ok(is_done.then(|| Graph {
            start: 0,
            accepting: take(&mut self.accepting),
            delta: take(&mut self.delta),
        }))
    }

    fn progress(&self) -> Progress {
        let bytes = self.table.memory() + self.successors.memory() + self.current.memory();
        Progress::of_construction(self.table.len(), &self.delta, self.table.steps(), bytes)
    }
}
