//! Shrinking an NFA by its simulation preorder, in the three steps of Bustan and Grumberg (2003).
//!
//! 1. States that simulate each other are merged.
//! 2. Edges to *little brothers* are dropped. A target is one if its source has another edge, with the same
//!    label, to a state that simulates it. Likewise, a state stops being initial if another initial state
//!    simulates it.
//! 3. States that can no longer be reached are dropped.

use itertools::Itertools;

use super::Simulation;
use crate::automaton::{Delta, by_label};
use crate::base::bits::{BitMatrix, count_ones, has_bit, members};
use crate::base::indexes::{flagged, indexes_in};
use crate::machinery::epsilon_free::EpsilonFreeNfa;

/// A reduced NFA with its preorder. Each state comes before the others that it simulates.
pub(crate) struct Reduced {
    pub(crate) nfa: EpsilonFreeNfa,
    /// Row p has the other states that p simulates.
    pub(crate) simulated: BitMatrix,
}

impl Simulation {
    /// `nfa` is the one that this was made for, and the preorder is complete.
    pub(crate) fn reduce(&self, nfa: &EpsilonFreeNfa) -> Reduced {
        let (mut merged, representatives) = self.merge_equivalent(nfa);
        // Only an earlier state can simulate another.
        drop_little_brothers(&mut merged, |state, sibling| {
            sibling < state
                && self.simulates(representatives[sibling as usize], representatives[state as usize])
        });

        let (nfa, survivors) = reachable_part_and_old_numbers(merged);
        let representatives = survivors.iter().map(|&state| representatives[state as usize]).collect_vec();
        Reduced { nfa, simulated: self.simulated_among(&representatives) }
    }

    fn simulates(&self, larger: u32, smaller: u32) -> bool {
        has_bit(self.simulating.row(smaller), larger)
    }

    /// The first of the states that both simulate `state` and are simulated by it.
    fn representative_of(&self, state: u32) -> u32 {
        members(self.simulating.row(state)).find(|&other| self.simulates(state, other)).unwrap_or(state)
    }

    /// The merged NFA, and for each of its states the state of `nfa` that represents it in the preorder.
    fn merge_equivalent(&self, nfa: &EpsilonFreeNfa) -> (EpsilonFreeNfa, Vec<u32>) {
        let states = 0..self.state_count() as u32;
        let representative_of = states.clone().map(|state| self.representative_of(state)).collect_vec();

        // If p simulates q and q does not simulate p, then fewer states simulate p, so p sorts first.
        let simulating_count = |&state: &u32| count_ones(self.simulating.row(state));
        let representatives = states
            .filter(|&state| representative_of[state as usize] == state)
            .sorted_by_cached_key(simulating_count)
            .collect_vec();

        let index_of = indexes_in(&representatives, self.state_count());
        let numbers = representative_of.iter().map(|&state| index_of[state as usize]).collect_vec();
        (nfa.renumbered(&numbers, representatives.len()), representatives)
    }

    /// The matrix whose row i has each later index j for which `states[i]` simulates `states[j]`.
    fn simulated_among(&self, states: &[u32]) -> BitMatrix {
        let index_of = indexes_in(states, self.state_count());
        let mut simulated = BitMatrix::new(states.len(), states.len());
        for (&state, smaller) in states.iter().zip(0..) {
            for other in members(self.simulating.row(state)) {
                // This also skips the states that are not listed, since `NONE` is above every index.
                let larger = index_of[other as usize];
                if larger < smaller {
                    simulated.set(larger, smaller);
                }
            }
        }
        simulated
    }
}

/// `is_little_brother` is a strict order, so of any siblings one stays.
pub(super) fn drop_little_brothers(nfa: &mut EpsilonFreeNfa, is_little_brother: impl Fn(u32, u32) -> bool) {
    let mut delta = Delta::default();
    for row in nfa.delta.rows() {
        for siblings in by_label(row) {
            for edge in siblings {
                if !siblings.iter().any(|sibling| is_little_brother(edge.target, sibling.target)) {
                    delta.push(edge.label, edge.target);
                }
            }
        }
        delta.end_row();
    }
    nfa.delta = delta;

    let initial = flagged(&nfa.initial).collect_vec();
    for &state in &initial {
        if initial.iter().any(|&sibling| is_little_brother(state, sibling)) {
            nfa.initial[state as usize] = false;
        }
    }
}

/// The reachable part of `nfa`, and the number in `nfa` of each of its states.
fn reachable_part_and_old_numbers(mut nfa: EpsilonFreeNfa) -> (EpsilonFreeNfa, Vec<u32>) {
    // Origins follow their states, so for the moment each state is made its own origin.
    let own_numbers = (0..nfa.state_count() as u32).collect();
    let origins = std::mem::replace(&mut nfa.origins, own_numbers);

    let mut reachable = nfa.reachable_part();
    let old_numbers = std::mem::take(&mut reachable.origins);
    reachable.origins = old_numbers.iter().map(|&state| origins[state as usize]).collect();
    (reachable, old_numbers)
}
