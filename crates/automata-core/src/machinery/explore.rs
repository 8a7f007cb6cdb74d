//! Building the reachable part of a product, whose states are tuples.

use std::hash::Hash;

use hashbrown::HashMap;

use crate::automaton::{Delta, Graph};
use crate::base::budget::{Budget, Stop, steps, unbudgeted};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::base::memory::{in_table, in_vector};

/// What one tuple does.
pub(crate) struct Row<T> {
    pub(crate) accepts: bool,
    pub(crate) edges: Vec<(u32, T)>,
    /// The bytes that the caller's own tables take so far, and the steps that they took.
    pub(crate) memory: usize,
    pub(crate) steps: usize,
}

impl<T> Row<T> {
    /// The memory for `count` edges, each of which may lead to a new tuple. [`explore`] checks the limits only between
    /// rows, so a row that can be quadratic has to be checked as it is filled.
    pub(crate) fn memory_for(&self, count: usize) -> usize {
        in_vector::<(u32, T)>(count).saturating_add(in_table::<(T, u32)>(count))
    }
}

/// The graph of the tuples that `start` reaches, numbered breadth-first. `fill` gives the row of each.
pub(crate) fn explore<T: Copy + Eq + Hash>(
    start: T,
    limits: &Limits,
    fill: impl FnMut(T, &mut Row<T>) -> Result<(), Limit>,
) -> Result<Graph, Limit> {
    unbudgeted(|budget| explore_within(start, budget, limits, fill))
}

pub(crate) fn explore_within<T: Copy + Eq + Hash>(
    start: T,
    budget: Budget,
    limits: &Limits,
    mut fill: impl FnMut(T, &mut Row<T>) -> Result<(), Limit>,
) -> Result<Graph, Stop> {
    let (mut tuples, mut numbers) = (vec![start], HashMap::<_, _>::from([(start, 0)]));
    let (mut delta, mut accepting) = (Delta::default(), Vec::new());
    let mut row = Row { accepts: false, edges: Vec::new(), memory: 0, steps: 0 };
    while let Some(&tuple) = tuples.get(delta.row_count()) {
        fill(tuple, &mut row)?;
        for (label, tuple) in row.edges.drain(..) {
            let target = *numbers.entry(tuple).or_insert_with(|| {
                tuples.push(tuple);
                tuples.len() as u32 - 1
            });
            delta.push(label, target);
        }
        delta.end_row();
        accepting.push(row.accepts);
        let table_bytes = size_of_val(&tuples[..]) + in_table::<(T, u32)>(tuples.len());
        limits.check_graph(tuples.len(), delta.edges().len(), row.memory + table_bytes)?;
        limits.report("states", tuples.len())?;
        let own_steps = steps::PRODUCT_STATE * tuples.len() + steps::EDGE * delta.edges().len();
        budget.check(tuples.len(), row.steps + own_steps)?;
    }
    Ok(Graph { start: 0, accepting, delta: delta.normalized() })
}
