//! The simulation preorder on the states of an NFA.
//!
//! A state p *simulates* q if p accepts when q does, and for each edge of q it has one with the same label to
//! a state that simulates the target. Then p accepts every word that q does.
//!
//! The preorder is the greatest relation with that property. It is kept as a matrix of n² bits, whose row q
//! has the states that may still simulate q, and is found from above, by the scheme of Henzinger, Henzinger
//! and Kopke (1995) without their counters:
//!
//! 1. A row starts with the states that pass a few cheap tests. If q can read a short word, or accepts it,
//!    then so must they.
//! 2. For an edge from q to r, a state stays in row q only if it has an edge with that label into row r.
//!    This is repeated for the edges into each row that has shrunk, until none shrinks.
//!
//! One use of a row in step 2 takes O(m) to find the edges into it, and n / 64 for each row that it narrows.
//! The work is done a piece at a time, so that a caller can share its time with other methods, or give up.
//! Where few pairs of states matter, [`pairs`] decides just those.

mod pairs;
mod reduce;

use hashbrown::HashSet;
pub(crate) use pairs::{reduce_by_siblings, simulated_pairs};

use super::components::Components;
use super::epsilon_free::EpsilonFreeNfa;
use crate::automaton::Delta;
use crate::base::bits::{BitMatrix, bitset_of, has_bit, members};

/// The search for test sets stops once it has this many. More take longer to apply, but leave sparser rows,
/// which are cheaper to refine.
const TEST_SET_COUNT: usize = 256;

// Tuned weights, which make a step about a nanosecond. An edge counts as one step.
const STEPS_PER_TARGET: usize = 2;
const TESTED_BLOCKS_PER_STEP: usize = 2;
const CLEARED_BYTES_PER_STEP: usize = 32;

/// Refining by a row counts a step a block for each row that it narrows, and for this many rows more.
const OVERHEAD_ROWS: usize = 2;

/// The computation of the preorder. It is complete once [`step`](Self::step) says so.
pub(crate) struct Simulation {
    /// Row q has the states that may simulate q. The first calls of `step` each add a row.
    simulating: BitMatrix,
    /// Sets that hold every state that simulates a member. The first is the set of all states.
    test_sets: Vec<Vec<u64>>,
    inverse: Delta,

    /// For each state, whether its row has changed since it last narrowed those of its predecessors.
    is_dirty: Vec<bool>,
    dirty_count: usize,
    /// Dirty states are taken in this order, round and round: targets before sources, as far as cycles allow.
    order: Vec<u32>,
    order_index: usize,

    /// Scratch space for [`add_predecessors`], which is empty between calls.
    predecessors: BitMatrix,
    /// The work done, in units of about a nanosecond.
    pub(crate) steps: usize,
}

impl Simulation {
    /// An estimate of the bytes that it takes, with the second matrix that [`reduce`](Self::reduce) makes.
    pub(crate) fn memory_for(state_count: usize, label_count: usize) -> usize {
        let bitset_count = 2 * state_count + label_count + TEST_SET_COUNT;
        bitset_count.saturating_mul(state_count.div_ceil(8))
    }

    pub(crate) fn new(nfa: &EpsilonFreeNfa, label_count: usize) -> Simulation {
        let state_count = nfa.state_count();
        let mut simulation = Simulation {
            simulating: BitMatrix::new(0, state_count),
            test_sets: vec![bitset_of(&vec![true; state_count]), bitset_of(&nfa.accepting)],
            inverse: nfa.delta.inverse(|_| true).normalized(),
            is_dirty: vec![true; state_count],
            dirty_count: state_count,
            order: Components::new(state_count, |state| nfa.delta.row(state)).sinks_first().to_vec(),
            order_index: 0,
            predecessors: BitMatrix::new(label_count, state_count),
            steps: 0,
        };
        simulation.add_test_sets();
        simulation
    }

    /// Does one piece of work, and says whether the preorder is complete.
    pub(crate) fn step(&mut self) -> bool {
        if self.simulating.rows().len() < self.state_count() {
            self.add_initial_row();
            return false;
        }
        if self.dirty_count == 0 {
            return true;
        }

        let state = self.take_dirty_state();
        self.refine_predecessors_of(state);
        false
    }

    fn state_count(&self) -> usize {
        self.is_dirty.len()
    }

    /// Searches breadth-first and backwards from the first two test sets. From all states that finds those
    /// that can read a word, and from the accept states those that accept it.
    fn add_test_sets(&mut self) {
        let mut seen: HashSet<Vec<u64>> = self.test_sets.iter().cloned().collect();
        let mut next = 0;
        while next < self.test_sets.len() && self.test_sets.len() < TEST_SET_COUNT {
            self.steps += add_predecessors(&self.inverse, &self.test_sets[next], &mut self.predecessors);
            let unseen = self.predecessors.rows().filter(|set| seen.insert(set.to_vec()));
            self.test_sets.extend(unseen.take(TEST_SET_COUNT).map(<[u64]>::to_vec));

            self.predecessors.clear();
            next += 1;
        }
    }

    /// Adds the row of the next state: the intersection of the test sets that hold it.
    fn add_initial_row(&mut self) {
        let state = self.simulating.push(&self.test_sets[0]);
        for test_set in &self.test_sets[1..] {
            if has_bit(test_set, state) {
                intersect_with(self.simulating.row_mut(state), test_set);
                self.steps += test_set.len() / TESTED_BLOCKS_PER_STEP;
            }
        }
    }

    /// There has to be one.
    fn take_dirty_state(&mut self) -> u32 {
        while !self.is_dirty[self.order[self.order_index] as usize] {
            self.order_index =
                if self.order_index + 1 == self.order.len() { 0 } else { self.order_index + 1 };
            self.steps += 1;
        }

        let state = self.order[self.order_index];
        self.is_dirty[state as usize] = false;
        self.dirty_count -= 1;
        state
    }

    /// For each edge into `state`, narrows the row of its source to the states that can match that edge.
    fn refine_predecessors_of(&mut self, state: u32) {
        self.steps += add_predecessors(&self.inverse, self.simulating.row(state), &mut self.predecessors);

        let incoming = self.inverse.row(state);
        for edge in incoming {
            let source = edge.target;
            let has_shrunk =
                intersect_with(self.simulating.row_mut(source), self.predecessors.row(edge.label));
            if has_shrunk && !self.is_dirty[source as usize] {
                self.is_dirty[source as usize] = true;
                self.dirty_count += 1;
            }
        }
        self.steps += (incoming.len() + OVERHEAD_ROWS) * self.predecessors.width();

        self.predecessors.clear();
        self.steps += self.predecessors.memory() / CLEARED_BYTES_PER_STEP;
    }
}

/// Adds to row a of `predecessors` the states with an edge on label a into `targets`. Returns the steps taken.
fn add_predecessors(inverse: &Delta, targets: &[u64], predecessors: &mut BitMatrix) -> usize {
    let mut steps = 0;
    for target in members(targets) {
        let incoming = inverse.row(target);
        steps += STEPS_PER_TARGET + incoming.len();
        for edge in incoming {
            predecessors.set(edge.label, edge.target);
        }
    }
    steps
}

/// Keeps in `set` only the members of `other`, and says whether it lost any.
#[inline]
fn intersect_with(set: &mut [u64], other: &[u64]) -> bool {
    let mut lost = 0;
    for (block, &other_block) in set.iter_mut().zip(other) {
        lost |= *block & !other_block;
        *block &= other_block;
    }
    lost != 0
}
