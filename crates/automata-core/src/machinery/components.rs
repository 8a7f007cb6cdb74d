//! Strongly connected components in O(n + m), by Tarjan's algorithm (1972) with an explicit stack.

use crate::automaton::{Delta, Edge, NONE};

/// Numbered so that no edge leads to a later component.
pub(crate) struct Components {
    pub(crate) of_state: Vec<u32>,
    /// Component `c` is `states[offsets[c]..offsets[c + 1]]`.
    states: Vec<u32>,
    offsets: Vec<u32>,
}

/// One level of the depth-first search.
struct Visit<'a> {
    state: u32,
    /// Where `state` is on Tarjan's stack. This serves as its depth-first number.
    stack_index: u32,
    /// Those still to follow. Finding a state's ε-moves takes a pass over them, so that is done once.
    edges: &'a [Edge],
}

impl Components {
    pub(crate) fn new<'a>(state_count: usize, edges: impl Fn(u32) -> &'a [Edge]) -> Components {
        let mut found = Components {
            of_state: vec![NONE; state_count],
            states: Vec::with_capacity(state_count),
            offsets: vec![0],
        };
        // Tarjan's stack: the visited states that have no component yet.
        let mut stack = Vec::new();
        // The lowest index on `stack` that each state is known to reach, or `NONE` before its visit.
        let mut low_link = vec![NONE; state_count];
        let mut visits = Vec::new();

        for root in 0..state_count as u32 {
            if low_link[root as usize] == NONE {
                visits.push(Visit { state: root, stack_index: 0, edges: edges(root) });
            }
            'visits: while let Some(mut visit) = visits.pop() {
                let state = visit.state as usize;
                if low_link[state] == NONE {
                    low_link[state] = visit.stack_index;
                    stack.push(visit.state);
                }

                while let [edge, later @ ..] = visit.edges {
                    let target = edge.target as usize;
                    if low_link[target] == NONE {
                        // This edge is looked at again afterwards, to take the target's low link.
                        visits.push(visit);
                        visits.push(Visit {
                            state: edge.target,
                            stack_index: stack.len() as u32,
                            edges: edges(edge.target),
                        });
                        continue 'visits;
                    }
                    if found.of_state[target] == NONE {
                        low_link[state] = low_link[state].min(low_link[target]);
                    }
                    visit.edges = later;
                }

                if low_link[state] == visit.stack_index {
                    found.add(stack.drain(visit.stack_index as usize..));
                }
            }
        }
        found
    }

    fn add(&mut self, states: impl Iterator<Item = u32>) {
        for state in states {
            self.of_state[state as usize] = self.len();
            self.states.push(state);
        }
        self.offsets.push(self.states.len() as u32);
    }

    pub(crate) fn len(&self) -> u32 {
        self.offsets.len() as u32 - 1
    }

    pub(crate) fn are_together(&self, state: u32, other: u32) -> bool {
        self.of_state[state as usize] == self.of_state[other as usize]
    }

    /// The edges of `delta` that lie on a cycle, if these are its components.
    pub(crate) fn cycles(&self, delta: &Delta) -> Delta {
        let is_on_cycle = |(source, edge): &(u32, Edge)| self.are_together(*source, edge.target);
        Delta::grouped(delta.row_count(), || delta.iter().filter(is_on_cycle))
    }

    pub(crate) fn members(&self, component: u32) -> &[u32] {
        &self.states[self.offsets[component as usize] as usize..self.offsets[component as usize + 1] as usize]
    }

    /// Every state, after those that it reaches outside its own component.
    pub(crate) fn sinks_first(&self) -> &[u32] {
        &self.states
    }
}
