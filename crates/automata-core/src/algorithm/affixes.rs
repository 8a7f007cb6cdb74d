//! The parts of a language's words. Each operation keeps the edges, and moves where paths start or end.

use super::product::intersection;
use super::rewire::{finish_with_generated_names, finish_with_names_of};
use crate::automaton::{Graph, Nfa};
use crate::base::budget::unbudgeted;
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::machinery::common_alphabet::on_one_alphabet;
use crate::machinery::contract::contract;
use crate::machinery::disjoint_union::DisjointUnion;
use crate::machinery::trim::{live, reversed, trimmed, useful};

/// `graph` with a new start state, from which it goes on in any of `starts`.
fn starting_in(graph: &Graph, starts: &[bool]) -> Graph {
    let mut joined = DisjointUnion::default();
    joined.add(graph);
    let start = joined.add_state(false);
    for state in graph.states().filter(|&state| starts[state as usize]) {
        joined.add_epsilon_move(start, state);
    }
    joined.finish(start)
}

/// The words with which a word of `nfa` begins.
///
/// ```
/// use automata_core::{Nfa, algorithm::{Lengths, count_words, prefixes}};
///
/// let (nfa, limits): (Nfa, _) = ("S -> abc".parse()?, Default::default());
/// assert_eq!(count_words(&prefixes(&nfa, &limits)?, Lengths::Any, &limits)?.to_string(), "4");
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn prefixes(nfa: &Nfa, limits: &Limits) -> Result<Nfa> {
    let graph = Graph { accepting: live(&nfa.graph), ..nfa.graph.clone() };
    finish_with_names_of(nfa, &graph, limits)
}

/// The words with which a word of `nfa` ends.
pub fn suffixes(nfa: &Nfa, limits: &Limits) -> Result<Nfa> {
    let graph = starting_in(&nfa.graph, &useful(&nfa.graph));
    finish_with_names_of(nfa, &graph, limits)
}

/// The words that stand within a word of `nfa`.
pub fn factors(nfa: &Nfa, limits: &Limits) -> Result<Nfa> {
    suffixes(&prefixes(nfa, limits)?, limits)
}

/// For each state of `graph`, whether a word of `other` leads to it.
fn reached_by(graph: &Graph, other: &Graph, limits: &Limits) -> Result<Vec<bool>> {
    let other = trimmed(other);
    let other = contract(&other);
    let mut is_reached = vec![false; graph.state_count()];
    let visit = |p: u32, q| is_reached[p as usize] |= other.accepts(q);
    unbudgeted(|budget| intersection(graph, &other, budget, limits, visit))?;
    Ok(is_reached)
}

/// The words v such that `first` accepts uv for some word u of `second`.
pub fn left_quotient(first: &Nfa, second: &Nfa, limits: &Limits) -> Result<Nfa> {
    let (alphabet, graphs) = on_one_alphabet(&[first, second], limits)?;
    let graph = starting_in(&graphs[0], &reached_by(&graphs[0], &graphs[1], limits)?);
    finish_with_generated_names(alphabet, &graph, limits)
}

/// The words u such that `first` accepts uv for some word v of `second`.
pub fn right_quotient(first: &Nfa, second: &Nfa, limits: &Limits) -> Result<Nfa> {
    let (alphabet, mut graphs) = on_one_alphabet(&[first, second], limits)?;
    let mut accepting = reached_by(&reversed(&graphs[0]), &reversed(&graphs[1]), limits)?;
    // The reversal may have a state more.
    accepting.truncate(graphs[0].state_count());
    let graph = Graph { accepting, ..graphs.swap_remove(0).into_owned() };
    finish_with_generated_names(alphabet, &graph, limits)
}
