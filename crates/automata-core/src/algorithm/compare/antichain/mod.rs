//! Inclusion of NFAs by antichains (De Wulf, Doyen, Henzinger and Raskin, 2006).
//!
//! A word leads one side to some states and the other to a subset S. For each of those states p, the
//! *question* (p, S) is whether p accepts no more than S. It is settled if p is in S. It adds nothing if it
//! was asked before of p and a subset of S. The states whose questions stay open go on together, so the
//! search is over pairs of subsets: the own one, and the other. It can take exponential time.

mod questions;

use questions::{OtherSubset, Questions};

use super::queue::{Link, Pair, Queue};
use super::{Counterexample, Side};
use crate::automaton::{Edge, Graph, target_on};
use crate::base::budget::{Budget, Stop, steps};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::base::memory::in_vector;
use crate::machinery::lazy_dfa::LazyDfa;
use crate::machinery::state_set::StateSet;

/// A pair of subsets that a word leads to, before its settled questions are dropped.
#[derive(Clone, Copy)]
struct PendingPair {
    own: u32,
    other: u32,
    link: Link,
}

/// A shortest word that one of `sides` accepts and the other side does not, from their `starts` in `graph`.
pub(super) fn search(
    graph: &Graph,
    label_count: usize,
    starts: Pair,
    sides: &[Side],
    budget: Budget,
    limits: &Limits,
) -> Result<Option<Counterexample>, Stop> {
    // The limit on states applies to the pairs, and not to the subsets.
    let mut dfa = LazyDfa::new(graph, label_count, &limits.with_max_states(u64::MAX));
    let mut search = Search {
        empty_subset: dfa.subsets.exactly([])?,
        dfa,
        queue: Queue::default(),
        questions: Questions::new(graph.state_count()),
        budget,
        limits,
        other_members: StateSet::new(graph.state_count()),
        own_row: Vec::new(),
    };

    // A level has the pairs for the words of one length.
    let mut level = search.roots(starts, sides)?;
    let mut found = search.first_counterexample(&level);
    while found.is_none() && !level.is_empty() {
        search.admit_level(&mut level)?;
        found = search.expand_queue(&mut level)?;
    }
    Ok(found.map(|pair| search.trace(pair)))
}

struct Search<'a> {
    dfa: LazyDfa<'a>,
    empty_subset: u32,
    queue: Queue,
    questions: Questions,
    budget: Budget,
    limits: &'a Limits,
    /// Buffers for the pair in hand.
    other_members: StateSet,
    own_row: Vec<Edge>,
}

impl Search<'_> {
    /// Checks the limits and the budget, while so many pairs are pending.
    fn check(&self, pending_count: usize) -> Result<(), Stop> {
        let bytes = self.dfa.memory() + self.questions.memory() + in_vector::<PendingPair>(pending_count);
        self.queue.check(bytes, self.limits)?;
        let pair_steps = steps::QUEUED_PAIR * self.queue.len() + steps::PENDING_PAIR * pending_count;
        self.budget.check(0, self.dfa.steps() + self.questions.steps() + pair_steps)
    }

    /// The pair of each side for the empty word, tagged with that side.
    fn roots(&mut self, starts: Pair, sides: &[Side]) -> Result<Vec<PendingPair>, Limit> {
        let first = self.dfa.subsets.closure([starts[0]])?;
        let second = self.dfa.subsets.closure([starts[1]])?;
        let root = |&side: &Side| {
            let link = Link::root(side as u32);
            match side {
                Side::First => PendingPair { own: first, other: second, link },
                Side::Second => PendingPair { own: second, other: first, link },
            }
        };
        Ok(sides.iter().map(root).collect())
    }

    fn first_counterexample(&self, pairs: &[PendingPair]) -> Option<PendingPair> {
        let accepts = |subset| self.dfa.subsets.accepts(subset);
        pairs.iter().copied().find(|pair| accepts(pair.own) && !accepts(pair.other))
    }

    fn trace(&mut self, PendingPair { own, other, link }: PendingPair) -> Counterexample {
        self.queue.push([own, other], link);
        let trace = self.queue.trace_last();
        let side = if trace.root_tag == Side::First as u32 { Side::First } else { Side::Second };
        Counterexample { side, labels: trace.labels }
    }

    /// Empties `level` into the queue.
    fn admit_level(&mut self, level: &mut Vec<PendingPair>) -> Result<(), Stop> {
        // Words of one length may come in any order, and small subsets make the large ones needless.
        level.sort_by_key(|pair| self.dfa.subsets.members(pair.other).len());
        for pair in level.drain(..) {
            self.admit(pair)?;
            self.check(0)?;
        }
        Ok(())
    }

    /// Queues the part of a pair whose questions are open, if there is any.
    fn admit(&mut self, PendingPair { own, other, link }: PendingPair) -> Result<(), Limit> {
        let subsets = &mut self.dfa.subsets;
        let mut other_subset = OtherSubset::new(other, subsets, &mut self.other_members);
        let mut open = Vec::new();
        for &state in subsets.members(own) {
            if self.questions.ask(state, &mut other_subset) {
                open.push(state);
            }
        }

        if !open.is_empty() {
            self.queue.push([subsets.exactly(open)?, other], link);
        }
        Ok(())
    }

    /// Adds the successors of the queued pairs to `level`. Stops early if one is a counterexample, and returns it.
    fn expand_queue(&mut self, level: &mut Vec<PendingPair>) -> Result<Option<PendingPair>, Stop> {
        while let Some([own, other]) = self.queue.pop() {
            // Building the second row may move the first, so that is copied.
            self.dfa.row(own)?.clone_into(&mut self.own_row);
            let other_row = self.dfa.row(other)?;

            let first_new = level.len();
            level.extend(self.own_row.iter().map(|edge| PendingPair {
                own: edge.target,
                other: target_on(other_row, edge.label).unwrap_or(self.empty_subset),
                link: self.queue.link(edge.label),
            }));
            self.check(level.len())?;

            if let Some(found) = self.first_counterexample(&level[first_new..]) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}
