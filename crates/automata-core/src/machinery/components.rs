//! Strongly connected components, by Tarjan's algorithm with an explicit stack.

use crate::automaton::{Edge, NONE};

/// Numbered so that no edge leads to a later component.
pub(crate) struct Components {
    pub(crate) of_state: Vec<u32>,
    /// The states, a component after another.
    states: Vec<u32>,
    offsets: Vec<u32>,
}

impl Components {
    pub(crate) fn new<'a>(state_count: usize, edges: impl Fn(u32) -> &'a [Edge]) -> Components {
        let mut found = Components {
            of_state: vec![NONE; state_count],
            states: Vec::with_capacity(state_count),
            offsets: vec![0],
        };
        // For a state on `open`: the lowest place there that it is known to reach.
        let mut lowest = vec![NONE; state_count];
        let mut open = Vec::new();
        // A state, its place on `open`, and how many of its edges are done.
        let mut calls: Vec<(u32, u32, u32)> = Vec::new();
        for root in 0..state_count as u32 {
            if lowest[root as usize] == NONE {
                calls.push((root, 0, 0));
            }
            while let Some((state, place, done)) = calls.pop() {
                if lowest[state as usize] == NONE {
                    lowest[state as usize] = place;
                    open.push(state);
                }
                let unseen = edges(state)[done as usize..].iter().zip(done..).find(|(edge, _)| {
                    let target = edge.target as usize;
                    if found.of_state[target] == NONE {
                        lowest[state as usize] = lowest[state as usize].min(lowest[target]);
                    }
                    lowest[target] == NONE
                });
                if let Some((edge, at)) = unseen {
                    calls.extend([(state, place, at), (edge.target, open.len() as u32, 0)]);
                } else if lowest[state as usize] == place {
                    found.add(open.drain(place as usize..));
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

    pub(crate) fn members(&self, component: u32) -> &[u32] {
        &self.states[self.offsets[component as usize] as usize..self.offsets[component as usize + 1] as usize]
    }

    /// Every state, after those that it reaches outside its own component.
    pub(crate) fn sinks_first(&self) -> &[u32] {
        &self.states
    }
}
