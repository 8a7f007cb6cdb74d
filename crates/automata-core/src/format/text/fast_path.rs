//! Transitions that are spelled exactly as the writer spells them: three declared tokens, one space apart.
//!
//! These loops work on raw bytes, and report no errors. They stop before the first line of any other
//! kind, and leave it to the caller.

use super::label_index::LabelIndex;
use super::name_table::{BATCH_SIZE, Batch, NameTable};
use super::swar;
use crate::automaton::{DeltaBuilder, NONE};

/// The names on one line. Batches start at this size and double, since the work on all the lines after one
/// with an unknown name is wasted.
const FIRST_BATCH_SIZE: usize = 2;

/// How much of a chunk has been read.
pub(super) struct Consumed {
    pub(super) bytes: usize,
    pub(super) lines: usize,
}

/// Adds the transitions at the start of `chunk`, looking up one state at a time. That suits numbered states.
#[inline(never)]
pub(super) fn add_transitions(
    chunk: &[u8],
    take_state: impl Fn(&[u8]) -> Option<(u32, &[u8])>,
    labels: &LabelIndex,
    delta: &mut DeltaBuilder,
) -> Consumed {
    let mut rest = chunk;
    let mut lines = 0;
    // Most lines have the source of the line before, which then need not be parsed again.
    'rows: while let Some((source, [b' ', after_source @ ..])) = take_state(rest) {
        let prefix_length = rest.len() - after_source.len();
        let prefix_mask = swar::truncate(u64::MAX, prefix_length);
        let prefix = (prefix_length <= swar::WIDTH).then(|| swar::load(rest) & prefix_mask);
        loop {
            let Some((label, after)) = labels.take(&rest[prefix_length..]) else { break 'rows };
            let Some((target, [b'\n', after @ ..])) = take_state(after) else { break 'rows };
            delta.push(source, label, target);
            rest = after;
            lines += 1;

            if Some(swar::load(rest) & prefix_mask) != prefix {
                break;
            }
        }
    }
    Consumed { bytes: chunk.len() - rest.len(), lines }
}

/// The buffers for reading transitions whose states are looked up in a [`NameTable`].
#[derive(Default)]
pub(super) struct BatchReader {
    batch: Batch,
    /// The state of each name in the last batch.
    states: Vec<u32>,
    lines: Vec<QueuedLine>,
}

/// A line whose names are in the batch.
struct QueuedLine {
    /// If the line has the source of the one before, only its target is in the batch.
    has_same_source: bool,
    label: u32,
    /// Where the line ends in the chunk.
    end: usize,
}

impl BatchReader {
    /// Adds the transitions at the start of `chunk`, looking up their states in batches.
    #[inline(never)]
    pub(super) fn add_transitions(
        &mut self,
        chunk: &[u8],
        names: &NameTable,
        labels: &LabelIndex,
        delta: &mut DeltaBuilder,
    ) -> Consumed {
        let mut consumed = Consumed { bytes: 0, lines: 0 };
        let mut batch_size = FIRST_BATCH_SIZE;
        loop {
            let is_full = self.fill_batch(chunk, consumed.bytes, batch_size, names, labels);
            names.find_all(&mut self.batch, &mut self.states);

            let mut states = self.states.iter().copied();
            let mut source = NONE;
            for line in self.lines.drain(..) {
                if !line.has_same_source {
                    source = states.next().unwrap_or(NONE);
                }
                match states.next() {
                    Some(target) if source != NONE && target != NONE => {
                        delta.push(source, line.label, target)
                    }
                    _ => return consumed,
                }
                consumed.bytes = line.end;
                consumed.lines += 1;
            }

            if !is_full {
                return consumed;
            }
            batch_size = BATCH_SIZE.min(2 * batch_size);
        }
    }

    /// Queues the lines of `chunk` from the offset `from` on, and says whether they made `batch_size` names.
    fn fill_batch(
        &mut self,
        chunk: &[u8],
        from: usize,
        batch_size: usize,
        names: &NameTable,
        labels: &LabelIndex,
    ) -> bool {
        let mut rest = &chunk[from..];
        // The source on the line before, with the space after it.
        let mut last_source: Option<&[u8]> = None;
        while self.batch.len() < batch_size {
            let after_same_source = last_source.and_then(|source| rest.strip_prefix(source));
            let after_source =
                after_same_source.or_else(|| names.queue(rest, &mut self.batch).strip_prefix(b" "));
            let Some(after_source) = after_source else { return false };
            last_source = Some(&rest[..rest.len() - after_source.len()]);

            let Some((label, after_label)) = labels.take(after_source) else { return false };
            let [b'\n', after_line @ ..] = names.queue(after_label, &mut self.batch) else { return false };
            rest = after_line;

            let end = chunk.len() - rest.len();
            self.lines.push(QueuedLine { has_same_source: after_same_source.is_some(), label, end });
        }
        true
    }
}
