//! A set of states that clears in constant time and keeps its order.

use crate::automaton::Graph;
use crate::base::prefetch::prefetch;

#[derive(Clone)]
pub(crate) struct StateSet {
    /// A state is a member if its stamp is the current one.
    stamps: Vec<u32>,
    stamp: u32,
    members: Vec<u32>,
}

impl Default for StateSet {
    fn default() -> Self {
        StateSet::new(0)
    }
}

impl StateSet {
    pub(crate) fn new(state_count: usize) -> Self {
        StateSet { stamps: vec![0; state_count], stamp: 1, members: Vec::new() }
    }

    /// Lets the set hold any of this many states.
    #[inline]
    pub(crate) fn make_room(&mut self, state_count: usize) {
        self.stamps.resize(self.stamps.len().max(state_count), 0);
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.members.clear();
        if self.stamp == u32::MAX {
            self.stamps.fill(0);
            self.stamp = 0;
        }
        self.stamp += 1;
    }

    #[inline]
    pub(crate) fn contains(&self, state: u32) -> bool {
        self.stamps[state as usize] == self.stamp
    }

    #[inline]
    pub(crate) fn prefetch(&self, state: u32) {
        prefetch(&self.stamps, state as usize);
    }

    /// Says whether `state` is new.
    #[inline]
    pub(crate) fn insert(&mut self, state: u32) -> bool {
        let is_new = std::mem::replace(&mut self.stamps[state as usize], self.stamp) != self.stamp;
        if is_new {
            self.members.push(state);
        }
        is_new
    }

    /// Makes `states` the members.
    #[inline]
    pub(crate) fn assign(&mut self, states: impl IntoIterator<Item = u32>) {
        self.clear();
        for state in states {
            self.insert(state);
        }
    }

    #[inline]
    pub(crate) fn members(&self) -> &[u32] {
        &self.members
    }

    /// Adds all that ε-moves reach.
    pub(crate) fn close(&mut self, graph: &Graph) {
        self.close_within(graph, |_| true);
    }

    /// Adds all that ε-moves reach through states that are `allowed`.
    #[inline]
    pub(crate) fn close_within(&mut self, graph: &Graph, allowed: impl Fn(u32) -> bool) {
        let mut done = 0;
        while let Some(&state) = self.members.get(done) {
            done += 1;
            for edge in graph.delta.epsilon_edges(state).iter().filter(|edge| allowed(edge.target)) {
                self.insert(edge.target);
            }
        }
    }

    /// Makes the members those that `sources` reach on `label`, and then by ε-moves.
    pub(crate) fn assign_step(&mut self, graph: &Graph, sources: &[u32], label: u32) {
        self.clear();
        for &source in sources {
            for edge in graph.delta.on(source, label) {
                self.insert(edge.target);
            }
        }
        self.close(graph);
    }
}
