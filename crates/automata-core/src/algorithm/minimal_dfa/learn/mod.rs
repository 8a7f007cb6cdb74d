//! Learning the DFA of an NFA from few of its subsets.
//!
//! The subset construction may build millions of subsets that minimization then merges into a few states. The
//! learner goes the other way. It takes two subsets to be equivalent until a word tells them apart, and
//! expands only the smallest of those that it takes to be equivalent. Its cost follows the size of the minimal
//! DFA and the number of those smallest subsets, which is often tiny beside the number of all.
//!
//! # Terms
//!
//! - A subset *accepts* a word if one of its states does. A plain "state" is always one of the NFA.
//! - The *discrimination tree* ([`tree`]) has a word at each inner vertex, and sends a subset one way or the
//!   other by whether it accepts that word. The word at the root is the empty word.
//! - A *hypothesis state* is a leaf of the tree. It stands for all the subsets that end up there.
//! - A *node* ([`nodes`]) is a subset that is stored. To *expand* it is to work out its successors.
//! - A node *subsumes* each subset of its own hypothesis state that contains it.
//! - The *hypothesis* is the DFA on the hypothesis states, with the edges of one expanded node of each.
//!
//! # Method
//!
//! The first node is the set of initial states. [`Learner::step`] then does a piece of one of three jobs:
//!
//! 1. **Expansion.** The smallest waiting node is expanded. A successor becomes a new node only if no node
//!    subsumes it. Otherwise the edge leads to the node that does.
//! 2. **Consistency** ([`split`]), now and then, and whenever no node waits. If a label leads two nodes of one
//!    hypothesis state to different ones, some word w in the tree tells those apart. The label followed by w
//!    then tells the two nodes apart, and splits their hypothesis state.
//! 3. **Inclusion** ([`inclusion`]), once the other two have nothing to do. A search looks for a word that the
//!    NFA accepts and the hypothesis does not. Such a counterexample also gives a split.
//!
//! A split keeps all nodes, and only looks again at where one subsumed another subset. There cannot be more
//! splits than the minimal DFA has states, since only subsets with different languages are ever told apart.
//!
//! # Why the result is right
//!
//! After jobs 1 and 2, the subset that a word leads to contains an expanded node of the hypothesis state that
//! the word leads to, by induction on the word. If that hypothesis state accepts, so does the node, and so does
//! the subset. So the NFA accepts every word that the hypothesis does, and job 3 proves the converse.
//!
//! # Sources
//!
//! The discrimination tree is that of Kearns and Vazirani (1994), and the test of consistency that of Angluin's
//! L* (1987). Their teacher is replaced by the NFA itself. Keeping only the smallest subsets is the idea of the
//! antichain algorithms (De Wulf, Doyen, Henzinger and Raskin, 2006), here within each hypothesis state. Given
//! a simulation preorder, "contains" is meant up to simulation: see [`subset`](super::subset).

mod inclusion;
mod nodes;
mod split;
mod tree;
mod word;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use nodes::{Nodes, Status};
use tree::DiscriminationTree;
use word::Predecessors;

use super::preorder::Preorder;
use super::subset::Subset;
use crate::automaton::{Graph, NONE};
use crate::base::bits::{BitMatrix, bitset_of, sparse_members};
use crate::base::error::Limit;
use crate::base::limits::{Limits, check_capacity};
use crate::base::memory::in_vector;
use crate::machinery::epsilon_free::EpsilonFreeNfa;
use crate::machinery::incremental::{Incremental, Progress, STEPS_PER_PIECE};

/// A test of consistency visits every edge. So the next waits until the expanded nodes have grown by this part,
/// which speeds up Walnut's `jaef` and `test0010`.
const CHECK_GROWTH_DIVISOR: usize = 8;

// Tuned weights, which make a step about a nanosecond.
const STEPS_PER_TREE_LEVEL: usize = 12;
const STEPS_PER_EXPANDED_STATE: usize = 4;
const TESTED_BLOCKS_PER_STEP: usize = 2;

