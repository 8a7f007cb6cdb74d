//! Listing words in order, without determinizing.
//!
//! For each length, a depth-first walk over sets of states keeps only the states that can accept after
//! exactly the symbols that remain. So every branch ends in a word, and each word comes once.

use std::ops::RangeInclusive;
use std::sync::Arc;

use hashbrown::HashMap;

use super::Lengths;
use crate::automaton::{Edge, Graph, Nfa, Symbol};
use crate::error::{Limit, Result};
use crate::limits::Limits;
use crate::machinery::contract::contract;
use crate::machinery::state_set::StateSet;
use crate::machinery::trim::trimmed;

/// For each k, the sorted states that accept some word of exactly k symbols. They repeat in the end.
struct Layers {
    inverse: Graph,
    layers: Vec<Arc<[u32]>>,
    first_seen: HashMap<Arc<[u32]>, usize>,
    /// The layer that follows the last one, once that is a repeat.
    cycle_start: Option<usize>,
    memory: usize,
}

impl Layers {
    fn extend_to(&mut self, length: usize, states: &mut StateSet, limits: &Limits) -> Result<(), Limit> {
        while self.layers.len() <= length && self.cycle_start.is_none() {
            match self.layers.last() {
                None => states.assign(self.inverse.accepting_states()),
                Some(last) => {
                    states.assign(
                        last.iter()
                            .flat_map(|&state| self.inverse.delta.split_row(state).0)
                            .map(|edge| edge.target),
                    );
                }
            }
            states.close(&self.inverse);
            let layer: Arc<[u32]> = itertools::sorted_unstable(states.members().iter().copied()).collect();
            self.cycle_start = self.first_seen.get(&layer).copied();
            if self.cycle_start.is_none() {
                self.memory += 96 + 4 * layer.len();
                self.first_seen.insert(layer.clone(), self.layers.len());
                self.layers.push(layer);
            }
            limits.check_memory(self.memory)?;
            limits.report("lengths", self.layers.len());
        }
        Ok(())
    }

    fn get(&self, length: usize) -> &[u32] {
        match self.cycle_start {
            Some(start) if length >= start => {
                &self.layers[start + (length - start) % (self.layers.len() - start)]
            }
            _ => &self.layers[length],
        }
    }
}

/// A lazy iterator over the accepted words, by length and then in symbol order.
///
/// ```
/// use automata_core::{Nfa, algorithm::{Lengths, Words}};
///
/// let nfa: Nfa = "p q\na b\np\nq\np a p\np b p\np b q\n".parse()?;
/// let words = Words::new(&nfa, Lengths::Any, &Default::default()).take(3);
/// let words: Vec<_> = words.map(|word| nfa.alphabet().spell_word(&word.unwrap())).collect();
/// assert_eq!(words, ["b", "ab", "bb"]);
/// # Ok::<(), automata_core::Error>(())
/// ```
pub struct Words {
    graph: Graph,
    layers: Layers,
    limits: Limits,
    /// The lengths after the current one; `None` once there are no more words.
    later_lengths: Option<RangeInclusive<usize>>,
    length: usize,
    word: Vec<Symbol>,
    /// The edges not yet taken, a sorted run for each symbol of the word with the least label last.
    untaken: Vec<Edge>,
    /// Where each run begins.
    runs: Vec<usize>,
    states: StateSet,
}

impl Words {
    /// The words of `nfa` that have one of `lengths`.
    pub fn new(nfa: &Nfa, lengths: Lengths, limits: &Limits) -> Words {
        let graph = contract(&trimmed(&nfa.graph)).into_owned();
        let inverse = Graph {
            delta: graph.delta.inverse(|_| true).normalized(),
            accepting: graph.accepting.clone(),
            ..graph
        };
        Words {
            layers: Layers {
                inverse,
                layers: Vec::new(),
                first_seen: HashMap::new(),
                cycle_start: None,
                memory: 0,
            },
            limits: *limits,
            later_lengths: Some(lengths.range()),
            length: 0,
            word: Vec::new(),
            untaken: Vec::new(),
            runs: Vec::new(),
            states: StateSet::new(graph.state_count()),
            graph,
        }
    }

    /// Moves to the next length that has a word, and says whether there is one.
    fn next_length(&mut self) -> Result<bool, Limit> {
        while let Some(length) = self.later_lengths.as_mut().and_then(Iterator::next) {
            self.layers.extend_to(length, &mut self.states, &self.limits)?;
            let layer = self.layers.get(length);
            if layer.is_empty() {
                self.later_lengths = None;
            } else if layer.binary_search(&self.graph.start).is_ok() {
                self.limits.check_memory(length.saturating_mul(24))?;
                self.length = length;
                self.word.clear();
                self.states.assign([self.graph.start]);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Lists the ways to go on from `states`, after `word`.
    fn open_run(&mut self) -> Result<(), Limit> {
        let remaining = self.length - self.word.len();
        let finishes = |state, symbols| self.layers.get(symbols).binary_search(&state).is_ok();
        self.states.close_within(&self.graph, |state| finishes(state, remaining));
        let edges = self.states.members().iter().flat_map(|&state| self.graph.delta.split_row(state).0);
        let first = self.untaken.len();
        self.runs.push(first);
        self.untaken.extend(edges.filter(|edge| finishes(edge.target, remaining - 1)));
        self.untaken[first..].sort_unstable_by_key(|edge| std::cmp::Reverse(edge.label));
        self.limits.check_memory(self.layers.memory + 8 * self.untaken.len())
    }

    /// Takes the least untaken label of the deepest run that has one, and says whether there was one.
    fn take_next_label(&mut self) -> bool {
        while let Some(&first) = self.runs.last() {
            if let Some(&Edge { label, .. }) = self.untaken[first..].last() {
                let from = first + self.untaken[first..].partition_point(|edge| edge.label > label);
                self.states.assign(self.untaken.drain(from..).map(|edge| edge.target));
                self.word.truncate(self.runs.len() - 1);
                self.word.push(Symbol(label));
                return true;
            }
            self.runs.pop();
        }
        false
    }

    fn next_word(&mut self) -> Result<Option<Vec<Symbol>>, Limit> {
        if !self.take_next_label() && !self.next_length()? {
            return Ok(None);
        }
        while self.word.len() < self.length {
            self.open_run()?;
            self.take_next_label();
        }
        Ok(Some(self.word.clone()))
    }
}

impl Iterator for Words {
    type Item = Result<Vec<Symbol>>;

    fn next(&mut self) -> Option<Self::Item> {
        let word = self.next_word().inspect_err(|_| (self.later_lengths, self.runs) = (None, Vec::new()));
        word.map_err(Into::into).transpose()
    }
}
