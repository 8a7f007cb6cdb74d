//! Marking the accepted lines of a text, by the lazy DFA where that pays and by the NFA where it does not.
//!
//! When the cache of the lazy DFA fills, it is emptied, and the NFA does that chunk of text. If it filled so
//! fast that building states cost more than they saved, the NFA also does some more chunks. That pause grows
//! exponentially for as long as the cache keeps thrashing.

use super::byte_table::ByteTable;
use super::segments::Tables;
use crate::machinery::runner::Runner;

/// A cache that read fewer bytes than this for each state that it built is thrashing.
const MIN_BYTES_PER_STATE: usize = 32;

/// The pauses of the cache, in chunks. Longer ones waste less on a cache that keeps thrashing, but are
/// slower to notice that the text has become easier.
const FIRST_PAUSE: usize = 1;
const PAUSE_GROWTH: usize = 4;
const MAX_PAUSE: usize = 1024;

#[derive(Clone)]
pub(super) struct LineMarker {
    tables: Tables,
    /// The bytes of text that the cache has done since it was last emptied.
    bytes_since_clearing: usize,
    /// The chunks that the NFA has still to do before the cache gets another try.
    pause: usize,
    /// The pause after the next thrashing.
    next_pause: usize,
    /// It is built when the cache first fills.
    runner: Option<Runner>,
    label_count: usize,
}

impl LineMarker {
    pub(super) fn new(table: ByteTable, label_count: usize) -> LineMarker {
        LineMarker {
            tables: Tables::new(table),
            bytes_since_clearing: 0,
            pause: 0,
            next_pause: FIRST_PAUSE,
            runner: None,
            label_count,
        }
    }

    /// Gives `marks` a byte for each byte of `text`: 1 for the LF of an accepted line, and otherwise 0.
    pub(super) fn mark(&mut self, text: &[u8], marks: &mut Vec<u8>) {
        marks.resize(text.len(), 0);
        if self.pause > 0 {
            self.pause -= 1;
            self.mark_by_nfa(text, marks);
        } else if self.tables.mark(text, marks).is_some() {
            self.bytes_since_clearing += text.len();
        } else {
            self.clear_full_cache();
            self.mark_by_nfa(text, marks);
        }
    }

    fn clear_full_cache(&mut self) {
        let is_thrashing =
            self.bytes_since_clearing < MIN_BYTES_PER_STATE * self.tables.table.dfa.state_count();
        if is_thrashing {
            self.pause = self.next_pause;
            self.next_pause = MAX_PAUSE.min(PAUSE_GROWTH * self.next_pause);
        } else {
            self.next_pause = FIRST_PAUSE;
        }

        self.tables.clear();
        self.bytes_since_clearing = 0;
    }

    fn mark_by_nfa(&mut self, text: &[u8], marks: &mut [u8]) {
        let ByteTable { dfa, decoder, .. } = &self.tables.table;
        let graph = dfa.subsets.graph();
        let runner = self.runner.get_or_insert_with(|| Runner::new(graph, self.label_count));
        marks.fill(0);

        let mut labels = Vec::new();
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', text) {
            let is_word = decoder.decode(&text[start..=end], &mut labels);
            marks[end] = u8::from(is_word && runner.accepts(graph, labels.iter().copied()));
            start = end + 1;
        }
    }
}