/// The first node, which is the set of initial states.
const START_NODE: u32 = 0;

/// The row of [`Learner::scratch`] that holds a single set.
const SPARE_ROW: u32 = 0;

/// A node in the queue. The order of the fields makes the smallest sort first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    size: u32,
    node: u32,
}

pub(super) struct Learner {
    nfa: Arc<EpsilonFreeNfa>,
    predecessors: Predecessors,
    label_count: usize,
    tree: DiscriminationTree,
    nodes: Nodes,

    /// The nodes to expand. The smallest come first, since those may subsume the others.
    waiting: BinaryHeap<Reverse<Waiting>>,
    /// The nodes that have edges. A node's index here is its *row*.
    expanded: Vec<u32>,
    /// For the edge `row * label_count + label`, a node that subsumes the true successor, or equals it.
    edge_targets: Vec<u32>,
    /// For each hypothesis state, the edges into it whose true successors are larger than their targets.
    inexact_edges: Vec<Vec<u32>>,
    /// The number of expanded nodes at which consistency is next tested.
    next_check: usize,

    /// A bitset of states for each label, in which successors are gathered. It is empty between calls.
    scratch: BitMatrix,
    /// The subset being looked up or expanded.
    current: Subset,
    /// The work done, in units of about a nanosecond.
    steps: usize,
}

impl Incremental for Learner {
    type Output = Graph;

    fn advance(&mut self, limits: &Limits) -> Result<Option<Graph>, Limit> {
        let pause_at = self.steps + STEPS_PER_PIECE;
        while self.steps < pause_at {
            if let Some(dfa) = self.step(limits)? {
                return Ok(Some(dfa));
            }
        }
        limits.report("states told apart", self.hypothesis_state_count())?;
        Ok(None)
    }

    fn progress(&self) -> Progress {
        Progress {
            states: self.hypothesis_state_count(),
            steps: self.steps,
            bytes: self.memory(),
            ..Progress::NONE
        }
    }
}

impl Learner {
    pub(super) fn new(
        nfa: Arc<EpsilonFreeNfa>,
        preorder: Arc<Preorder>,
        label_count: usize,
        limits: &Limits,
    ) -> Result<Learner, Limit> {
        let state_count = nfa.state_count();
        // This is for `scratch`.
        limits.check_memory(label_count.saturating_mul(state_count / 8))?;

        let mut learner = Learner {
            predecessors: Predecessors::new(&nfa.delta, label_count),
            nfa,
            label_count,
            tree: DiscriminationTree::new(state_count),
            nodes: Nodes::new(state_count),
            waiting: BinaryHeap::new(),
            expanded: Vec::new(),
            edge_targets: Vec::new(),
            inexact_edges: vec![Vec::new()],
            next_check: 0,
            scratch: BitMatrix::new(label_count.max(1), state_count),
            current: Subset::new(state_count, preorder),
            steps: 0,
        };

        // So far the tree has only the hypothesis state 0.
        learner.split(0, &word::empty(&learner.nfa));

        learner.scratch.row_mut(SPARE_ROW).copy_from_slice(&bitset_of(&learner.nfa.initial));
        learner.find_or_add_node(SPARE_ROW);
        Ok(learner)
    }

    fn memory(&self) -> usize {
        // An edge has a target, and may be listed as inexact.
        let edges = size_of_val(&self.edge_targets[..]) + in_vector::<u32>(self.edge_targets.len());
        self.tree.memory() + self.nodes.memory() + self.current.memory() + self.scratch.memory() + edges
    }

    fn hypothesis_state_count(&self) -> usize {
        self.inexact_edges.len()
    }

