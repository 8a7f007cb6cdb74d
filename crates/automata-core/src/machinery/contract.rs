//! Contraction: removing the ε-moves that cost nothing to remove, in linear time.
//!
//! 1. Each ε-cycle becomes one state. The steps below work on these components.
//! 2. A component that only passes on, by ε, to one other is bypassed.
//! 3. A component that one ε-move alone enters is absorbed by the source of that ε-move.
//!
//! No edge is ever copied. The ε-moves that remain have no cycle, and their chains are short.
//! Thompson's union of n words ends in a chain of n ε-moves, for example, which step 2 removes.

use std::borrow::Cow;

use itertools::Itertools;

use super::components::Components;
use super::state_set::StateSet;
use super::trim::{reachable, restrict};
use crate::automaton::{Delta, EPSILON, Edge, Graph, NONE};
use crate::base::budget::{Budget, Stop, steps, unbudgeted};
use crate::base::error::Limit;
use crate::base::limits::Limits;

/// A graph with the same language, and no more states or edges.
pub(crate) fn contract(graph: &Graph) -> Cow<'_, Graph> {
    if graph.delta.has_epsilon() { Cow::Owned(contraction(graph).graph) } else { Cow::Borrowed(graph) }
}

pub(crate) struct Contraction {
    pub(crate) graph: Graph,
    /// For each new state, an old one with the same language. They are in increasing order.
    origins: Vec<u32>,
    /// For each old state that a symbol leads to, the new one with its language.
    pub(crate) images: Vec<u32>,
}

/// How a component is entered, which decides what becomes of it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Entries {
    /// It is dropped.
    None,
    /// It is absorbed.
    OneEpsilonMove,
    /// It becomes a state.
    More,
}

pub(crate) fn contraction(graph: &Graph) -> Contraction {
    let condensed = Condensation::new(graph);
    let entries = condensed.entries();

    let mut new_states = vec![NONE; entries.len()];
    let mut origins = Vec::new();
    for state in graph.states() {
        let component = condensed.component_of(state) as usize;
        if entries[component] == Entries::More && new_states[component] == NONE {
            new_states[component] = origins.len() as u32;
            origins.push(state);
        }
    }

    let mut delta = Delta::default();
    let mut accepting = vec![false; origins.len()];
    let mut to_absorb = Vec::new();
    for (accepts, &origin) in accepting.iter_mut().zip(&origins) {
        to_absorb.push(condensed.component_of(origin));
        while let Some(component) = to_absorb.pop() {
            *accepts |= condensed.accepts(component);
            for edge in condensed.edges(component) {
                if entries[edge.target as usize] == Entries::OneEpsilonMove {
                    to_absorb.push(edge.target);
                } else {
                    delta.push(edge.label, new_states[edge.target as usize]);
                }
            }
        }
        delta.end_row();
    }

    let images =
        graph.states().map(|state| new_states[condensed.destination_of(state) as usize]).collect_vec();
    let graph = Graph { start: images[graph.start as usize], accepting, delta: delta.normalized() };
    Contraction { graph, origins, images }
}

/// A graph seen as the strongly connected components of its ε-moves, after the first two steps.
struct Condensation<'a> {
    graph: &'a Graph,
    components: Components,
    /// Where an edge into each component leads: to itself, unless it is bypassed.
    destinations: Vec<u32>,
}

impl<'a> Condensation<'a> {
    fn new(graph: &'a Graph) -> Self {
        let components = Components::new(graph.state_count(), |state| graph.delta.epsilon_edges(state));
        let destinations = Vec::with_capacity(components.len() as usize);
        let mut condensed = Condensation { graph, components, destinations };

        // No ε-move leads to a later component, so the destinations of a component's targets are known.
        for component in 0..condensed.components.len() {
            let destination = condensed.only_exit(component).unwrap_or(component);
            condensed.destinations.push(destination);
        }
        condensed
    }

