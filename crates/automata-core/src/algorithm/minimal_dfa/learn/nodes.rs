//! The stored subsets, and the search for one that subsumes a given subset.
//!
//! That search takes much of the learner's time, and has two shortcuts:
//!
//! - A node's entry in a list carries *refuters*: the 64-bit blocks that last showed the node not to be within
//!   the subset of a search. One of them nearly always does so again, so the node itself is seldom loaded.
//! - Each node is also listed under its rarest state. Where a hypothesis state has many nodes, the search reads
//!   only the lists of the states that the subset has.

use super::word::{Word, accepts};
use crate::algorithm::minimal_dfa::subset::Subset;
use crate::base::bits::{SparseBlock, members, sparse_members};

/// More refuters spare more loads, but make every entry larger and slower to try.
const REFUTER_COUNT: usize = 3;

/// What it costs to start on a list of entries, to try the refuters of one, and to load its node.
const STEPS_PER_LIST: usize = 4;
const STEPS_PER_ENTRY: usize = 2;
const STEPS_PER_LOAD: usize = 40;

/// Two lists hold an entry for each node, and a list may be half empty.
const BYTES_PER_NODE: usize = size_of::<Node>() + 4 * size_of::<ListEntry>();

#[derive(Clone, Copy)]
pub(super) enum Status {
    Waiting,
    Expanded,
    /// It need not be expanded while this smaller node is in the same hypothesis state.
    SubsumedBy(u32),
}

struct Node {
    /// Its maximal states are `block_count` entries of [`Nodes::blocks`], from `first_block` on.
    first_block: usize,
    block_count: u32,
    /// The number of states in its closure.
    size: u32,
    hypothesis_state: u32,
    status: Status,
}

impl Node {
    #[inline(always)]
    fn subset<'a>(&self, blocks: &'a [SparseBlock]) -> &'a [SparseBlock] {
        &blocks[self.first_block..][..self.block_count as usize]
    }
}

/// A node's entry in a list that the search reads.
#[derive(Clone, Copy)]
struct ListEntry {
    node: u32,
    /// The latest comes first. One that is not yet in use has no bits.
    refuters: [SparseBlock; REFUTER_COUNT],
}

pub(super) struct Nodes {
    nodes: Vec<Node>,
    blocks: Vec<SparseBlock>,
    by_hypothesis_state: Vec<Vec<ListEntry>>,
    /// A node is listed under the maximal state that the fewest nodes had when it was added.
    by_rarest_state: Vec<Vec<ListEntry>>,
    /// For each state, the number of nodes in which it is maximal.
    occurrences: Vec<u32>,
}

impl Nodes {
    pub(super) fn new(state_count: usize) -> Nodes {
        Nodes {
            nodes: Vec::new(),
            blocks: Vec::new(),
            by_hypothesis_state: vec![Vec::new()],
            by_rarest_state: vec![Vec::new(); state_count],
            occurrences: vec![0; state_count],
        }
    }

    pub(super) fn memory(&self) -> usize {
        size_of_val(&self.blocks[..]) + BYTES_PER_NODE * self.nodes.len()
    }

    /// The maximal states of `node`.
    #[inline]
    pub(super) fn subset(&self, node: u32) -> &[SparseBlock] {
        self.nodes[node as usize].subset(&self.blocks)
    }

    /// The number of states in the closure of `node`.
    #[inline]
    pub(super) fn size(&self, node: u32) -> u32 {
        self.nodes[node as usize].size
    }

    #[inline]
    pub(super) fn hypothesis_state(&self, node: u32) -> u32 {
        self.nodes[node as usize].hypothesis_state
    }

    pub(super) fn status(&self, node: u32) -> Status {
        self.nodes[node as usize].status
    }

    pub(super) fn set_status(&mut self, node: u32, status: Status) {
        self.nodes[node as usize].status = status;
    }

    pub(super) fn count_in(&self, hypothesis_state: u32) -> usize {
        self.by_hypothesis_state[hypothesis_state as usize].len()
    }

