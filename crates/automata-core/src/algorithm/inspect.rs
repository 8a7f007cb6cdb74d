//! Properties of a language that the NFA shows in linear time, without determinizing.

use std::collections::VecDeque;

use crate::automaton::{Alphabet, EPSILON, Edge, Graph, NONE, Nfa, Symbol};
use crate::base::error::{Error, Result};
use crate::base::indexes::inverse_permutation;
use crate::machinery::components::Components;
use crate::machinery::state_set::StateSet;
use crate::machinery::trim::{trimmed, useful};

/// Whether `nfa` accepts finitely many words: no useful cycle reads a symbol.
pub fn is_finite(nfa: &Nfa) -> bool {
    let graph = &nfa.graph;
    let useful = useful(graph);
    let components = Components::new(graph.state_count(), |state| graph.delta.row(state)).of_state;
    !graph.delta.iter().any(|(source, edge)| {
        edge.label != EPSILON
            && useful[source as usize]
            && components[source as usize] == components[edge.target as usize]
    })
}

/// The first accepted word by length and then symbol order, or `None` if the language is empty.
/// If there are sets, characters that are easy to read come first.
///
/// ```
/// use automata_core::{Nfa, algorithm::{is_finite, shortest_word}};
///
/// let nfa: Nfa = "p q\na b\np\nq\np b q\nq a q\n".parse()?;
/// assert_eq!(nfa.alphabet().spell_word(&shortest_word(&nfa).unwrap()), "b");
/// assert!(!is_finite(&nfa));
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn shortest_word(nfa: &Nfa) -> Option<Vec<Symbol>> {
    first_word(&nfa.alphabet, &nfa.graph, &distances_to_accept(&nfa.graph))
}

/// Like [`shortest_word`], but the first of the longest words. It is an error if the language is infinite.
pub fn longest_word(nfa: &Nfa) -> Result<Option<Vec<Symbol>>> {
    if !is_finite(nfa) {
        return Err(Error::Invalid("the language is infinite, so no word is longest".into()));
    }
    let graph = trimmed(&nfa.graph);
    Ok(first_word(&nfa.alphabet, &graph, &longest_distances(&graph)))
}

fn first_word(alphabet: &Alphabet, graph: &Graph, distances: &[u32]) -> Option<Vec<Symbol>> {
    let ranks = inverse_permutation(&alphabet.witness_order());
    let labels = first_labels(graph, distances, |label| ranks[label as usize])?;
    Some(labels.into_iter().map(Symbol::new).collect())
}

/// The labels of the first accepted word, by length and then by `rank`.
pub(super) fn shortest_labels(graph: &Graph, rank: impl Fn(u32) -> u32) -> Option<Vec<u32>> {
    first_labels(graph, &distances_to_accept(graph), rank)
}

/// The labels of the first word by `rank` along which `distances` fall by one at each symbol.
fn first_labels(graph: &Graph, distances: &[u32], rank: impl Fn(u32) -> u32) -> Option<Vec<u32>> {
    let distance = |state: u32| distances[state as usize];
    let length = distance(graph.start);
    if length == NONE {
        return None;
    }

    let mut closer = Vec::<Edge>::new();
    let mut states = StateSet::new(graph.state_count());
    states.assign([graph.start]);
    // A state has one distance, so it is in `states` at one step at most.
    let step = |remaining: u32| {
        states.close_within(graph, |state| distance(state) == remaining);
        let edges = states.members().iter().flat_map(|&state| graph.delta.symbol_edges(state));
        closer.extend(edges.filter(|edge| distance(edge.target) == remaining - 1));
        let label = closer.iter().map(|edge| edge.label).min_by_key(|&label| rank(label))?;
        states.assign(closer.drain(..).filter(|edge| edge.label == label).map(|edge| edge.target));
        Some(label)
    };
    (1..=length).rev().map(step).collect()
}

/// For each state, the fewest symbols that lead to an accept state, or `NONE`, by a 0-1 breadth-first search.
pub(super) fn distances_to_accept(graph: &Graph) -> Vec<u32> {
    let inverse = graph.delta.inverse(|_| true);
    let mut distances = vec![NONE; graph.state_count()];
    let mut queue: VecDeque<(u32, u32)> = graph.accepting_states().map(|state| (state, 0)).collect();
    while let Some((state, distance)) = queue.pop_front() {
        if distances[state as usize] != NONE {
            continue;
        }
        distances[state as usize] = distance;
        for edge in inverse.row(state).iter().filter(|edge| distances[edge.target as usize] == NONE) {
            match edge.label {
                EPSILON => queue.push_front((edge.target, distance)),
                _ => queue.push_back((edge.target, distance + 1)),
            }
        }
    }
    distances
}

/// For each state, the most symbols that lead to an accept state, or `NONE`. Every cycle of `graph` is of ε-moves.
fn longest_distances(graph: &Graph) -> Vec<u32> {
    let components = Components::new(graph.state_count(), |state| graph.delta.row(state));
    let mut distances = vec![NONE; graph.state_count()];
    for component in 0..components.len() {
        let states = components.members(component);
        let edges = states.iter().flat_map(|&state| graph.delta.row(state));
        let onward = edges
            .filter(|edge| distances[edge.target as usize] != NONE)
            .map(|edge| distances[edge.target as usize] + u32::from(edge.label != EPSILON));
        let here = states.iter().any(|&state| graph.accepts(state)).then_some(0);

        let longest = onward.chain(here).max().unwrap_or(NONE);
        for &state in states {
            distances[state as usize] = longest;
        }
    }
    distances
}
