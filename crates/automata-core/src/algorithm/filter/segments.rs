//! Running the lazy DFA on several segments of a text at once.
//!
//! The fast path, in [`interleave`](super::interleave), only follows edges that are known. Where it stops, the slow
//! path does one batch a byte at a time, and builds what is missing.

use super::byte_table::{ByteTable, mark_of};
use super::interleave::{BATCH, step_while_known};
use super::two_byte_table::{TwoByteTable, to_one_byte_state, to_two_byte_state};

/// The segments that are stepped together. More of them overlap more lookups, until registers run out.
const SEGMENTS: usize = 8;

/// Less text than this does not repay filling in the two-byte table, which speeds up the patterns of the `grep` benchmark
/// that have no rare literal.
const MIN_TEXT_FOR_TWO_BYTE_TABLE: usize = 32 << 10;

#[derive(Clone)]
pub(super) struct Tables {
    pub(super) table: ByteTable,
    two_byte_table: Option<TwoByteTable>,
}

impl Tables {
    pub(super) fn new(table: ByteTable) -> Tables {
        Tables { table, two_byte_table: None }
    }

    pub(super) fn clear(&mut self) {
        self.table.dfa.clear();
        self.two_byte_table = None;
    }

    /// Sets each of `marks` to whether that byte of `text` ends an accepted line. `None` if the DFA fills first.
    pub(super) fn mark(&mut self, text: &[u8], marks: &mut [u8]) -> Option<()> {
        // The start must be the first state after each clearing, since an LF leads there.
        let start = self.table.dfa.start().ok()?;
        if text.len() >= MIN_TEXT_FOR_TWO_BYTE_TABLE {
            self.update_two_byte_table();
        }

        // The segments are stepped together as far as the shortest goes.
        let bounds = segment_bounds(text);
        let shortest = bounds.windows(2).map(|ends| ends[1] - ends[0]).min().unwrap_or(0);
        let offsets = std::array::from_fn(|segment| bounds[segment]);
        let mut states = [start; SEGMENTS];
        self.run(text, marks, offsets, shortest, &mut states)?;

        // The rest of each is stepped alone.
        for (segment, state) in states.into_iter().enumerate() {
            let offset = bounds[segment] + shortest;
            self.run(text, marks, [offset], bounds[segment + 1] - offset, &mut [state])?;
        }
        Some(())
    }

    fn update_two_byte_table(&mut self) {
        if self.table.has_new_edges && TwoByteTable::can_hold(&self.table) {
            let two_byte_table = self.two_byte_table.get_or_insert_with(|| TwoByteTable::new(&self.table));
            two_byte_table.fill(&self.table);
            self.table.has_new_edges = false;
        }
    }

    /// Steps each of `states` over the `length` bytes of `text` that begin at its own of `offsets`.
    fn run<const N: usize>(
        &mut self,
        text: &[u8],
        marks: &mut [u8],
        offsets: [usize; N],
        length: usize,
        states: &mut [u32; N],
    ) -> Option<()> {
        let ranges = offsets.map(|offset| offset..offset + length);
        let texts = ranges.clone().map(|range| &text[range]);
        let mut marks = marks.get_disjoint_mut(ranges).expect("segments do not overlap");

        let mut done = 0;
        while done < length {
            let texts_left = texts.map(|text| &text[done..]);
            let marks_left = marks.each_mut().map(|marks| &mut marks[done..]);
            done += self.run_fast(texts_left, marks_left, states);

            // What comes next is a batch that needs a new edge, or less than a batch.
            let end = length.min(done + BATCH);
            for ((state, text), marks) in states.iter_mut().zip(texts).zip(&mut marks) {
                for (&byte, mark) in text[done..end].iter().zip(&mut marks[done..end]) {
                    *state = self.table.step(*state, byte)?;
                    *mark = mark_of(*state);
                }
            }
            done = end;
        }
        Some(())
    }

    /// Runs [`step_while_known`] on the two-byte table if that has room for all states, or else on the other.
    fn run_fast<const N: usize>(
        &self,
        texts: [&[u8]; N],
        marks: [&mut [u8]; N],
        states: &mut [u32; N],
    ) -> usize {
        match &self.two_byte_table {
            Some(two_byte_table) if TwoByteTable::can_hold(&self.table) => {
                let step = |state, bytes| two_byte_table.step(state, bytes);
                let mut two_byte_states = states.map(|state| to_two_byte_state(&self.table, state));
                let done = step_while_known(texts, marks, &mut two_byte_states, step);
                *states = two_byte_states.map(|state| to_one_byte_state(&self.table, state));
                done
            }
            _ => step_while_known(texts, marks, states, self.table.stepper()),
        }
    }
}

/// Cuts `text` into segments of whole lines and about equal length: where each begins, and where the last ends.
fn segment_bounds(text: &[u8]) -> [usize; SEGMENTS + 1] {
    std::array::from_fn(|segment| {
        if segment == 0 {
            return 0;
        }
        let even_cut = segment * text.len() / SEGMENTS;
        match memchr::memchr(b'\n', &text[even_cut..]) {
            Some(distance) => even_cut + distance + 1,
            None => text.len(),
        }
    })
}
