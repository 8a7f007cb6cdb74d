//! The lazy DFA over bytes, in which one lookup steps one byte. It has a column for each byte class.
//!
//! An LF leads back to the start, or to a copy of it if the line was accepted, so a loop never looks for line ends. The
//! length of a row is even, and the copy begins one cell late in the reserved row 1, so it is the only odd state. The
//! lowest bit of the state after a byte is thus the *mark* of that byte: 1 if it ends an accepted line, and otherwise 0.

use super::decoder::{BETWEEN_SYMBOLS, Step, SymbolDecoder};
use crate::automaton::Graph;
use crate::base::limits::Limits;
use crate::machinery::dfa_cache::{Configuration, DfaCache, UNKNOWN};

/// The most memory that the DFA takes, however high the limit is.
const MAX_BYTES: usize = 32 << 20;

/// The bit of a state that holds the mark of the byte that led to it.
pub(super) const MARK_BIT: u32 = 1;

const ACCEPTED_ROW: u32 = 1;

/// The mark in a state, or in the lowest byte of one.
#[inline(always)]
pub(super) fn mark_of(state: u32) -> u8 {
    (state & MARK_BIT) as u8
}

#[derive(Clone)]
pub(super) struct ByteTable {
    pub(super) dfa: DfaCache,
    pub(super) decoder: SymbolDecoder,
    pub(super) class_of: [u8; 256],
    /// Set whenever an edge is added.
    pub(super) has_new_edges: bool,
}

impl ByteTable {
    pub(super) fn new(
        graph: Graph,
        label_count: usize,
        decoder: SymbolDecoder,
        limits: &Limits,
    ) -> ByteTable {
        let class_of = decoder.byte_classes();
        let class_count = class_of.iter().max().map_or(0, |&last| u32::from(last) + 1);
        let max_bytes = limits.max_bytes().min(MAX_BYTES);
        let dfa = DfaCache::new(graph, label_count, class_count.next_multiple_of(2), max_bytes);
        ByteTable { dfa, decoder, class_of, has_new_edges: false }
    }

    pub(super) fn state_of_row(&self, row: u32) -> u32 {
        row * self.dfa.stride + u32::from(row == ACCEPTED_ROW)
    }

    /// Where `state` leads on each byte class.
    pub(super) fn targets(&self, state: u32) -> &[u32] {
        &self.dfa.cells[state as usize..][..self.dfa.stride as usize]
    }

    /// Follows an edge, and builds it first if it is missing. `None` if there is no room for that.
    pub(super) fn step(&mut self, state: u32, byte: u8) -> Option<u32> {
        let cell = cell_index(&self.class_of, state, byte);
        if self.dfa.cells[cell] == UNKNOWN {
            self.dfa.cells[cell] = self.new_target(state, byte)?;
            self.has_new_edges = true;
        }
        Some(self.dfa.cells[cell])
    }

    fn new_target(&mut self, state: u32, byte: u8) -> Option<u32> {
        if self.dfa.is_full() {
            return None;
        }
        let Configuration { subset, node } = self.dfa.configuration(state);
        let subsets = &mut self.dfa.subsets;
        let (subset, node) = match self.decoder.step(node, byte) {
            Step::Continue(node) if !subsets.members(subset).is_empty() => (subset, node),
            Step::Symbol(class) => (subsets.successor(subset, class).ok()?, BETWEEN_SYMBOLS),
            // The line cannot be accepted any more, so one dead state does for every node of the decoder.
            Step::Continue(_) | Step::Invalid => (subsets.exactly([]).ok()?, BETWEEN_SYMBOLS),
        };
        Some(match byte {
            b'\n' if subsets.accepts(subset) => self.state_of_row(ACCEPTED_ROW),
            b'\n' => self.dfa.first_state(),
            _ => self.dfa.state(Configuration { subset, node }),
        })
    }

    /// A step for the inner loop. It gives the next state and its lowest byte, which holds the mark bit.
    #[inline]
    pub(super) fn stepper(&self) -> impl Fn(u32, [u8; 1]) -> (u32, [u8; 1]) {
        let cells = &self.dfa.cells[..];
        let class_of = &self.class_of;
        move |state, [byte]| {
            let next = cells[cell_index(class_of, state, byte)];
            (next, [next as u8])
        }
    }
}

#[inline(always)]
fn cell_index(class_of: &[u8; 256], state: u32, byte: u8) -> usize {
    state as usize + usize::from(class_of[usize::from(byte)])
}
