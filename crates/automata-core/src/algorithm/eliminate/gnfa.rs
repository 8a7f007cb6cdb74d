//! A generalized NFA, whose edges carry terms, and the greedy order of elimination.
//!
//! Eliminating a state builds a term for each pair of an edge in and an edge out. The greedy order always takes
//! the state that adds least to the size of all terms: the weight heuristic of Delgado and Morais (2004).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use itertools::Itertools;

use super::steps;
use super::subautomata::Subautomaton;
use super::term::{EMPTY_TERM, EPSILON_TERM, Kind, Term, Terms};
use crate::automaton::Graph;
use crate::base::budget::Stop;
use crate::base::limits::Limits;
use crate::base::memory::{in_vector, on_heap};

/// The rules are trusted to shrink the growth of one elimination by at most this factor.
const MAX_SHRINK_FACTOR: u64 = 16;

/// The loop is kept apart from the other edges, and counts in no other field.
#[derive(Clone, Default)]
struct State {
    targets: BTreeMap<u32, Term>,
    sources: BTreeSet<u32>,
    self_loop: Term,
    /// The sizes of the terms on all edges in, and on all edges out.
    size_in: u64,
    size_out: u64,
}

/// States `0..n` are to be eliminated; `n` is a new start and `n + 1` a new end. A missing edge has the term `EMPTY_TERM`.
#[derive(Clone)]
pub(crate) struct Gnfa {
    states: Vec<State>,
    /// The size of all terms on edges. Each will be in the result, unless a rule shortens it.
    size: u64,
    edge_count: usize,
}

/// When a pass is given up.
#[derive(Clone, Copy)]
pub(super) struct Cutoff<'a> {
    /// The most that all terms on edges may add up to.
    pub(super) max_size: u64,
    /// The most that [`Terms::steps`] may reach.
    pub(super) last_step: u64,
    pub(super) limits: &'a Limits,
}

/// How much eliminating a state adds to the size of all terms, if no rule applies. Each edge in is copied for
/// each edge out, each edge out for each edge in, and the loop for each pair.
pub(super) fn growth(in_degree: f64, out_degree: f64, size_in: f64, size_out: f64, size_loop: f64) -> f64 {
    size_in * (out_degree - 1.0) + size_out * (in_degree - 1.0) + size_loop * (in_degree * out_degree - 1.0)
}

/// The size of the term on an edge, where a missing edge has none.
#[inline]
pub(super) fn edge_size(term: Term, terms: &Terms) -> u64 {
    if term == EMPTY_TERM { 0 } else { terms.size(term) }
}

impl Gnfa {
    /// State `i` is `subautomaton.states[i]` of `graph`. An edge that leaves the subautomaton leads to the end.
    pub(crate) fn new(graph: &Graph, subautomaton: &Subautomaton, terms: &mut Terms) -> Gnfa {
        let originals = &subautomaton.states;
        let mut gnfa = Gnfa { states: vec![State::default(); originals.len() + 2], size: 0, edge_count: 0 };
        let end = gnfa.end();
        let number = |original| originals.binary_search(&original).map_or(end, |index| index as u32);
        let can_merge = terms.class_sets.can_merge();

        gnfa.add_branch(gnfa.start(), number(subautomaton.entry), EPSILON_TERM, terms);
        for (&original, source) in originals.iter().zip(0..) {
            let (symbol_edges, epsilon_edges) = graph.delta.split_row(original);

            // Where class sets can be merged, all edges to one target become one term. Else each goes alone.
            let mut symbol_edges = symbol_edges.to_vec();
            if can_merge {
                symbol_edges.sort_by_key(|edge| edge.target);
            }
            for parallel in symbol_edges.chunk_by(|left, right| can_merge && left.target == right.target) {
                let set = terms.class_sets.merge(parallel.iter().map(|edge| edge.label));
                let term = terms.intern(Kind::OneOf(set), &[]);
                gnfa.add_branch(source, number(parallel[0].target), term, terms);
            }

            for edge in epsilon_edges {
                gnfa.add_branch(source, number(edge.target), EPSILON_TERM, terms);
            }
            if graph.accepts(original) {
                gnfa.add_branch(source, end, EPSILON_TERM, terms);
            }
        }
        gnfa
    }

    /// A state has a B-tree of targets and one of sources, each with a half-empty node even for a single edge.
    pub(super) fn memory_for(state_count: usize, edge_count: usize) -> usize {
        let state_bytes = size_of::<State>() + on_heap(size_of::<[(u32, Term); 11]>());
        state_count.saturating_mul(state_bytes).saturating_add(in_vector::<(u32, Term, u32)>(edge_count))
    }

    /// The states other than the start and the end, eliminated or not.
    pub(crate) fn inner_states(&self) -> std::ops::Range<u32> {
        0..self.start()
    }

    pub(crate) fn start(&self) -> u32 {
        self.states.len() as u32 - 2
    }

    pub(crate) fn end(&self) -> u32 {
        self.start() + 1
    }

    /// The states that are still to be eliminated.
    pub(super) fn remaining(&self) -> impl Iterator<Item = u32> {
        self.inner_states().filter(|&state| self.remains(state))
    }

    /// Until it is eliminated, a useful state has an edge towards the end.
    fn remains(&self, state: u32) -> bool {
        !self.states[state as usize].targets.is_empty()
    }

    /// The other states that have an edge to `state`, in increasing order.
    pub(crate) fn sources(&self, state: u32) -> impl Iterator<Item = u32> + Clone {
        self.states[state as usize].sources.iter().copied()
    }

    /// The other states that `state` has an edge to, in increasing order.
    pub(crate) fn targets(&self, state: u32) -> impl Iterator<Item = u32> + Clone {
        self.states[state as usize].targets.keys().copied()
    }