    /// Gives the hypothesis once it is proved to have the language of the NFA.
    fn step(&mut self, limits: &Limits) -> Result<Option<Graph>, Limit> {
        let row_count = self.expanded.len();
        limits.check_states(row_count)?;
        limits.check_memory(self.memory())?;
        check_capacity(self.edge_targets.len() + self.label_count)?;

        if row_count < self.next_check
            && let Some(Reverse(Waiting { node, .. })) = self.waiting.pop()
        {
            self.expand_unless_subsumed(node);
            return Ok(None);
        }

        self.next_check = row_count + row_count / CHECK_GROWTH_DIVISOR + 1;
        let has_split = self.split_inconsistent();
        if has_split || !self.waiting.is_empty() {
            return Ok(None);
        }

        let hypothesis = inclusion::Hypothesis::of(self);
        let mut steps = 0;
        let splits = hypothesis.find_splits(self, limits, &mut steps)?;
        self.steps += steps;
        if splits.is_empty() {
            return Ok(Some(hypothesis.dfa));
        }

        for split in &splits {
            self.split(split.hypothesis_state, &split.word);
        }
        Ok(None)
    }

    /// A smaller node may have turned up while `node` was waiting.
    fn expand_unless_subsumed(&mut self, node: u32) {
        for block in self.nodes.subset(node) {
            self.scratch.row_mut(SPARE_ROW)[block.index as usize] = block.bits;
        }
        self.steps += self.current.take_from(self.scratch.row_mut(SPARE_ROW));

        let hypothesis_state = self.nodes.hypothesis_state(node);
        if let Some(smaller) =
            self.nodes.find_subsuming(&self.current, hypothesis_state, node, &mut self.steps)
        {
            self.nodes.set_status(node, Status::SubsumedBy(smaller));
            return;
        }
        self.nodes.set_status(node, Status::Expanded);
        self.expanded.push(node);

        for state in sparse_members(&self.current.maximal) {
            let edges = self.nfa.delta.row(state);
            for edge in edges {
                self.scratch.set(edge.label, edge.target);
            }
            self.steps += STEPS_PER_EXPANDED_STATE + edges.len();
        }

        for label in 0..self.label_count as u32 {
            let edge = self.edge_targets.len() as u32;
            self.edge_targets.push(NONE);
            self.connect(edge, label);
        }
    }

    /// Gives `edge` a target for the successor in `scratch_row`, and clears that row.
    fn connect(&mut self, edge: u32, scratch_row: u32) {
        let target = self.find_or_add_node(scratch_row);
        self.edge_targets[edge as usize] = target;

        // The target lies within the successor, so the two are equal if their sizes are.
        if self.nodes.size(target) != self.current.size {
            self.inexact_edges[self.nodes.hypothesis_state(target) as usize].push(edge);
        }
    }

    /// Moves the set in `scratch_row` to `current`. Gives a node that subsumes it, or else makes it a node.
    fn find_or_add_node(&mut self, scratch_row: u32) -> u32 {
        self.steps += self.current.take_from(self.scratch.row_mut(scratch_row));

        let hypothesis_state = self.tree.sift(&self.current.maximal);
        let steps_per_level = STEPS_PER_TREE_LEVEL + self.current.maximal.len() / TESTED_BLOCKS_PER_STEP;
        self.steps += self.tree.depth(hypothesis_state) * steps_per_level;

        if let Some(node) = self.nodes.find_subsuming(&self.current, hypothesis_state, NONE, &mut self.steps)
        {
            return node;
        }
        let node = self.nodes.add(&self.current, hypothesis_state);
        self.enqueue(node);
        node
    }

    fn enqueue(&mut self, node: u32) {
        self.waiting.push(Reverse(Waiting { size: self.nodes.size(node), node }));
    }

    /// The hypothesis state of the expanded node in `row`.
    fn hypothesis_state_of_row(&self, row: u32) -> u32 {
        self.nodes.hypothesis_state(self.expanded[row as usize])
    }

    /// The hypothesis state that each label leads to from the expanded node in `row`.
    fn hypothesis_targets(&self, row: u32) -> impl Iterator<Item = u32> {
        let targets = &self.edge_targets[row as usize * self.label_count..][..self.label_count];
        targets.iter().map(|&node| self.nodes.hypothesis_state(node))
    }
}
