//! Bringing several automata together: over one alphabet, and into one graph.

use std::borrow::Cow;

use crate::automaton::{Alphabet, DeltaBuilder, EPSILON, Graph, NONE, Nfa};

/// The union of the alphabets, and each graph relabeled for it.
pub(crate) fn on_one_alphabet<'a>(nfas: &[&'a Nfa]) -> (Alphabet, Vec<Cow<'a, Graph>>) {
    let alphabet: Alphabet = nfas.iter().flat_map(|nfa| nfa.alphabet.iter()).collect();
    let graphs = nfas.iter().map(|nfa| widened(nfa, &alphabet)).collect();
    (alphabet, graphs)
}

/// The graph of `nfa` for an `alphabet` that includes its own.
pub(crate) fn widened<'a>(nfa: &'a Nfa, alphabet: &Alphabet) -> Cow<'a, Graph> {
    if nfa.alphabet.len() == alphabet.len() {
        return Cow::Borrowed(&nfa.graph);
    }
    let labels: Vec<u32> =
        nfa.alphabet.iter().map(|symbol| alphabet.find(symbol).map_or(NONE, |symbol| symbol.0)).collect();
    let graph = nfa.graph.clone();
    Cow::Owned(Graph { delta: graph.delta.relabeled(&labels), ..graph })
}

/// Graphs side by side as one, with room for ε-moves between them.
#[derive(Default)]
pub(crate) struct Assembly {
    delta: DeltaBuilder,
    pub(crate) accepting: Vec<bool>,
}

impl Assembly {
    /// Adds a copy of `graph`, and returns the number of its start state.
    pub(crate) fn add(&mut self, graph: &Graph) -> u32 {
        let base = self.accepting.len() as u32;
        graph
            .delta
            .iter()
            .for_each(|(source, edge)| self.delta.push(base + source, edge.label, base + edge.target));
        self.accepting.extend(&graph.accepting);
        base + graph.start
    }

    pub(crate) fn add_state(&mut self, accepts: bool) -> u32 {
        self.accepting.push(accepts);
        self.accepting.len() as u32 - 1
    }

    /// Adds an ε-move.
    pub(crate) fn link(&mut self, source: u32, target: u32) {
        self.delta.push(source, EPSILON, target);
    }

    pub(crate) fn finish(self, start: u32) -> Graph {
        Graph { start, delta: self.delta.finish(self.accepting.len()), accepting: self.accepting }
    }
}
