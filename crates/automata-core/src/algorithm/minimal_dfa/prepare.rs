//! Making an NFA fit for all methods but the plain one: it loses its ε-moves, and bisimilar states are merged.

use crate::automaton::Graph;
use crate::base::budget::{Budget, Stop};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::machinery::contract::without_epsilon_within;
use crate::machinery::epsilon_free::EpsilonFreeNfa;
use crate::machinery::incremental::{Incremental, Progress};
use crate::machinery::trim::trimmed;

/// Removing ε-moves can square the edges, and cannot pause. So it gets only this many steps, and more for each
/// state and edge.
const BASE_STEPS: usize = 16 << 20;
const STEPS_PER_ELEMENT: usize = 256;

/// The rounds that a pass of merging may take. Only long chains need more, and simulation merges those.
const MAX_ROUNDS: usize = 32;

pub(super) struct Prepared {
    pub(super) nfa: EpsilonFreeNfa,
    /// Whether it is so much smaller than the input that its subset construction is likely to be much cheaper.
    pub(super) has_shrunk: bool,
}

/// A piece of its work is a pass of merging in each direction.
pub(super) struct Preparation {
    nfa: EpsilonFreeNfa,
    unmerged_state_count: usize,
    /// The states and edges of the input.
    input_size: usize,
}

impl Preparation {
    pub(super) fn new(graph: &Graph, limits: &Limits) -> Result<Preparation, Stop> {
        let input_size = graph.size();
        let budget = Budget::of_steps(BASE_STEPS + STEPS_PER_ELEMENT * input_size);
        let (graph, _) = without_epsilon_within(&trimmed(graph), budget, limits)?;
        Ok(Preparation {
            unmerged_state_count: graph.state_count(),
            nfa: EpsilonFreeNfa::new(graph),
            input_size,
        })
    }
}

impl Incremental for Preparation {
    type Output = Prepared;

    fn advance(&mut self, _: &Limits) -> Result<Option<Prepared>, Limit> {
        if self.nfa.merge_bisimilar_states(MAX_ROUNDS * self.nfa.size()) {
            return Ok(None);
        }

        let has_lost_a_quarter = 4 * (self.nfa.state_count() + 1) <= 3 * self.unmerged_state_count;
        let has_shrunk = has_lost_a_quarter && self.nfa.size() <= self.input_size;
        Ok(Some(Prepared { nfa: std::mem::take(&mut self.nfa), has_shrunk }))
    }

    fn progress(&self) -> Progress {
        Progress { bytes: self.nfa.delta.memory(), ..Progress::NONE }
    }
}
