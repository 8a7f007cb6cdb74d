//! For each state of an unrolled DFA, the number of words that it accepts.
//!
//! The counts of n layers have O(n²) digits in all. So the layers may be cut into *segments*, of which only the first layer
//! stays. A walk counts each segment again as it enters it, from the first layer of the next. Segments grow with what
//! has stayed, so about √n layers are held at a time.

use std::ops::Range;

use num_bigint::BigUint;

use super::unrolled::Unrolled;
use super::{Weights, bytes_of, max_operations};
use crate::base::error::Limit;
use crate::base::limits::Limits;

/// A segment ends once its counts take this much, or a part of the limit if that is less. Counting again makes a walk
/// up to 1.7 times as long, so a segment is large.
const SEGMENT_BYTES: usize = 64 << 20;
const SEGMENTS_IN_LIMIT: usize = 8;

/// With so few states in a layer, counting again costs a walk no more than its own steps do.
const MAX_NARROW_WIDTH: usize = 4;

struct Segment {
    first_layer: Range<u32>,
    /// The states of its other layers.
    rest: Range<u32>,
}

pub(super) struct Completions {
    counts: Vec<BigUint>,
    /// The last first.
    segments: Vec<Segment>,
    /// The `rest` of the one segment whose counts are all there.
    held: Range<u32>,
}

impl Completions {
    /// Wide layers are cut into segments only if their counts do not fit otherwise.
    pub(super) fn new(unrolled: &Unrolled, weights: &Weights, limits: &Limits) -> Result<Completions, Limit> {
        if unrolled.state_count() > MAX_NARROW_WIDTH * unrolled.layers.len() {
            let whole = Completions::in_segments(usize::MAX, unrolled, weights, limits);
            if !matches!(whole, Err(Limit::Memory(_))) {
                return whole;
            }
        }
        let segment_bytes = SEGMENT_BYTES.min(limits.max_bytes() / SEGMENTS_IN_LIMIT);
        Completions::in_segments(segment_bytes, unrolled, weights, limits)
    }

    fn in_segments(
        segment_bytes: usize,
        unrolled: &Unrolled,
        weights: &Weights,
        limits: &Limits,
    ) -> Result<Completions, Limit> {
        let mut counts = vec![BigUint::ZERO; unrolled.state_count()];
        let mut segments = Vec::new();
        let mut segment_end = counts.len() as u32;
        // The bytes of the digits in the first layers so far, and in the segment at hand.
        let (mut kept_bytes, mut held_bytes) = (0, 0);
        // A walk divides, so each byte of the counts costs it as much as an operation on a whole digit.
        // Counts that would all fit in memory are never refused.
        let mut operations_left = max_operations(limits).max(limits.max_memory);
        let other_bytes = unrolled.memory() + size_of_val(&counts[..]);

        for (index, layer) in unrolled.layers.iter().enumerate().rev() {
            let bytes_before = held_bytes;
            for state in layer.clone() {
                counts[state as usize] = unrolled.count(state, &counts, weights);
                held_bytes += bytes_of(&counts[state as usize]) - size_of::<BigUint>();
                limits.check_memory(other_bytes + kept_bytes + held_bytes)?;
                limits.report("counts", counts.len() - layer.start as usize)?;
            }
            let layer_bytes = held_bytes - bytes_before;
            operations_left = operations_left.checked_sub(layer_bytes as u64).ok_or(Limit::Arithmetic)?;

            if index == 0 || held_bytes > segment_bytes.max(kept_bytes) {
                let rest = layer.end..std::mem::replace(&mut segment_end, layer.start);
                if index > 0 {
                    forget(&mut counts, &rest);
                }
                segments.push(Segment { first_layer: layer.clone(), rest });
                kept_bytes += layer_bytes;
                held_bytes = 0;
            }
        }
        let held = segments.last().expect("there is a layer").rest.clone();
        Ok(Completions { counts, segments, held })
    }

    /// The count of each state, which is right at least for the targets of `state`.
    pub(super) fn after(&mut self, state: u32, unrolled: &Unrolled, weights: &Weights) -> &[BigUint] {
        // They are all in one layer.
        if let Some(target) = unrolled.first_target(state).filter(|target| !self.held.contains(target)) {
            let index = self.segments.partition_point(|segment| segment.first_layer.start > target);
            let rest = &self.segments[index].rest;
            if rest.contains(&target) {
                forget(&mut self.counts, &self.held);
                self.held = rest.clone();
                for state in rest.clone().rev() {
                    self.counts[state as usize] = unrolled.count(state, &self.counts, weights);
                }
            }
        }
        &self.counts
    }
}

fn forget(counts: &mut [BigUint], states: &Range<u32>) {
    counts[states.start as usize..states.end as usize].fill_with(BigUint::default);
}
