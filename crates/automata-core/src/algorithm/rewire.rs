//! Operations that only add, turn or drop edges. Results hold reachable states alone.
//!
//! An operation on one automaton keeps its state names. One on several gives generated names, since
//! theirs may clash, and has the union of their alphabets.

use std::borrow::Cow;

use super::contract::contract_with_origins;
use super::state_set::StateSet;
use super::trim::{reachable, restrict, reversed, useful};
use crate::automaton::{Alphabet, Delta, DeltaBuilder, EPSILON, Edge, Graph, NONE, Nfa};
use crate::error::Result;
use crate::limits::Limits;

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
    accepting: Vec<bool>,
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

    fn add_state(&mut self, accepts: bool) -> u32 {
        self.accepting.push(accepts);
        self.accepting.len() as u32 - 1
    }

    fn link(&mut self, source: u32, target: u32) {
        self.delta.push(source, EPSILON, target);
    }

    pub(crate) fn finish(self, start: u32) -> Graph {
        Graph { start, delta: self.delta.finish(self.accepting.len()), accepting: self.accepting }
    }

    fn into_nfa(self, start: u32, alphabet: Alphabet, limits: &Limits) -> Result<Nfa> {
        Ok(Nfa::with_generated_names(alphabet, reachable_part(&self.finish(start), limits)?.0))
    }
}

fn reachable_part(graph: &Graph, limits: &Limits) -> Result<(Graph, Vec<u32>)> {
    let (part, origins) = restrict(graph, &reachable(graph));
    limits.check_graph(part.state_count(), part.edge_count(), 16 * graph.edge_count())?;
    Ok((part, origins))
}

/// The words that any of `nfas` accepts.
///
/// ```
/// use automata_core::{Nfa, algorithm::{shortest_word, union}};
///
/// let (long, short): (Nfa, Nfa) = ("'((2) (0 (a 1)) (1 (a 2)))".parse()?, "'((1) (0 (b 1)))".parse()?);
/// let either = union(&[&long, &short], &Default::default())?;
/// assert_eq!(either.alphabet().spell_word(&shortest_word(&either).unwrap()), "b");
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn union(nfas: &[&Nfa], limits: &Limits) -> Result<Nfa> {
    let (alphabet, graphs) = on_one_alphabet(nfas);
    let mut assembly = Assembly::default();
    let start = assembly.add_state(false);
    for graph in graphs {
        let own_start = assembly.add(&graph);
        assembly.link(start, own_start);
    }
    assembly.into_nfa(start, alphabet, limits)
}

/// A word of each of `nfas` in turn.
pub fn concat(nfas: &[&Nfa], limits: &Limits) -> Result<Nfa> {
    let (alphabet, graphs) = on_one_alphabet(nfas);
    let mut assembly = Assembly::default();
    let mut start = None;
    let mut ends: Vec<u32> = Vec::new();
    for graph in graphs {
        let own_start = assembly.add(&graph);
        start.get_or_insert(own_start);
        for end in ends.drain(..) {
            assembly.accepting[end as usize] = false;
            assembly.link(end, own_start);
        }
        ends.extend(graph.accepting_states().map(|state| own_start - graph.start + state));
    }
    let start = start.unwrap_or_else(|| assembly.add_state(true));
    assembly.into_nfa(start, alphabet, limits)
}

/// Any number of words of `nfa` in turn.
pub fn star(nfa: &Nfa, limits: &Limits) -> Result<Nfa> {
    let mut assembly = Assembly::default();
    assembly.add(&nfa.graph);
    let start = assembly.add_state(true);
    assembly.link(start, nfa.graph.start);
    nfa.graph.accepting_states().for_each(|end| assembly.link(end, nfa.graph.start));
    Ok(with_names_of(nfa, reachable_part(&assembly.finish(start), limits)?))
}

/// The words of `nfa`, backwards.
pub fn reverse(nfa: &Nfa, limits: &Limits) -> Result<Nfa> {
    Ok(with_names_of(nfa, reachable_part(&reversed(&nfa.graph), limits)?))
}

/// `nfa` without the states that lie on no accepting path. The start state always stays.
pub fn trim(nfa: &Nfa) -> Nfa {
    with_names_of(nfa, restrict(&nfa.graph, &useful(&nfa.graph)))
}

/// An NFA for the same language with no ε-move. It may have quadratically many edges.
pub fn remove_epsilon(nfa: &Nfa, limits: &Limits) -> Result<Nfa> {
    let (graph, origins) = contract_with_origins(&nfa.graph);
    let mut needed = vec![false; graph.state_count()];
    needed[graph.start as usize] = true;
    let reachable = reachable(&graph);
    for state in graph.states().filter(|&state| reachable[state as usize]) {
        graph.delta.split_row(state).0.iter().for_each(|edge| needed[edge.target as usize] = true);
    }
    let (mut delta, mut accepting) = (Delta::default(), Vec::new());
    let mut closure = StateSet::new(graph.state_count());
    let mut row: Vec<Edge> = Vec::new();
    for state in graph.states() {
        closure.assign(Some(state).filter(|_| needed[state as usize]));
        closure.close(&graph);
        accepting.push(closure.members().iter().any(|&member| graph.accepts(member)));
        row.extend(closure.members().iter().flat_map(|&member| graph.delta.split_row(member).0));
        delta.extend(itertools::Itertools::unique(row.drain(..)));
        delta.end_row();
        limits.check_graph(0, delta.edges().len(), 8 * delta.edges().len())?;
        limits.report("states", state as usize);
    }
    let (graph, kept) =
        restrict(&Graph { start: graph.start, accepting, delta: delta.normalized() }, &needed);
    Ok(with_names_of(nfa, (graph, kept.iter().map(|&state| origins[state as usize]).collect())))
}

/// Names each state after its origin in `nfa`. An origin past the last is a new state.
fn with_names_of(nfa: &Nfa, (graph, origins): (Graph, Vec<u32>)) -> Nfa {
    let (old, new) =
        origins.split_at(origins.partition_point(|&origin| (origin as usize) < nfa.graph.state_count()));
    Nfa { alphabet: nfa.alphabet.clone(), names: nfa.names.select(old, new.len(), &nfa.alphabet), graph }
}
