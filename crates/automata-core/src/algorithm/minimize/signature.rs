//! Guessing the partition by hashing: Moore's rounds without a table.
//!
//! A round replaces a state's hash by a hash of its own and its targets'. Equivalent states always hash
//! alike, so the guess is never too fine. It is too coarse after too few rounds or a collision, and an
//! exact check finds where.

use hashbrown::HashTable;
use itertools::{EitherOrBoth, Itertools};

use super::{DEAD, Partition};
use crate::algorithm::classes::mix;
use crate::automaton::Graph;
use crate::limits::Limits;

/// A partition no finer than the true one, and every block that would split one of its blocks.
pub(super) fn guess(
    graph: &Graph,
    label_count: usize,
    live: &[bool],
    limits: &Limits,
) -> (Partition, Vec<u32>) {
    let (hashes, estimate) = hash_rounds(graph, label_count, live, limits);
    let (partition, leaders) = group(graph, live, &hashes, estimate);
    drop(hashes);
    let splitters = splitters(graph, &partition, &leaders);
    (partition, splitters)
}

/// Goes on while rounds multiply the blocks, so there are O(log n) of them. Also estimates the blocks.
fn hash_rounds(graph: &Graph, label_count: usize, live: &[bool], limits: &Limits) -> (Vec<u64>, usize) {
    let factors = (1..=label_count as u64).map(|label| mix(mix(label)) | 1).collect_vec();
    // A dead state hashes to 0 in every round, so an edge to it adds nothing.
    let first = |(&is_live, &accepts)| mix(u64::from(is_live) + u64::from(accepts));
    let mut hashes = live.iter().zip(&graph.accepting).map(first).collect_vec();
    let mut next = vec![0; hashes.len()];
    // A bit for each hash value seen: a cheap, slightly low count of the distinct ones.
    let mut seen = vec![0u64; (hashes.len() / 32).next_power_of_two()];
    let (mut estimate, mut slow_rounds) = (2, 0);
    while slow_rounds < 2 {
        let mask = seen.len() - 1;
        for ((row, &own), next) in graph.delta.rows().zip(&hashes).zip(&mut next) {
            let sum = row.iter().fold(own, |sum, edge| {
                sum.wrapping_add(hashes[edge.target as usize].wrapping_mul(factors[edge.label as usize]))
            });
            *next = mix(sum);
            seen[(*next >> 32) as usize & mask] |= 1 << (*next & 63);
        }
        std::mem::swap(&mut hashes, &mut next);
        let count: usize = seen.iter_mut().map(|word| std::mem::take(word).count_ones() as usize).sum();
        slow_rounds += usize::from(count <= estimate + estimate / 4);
        estimate = estimate.max(count);
        limits.report("blocks", estimate);
    }
    (hashes, estimate)
}

/// The live states by hash and acceptance, and the first state of each block.
fn group(graph: &Graph, live: &[bool], hashes: &[u64], estimate: usize) -> (Partition, Vec<u32>) {
    let mut table: HashTable<u32> = HashTable::with_capacity(estimate + estimate / 4);
    let (mut blocks, mut leaders) = (vec![DEAD; graph.state_count()], vec![0]);
    for state in graph.states().filter(|&state| live[state as usize]) {
        let hash = hashes[state as usize];
        let is_alike =
            |&other: &u32| hashes[other as usize] == hash && graph.accepts(other) == graph.accepts(state);
        let leader = *table.entry(hash, is_alike, |&other| hashes[other as usize]).or_insert(state).get();
        blocks[state as usize] = if leader == state {
            leaders.push(state);
            leaders.len() as u32 - 1
        } else {
            blocks[leader as usize]
        };
    }
    (Partition { blocks, block_count: leaders.len() }, leaders)
}

/// The blocks that some state enters on a label where its leader does not, or the other way round.
fn splitters(graph: &Graph, partition: &Partition, leaders: &[u32]) -> Vec<u32> {
    let mut splits = vec![false; partition.block_count];
    for state in graph.states() {
        let block = partition.block_of(state);
        if block == DEAD as usize || leaders[block] == state {
            continue;
        }
        let (own, led) = (partition.row(graph, state), partition.row(graph, leaders[block]));
        if !own.clone().eq(led.clone()) {
            for pair in own.merge_join_by(led, Ord::cmp) {
                if let EitherOrBoth::Left(edge) | EitherOrBoth::Right(edge) = pair {
                    splits[edge.target as usize] = true;
                }
            }
        }
    }
    splits.iter().positions(|&splits| splits).map(|block| block as u32).collect()
}
