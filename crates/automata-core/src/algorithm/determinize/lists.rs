//! The subset construction for any NFA, where a subset is a list of states.

use crate::automaton::{Delta, Edge, Graph};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::machinery::incremental::{Incremental, Progress};
use crate::machinery::subsets::Subsets;

/// A piece of work ends once it has built this many rows and edges.
const PIECE_SIZE: usize = 256;

/// Builds a row for the start subset, for every subset that `subsets` already has, and for all that they reach.
pub(crate) struct ListConstruction<'a> {
    pub(crate) subsets: Subsets<'a>,
    is_complete: bool,
    start: Option<u32>,
    delta: Delta,
    row: Vec<Edge>,
}

impl<'a> ListConstruction<'a> {
    pub(crate) fn new(subsets: Subsets<'a>, is_complete: bool) -> Self {
        ListConstruction { subsets, is_complete, start: None, delta: Delta::default(), row: Vec::new() }
    }

    fn size(&self) -> usize {
        self.delta.row_count() + self.delta.edges().len()
    }
}

impl Incremental for ListConstruction<'_> {
    type Output = Graph;

    fn advance(&mut self, limits: &Limits) -> Result<Option<Graph>, Limit> {
        let start = match self.start {
            Some(start) => start,
            None => *self.start.insert(self.subsets.closure([self.subsets.graph().start])?),
        };

        let size_before = self.size();
        while self.delta.row_count() < self.subsets.len() {
            if self.size() > size_before + PIECE_SIZE {
                limits.report("subsets", self.subsets.len())?;
                return Ok(None);
            }
            self.subsets.successors(self.delta.row_count() as u32, self.is_complete, &mut self.row)?;
            self.delta.extend(self.row.drain(..));
            self.delta.end_row();
            limits.check_graph(self.subsets.len(), self.delta.edges().len(), self.subsets.memory())?;
        }

        let accepting = (0..self.subsets.len() as u32).map(|id| self.subsets.accepts(id)).collect();
        Ok(Some(Graph { start, accepting, delta: std::mem::take(&mut self.delta) }))
    }

    fn progress(&self) -> Progress {
        Progress::of_construction(
            self.subsets.len(),
            &self.delta,
            self.subsets.steps(),
            self.subsets.memory(),
        )
    }
}
