//! Hashing far ahead along the first symbol, by pointer jumping (Wyllie, 1979).
//!
//! States that only a word of n symbols tells apart take n rounds of Moore's algorithm. Where one symbol repeated
//! will do, as it often does for counters and cycles, they take log n rounds of this.

use itertools::Itertools;

use super::STATES_PER_SHARE;
use crate::automaton::{Graph, NONE};
use crate::base::bits::mix;
use crate::base::parallel::SecondThread;

/// A round over more states than this is worth a second thread.
const PARALLEL_ABOVE_STATES: usize = 1 << 16;

pub(super) struct Jumps {
    /// After i rounds, where each state leads on 2ⁱ times the first symbol, or `NONE`.
    targets: Vec<u32>,
    spare: Vec<u32>,
}

impl Jumps {
    pub(super) fn new(graph: &Graph) -> Jumps {
        let first_edges = graph.delta.rows().map(|row| row.first().filter(|edge| edge.label == 0));
        let targets = first_edges.map(|edge| edge.map_or(NONE, |edge| edge.target)).collect_vec();
        Jumps { spare: vec![0; targets.len()], targets }
    }

    /// Doubles the jumps, and writes to `next` a hash of each state's own hash and that of its target.
    ///
    /// Equivalent states have equivalent targets, and so still hash alike. `NONE` counts as a dead state, whose hash
    /// is and stays 0.
    pub(super) fn round(&mut self, hashes: &[u32], next: &mut [u32], second_thread: &SecondThread) {
        let targets = &self.targets[..];
        let shares = self.spare.chunks_mut(STATES_PER_SHARE).zip(next.chunks_mut(STATES_PER_SHARE));
        let shares = (0..).step_by(STATES_PER_SHARE).zip(shares);
        let is_large = targets.len() > PARALLEL_ABOVE_STATES;
        second_thread.for_each(is_large, shares, &mut [(), ()], |(first_state, (doubled, next)), ()| {
            let states = targets[first_state..].iter().zip(&hashes[first_state..]);
            for ((&halfway, &own_hash), (target, next)) in states.zip(doubled.iter_mut().zip(next)) {
                *target = *targets.get(halfway as usize).unwrap_or(&NONE);
                let target_hash = *hashes.get(*target as usize).unwrap_or(&0);
                *next = (mix(mix(own_hash.into()).wrapping_add(target_hash.into())) >> 32) as u32;
            }
        });
        std::mem::swap(&mut self.targets, &mut self.spare);
    }
}
