//! The one layout of transitions: a flat array with a row for each source.
//!
//! A row is sorted by label, ε last. Edges with one label keep the order in which they were given,
//! because that order decides which accepting path is the first.

use crate::base::prefetch::{PREFETCH_DISTANCE, prefetch};

/// The label of an ε-move. It sorts after every symbol.
pub(crate) const EPSILON: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Edge {
    pub(crate) label: u32,
    pub(crate) target: u32,
}

/// The runs of a sorted row that have one label each.
#[inline]
pub(crate) fn by_label(row: &[Edge]) -> impl Iterator<Item = &[Edge]> + Clone {
    row.chunk_by(|left, right| left.label == right.label)
}

/// Each target of a sorted row, in order, with the labels that lead to it, in order too.
pub(crate) fn labels_by_target(row: &[Edge]) -> Vec<(u32, Vec<u32>)> {
    let mut edges = row.to_vec();
    edges.sort_by_key(|edge| edge.target);
    let parallels = edges.chunk_by(|left, right| left.target == right.target);
    parallels.map(|edges| (edges[0].target, edges.iter().map(|edge| edge.label).collect())).collect()
}

/// Where the row of a deterministic state leads on `label`.
#[inline]
pub(crate) fn target_on(row: &[Edge], label: u32) -> Option<u32> {
    row.binary_search_by_key(&label, |edge| edge.label).ok().map(|at| row[at].target)
}

/// The transition relation δ, in compressed sparse rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Delta {
    /// Row `q` is `edges[offsets[q]..offsets[q + 1]]`.
    offsets: Vec<u32>,
    edges: Vec<Edge>,
}

impl Default for Delta {
    fn default() -> Self {
        Delta::with_capacity(0, 0)
    }
}

impl Delta {
    pub(crate) fn with_capacity(rows: usize, edges: usize) -> Self {
        let mut offsets = Vec::with_capacity(rows + 1);
        offsets.push(0);
        Delta { offsets, edges: Vec::with_capacity(edges) }
    }

    /// Groups edges by source with a counting sort, which calls `edges` twice. Rows are not sorted.
    pub(crate) fn grouped<I: Iterator<Item = (u32, Edge)>>(rows: usize, edges: impl Fn() -> I) -> Self {
        // Row q is counted at q + 2, so after summing, entry q + 1 is where it begins. Filling the row moves
        // that entry on to where it ends, which is the final form.
        let mut offsets = vec![0u32; rows + 2];
        edges().for_each(|(source, _)| offsets[source as usize + 2] += 1);
        for row in 2..offsets.len() {
            offsets[row] += offsets[row - 1];
        }

        let mut grouped = vec![Edge::default(); offsets[rows + 1] as usize];
        edges().for_each(|(source, edge)| {
            let next = &mut offsets[source as usize + 1];
            grouped[*next as usize] = edge;
            *next += 1;
        });
        offsets.pop();
        Delta { offsets, edges: grouped }
    }

    pub(crate) fn row_count(&self) -> usize {
        self.offsets.len() - 1
    }

    pub(crate) fn edges(&self) -> &[Edge] {
        &self.edges
    }

    pub(crate) fn memory(&self) -> usize {
        size_of_val(&self.offsets[..]) + size_of_val(&self.edges[..])
    }

    #[inline]
    pub(crate) fn row(&self, state: u32) -> &[Edge] {
        &self.edges[self.offsets[state as usize] as usize..self.offsets[state as usize + 1] as usize]
    }

    pub(crate) fn rows(&self) -> impl DoubleEndedIterator<Item = &[Edge]> + ExactSizeIterator + Clone {
        self.offsets.windows(2).map(|ends| &self.edges[ends[0] as usize..ends[1] as usize])
    }

    /// Where each row begins in `edges`, and then where the last ends.
    pub(crate) fn offsets(&self) -> &[u32] {
        &self.offsets
    }

    /// For a loop that will read the rows of `upcoming` in turn: starts to load some that are further on.
    #[inline(always)]
    pub(crate) fn prefetch_rows(&self, upcoming: &[u32]) {
        if let Some(&far) = upcoming.get(2 * PREFETCH_DISTANCE) {
            prefetch(&self.offsets, far as usize);
            // This offset was prefetched earlier, when its state was the far one.
            if let Some(&near_offset) = self.offsets.get(upcoming[PREFETCH_DISTANCE] as usize) {
                prefetch(&self.edges, near_offset as usize);
            }
        }
    }

