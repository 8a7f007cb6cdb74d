//! Classes of symbols that act alike, so that `[a-z]` costs one edge and not 26.
//!
//! Two symbols are in one class if every state has the same targets on both. The classes are guessed by hashing
//! and then checked, in O(m) each. They are numbered by their first symbols, so a search in class order finds
//! states in the same order as one in symbol order.

use std::borrow::Cow;

use hashbrown::HashMap;
use itertools::Itertools;

use super::contract::contract;
use super::trim::trimmed;
use crate::automaton::Nfa;
use crate::automaton::{Delta, Edge, Graph, NONE, by_label};
use crate::base::bits::mix;
use crate::base::error::Limit;
use crate::base::limits::Limits;

#[derive(Clone)]
pub(crate) struct SymbolClasses {
    of_symbol: Vec<u32>,
    /// A row for each class, whose labels are its symbols. The targets mean nothing.
    members: Delta,
}

/// The edges of one state on the first symbol of a class, which those on its other symbols must repeat.
#[derive(Clone, Copy)]
struct FirstEdges<'a> {
    state: u32,
    edges: &'a [Edge],
}

impl SymbolClasses {
    /// The classes of `graph`, and the same graph with classes for labels.
    pub(crate) fn compress(graph: &Graph, symbol_count: usize) -> (SymbolClasses, Cow<'_, Graph>) {
        let guessed = SymbolClasses::new(guess(graph, symbol_count));
        if guessed.len() < symbol_count
            && let Some(delta) = guessed.relabel(graph)
        {
            return (guessed, Cow::Owned(graph.with_delta(delta)));
        }
        let singletons = SymbolClasses::new((0..symbol_count as u32).collect());
        (singletons, Cow::Borrowed(graph))
    }

    fn new(of_symbol: Vec<u32>) -> SymbolClasses {
        let count = of_symbol.iter().max().map_or(0, |&last| last as usize + 1);
        let members = Delta::grouped(count, || {
            of_symbol.iter().zip(0..).map(|(&class, label)| (class, Edge { label, target: 0 }))
        });
        SymbolClasses { of_symbol, members }
    }

    /// The classes of `nfa`, and its graph on them, trimmed and contracted.
    pub(crate) fn of_useful_part(nfa: &Nfa) -> (SymbolClasses, Graph) {
        let useful = trimmed(&nfa.graph);
        let contracted = contract(&useful);
        let (classes, graph) = SymbolClasses::compress(&contracted, nfa.alphabet.len());
        (classes, graph.into_owned())
    }

    pub(crate) fn len(&self) -> usize {
        self.members.row_count()
    }

    #[inline]
    pub(crate) fn of(&self, symbol: u32) -> u32 {
        self.of_symbol[symbol as usize]
    }

    pub(crate) fn size(&self, class: u32) -> usize {
        self.members.row(class).len()
    }

    /// The symbol at `index` in `class`.
    pub(crate) fn symbol(&self, class: u32, index: usize) -> u32 {
        self.members.row(class)[index].label
    }

    pub(crate) fn symbols(&self, class: u32) -> impl Iterator<Item = u32> {
        self.members.row(class).iter().map(|member| member.label)
    }

    /// `graph`'s edges with classes for labels, or `None` if the guess was wrong: a hash match is no proof.
    fn relabel(&self, graph: &Graph) -> Option<Delta> {
        let mut delta = Delta::with_capacity(graph.state_count(), 0);
        let mut first_edges = vec![FirstEdges { state: NONE, edges: &[] }; self.len()];
        let first_symbols = self.of_symbol.iter().map(|&class| self.symbol(class, 0)).collect_vec();
        for state in graph.states() {
            let row = graph.delta.row(state);
            if is_complete_and_alike(row, &first_symbols) {
                let edge_on = |label| Edge { label, target: row[self.symbol(label, 0) as usize].target };
                delta.extend((0..self.len() as u32).map(edge_on));
                delta.end_row();
                continue;
            }

            let (symbol_edges, epsilon_edges) = graph.delta.split_row(state);
            // Counting finds a symbol that has no edge here though others of its class have.
            let mut expected_count = 0;
            for edges in by_label(symbol_edges) {
                let class = self.of(edges[0].label);
                let first = &mut first_edges[class as usize];
                if first.state != state {
                    *first = FirstEdges { state, edges };
                    expected_count += edges.len() * self.size(class);
                    delta.extend(edges.iter().map(|edge| Edge { label: class, ..*edge }));
                } else if !targets(first.edges).eq(targets(edges)) {
                    return None;
                }
            }
            if expected_count != symbol_edges.len() {
                return None;
            }
            delta.extend(epsilon_edges.iter().copied());
            delta.end_row();
        }
        Some(delta)
    }

