//! DFA minimization in O(m log n) for n states and m edges, for partial DFAs too.
//!
//! All dead states form one block, so that a missing edge and an edge to a dead state are alike.
//!
//! 1. [`signature`] guesses the partition into equivalent states, by a few rounds of hashing.
//! 2. [`quotient`](mod@quotient) builds the graph of the blocks, and in doing so checks the guess exactly.
//! 3. If the guess was too coarse, [`refine`] finishes it by Hopcroft's algorithm, and step 2 is repeated.
//! 4. The blocks are numbered breadth-first, which makes the result canonical.

mod jumps;
mod quotient;
mod refine;
mod signature;

use quotient::{Unstable, canonical, quotient};

use crate::automaton::{Delta, Dfa, Edge, Graph, NONE, Names, Nfa};
use crate::base::error::{Limit, Result};
use crate::base::limits::{Limits, check_capacity};
use crate::base::strings::Interner;
use crate::machinery::symbol_classes::SymbolClasses;
use crate::machinery::trim::{live, reachable};

/// The block of the dead states. It is there even when it is empty.
pub(crate) const DEAD: u32 = 0;

/// The targets of this many states are looked up in one loop. It has no branch, so its cache misses overlap.
/// One at a time, the large DFAs of the `convert` benchmark take 1.3 to 1.8 times as long.
const STATES_PER_BATCH: usize = 256;

/// A thread takes on this many states of a round at a time.
const STATES_PER_SHARE: usize = 8 * STATES_PER_BATCH;

/// An estimate of the memory that finding the partition takes, for each edge and each state of the DFA.
const BYTES_PER_EDGE: usize = 16;
const BYTES_PER_STATE: usize = 56;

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

impl MinimizeOptions {
    /// Sets [`completion`](Self::completion).
    #[must_use]
    pub fn with_completion(self, completion: Completion) -> Self {
        MinimizeOptions { completion: Some(completion), ..self }
    }

    /// Sets [`merged_names`](Self::merged_names).
    #[must_use]
    pub fn with_merged_names(self, merged_names: bool) -> Self {
        MinimizeOptions { merged_names, ..self }
    }
}

/// The canonical minimal DFA: its states are numbered breadth-first from the start, in symbol order.
///
/// ```
/// use automata_core::{Dfa, algorithm::{MinimizeOptions, minimize}};
///
/// let dfa: Dfa = "p q r\na\np\nq r\np a q\nq a r\nr a q\n".parse()?;
/// let minimal = minimize(&dfa, MinimizeOptions::default().with_merged_names(true), &Default::default())?;
/// assert!(minimal.states().map(|state| minimal.state_name(state)).eq(["{p}", "{q,r}"]));
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn minimize(dfa: &Dfa, options: MinimizeOptions, limits: &Limits) -> Result<Dfa> {
    let is_complete = dfa.transition_count() == dfa.states().len() * dfa.alphabet.len();
    let input_completion = if is_complete { Completion::Complete } else { Completion::Partial };
    let completion = options.completion.unwrap_or(input_completion);

    let (classes, graph) = SymbolClasses::compress(&dfa.graph, dfa.alphabet.len());
    let (partition, merged) = merge_equivalent(&graph, classes.len(), limits)?;
    drop(graph);
    let (minimal, block_numbers) = canonical(merged, classes.len(), completion, limits)?;

    let names = if options.merged_names {
        let number_of = |state: u32| block_numbers[partition.block_of[state as usize] as usize];
        merged_names(dfa, minimal.state_count(), number_of)
    } else {
        Names::generated(&dfa.alphabet)
    };
    drop(partition);
    drop(block_numbers);

    Ok(Dfa(Nfa { alphabet: dfa.alphabet.clone(), names, graph: classes.expand(minimal, limits)? }))
}

/// Whether `nfa` is a DFA with no state to spare. A complete one may have a dead state, and a partial one may not.
pub fn is_minimal(nfa: &Nfa, limits: &Limits) -> Result<bool> {
    if !nfa.is_deterministic() {
        return Ok(false);
    }
    let minimal = minimize(&nfa.clone().try_into()?, MinimizeOptions::default(), limits)?;
    Ok(minimal.states().len() == nfa.states().len())
}

/// The canonical minimal DFA of a deterministic `graph`.
pub(crate) fn minimal_graph(
    graph: Graph,
    label_count: usize,
    completion: Completion,
    limits: &Limits,
) -> Result<Graph, Limit> {
    // A DFA may have fewer symbol classes than its NFA had.
    let (classes, compressed) = SymbolClasses::compress(&graph, label_count);
    let (_, merged) = merge_equivalent(&compressed, classes.len(), limits)?;
    drop(compressed);
    drop(graph);
    let (minimal, _) = canonical(merged, classes.len(), completion, limits)?;
    classes.expand(minimal, limits)
}

/// For each state of a deterministic `graph`, a number that just the states with the same language share, or [`DEAD`].
pub(crate) fn equivalence_blocks(
    graph: &Graph,
    label_count: usize,
    limits: &Limits,
) -> Result<Vec<u32>, Limit> {
    Ok(merge_equivalent(graph, label_count, limits)?.0.block_of)
}

pub(super) fn memory_to_minimize(graph: &Graph) -> usize {
    BYTES_PER_EDGE * graph.edge_count() + BYTES_PER_STATE * graph.state_count()
}

/// The blocks after [`DEAD`] are numbered in the order of their first states.
struct Partition {
    block_of: Vec<u32>,
    block_count: usize,
}

/// The partition into states with equal languages, and the graph of its blocks.
fn merge_equivalent(graph: &Graph, label_count: usize, limits: &Limits) -> Result<(Partition, Graph), Limit> {
    limits.check_memory(memory_to_minimize(graph))?;
    // Right after refinement rebuilds its lists, a split may list each state once more. Their offsets are `u32`s.
    check_capacity(2 * graph.state_count())?;

    let mut partition = signature::guess(graph, label_count, &live(graph), limits)?;
    loop {
        match quotient(graph, &partition) {
            Ok(merged) => return Ok((partition, merged)),
            Err(Unstable { splitters }) => {
                partition = refine::refine(graph, label_count, partition, splitters, limits)?;
                // Further rounds would make up for a fault in the worklist, and lose the time bound unseen.
                debug_assert!(quotient(graph, &partition).is_ok(), "refinement left a splitter");
            }
        }
    }
}

/// Names each of `state_count` new states after the reachable states of `dfa` that `number_of` maps to it.
fn merged_names(dfa: &Dfa, state_count: usize, number_of: impl Fn(u32) -> u32) -> Names {
    let reachable = reachable(&dfa.graph);
    let is_merged = |&state: &u32| reachable[state as usize] && number_of(state) != NONE;

    // A row for each new state, whose targets are its members. The labels mean nothing.
    let members_by_state = Delta::grouped(state_count, || {
        dfa.graph.states().filter(is_merged).map(|state| (number_of(state), Edge { label: 0, target: state }))
    });

    let mut names = Interner::default();
    for members in members_by_state.rows() {
        names.add_distinct(&dfa.names.of_set(members.iter().map(|member| member.target)));
    }
    Names::Listed(names.into_strings())
}
