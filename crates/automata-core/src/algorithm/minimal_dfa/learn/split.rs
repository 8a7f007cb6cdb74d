//! Splitting a hypothesis state by a word, and the test of consistency that finds such words.
//!
//! The subsets that accept the word go to a new hypothesis state. A subset accepts whatever a node within it
//! does, so where a node subsumes a subset, the split can separate them in one way only: the subset goes, and
//! the node stays. Such a subset is a node that then waits to be expanded again, or the true successor of an
//! edge that then needs a new target.

use itertools::Itertools;

use super::nodes::Status;
use super::word::{STEPS_PER_LOOKUP, Word, accepts};
use super::{Learner, SPARE_ROW, TESTED_BLOCKS_PER_STEP};
use crate::automaton::NONE;
use crate::base::bits::sparse_members;

// Tuned weights, which make a step about a nanosecond.
const STEPS_PER_TESTED_NODE: usize = 16;
const STEPS_PER_INEXACT_EDGE: usize = 16;
const STEPS_PER_COMPARED_EDGE: usize = 4;

impl Learner {
    /// Splits hypothesis states whose expanded nodes disagree on where a label leads. Says whether it split any.
    pub(super) fn split_inconsistent(&mut self) -> bool {
        let count_before = self.hypothesis_state_count();

        // For each hypothesis state, the row that its other rows are compared with.
        let mut reference_rows = Vec::new();
        for row in 0..self.expanded.len() as u32 {
            let hypothesis_state = self.hypothesis_state_of_row(row);
            reference_rows.resize(self.hypothesis_state_count(), NONE);
            let reference = reference_rows[hypothesis_state as usize];

            // A split earlier in this loop may have moved the reference row away.
            if reference == NONE || self.hypothesis_state_of_row(reference) != hypothesis_state {
                reference_rows[hypothesis_state as usize] = row;
                continue;
            }

            let disagreement = self
                .hypothesis_targets(row)
                .zip(self.hypothesis_targets(reference))
                .find_position(|(own, other)| own != other);
            if let Some((label, (own, other))) = disagreement {
                let suffix = self.tree.separating_word(own, other);
                let word = self.predecessors.prepend(label as u32, suffix, &mut self.steps);
                self.split(hypothesis_state, &word);
            }
        }

        self.steps += STEPS_PER_COMPARED_EDGE * self.edge_targets.len();
        self.hypothesis_state_count() > count_before
    }

    /// Moves the subsets of the hypothesis state `old` that accept `word` to a new hypothesis state.
    pub(super) fn split(&mut self, old: u32, word: &Word) {
        let new = self.tree.split(old, word);
        self.inexact_edges.push(Vec::new());

        self.steps += STEPS_PER_TESTED_NODE * self.nodes.count_in(old);
        for node in self.nodes.split(old, word) {
            if let Status::SubsumedBy(smaller) = self.nodes.status(node)
                && self.nodes.hypothesis_state(smaller) != new
            {
                self.nodes.set_status(node, Status::Waiting);
                self.enqueue(node);
            }
        }

        for edge in self.split_inexact_edges(old, word) {
            self.reconnect(edge);
        }
    }

    /// Shares the inexact edges into `old` between it and the new hypothesis state. Leaves out and returns
    /// those whose target stayed in `old` while their true successor did not.
    fn split_inexact_edges(&mut self, old: u32, word: &Word) -> Vec<u32> {
        // Successors are not stored, but one accepts `word` just when its source accepts the label and then `word`.
        let mut word_after_label = vec![None; self.label_count];
        let mut separated = Vec::new();
        let mut steps = 0;

        for edge in std::mem::take(&mut self.inexact_edges[old as usize]) {
            let (source, label) = self.source_and_label(edge);
            let source_subset = self.nodes.subset(source);
            steps += STEPS_PER_INEXACT_EDGE + source_subset.len() / TESTED_BLOCKS_PER_STEP;

            let target_state = self.nodes.hypothesis_state(self.edge_targets[edge as usize]);
            if target_state == old {
                let longer_word = word_after_label[label as usize]
                    .get_or_insert_with(|| self.predecessors.prepend(label, word, &mut steps));
                if accepts(source_subset, longer_word) {
                    separated.push(edge);
                    continue;
                }
            }
            self.inexact_edges[target_state as usize].push(edge);
        }

        self.steps += steps;
        separated
    }

    /// Works out the true successor of `edge` again, and finds it a new target.
    fn reconnect(&mut self, edge: u32) {
        let (source, label) = self.source_and_label(edge);
        for state in sparse_members(self.nodes.subset(source)) {
            for nfa_edge in self.nfa.delta.on(state, label) {
                self.scratch.set(SPARE_ROW, nfa_edge.target);
            }
            self.steps += STEPS_PER_LOOKUP;
        }
        self.connect(edge, SPARE_ROW);
    }

    /// The node that `edge` leaves, and its label.
    fn source_and_label(&self, edge: u32) -> (u32, u32) {
        let row = edge as usize / self.label_count;
        (self.expanded[row], edge % self.label_count as u32)
    }
}
