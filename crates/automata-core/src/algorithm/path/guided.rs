//! The first accepting path of a small NFA, with no backtracking over symbols.
//!
//! A backward run on bitsets tells which states can still accept at each position. The search then takes
//! the first move on a symbol that leads to one, which is the move that backtracking would end up with.
//! The backward run is kept at every √|w|-th position, and done again a stretch at a time.

use itertools::Itertools;

use crate::automaton::{Delta, EPSILON, Edge, Graph, Symbol, Transition};
use crate::base::bits::{BitMatrix, has_bit};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::machinery::contract::contraction;
use crate::machinery::runner::BitRunner;
use crate::machinery::state_set::StateSet;
use crate::machinery::trim::reversed;

/// The backward run.
pub(super) struct Guide {
    /// The graph contracted, reversed and mirrored.
    backward: Graph,
    /// For each state that a symbol leads to, its state in the contracted graph.
    images: Vec<u32>,
    runner: BitRunner,
}

impl Guide {
    /// `None` if `graph` is too large to run on bitsets.
    pub(super) fn new(graph: &Graph, label_count: usize) -> Option<Guide> {
        let contracted = contraction(graph);
        let backward = mirrored(&reversed(&contracted.graph));
        if !BitRunner::can_hold(&backward, label_count) {
            return None;
        }
        let runner = BitRunner::new(&backward, label_count);
        Some(Guide { backward, images: contracted.images, runner })
    }

    /// For each stretch, the last first, the states that accept the rest of the word after it.
    fn checkpoints(&mut self, stretches: &[&[Symbol]], limits: &Limits) -> Result<Vec<Vec<u64>>> {
        self.runner.restart(&self.backward);
        let mut checkpoints = Vec::new();
        for stretch in stretches.iter().rev() {
            checkpoints.push(self.runner.active.clone());
            for symbol in stretch.iter().rev() {
                self.runner.step(&self.backward, symbol.label);
            }
            limits.report("symbols", checkpoints.len() * stretch.len())?;
        }
        Ok(checkpoints)
    }

    /// For each symbol of `stretch`, the last first, the states that accept the rest of the word after it.
    fn viable_states(&mut self, stretch: &[Symbol], checkpoint: &[u64]) -> BitMatrix {
        self.runner.active.copy_from_slice(checkpoint);
        let mut viable = BitMatrix::new(0, self.backward.state_count());
        for symbol in stretch.iter().rev() {
            viable.push(&self.runner.active);
            self.runner.step(&self.backward, symbol.label);
        }
        viable
    }

    /// The bit that stands for `state`, which a symbol leads to.
    fn bit_of(&self, state: u32) -> u32 {
        let last = self.backward.state_count() as u32 - 1;
        last - self.images[state as usize]
    }
}

/// `graph` must accept `word`.
pub(super) fn first_path(
    graph: &Graph,
    mut guide: Guide,
    word: &[Symbol],
    limits: &Limits,
) -> Result<Vec<Transition>> {
    let stretches = word.chunks(word.len().isqrt().max(1)).collect_vec();
    let checkpoints = guide.checkpoints(&stretches, limits)?;

    let mut walk = Walk {
        graph,
        state: graph.start,
        path: Vec::new(),
        seen: StateSet::new(graph.state_count()),
        untried: Vec::new(),
    };
    for (stretch, checkpoint) in stretches.iter().zip(checkpoints.iter().rev()) {
        let viable = guide.viable_states(stretch, checkpoint);
        for (symbol, row) in stretch.iter().zip((0..stretch.len() as u32).rev()) {
            let is_viable = |edge: &&Edge| has_bit(viable.row(row), guide.bit_of(edge.target));
            let edge =
                walk.follow_epsilons(|state| graph.delta.on(state, symbol.label).iter().find(is_viable));
            walk.take(*edge);
        }
        limits.report("moves", walk.path.len())?;
        limits.check_memory(size_of_val(&walk.path[..]))?;
    }
    walk.follow_epsilons(|state| graph.accepts(state).then_some(()));
    Ok(walk.path)
}

/// `graph` with its states numbered from the other end, so that most edges of a reversal lead to the next state again.
fn mirrored(graph: &Graph) -> Graph {
    let last = graph.state_count() as u32 - 1;
    let mut delta = Delta::default();
    for row in graph.delta.rows().rev() {
        delta.extend(row.iter().map(|edge| Edge { target: last - edge.target, ..*edge }));
        delta.end_row();
    }
    Graph { start: last - graph.start, accepting: graph.accepting.iter().rev().copied().collect(), delta }
}

/// The path so far, which ends in `state`.
struct Walk<'a> {
    graph: &'a Graph,
    state: u32,
    path: Vec<Transition>,
    seen: StateSet,
    /// For each state on the stack of the search for an exit, the ε-moves that are still to be tried.
    untried: Vec<std::slice::Iter<'a, Edge>>,
}

impl Walk<'_> {
    fn take(&mut self, edge: Edge) {
        self.path.push(Transition::new(self.state, edge));
        self.state = edge.target;
    }

    /// Searches the ε-moves depth-first, up to the first state that has an `exit`. There must be one.
    fn follow_epsilons<T>(&mut self, exit: impl Fn(u32) -> Option<T>) -> T {
        self.seen.assign([self.state]);
        self.untried.clear();
        loop {
            if let Some(found) = exit(self.state) {
                return found;
            }

            self.untried.push(self.graph.delta.epsilon_edges(self.state).iter());
            let target = loop {
                let edges = self.untried.last_mut().expect("the state can still accept");
                if let Some(edge) = edges.find(|edge| !self.seen.contains(edge.target)) {
                    break edge.target;
                }
                // A dead end: take back the ε-move that led here.
                self.untried.pop();
                self.state = self.path.pop().map_or(self.state, |step| step.source.0);
            };
            self.seen.insert(target);
            self.take(Edge { label: EPSILON, target });
        }
    }
}
