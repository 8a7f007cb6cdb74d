//! DFA minimization in O(m log n), for partial DFAs too.
//!
//! Dead states are set aside, so that a missing edge and an edge to a dead state are alike. A few
//! rounds of hashing then guess the partition, and refinement makes it exact.

mod refine;
mod signature;

use super::classes::Classes;
use super::trim::{live, reachable};
use crate::automaton::{Delta, Dfa, Edge, Graph, Interner, NONE, Names, Nfa};
use crate::error::{Limit, Result};
use crate::limits::Limits;

/// Whether a minimal DFA has a dead state where it needs one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Completion {
    /// Every state has every symbol.
    Complete,
    /// No state is dead. The empty language has one state and no transitions.
    Partial,
}

/// What [`minimize`] gives.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct MinimizeOptions {
    /// `None` gives a complete DFA for a complete one, and a partial DFA otherwise.
    pub completion: Option<Completion>,
    /// Names states `{q1,q2}`, after the reachable states that they merge.
    pub merged_names: bool,
}

/// The canonical minimal DFA: its states are numbered breadth-first from the start, in symbol order.
///
/// ```
/// use automata_core::{Dfa, Nfa, algorithm::minimize};
///
/// let nfa: Nfa = "p q r\na\np\nq r\np a q\nq a r\nr a q\n".parse()?;
/// let minimal = minimize(&Dfa::try_from(nfa)?, Default::default(), &Default::default())?;
/// assert_eq!(minimal.states().len(), 2);
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn minimize(dfa: &Dfa, options: MinimizeOptions, limits: &Limits) -> Result<Dfa> {
    let is_complete = dfa.transition_count() == dfa.states().len() * dfa.alphabet.len();
    let completion =
        options.completion.unwrap_or(if is_complete { Completion::Complete } else { Completion::Partial });
    let (classes, graph) = Classes::compress(&dfa.graph, dfa.alphabet.len());
    let partition = partition(&graph, classes.len(), limits)?;
    let (minimal, numbers) = quotient(&graph, classes.len(), &partition, completion, limits)?;
    let names = match options.merged_names {
        true => merged_names(dfa, minimal.state_count(), |state| numbers[partition.block_of(state)]),
        false => Names::generated(&dfa.alphabet),
    };
    drop((graph, partition, numbers));
    Ok(Dfa(Nfa { alphabet: dfa.alphabet.clone(), names, graph: classes.expand(minimal, limits)? }))
}

pub(crate) fn minimal_graph(
    graph: &Graph,
    label_count: usize,
    completion: Completion,
    limits: &Limits,
) -> Result<Graph, Limit> {
    Ok(quotient(graph, label_count, &partition(graph, label_count, limits)?, completion, limits)?.0)
}

/// The block of the dead states. It is there even when it is empty.
const DEAD: u32 = 0;

struct Partition {
    blocks: Vec<u32>,
    block_count: usize,
}

impl Partition {
    #[inline]
    fn block_of(&self, state: u32) -> usize {
        self.blocks[state as usize] as usize
    }

    /// The edges of `state` to live states, with blocks for targets.
    #[inline]
    fn row<'a>(&'a self, graph: &'a Graph, state: u32) -> impl Iterator<Item = Edge> + Clone + 'a {
        let edges = graph
            .delta
            .row(state)
            .iter()
            .map(|edge| Edge { target: self.blocks[edge.target as usize], ..*edge });
        edges.filter(|edge| edge.target != DEAD)
    }
}

/// The states by their languages.
fn partition(graph: &Graph, label_count: usize, limits: &Limits) -> Result<Partition, Limit> {
    limits.check_memory(16 * graph.edge_count() + 48 * graph.state_count())?;
    let (guess, splitters) = signature::guess(graph, label_count, &live(graph), limits);
    Ok(if splitters.is_empty() {
        guess
    } else {
        refine::refine(graph, label_count, guess, splitters, limits)
    })
}

/// The graph of the reachable blocks, and the number of each block in it.
fn quotient(
    graph: &Graph,
    label_count: usize,
    partition: &Partition,
    completion: Completion,
    limits: &Limits,
) -> Result<(Graph, Vec<u32>), Limit> {
    let mut numbers = vec![NONE; partition.block_count];
    // A member of each block, in the order found; `NONE` stands for the dead block, which may have none.
    let mut members = Vec::with_capacity(partition.block_count);
    let mut number = |members: &mut Vec<u32>, block: usize, member: u32| {
        if numbers[block] == NONE {
            numbers[block] = members.len() as u32;
            members.push(if block == DEAD as usize { NONE } else { member });
        }
        numbers[block]
    };
    let start = number(&mut members, partition.block_of(graph.start), graph.start);
    let mut delta = Delta::with_capacity(partition.block_count, 0);
    let is_complete = completion == Completion::Complete;
    while let Some(&member) = members.get(delta.row_count()) {
        let mut next_label = 0;
        for edge in if member == NONE { &[] } else { graph.delta.row(member) } {
            let block = partition.block_of(edge.target);
            if block != DEAD as usize {
                while is_complete && next_label < edge.label {
                    delta.push(next_label, number(&mut members, DEAD as usize, NONE));
                    next_label += 1;
                }
                delta.push(edge.label, number(&mut members, block, edge.target));
                next_label = edge.label + 1;
            }
        }
        if is_complete {
            (next_label..label_count as u32)
                .for_each(|label| delta.push(label, number(&mut members, DEAD as usize, NONE)));
        }
        delta.end_row();
        limits.check_graph(members.len(), delta.edges().len(), 8 * graph.edge_count())?;
    }
    let accepting = members.iter().map(|&member| member != NONE && graph.accepts(member)).collect();
    Ok((Graph { start, accepting, delta }, numbers))
}

fn merged_names(dfa: &Dfa, state_count: usize, number_of: impl Fn(u32) -> u32) -> Names {
    let reachable = reachable(&dfa.graph);
    let merged = Delta::grouped(state_count, || {
        let states =
            dfa.graph.states().filter(|&state| reachable[state as usize] && number_of(state) != NONE);
        states.map(|state| (number_of(state), Edge { label: 0, target: state }))
    });
    let mut names = Interner::default();
    for members in merged.rows() {
        names.add_distinct(&dfa.names.of_set(members.iter().map(|member| member.target)));
    }
    Names::Listed(names.into_strings())
}
