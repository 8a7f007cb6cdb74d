//! The subset construction on demand: a partial DFA whose rows are built when they are first asked for.

use std::borrow::Cow;
use std::ops::Range;

use super::subsets::{Keep, Subsets};
use crate::automaton::{Edge, Graph};
use crate::base::budget::steps;
use crate::base::error::Limit;
use crate::base::limits::Limits;

pub(crate) struct LazyDfa<'a> {
    pub(crate) subsets: Subsets<'a>,
    /// Where the row of each subset is in `edges`, once it has been built.
    rows: Vec<Option<Range<usize>>>,
    edges: Vec<Edge>,
    /// The NFA's edges that were followed to build the rows. They take time, but are not among the steps.
    pub(crate) followed_edges: usize,
}

impl<'a> LazyDfa<'a> {
    pub(crate) fn new(graph: &'a Graph, label_count: usize, limits: &Limits) -> Self {
        LazyDfa::holding(Cow::Borrowed(graph), label_count, limits)
    }

    pub(crate) fn holding(graph: Cow<'a, Graph>, label_count: usize, limits: &Limits) -> Self {
        let subsets = Subsets::new(graph, label_count, Keep::Significant, limits);
        LazyDfa { subsets, rows: Vec::new(), edges: Vec::new(), followed_edges: 0 }
    }

    pub(crate) fn start(&mut self) -> Result<u32, Limit> {
        self.subsets.closure([self.subsets.graph().start])
    }

    /// The edges of `state` in label order. None leads to the empty set.
    pub(crate) fn row(&mut self, state: u32) -> Result<&[Edge], Limit> {
        self.rows.resize(self.subsets.len(), None);
        let range = match self.rows[state as usize].clone() {
            Some(range) => range,
            None => {
                let delta = &self.subsets.graph().delta;
                let members = self.subsets.members(state).iter();
                self.followed_edges += members.map(|&member| delta.row(member).len()).sum::<usize>();

                let first = self.edges.len();
                self.subsets.successors(state, false, &mut self.edges)?;
                self.rows[state as usize].insert(first..self.edges.len()).clone()
            }
        };
        Ok(&self.edges[range])
    }

    pub(crate) fn steps(&self) -> usize {
        self.subsets.steps() + steps::LAZY_ROW * self.rows.len() + steps::EDGE * self.edges.len()
    }

    pub(crate) fn memory(&self) -> usize {
        self.subsets.memory() + size_of_val(&self.rows[..]) + size_of_val(&self.edges[..])
    }
}
