//! The simulation preorder in the form by which [subsets](super::subset) are pruned, and the method that finds it.

use std::sync::Arc;

use crate::base::bits::{BitMatrix, SparseBlock};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::machinery::epsilon_free::EpsilonFreeNfa;
use crate::machinery::incremental::{Incremental, Progress, STEPS_PER_PIECE};
use crate::machinery::simulation::Simulation;

/// Each state comes before the others that it simulates. In the default, no state simulates another.
#[derive(Default)]
pub(super) struct Preorder {
    /// The other states that p simulates are the sparse bitset `blocks[offsets[p]..offsets[p + 1]]`.
    blocks: Vec<SparseBlock>,
    offsets: Vec<usize>,
}

impl Preorder {
    fn new(simulated: &BitMatrix) -> Preorder {
        let mut preorder = Preorder { blocks: Vec::new(), offsets: vec![0] };
        for row in simulated.rows() {
            let blocks = row.iter().zip(0..).map(|(&bits, index)| SparseBlock { bits, index });
            preorder.blocks.extend(blocks.filter(|block| block.bits != 0));
            preorder.offsets.push(preorder.blocks.len());
        }
        preorder
    }

    pub(super) fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    /// The preorder must not be empty.
    #[inline(always)]
    pub(super) fn simulated_by(&self, state: usize) -> &[SparseBlock] {
        &self.blocks[self.offsets[state]..self.offsets[state + 1]]
    }

    pub(super) fn memory(&self) -> usize {
        size_of_val(&self.blocks[..])
    }
}

pub(super) struct PreorderSearch {
    nfa: Arc<EpsilonFreeNfa>,
    simulation: Simulation,
    memory: usize,
}

impl PreorderSearch {
    /// The peak, which comes when the [`Preorder`] is made. That takes up to a bit for each two states.
    pub(super) fn memory_for(state_count: usize, label_count: usize) -> usize {
        Simulation::memory_for(state_count, label_count)
            .saturating_add(state_count.saturating_mul(state_count / 8))
    }

    pub(super) fn new(nfa: Arc<EpsilonFreeNfa>, label_count: usize) -> PreorderSearch {
        let memory = PreorderSearch::memory_for(nfa.state_count(), label_count);
        PreorderSearch { simulation: Simulation::new(&nfa, label_count), nfa, memory }
    }
}

impl Incremental for PreorderSearch {
    /// The NFA reduced by its preorder, and the preorder of that.
    type Output = (EpsilonFreeNfa, Preorder);

    fn advance(&mut self, limits: &Limits) -> Result<Option<Self::Output>, Limit> {
        let pause_at = self.simulation.steps + STEPS_PER_PIECE;
        while self.simulation.steps < pause_at {
            if self.simulation.step() {
                let reduced = self.simulation.reduce(&self.nfa);
                return Ok(Some((reduced.nfa, Preorder::new(&reduced.simulated))));
            }
        }
        limits.report("steps of simulation", self.simulation.steps)?;
        Ok(None)
    }

    fn progress(&self) -> Progress {
        Progress { steps: self.simulation.steps, bytes: self.memory, ..Progress::NONE }
    }
}
