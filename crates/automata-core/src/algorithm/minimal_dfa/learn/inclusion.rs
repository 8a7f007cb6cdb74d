//! The hypothesis, and the test of whether it accepts every word that the NFA does.
//!
//! The hypothesis is deterministic, so the test needs no subsets. It searches the product of the two automata
//! breadth-first, which for h hypothesis states takes O(hm) time and hn bits, besides the pairs that it reaches.
//!
//! A pair *fails* if its state accepts a word that, by the tree, its hypothesis state rejects. A hypothesis
//! state that does not accept rejects the empty word at the root, so if no pair fails, the inclusion holds.
//! The path to a failed pair is a counterexample, and walking back along it finds a hypothesis state to split.

use itertools::Itertools;

use super::word::{self, Word, accepts};
use super::{Learner, START_NODE};
use crate::automaton::{Delta, Graph, NONE};
use crate::base::bits::{BitMatrix, bitset_of, has_bit, members};
use crate::base::error::Limit;
use crate::base::limits::{Limits, check_capacity};
use crate::machinery::epsilon_free::EpsilonFreeNfa;

/// One failure refutes the hypothesis, but more of them save later searches. So a search stops only at this
/// multiple of the pairs that the first failure took.
const SEARCH_EXTENSION_FACTOR: usize = 4;

// Tuned weights, which make a step about a nanosecond.
const STEPS_PER_MATRIX_BYTE: usize = 2;
const STEPS_PER_PAIR: usize = 16;
const STEPS_PER_EDGE: usize = 3;

pub(super) struct Hypothesis {
    /// Its states are the hypothesis states. One with no node has no edges, and the others have every label.
    pub(super) dfa: Graph,
    /// For each hypothesis state, the expanded node whose edges it has, or `NONE`.
    representatives: Vec<u32>,
}

/// A word that some subsets of a hypothesis state accept and others reject.
pub(super) struct Split {
    pub(super) hypothesis_state: u32,
    pub(super) word: Box<Word>,
}

/// Some word leads the hypothesis to `hypothesis_state`, and can lead the NFA to `state`.
#[derive(Clone, Copy)]
struct Pair {
    hypothesis_state: u32,
    state: u32,
    /// The index of the pair that it was reached from, or `NONE` at the start.
    parent: u32,
}

struct Search {
    reached: Vec<Pair>,
    /// At most one for each hypothesis state.
    failures: Vec<Pair>,
}

impl Hypothesis {
    /// `learner` is consistent, and has no waiting node.
    pub(super) fn of(learner: &Learner) -> Hypothesis {
        let mut first_rows = vec![None; learner.hypothesis_state_count()];
        for row in 0..learner.expanded.len() as u32 {
            first_rows[learner.hypothesis_state_of_row(row) as usize].get_or_insert(row);
        }

        let mut delta = Delta::default();
        let mut representatives = vec![NONE; first_rows.len()];
        for (&first_row, representative) in first_rows.iter().zip(&mut representatives) {
            if let Some(row) = first_row {
                *representative = learner.expanded[row as usize];
                for (target, label) in learner.hypothesis_targets(row).zip(0..) {
                    delta.push(label, target);
                }
            }
            delta.end_row();
        }

        let empty_word = word::empty(&learner.nfa);
        let is_accepting = |&node: &u32| node != NONE && accepts(learner.nodes.subset(node), &empty_word);
        let accepting = representatives.iter().map(is_accepting).collect();
        let start = learner.nodes.hypothesis_state(START_NODE);
        Hypothesis { dfa: Graph { start, accepting, delta }, representatives }
    }

    /// Splits of different hypothesis states. There is none just when the inclusion holds.
    pub(super) fn find_splits(
        &self,
        learner: &Learner,
        limits: &Limits,
        steps: &mut usize,
    ) -> Result<Vec<Split>, Limit> {
        let Search { reached, failures } = self.search(learner, limits, steps)?;

        let mut splits = Vec::new();
        let mut has_split = vec![false; self.dfa.state_count()];
        for failure in failures {
            if let Some(split) = self.trace_back(learner, &reached, failure, &has_split, steps) {
                has_split[split.hypothesis_state as usize] = true;
                splits.push(split);
            }
        }
        Ok(splits)
    }

