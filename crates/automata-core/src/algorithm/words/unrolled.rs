//! A DFA unrolled to some length, in which each word can be found by its rank.

use std::ops::Range;

use num_bigint::BigUint;
use num_integer::Integer;

use super::{Lengths, Weights};
use crate::automaton::{Delta, Edge, Symbol};
use crate::base::budget::{Budget, Stop, steps};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::machinery::lazy_dfa::LazyDfa;

/// An automaton with one path for each word, whose edges all lead to later states.
pub(super) struct Unrolled {
    delta: Delta,
    accepting: Vec<bool>,
    /// The targets of a state are all in one of these. In a reversed automaton, the states for the lengths are in none.
    pub(super) layers: Vec<Range<u32>>,
}

impl Unrolled {
    /// The states are the (position, state of `dfa`) pairs that are reached, numbered in that order, so 0 is the start.
    pub(super) fn new(
        dfa: &mut LazyDfa,
        lengths: Lengths,
        budget: Budget,
        limits: &Limits,
    ) -> Result<Unrolled, Stop> {
        let (shortest, longest) = lengths.range().into_inner();
        let mut delta = Delta::default();
        let mut accepting = Vec::new();
        let mut layers = Vec::new();
        layers.push(0..1);
        // The DFA states at the current position, sorted.
        let mut layer = vec![dfa.start()?];
        for position in 0..longest {
            accepting.extend(layer.iter().map(|&state| position >= shortest && dfa.subsets.accepts(state)));

            let first_number = delta.row_count() + layer.len();
            let mut next = Vec::new();
            for &state in &layer {
                next.extend(dfa.row(state)?.iter().map(|edge| edge.target));
                // One layer can be larger than all before it together.
                let bytes = dfa.memory() + size_of::<(u32, BigUint)>() * first_number;
                let edge_count = delta.edges().len() + next.len();
                limits.check_graph(0, edge_count, bytes)?;
                budget.check(
                    0,
                    dfa.steps() + steps::UNROLLED_STATE * first_number + steps::EDGE * edge_count,
                )?;
                limits.report("lengths", position)?;
            }
            next.sort_unstable();
            next.dedup();

            let number = |target| (first_number + next.partition_point(|&other| other < target)) as u32;
            for &state in &layer {
                delta
                    .extend(dfa.row(state)?.iter().map(|edge| Edge { target: number(edge.target), ..*edge }));
                delta.end_row();
            }

            layers.push(first_number as u32..(first_number + next.len()) as u32);
            layer = next;
            if layer.is_empty() {
                break;
            }
        }
        accepting.extend(layer.iter().map(|&state| longest >= shortest && dfa.subsets.accepts(state)));
        layer.iter().for_each(|_| delta.end_row());
        Ok(Unrolled { delta, accepting, layers })
    }

    /// An automaton for the same words backwards, whose state n accepts those of n symbols. Also how many such states it has.
    pub(super) fn reversed_by_length(&self, limits: &Limits) -> Result<(Unrolled, u32), Limit> {
        // Its own edges, their inverse, and up to two of each in the result.
        limits.check_memory(4 * size_of_val(self.delta.edges()))?;
        let length_count = self.layers.len() as u32;
        let states = 0..self.accepting.len() as u32;
        let number = |state: u32| length_count + (states.end - 1 - state);
        let inverse = self.delta.inverse(|_| true);
        let edges_into =
            |state| inverse.row(state).iter().map(|edge| Edge { target: number(edge.target), ..*edge });

        let mut delta = Delta::default();
        for layer in self.layers.iter().cloned() {
            delta.extend(layer.filter(|&state| self.accepting[state as usize]).flat_map(edges_into));
            delta.end_row();
        }
        for state in states.clone().rev() {
            delta.extend(edges_into(state));
            delta.end_row();
        }

        let mut accepting = vec![false; delta.row_count()];
        accepting[0] = self.accepting[0];
        accepting[number(0) as usize] = true;
        let mirrored = |bound: u32| length_count + (states.end - bound);
        let layers =
            self.layers.iter().rev().map(|layer| mirrored(layer.end)..mirrored(layer.start)).collect();
        Ok((Unrolled { delta, accepting, layers }, length_count))
    }

    pub(super) fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub(super) fn memory(&self) -> usize {
        self.delta.memory() + size_of_val(&self.layers[..])
    }

    pub(super) fn first_target(&self, state: u32) -> Option<u32> {
        self.delta.row(state).first().map(|edge| edge.target)
    }

    /// The number of words that `state` accepts, from the `counts` of its targets.
    pub(super) fn count(&self, state: u32, counts: &[BigUint], weights: &Weights) -> BigUint {
        let words_on = |edge: &Edge| &counts[edge.target as usize] * weights.of(edge.label);
        self.delta.row(state).iter().map(words_on).sum::<BigUint>() + u8::from(self.accepting[state as usize])
    }

    /// The first symbol of the word with this `rank` among those that `state` accepts, and the state after it. The rank
    /// becomes that of the rest of the word. First comes ε, which gives `None`, and then the words of each edge in turn.
    pub(super) fn step(
        &self,
        state: u32,
        rank: &mut BigUint,
        counts: &[BigUint],
        weights: &Weights,
    ) -> Option<(Symbol, u32)> {
        if self.accepting[state as usize] {
            if *rank == BigUint::ZERO {
                return None;
            }
            *rank -= 1u8;
        }

        for edge in self.delta.row(state) {
            let weight = weights.of(edge.label);
            let words = &counts[edge.target as usize] * weight;
            if *rank < words {
                let (rest, index_in_class) = rank.div_rem(&weight.into());
                *rank = rest;
                let index_in_class = usize::try_from(index_in_class).expect("it is below a usize");
                return Some((weights.symbol(edge.label, index_in_class), edge.target));
            }
            *rank -= words;
        }
        unreachable!("a rank is below the count of its state")
    }
}
