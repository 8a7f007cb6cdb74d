//! Small NFAs read off a minimal DFA, such as the n + 2 states for `(a+b)*a(a+b)ⁿ`.
//!
//! The language of a DFA state is called a residual, and is prime if it is no union of other residuals. The
//! canonical residual NFA (Denis, Lemay and Terlutte, 2002) has a state for each prime. Where the DFA has an edge
//! to a state, it has an edge to every prime within that state's language. Most of those edges are redundant and
//! would lengthen the expression, so there are two methods to do with fewer: pruning, and the simplified NFA.

mod languages;
mod pruning;

use itertools::Itertools;

use languages::Residuals;
use pruning::{Pruner, SmallNfa};

use crate::automaton::{DeltaBuilder, EPSILON, Graph};
use crate::base::limits::Limits;
use crate::machinery::contract::contract;
use crate::machinery::trim::trimmed;

/// The largest DFAs for the two methods. Finding the primes compares every pair of states, and pruning also
/// walks the DFA for each edge that it tries to drop.
pub(super) const MAX_DFA_STATES_TO_PRUNE: usize = 1024;
pub(super) const MAX_DFA_STATES_TO_SIMPLIFY: usize = 4096;

/// How many orders of dropping edges are tried. Each may leave a different NFA. With just one, a few of SchemaStore's
/// patterns come back up to twice as long.
const PRUNING_ORDERS: u64 = 8;

/// The canonical residual NFA of the minimal partial `dfa`, pruned in as many orders as `budget` steps allow.
/// There are none if it would be large.
pub(super) fn pruned_residual_nfas(
    dfa: &Graph,
    label_count: usize,
    budget: u64,
    limits: &Limits,
) -> Vec<Graph> {
    let Some(canonical) = canonical_residual_nfa(dfa, label_count, limits) else { return Vec::new() };
    let mut pruner = Pruner::new(dfa, budget);
    let pruned = (0..PRUNING_ORDERS).map_while(|order| pruner.prune(canonical.clone(), order));
    pruned.map(|nfa| nfa.to_graph()).collect()
}

fn canonical_residual_nfa(dfa: &Graph, label_count: usize, limits: &Limits) -> Option<SmallNfa> {
    let residuals = Residuals::new(dfa, label_count, MAX_DFA_STATES_TO_PRUNE, limits)?;
    let primes = residuals.primes().take(SmallNfa::MAX_STATES + 1).collect_vec();
    if primes.len() > SmallNfa::MAX_STATES {
        return None;
    }

    let primes_where = |holds: &dyn Fn(u32) -> bool| -> u64 {
        primes.iter().positions(|&prime| holds(prime)).fold(0, |mask, index| mask | 1 << index)
    };
    let primes_within =
        dfa.states().map(|state| primes_where(&|prime| residuals.includes(state, prime))).collect_vec();

    let mut targets = vec![vec![0; label_count]; primes.len()];
    for (row, &prime) in targets.iter_mut().zip(&primes) {
        for edge in dfa.delta.row(prime) {
            row[edge.label as usize] = primes_within[edge.target as usize];
        }
    }
    Some(SmallNfa {
        starts: primes_within[dfa.start as usize],
        accepting: primes_where(&|prime| dfa.accepts(prime)),
        targets,
    })
}

/// The residual NFA of the minimal partial `dfa` whose edges lead only to the maximal primes within a language.
///
/// It needs no pruning, so it may be large. A counted repeat that the DFA has combined with what follows it
/// comes apart here as a plain chain.
pub(super) fn simplified_residual_nfa(dfa: &Graph, label_count: usize, limits: &Limits) -> Option<Graph> {
    let residuals = Residuals::new(dfa, label_count, MAX_DFA_STATES_TO_SIMPLIFY, limits)?;

    // A prime comes after all that include it.
    let primes =
        residuals.primes().sorted_by_cached_key(|&prime| residuals.atom_count(prime)).rev().collect_vec();
    let maximal_primes_within = |state| {
        let mut maximal: Vec<u32> = Vec::new();
        for &prime in &primes {
            if residuals.includes(state, prime)
                && !maximal.iter().any(|&larger| residuals.includes(larger, prime))
            {
                maximal.push(prime);
            }
        }
        maximal
    };
    let replacements = dfa.states().map(maximal_primes_within).collect_vec();

    let mut delta = DeltaBuilder::default();
    for &prime in &primes {
        for edge in dfa.delta.row(prime) {
            for &target in &replacements[edge.target as usize] {
                delta.push(prime, edge.label, target);
            }
        }
        limits.check_graph(0, delta.len(), 0).ok()?;
    }

    let start = dfa.state_count() as u32;
    for &target in &replacements[dfa.start as usize] {
        delta.push(start, EPSILON, target);
    }

    // The states keep their numbers, and trimming removes those that are not prime.
    let accepting = dfa.accepting.iter().copied().chain([false]).collect_vec();
    let nfa = Graph { start, delta: delta.finish(accepting.len()), accepting };
    Some(contract(&trimmed(&nfa)).into_owned())
}
