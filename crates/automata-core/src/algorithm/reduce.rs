//! A smaller NFA for the same language, by simulation.
//!
//! Bisimilar states are merged first, because that is cheap and the simulation preorder needs n² bits. The NFA
//! and its reversal are then [reduced](Simulation::reduce) in turn. The result need not be a smallest NFA.

use std::borrow::Cow;

use super::minimize::{Completion, minimal_graph};
use crate::automaton::{Graph, Nfa};
use crate::base::budget::{Budget, Stop, unbudgeted};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::machinery::contract::{without_epsilon, without_epsilon_within};
use crate::machinery::epsilon_free::EpsilonFreeNfa;
use crate::machinery::simulation::{Simulation, reduce_by_siblings};
use crate::machinery::symbol_classes::SymbolClasses;
use crate::machinery::trim::{restrict, useful, with_names_of};

/// The rounds that merging bisimilar states may take, before simulation does the rest.
const MAX_BISIMULATION_ROUNDS: usize = 128;

/// In one such round, each state and edge takes about this many steps.
const STEPS_PER_VISIT: usize = 8;

/// The whole preorder takes at least a step for each this many pairs of states.
const PAIRS_PER_STEP: usize = 8;

/// An NFA for the language of `nfa` with no ε-move, and no more states than [`trim`](super::trim) leaves.
///
/// States that simulate each other are merged. A transition is dropped if another, with the same source and
/// symbol, leads to a state that simulates its target. That is done forwards and backwards until it gains
/// nothing. A merged state keeps the name of one of its members. For n states that are not bisimilar, it
/// needs n² / 4 bytes, unless it is nearly deterministic.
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
    let mut reduced = EpsilonFreeNfa::new(compressed.into_owned());
    unbudgeted(|budget| reduce_both_ways(&mut reduced, classes.len(), budget, limits))?;
    let reduced = reduced.in_original_order();

    let origin_in_nfa = |&state: &u32| trimmed_origins[epsilon_free_origins[state as usize] as usize];
    let origins = reduced.origins.iter().map(origin_in_nfa).collect();

    let mut graph = reduced.into_graph();
    graph.delta = classes.expand_edges(&graph.delta, limits)?;
    Ok(with_names_of(nfa, (graph, origins)))
}

/// Makes the trim `graph` smaller if it can. A DFA stays one. It fails if a pass took more than `budget`, or met a
/// limit, but keeps what the passes before had gained.
pub(super) fn shrink(
    graph: &mut Cow<Graph>,
    label_count: usize,
    budget: Budget,
    limits: &Limits,
) -> Result<(), Stop> {
    if graph.is_deterministic() {
        *graph = Cow::Owned(minimal_graph(Graph::clone(graph), label_count, Completion::Partial, limits)?);
        return Ok(());
    }

    let (classes, compressed) = SymbolClasses::compress(graph, label_count);
    let mut nfa = EpsilonFreeNfa::new(without_epsilon_within(&compressed, budget, limits)?.0);
    let outcome = reduce_both_ways(&mut nfa, classes.len(), budget, limits);
    // Without its ε-moves, it may have gained more edges than it has lost.
    if nfa.size() <= compressed.size() {
        nfa.delta = classes.expand_edges(&nfa.delta, limits)?;
        *graph = Cow::Owned(nfa.into_graph());
    }
    outcome
}

/// Each pass may take all of `budget`. `nfa` keeps its language even if one fails.
fn reduce_both_ways(
    nfa: &mut EpsilonFreeNfa,
    label_count: usize,
    budget: Budget,
    limits: &Limits,
) -> Result<(), Stop> {
    // The reversal would have no initial state, and so would lose every state.
    if !nfa.accepting.contains(&true) {
        return Ok(());
    }

    while nfa.merge_bisimilar_states(visits_for_merging(nfa, budget)) {}
    loop {
        let size_before = nfa.size();
        *nfa = reduce_once(nfa, label_count, budget, limits)?;
        let reversal = reduce_once(&nfa.reversed().reachable_part(), label_count, budget, limits)?;
        *nfa = reversal.reversed().reachable_part();
        if nfa.size() == size_before {
            return Ok(());
        }
    }
}

fn visits_for_merging(nfa: &EpsilonFreeNfa, budget: Budget) -> usize {
    (MAX_BISIMULATION_ROUNDS * nfa.size()).min(budget.steps / STEPS_PER_VISIT)
}

fn reduce_once(
    nfa: &EpsilonFreeNfa,
    label_count: usize,
    budget: Budget,
    limits: &Limits,
) -> Result<EpsilonFreeNfa, Stop> {
    let least_steps = nfa.state_count().saturating_pow(2) / PAIRS_PER_STEP;
    let for_siblings = Budget::of_steps(least_steps.min(budget.steps));
    if let Ok(reduced) = reduce_by_siblings(nfa, for_siblings, visits_for_merging(nfa, for_siblings), limits)
    {
        return Ok(reduced);
    }

    budget.check(0, least_steps)?;
    limits.check_memory(Simulation::memory_for(nfa.state_count(), label_count))?;
    let mut simulation = Simulation::new(nfa, label_count);
    while !simulation.step() {
        limits.report("steps of simulation", simulation.steps)?;
        budget.check(0, simulation.steps)?;
    }
    Ok(simulation.reduce(nfa).nfa)
}
