//! The subset construction for NFAs of up to 8,192 states, where a subset is a bitset.
//!
//! Subsets are numbered in a [`KeyTable`], by the keys that [`successors`](super::successors) describes. Those
//! that have no row yet are the queue. The work goes in rounds of two phases:
//!
//! 1. One or two workers expand shares of the queue and look up the successors. They only read the table.
//! 2. One thread numbers the successors that were missing, in order. So the result is the same with one
//!    worker or two.

use std::mem::take;

use super::dense::DenseTable;
use super::successors::{Gathered, Successors, for_each_block};
use super::updates::UpdateTable;
use crate::automaton::{Delta, Edge, Graph, NONE};
use crate::base::bits::{bitset, ones};
use crate::base::error::Limit;
use crate::base::key_table::KeyTable;
use crate::base::limits::{Limits, check_capacity};
use crate::base::parallel::SecondThread;
use crate::base::prefetch::PREFETCH_DISTANCE;
use crate::machinery::incremental::{Incremental, Progress, STEPS_PER_PIECE, Work};

/// The most 64-bit blocks in the matrix of successors, which has to stay in the cache. The matrix makes the random NFA
/// of the `convert` benchmark seven times as fast.
const MAX_MATRIX_BLOCKS: usize = 1 << 15;

/// This many successors are looked up together, so that their cache misses overlap. That speeds up the nth symbol
/// from the end, in the `convert` benchmark.
const LOOKUPS_PER_BATCH: usize = 64;

/// Work is counted in updates, of about a nanosecond. This is what it takes to look up a successor.
const WORK_PER_SUCCESSOR: usize = 32;

/// The most work in a round, and the least that is worth a second worker.
const MAX_WORK_PER_ROUND: usize = 1 << 22;
const MIN_PARALLEL_WORK: usize = 1 << 18;

/// A worker takes on this much at a time.
const WORK_PER_SHARE: usize = 1 << 16;

/// A [`DenseTable`] is not charged against the limit on memory, so it may take only one part in this many.
const DENSE_TABLE_DIVISOR: usize = 8;

/// `None` if `graph` is too large for this method.
pub(super) fn construction(
    graph: &Graph,
    label_count: usize,
    is_complete: bool,
) -> Option<Work<'static, Graph>> {
    let width = graph.state_count().div_ceil(64);
    if width * label_count > MAX_MATRIX_BLOCKS {
        return None;
    }

    // The header of a key needs a bit for each block of a bitset.
    let new = match width {
        ..=1 => BitsetConstruction::<0>::boxed,
        2..=64 => BitsetConstruction::<1>::boxed,
        65..=128 => BitsetConstruction::<2>::boxed,
        _ => return None,
    };
    let updates = UpdateTable::new(graph, width)?;
    let accepting = bitset(graph.accepting_states(), width);
    Some(new(Input { updates, dense: None, accepting, label_count, is_complete }))
}

/// What the workers share.
struct Input {
    updates: UpdateTable,
    /// Where it is faster, it is built once the work so far has cost more than it does.
    dense: Option<DenseTable>,
    /// The bitset of the NFA's accept states.
    accepting: Vec<u64>,
    label_count: usize,
    is_complete: bool,
}

struct BitsetConstruction<const HEADER: usize> {
    input: Input,
    workers: [Worker<HEADER>; 2],
    second_thread: SecondThread,
    /// Their buffers are kept from round to round. They follow the work of a round, and are not charged against the limit.
    shares: Vec<Share>,
    table: KeyTable,
    queue_cursor: usize,
    total_work: usize,
    /// The mean of the last round. Before the first it is the most there can be.
    work_per_subset: usize,
    accepting: Vec<bool>,
    delta: Delta,
}

