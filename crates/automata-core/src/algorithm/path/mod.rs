//! Running an automaton on one word.
//!
//! A path is found by [`guided`] where the contracted NFA fits in bitsets, which hold up to 4,096 states, and otherwise by
//! [`traceback`]. Both find the same one.

mod guided;
mod traceback;

use std::collections::BTreeSet;

use guided::Guide;
use itertools::Itertools;

use crate::automaton::{Nfa, StateId, Symbol, Transition};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::base::memory::in_vector;
use crate::machinery::contract::contract;
use crate::machinery::runner::Runner;
use crate::machinery::state_set::StateSet;

/// A report of progress for every symbol would cost as much as the step itself.
const SYMBOLS_PER_REPORT: usize = 64;

/// Whether `nfa` accepts `word`, whose symbols are of its own alphabet. Faster than finding a path, and needs no
/// memory for the word's length. It fails only if it is canceled.
///
/// ```
/// use automata_core::{Nfa, algorithm::is_accepted};
///
/// let nfa: Nfa = "p q\na\np\nq\np a q\nq a p\n".parse()?;
/// assert!(is_accepted(&nfa, &nfa.alphabet().parse_word("aaa").unwrap(), &Default::default())?);
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn is_accepted(nfa: &Nfa, word: &[Symbol], limits: &Limits) -> Result<bool> {
    let graph = contract(&nfa.graph);
    let labels = word.iter().enumerate().map(|(position, symbol)| {
        if position % SYMBOLS_PER_REPORT == 0 {
            limits.report("symbols", position)?;
        }
        Ok(symbol.label)
    });
    labels.process_results(|labels| Runner::new(&graph, nfa.alphabet.len()).accepts(&graph, labels))
}

/// An accepting path for `word`, or `None` if it is rejected.
///
/// It is the first that a backtracking search finds when it stops as soon as it can accept, tries moves
/// on the next symbol before ε-moves, each in the order given, and enters no (state, position) twice.
///
/// ```
/// use automata_core::{Nfa, algorithm::accepting_path};
///
/// let nfa: Nfa = "p q r\na\np\nr\np a p\np a q\nq & r\n".parse()?;
/// let word = nfa.alphabet().parse_word("aa").unwrap();
/// let path = accepting_path(&nfa, &word, &Default::default())?.unwrap();
/// assert_eq!(path.iter().map(|step| nfa.state_name(step.target)).collect::<Vec<_>>(), ["p", "q", "r"]);
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn accepting_path(nfa: &Nfa, word: &[Symbol], limits: &Limits) -> Result<Option<Vec<Transition>>> {
    // The verdict alone is many times cheaper than the path.
    if !is_accepted(nfa, word, limits)? {
        return Ok(None);
    }
    let path = match Guide::new(&nfa.graph, nfa.alphabet.len()) {
        Some(guide) => guided::first_path(&nfa.graph, guide, word, limits)?,
        None => traceback::first_path(&nfa.graph, word, limits)?,
    };
    Ok(Some(path))
}

/// The states that `nfa` can be in before `word` and after each of its symbols, in order. ε-moves are followed.
///
/// ```
/// use automata_core::{Nfa, algorithm::trace};
///
/// let nfa: Nfa = "p q\na b\np\nq\np a p\np a q\n".parse()?;
/// let word = nfa.alphabet().parse_word("ab").unwrap();
/// assert!(trace(&nfa, &word).map(|states| states.len()).eq([1, 2, 0]));
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn trace<'a>(nfa: &'a Nfa, word: &'a [Symbol]) -> impl Iterator<Item = Vec<StateId>> + 'a {
    let graph = &nfa.graph;
    let mut states = StateSet::new(graph.state_count());
    states.assign([graph.start]);
    states.close(graph);

    [None].into_iter().chain(word.iter().map(Some)).map(move |symbol| {
        if let Some(symbol) = symbol {
            let sources = states.members().to_vec();
            states.assign_step(graph, &sources, symbol.label);
        }
        states.members().iter().copied().map(StateId).sorted_unstable().collect()
    })
}

/// The states that `nfa` can be in after it reads `symbol` from one of `states`, in order. ε-moves are followed before and
/// after it, so `None` gives the ε-closure.
pub fn step(nfa: &Nfa, states: &[StateId], symbol: Option<Symbol>) -> Vec<StateId> {
    // A `StateSet` would take time for each state of the automaton.
    let closure = |mut todo: Vec<StateId>| {
        let mut members = BTreeSet::new();
        while let Some(state) = todo.pop() {
            if members.insert(state) {
                todo.extend(nfa.targets(state, None));
            }
        }
        Vec::from_iter(members)
    };
    let sources = closure(states.to_vec());
    match symbol {
        Some(_) => closure(sources.into_iter().flat_map(|source| nfa.targets(source, symbol)).collect()),
        None => sources,
    }
}

/// Every move between the (state, position) pairs that `word` reaches, with the position that it leaves.
///
/// Each pair counts against the limit on states.
pub fn search_graph(nfa: &Nfa, word: &[Symbol], limits: &Limits) -> Result<Vec<(usize, Transition)>> {
    let graph = &nfa.graph;
    let mut states = StateSet::new(graph.state_count());
    let mut next = vec![graph.start];
    let mut moves = Vec::new();
    let mut pair_count = 0;
    for position in 0..=word.len() {
        states.assign(next.drain(..));
        states.close(graph);
        for &state in states.members() {
            let reading = word.get(position).map_or(&[][..], |symbol| graph.delta.on(state, symbol.label));
            next.extend(reading.iter().map(|edge| edge.target));
            let edges = reading.iter().chain(graph.delta.epsilon_edges(state));
            moves.extend(edges.map(|&edge| (position, Transition::new(state, edge))));
        }

        pair_count += states.members().len();
        limits.report("symbols", position)?;
        limits.check_states(pair_count)?;
        limits.check_memory(in_vector::<(usize, Transition)>(moves.len()))?;
    }
    Ok(moves)
}
