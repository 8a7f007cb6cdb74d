//! A small automaton that is quick to edit and to run: each set of states is one number.

use super::edit::Change;
use crate::automaton::{EPSILON, Graph};

pub(super) type States = u128;

pub(super) fn members(mut states: States) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let state = (states != 0).then(|| states.trailing_zeros() as usize)?;
        states &= states - 1;
        Some(state)
    })
}

/// Its symbols are labels, and ε is the one after the last.
pub(super) struct Draft {
    pub(super) start: usize,
    pub(super) accepting: States,
    pub(super) state_count: usize,
    pub(super) epsilon: usize,
    /// A row for each symbol, with the targets of each state.
    targets: Vec<States>,
    /// The states that have an ε-move.
    epsilon_sources: States,
}

impl Draft {
    /// `graph` has at most as many states as [`States`] has bits.
    pub(super) fn new(graph: &Graph, label_count: usize) -> Draft {
        let mut draft = Draft {
            start: graph.start as usize,
            accepting: graph.accepting_states().map(|state| 1 << state).sum(),
            state_count: graph.state_count(),
            epsilon: label_count,
            targets: vec![0; (label_count + 1) * graph.state_count()],
            epsilon_sources: 0,
        };
        for (source, edge) in graph.delta.iter() {
            let symbol = if edge.label == EPSILON { label_count } else { edge.label as usize };
            draft.toggle_transition(source as usize, symbol, edge.target as usize);
        }
        draft
    }

    pub(super) fn all_states(&self) -> States {
        States::MAX >> (States::BITS as usize - self.state_count)
    }

    pub(super) fn targets(&self, state: usize, symbol: usize) -> States {
        self.targets[symbol * self.state_count + state]
    }

    fn toggle_transition(&mut self, from: usize, symbol: usize, to: usize) {
        self.targets[symbol * self.state_count + from] ^= 1 << to;
        let has_epsilon = self.targets(from, self.epsilon) != 0;
        self.epsilon_sources = self.epsilon_sources & !(1 << from) | States::from(has_epsilon) << from;
    }

    /// Makes `edit`, and returns an edit that undoes it. All but a new start undo themselves.
    pub(super) fn apply(&mut self, edit: Change) -> Change {
        match edit {
            Change::Start { state } => {
                return Change::Start { state: std::mem::replace(&mut self.start, state) };
            }
            Change::Accept { state } | Change::Reject { state } => self.accepting ^= 1 << state,
            Change::Add { from, symbol, to } | Change::Remove { from, symbol, to } => {
                self.toggle_transition(from, symbol, to);
            }
            Change::Redirect { from, symbol, to, new_to } => {
                self.toggle_transition(from, symbol, to);
                self.toggle_transition(from, symbol, new_to);
            }
        }
        edit
    }

    fn successors(&self, states: States, symbol: usize) -> States {
        members(states).fold(0, |all, state| all | self.targets(state, symbol))
    }

    fn closure(&self, mut states: States) -> States {
        let mut newest = states;
        while newest & self.epsilon_sources != 0 {
            newest = self.successors(newest & self.epsilon_sources, self.epsilon) & !states;
            states |= newest;
        }
        states
    }

    pub(super) fn start_states(&self) -> States {
        self.closure(1 << self.start)
    }

    pub(super) fn step(&self, states: States, symbol: usize) -> States {
        self.closure(self.successors(states, symbol))
    }

    pub(super) fn is_deterministic(&self) -> bool {
        self.epsilon_sources == 0 && self.targets.iter().all(|targets| targets.count_ones() <= 1)
    }

    /// The pairs of a state and a symbol that have no transition.
    pub(super) fn gap_count(&self) -> usize {
        self.targets[..self.epsilon * self.state_count].iter().filter(|&&targets| targets == 0).count()
    }

    pub(super) fn size(&self) -> usize {
        self.targets.len()
    }
}
