//! Guessing the partition by the rounds of Moore's algorithm (1956), with hashes in place of blocks.
//!
//! A round replaces the hash of each state by a hash of its *signature*: its own hash, and the label and the
//! target's hash of each of its edges. That costs O(m) and needs no table. Only the last round looks its
//! hashes up, to number the blocks.
//!
//! Such a round looks one symbol further. After every two, a round of [`jumps`](super::jumps) doubles the depth along
//! one symbol. A trie, whose edges all lead to later states, needs just one sweep from the end.
//!
//! Equivalent states always hash alike, so the guess is never too fine. It is too coarse after too few rounds
//! or a collision, and [`refine`](super::refine) then does the rest.

use std::ops::Range;

use itertools::Itertools;

use super::jumps::Jumps;
use super::{DEAD, Partition, STATES_PER_BATCH, STATES_PER_SHARE};
use crate::automaton::{Edge, Graph};
use crate::base::bits::mix;
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::base::parallel::SecondThread;
use crate::base::prefetch::prefetch;

/// A round over more edges than this is worth a second thread.
const PARALLEL_ABOVE_EDGES: usize = 1 << 17;

/// A partition that separates the dead, the accepting and the other states, and is no finer than the true one.
#[inline(never)]
pub(super) fn guess(
    graph: &Graph,
    label_count: usize,
    live: &[bool],
    limits: &Limits,
) -> Result<Partition, Limit> {
    let hasher = SignatureHasher::new(graph, label_count);
    let mut hashes = initial_hashes(graph, live);
    let mut spare = vec![0; hashes.len()];
    if graph.delta.iter().all(|(source, edge)| source < edge.target || !live[edge.target as usize]) {
        hasher.sweep_backwards(&mut hashes, limits)?;
        return Ok(last_round(&hasher, live, &hashes, spare));
    }

    let second_thread = SecondThread::default();
    let mut jumps = Jumps::new(graph);
    let mut counter = DistinctCounter::new(hashes.len());

    // At first there are the accepting states and the others.
    let mut block_estimate = 2;
    hasher.two_rounds(&mut hashes, &mut spare, &second_thread);
    loop {
        jumps.round(&hashes, &mut spare, &second_thread);
        std::mem::swap(&mut hashes, &mut spare);

        let previous_estimate = block_estimate;
        block_estimate = counter.estimate(&hashes);
        limits.report("blocks", block_estimate)?;
        if !are_more_rounds_worthwhile(previous_estimate, block_estimate, hashes.len()) {
            drop(jumps);
            return Ok(last_round(&hasher, live, &hashes, spare));
        }

        // With one label, every word lies along the jumps.
        if label_count > 1 {
            hasher.two_rounds(&mut hashes, &mut spare, &second_thread);
        }
    }
}

/// 0 for a dead state, 1 for a live one that rejects, and 2 for one that accepts.
///
/// A dead state keeps the hash 0 in every round, so an edge to it counts the same as a missing edge.
fn initial_hashes(graph: &Graph, live: &[bool]) -> Vec<u32> {
    let states = live.iter().zip(&graph.accepting);
    states.map(|(&is_live, &accepts)| u32::from(is_live) + u32::from(accepts)).collect()
}

/// Rounds go on only while they multiply the number of blocks, so there are O(log n) of them.
fn are_more_rounds_worthwhile(blocks_before: usize, blocks_after: usize, state_count: usize) -> bool {
    /// The blocks count as single states if they fall short of the states by at most one part in this many.
    const TOLERANCE: usize = 16;

    let has_grown_by_half = 2 * blocks_after > 3 * blocks_before;
    let are_states_separated = blocks_after + blocks_after / TOLERANCE >= state_count;
    has_grown_by_half && !are_states_separated
}

/// Hashes a signature as the state's own hash plus, for each edge, the target's hash times a factor for the label.
struct SignatureHasher<'a> {
    graph: &'a Graph,
    /// Pseudo-random, and odd so that multiplying by one loses no bits.
    label_factors: Vec<u64>,
}

