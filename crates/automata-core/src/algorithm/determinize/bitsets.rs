//! The subset construction for NFAs of up to 8,192 states, where a subset is a bitset.
//!
//! All successors of a subset are gathered at once, in a matrix with a bitset for each label. A bitset is
//! stored as a key: `HEAD` words with a bit for each of its words that is not zero, and then those
//! words. So its cost follows its members, not the size of the NFA. A bitset of one word is its own key.

use super::key_table::KeyTable;
use super::moves::{Moves, Update};
use crate::algorithm::bit_nfa::{bitset, ones};
use crate::algorithm::classes::mix;
use crate::automaton::{Delta, Graph};
use crate::error::Limit;
use crate::limits::{Limits, check_capacity};

/// The matrix has to stay in the cache.
const MAX_MATRIX_WORDS: usize = 1 << 15;

/// Successors that are looked up together.
const BATCH: usize = 64;

/// `None` if `graph` is too large for this method.
pub(super) fn determinize(
    graph: &Graph,
    label_count: usize,
    is_complete: bool,
    limits: &Limits,
) -> Option<Result<Graph, Limit>> {
    let words = graph.state_count().div_ceil(64);
    let explore = match words {
        _ if words * label_count > MAX_MATRIX_WORDS => return None,
        ..=1 => explore::<0>,
        2..=64 => explore::<1>,
        65..=128 => explore::<2>,
        _ => return None,
    };
    Some(explore(graph, &Moves::new(graph, words)?, label_count, is_complete, limits))
}

struct Matrix<const HEAD: usize> {
    words: usize,
    bits: Vec<u64>,
    /// For each label, the head of its key.
    heads: Vec<[u64; HEAD]>,
}

impl<const HEAD: usize> Matrix<HEAD> {
    #[inline(always)]
    fn add(&mut self, updates: &[Update]) {
        let (bits, heads) = (&mut self.bits[..], &mut self.heads[..]);
        for update in updates {
            bits[update.place as usize] |= update.bits;
            if HEAD > 0 {
                heads[usize::from(update.label)][usize::from(update.word) / 64 % HEAD.max(1)] |=
                    1 << (update.word % 64);
            }
        }
    }

    #[inline(always)]
    fn is_empty(&self, label: usize) -> bool {
        if HEAD == 0 { self.bits[label] == 0 } else { self.heads[label] == [0; HEAD] }
    }

    /// Clears the bitset of `label`, writes its key at the start of `key`, and returns the key's length and hash.
    #[inline(always)]
    fn take_key(&mut self, label: usize, key: &mut [u64]) -> (usize, u32) {
        let (mut length, mut hash) = (0, 0u64);
        let mut put = |word: u64| {
            key[length] = word;
            length += 1;
            hash = hash.rotate_left(7) ^ mix(word);
        };
        if HEAD == 0 {
            put(std::mem::take(&mut self.bits[label]));
        }
        let head = std::mem::replace(&mut self.heads[label], [0; HEAD]);
        head.into_iter().for_each(&mut put);
        for (group, present) in head.into_iter().enumerate() {
            let words = &mut self.bits[label * self.words + 64 * group..];
            for index in ones(present) {
                put(std::mem::take(&mut words[index]));
            }
        }
        (length, (mix(hash) >> 32) as u32)
    }

    /// Gathers the successors of the subset `key`. Returns a mask of their labels, modulo 64, and whether it accepts.
    #[inline(always)]
    fn expand(&mut self, key: &[u64], moves: &Moves, accepting: &[u64]) -> (u64, bool) {
        let (mut labels, mut accepted, mut words) = (0, 0, key[HEAD..].iter());
        for (group, &present) in if HEAD == 0 { &[1] } else { &key[..HEAD] }.iter().enumerate() {
            for (index, &word) in ones(present).map(|bit| 64 * group + bit).zip(words.by_ref()) {
                accepted |= word & accepting[index];
                for state in ones(word).map(|bit| 64 * index + bit) {
                    labels |= moves.labels[state];
                    self.add(moves.of(state));
                }
            }
        }
        (labels, accepted != 0)
    }
}

fn explore<const HEAD: usize>(
    graph: &Graph,
    moves: &Moves,
    label_count: usize,
    is_complete: bool,
    limits: &Limits,
) -> Result<Graph, Limit> {
    let (words, rows) = (graph.state_count().div_ceil(64), label_count.max(1));
    let accept_states = bitset(graph.accepting_states(), words);
    let mut matrix = Matrix { words, bits: vec![0; words * rows], heads: vec![[0; HEAD]; rows] };
    // A batch: its keys; for each, the label, the hash and where it ends; and how many each subset has.
    let mut keys = vec![0; (BATCH + rows) * (HEAD + words)];
    let (mut successors, mut row_lengths) = (Vec::new(), Vec::new());

    let (mut table, mut cursor) = (KeyTable::new(), 0);
    matrix.add(&moves.start);
    let (length, hash) = matrix.take_key(0, &mut keys);
    table.intern(&keys[..length], hash);
    let (mut delta, mut accepting) = (Delta::default(), Vec::new());
    while delta.row_count() < table.len() {
        let mut end = 0;
        while successors.len() < BATCH
            && let Some(key) = table.next_key(&mut cursor)
        {
            let (labels, accepts) = matrix.expand(key, moves, &accept_states);
            accepting.push(accepts);
            let (before, labels) = (successors.len(), if is_complete { u64::MAX } else { labels });
            for base in (0..label_count.div_ceil(64)).map(|group| 64 * group) {
                for label in ones(labels).map(|bit| base + bit).take_while(|&label| label < label_count) {
                    if is_complete || !matrix.is_empty(label) {
                        let (length, hash) = matrix.take_key(label, &mut keys[end..]);
                        end += length;
                        table.prefetch_slot(hash);
                        successors.push((label as u32, hash, end));
                    }
                }
            }
            row_lengths.push(successors.len() - before);
        }

        successors.iter().for_each(|&(_, hash, _)| table.prefetch_key(hash));
        let (mut rest, mut first) = (&successors[..], 0);
        for length in row_lengths.drain(..) {
            let row;
            (row, rest) = rest.split_at(length);
            for &(label, hash, end) in row {
                delta.push(label, table.intern(&keys[std::mem::replace(&mut first, end)..end], hash));
            }
            delta.end_row();
        }
        successors.clear();
        limits.check_graph(table.len(), delta.edges().len(), table.memory())?;
        check_capacity(table.word_count())?;
        limits.report("subsets", table.len());
    }
    Ok(Graph { start: 0, accepting, delta })
}
