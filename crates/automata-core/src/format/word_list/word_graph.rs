//! The minimal DFA of a sorted list of words, by the incremental method of Daciuk, Mihov, Watson and Watson
//! (2000).
//!
//! Only the states on the path of the last word are *open*, which means that they can still gain edges.
//! When the next word leaves that path, the states past that point are closed, the deepest first: each is
//! replaced by an equivalent state from the *register*, or else is added to it.
//!
//! No trie is built. The expected time is linear in the length of the list, and the memory in the size of
//! the DFA.

use crate::automaton::{Alphabet, Delta, Edge, Graph, NONE};
use crate::base::bits::mix;
use crate::base::error::Limit;
use crate::base::id_table::IdTable;
use crate::base::limits::Limits;
use crate::machinery::renumber::BreadthFirstCopy;

/// A state on the path of the last word.
#[derive(Clone, Copy)]
struct OpenState {
    /// How many bytes of the word lead to it.
    depth: usize,
    /// Where its edges begin in `WordGraph::open_edges`.
    first_edge: usize,
    accepts: bool,
}

/// Until [`WordGraph::finish`], the labels are code points.
pub(super) struct WordGraph {
    /// The closed states, no two of which are equivalent.
    closed: Graph,
    /// Finds a closed state by its edges and whether it accepts.
    register: IdTable,
    /// The open states, from the start state on.
    path: Vec<OpenState>,
    /// The edges of the open states. The last edge of each leads to the next state on the path, and has no
    /// target until that is closed.
    open_edges: Vec<Edge>,
    last_word: String,
}

impl WordGraph {
    pub(super) fn new() -> WordGraph {
        WordGraph {
            closed: Graph { start: 0, accepting: Vec::new(), delta: Delta::default() },
            register: IdTable::default(),
            path: vec![OpenState { depth: 0, first_edge: 0, accepts: false }],
            open_edges: Vec::new(),
            last_word: String::new(),
        }
    }

    /// Checks the size so far, and reports it as progress.
    pub(super) fn check_limits(&self, limits: &Limits) -> Result<(), Limit> {
        let states = self.closed.state_count() + self.path.len();
        let edges = self.closed.edge_count() + self.open_edges.len();
        limits.report("states", states)?;
        limits.check_graph(states, edges, self.register.memory() + size_of_val(&self.path[..]))
    }

    /// Adds `word`, and says whether it could: it must not sort before the last word.
    pub(super) fn add(&mut self, word: &str) -> bool {
        let common = word.bytes().zip(self.last_word.bytes()).take_while(|(new, last)| new == last).count();
        // A word that ends here gives `None`, which sorts first.
        if word.as_bytes().get(common) < self.last_word.as_bytes().get(common) {
            return false;
        }

        let common = word.floor_char_boundary(common);
        self.close_deeper_than(common);

        let suffix = &word[common..];
        for (at, c) in suffix.char_indices() {
            self.open_edges.push(Edge { label: c.into(), target: NONE });
            let depth = common + at + c.len_utf8();
            self.path.push(OpenState { depth, first_edge: self.open_edges.len(), accepts: false });
        }
        let last = self.path.len() - 1;
        self.path[last].accepts = true;

        self.last_word.truncate(common);
        self.last_word.push_str(suffix);
        true
    }

    fn close_deeper_than(&mut self, depth: usize) {
        while let Some(open) = self.path.pop_if(|open| open.depth > depth) {
            let incoming_edge = open.first_edge - 1;
            self.open_edges[incoming_edge].target = self.close(open);
        }
    }

    /// Closes the deepest open state, and returns the closed state that stands for it.
    fn close(&mut self, open: OpenState) -> u32 {
        let edges = &self.open_edges[open.first_edge..];
        let closed = &mut self.closed;

        // All targets are closed, so two states are equivalent only if they have the very same edges.
        let hash = hash_state(open.accepts, edges);
        let is_equivalent = |state| closed.delta.row(state) == edges && closed.accepts(state) == open.accepts;
        let state = self.register.find(hash, is_equivalent).unwrap_or_else(|| {
            let state = closed.state_count() as u32;
            closed.accepting.push(open.accepts);
            closed.delta.extend(edges.iter().copied());
            closed.delta.end_row();
            self.register.insert(hash, state);
            state
        });

        self.open_edges.truncate(open.first_edge);
        state
    }

    fn close_all(mut self) -> Graph {
        self.close_deeper_than(0);
        let start = self.close(self.path[0]);
        Graph { start, ..self.closed }
    }

    /// Calls `visit` with each word, in order, until it fails.
    pub(super) fn try_for_each_word<E>(self, mut visit: impl FnMut(&str) -> Result<(), E>) -> Result<(), E> {
        let graph = self.close_all();
        let mut word = String::new();
        if graph.accepts(graph.start) {
            visit(&word)?;
        }
        // A depth-first search, with the edges still to be followed from each state that `word` passes.
        let mut stack = vec![graph.delta.row(graph.start).iter()];
        while let Some(edges) = stack.last_mut() {
            let Some(edge) = edges.next() else {
                stack.pop();
                word.pop();
                continue;
            };

            word.extend(char::from_u32(edge.label));
            if graph.accepts(edge.target) {
                visit(&word)?;
            }
            stack.push(graph.delta.row(edge.target).iter());
        }
        Ok(())
    }

    /// The canonical minimal partial DFA.
    pub(super) fn finish(self) -> (Alphabet, Graph) {
        let graph = self.close_all();
        let (alphabet, label_by_code_point) = number_characters(graph.delta.edges());

        let mut copy = BreadthFirstCopy::new(&graph);
        while let Some(state) = copy.next_state() {
            for edge in graph.delta.row(state) {
                copy.push(label_by_code_point[edge.label as usize], edge.target);
            }
            copy.end_row();
        }
        let (canonical, _) = copy.finish();
        (alphabet, canonical)
    }
}

#[inline]
fn hash_state(accepts: bool, edges: &[Edge]) -> u32 {
    // No code point reaches the top bit, so that is free for `accepts`.
    let mut hash = u64::from(accepts) << 63;
    for edge in edges {
        hash = mix(hash ^ (u64::from(edge.label) << 32 | u64::from(edge.target)));
    }
    (hash >> 32) as u32
}

/// The alphabet of the code points on `edges`, and a table with the label of each there.
fn number_characters(edges: &[Edge]) -> (Alphabet, Vec<u32>) {
    const USED: u32 = 0;
    let table_length = edges.iter().map(|edge| edge.label as usize + 1).max().unwrap_or(0);
    let mut labels = vec![NONE; table_length];
    for edge in edges {
        labels[edge.label as usize] = USED;
    }

    let mut symbols = Vec::new();
    for (label, code_point) in labels.iter_mut().zip(0..) {
        if *label == USED {
            *label = symbols.len() as u32;
            symbols.extend(char::from_u32(code_point).map(String::from));
        }
    }
    (symbols.into_iter().collect(), labels)
}