    /// Stores `subset` as a waiting node, and returns its number.
    pub(super) fn add(&mut self, subset: &Subset, hypothesis_state: u32) -> u32 {
        let node = self.nodes.len() as u32;
        self.nodes.push(Node {
            first_block: self.blocks.len(),
            block_count: subset.maximal.len() as u32,
            size: subset.size,
            hypothesis_state,
            status: Status::Waiting,
        });
        self.blocks.extend(&subset.maximal);

        let entry = ListEntry { node, refuters: Default::default() };
        self.by_hypothesis_state[hypothesis_state as usize].push(entry);

        for state in sparse_members(&subset.maximal) {
            self.occurrences[state as usize] += 1;
        }
        if let Some(rarest) =
            sparse_members(&subset.maximal).min_by_key(|&state| self.occurrences[state as usize])
        {
            self.by_rarest_state[rarest as usize].push(entry);
        }
        node
    }

    /// A node of `hypothesis_state` that `subset` contains, other than `except`, which may be `NONE`.
    pub(super) fn find_subsuming(
        &mut self,
        subset: &Subset,
        hypothesis_state: u32,
        except: u32,
        steps: &mut usize,
    ) -> Option<u32> {
        let is_by_state = self.should_search_by_state(subset, hypothesis_state);

        let Nodes { nodes, blocks, by_hypothesis_state, by_rarest_state, .. } = self;
        let bits_outside = |block: &SparseBlock| block.bits & !subset.closure[block.index as usize];
        let mut search = |entries: &mut [ListEntry]| {
            *steps += STEPS_PER_LIST;
            for entry in entries.iter_mut().rev() {
                *steps += STEPS_PER_ENTRY;
                // All refuters are tried together, which takes one branch.
                if entry.refuters.iter().fold(0, |bits, block| bits | bits_outside(block)) != 0 {
                    continue;
                }

                *steps += STEPS_PER_LOAD;
                let node = &nodes[entry.node as usize];
                if let Some(&refuter) = node.subset(blocks).iter().find(|block| bits_outside(block) != 0) {
                    entry.refuters.rotate_right(1);
                    entry.refuters[0] = refuter;
                } else if node.hypothesis_state == hypothesis_state && entry.node != except {
                    return Some(entry.node);
                }
            }
            None
        };

        if is_by_state {
            members(&subset.closure).find_map(|state| search(&mut by_rarest_state[state as usize]))
        } else {
            search(&mut by_hypothesis_state[hypothesis_state as usize])
        }
    }

    /// Whether the lists of the states in `subset` are likely cheaper to read than that of `hypothesis_state`.
    #[inline]
    fn should_search_by_state(&self, subset: &Subset, hypothesis_state: u32) -> bool {
        // The empty node is listed under no state, and the empty subset has to find it. If another subset
        // misses it, that costs only one more node.
        if subset.size == 0 {
            return false;
        }

        let average_length = self.nodes.len() / self.by_rarest_state.len().max(1);
        let entries_per_list = STEPS_PER_LIST / STEPS_PER_ENTRY + average_length;
        subset.size as usize * entries_per_list < self.count_in(hypothesis_state)
    }

    /// Moves the nodes of `old` that accept `word` to the next new hypothesis state, and returns them.
    pub(super) fn split(&mut self, old: u32, word: &Word) -> Vec<u32> {
        let new = self.by_hypothesis_state.len() as u32;
        let (accepting, rejecting): (Vec<ListEntry>, Vec<ListEntry>) = self.by_hypothesis_state[old as usize]
            .iter()
            .partition(|entry| accepts(self.subset(entry.node), word));

        let moved: Vec<u32> = accepting.iter().map(|entry| entry.node).collect();
        for &node in &moved {
            self.nodes[node as usize].hypothesis_state = new;
        }

        self.by_hypothesis_state[old as usize] = rejecting;
        self.by_hypothesis_state.push(accepting);
        moved
    }
}