    fn search(&self, learner: &Learner, limits: &Limits, steps: &mut usize) -> Result<Search, Limit> {
        let nfa = &learner.nfa;
        let hypothesis_state_count = self.dfa.state_count();

        // The two matrices are each as large as the words of the tree.
        let fixed_bytes = learner.memory() + 2 * learner.tree.memory();
        limits.check_memory(fixed_bytes)?;
        let forbidden = learner.tree.forbidden_states();
        let mut seen = BitMatrix::new(hypothesis_state_count, nfa.state_count());
        *steps += STEPS_PER_MATRIX_BYTE * seen.memory();

        let start_pair = |state| Pair { hypothesis_state: self.dfa.start, state, parent: NONE };
        let mut reached = members(&bitset_of(&nfa.initial)).map(start_pair).collect_vec();
        let mut failures = Vec::new();
        let mut has_failed = vec![false; hypothesis_state_count];

        let mut next = 0;
        let mut stop_at = usize::MAX;
        while next < reached.len() && next < stop_at {
            let pair = reached[next];
            if has_bit(forbidden.row(pair.hypothesis_state), pair.state) {
                stop_at = stop_at.min(SEARCH_EXTENSION_FACTOR * next);
                if !has_failed[pair.hypothesis_state as usize] {
                    has_failed[pair.hypothesis_state as usize] = true;
                    failures.push(pair);
                }
            } else {
                let hypothesis_edges = self.dfa.delta.row(pair.hypothesis_state);
                let edges = nfa.delta.row(pair.state);
                for edge in edges {
                    let hypothesis_state = hypothesis_edges[edge.label as usize].target;
                    if !has_bit(seen.row(hypothesis_state), edge.target) {
                        seen.set(hypothesis_state, edge.target);
                        reached.push(Pair { hypothesis_state, state: edge.target, parent: next as u32 });
                    }
                }

                *steps += STEPS_PER_PAIR + STEPS_PER_EDGE * edges.len();
                limits.check_memory(fixed_bytes + size_of_val(&reached[..]))?;
                check_capacity(reached.len())?;
            }
            next += 1;
        }
        Ok(Search { reached, failures })
    }

    /// The split that `failure` shows, or `None` if the walk meets a hypothesis state that already `has_split`.
    ///
    /// The walk keeps a word that the pair's state accepts and its representative rejects, and puts a label in
    /// front at each step back. It ends at a subset that accepts the word, in the same hypothesis state as the
    /// representative: the true successor of the parent's representative, or else the set of initial states.
    fn trace_back(
        &self,
        learner: &Learner,
        reached: &[Pair],
        failure: Pair,
        has_split: &[bool],
        steps: &mut usize,
    ) -> Option<Split> {
        let mut rejected_words = learner.tree.rejected_words(failure.hypothesis_state);
        let word = rejected_words.find(|word| has_bit(word, failure.state));
        let mut word: Box<Word> = word.expect("the state of a failed pair accepts a rejected word").into();

        let mut pair = failure;
        loop {
            if has_split[pair.hypothesis_state as usize] {
                return None;
            }
            if pair.parent == NONE {
                break;
            }

            let parent = reached[pair.parent as usize];
            let label = self.label_between(&learner.nfa, parent, pair);
            let longer_word = learner.predecessors.prepend(label, &word, steps);
            let parent_representative = self.representatives[parent.hypothesis_state as usize];
            if accepts(learner.nodes.subset(parent_representative), &longer_word) {
                break;
            }

            pair = parent;
            word = longer_word;
        }
        Some(Split { hypothesis_state: pair.hypothesis_state, word })
    }

    /// The first label that leads both automata from `parent` to `child`.
    fn label_between(&self, nfa: &EpsilonFreeNfa, parent: Pair, child: Pair) -> u32 {
        let hypothesis_edges = self.dfa.delta.row(parent.hypothesis_state);
        let edge = nfa.delta.row(parent.state).iter().find(|edge| {
            edge.target == child.state
                && hypothesis_edges[edge.label as usize].target == child.hypothesis_state
        });
        edge.expect("a pair is reached by an edge from its parent").label
    }
}
