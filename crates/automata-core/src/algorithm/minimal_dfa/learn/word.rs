//! Words as the learner keeps them: not as symbols, but as the set of the NFA's states that accept them.
//!
//! Whether a subset accepts a word is then one intersection, however long the word is. Every word is made from
//! the empty one by putting labels in front.

use crate::automaton::{Delta, Edge};
use crate::base::bits::{SparseBlock, bitset_of, count_ones, has_bit, members, set_bit};
use crate::machinery::epsilon_free::EpsilonFreeNfa;

/// What it costs to find the edges of one state on one label.
pub(super) const STEPS_PER_LOOKUP: usize = 16;

/// The bitset of the states that accept some one word.
pub(super) type Word = [u64];

pub(super) fn empty(nfa: &EpsilonFreeNfa) -> Box<Word> {
    bitset_of(&nfa.accepting).into()
}

#[inline]
pub(super) fn accepts(subset: &[SparseBlock], word: &Word) -> bool {
    subset.iter().any(|block| block.bits & word[block.index as usize] != 0)
}

/// The edges of the NFA, arranged in two ways for following them backwards.
pub(super) struct Predecessors {
    by_target: Delta,
    /// A row for each label. The `label` field of an edge here holds its source.
    by_label: Delta,
}

impl Predecessors {
    pub(super) fn new(delta: &Delta, label_count: usize) -> Predecessors {
        let by_target = delta.inverse(|_| true).normalized();
        let by_label = Delta::grouped(label_count, || {
            delta.iter().map(|(source, edge)| (edge.label, Edge { label: source, target: edge.target }))
        });
        Predecessors { by_target, by_label }
    }

    /// The word that is `label` followed by `word`.
    ///
    /// It looks up the edges into each state that accepts `word`, or scans all edges on `label` if that is cheaper.
    pub(super) fn prepend(&self, label: u32, word: &Word, steps: &mut usize) -> Box<Word> {
        let edges = self.by_label.row(label);
        let target_count = count_ones(word) as usize;
        let lookup_steps = STEPS_PER_LOOKUP * target_count;
        let scan_steps = edges.len();
        *steps += lookup_steps.min(scan_steps) + word.len();

        let mut sources = vec![0; word.len()];
        if lookup_steps < scan_steps {
            for edge in members(word).flat_map(|target| self.by_target.on(target, label)) {
                set_bit(&mut sources, edge.target);
            }
        } else {
            for &Edge { label: source, target } in edges {
                // This sets the source's bit if the target's is set, without a branch.
                sources[source as usize / 64] |= u64::from(has_bit(word, target)) << (source % 64);
            }
        }
        sources.into()
    }
}