impl<const HEADER: usize> BitsetConstruction<HEADER> {
    fn boxed(input: Input) -> Work<'static, Graph> {
        let mut workers = [Worker::new(&input), Worker::new(&input)];
        let mut table = KeyTable::new();
        workers[0].intern_start(&input, &mut table);
        Box::new(Self {
            input,
            workers,
            second_thread: SecondThread::default(),
            shares: Vec::new(),
            table,
            queue_cursor: 0,
            total_work: 0,
            work_per_subset: MAX_WORK_PER_ROUND,
            accepting: Vec::new(),
            delta: Delta::default(),
        })
    }

    fn round(&mut self) {
        let Self { input, workers, shares, table, queue_cursor, accepting, delta, .. } = self;
        let count = (table.len() - accepting.len()).min(MAX_WORK_PER_ROUND.div_ceil(self.work_per_subset));
        let per_share = WORK_PER_SHARE.div_ceil(self.work_per_subset);
        let share_count = count.div_ceil(per_share);
        shares.resize_with(shares.len().max(share_count), Share::default);
        let shares = &mut shares[..share_count];

        for (share, first) in shares.iter_mut().zip((0..).step_by(per_share)) {
            share.assign(table, queue_cursor, per_share.min(count - first));
        }
        let is_large = count * self.work_per_subset >= MIN_PARALLEL_WORK;
        self.second_thread.for_each(is_large, shares.iter_mut(), workers, |share, worker| {
            worker.expand(input, table, share)
        });
        shares.iter_mut().for_each(|share| share.commit(table, accepting, delta));

        let work: usize = shares.iter().map(|share| share.work).sum();
        self.total_work += work;
        self.work_per_subset = work / count;
    }

    fn build_dense_table_if_due(&mut self, limits: &Limits) {
        let Input { updates, dense, accepting, label_count, .. } = &mut self.input;
        let block_count = accepting.len() * (*label_count).max(1);
        if dense.is_none()
            && let Some(bytes) = DenseTable::memory_if_faster(updates, block_count)
            && self.total_work > bytes
            && limits.check_memory(DENSE_TABLE_DIVISOR * bytes).is_ok()
        {
            *dense = Some(DenseTable::new(updates, block_count));
        }
    }
}

impl<const HEADER: usize> Incremental for BitsetConstruction<HEADER> {
    type Output = Graph;

    fn advance(&mut self, limits: &Limits) -> Result<Option<Graph>, Limit> {
        self.build_dense_table_if_due(limits);

        let pause_at = self.total_work + STEPS_PER_PIECE;
        while self.total_work < pause_at {
            self.round();
            limits.check_graph(self.table.len(), self.delta.edges().len(), self.table.memory())?;
            check_capacity(self.table.arena_len())?;
            if self.accepting.len() == self.table.len() {
                return Ok(Some(Graph {
                    start: 0,
                    accepting: take(&mut self.accepting),
                    delta: take(&mut self.delta),
                }));
            }
        }
        limits.report("subsets", self.table.len())?;
        Ok(None)
    }

    fn progress(&self) -> Progress {
        Progress::of_construction(self.table.len(), &self.delta, self.table.steps(), self.table.memory())
    }
}

/// The subsets that a worker expands at a time, and what it finds. Aligned so that two share no cache line.
#[derive(Default)]
#[repr(align(128))]
struct Share {
    /// The subsets are `count` keys of the table, from `cursor` on.
    cursor: usize,
    count: usize,
    work: usize,

    /// An edge's target is `NONE` until its number is known.
    rows: Vec<Row>,
    edges: Vec<Edge>,

    /// The successors that were not in the table.
    missing: Vec<Lookup>,
    missing_keys: Vec<u64>,
}

impl Share {
    /// Takes `count` subsets from the front of the queue.
    fn assign(&mut self, table: &KeyTable, queue_cursor: &mut usize, count: usize) {
        (self.cursor, self.count) = (*queue_cursor, count);
        for _ in 0..count {
            table.next_key(queue_cursor);
        }
    }

    /// Numbers the missing successors, and adds the rows to the DFA.
    fn commit(&mut self, table: &mut KeyTable, accepting: &mut Vec<bool>, delta: &mut Delta) {
        let mut key_start = 0;
        for (index, lookup) in self.missing.iter().enumerate() {
            if let Some(upcoming) = self.missing.get(index + PREFETCH_DISTANCE) {
                table.prefetch_slot(upcoming.hash);
            }
            let key = &self.missing_keys[key_start..lookup.key_end];
            key_start = lookup.key_end;
            self.edges[lookup.edge].target = table.intern(key, lookup.hash);
        }

        accepting.extend(self.rows.iter().map(|row| row.accepts));
        delta.append_rows(&self.edges, self.rows.drain(..).map(|row| row.edges_end));

        self.edges.clear();
        self.missing.clear();
        self.missing_keys.clear();
    }
}

