//! The lazy DFA: a table that is filled in as bytes ask for it.
//!
//! An LF leads back to the start, or to a copy of it if the line was accepted, so the loop never looks
//! for line ends. Each step waits on the one before, so several stretches of text are stepped at once.

use std::borrow::Cow;

use crate::algorithm::classes::Classes;
use crate::algorithm::subsets::{Keep, Subsets};
use crate::automaton::Graph;
use crate::error::Limit;
use crate::limits::Limits;

const MAX_BYTES: u64 = 32 << 20;
const LANES: usize = 8;

/// Bytes that are stepped before the loop looks whether it met an edge that is not built yet.
const CHUNK: usize = 64;

/// A state is the offset of its row in the table. This one is where missing edges lead, and never leaves itself.
const UNKNOWN: u32 = 0;

/// The rows before the first subset's: `UNKNOWN`, and room for the copy of the start. That copy is the
/// only state at an odd offset, so a state's lowest bit is the mark.
const RESERVED_ROWS: u32 = 3;

pub(super) struct Cache {
    subsets: Subsets<'static>,
    class_of: [u8; 256],
    /// The length of a row, which is even.
    stride: u32,
    table: Vec<u32>,
    limits: Limits,
}

impl Cache {
    pub(super) fn new(graph: Graph, classes: &Classes, limits: &Limits) -> Cache {
        let limits = limits.with_max_memory(limits.max_memory.min(MAX_BYTES));
        let class_of = std::array::from_fn(|byte| classes.of(byte as u32) as u8);
        let subsets = Subsets::new(Cow::Owned(graph), classes.len(), Keep::Significant, &limits);
        Cache {
            subsets,
            class_of,
            stride: classes.len().next_multiple_of(2) as u32,
            table: Vec::new(),
            limits,
        }
    }

    pub(super) fn graph(&self) -> &Graph {
        self.subsets.graph()
    }

    pub(super) fn len(&self) -> usize {
        self.subsets.len()
    }

    pub(super) fn clear(&mut self) {
        self.subsets.clear();
        self.table.clear();
    }

    /// Sets each of `marks` to whether that byte of `text` ends an accepted line. Fails when the cache is full.
    pub(super) fn mark(&mut self, text: &[u8], marks: &mut [u8]) -> Result<(), Limit> {
        // The start is the first subset after each clearing.
        let start = self.subsets.closure([self.graph().start])?;
        let mut states = [self.state_of(start)?; LANES];
        let line_start_after =
            |at: usize| memchr::memchr(b'\n', &text[at..]).map_or(text.len(), |length| at + length + 1);
        let bounds: [usize; LANES + 1] =
            std::array::from_fn(
                |lane| if lane == 0 { 0 } else { line_start_after(lane * text.len() / LANES) },
            );
        let common = bounds.windows(2).map(|ends| ends[1] - ends[0]).min().unwrap_or(0);
        self.run(text, marks, std::array::from_fn(|lane| bounds[lane]), common, &mut states)?;
        for (lane, state) in states.into_iter().enumerate() {
            let from = bounds[lane] + common;
            self.run(text, marks, [from], bounds[lane + 1] - from, &mut [state])?;
        }
        marks.iter_mut().for_each(|mark| *mark &= 1);
        Ok(())
    }

    /// Steps each of `states` over `length` bytes from its own place in `froms`.
    fn run<const N: usize>(
        &mut self,
        text: &[u8],
        marks: &mut [u8],
        froms: [usize; N],
        length: usize,
        states: &mut [u32; N],
    ) -> Result<(), Limit> {
        let texts = froms.map(|from| &text[from..from + length]);
        let mut marks =
            marks.get_disjoint_mut(froms.map(|from| from..from + length)).expect("lanes do not overlap");
        let mut at = 0;
        while at < length {
            at += step_while_known(
                &self.table,
                &self.class_of,
                texts.map(|text| &text[at..]),
                marks.each_mut().map(|marks| &mut marks[at..]),
                states,
            );
            let end = length.min(at + CHUNK);
            for ((state, text), marks) in states.iter_mut().zip(texts).zip(&mut marks) {
                for (&byte, mark) in text[at..end].iter().zip(&mut marks[at..end]) {
                    *state = self.step(*state, byte)?;
                    *mark = *state as u8;
                }
            }
            at = end;
        }
        Ok(())
    }

    /// Follows an edge, building it if need be.
    fn step(&mut self, state: u32, byte: u8) -> Result<u32, Limit> {
        let class = self.class_of[usize::from(byte)];
        let cell = state as usize + usize::from(class);
        if self.table[cell] == UNKNOWN {
            let target =
                self.subsets.successor((state / self.stride).saturating_sub(RESERVED_ROWS), class.into())?;
            self.table[cell] = match byte {
                b'\n' if self.subsets.accepts(target) => self.stride + 1,
                b'\n' => self.state_of(0)?,
                _ => self.state_of(target)?,
            };
        }
        Ok(self.table[cell])
    }

    fn state_of(&mut self, subset: u32) -> Result<u32, Limit> {
        let state = (subset + RESERVED_ROWS) * self.stride;
        let end = (state + self.stride) as usize;
        if self.table.len() < end {
            self.limits.check_memory(self.subsets.memory() + 4 * end)?;
            self.table.resize(end, UNKNOWN);
        }
        Ok(state)
    }
}

/// Steps whole chunks of `texts`, which are equally long, until one needs an edge that is not in `table`.
/// Returns the bytes stepped in each.
#[inline(never)]
fn step_while_known<const N: usize>(
    table: &[u32],
    class_of: &[u8; 256],
    texts: [&[u8]; N],
    marks: [&mut [u8]; N],
    states: &mut [u32; N],
) -> usize {
    let count = texts[0].len() / CHUNK;
    let texts = texts.map(|text| &text.as_chunks::<CHUNK>().0[..count]);
    let marks = marks.map(|marks| &mut marks.as_chunks_mut::<CHUNK>().0[..count]);
    for chunk in 0..count {
        // Copies on the stack need no pointer of their own, which leaves the registers to the states.
        let bytes: [[u8; CHUNK]; N] = std::array::from_fn(|lane| texts[lane][chunk]);
        let (mut next, mut marked) = (*states, [[0; CHUNK]; N]);
        for at in 0..CHUNK {
            for lane in 0..N {
                next[lane] = table[next[lane] as usize + usize::from(class_of[usize::from(bytes[lane][at])])];
                marked[lane][at] = next[lane] as u8;
            }
        }
        if next.contains(&UNKNOWN) {
            return chunk * CHUNK;
        }
        (0..N).for_each(|lane| marks[lane][chunk] = marked[lane]);
        *states = next;
    }
    count * CHUNK
}
