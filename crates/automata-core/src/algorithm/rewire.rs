//! Operations that only add, turn or drop edges. Results hold reachable states alone.
//!
//! An operation on one automaton keeps its state names. One on several gives generated names, since
//! theirs may clash, and has the union of their alphabets.

use crate::automaton::{Alphabet, Edge, Graph, Nfa};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::machinery::common_alphabet::on_one_alphabet;
use crate::machinery::contract::without_epsilon;
use crate::machinery::disjoint_union::DisjointUnion;
use crate::machinery::trim::{reachable, restrict, reversed, useful, with_names_of};

/// The part that the start reaches, and the old number of each of its states.
pub(super) fn reachable_part(graph: &Graph, limits: &Limits) -> Result<(Graph, Vec<u32>)> {
    let (part, origins) = restrict(graph, &reachable(graph));
    // Beside the part are `graph`, and the operands from which it was copied.
    let other_bytes = 2 * size_of::<Edge>() * graph.edge_count();
    limits.check_graph(part.state_count(), part.edge_count(), other_bytes)?;
    Ok((part, origins))
}

/// The reachable part of `graph`, whose states are those of `nfa` and perhaps new ones after them.
pub(super) fn finish_with_names_of(nfa: &Nfa, graph: &Graph, limits: &Limits) -> Result<Nfa> {
    Ok(with_names_of(nfa, reachable_part(graph, limits)?))
}

/// The reachable part of `graph`.
pub(super) fn finish_with_generated_names(alphabet: Alphabet, graph: &Graph, limits: &Limits) -> Result<Nfa> {
    let (part, _) = reachable_part(graph, limits)?;
    Ok(Nfa::with_generated_names(alphabet, part))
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
    let (alphabet, graphs) = on_one_alphabet(nfas, limits)?;
    let mut joined = DisjointUnion::default();
    let start = joined.add_state(false);
    for graph in graphs {
        let own_start = joined.add(&graph);
        joined.add_epsilon_move(start, own_start);
    }
    finish_with_generated_names(alphabet, &joined.finish(start), limits)
}

/// A word of each of `nfas` in turn.
pub fn concat(nfas: &[&Nfa], limits: &Limits) -> Result<Nfa> {
    let (alphabet, graphs) = on_one_alphabet(nfas, limits)?;
    let mut joined = DisjointUnion::default();
    let mut start = None;
    // The accept states of the operand before.
    let mut ends: Vec<u32> = Vec::new();
    for graph in graphs {
        let own_start = joined.add(&graph);
        start.get_or_insert(own_start);
        for end in ends.drain(..) {
            joined.accepting[end as usize] = false;
            joined.add_epsilon_move(end, own_start);
        }
        let offset = own_start - graph.start;
        ends.extend(graph.accepting_states().map(|state| offset + state));
    }

    // With no operand, the language is {ε}.
    let start = start.unwrap_or_else(|| joined.add_state(true));
    finish_with_generated_names(alphabet, &joined.finish(start), limits)
}

/// Any number of words of `nfa` in turn.
pub fn star(nfa: &Nfa, limits: &Limits) -> Result<Nfa> {
    let mut joined = DisjointUnion::default();
    joined.add(&nfa.graph);
    let start = joined.add_state(true);
    joined.add_epsilon_move(start, nfa.graph.start);
    nfa.graph.accepting_states().for_each(|end| joined.add_epsilon_move(end, nfa.graph.start));
    finish_with_names_of(nfa, &joined.finish(start), limits)
}

/// The words of `nfa`, backwards.
pub fn reverse(nfa: &Nfa, limits: &Limits) -> Result<Nfa> {
    finish_with_names_of(nfa, &reversed(&nfa.graph), limits)
}

/// `nfa` without the states that lie on no accepting path. The start state always stays.
pub fn trim(nfa: &Nfa) -> Nfa {
    with_names_of(nfa, restrict(&nfa.graph, &useful(&nfa.graph)))
}

/// An NFA for the same language with no ε-move. It may have quadratically many edges.
pub fn remove_epsilon(nfa: &Nfa, limits: &Limits) -> Result<Nfa> {
    Ok(with_names_of(nfa, without_epsilon(&nfa.graph, limits)?))
}