/// A successor whose number is wanted.
#[derive(Clone, Copy)]
struct Lookup {
    /// The index in [`Share::edges`] of the edge that leads to it.
    edge: usize,
    hash: u32,
    /// Where its key ends in a buffer of keys. It begins where that of the lookup before it ends.
    key_end: usize,
}

/// An expanded subset.
struct Row {
    /// Where its edges end in [`Share::edges`].
    edges_end: usize,
    accepts: bool,
}

/// Aligned so that two workers share no cache line.
#[repr(align(128))]
struct Worker<const HEADER: usize> {
    successors: Successors<HEADER>,

    /// The successors that have not been looked up yet.
    batch: Vec<Lookup>,
    batch_keys: Vec<u64>,
}

impl<const HEADER: usize> Worker<HEADER> {
    fn new(input: &Input) -> Self {
        let width = input.accepting.len();
        // Even with no labels, the start subset needs a bitset.
        let row_length = input.label_count.max(1);
        // A batch is only looked up at the end of a row, so it can run over by one row.
        let max_batch_length = LOOKUPS_PER_BATCH + row_length;

        Worker {
            successors: Successors::new(width, row_length),
            batch: Vec::new(),
            batch_keys: vec![0; max_batch_length * (HEADER + width)],
        }
    }

    fn intern_start(&mut self, input: &Input, table: &mut KeyTable) {
        self.successors.apply(&input.updates.start);
        let (length, hash) =
            self.successors.take_key(UpdateTable::START_LABEL as usize, &mut self.batch_keys);
        table.intern(&self.batch_keys[..length], hash);
    }

    /// Works out the rows of the subsets in `share`.
    fn expand(&mut self, input: &Input, table: &KeyTable, share: &mut Share) {
        let Share { mut cursor, count, .. } = *share;
        let mut key_end = 0;
        let mut gathering_work = 0;

        for remaining in (0..count).rev() {
            let key = table.next_key(&mut cursor);
            let mut accepts = false;
            for_each_block::<HEADER>(key, |index, block| accepts |= block & input.accepting[index] != 0);

            let Gathered { label_mask, work } = match &input.dense {
                Some(dense) => self.successors.gather_dense(key, dense),
                None => self.successors.gather_sparse(key, &input.updates),
            };
            gathering_work += work;
            let label_mask = if input.is_complete { u64::MAX } else { label_mask };

            // A bit of the mask stands for every 64th label, so some of these have an empty successor.
            for first_label in (0..input.label_count.div_ceil(64)).map(|group| 64 * group) {
                let labels = ones(label_mask).map(|bit| first_label + bit);
                for label in labels.take_while(|&label| label < input.label_count) {
                    if input.is_complete || !self.successors.is_empty(label) {
                        let (length, hash) = self.successors.take_key(label, &mut self.batch_keys[key_end..]);
                        key_end += length;
                        table.prefetch_slot(hash);
                        self.batch.push(Lookup { edge: share.edges.len(), hash, key_end });
                        share.edges.push(Edge { label: label as u32, target: NONE });
                    }
                }
            }
            share.rows.push(Row { edges_end: share.edges.len(), accepts });

            if self.batch.len() >= LOOKUPS_PER_BATCH || remaining == 0 {
                self.look_up_batch(table, share);
                key_end = 0;
            }
        }
        share.work = gathering_work + WORK_PER_SUCCESSOR * (count + share.edges.len());
    }

    fn look_up_batch(&mut self, table: &KeyTable, share: &mut Share) {
        for lookup in &self.batch {
            table.prefetch_key(lookup.hash);
        }

        let mut key_start = 0;
        for &lookup in &self.batch {
            let key = &self.batch_keys[key_start..lookup.key_end];
            key_start = lookup.key_end;
            if let Ok(id) = table.find(key, lookup.hash) {
                share.edges[lookup.edge].target = id;
            } else {
                share.missing_keys.extend_from_slice(key);
                share.missing.push(Lookup { key_end: share.missing_keys.len(), ..lookup });
            }
        }
        self.batch.clear();
    }
}
