//! Words in any order. Each half of the list is sorted on a core of its own, and the halves are merged.

use std::cmp::Ordering;

use itertools::Itertools;

use super::word_graph::WordGraph;
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::base::parallel::SecondThread;

/// Halves of up to this many words are sorted on one thread, since a second takes time to start.
const MAX_SEQUENTIAL_HALF: usize = 1 << 12;

const PREFIX_BYTES: usize = size_of::<u64>();

#[derive(Default)]
pub(super) struct UnsortedWords {
    /// All the words, one after another.
    text: String,
    entries: Vec<Entry>,
}

/// The word `text[start..end]`.
struct Entry {
    /// Its first bytes as a big-endian number, which decides most comparisons without a look at the text.
    prefix: u64,
    start: usize,
    end: usize,
}

impl Entry {
    /// For UTF-8, the order of the bytes is that of the code points.
    #[inline]
    fn compare(&self, other: &Entry, text: &[u8]) -> Ordering {
        let by_text = || text[self.start..self.end].cmp(&text[other.start..other.end]);
        self.prefix.cmp(&other.prefix).then_with(by_text)
    }
}

impl UnsortedWords {
    pub(super) fn push(&mut self, word: &str, limits: &Limits) -> Result<(), Limit> {
        let first_bytes = word.bytes().pad_using(PREFIX_BYTES, |_| 0).take(PREFIX_BYTES);
        let prefix = first_bytes.fold(0, |prefix, byte| prefix << 8 | u64::from(byte));
        let start = self.text.len();
        self.entries.push(Entry { prefix, start, end: start + word.len() });
        self.text.push_str(word);

        // The entries count twice, since the sort needs room of its own.
        limits.check_memory(self.text.len() + 2 * size_of_val(&self.entries[..]))
    }

    pub(super) fn into_graph(mut self, limits: &Limits) -> Result<WordGraph, Limit> {
        let text = &self.text;
        let order = |left: &Entry, right: &Entry| left.compare(right, text.as_bytes());

        // The stable sort is the one that gains from a list that is nearly in order.
        let half = self.entries.len() / 2;
        let (front, back) = self.entries.split_at_mut(half);
        SecondThread::default().join(
            half > MAX_SEQUENTIAL_HALF,
            || front.sort_by(order),
            || back.sort_by(order),
        );

        let mut graph = WordGraph::new();
        for entry in front.iter().merge_by(back.iter(), |left, right| order(left, right).is_le()) {
            graph.add(&text[entry.start..entry.end]);
            graph.check_limits(limits)?;
        }
        Ok(graph)
    }
}
