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
const LANES: usize = 4;

/// A state is the offset of its row in the table. Row 0 is the copy of the start; row `i + 1` is subset `i`.
const ACCEPTED: u32 = 0;
const UNKNOWN: u32 = u32::MAX;

pub(super) struct Cache {
    subsets: Subsets<'static>,
    class_of: [u8; 256],
    class_count: usize,
    table: Vec<u32>,
    limits: Limits,
}

impl Cache {
    pub(super) fn new(graph: Graph, classes: &Classes, limits: &Limits) -> Cache {
        let limits = limits.with_max_memory(limits.max_memory.min(MAX_BYTES));
        let class_of = std::array::from_fn(|byte| classes.of(byte as u32) as u8);
        let subsets = Subsets::new(Cow::Owned(graph), classes.len(), Keep::Significant, &limits);
        Cache { subsets, class_of, class_count: classes.len(), table: Vec::new(), limits }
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
        let start = self.subsets.closure([self.graph().start])?;
        let start = self.state_of(start)?;
        let line_start_after =
            |at: usize| memchr::memchr(b'\n', &text[at..]).map_or(text.len(), |length| at + length + 1);
        let bounds: [usize; LANES + 1] =
            std::array::from_fn(
                |lane| if lane == 0 { 0 } else { line_start_after(lane * text.len() / LANES) },
            );
        let common = bounds.windows(2).map(|ends| ends[1] - ends[0]).min().unwrap_or(0);
        let mut states = [start; LANES];
        self.run(text, marks, std::array::from_fn(|lane| bounds[lane]), common, &mut states)?;
        for (lane, state) in states.into_iter().enumerate() {
            let from = bounds[lane] + common;
            self.run(text, marks, [from], bounds[lane + 1] - from, &mut [state])?;
        }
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
        loop {
            at = step_while_known(&self.table, &self.class_of, texts, &mut marks, at..length, states);
            if at == length {
                return Ok(());
            }
            for (state, text) in states.iter().zip(texts) {
                self.learn(*state, text[at])?;
            }
        }
    }

    fn learn(&mut self, state: u32, byte: u8) -> Result<(), Limit> {
        let class = self.class_of[usize::from(byte)];
        let cell = state as usize + usize::from(class);
        if self.table[cell] == UNKNOWN {
            let target =
                self.subsets.successor((state / self.class_count as u32).saturating_sub(1), class.into())?;
            self.table[cell] = match byte {
                b'\n' if self.subsets.accepts(target) => ACCEPTED,
                b'\n' => self.state_of(0)?,
                _ => self.state_of(target)?,
            };
        }
        Ok(())
    }

    fn state_of(&mut self, subset: u32) -> Result<u32, Limit> {
        let state = (subset as usize + 1) * self.class_count;
        if self.table.len() <= state {
            self.limits.check_memory(self.subsets.memory() + 4 * (state + self.class_count))?;
            self.table.resize(state + self.class_count, UNKNOWN);
        }
        Ok(state as u32)
    }
}

/// Returns the offset at which some lane needs an edge that is not in `table`, or the end of `range`.
#[inline(never)]
fn step_while_known<const N: usize>(
    table: &[u32],
    class_of: &[u8; 256],
    texts: [&[u8]; N],
    marks: &mut [&mut [u8]; N],
    range: std::ops::Range<usize>,
    states: &mut [u32; N],
) -> usize {
    let texts = texts.map(|text| &text[..range.end]);
    let marks = marks.each_mut().map(|marks| &mut marks[..range.end]);
    let (mut current, mut at) = (*states, range.start);
    while at < range.end {
        let next: [u32; N] = std::array::from_fn(|lane| {
            table[current[lane] as usize + usize::from(class_of[usize::from(texts[lane][at])])]
        });
        if next.iter().fold(0, |all, state| all | state) == UNKNOWN {
            break;
        }
        (0..N).for_each(|lane| marks[lane][at] = u8::from(next[lane] == ACCEPTED));
        (current, at) = (next, at + 1);
    }
    *states = current;
    at
}
