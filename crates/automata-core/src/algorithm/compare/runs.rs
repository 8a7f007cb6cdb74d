//! A graph with no ε-moves whose rows are runs of labels that have the same targets.
//!
//! On the alphabet that many patterns share, most of a state's symbols act alike. Two rows then line up in as many
//! steps as they have runs, and not as they have symbols.

use std::ops::Range;

use crate::automaton::{Delta, Graph, by_label};

pub(super) struct Run {
    pub(super) labels: Range<u32>,
    /// A range of [`RunGraph::targets`].
    targets: Range<u32>,
}

pub(super) struct RunGraph {
    pub(super) start: u32,
    accepting: Vec<bool>,
    /// The row of state `q` is `runs[offsets[q]..offsets[q + 1]]`, in label order.
    offsets: Vec<usize>,
    runs: Vec<Run>,
    targets: Vec<u32>,
}

impl RunGraph {
    pub(super) fn new(graph: &Graph) -> RunGraph {
        let mut offsets = vec![0];
        let mut runs: Vec<Run> = Vec::new();
        let mut all_targets = Vec::new();

        for row in graph.delta.rows() {
            let row_start = runs.len();
            for edges in by_label(row) {
                let label = edges[0].label;
                let targets = edges.iter().map(|edge| edge.target);
                if let Some(run) = runs[row_start..].last_mut()
                    && run.labels.end == label
                    && targets.clone().eq(all_targets[run.targets.start as usize..].iter().copied())
                {
                    run.labels.end += 1;
                } else {
                    let first = all_targets.len() as u32;
                    all_targets.extend(targets);
                    runs.push(Run { labels: label..label + 1, targets: first..all_targets.len() as u32 });
                }
            }
            offsets.push(runs.len());
        }
        RunGraph {
            start: graph.start,
            accepting: graph.accepting.clone(),
            offsets,
            runs,
            targets: all_targets,
        }
    }

    /// The same with an edge for each label.
    pub(super) fn to_graph(&self) -> Graph {
        let mut delta = Delta::default();
        for state in 0..self.accepting.len() as u32 {
            for run in self.row(state) {
                for label in run.labels.clone() {
                    self.targets(run).iter().for_each(|&target| delta.push(label, target));
                }
            }
            delta.end_row();
        }
        Graph { start: self.start, accepting: self.accepting.clone(), delta }
    }

    pub(super) fn memory(&self) -> usize {
        size_of_val(&self.offsets[..]) + size_of_val(&self.runs[..]) + size_of_val(&self.targets[..])
    }

    #[inline]
    pub(super) fn accepts(&self, state: u32) -> bool {
        self.accepting[state as usize]
    }

    #[inline]
    pub(super) fn row(&self, state: u32) -> &[Run] {
        &self.runs[self.offsets[state as usize]..self.offsets[state as usize + 1]]
    }

    #[inline]
    pub(super) fn targets(&self, run: &Run) -> &[u32] {
        &self.targets[run.targets.start as usize..run.targets.end as usize]
    }

    pub(super) fn accepts_word(&self, labels: &[u32]) -> bool {
        let mut states = vec![self.start];
        let mut next = Vec::new();
        for &label in labels {
            for state in states.drain(..) {
                let run = self.row(state).iter().find(|run| run.labels.contains(&label));
                next.extend(run.map_or(&[][..], |run| self.targets(run)));
            }
            next.sort_unstable();
            next.dedup();
            std::mem::swap(&mut states, &mut next);
        }
        states.into_iter().any(|state| self.accepts(state))
    }
}

/// Each two runs of these rows that have labels in common, after those labels, in order.
#[inline]
pub(super) fn aligned<'a>(
    mut left: &'a [Run],
    mut right: &'a [Run],
) -> impl Iterator<Item = (Range<u32>, &'a Run, &'a Run)> {
    std::iter::from_fn(move || {
        loop {
            let (own, other) = (left.first()?, right.first()?);
            let common = own.labels.start.max(other.labels.start)..own.labels.end.min(other.labels.end);
            if own.labels.end == common.end {
                left = &left[1..];
            }
            if other.labels.end == common.end {
                right = &right[1..];
            }
            if !common.is_empty() {
                return Some((common, own, other));
            }
        }
    })
}
