//! An NFA with no ε-moves and any number of initial states.
//!
//! Unlike a [`Graph`], it can be reversed with no new state, so it suits methods that work in both directions.

use itertools::Itertools;

use super::bisimulation::bisimilar_blocks;
use super::trim::reachable_from;
use crate::automaton::{Delta, Edge, Graph, NONE};
use crate::base::indexes::{flagged, indexes_in, inverse_permutation};

#[derive(Clone, Default)]
pub(crate) struct EpsilonFreeNfa {
    pub(crate) initial: Vec<bool>,
    pub(crate) accepting: Vec<bool>,
    pub(crate) delta: Delta,
    /// For each state, one of the original graph's states that have been merged into it.
    pub(crate) origins: Vec<u32>,
}

impl EpsilonFreeNfa {
    /// `graph` has no ε-moves, unless the NFA is only to be reversed and merged. To those, ε is one more label.
    pub(crate) fn new(graph: Graph) -> EpsilonFreeNfa {
        let initial = graph.states().map(|state| state == graph.start).collect();
        let origins = graph.states().collect();
        EpsilonFreeNfa { initial, accepting: graph.accepting, delta: graph.delta, origins }
    }

    /// Unless there is exactly one initial state, it has a new last state as its start.
    pub(crate) fn into_graph(self) -> Graph {
        Graph::with_starts(flagged(&self.initial), self.accepting, self.delta)
    }

    /// With the states in the order of their origins.
    pub(crate) fn in_original_order(&self) -> EpsilonFreeNfa {
        let states = 0..self.state_count() as u32;
        let order = states.sorted_by_key(|&state| self.origins[state as usize]).collect_vec();
        self.renumbered(&inverse_permutation(&order), order.len())
    }

    pub(crate) fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// The states and edges together.
    pub(crate) fn size(&self) -> usize {
        self.state_count() + self.delta.edges().len()
    }

    pub(crate) fn reversed(&self) -> EpsilonFreeNfa {
        EpsilonFreeNfa {
            initial: self.accepting.clone(),
            accepting: self.initial.clone(),
            delta: self.delta.inverse(|_| true).normalized(),
            origins: self.origins.clone(),
        }
    }

    /// Each state becomes the one that `numbers` gives, of `count`, or is dropped for `NONE`. States with one
    /// number are merged.
    pub(crate) fn renumbered(&self, numbers: &[u32], count: usize) -> EpsilonFreeNfa {
        let mut initial = vec![false; count];
        let mut accepting = vec![false; count];
        let mut origins = vec![NONE; count];
        for (state, &number) in numbers.iter().enumerate().filter(|&(_, &number)| number != NONE) {
            initial[number as usize] |= self.initial[state];
            accepting[number as usize] |= self.accepting[state];
            origins[number as usize] = origins[number as usize].min(self.origins[state]);
        }

        let renumbered_edge = |(source, edge): (u32, Edge)| {
            let source = numbers[source as usize];
            let target = numbers[edge.target as usize];
            (source != NONE && target != NONE).then_some((source, Edge { target, ..edge }))
        };
        let delta = Delta::grouped(count, || self.delta.iter().filter_map(renumbered_edge)).normalized();
        EpsilonFreeNfa { initial, accepting, delta, origins }
    }

    /// Without the states that no initial state leads to.
    pub(crate) fn reachable_part(self) -> EpsilonFreeNfa {
        let kept = flagged(&reachable_from(&self.delta, flagged(&self.initial).collect())).collect_vec();
        if kept.len() == self.state_count() {
            return self;
        }
        self.renumbered(&indexes_in(&kept, self.state_count()), kept.len())
    }

    /// Merges bisimilar states forwards and then backwards, and says whether to do so again: whether that removed
    /// over an eighth of the states. A pass that would take more than `budget` steps is left out.
    pub(crate) fn merge_bisimilar_states(&mut self, budget: usize) -> bool {
        let count_before = self.state_count();
        for _ in 0..2 {
            self.merge_forwards(budget);
            *self = self.reversed();
        }
        count_before - self.state_count() > count_before / 8
    }

    /// Says whether `budget` was enough.
    pub(crate) fn merge_forwards(&mut self, budget: usize) -> bool {
        let Some((blocks, members)) = bisimilar_blocks(&self.accepting, &self.delta, budget) else {
            return false;
        };
        if members.len() < blocks.len() {
            *self = self.renumbered(&blocks, members.len());
        }
        true
    }
}
