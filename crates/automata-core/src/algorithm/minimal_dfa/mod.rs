//! The minimal DFA of an NFA, where the subset construction on the way to it may be too large to build.
//!
//! No one method wins everywhere (Nicol and Frohme, "Deconstructing subset construction", 2025). So a
//! [scheduler] shares the time between [several](methods), and the first to finish gives the result. That is
//! canonical, and does not show which it was. The plain subset construction starts alone, so an easy input pays
//! nothing for the others.
//!
//! Every job that needs some DFA, and not the subsets themselves, gets it here, unless its output shows which DFA it got.

mod brzozowski;
mod learn;
mod methods;
mod preorder;
mod prepare;
mod pruned;
mod scheduler;
mod subset;
mod task;

use std::borrow::Cow;

use methods::Problem;

use super::determinize::{on_symbol_classes, subset_construction};
use super::minimize::{Completion, minimal_graph};
use crate::automaton::{Dfa, Graph, Nfa};
use crate::base::budget::{Budget, Stop, unbudgeted};
use crate::base::error::{Limit, Result};
use crate::base::limits::Limits;
use crate::machinery::incremental::Incremental;
use crate::machinery::lazy_dfa::LazyDfa;

/// The canonical minimal DFA of `nfa`, as [`determinize`](super::determinize()) and
/// [`minimize`](super::minimize()) would give it.
///
/// It succeeds wherever those two do under the same `limits`. Where the subset construction is huge and its result
/// is small, it finds the result without it.
pub fn minimal_dfa(nfa: &Nfa, completion: Completion, limits: &Limits) -> Result<Dfa> {
    on_symbol_classes(nfa, limits, |graph, label_count| {
        minimal_dfa_of(graph, label_count, completion, limits)
    })
}

/// The canonical minimal DFA of `graph`, which is best contracted first.
pub(super) fn minimal_dfa_of(
    graph: &Graph,
    label_count: usize,
    completion: Completion,
    limits: &Limits,
) -> Result<Graph, Limit> {
    unbudgeted(|budget| minimal_dfa_within(graph, label_count, completion, budget, limits))
}

pub(super) fn minimal_dfa_within(
    graph: &Graph,
    label_count: usize,
    completion: Completion,
    budget: Budget,
    limits: &Limits,
) -> Result<Graph, Stop> {
    // A DFA needs no subsets, unless only its reachable part is small enough.
    if graph.is_deterministic()
        && graph.state_count() <= budget.states
        && limits.check_states(graph.state_count()).is_ok()
        && let Ok(minimal) = minimal_graph(graph.clone(), label_count, completion, limits)
    {
        return Ok(minimal);
    }
    scheduler::run(Problem { graph, label_count, completion, budget, limits })
}

/// The minimal DFA, or else the subsets. Those take less memory to build than to minimize.
pub(super) fn any_dfa_of(
    graph: &Graph,
    label_count: usize,
    completion: Completion,
    limits: &Limits,
) -> Result<Graph, Limit> {
    match minimal_dfa_of(graph, label_count, completion, limits) {
        Err(Limit::Memory(_)) => {
            let is_complete = completion == Completion::Complete;
            subset_construction(Cow::Borrowed(graph), label_count, is_complete, limits).finish(limits)
        }
        outcome => outcome,
    }
}

/// The steps of the first attempt in [`on_lazy_dfa`]: some for any NFA, and more for each of its states and edges.
const FIRST_ATTEMPT_STEPS: usize = 4 << 20;
const FIRST_ATTEMPT_STEPS_PER_ELEMENT: usize = 256;

/// Each attempt at the job gets this many times the steps of the one before. A smaller ratio would repeat more work.
const ATTEMPT_RATIO: usize = 4;

/// An attempt at the minimal DFA gets this part of the job's steps, since several methods each spend them before it fails.
const MINIMAL_DFA_DIVISOR: usize = 4;

/// Runs `job` on the subsets of `nfa` or on its minimal partial DFA, whichever is cheaper to have.
///
/// The job may need only a little of a huge DFA, or most of a huge subset construction whose DFA is small. So the
/// two ways are tried in turn, with a larger budget each time.
pub(super) fn on_lazy_dfa<T>(
    nfa: &Graph,
    label_count: usize,
    limits: &Limits,
    job: impl Fn(&mut LazyDfa, Budget) -> Result<T, Stop>,
) -> Result<T, Limit> {
    let run_on = |graph: &Graph, budget| job(&mut LazyDfa::new(graph, label_count, limits), budget);
    let run_on_dfa = |dfa: &Graph| unbudgeted(|budget| run_on(dfa, budget));
    let minimal_dfa = |budget| minimal_dfa_within(nfa, label_count, Completion::Partial, budget, limits);
    if nfa.is_deterministic() {
        return run_on_dfa(nfa);
    }

    let mut steps = FIRST_ATTEMPT_STEPS + FIRST_ATTEMPT_STEPS_PER_ELEMENT * nfa.size();
    let refusal = loop {
        match run_on(nfa, Budget::of_steps(steps)) {
            Ok(result) => return Ok(result),
            Err(Stop::Limit(refusal)) => break refusal,
            Err(Stop::OverBudget) => {}
        }
        if let Ok(dfa) = minimal_dfa(Budget::of_steps(steps / MINIMAL_DFA_DIVISOR)) {
            return run_on_dfa(&dfa);
        }
        steps = steps.saturating_mul(ATTEMPT_RATIO);
    };

    // The subsets do not fit the limits, so the minimal DFA is the only way left.
    let dfa = minimal_dfa(Budget::UNLIMITED);
    limits.check_canceled()?;
    run_on_dfa(&dfa.map_err(|_| refusal)?)
}

#[cfg(test)]
mod tests;
