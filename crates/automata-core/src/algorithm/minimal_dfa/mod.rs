//! The minimal DFA of an NFA, where the subset construction on the way to it may be too large to build.
//!
//! No one method wins everywhere (Nicol and Frohme, "Deconstructing subset construction", 2025). So a
//! [scheduler] shares the time between [several](methods), and the first to finish gives the result. That is
//! canonical, and does not show which it was. The plain subset construction starts alone, so an easy input pays
//! nothing for the others.
//!
//! Every job that needs some DFA, and not the subsets themselves, gets it here, unless its output shows which DFA it got.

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
use crate::base::error::{Limit, Result};
use crate::base::limits::Limits;
use crate::machinery::incremental::Incremental;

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
    // A DFA needs no subsets, unless the limits allow only its reachable part.
    if graph.is_deterministic()
        && limits.check_states(graph.state_count()).is_ok()
        && let Ok(minimal) = minimal_graph(graph.clone(), label_count, completion, limits)
    {
        return Ok(minimal);
    }
    scheduler::run(Problem { graph, label_count, completion, limits })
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

/// The memory of the first attempt in [`on_nfa_or_minimal_dfa`]: some for any NFA, and more for each of its states
/// and edges.
const FIRST_ATTEMPT_BYTES: usize = 4 << 20;
const FIRST_ATTEMPT_BYTES_PER_ELEMENT: usize = 256;

/// Each attempt at the job gets this many times the memory of the one before. A smaller ratio would repeat more work.
const ATTEMPT_RATIO: u64 = 4;

/// An attempt at the minimal DFA gets this part of the job's memory, since several methods each fill it before it fails.
const MINIMAL_DFA_DIVISOR: u64 = 4;

/// Runs a `job` that determinizes its graph lazily, on `nfa` or on its minimal partial DFA.
///
/// The job may need only a little of a huge DFA, or most of a huge subset construction whose DFA is small. So the
/// two ways are tried in turn, with more memory each time. Which one succeeds depends on the input and `limits` alone.
pub(super) fn on_nfa_or_minimal_dfa<T>(
    nfa: &Graph,
    label_count: usize,
    limits: &Limits,
    job: impl Fn(&Graph, &Limits) -> Result<T, Limit>,
) -> Result<T, Limit> {
    if nfa.is_deterministic() {
        return job(nfa, limits);
    }

    let element_count = nfa.state_count() + nfa.edge_count();
    let mut bytes = (FIRST_ATTEMPT_BYTES + FIRST_ATTEMPT_BYTES_PER_ELEMENT * element_count) as u64;
    loop {
        let refusal = match job(nfa, &limits.with_max_memory(bytes.min(limits.max_memory))) {
            Ok(result) => return Ok(result),
            Err(limit) => limit,
        };

        let is_last = bytes >= limits.max_memory || refusal != Limit::Memory(bytes);
        let dfa_bytes = if is_last { limits.max_memory } else { bytes / MINIMAL_DFA_DIVISOR };
        match minimal_dfa_of(nfa, label_count, Completion::Partial, &limits.with_max_memory(dfa_bytes)) {
            Ok(dfa) => return job(&dfa, limits),
            Err(Limit::Canceled) => return Err(Limit::Canceled),
            Err(_) if is_last => return Err(refusal),
            Err(_) => bytes = bytes.saturating_mul(ATTEMPT_RATIO),
        }
    }
}

#[cfg(test)]
mod tests;
