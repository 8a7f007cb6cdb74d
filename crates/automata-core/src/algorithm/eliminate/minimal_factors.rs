//! What a search has to find: the shortest parts of a word that are enough for it to be accepted.
//!
//! Write a word between two anchors, as `^w$`. A factor of that is *sufficient* if no rejected word has it. Every
//! accepted word has one, since it is one itself, and so it has a minimal one. These are the minimal forbidden words
//! (Crochemore, Mignosi and Restivo, 1998) of the factors of the rejected words. For the words that start with `a` or
//! contain `bc`, they are `^a` and `bc`.
//!
//! Labels are the symbol classes, then the start anchor, then the end anchor.

use itertools::Itertools;

use crate::algorithm::minimal_dfa::minimal_dfa_within;
use crate::algorithm::minimize::Completion;
use crate::automaton::{DeltaBuilder, EPSILON, Graph, NONE, target_on};
use crate::base::budget::{Budget, Stop, steps};
use crate::base::limits::Limits;
use crate::machinery::contract::contract;
use crate::machinery::explore::explore_within;
use crate::machinery::trim::{reversed, trimmed};

/// Automata for the language of the minimal partial `dfa` that read any text, a minimal factor, and any text. One reads
/// the factor deterministically, and one does so backwards.
pub(super) fn around_minimal_factors(
    dfa: &Graph,
    label_count: usize,
    budget: Budget,
    limits: &Limits,
) -> Result<Vec<Graph>, Stop> {
    let minimal = |graph: &Graph| {
        minimal_dfa_within(&contract(graph), label_count + 2, Completion::Partial, budget, limits)
    };
    let rejected = trimmed(&rejected_words(dfa, label_count as u32, budget, limits)?).into_owned();
    if !rejected.accepting.contains(&true) {
        return Ok(Vec::new());
    }

    let every_state = vec![true; rejected.state_count()];
    let insufficient = minimal(&Graph::with_starts(rejected.states(), every_state, rejected.delta))?;
    let forward = minimal(&minimal_forbidden_words(&insufficient, label_count as u32, budget, limits)?)?;
    let backward = minimal(&reversed(&forward)).map(|dfa| reversed(&dfa));

    let factors = [forward].into_iter().chain(backward);
    Ok(factors.map(|factors| between_loops(&factors, label_count as u32)).collect())
}

/// The words that `dfa` rejects, each between its anchors.
fn rejected_words(dfa: &Graph, label_count: u32, budget: Budget, limits: &Limits) -> Result<Graph, Stop> {
    let edge_count = dfa.state_count().saturating_mul(label_count as usize);
    budget.check(0, edge_count.saturating_mul(steps::EDGE))?;
    limits.check_graph(0, edge_count, 0)?;
    let [dead, start, end] = [0, 1, 2].map(|offset| dfa.state_count() as u32 + offset);

    let mut delta = DeltaBuilder::default();
    for state in 0..=dead {
        let row = if state == dead { &[] } else { dfa.delta.row(state) };
        for label in 0..label_count {
            delta.push(state, label, target_on(row, label).unwrap_or(dead));
        }
        if state == dead || !dfa.accepts(state) {
            delta.push(state, label_count + 1, end);
        }
    }
    delta.push(start, label_count, dfa.start);

    let accepting = (0..=end).map(|state| state == end).collect_vec();
    Ok(Graph { start, delta: delta.finish(accepting.len()), accepting })
}

/// The words that are no `factors`, but are without their first label, and are without their last. An anchor stands
/// only at its own end.
fn minimal_forbidden_words(
    factors: &Graph,
    label_count: u32,
    budget: Budget,
    limits: &Limits,
) -> Result<Graph, Stop> {
    let [start_anchor, end_anchor] = [label_count, label_count + 1];
    let next = |state, label| target_on(factors.delta.row(state), label);

    // A state is where the word leads in `factors`, and where it leads without its first label.
    let start = (factors.start, NONE);
    let end = (NONE, NONE);
    explore_within(start, budget, limits, |state @ (whole, tail), row| {
        row.accepts = state == end;
        if state == end {
            return Ok(());
        }
        for label in (0..=end_anchor).filter(|&label| label != start_anchor || state == start) {
            let tail = if state == start { Some(factors.start) } else { next(tail, label) };
            match (next(whole, label), tail) {
                (None, Some(_)) => row.edges.push((label, end)),
                (Some(whole), Some(tail)) if label != end_anchor => row.edges.push((label, (whole, tail))),
                _ => {}
            }
        }
        Ok(())
    })
}

/// The words that have one of `factors`, where any text stands at an end with no anchor.
fn between_loops(factors: &Graph, label_count: u32) -> Graph {
    let [start, before, after, end] = [0, 1, 2, 3].map(|offset| factors.state_count() as u32 + offset);
    let mut delta = DeltaBuilder::default();
    for (source, edge) in factors.delta.iter() {
        match edge.label {
            label if label == label_count => delta.push(start, EPSILON, edge.target),
            label if label == label_count + 1 => delta.push(source, EPSILON, end),
            label => delta.push(source, label, edge.target),
        }
    }

    delta.push(start, EPSILON, before);
    delta.push(before, EPSILON, factors.start);
    for state in factors.accepting_states() {
        delta.push(state, EPSILON, after);
    }
    for (state, label) in [before, after].into_iter().cartesian_product(0..label_count) {
        delta.push(state, label, state);
    }

    let accepting = (0..=end).map(|state| state >= after).collect_vec();
    trimmed(&Graph { start, delta: delta.finish(accepting.len()), accepting }).into_owned()
}
