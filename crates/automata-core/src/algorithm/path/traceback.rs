//! The first accepting path of any NFA, in O(|M|·|w|) time and about |M|·√|w| memory.
//!
//! The states at each position are kept in the order in which a backtracking search would enter them,
//! each with the entry that led to it. Only a stretch of positions is held at a time. The states at the
//! start of each stretch are kept as a checkpoint, and the stretches are run again, last first, to
//! trace the path back.

use crate::automaton::{EPSILON, Edge, Graph, NONE, Symbol, Transition};
use crate::base::error::Result;
use crate::base::limits::{Limits, check_capacity};
use crate::base::memory::in_vector;
use crate::machinery::state_set::StateSet;

/// The fewest entries in a stretch: a small search is never run twice.
const MIN_STRETCH: usize = 1 << 12;

#[derive(Clone, Copy)]
struct Entry {
    state: u32,
    /// The index of the entry that led here, or `NONE` at the start of a stretch.
    parent: u32,
}

struct Checkpoint {
    position: usize,
    states: Vec<u32>,
}

struct Stretch<'a> {
    graph: &'a Graph,
    entries: Vec<Entry>,
    /// Where each layer, the entries of one position, begins.
    layer_starts: Vec<usize>,
    /// The states of the last layer.
    seen: StateSet,
    stack: Vec<Entry>,
}

impl Stretch<'_> {
    /// Starts at a checkpoint, or for `None` at the start state.
    fn restart(&mut self, checkpoint: Option<&Checkpoint>) {
        self.entries.clear();
        self.layer_starts.clear();
        self.open_layer();
        match checkpoint {
            Some(checkpoint) => {
                self.entries.extend(checkpoint.states.iter().map(|&state| Entry { state, parent: NONE }))
            }
            None => self.enter(Entry { state: self.graph.start, parent: NONE }),
        }
    }

    fn open_layer(&mut self) {
        self.layer_starts.push(self.entries.len());
        self.seen.clear();
    }

    fn last_layer(&self) -> &[Entry] {
        &self.entries[self.layer_starts[self.layer_starts.len() - 1]..]
    }

    /// Adds `entry` and what its ε-moves reach, in depth-first order.
    #[inline]
    fn enter(&mut self, entry: Entry) {
        let mut next = Some(entry);
        while let Some(entry) = next.take().or_else(|| self.stack.pop()) {
            if self.seen.insert(entry.state) {
                let parent = self.entries.len() as u32;
                self.entries.push(entry);
                let edges = self.graph.delta.epsilon_edges(entry.state);
                let mut moves = edges.iter().map(|edge| Entry { state: edge.target, parent });
                // The first move bypasses the stack, since most states have no other.
                next = moves.next();
                self.stack.extend(moves.rev());
            }
        }
    }

    fn step(&mut self, symbol: Symbol) {
        let sources = self.layer_starts[self.layer_starts.len() - 1]..self.entries.len();
        self.open_layer();
        for parent in sources {
            for edge in self.graph.delta.on(self.entries[parent].state, symbol.label) {
                self.enter(Entry { state: edge.target, parent: parent as u32 });
            }
        }
    }

    /// Appends, last first, the moves to the entry at `rank` in the last layer, given the symbols that
    /// this stretch read. Returns the rank in the first layer that they come from.
    fn trace_back(&self, rank: usize, symbols: &[Symbol], path: &mut Vec<Transition>) -> usize {
        let mut layer = symbols.len();
        let mut index = self.layer_starts[layer] + rank;
        while let Entry { state: target, parent } = self.entries[index]
            && parent != NONE
        {
            index = parent as usize;
            let mut label = EPSILON;
            if index < self.layer_starts[layer] {
                layer -= 1;
                label = symbols[layer].label;
            }
            path.push(Transition::new(self.entries[index].state, Edge { label, target }));
        }
        index
    }
}

/// `graph` must accept `word`.
pub(super) fn first_path(graph: &Graph, word: &[Symbol], limits: &Limits) -> Result<Vec<Transition>> {
    let seen = StateSet::new(graph.state_count());
    let mut stretch =
        Stretch { graph, entries: Vec::new(), layer_starts: Vec::new(), seen, stack: Vec::new() };
    let mut checkpoints = run_forward(&mut stretch, word, limits)?;

    let first_accepting = stretch.last_layer().iter().position(|entry| graph.accepts(entry.state));
    let mut rank = first_accepting.expect("the word is accepted");
    let start_of_last =
        |checkpoints: &[Checkpoint]| checkpoints.last().map_or(0, |checkpoint| checkpoint.position);
    let mut symbols = &word[start_of_last(&checkpoints)..];
    let mut path = Vec::new();
    loop {
        rank = stretch.trace_back(rank, symbols, &mut path);
        limits.check_memory(size_of_val(&path[..]))?;

        // The stretch before ends where this one began.
        let Some(Checkpoint { position: end, .. }) = checkpoints.pop() else { break };
        limits.report("symbols traced back", word.len() - end)?;
        symbols = &word[start_of_last(&checkpoints)..end];
        stretch.restart(checkpoints.last());
        symbols.iter().for_each(|&symbol| stretch.step(symbol));
    }
    path.reverse();
    Ok(path)
}

/// Reads `word`, and leaves its last stretch in `stretch`. Returns a checkpoint for each stretch but the first.
fn run_forward(stretch: &mut Stretch, word: &[Symbol], limits: &Limits) -> Result<Vec<Checkpoint>> {
    let mut checkpoints = Vec::new();
    let mut saved_states = 0;
    stretch.restart(None);
    for (position, &symbol) in word.iter().enumerate() {
        // A stretch as large as all checkpoints together keeps both near the square root of the work.
        if stretch.entries.len() >= saved_states.max(MIN_STRETCH) {
            let states: Vec<u32> = stretch.last_layer().iter().map(|entry| entry.state).collect();
            saved_states += states.len();
            limits
                .check_memory(size_of::<u32>() * saved_states + in_vector::<Entry>(stretch.entries.len()))?;
            // The next stretch may pass that size by a layer or two, and its indexes must fit a `u32`.
            check_capacity(saved_states + 2 * stretch.graph.state_count())?;
            limits.report("symbols", position)?;

            checkpoints.push(Checkpoint { position, states });
            stretch.restart(checkpoints.last());
        }
        stretch.step(symbol);
    }
    Ok(checkpoints)
}