    pub(crate) fn term(&self, source: u32, target: u32) -> Term {
        let state = &self.states[source as usize];
        if source == target {
            state.self_loop
        } else {
            state.targets.get(&target).copied().unwrap_or(EMPTY_TERM)
        }
    }

    /// The expression, once no state remains.
    pub(super) fn result(&self) -> Term {
        self.term(self.start(), self.end())
    }

    /// Puts `term` on an edge, keeps every sum up to date, and returns the term that was there.
    fn replace_edge(&mut self, source: u32, target: u32, term: Term, terms: &Terms) -> Term {
        let from = &mut self.states[source as usize];
        let old = if source == target {
            std::mem::replace(&mut from.self_loop, term)
        } else if term == EMPTY_TERM {
            from.targets.remove(&target).unwrap_or(EMPTY_TERM)
        } else {
            from.targets.insert(target, term).unwrap_or(EMPTY_TERM)
        };

        let updated =
            |sum: u64| sum.saturating_sub(edge_size(old, terms)).saturating_add(edge_size(term, terms));
        self.size = updated(self.size);
        self.edge_count += usize::from(term != EMPTY_TERM);
        self.edge_count -= usize::from(old != EMPTY_TERM);

        if source != target {
            from.size_out = updated(from.size_out);
            let to = &mut self.states[target as usize];
            to.size_in = updated(to.size_in);
            if term == EMPTY_TERM {
                to.sources.remove(&source);
            } else {
                to.sources.insert(source);
            }
        }
        old
    }

    /// Removes an edge, and returns its term.
    fn take_edge(&mut self, source: u32, target: u32, terms: &Terms) -> Term {
        self.replace_edge(source, target, EMPTY_TERM, terms)
    }

    /// Makes the term of an edge the union of what it was and `branch`.
    fn add_branch(&mut self, source: u32, target: u32, branch: Term, terms: &mut Terms) {
        let union = terms.union(&[self.term(source, target), branch]);
        self.replace_edge(source, target, union, terms);
    }

    /// Replaces the paths through `state` by edges.
    pub(crate) fn eliminate(&mut self, state: u32, terms: &mut Terms) {
        let sources = self.sources(state).collect_vec();
        let targets = self.targets(state).collect_vec();

        let self_loop = self.take_edge(state, state, terms);
        let repeated = terms.star(self_loop);
        let edges_out =
            targets.into_iter().map(|target| (target, self.take_edge(state, target, terms))).collect_vec();

        for source in sources {
            let term_in = self.take_edge(source, state, terms);
            for &(target, term_out) in &edges_out {
                let path = terms.concat(&[term_in, repeated, term_out]);
                self.add_branch(source, target, path, terms);
                terms.steps += steps::REPLACE_PATH;
            }
        }
        self.states[state as usize] = State::default();
    }

    /// Eliminates `state`, unless `cutoff` says to give up.
    pub(super) fn try_eliminate(
        &mut self,
        state: u32,
        cutoff: Cutoff,
        terms: &mut Terms,
    ) -> Result<(), Stop> {
        let State { sources, targets, .. } = &self.states[state as usize];
        let path_count = sources.len().saturating_mul(targets.len());
        // A new path needs a term as well as an edge, and that takes about as much as a state.
        let bytes = Gnfa::memory_for(path_count.saturating_add(self.states.len()), self.edge_count);
        cutoff.limits.check_memory(bytes.saturating_add(terms.memory()))?;

        let least_growth = self.growth(state, terms) as u64 / MAX_SHRINK_FACTOR;
        if self.size > cutoff.max_size || least_growth > cutoff.max_size || terms.steps > cutoff.last_step {
            return Err(Stop::OverBudget);
        }

        self.eliminate(state, terms);
        Ok(())
    }

    fn growth(&self, state: u32, terms: &Terms) -> f64 {
        let state = &self.states[state as usize];
        growth(
            state.sources.len() as f64,
            state.targets.len() as f64,
            state.size_in as f64,
            state.size_out as f64,
            edge_size(state.self_loop, terms) as f64,
        )
    }

    /// Eliminates states in the greedy order, and returns that order. Once at most `states_to_leave` remain,
    /// it stops at the first state that would add anything.
    pub(super) fn eliminate_greedily(
        &mut self,
        states_to_leave: usize,
        cutoff: Cutoff,
        terms: &mut Terms,
    ) -> Result<Vec<u32>, Stop> {
        let queue_entry =
            |gnfa: &Gnfa, state, terms: &Terms| Reverse((gnfa.growth(state, terms) as u64, state));
        let mut queue: BinaryHeap<_> =
            self.remaining().map(|state| queue_entry(self, state, terms)).collect();
        let state_count = queue.len();
        let mut order = Vec::new();
        let mut neighbors = Vec::new();

        while let Some(entry) = queue.pop() {
            // A state is queued again whenever its edges change, which leaves stale entries behind.
            let Reverse((growth, state)) = entry;
            if !self.remains(state) || entry != queue_entry(self, state, terms) {
                continue;
            }
            if growth > 0 && state_count - order.len() <= states_to_leave {
                break;
            }

            let adjacent = self.sources(state).chain(self.targets(state));
            neighbors.extend(adjacent.filter(|neighbor| self.inner_states().contains(neighbor)));
            self.try_eliminate(state, cutoff, terms)?;
            queue.extend(neighbors.drain(..).map(|neighbor| queue_entry(self, neighbor, terms)));

            order.push(state);
            cutoff.limits.report("states eliminated", order.len())?;
        }
        Ok(order)
    }
}
