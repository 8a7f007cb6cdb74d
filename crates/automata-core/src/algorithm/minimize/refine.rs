//! Hopcroft's partition refinement (1971), over only the edges that exist, so a partial DFA costs its own size.
//!
//! A *splitter* is a block that may split others: on some label, only some of their states lead into it.
//! Every such block is on a worklist. When a block that is not on it splits, only its smaller part joins, so
//! a state is in a splitter O(log n) times.
//!
//! A state that leaves a block stays in that block's list of members until the list is next read. So moving a
//! state writes to one random address, where the usual swap within the block would write to four.

use super::{DEAD, Partition};
use crate::automaton::{Graph, NONE};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::base::prefetch::{PREFETCH_DISTANCE, prefetch};

/// The lists are rebuilt without their stale entries before they pass this many entries for each state.
/// A larger number takes more memory and rebuilds less often.
const MAX_ENTRIES_PER_STATE: usize = 3;

/// The coarsest stable partition that refines `guess`. `splitters` are all its blocks that can split one.
#[inline(never)]
pub(super) fn refine(
    graph: &Graph,
    label_count: usize,
    guess: Partition,
    splitters: Vec<u32>,
    limits: &Limits,
) -> Result<Partition, Limit> {
    let mut refiner = Refiner::new(guess, splitters);
    let inverse = graph.delta.inverse(|source| refiner.is_in_splittable_block(source));
    let mut sources_by_label = vec![Vec::new(); label_count];
    let mut labels_in_use = Vec::new();

    while let Some(members) = refiner.next_splitter() {
        for (index, &state) in members.iter().enumerate() {
            inverse.prefetch_rows(&members[index..]);
            for edge in inverse.row(state) {
                let sources = &mut sources_by_label[edge.label as usize];
                if sources.is_empty() {
                    labels_in_use.push(edge.label);
                }
                sources.push(edge.target);
            }
        }

        for label in labels_in_use.drain(..) {
            let sources = &mut sources_by_label[label as usize];
            refiner.split_off(sources);
            sources.clear();
        }
        limits.report("blocks", refiner.blocks.len())?;
    }
    Ok(refiner.into_partition())
}

#[derive(Clone, Copy, Default)]
struct Block {
    /// Its list is `lists[first..end]`, which has its `size` members and perhaps states that have left.
    first: u32,
    end: u32,
    size: u32,
    /// 0 outside [`Refiner::split_off`]. There it first counts the states that are to leave, and then is the
    /// block that they go to, or 0 if they stay. One field does for both, to keep a block to 16 bytes.
    leaving: u32,
}

struct Refiner {
    block_of: Vec<u32>,
    /// The lists of members of all blocks, one after another.
    lists: Vec<u32>,
    blocks: Vec<Block>,
    /// During a split, the blocks that have one of the states to split off.
    touched: Vec<u32>,
    /// The worklist, and for each block whether it is on it.
    splitters: Vec<u32>,
    is_splitter: Vec<bool>,
}

impl Refiner {
    fn new(guess: Partition, splitters: Vec<u32>) -> Refiner {
        let Partition { block_of, block_count } = guess;
        let mut blocks = vec![Block::default(); block_count];
        for &block in &block_of {
            blocks[block as usize].size += 1;
        }

        // There can come to be a block for each state, and an empty `DEAD`.
        let mut is_splitter = vec![false; block_of.len() + 1];
        for &block in &splitters {
            is_splitter[block as usize] = true;
        }

        let lists = Vec::with_capacity((MAX_ENTRIES_PER_STATE + 1) * block_of.len());
        let mut refiner = Refiner { block_of, lists, blocks, touched: Vec::new(), splitters, is_splitter };
        refiner.rebuild_lists();
        refiner
    }

    fn rebuild_lists(&mut self) {
        let mut first = 0;
        for block in &mut self.blocks {
            block.first = first;
            block.end = first;
            first += block.size;
        }

        self.lists.resize(self.block_of.len(), 0);
        for state in 0..self.block_of.len() {
            self.add_to_list(state as u32, self.block_of[state]);
        }
    }

