//! The candidates: automata for the input's language, any of which may give the shortest expression.

use std::rc::Rc;

use super::measure::Measure;
use super::minimal_factors::around_minimal_factors;
use super::residual::{
    MAX_DFA_STATES_TO_PRUNE, MAX_DFA_STATES_TO_SIMPLIFY, pruned_residual_nfas, simplified_residual_nfa,
};
use crate::algorithm::minimal_dfa::minimal_dfa_within;
use crate::algorithm::minimize::Completion;
use crate::automaton::Graph;
use crate::base::budget::Budget;
use crate::base::limits::Limits;
use crate::machinery::bisimulation::merge_bisimilar;
use crate::machinery::contract::contract;
use crate::machinery::trim::{reversed, trimmed};

/// What merging bisimilar states may cost in each direction, in visits to states and edges.
const MERGE_BUDGET: usize = 2_000_000;

/// The steps that a subset construction gets in any case. It gets more when
/// results are measured as text, where larger DFAs are of use.
const SUBSET_STEPS: usize = 4 << 20;
const SUBSET_STEPS_FOR_TEXT: usize = 64 << 20;

/// What it gets on top, for each state and each edge of its NFA.
const SUBSET_STEPS_PER_STATE_OR_EDGE: usize = 128;

/// How a candidate was made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    Input,
    MinimalDfa,
    /// The reversal of the minimal DFA of the reversed language.
    ReversedDfa,
    /// The input with bisimilar states merged, forwards and backwards.
    Reduced,
    /// A residual NFA of either DFA.
    Residual,
    /// The minimal factors, between two loops on every character.
    MinimalFactors,
    /// Another candidate, made deterministic within each strongly connected component, forwards or backwards.
    DeterministicCycles,
}

/// A trimmed automaton whose labels are symbol classes.
#[derive(Clone)]
pub(crate) struct Candidate {
    pub(crate) origin: Origin,
    pub(crate) graph: Rc<Graph>,
    /// Whether it is a DFA or the reversal of one, so that no word has two paths.
    pub(super) is_unambiguous: bool,
}

impl Candidate {
    pub(super) fn new(origin: Origin, graph: Graph) -> Candidate {
        let is_unambiguous = origin == Origin::ReversedDfa || graph.is_deterministic();
        Candidate { origin, graph: Rc::new(graph), is_unambiguous }
    }
}

/// The trimmed `input` and the distinct candidates made from it. Pruning may take `pruning_budget` steps for each DFA.
pub(super) fn all(
    input: Candidate,
    label_count: usize,
    measure: Measure,
    may_be_unanchored: bool,
    pruning_budget: u64,
    limits: &Limits,
) -> Vec<Candidate> {
    let contracted = contract(&input.graph).into_owned();
    let dfas = MinimalDfas::new(&contracted, label_count, measure, limits);

    let mut candidates = vec![input];
    let mut add = |origin, graph: Graph| {
        if candidates.iter().all(|earlier| *earlier.graph != graph) {
            candidates.push(Candidate::new(origin, graph));
        }
    };

    if let Some(forward) = &dfas.forward {
        add(Origin::MinimalDfa, forward.clone());
    }
    if let Some(backward) = &dfas.backward {
        add(Origin::ReversedDfa, reversed(backward));
    }
    add(Origin::Reduced, reduced(contracted));
    if let Some(forward) = dfas.forward.as_ref().filter(|_| may_be_unanchored) {
        let budget = subset_budget(forward, forward.state_count(), measure);
        for nfa in around_minimal_factors(forward, label_count, budget, limits).unwrap_or_default() {
            add(Origin::MinimalFactors, nfa);
        }
    }

    // A residual NFA of either DFA is found by determinizing its reversal, which gives the other DFA.
    let (Some(forward), Some(backward)) = (&dfas.forward, &dfas.backward) else { return candidates };
    for nfa in pruned_residual_nfas(forward, label_count, pruning_budget, limits) {
        add(Origin::Residual, trimmed(&nfa).into_owned());
    }
    for nfa in pruned_residual_nfas(backward, label_count, pruning_budget, limits) {
        add(Origin::Residual, trimmed(&reversed(&nfa)).into_owned());
    }

    // These pay only where a chain of states can be written as a counted repeat.
    if measure.is_text() {
        if let Some(nfa) = simplified_residual_nfa(forward, label_count, limits) {
            add(Origin::Residual, nfa);
        }
        if let Some(nfa) = simplified_residual_nfa(backward, label_count, limits) {
            add(Origin::Residual, reversed(&nfa));
        }
    }
    candidates
}

/// The minimal partial DFAs of a language and of its reversal. Each is `None` if it is too large to be of use.
struct MinimalDfas {
    forward: Option<Graph>,
    backward: Option<Graph>,
}

impl MinimalDfas {
    fn new(nfa: &Graph, label_count: usize, measure: Measure, limits: &Limits) -> MinimalDfas {
        let minimal_dfa = |graph: &Graph, states_to_beat: usize| {
            let budget = subset_budget(graph, states_to_beat, measure);
            minimal_dfa_within(&contract(graph), label_count, Completion::Partial, budget, limits).ok()
        };

        let forward = minimal_dfa(nfa, nfa.state_count());

        let smallest = match &forward {
            Some(dfa) if dfa.state_count() <= nfa.state_count() => dfa,
            _ => nfa,
        };
        let backward = minimal_dfa(&reversed(smallest), smallest.state_count());
        MinimalDfas { forward, backward }
    }
}

/// The budget for determinizing `nfa`, when an automaton of `states_to_beat` states is at hand. A larger DFA is
/// a poor candidate itself, so it is built only while it is small enough to lead to a residual NFA.
pub(super) fn subset_budget(nfa: &Graph, states_to_beat: usize, measure: Measure) -> Budget {
    let (states_for_residual, base_steps) = if measure.is_text() {
        (MAX_DFA_STATES_TO_SIMPLIFY, SUBSET_STEPS_FOR_TEXT)
    } else {
        (MAX_DFA_STATES_TO_PRUNE, SUBSET_STEPS)
    };
    Budget {
        states: states_for_residual.max(states_to_beat + 1),
        steps: base_steps + SUBSET_STEPS_PER_STATE_OR_EDGE * nfa.size(),
    }
}

/// `graph` with bisimilar states merged forwards, and then backwards too if that saves states.
pub(super) fn reduced(graph: Graph) -> Graph {
    let merged = |graph: Graph| match merge_bisimilar(&graph, MERGE_BUDGET) {
        Some((merged, _)) => merged,
        None => graph,
    };

    let forwards = merged(graph);
    let reversal = merged(reversed(&forwards));
    let both = contract(&reversed(&reversal)).into_owned();
    if both.state_count() < forwards.state_count() { both } else { forwards }
}
