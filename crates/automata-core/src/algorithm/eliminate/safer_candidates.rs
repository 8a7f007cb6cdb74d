//! More candidates, for when the shortest result of the first ones is not safe.
//!
//! The automaton is made deterministic within each loop, and at last as a whole.

use hashbrown::HashMap;
use itertools::{Itertools, chain};

use super::candidates::{Candidate, Origin, reduced, subset_budget};
use super::measure::Measure;
use crate::algorithm::minimal_dfa::{minimal_dfa_of, minimal_dfa_within};
use crate::algorithm::minimize::Completion;
use crate::automaton::{Delta, Edge, Graph};
use crate::base::budget::Budget;
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::machinery::components::Components;
use crate::machinery::contract::contract;
use crate::machinery::trim::reversed;

/// The states beyond the input's that one of the [`dfas`](SaferCandidates::dfas) may have, at the first try and at the
/// second. The first spares a large DFA where the other is small.
const SPARE_DFA_STATES: [usize; 2] = [0, 100_000];

pub(super) struct SaferCandidates<'a> {
    pub(super) label_count: usize,
    pub(super) measure: Measure,
    pub(super) limits: &'a Limits,
}

impl SaferCandidates<'_> {
    /// Automata like `graph` in which no two cycles through one state read the same word.
    ///
    /// They are often far smaller than a DFA, whose loops also have to follow all that may come after them.
    pub(super) fn with_deterministic_cycles(&self, graph: &Graph) -> Vec<Candidate> {
        let forward = self.determinized_in_components(graph);
        let backward = self.determinized_in_components(&reversed(graph)).map(|graph| reversed(&graph));
        let graphs = chain!(forward, backward).map(|graph| reduced(contract(&graph).into_owned()));
        graphs.dedup().map(|graph| Candidate::new(Origin::DeterministicCycles, graph)).collect()
    }

    /// Each edge that leaves a component has a label of its own meanwhile, so it stays apart from all others.
    fn determinized_in_components(&self, graph: &Graph) -> Option<Graph> {
        let graph = contract(graph);
        let components = Components::new(graph.state_count(), |state| graph.delta.row(state));
        let mut old_labels = (0..self.label_count as u32).collect_vec();
        let mut new_labels = HashMap::new();
        let mut delta = Delta::default();
        for state in graph.states() {
            for &Edge { label, target } in graph.delta.row(state) {
                let own_label = || {
                    old_labels.push(label);
                    old_labels.len() as u32 - 1
                };
                let stays = components.are_together(state, target);
                delta.push(
                    if stays { label } else { *new_labels.entry((label, target)).or_insert_with(own_label) },
                    target,
                );
            }
            delta.end_row();
        }

        let budget = subset_budget(&graph, graph.state_count(), self.measure);
        let dfa = self.minimal_dfa(&graph.with_delta(delta.normalized()), old_labels.len(), budget)?;
        Some(Graph { delta: dfa.delta.relabeled(&old_labels).normalized(), ..dfa })
    }

    /// The minimal DFA of `input` and the reversed one, if they are not huge. If one `is_needed`, only the limits count.
    pub(super) fn dfas(&self, input: &Graph, is_needed: bool) -> Result<Vec<Candidate>, Limit> {
        let [forward, backward] = [input, &reversed(input)].map(|graph| contract(graph).into_owned());
        for spare_states in SPARE_DFA_STATES {
            let budget = subset_budget(input, input.state_count() + spare_states, self.measure);
            let dfa = |graph| self.minimal_dfa(graph, self.label_count, budget);
            let found = Vec::from_iter(chain!(
                dfa(&forward).map(|dfa| Candidate::new(Origin::MinimalDfa, dfa)),
                dfa(&backward).map(|dfa| Candidate::new(Origin::ReversedDfa, reversed(&dfa))),
            ));
            if !found.is_empty() {
                return Ok(found);
            }
        }
        if !is_needed {
            return Ok(Vec::new());
        }
        let dfa = minimal_dfa_of(&forward, self.label_count, Completion::Partial, self.limits)?;
        Ok(vec![Candidate::new(Origin::MinimalDfa, dfa)])
    }

    fn minimal_dfa(&self, graph: &Graph, label_count: usize, budget: Budget) -> Option<Graph> {
        minimal_dfa_within(graph, label_count, Completion::Partial, budget, self.limits).ok()
    }
}
