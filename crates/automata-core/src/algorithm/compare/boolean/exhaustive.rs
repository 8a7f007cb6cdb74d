//! A search that suits a cube with no word: is the product of the operands that must accept within the union of the others?
//!
//! The product has states and not subsets, so it is polynomial for a few operands. It is reduced as it grows, and its
//! states are merged with bisimilar ones of the union. The rest is the search by [`antichain`]s.

use std::borrow::Cow;

use super::cube::{Conjunct, Cube};
use crate::algorithm::compare::{MERGE_BUDGET, Side, antichain};
use crate::algorithm::product::{building_steps, reducing_intersection};
use crate::automaton::{Delta, EPSILON, Edge, Graph, NONE};
use crate::base::budget::{Budget, Stop};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::machinery::bisimulation::merge_bisimilar;
use crate::machinery::disjoint_union::DisjointUnion;
use crate::machinery::incremental::{Incremental, Progress};
use crate::machinery::trim::trimmed;

/// The budget of a product begins here, and grows by this factor each time that it is too small.
const FIRST_PRODUCT_STEPS: usize = 1 << 18;
const PRODUCT_RATIO: usize = 4;

/// A piece of its work is an attempt at one product, and later a piece of the search.
pub(super) struct ExhaustiveSearch {
    label_count: usize,
    /// The operands that must accept. The last is the product so far.
    factors: Vec<Graph>,
    /// Those that must reject.
    excluded: Vec<Graph>,
    product_budget: usize,
    product_steps: usize,
    inclusion: Option<antichain::Search<'static>>,
    /// What the graphs take.
    graph_bytes: usize,
}

impl ExhaustiveSearch {
    pub(super) fn new(cube: &Cube, limits: &Limits) -> Result<Self, Limit> {
        let label_count = cube.symbols.len();
        let (mut factors, mut excluded) = (Vec::new(), Vec::new());
        let mut graph_bytes = 0;
        for conjunct in cube.conjuncts.iter().rev() {
            let graph = on_labels_of_cube(conjunct, graph_bytes, limits)?;
            graph_bytes += graph.delta.memory();
            if conjunct.must_accept { &mut factors } else { &mut excluded }.push(graph);
        }
        if factors.is_empty() {
            factors.push(Graph::of_all_words(label_count));
        }
        Ok(ExhaustiveSearch {
            label_count,
            factors,
            excluded,
            product_budget: FIRST_PRODUCT_STEPS,
            product_steps: 0,
            inclusion: None,
            graph_bytes,
        })
    }

    fn try_product(&mut self, limits: &Limits) -> Result<(), Limit> {
        let [.., factor, so_far] = &self.factors[..] else { unreachable!("there are two factors") };
        match reducing_intersection(
            so_far,
            factor,
            self.label_count,
            Budget::of_steps(self.product_budget),
            limits,
        ) {
            Ok(product) => {
                self.product_steps += building_steps(&product);
                self.factors.truncate(self.factors.len() - 2);
                self.factors.push(trimmed(&product).into_owned());
                self.graph_bytes =
                    self.factors.iter().chain(&self.excluded).map(|graph| graph.delta.memory()).sum();
            }
            Err(Stop::OverBudget) => {
                // The next attempt is counted before it is made, so that the other searches get as far first.
                self.product_budget = self.product_budget.saturating_mul(PRODUCT_RATIO);
                self.product_steps += self.product_budget;
            }
            Err(Stop::Limit(limit)) => return Err(limit),
        }
        Ok(())
    }

    fn begin_inclusion(&mut self, limits: &Limits) -> Result<antichain::Search<'static>, Limit> {
        let mut both = DisjointUnion::default();
        let mut starts = [both.add(&self.factors.remove(0)), both.add_state(false)];
        for graph in self.excluded.drain(..) {
            let start = both.add(&graph);
            both.add_epsilon_move(starts[1], start);
        }

        let mut both = both.finish(starts[0]);
        if let Some((merged, numbers)) = merge_bisimilar(&both, MERGE_BUDGET) {
            starts = starts.map(|start| numbers[start as usize]);
            both = merged;
        }
        antichain::Search::new(Cow::Owned(both), self.label_count, starts, &[Side::First], limits)
    }
}

impl Incremental for ExhaustiveSearch {
    /// The labels of a shortest word, if there is one.
    type Output = Option<Vec<u32>>;

    fn advance(&mut self, limits: &Limits) -> Result<Option<Self::Output>, Limit> {
        match &mut self.inclusion {
            Some(search) => return Ok(search.advance(limits)?.map(|found| found.map(|found| found.labels))),
            None if self.factors.len() > 1 => self.try_product(limits)?,
            None => self.inclusion = Some(self.begin_inclusion(limits)?),
        }
        Ok(None)
    }

    fn progress(&self) -> Progress {
        let mut progress = Progress { steps: self.product_steps, bytes: self.graph_bytes, ..Progress::NONE };
        if let Some(search) = &self.inclusion {
            let Progress { states, steps, bytes, .. } = search.progress();
            progress.states = states;
            progress.steps += steps + super::STEPS_PER_SCAN * search.scanned();
            progress.bytes += bytes;
        }
        progress
    }
}

/// The trim graph of the operand, which must fit beside `other_bytes`.
fn on_labels_of_cube(conjunct: &Conjunct, other_bytes: usize, limits: &Limits) -> Result<Graph, Limit> {
    let graph = &conjunct.operand.forward.graph;
    let mut labels_of_class = vec![Vec::new(); conjunct.operand.class_count];
    for (&class, label) in conjunct.classes.iter().zip(0..).filter(|&(&class, _)| class != NONE) {
        labels_of_class[class as usize].push(label);
    }

    let mut delta = Delta::default();
    for row in graph.delta.rows() {
        for edge in row {
            let labels =
                if edge.label == EPSILON { &[EPSILON] } else { &labels_of_class[edge.label as usize][..] };
            delta.extend(labels.iter().map(|&label| Edge { label, ..*edge }));
        }
        delta.end_row();
        limits.check_graph(0, delta.edges().len(), other_bytes)?;
    }
    Ok(trimmed(&graph.with_delta(delta.normalized())).into_owned())
}
