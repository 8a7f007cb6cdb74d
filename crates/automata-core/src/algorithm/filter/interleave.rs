//! The inner loop of the line filter.
//!
//! A step of a DFA cannot begin before the lookup of the step before has ended. So the loop takes turns
//! between several *segments* of the text, each with a state of its own, and the processor overlaps
//! their lookups.

use super::byte_table::mark_of;
use crate::machinery::dfa_cache::UNKNOWN;

/// The bytes of each segment that are stepped before the loop checks for a missing edge. A longer batch
/// saves checks, and costs more when it has to be done again on the slow path.
pub(super) const BATCH: usize = 64;

/// Steps each of `states` over its own of `texts`, which are equally long, and writes their `marks`.
///
/// Only whole batches are stepped. The first one in which some segment reaches `UNKNOWN` is left undone in
/// all segments. Returns the number of bytes done in each.
///
/// `step` takes `WIDTH` bytes. It gives the next state and, for each byte, one whose mark bit is its mark.
#[inline(never)]
pub(super) fn step_while_known<const SEGMENTS: usize, const WIDTH: usize>(
    texts: [&[u8]; SEGMENTS],
    marks: [&mut [u8]; SEGMENTS],
    states: &mut [u32; SEGMENTS],
    step: impl Fn(u32, [u8; WIDTH]) -> (u32, [u8; WIDTH]),
) -> usize {
    let batch_count = texts[0].len() / BATCH;
    let texts = texts.map(|text| &text.as_chunks::<BATCH>().0[..batch_count]);
    let marks = marks.map(|marks| &mut marks.as_chunks_mut::<BATCH>().0[..batch_count]);

    let mut raw_marks = [[0; BATCH]; SEGMENTS];
    for batch in 0..batch_count {
        // Copies on the stack need no pointer of their own, which leaves the registers to the states.
        let bytes: [[u8; BATCH]; SEGMENTS] = std::array::from_fn(|segment| texts[segment][batch]);
        let mut next = *states;
        for at in 0..BATCH / WIDTH {
            for segment in 0..SEGMENTS {
                let input = bytes[segment].as_chunks::<WIDTH>().0[at];
                let (state, output) = step(next[segment], input);
                next[segment] = state;
                raw_marks[segment].as_chunks_mut::<WIDTH>().0[at] = output;
            }
        }

        // `UNKNOWN` never leaves itself, so one check at the end covers the whole batch.
        if next.contains(&UNKNOWN) {
            return batch * BATCH;
        }

        for segment in 0..SEGMENTS {
            marks[segment][batch] = raw_marks[segment].map(|raw| mark_of(raw.into()));
        }
        *states = next;
    }
    batch_count * BATCH
}
