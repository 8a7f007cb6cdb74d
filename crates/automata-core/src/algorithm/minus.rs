//! The difference of two languages: pairs of a state on the left and a subset of the states on the right.
//!
//! Where those are many, most are often needless. A pair has no word if a member of its subset simulates its state, and
//! a member that shares no word with the state can be left out. No pair is needed if the left is within the right.

use std::borrow::Cow;
use std::cell::Cell;

use hashbrown::HashMap;
use itertools::Itertools;

use super::compare::{Side, search};
use super::minimal_dfa::on_lazy_dfa;
use super::product::{build_or_shrink, combine, intersection};
use crate::automaton::{EPSILON, Graph, NONE, Nfa, target_on};
use crate::base::budget::{Budget, Meter, Stop};
use crate::base::error::{Limit, Result};
use crate::base::indexes::flagged;
use crate::base::limits::Limits;
use crate::machinery::contract::without_epsilon_within;
use crate::machinery::explore::explore_within;
use crate::machinery::lazy_dfa::LazyDfa;
use crate::machinery::simulation::simulated_pairs;
use crate::machinery::subsets::Subsets;
use crate::machinery::trim::live;

/// Each attempt at the pairs first gives this part of its budget to inclusion, and again to [`Pruning`].
const PREPARATION_DIVISOR: usize = 4;

/// Removing ε-moves can square the edges, so it gets only this many steps for each state and edge.
const STEPS_PER_ELEMENT_WITHOUT_EPSILON: usize = 256;

/// The words that `first` accepts and `second` does not. If `first` is a DFA, so is the result.
pub fn minus(first: &Nfa, second: &Nfa, limits: &Limits) -> Result<Nfa> {
    combine(first, second, limits, |left, right, label_count| {
        let unpruned = |left: &Graph, right: &Graph, budget| {
            difference(left, &mut LazyDfa::new(right, label_count, limits), None, budget, limits)
        };
        let mut operands = [left, right].map(Cow::Borrowed);
        if let Some(graph) = build_or_shrink(&mut operands, label_count, Budget::UNLIMITED, limits, unpruned)
        {
            return Ok(graph);
        }

        let [left, right] = operands.map(|graph| without_epsilon_if_cheap(graph, limits));
        let may_be_empty = Cell::new(true);
        on_lazy_dfa(&right, label_count, limits, |right, budget| {
            if right.subsets.graph().is_deterministic() {
                return difference(&left, right, None, budget, limits);
            }

            let preparation = budget.part(PREPARATION_DIVISOR);
            if may_be_empty.get() {
                match search(first, second, &[Side::First], preparation, limits) {
                    Ok(None) => return Ok(Graph { accepting: vec![false], ..Graph::of_all_words(0) }),
                    Err(Stop::OverBudget) => {}
                    Ok(Some(_)) | Err(Stop::Limit(_)) => may_be_empty.set(false),
                }
            }
            let pruning = Pruning::new(&left, right.subsets.graph(), preparation, limits);
            difference(&left, right, pruning.as_ref(), budget, limits)
        })
    })
}

fn without_epsilon_if_cheap<'a>(graph: Cow<'a, Graph>, limits: &Limits) -> Cow<'a, Graph> {
    let budget = Budget::of_steps(STEPS_PER_ELEMENT_WITHOUT_EPSILON * graph.size());
    let removed = graph.delta.has_epsilon().then(|| without_epsilon_within(&graph, budget, limits));
    removed.and_then(Result::ok).map_or(graph, |(graph, _)| Cow::Owned(graph))
}

/// In a pair, `NONE` is the empty subset.
fn difference(
    left: &Graph,
    right: &mut LazyDfa,
    pruning: Option<&Pruning>,
    budget: Budget,
    limits: &Limits,
) -> Result<Graph, Stop> {
    explore_within((left.start, right.start()?), budget, limits, |(p, q), row| {
        let right_row = if q == NONE { &[] } else { right.row(q)? };
        let right_target = |label| match label {
            EPSILON => q,
            _ => target_on(right_row, label).unwrap_or(NONE),
        };
        let edges = left.delta.row(p).iter();
        row.edges.extend(edges.map(|edge| (edge.label, (edge.target, right_target(edge.label)))));
        if let Some(pruning) = pruning {
            for (label, (state, subset)) in std::mem::take(&mut row.edges) {
                let pruned = pruning.pruned(state, subset, &mut right.subsets)?;
                row.edges.extend(pruned.map(|subset| (label, (state, subset))));
            }
        }

        row.accepts = left.accepts(p) && (q == NONE || !right.subsets.accepts(q));
        (row.memory, row.steps) = (right.memory(), right.steps());
        Ok(())
    })
}

/// How a state on the right stands to one on the left with which it shares a word.
#[derive(Clone, Copy)]
enum Standing {
    Overlaps,
    Simulates,
}

/// Has each two states that one word leads to, and that share a word from there on.
struct Pruning(HashMap<(u32, u32), Standing>);

impl Pruning {
    /// `None` if a graph has an ε-move, or if their product is too large.
    fn new(left: &Graph, right: &Graph, budget: Budget, limits: &Limits) -> Option<Pruning> {
        if left.delta.has_epsilon() || right.delta.has_epsilon() {
            return None;
        }
        let mut pairs = Vec::new();
        let product = intersection(left, right, budget, limits, |p, q| pairs.push((p, q))).ok()?;
        let overlapping = flagged(&live(&product)).map(|state| pairs[state as usize]).collect_vec();
        let simulated =
            simulated_pairs(left, right, overlapping.iter().copied(), &Meter::new(budget, limits)).ok()?;

        let standing =
            |pair| if simulated.contains(&pair) { Standing::Simulates } else { Standing::Overlaps };
        Some(Pruning(overlapping.into_iter().map(|pair| (pair, standing(pair))).collect()))
    }

    /// The part of `subset` that matters to `state`, or `None` if it leaves `state` no word.
    fn pruned(&self, state: u32, subset: u32, subsets: &mut Subsets) -> Result<Option<u32>, Limit> {
        let members = if subset == NONE { &[] } else { subsets.members(subset) };
        let mut kept = Vec::with_capacity(members.len());
        for &member in members {
            match self.0.get(&(state, member)) {
                Some(Standing::Simulates) => return Ok(None),
                Some(Standing::Overlaps) => kept.push(member),
                None => {}
            }
        }
        Ok(Some(match kept.len() {
            0 => NONE,
            count if count == members.len() => subset,
            _ => subsets.exactly(kept)?,
        }))
    }
}