impl<'a> SignatureHasher<'a> {
    fn new(graph: &'a Graph, label_count: usize) -> Self {
        let label_factors = (1..=label_count as u64).map(|label| mix(mix(label)) | 1).collect_vec();
        SignatureHasher { graph, label_factors }
    }

    /// Does the work of all rounds, where every edge to a live state leads to a later one.
    fn sweep_backwards(&self, hashes: &mut [u32], limits: &Limits) -> Result<(), Limit> {
        for (state, row) in self.graph.delta.rows().enumerate().rev() {
            let term = |edge: &Edge| {
                u64::from(hashes[edge.target as usize]).wrapping_mul(self.label_factors[edge.label as usize])
            };
            let sum = row.iter().map(term).fold(hashes[state].into(), u64::wrapping_add);
            hashes[state] = (mix(sum) >> 32) as u32;
            if state.is_multiple_of(STATES_PER_BATCH) {
                limits.report("states", hashes.len() - state)?;
            }
        }
        Ok(())
    }

    fn two_rounds(&self, hashes: &mut [u32], spare: &mut [u32], second_thread: &SecondThread) {
        self.round(hashes, spare, second_thread);
        self.round(spare, hashes, second_thread);
    }

    /// Writes to `next` the hashes that follow from `hashes`.
    fn round(&self, hashes: &[u32], next: &mut [u32], second_thread: &SecondThread) {
        let is_large = self.graph.edge_count() > PARALLEL_ABOVE_EDGES;
        let shares = (0..).step_by(STATES_PER_SHARE).zip(next.chunks_mut(STATES_PER_SHARE));
        second_thread.for_each(
            is_large,
            shares,
            &mut Default::default(),
            |(first_state, next), prefix_sums| self.partial_round(hashes, first_state, next, prefix_sums),
        );
    }

    /// A round for as many states from `first_state` on as `next` has room for.
    fn partial_round(
        &self,
        hashes: &[u32],
        first_state: usize,
        next: &mut [u32],
        prefix_sums: &mut Vec<u64>,
    ) {
        let batch_starts = (first_state..).step_by(STATES_PER_BATCH);
        for (batch, first) in next.chunks_mut(STATES_PER_BATCH).zip(batch_starts) {
            let wide_hashes = self.hash_batch(hashes, first..first + batch.len(), prefix_sums);
            batch.iter_mut().zip(wide_hashes).for_each(|(next, wide)| *next = (wide >> 32) as u32);
        }
    }

    /// The 64-bit hashes of the signatures of `states`. `prefix_sums` is scratch space, whose first entry stays 0.
    ///
    /// The sum over a row is the difference of two prefix sums over all edges of the batch, so no branch
    /// depends on the length of a row.
    #[inline(always)]
    fn hash_batch(
        &self,
        hashes: &[u32],
        states: Range<usize>,
        prefix_sums: &mut Vec<u64>,
    ) -> impl Iterator<Item = u64> {
        let label_factors = &self.label_factors[..];
        let delta = &self.graph.delta;
        let first_edge = delta.offsets()[states.start];
        let row_ends = &delta.offsets()[states.start + 1..=states.end];
        let edges = &delta.edges()[first_edge as usize..row_ends[row_ends.len() - 1] as usize];

        prefix_sums.resize(prefix_sums.len().max(edges.len() + 1), 0);
        let mut sum = 0u64;
        for (edge, prefix_sum) in edges.iter().zip(&mut prefix_sums[1..]) {
            let target_hash = u64::from(hashes[edge.target as usize]);
            sum = sum.wrapping_add(target_hash.wrapping_mul(label_factors[edge.label as usize]));
            *prefix_sum = sum;
        }

        let prefix_sums = &prefix_sums[..];
        let mut sum_before_row = 0;
        hashes[states].iter().zip(row_ends).map(move |(&own_hash, &row_end)| {
            let sum_after_row = prefix_sums[(row_end - first_edge) as usize];
            let row_sum = sum_after_row.wrapping_sub(sum_before_row);
            sum_before_row = sum_after_row;
            mix(row_sum.wrapping_add(own_hash.into()))
        })
    }
}

