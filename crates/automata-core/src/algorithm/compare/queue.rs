//! The queue of a breadth-first search over pairs. It keeps every pair, so that a word can be traced back.

use crate::automaton::NONE;
use crate::base::error::Limit;
use crate::base::limits::Limits;

/// Two states, or two subsets: one of each automaton.
pub(super) type Pair = [u32; 2];

/// The last step on the way to a pair.
#[derive(Clone, Copy)]
pub(super) struct Link {
    /// The index in the queue of the pair before, or `NONE` for a root.
    parent: u32,
    label: u32,
}

impl Link {
    /// The link of a pair where the search begins. `tag` tells it from other roots.
    pub(super) fn root(tag: u32) -> Link {
        Link { parent: NONE, label: tag }
    }
}

/// The way from a root to a pair.
pub(super) struct Trace {
    pub(super) root_tag: u32,
    pub(super) labels: Vec<u32>,
}

#[derive(Default)]
pub(super) struct Queue {
    /// All pairs in the order found.
    pairs: Vec<Pair>,
    links: Vec<Link>,
    /// How many of them have been popped.
    popped: usize,
}

impl Queue {
    pub(super) fn len(&self) -> usize {
        self.pairs.len()
    }

    pub(super) fn clear(&mut self) {
        self.pairs.clear();
        self.links.clear();
        self.popped = 0;
    }

    #[inline]
    pub(super) fn push(&mut self, pair: Pair, link: Link) {
        self.pairs.push(pair);
        self.links.push(link);
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<Pair> {
        let pair = *self.pairs.get(self.popped)?;
        self.popped += 1;
        Some(pair)
    }

    /// The link for a step on `label` from the pair that was popped last.
    #[inline]
    pub(super) fn link(&self, label: u32) -> Link {
        Link { parent: self.popped as u32 - 1, label }
    }

    /// The way to the pair that was pushed last.
    pub(super) fn trace_last(&self) -> Trace {
        self.trace(self.links[self.links.len() - 1])
    }

    /// The way that ends with `link`.
    pub(super) fn trace(&self, mut link: Link) -> Trace {
        let mut labels = Vec::new();
        while link.parent != NONE {
            labels.push(link.label);
            link = self.links[link.parent as usize];
        }
        labels.reverse();
        Trace { root_tag: link.label, labels }
    }

    /// Reports progress and checks the limits, with each pair counted as a state.
    pub(super) fn check(&self, other_bytes: usize, limits: &Limits) -> Result<(), Limit> {
        let count = self.pairs.len();
        limits.report("pairs", count)?;
        limits.check_states(count)?;
        limits.check_memory((size_of::<Pair>() + size_of::<Link>()) * count + other_bytes)
    }
}