    fn expanded_count(&self, delta: &Delta) -> usize {
        delta.edges().iter().map(|edge| self.size(edge.label)).sum()
    }

    /// An edge on each symbol for each edge of `row` on its class. They are not sorted.
    fn expanded_row(&self, row: &[Edge]) -> impl Iterator<Item = Edge> {
        row.iter().flat_map(|edge| self.symbols(edge.label).map(|label| Edge { label, ..*edge }))
    }

    /// Any edges on these classes, with symbols for labels again. There is no ε-move.
    pub(crate) fn expand_edges(&self, delta: &Delta, limits: &Limits) -> Result<Delta, Limit> {
        let edge_count = self.expanded_count(delta);
        limits.check_graph(0, edge_count, 0)?;

        let mut expanded = Delta::with_capacity(delta.row_count(), edge_count);
        for row in delta.rows() {
            expanded.extend(self.expanded_row(row));
            expanded.end_row();
        }
        Ok(expanded.normalized())
    }

    /// A deterministic graph on these classes, with symbols for labels again.
    pub(crate) fn expand(&self, graph: Graph, limits: &Limits) -> Result<Graph, Limit> {
        if self.len() == self.of_symbol.len() {
            return Ok(graph);
        }
        let edge_count = self.expanded_count(&graph.delta);
        limits.check_graph(graph.state_count(), edge_count, size_of_val(graph.delta.edges()))?;

        let mut delta = Delta::with_capacity(graph.state_count(), edge_count);
        let mut to_sort = Vec::new();
        for row in graph.delta.rows() {
            if row.len() == self.len() {
                // A complete row can be indexed by class, which saves the sort.
                let edge_on = |(&class, label)| Edge { label, ..row[class as usize] };
                delta.extend(self.of_symbol.iter().zip(0..).map(edge_on));
            } else {
                to_sort.extend(self.expanded_row(row));
                to_sort.sort_unstable_by_key(|edge| edge.label);
                delta.extend(to_sort.drain(..));
            }
            delta.end_row();
        }
        Ok(Graph { delta, ..graph })
    }
}

/// Whether `row` has just one edge on each symbol, with the target of that on the first symbol of its class. Most rows
/// of a DFA on many symbols are such, and this test of them has no branch.
fn is_complete_and_alike(row: &[Edge], first_symbols: &[u32]) -> bool {
    let expected = first_symbols.iter().zip(0..).map(|(&first, label)| Edge { label, ..row[first as usize] });
    row.len() == first_symbols.len()
        && expected.zip(row).fold(true, |is_alike, (wanted, edge)| is_alike & (wanted == *edge))
}

fn targets(edges: &[Edge]) -> impl Iterator<Item = u32> {
    edges.iter().map(|edge| edge.target)
}

/// Puts symbols in one class if their edges, in order, hash alike.
fn guess(graph: &Graph, symbol_count: usize) -> Vec<u32> {
    let mut hashes = vec![0; symbol_count];
    for (row, source) in graph.delta.rows().zip(1u64..) {
        for edge in row {
            // ε is past the last symbol, and has no hash.
            if let Some(hash) = hashes.get_mut(edge.label as usize) {
                *hash = mix(*hash ^ (source << 32 | u64::from(edge.target)));
            }
        }
        // Symbols that differ so far will not come to act alike. Each look costs less than the rows before it.
        if source.is_power_of_two() && source >= symbol_count as u64 && hashes.iter().all_unique() {
            break;
        }
    }

    let mut classes = HashMap::new();
    let class = |hash| {
        let next = classes.len() as u32;
        *classes.entry(hash).or_insert(next)
    };
    hashes.into_iter().map(class).collect()
}