/// Estimates the number of distinct hashes by linear counting (Whang, Vander-Zanden and Taylor, 1990).
///
/// Each hash sets one of b bits. If z of them stay zero, there are about b ln(b / z) distinct hashes.
struct DistinctCounter {
    /// Its length is a power of two. It is all zeros between calls.
    bitmap: Vec<u64>,
}

impl DistinctCounter {
    /// Fewer would make the estimate more exact, and the bitmap less likely to stay in the cache.
    const HASHES_PER_BIT: usize = 4;

    fn new(hash_count: usize) -> Self {
        let length = (hash_count / (64 * Self::HASHES_PER_BIT)).next_power_of_two();
        DistinctCounter { bitmap: vec![0; length] }
    }

    fn estimate(&mut self, hashes: &[u32]) -> usize {
        let index_mask = self.bitmap.len() - 1;
        for &hash in hashes {
            self.bitmap[(hash as usize / 64) & index_mask] |= 1 << (hash % 64);
        }

        let zeros: u32 = self.bitmap.iter_mut().map(|bits| std::mem::take(bits).count_zeros()).sum();
        let bit_count = 64.0 * self.bitmap.len() as f64;
        // `f64::ln` would make every tool load the system's maths library.
        (bit_count * libm::log(bit_count / f64::from(zeros.max(1)))) as usize
    }
}

/// One more round, which makes a block of each distinct 64-bit hash. `block_of` is a buffer to reuse.
#[inline(never)]
fn last_round(hasher: &SignatureHasher, live: &[bool], hashes: &[u32], mut block_of: Vec<u32>) -> Partition {
    let mut table = BlockTable::new(hashes.len());
    let mut prefix_sums = Vec::new();
    let mut wide_hashes = Vec::new();

    for (batch, first) in block_of.chunks_mut(STATES_PER_BATCH).zip((0..).step_by(STATES_PER_BATCH)) {
        wide_hashes.clear();
        wide_hashes.extend(hasher.hash_batch(hashes, first..first + batch.len(), &mut prefix_sums));
        for &hash in &wide_hashes {
            table.prefetch_slot(hash);
        }

        for ((block, &hash), state) in batch.iter_mut().zip(&wide_hashes).zip(first..) {
            *block = if live[state] { table.intern(hash, hasher.graph.accepting[state]) } else { DEAD };
        }
    }
    Partition { block_of, block_count: table.block_count as usize }
}

/// Numbers the blocks of live states by their hashes, with linear probing.
///
/// The high bits of a hash choose the slot, and the low half is kept there as a tag to compare.
struct BlockTable {
    /// Each is `[tag, block]`, and is free while its block is `DEAD`. Unlike a vector of structs, one of
    /// arrays is allocated already zeroed.
    slots: Vec<[u32; 2]>,
    block_count: u32,
}

impl BlockTable {
    /// It never grows, and is at most two thirds full.
    #[inline(always)]
    fn new(state_count: usize) -> Self {
        BlockTable { slots: vec![[0, DEAD]; state_count + state_count / 2 + 1], block_count: DEAD + 1 }
    }

    /// Scales `hash` to the number of slots, which takes no division.
    #[inline(always)]
    fn first_slot(&self, hash: u64) -> usize {
        ((u128::from(hash) * self.slots.len() as u128) >> 64) as usize
    }

    #[inline(always)]
    fn prefetch_slot(&self, hash: u64) {
        prefetch(&self.slots, self.first_slot(hash));
    }

    /// The block of a live state. A new block gets the next number.
    #[inline(always)]
    fn intern(&mut self, hash: u64, accepts: bool) -> u32 {
        // The later check compares only edges, so acceptance takes the lowest bit, safe from collisions.
        let tag = (hash as u32 & !1) | u32::from(accepts);

        let mut index = self.first_slot(hash);
        loop {
            let [slot_tag, block] = self.slots[index];
            if block == DEAD {
                break;
            }
            if slot_tag == tag {
                return block;
            }
            index = if index + 1 == self.slots.len() { 0 } else { index + 1 };
        }

        let block = self.block_count;
        self.slots[index] = [tag, block];
        self.block_count += 1;
        block
    }
}