    /// Where `component` leads, if it does nothing else.
    fn only_exit(&self, component: u32) -> Option<u32> {
        if self.components.members(component).iter().any(|&state| self.graph.is_significant(state)) {
            return None;
        }
        let exits = self.original_edges(component).filter(|edge| self.component_of(edge.target) != component);
        exits.map(|edge| self.destination_of(edge.target)).all_equal_value().ok()
    }

    fn component_of(&self, state: u32) -> u32 {
        self.components.of_state[state as usize]
    }

    fn destination_of(&self, state: u32) -> u32 {
        self.destinations[self.component_of(state) as usize]
    }

    fn accepts(&self, component: u32) -> bool {
        self.components.members(component).iter().any(|&state| self.graph.accepts(state))
    }

    fn original_edges(&self, component: u32) -> impl Iterator<Item = &Edge> {
        self.components.members(component).iter().flat_map(|&state| self.graph.delta.row(state))
    }

    /// The edges of `component`, with components for targets and without ε-loops.
    fn edges(&self, component: u32) -> impl Iterator<Item = Edge> {
        self.original_edges(component)
            .map(|edge| Edge { label: edge.label, target: self.destination_of(edge.target) })
            .filter(move |&edge| edge != Edge { label: EPSILON, target: component })
    }

    fn entries(&self) -> Vec<Entries> {
        let mut entries = vec![Entries::None; self.destinations.len()];
        entries[self.destination_of(self.graph.start) as usize] = Entries::More;

        let is_bypassed = |component: u32| self.destinations[component as usize] != component;
        for component in (0..self.components.len()).filter(|&component| !is_bypassed(component)) {
            for edge in self.edges(component) {
                let entry = &mut entries[edge.target as usize];
                let is_only = *entry == Entries::None && edge.label == EPSILON;
                *entry = if is_only { Entries::OneEpsilonMove } else { Entries::More };
            }
        }
        entries
    }
}

/// A graph with no ε-move at all, which may have quadratically many edges, and the origin of each state.
///
/// After contraction, each state that is still needed takes over the edges of its ε-closure.
pub(crate) fn without_epsilon(graph: &Graph, limits: &Limits) -> Result<(Graph, Vec<u32>), Limit> {
    unbudgeted(|budget| without_epsilon_within(graph, budget, limits))
}

pub(crate) fn without_epsilon_within(
    graph: &Graph,
    budget: Budget,
    limits: &Limits,
) -> Result<(Graph, Vec<u32>), Stop> {
    let Contraction { graph, origins, .. } = contraction(graph);
    let is_needed = start_and_symbol_targets(&graph);

    let mut delta = Delta::default();
    let mut accepting = Vec::new();
    let mut closure = StateSet::new(graph.state_count());
    for state in graph.states() {
        closure.clear();
        if is_needed[state as usize] {
            closure.insert(state);
            closure.close(&graph);
        }
        let members = closure.members().iter();
        accepting.push(members.clone().any(|&member| graph.accepts(member)));
        delta.extend(members.flat_map(|&member| graph.delta.symbol_edges(member)).copied().unique());
        delta.end_row();

        // `restrict` will copy the edges.
        limits.check_graph(0, delta.edges().len(), size_of_val(delta.edges()))?;
        limits.report("states", state as usize)?;
        budget.check(0, 2 * steps::EDGE * delta.edges().len())?;
    }

    let closed = Graph { start: graph.start, accepting, delta: delta.normalized() };
    let (graph, kept) = restrict(&closed, &is_needed);
    Ok((graph, kept.iter().map(|&state| origins[state as usize]).collect()))
}

/// For each state, whether a run can be in it at the start or right after a symbol.
fn start_and_symbol_targets(graph: &Graph) -> Vec<bool> {
    let is_reachable = reachable(graph);
    let mut marked = vec![false; graph.state_count()];
    marked[graph.start as usize] = true;
    for state in graph.states().filter(|&state| is_reachable[state as usize]) {
        for edge in graph.delta.symbol_edges(state) {
            marked[edge.target as usize] = true;
        }
    }
    marked
}
