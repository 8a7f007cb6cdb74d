//! Inclusion of NFAs by antichains (De Wulf, Doyen, Henzinger and Raskin, 2006).
//!
//! A word leads one side to some states and the other to a subset S. For each of those states p, the
//! *question* (p, S) is whether p accepts no more than S. It is settled if p is in S. It adds nothing if it
//! was asked before of p and a subset of S. The states whose questions stay open go on together, so the
//! search is over pairs of subsets: the own one, and the other. It can take exponential time.

mod questions;

use std::borrow::Cow;
use std::vec;

use questions::{OtherSubset, Questions, SharedCount};

use super::queue::{Link, Pair, Queue};
use super::{Counterexample, Side};
use crate::automaton::{Edge, Graph, target_on};
use crate::base::budget::{Budget, Stop, steps};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::base::memory::in_vector;
use crate::machinery::incremental::{Incremental, Progress};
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
    Search::new(Cow::Borrowed(graph), label_count, starts, sides, limits)?.finish_within(budget, limits)
}

/// A piece of its work is to admit one pair to the queue, or to expand one.
pub(super) struct Search<'a> {
    dfa: LazyDfa<'a>,
    empty_subset: u32,
    queue: Queue,
    questions: Questions,
    /// The pairs for the words of one length that are still to be admitted, and those found for the next length.
    level: vec::IntoIter<PendingPair>,
    next_level: Vec<PendingPair>,
    /// Buffers for the pair in hand.
    other_members: StateSet,
    shared_counts: Vec<SharedCount>,
    own_row: Vec<Edge>,
}

impl Incremental for Search<'_> {
    type Output = Option<Counterexample>;

    fn advance(&mut self, limits: &Limits) -> Result<Option<Self::Output>, Limit> {
        let mut found = None;
        if let Some(pair) = self.level.next() {
            self.admit(pair)?;
        } else if let Some(pair) = self.queue.pop() {
            found = self.expand(pair)?;
        } else if self.next_level.is_empty() {
            return Ok(Some(None));
        } else {
            found = self.begin_level();
        }
        self.queue.check(self.memory(), limits)?;
        Ok(found.map(|pair| Some(self.trace(pair))))
    }

    fn progress(&self) -> Progress {
        let pair_steps = steps::QUEUED_PAIR * self.queue.len() + steps::PENDING_PAIR * self.next_level.len();
        let steps = self.dfa.steps() + self.questions.steps() + pair_steps;
        Progress { states: self.queue.len(), steps, bytes: self.memory(), ..Progress::NONE }
    }
}

impl<'a> Search<'a> {
    pub(super) fn new(
        graph: Cow<'a, Graph>,
        label_count: usize,
        starts: Pair,
        sides: &[Side],
        limits: &Limits,
    ) -> Result<Self, Limit> {
        let state_count = graph.state_count();
        // The limit on states applies to the pairs, and not to the subsets.
        let mut dfa = LazyDfa::holding(graph, label_count, &limits.with_max_states(u64::MAX));
        let mut search = Search {
            empty_subset: dfa.subsets.exactly([])?,
            dfa,
            queue: Queue::default(),
            questions: Questions::new(state_count),
            level: vec::IntoIter::default(),
            next_level: Vec::new(),
            other_members: StateSet::new(state_count),
            shared_counts: Vec::new(),
            own_row: Vec::new(),
        };
        search.next_level = search.roots(starts, sides)?;
        Ok(search)
    }

    /// The subsets that it has compared and the edges that it has followed. They take time, but are not among its steps.
    pub(super) fn scanned(&self) -> usize {
        self.questions.comparisons + self.dfa.followed_edges
    }

    fn memory(&self) -> usize {
        let buffer_bytes =
            in_vector::<PendingPair>(self.next_level.len()) + size_of_val(&self.shared_counts[..]);
        self.dfa.memory() + self.questions.memory() + buffer_bytes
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

    fn trace(&self, pair: PendingPair) -> Counterexample {
        let trace = self.queue.trace(pair.link);
        let side = if trace.root_tag == Side::First as u32 { Side::First } else { Side::Second };
        Counterexample { side, labels: trace.labels }
    }

    /// Moves on to the next level. Returns a counterexample in it, which only the first level can still have.
    fn begin_level(&mut self) -> Option<PendingPair> {
        let mut level = std::mem::take(&mut self.next_level);
        let found = self.first_counterexample(&level);
        // Words of one length may come in any order, and small subsets make the large ones needless.
        level.sort_by_cached_key(|pair| self.dfa.subsets.members(pair.other).len());
        self.level = level.into_iter();
        found
    }

    /// Queues the part of a pair whose questions are open, if there is any.
    fn admit(&mut self, PendingPair { own, other, link }: PendingPair) -> Result<(), Limit> {
        let subsets = &mut self.dfa.subsets;
        let mut other_subset =
            OtherSubset::new(other, subsets, &mut self.other_members, &mut self.shared_counts);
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

    /// Adds the successors of the pair that was popped last to the next level. Returns the first that is a counterexample.
    fn expand(&mut self, [own, other]: Pair) -> Result<Option<PendingPair>, Limit> {
        // Building the second row may move the first, so that is copied.
        self.dfa.row(own)?.clone_into(&mut self.own_row);
        let other_row = self.dfa.row(other)?;

        let first_new = self.next_level.len();
        self.next_level.extend(self.own_row.iter().map(|edge| PendingPair {
            own: edge.target,
            other: target_on(other_row, edge.label).unwrap_or(self.empty_subset),
            link: self.queue.link(edge.label),
        }));
        Ok(self.first_counterexample(&self.next_level[first_new..]))
    }
}
