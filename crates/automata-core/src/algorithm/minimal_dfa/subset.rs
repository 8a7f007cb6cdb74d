//! The two forms of a subset under a simulation preorder.
//!
//! A state adds nothing to the language of a subset if another member simulates it. So a subset is stored and
//! expanded as its *maximal* states, those that no other member simulates. Its *closure* has the members and
//! all that they simulate. One subset counts as contained in another if its maximal states are in the other's
//! closure, and the other then accepts every word that it does.
//!
//! Without a preorder, both forms are just the members.

use std::sync::Arc;

use super::preorder::Preorder;
use crate::base::bits::{SparseBlock, count_ones, ones};

// Tuned weights, which make a step about a nanosecond.
const STEPS_PER_BLOCK: usize = 3;
const STEPS_PER_MAXIMAL_STATE: usize = 8;

/// A buffer for one subset in both forms, with the preorder that they follow.
pub(super) struct Subset {
    pub(super) maximal: Vec<SparseBlock>,
    /// A plain bitset.
    pub(super) closure: Vec<u64>,
    /// The number of states in the closure.
    pub(super) size: u32,
    preorder: Arc<Preorder>,
}

impl Subset {
    pub(super) fn new(state_count: usize, preorder: Arc<Preorder>) -> Subset {
        let closure = vec![0; state_count.div_ceil(64).max(1)];
        Subset { maximal: Vec::new(), closure, size: 0, preorder }
    }

    pub(super) fn memory(&self) -> usize {
        self.preorder.memory()
    }

    /// Becomes the subset in `bitset`, which is left empty. Returns the steps taken.
    pub(super) fn take_from(&mut self, bitset: &mut [u64]) -> usize {
        let mut steps = STEPS_PER_BLOCK * bitset.len();
        self.maximal.clear();
        self.closure.fill(0);

        for (index, block) in bitset.iter_mut().enumerate().filter(|(_, block)| **block != 0) {
            let members = std::mem::take(block);
            let maximal = if self.preorder.is_empty() {
                self.closure[index] = members;
                members
            } else {
                self.add_to_closure(index, members, &mut steps)
            };
            if maximal != 0 {
                self.maximal.push(SparseBlock { bits: maximal, index: index as u32 });
            }
        }

        self.size = count_ones(&self.closure);
        steps
    }

    /// Adds the `members` of block `index` and all that they simulate. Returns those of them that are maximal.
    ///
    /// States are added in order, and each comes before those that it simulates. So a member is maximal just
    /// when it is not in the closure yet.
    #[inline(always)]
    fn add_to_closure(&mut self, index: usize, members: u64, steps: &mut usize) -> u64 {
        let mut maximal = 0;
        while let Some(bit) = ones(members & !self.closure[index]).next() {
            maximal |= 1 << bit;
            self.closure[index] |= 1 << bit;

            let state = 64 * index + bit;
            let simulated = self.preorder.simulated_by(state);
            for block in simulated {
                self.closure[block.index as usize] |= block.bits;
            }
            *steps += STEPS_PER_MAXIMAL_STATE + simulated.len();
        }
        maximal
    }
}
