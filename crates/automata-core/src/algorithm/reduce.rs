//! A smaller NFA for the same language, by simulation.
//!
//! Bisimilar states are merged first, because that is cheap and the simulation preorder needs n² bits. The NFA
//! and its reversal are then [reduced](Simulation::reduce) in turn. The result need not be a smallest NFA.

use crate::automaton::Nfa;
use crate::base::error::{Limit, Result};
use crate::base::limits::Limits;
use crate::machinery::contract::without_epsilon;
use crate::machinery::epsilon_free::EpsilonFreeNfa;
use crate::machinery::simulation::Simulation;
use crate::machinery::symbol_classes::SymbolClasses;
use crate::machinery::trim::{restrict, useful, with_names_of};

/// The rounds that merging bisimilar states may take, before simulation does the rest.
const MAX_BISIMULATION_ROUNDS: usize = 128;

/// An NFA for the language of `nfa` with no ε-move, and no more states than [`trim`](super::trim) leaves.
///
/// States that simulate each other are merged. A transition is dropped if another, with the same source and
/// symbol, leads to a state that simulates its target. That is done forwards and backwards until it gains
/// nothing. A merged state keeps the name of one of its members. For n states that are not bisimilar, it
/// needs n² / 4 bytes.
///
/// ```
/// use automata_core::{Nfa, algorithm::reduce};
///
/// let nfa: Nfa = "'((1 2) (0 (a 1 2)) (1 (a 1) (b 1)) (2 (a 2)))".parse()?;
/// assert_eq!(reduce(&nfa, &Default::default())?.states().len(), 2);
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn reduce(nfa: &Nfa, limits: &Limits) -> Result<Nfa> {
    let (trimmed, trimmed_origins) = restrict(&nfa.graph, &useful(&nfa.graph));
    let (epsilon_free, epsilon_free_origins) = without_epsilon(&trimmed, limits)?;
    let (classes, compressed) = SymbolClasses::compress(&epsilon_free, nfa.alphabet.len());
    let reduced = reduce_both_ways(EpsilonFreeNfa::new(compressed.into_owned()), classes.len(), limits)?;

    let origin_in_nfa = |&state: &u32| trimmed_origins[epsilon_free_origins[state as usize] as usize];
    let origins = reduced.origins.iter().map(origin_in_nfa).collect();

    let mut graph = reduced.into_graph();
    graph.delta = classes.expand_edges(&graph.delta, limits)?;
    Ok(with_names_of(nfa, (graph, origins)))
}

fn reduce_both_ways(
    mut nfa: EpsilonFreeNfa,
    label_count: usize,
    limits: &Limits,
) -> Result<EpsilonFreeNfa, Limit> {
    // The reversal would have no initial state, and so would lose every state.
    if !nfa.accepting.contains(&true) {
        return Ok(nfa);
    }

    let budget = MAX_BISIMULATION_ROUNDS * nfa.size();
    while nfa.merge_bisimilar_states(budget) {}
    loop {
        let size_before = nfa.size();
        // Once forwards and once backwards, which leaves it the right way round.
        for _ in 0..2 {
            nfa = reduce_once(&nfa, label_count, limits)?.reversed().reachable_part();
        }
        if nfa.size() == size_before {
            return Ok(nfa.in_original_order());
        }
    }
}

fn reduce_once(nfa: &EpsilonFreeNfa, label_count: usize, limits: &Limits) -> Result<EpsilonFreeNfa, Limit> {
    limits.check_memory(Simulation::memory_for(nfa.state_count(), label_count))?;
    let mut simulation = Simulation::new(nfa, label_count);
    while !simulation.step() {
        limits.report("steps of simulation", simulation.steps)?;
    }
    Ok(simulation.reduce(nfa).nfa)
}
