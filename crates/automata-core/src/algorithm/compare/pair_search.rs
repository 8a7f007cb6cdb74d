//! A breadth-first search over the pairs of states of two graphs with no ε-moves, and its two uses.
//!
//! It costs only the part of the product that it reaches before it has its answer, and keeps its tables from
//! one search to the next.

use std::ops::ControlFlow::{self, Break, Continue};

use hashbrown::HashSet;

use super::queue::{Link, Pair, Queue};
use super::runs::{RunGraph, aligned};
use crate::automaton::NONE;
use crate::base::error::Limit;
use crate::base::limits::Limits;

/// Clearing a hash table costs its capacity, which one large search must not leave to all later ones. With far less,
/// the pairs of uap-core's patterns grow the table again and again.
const KEPT_CAPACITY: usize = 1024;

pub(super) struct PairSearch {
    queue: Queue,
    seen: HashSet<Pair>,
    limits: Limits,
}

impl PairSearch {
    pub(super) fn new(limits: &Limits) -> PairSearch {
        PairSearch { queue: Queue::default(), seen: HashSet::new(), limits: *limits }
    }

    /// The labels of a shortest word that both graphs accept.
    pub(super) fn common_word(
        &mut self,
        left: &RunGraph,
        right: &RunGraph,
    ) -> Result<Option<Vec<u32>>, Limit> {
        let both_accept = |[p, q]: Pair| left.accepts(p) && right.accepts(q);
        let start = [left.start, right.start];
        if both_accept(start) {
            return Ok(Some(Vec::new()));
        }

        let outcome = self.run(start, |search, [p, q]| {
            // Runs that follow each other often lead to one pair, which then needs only one lookup.
            let mut previous = [NONE; 2];
            for (labels, own, other) in aligned(left.row(p), right.row(q)) {
                for &own_target in left.targets(own) {
                    for &other_target in right.targets(other) {
                        let pair = [own_target, other_target];
                        if pair != previous && search.reach(pair, labels.start)? && both_accept(pair) {
                            return Ok(Break(()));
                        }
                        previous = pair;
                    }
                }
            }
            Ok(Continue(()))
        })?;
        Ok(outcome.is_break().then(|| self.queue.trace_last().labels))
    }

    /// Whether `large` accepts all that `small` does. Both are trim DFAs.
    pub(super) fn is_subset(&mut self, small: &RunGraph, large: &RunGraph) -> Result<bool, Limit> {
        let outcome = self.run([small.start, large.start], |search, [p, q]| {
            let mut unmatched_count: usize = small.row(p).iter().map(|run| run.labels.len()).sum();
            for (labels, own, other) in aligned(small.row(p), large.row(q)) {
                unmatched_count -= labels.len();
                search.reach([small.targets(own)[0], large.targets(other)[0]], labels.start)?;
            }

            // No state is dead, so an edge that `large` lacks leads on to a word that it rejects.
            let has_failed = unmatched_count > 0 || (small.accepts(p) && !large.accepts(q));
            Ok(if has_failed { Break(()) } else { Continue(()) })
        })?;
        Ok(outcome.is_continue())
    }

    /// Forgets the last search, and frees most of its hash table.
    pub(super) fn clear(&mut self) {
        self.seen.clear();
        self.seen.shrink_to(KEPT_CAPACITY);
        self.queue.clear();
    }

    /// Gives each pair that is reached from `start` to `expand`, until that breaks or no pair is left.
    /// `expand` calls [`reach`](Self::reach) for each successor.
    #[inline]
    fn run(
        &mut self,
        start: Pair,
        mut expand: impl FnMut(&mut Self, Pair) -> Result<ControlFlow<()>, Limit>,
    ) -> Result<ControlFlow<()>, Limit> {
        self.clear();
        self.seen.insert(start);
        self.queue.push(start, Link::root(NONE));

        while let Some(pair) = self.queue.pop() {
            if expand(self, pair)?.is_break() {
                return Ok(Break(()));
            }
        }
        Ok(Continue(()))
    }

    /// Notes that `label` leads to `pair` from the pair being expanded. Says whether it is new.
    #[inline]
    fn reach(&mut self, pair: Pair, label: u32) -> Result<bool, Limit> {
        let is_new = self.seen.insert(pair);
        if is_new {
            self.queue.push(pair, self.queue.link(label));
            self.queue.check(self.seen.allocation_size(), &self.limits)?;
        }
        Ok(is_new)
    }
}