    fn add_to_list(&mut self, state: u32, block: u32) {
        let end = &mut self.blocks[block as usize].end;
        self.lists[*end as usize] = state;
        *end += 1;
    }

    fn is_in_splittable_block(&self, state: u32) -> bool {
        let block = self.block_of[state as usize];
        block != DEAD && self.blocks[block as usize].size > 1
    }

    /// Takes a block from the worklist, and gives its states.
    fn next_splitter(&mut self) -> Option<&[u32]> {
        let number = self.splitters.pop()?;
        self.is_splitter[number as usize] = false;

        let block = &mut self.blocks[number as usize];
        let list = &mut self.lists[block.first as usize..block.end as usize];
        if list.len() > block.size as usize {
            // Every entry is copied and only members are counted, which drops the others without a branch.
            let mut kept = 0;
            for index in 0..list.len() {
                list[kept] = list[index];
                kept += usize::from(self.block_of[list[index] as usize] == number);
            }
            block.end = block.first + block.size;
        }
        Some(&list[..block.size as usize])
    }

    /// Separates `states`, which are all different, from the rest of their blocks.
    fn split_off(&mut self, states: &[u32]) {
        let max_entries = (MAX_ENTRIES_PER_STATE * self.block_of.len()).min(u32::MAX as usize);
        if self.lists.len() + states.len() > max_entries {
            self.rebuild_lists();
        }

        self.count_leaving(states);
        let old_block_count = self.blocks.len();
        for index in 0..self.touched.len() {
            self.add_block_for_leaving(self.touched[index]);
        }
        if self.blocks.len() > old_block_count {
            self.move_leaving(states);
        }

        for number in self.touched.drain(..) {
            self.blocks[number as usize].leaving = 0;
        }
    }

    #[inline(always)]
    fn count_leaving(&mut self, states: &[u32]) {
        for (index, &state) in states.iter().enumerate() {
            if let Some(&upcoming) = states.get(index + 2 * PREFETCH_DISTANCE) {
                prefetch(&self.block_of, upcoming as usize);
            }

            let number = self.block_of[state as usize];
            let block = &mut self.blocks[number as usize];
            if block.leaving == 0 {
                self.touched.push(number);
            }
            block.leaving += 1;
        }
    }

    /// Makes a block, with room in its list, for the states that leave block `old`. If all would, they stay.
    fn add_block_for_leaving(&mut self, old: u32) {
        let new = self.blocks.len() as u32;
        let old_block = &mut self.blocks[old as usize];
        let size = std::mem::take(&mut old_block.leaving);
        if size == old_block.size {
            return;
        }
        old_block.size -= size;
        old_block.leaving = new;

        // If the old block is on the worklist, both parts have to be. Otherwise the smaller is enough.
        let splitter = if self.is_splitter[old as usize] || size <= old_block.size { new } else { old };
        self.is_splitter[splitter as usize] = true;
        self.splitters.push(splitter);

        let first = self.lists.len() as u32;
        self.blocks.push(Block { first, end: first, size, leaving: 0 });
        self.lists.resize((first + size) as usize, 0);
    }

    #[inline(always)]
    fn move_leaving(&mut self, states: &[u32]) {
        for &state in states {
            let new = self.blocks[self.block_of[state as usize] as usize].leaving;
            if new != 0 {
                self.block_of[state as usize] = new;
                self.add_to_list(state, new);
            }
        }
    }

    /// Numbers the live blocks in the order of their first states.
    fn into_partition(mut self) -> Partition {
        let mut numbers = vec![NONE; self.blocks.len()];
        numbers[DEAD as usize] = DEAD;

        let mut next = DEAD + 1;
        for block in &mut self.block_of {
            let number = &mut numbers[*block as usize];
            if *number == NONE {
                *number = next;
                next += 1;
            }
            *block = *number;
        }
        Partition { block_of: self.block_of, block_count: self.blocks.len() }
    }
}
