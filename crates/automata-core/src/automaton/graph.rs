//! The form of an automaton on which the algorithms work.

use itertools::Itertools;

use super::{Delta, DeltaBuilder, EPSILON, Edge};

/// An automaton without names: its labels are symbols, or symbol classes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Graph {
    pub(crate) start: u32,
    pub(crate) accepting: Vec<bool>,
    pub(crate) delta: Delta,
}

impl Graph {
    /// Unless there is exactly one of `starts`, a new last state is the start, with an ε-move to each.
    pub(crate) fn with_starts(
        starts: impl Iterator<Item = u32>,
        mut accepting: Vec<bool>,
        rows: Delta,
    ) -> Graph {
        let mut delta = DeltaBuilder::from_rows(rows);
        let start = starts.exactly_one().unwrap_or_else(|starts| {
            let new = accepting.len() as u32;
            accepting.push(false);
            for old in starts {
                delta.push(new, EPSILON, old);
            }
            new
        });
        Graph { start, delta: delta.finish(accepting.len()), accepting }
    }

    /// One state, which accepts every word.
    pub(crate) fn of_all_words(label_count: usize) -> Graph {
        let mut loops = Delta::default();
        loops.extend((0..label_count as u32).map(|label| Edge { label, target: 0 }));
        loops.end_row();
        Graph { start: 0, accepting: vec![true], delta: loops }
    }

    /// The same states with other edges.
    pub(crate) fn with_delta(&self, delta: Delta) -> Graph {
        Graph { start: self.start, accepting: self.accepting.clone(), delta }
    }

    pub(crate) fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.delta.edges().len()
    }

    /// The states and edges together.
    pub(crate) fn size(&self) -> usize {
        self.state_count() + self.edge_count()
    }

    pub(crate) fn states(&self) -> std::ops::Range<u32> {
        0..self.state_count() as u32
    }

    #[inline]
    pub(crate) fn accepts(&self, state: u32) -> bool {
        self.accepting[state as usize]
    }

    /// Whether `state` reads a symbol or accepts. No other state can change what an ε-closed set does.
    pub(crate) fn is_significant(&self, state: u32) -> bool {
        self.accepts(state) || self.delta.row(state).first().is_some_and(|edge| edge.label != EPSILON)
    }

    pub(crate) fn accepting_states(&self) -> impl Iterator<Item = u32> + Clone {
        self.states().filter(|&state| self.accepts(state))
    }

    /// The first state with an ε-move or with two edges of one label, and that label.
    pub(crate) fn first_nondeterminism(&self) -> Option<(u32, u32)> {
        if self.is_deterministic() {
            return None;
        }
        self.delta.rows().zip(0..).find_map(|(row, state)| {
            let repeated = row.windows(2).find(|pair| pair[0].label == pair[1].label).map(|pair| &pair[0]);
            let epsilon_move = row.last().filter(|edge| edge.label == EPSILON);
            Some((state, repeated.or(epsilon_move)?.label))
        })
    }

    pub(crate) fn is_deterministic(&self) -> bool {
        !self.delta.has_epsilon() && self.delta.has_increasing_rows()
    }
}
