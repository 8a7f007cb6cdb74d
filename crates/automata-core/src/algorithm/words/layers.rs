//! Layer k is the set of the states that accept some word of exactly k symbols.
//!
//! Each layer follows from the one before, so once one repeats, all later ones are known.

use std::sync::Arc;

use hashbrown::HashMap;

use crate::automaton::Graph;
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::base::memory::{in_table, on_heap};
use crate::machinery::state_set::StateSet;

pub(super) struct Layers {
    /// The graph with its edges turned, and the same accept states.
    inverse: Graph,
    /// Each is sorted.
    layers: Vec<Arc<[u32]>>,
    first_seen: HashMap<Arc<[u32]>, usize>,
    /// The layer that follows the last one, once that is a repeat.
    cycle_start: Option<usize>,
    memory: usize,
}

impl Layers {
    pub(super) fn new(graph: &Graph) -> Layers {
        let inverse = graph.with_delta(graph.delta.inverse(|_| true).normalized());
        Layers { inverse, layers: Vec::new(), first_seen: HashMap::new(), cycle_start: None, memory: 0 }
    }

    /// Finds the layers up to that of `length`. It overwrites `scratch`.
    pub(super) fn extend_to(
        &mut self,
        length: usize,
        scratch: &mut StateSet,
        limits: &Limits,
    ) -> Result<(), Limit> {
        while self.layers.len() <= length && self.cycle_start.is_none() {
            match self.layers.last() {
                None => scratch.assign(self.inverse.accepting_states()),
                Some(last) => {
                    let edges = last.iter().flat_map(|&state| self.inverse.delta.symbol_edges(state));
                    scratch.assign(edges.map(|edge| edge.target));
                }
            }
            scratch.close(&self.inverse);
            let layer: Arc<[u32]> = itertools::sorted_unstable(scratch.members().iter().copied()).collect();

            self.cycle_start = self.first_seen.get(&layer).copied();
            if self.cycle_start.is_none() {
                self.memory += in_table::<(Arc<[u32]>, usize)>(1) + on_heap(size_of_val(&layer[..]));
                self.first_seen.insert(layer.clone(), self.layers.len());
                self.layers.push(layer);
            }
            limits.check_memory(self.memory)?;
            limits.report("lengths", self.layers.len())?;
        }
        Ok(())
    }

    /// The sorted states of a layer that [`Layers::extend_to`] has reached.
    pub(super) fn get(&self, length: usize) -> &[u32] {
        match self.cycle_start {
            Some(start) if length >= start => {
                let period = self.layers.len() - start;
                &self.layers[start + (length - start) % period]
            }
            _ => &self.layers[length],
        }
    }

    pub(super) fn memory(&self) -> usize {
        self.memory
    }
}
