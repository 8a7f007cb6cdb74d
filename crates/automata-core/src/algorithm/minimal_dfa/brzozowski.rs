//! The subset construction on the reversal of the minimal DFA of the reversed language. Its subsets are the states of the
//! minimal DFA (Brzozowski, 1962), so no method builds fewer. But each may hold half of a large DFA, as in `a.{40,200}b`.
//!
//! Such subsets are best kept as plain bitsets. A state is in the successor of a subset just if its own one target is in that
//! subset. So with 64 subsets transposed, to a `u64` for each state, one load moves a state in all of them.
//!
//! Below the lower bound of such a gap, no counter state simulates another, so pruning does not help. Only this method gets
//! far there, and it takes a bit for each pair of a forward and a backward state.

use std::borrow::Cow;
use std::sync::Arc;

use crate::algorithm::determinize::subset_construction;
use crate::algorithm::minimize::{Completion, minimal_graph};
use crate::automaton::{Delta, Edge, Graph};
use crate::base::bits::{BitMatrix, bitset_of, has_bit, mix, transpose};
use crate::base::error::Limit;
use crate::base::key_table::KeyTable;
use crate::base::limits::{Limits, check_capacity};
use crate::machinery::incremental::{Incremental, Progress, Work};
use crate::machinery::trim::reversed;

/// Up to here, a subset is too short to repay it. The `gaps` benchmark shows that.
const MAX_STATES_WITHOUT_TRANSPOSING: usize = 2048;

const BATCH: usize = u64::BITS as usize;

/// It begins as the usual construction, and starts again with transposed bitsets once it takes half the memory that they would.
pub(super) struct Brzozowski {
    /// The DFA of the reversed language, for as long as the usual construction runs.
    backward: Option<Arc<Graph>>,
    work: Work<'static, Graph>,
    label_count: usize,
    completion: Completion,
}

impl Brzozowski {
    pub(super) fn new(
        backward: Arc<Graph>,
        label_count: usize,
        completion: Completion,
        limits: &Limits,
    ) -> Self {
        let is_complete = completion == Completion::Complete;
        let work = subset_construction(Cow::Owned(reversed(&backward)), label_count, is_complete, limits);
        let backward = (backward.state_count() > MAX_STATES_WITHOUT_TRANSPOSING).then_some(backward);
        Brzozowski { backward, work, label_count, completion }
    }
}

impl Incremental for Brzozowski {
    type Output = Graph;

    fn advance(&mut self, limits: &Limits) -> Result<Option<Graph>, Limit> {
        let Progress { states, bytes, .. } = self.work.progress();
        let label_count = self.label_count;
        // The transposed construction is faster, so it takes over once it would need less than twice the memory.
        let is_due =
            |dfa: &mut Arc<Graph>| 2 * bytes > Transposed::memory_for(dfa.state_count(), label_count, states);
        if let Some(backward) = self.backward.take_if(is_due) {
            self.work = Box::new(Transposed::new(&backward, self.label_count, self.completion));
        }
        self.work.advance(limits)
    }

    fn progress(&self) -> Progress {
        self.work.progress()
    }
}

/// A piece of its work is the rows of a batch of subsets.
pub(super) struct Transposed {
    /// For each label, the target of each state of the backward DFA. A missing one is the last of `columns`.
    targets: Vec<Vec<u32>>,
    start: u32,
    completion: Completion,
    table: KeyTable,
    queue_cursor: usize,
    accepting: Vec<bool>,
    delta: Delta,
    /// For each state, a bit for each subset of the batch that holds it. One more is always 0.
    columns: Vec<u64>,
    /// The successors of the batch on one label.
    successors: BitMatrix,
}

impl Transposed {
    /// The bytes for `subset_count` subsets of a backward DFA with `state_count` states.
    fn memory_for(state_count: usize, label_count: usize, subset_count: usize) -> usize {
        let targets = label_count * state_count * size_of::<u32>();
        // `columns` and `successors` are each as large as a batch of subsets.
        targets + (subset_count + 2 * BATCH) * state_count.div_ceil(8)
    }

    pub(super) fn new(backward: &Graph, label_count: usize, completion: Completion) -> Transposed {
        let padded_count = backward.state_count().next_multiple_of(BATCH);
        let mut targets = vec![vec![padded_count as u32; padded_count]; label_count];
        for (source, edge) in backward.delta.iter() {
            targets[edge.label as usize][source as usize] = edge.target;
        }

        let mut table = KeyTable::new();
        intern(&mut table, &bitset_of(&backward.accepting));
        Transposed {
            targets,
            start: backward.start,
            completion,
            table,
            queue_cursor: 0,
            accepting: Vec::new(),
            delta: Delta::default(),
            columns: vec![0; padded_count + 1],
            successors: BitMatrix::new(BATCH, padded_count),
        }
    }

    /// Moves subsets from the queue to `columns`, and returns how many.
    fn take_batch(&mut self) -> usize {
        let count = BATCH.min(self.table.len() - self.accepting.len());
        let subsets = Vec::from_iter((0..count).map(|_| self.table.next_key(&mut self.queue_cursor)));
        self.accepting.extend(subsets.iter().map(|subset| has_bit(subset, self.start)));

        for (index, square) in self.columns.as_chunks_mut().0.iter_mut().enumerate() {
            *square = std::array::from_fn(|row| subsets.get(row).map_or(0, |subset| subset[index]));
            transpose(square);
        }
        count
    }

    fn fill_successors(&mut self, label: usize) {
        for (index, targets) in self.targets[label].as_chunks::<BATCH>().0.iter().enumerate() {
            let mut square = targets.map(|target| self.columns[target as usize]);
            transpose(&mut square);
            for (row, block) in (0..).zip(square) {
                self.successors.row_mut(row)[index] = block;
            }
        }
    }
}

impl Incremental for Transposed {
    type Output = Graph;

    fn advance(&mut self, limits: &Limits) -> Result<Option<Graph>, Limit> {
        let mut rows = vec![Vec::new(); self.take_batch()];
        for label in 0..self.targets.len() {
            self.fill_successors(label);
            for (row, subset) in rows.iter_mut().zip(self.successors.rows()) {
                if subset.iter().any(|&block| block != 0) {
                    row.push(Edge { label: label as u32, target: intern(&mut self.table, subset) });
                }
            }
            limits.check_states(self.table.len())?;
            limits.check_memory(self.progress().bytes)?;
            check_capacity(self.table.arena_len())?;
            limits.report("subsets", self.table.len())?;
        }
        for row in rows {
            self.delta.extend(row);
            self.delta.end_row();
        }
        if self.accepting.len() < self.table.len() {
            return Ok(None);
        }

        // It is minimal, but the batches have not numbered it in canonical order.
        self.table = KeyTable::new();
        let dfa = Graph {
            start: 0,
            accepting: std::mem::take(&mut self.accepting),
            delta: std::mem::take(&mut self.delta),
        };
        minimal_graph(dfa, self.targets.len(), self.completion, limits).map(Some)
    }

    fn progress(&self) -> Progress {
        let bytes = self.table.memory() + Transposed::memory_for(self.columns.len(), self.targets.len(), 0);
        Progress::of_construction(self.table.len(), &self.delta, self.table.steps(), bytes)
    }
}

fn intern(table: &mut KeyTable, subset: &[u64]) -> u32 {
    // Unlike a chain of mixes, a sum lets the multiplications overlap.
    let hash =
        subset.iter().zip(1..).fold(0u64, |sum, (&block, index)| sum.wrapping_add(mix(block ^ mix(index))));
    table.intern(subset, (mix(hash) >> 32) as u32)
}