    /// Every edge with its source.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (u32, Edge)> {
        self.rows().zip(0..).flat_map(|(row, source)| row.iter().map(move |&edge| (source, edge)))
    }

    /// The edges from `state` that have `label`.
    #[inline]
    pub(crate) fn on(&self, state: u32, label: u32) -> &[Edge] {
        let row = self.row(state);
        let rest = &row[row.partition_point(|edge| edge.label < label)..];
        &rest[..rest.iter().take_while(|edge| edge.label == label).count()]
    }

    /// A row cut into its edges on symbols and its ε-moves.
    #[inline]
    pub(crate) fn split_row(&self, state: u32) -> (&[Edge], &[Edge]) {
        let row = self.row(state);
        row.split_at(row.len() - row.iter().rev().take_while(|edge| edge.label == EPSILON).count())
    }

    #[inline]
    pub(crate) fn symbol_edges(&self, state: u32) -> &[Edge] {
        self.split_row(state).0
    }

    #[inline]
    pub(crate) fn epsilon_edges(&self, state: u32) -> &[Edge] {
        self.split_row(state).1
    }

    pub(crate) fn has_epsilon(&self) -> bool {
        // Unlike `any`, a fold has no early exit, so the compiler can vectorize it.
        self.edges.iter().fold(false, |found, edge| found | (edge.label == EPSILON))
    }

    /// Adds an edge to the row being built.
    #[inline]
    pub(crate) fn push(&mut self, label: u32, target: u32) {
        self.edges.push(Edge { label, target });
    }

    /// Adds edges to the row being built.
    #[inline]
    pub(crate) fn extend(&mut self, edges: impl IntoIterator<Item = Edge>) {
        self.edges.extend(edges);
    }

    #[inline]
    pub(crate) fn end_row(&mut self) {
        self.offsets.push(self.edges.len() as u32);
    }

    /// Adds whole rows, given where each ends in `edges`.
    pub(crate) fn append_rows(&mut self, edges: &[Edge], ends: impl Iterator<Item = usize>) {
        self.offsets.extend(ends.map(|end| (self.edges.len() + end) as u32));
        self.edges.extend_from_slice(edges);
    }

    /// The reversed edges of the sources that `keep` picks. Rows are not sorted.
    pub(crate) fn inverse(&self, keep: impl Fn(u32) -> bool) -> Delta {
        Delta::grouped(self.row_count(), || {
            let rows = self.rows().zip(0..).filter(|&(_, source)| keep(source));
            rows.flat_map(|(row, source)| {
                row.iter().map(move |edge| (edge.target, Edge { target: source, ..*edge }))
            })
        })
    }

    /// The same edges with each symbol `a` as `labels[a]`. Rows stay sorted if `labels` increases.
    pub(crate) fn relabeled(mut self, labels: &[u32]) -> Delta {
        for edge in self.edges.iter_mut().filter(|edge| edge.label != EPSILON) {
            edge.label = labels[edge.label as usize];
        }
        self
    }

    /// Numbers each later state one lower. No edge may enter or leave the first.
    pub(crate) fn without_first_state(mut self) -> Delta {
        self.offsets.remove(0);
        self.edges.iter_mut().for_each(|edge| edge.target -= 1);
        self
    }

    /// Whether the labels of each row increase. A *fall* is an edge whose label is not above that of the edge before, and
    /// each fall has to be at the start of a row. Counting those takes no branch on the length of a row.
    pub(crate) fn has_increasing_rows(&self) -> bool {
        let Some(later_edges) = self.edges.get(1..) else { return true };
        let falls =
            self.edges.iter().zip(later_edges).map(|(left, right)| u32::from(left.label >= right.label));
        let falls_before = |bounds: &[u32]| {
            let [before, first] =
                [bounds[0].wrapping_sub(1), bounds[0]].map(|index| self.edges.get(index as usize));
            let falls = before.zip(first).is_some_and(|(before, first)| before.label >= first.label);
            u32::from(falls & (bounds[0] < bounds[1]))
        };
        falls.sum::<u32>() == self.offsets.windows(2).map(falls_before).sum::<u32>()
    }

    /// Sorts each row by label, stably, and drops repeated edges.
    pub(crate) fn normalized(mut self) -> Delta {
        if self.has_increasing_rows() {
            return self;
        }

        // Edges are moved to the front as they are kept. An edge is a repeat if one into the same state has
        // been kept since the run of its label began.
        let mut kept = 0;
        let mut kept_after_last_into = vec![0; self.row_count()];
        let mut row_start = 0;
        for offset in &mut self.offsets[1..] {
            let row = row_start..*offset as usize;
            row_start = row.end;
            self.edges[row.clone()].sort_by_key(|edge| edge.label);

            let mut run_label = None;
            let mut run_start = kept;
            for index in row {
                let edge = self.edges[index];
                if run_label != Some(edge.label) {
                    run_label = Some(edge.label);
                    run_start = kept;
                }
                if kept_after_last_into[edge.target as usize] <= run_start {
                    self.edges[kept as usize] = edge;
                    kept += 1;
                    kept_after_last_into[edge.target as usize] = kept;
                }
            }
            *offset = kept;
        }
        self.edges.truncate(kept as usize);
        self
    }
}

/// Takes edges in any order. Those that come in order of source, as most files have them, go
/// straight into their rows.
#[derive(Clone, Debug, Default)]
pub(crate) struct DeltaBuilder {
    in_order: Delta,
    /// The edges that came after their row was ended, with their sources.
    late: Vec<(u32, Edge)>,
}

impl DeltaBuilder {
    pub(crate) fn from_rows(rows: Delta) -> Self {
        DeltaBuilder { in_order: rows, late: Vec::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.in_order.edges.len() + self.late.len()
    }

    /// The bytes that finishing takes if every edge comes late: each is held with its source, and in its row.
    pub(crate) fn peak_memory(&self) -> usize {
        self.len() * (size_of::<(u32, Edge)>() + size_of::<Edge>())
    }

    #[inline]
    pub(crate) fn push(&mut self, source: u32, label: u32, target: u32) {
        if (source as usize) < self.in_order.row_count() {
            self.late.push((source, Edge { label, target }));
            return;
        }
        self.open_row(source as usize);
        self.in_order.push(label, target);
    }

    #[inline]
    fn open_row(&mut self, row: usize) {
        while self.in_order.row_count() < row {
            self.in_order.end_row();
        }
    }

    /// The rows as given, not yet sorted.
    pub(crate) fn into_rows(mut self, state_count: usize) -> Delta {
        self.open_row(state_count);
        if self.late.is_empty() {
            return self.in_order;
        }
        // A source's late edges were all given after its others.
        Delta::grouped(state_count, || self.in_order.iter().chain(self.late.iter().copied()))
    }

    pub(crate) fn finish(self, state_count: usize) -> Delta {
        self.into_rows(state_count).normalized()
    }
}
