//! From an automaton over symbols to one over the bytes of a line, its LF included.

use hashbrown::HashMap;

use crate::automaton::{DeltaBuilder, EPSILON, Graph, Nfa, Symbol};
use crate::error::Limit;
use crate::limits::Limits;
use crate::machinery::contract::contract;
use crate::machinery::trim::trimmed;

const LF: u32 = b'\n' as u32;

/// What separates longer symbols.
const BLANKS: [u32; 2] = [b' ' as u32, b'\t' as u32];

/// A contracted graph whose labels are bytes. Only an LF leads to its accept state.
pub(super) fn line_graph(nfa: &Nfa, limits: &Limits) -> Result<Graph, Limit> {
    let useful = trimmed(&nfa.graph);
    let graph = contract(&useful);
    let is_spaced = nfa.alphabet.has_longer_symbol();
    let spellings: Vec<_> =
        (0..nfa.alphabet.len() as u32).map(|label| nfa.alphabet.spell_in_word(Symbol(label))).collect();
    let count = graph.state_count() as u32;
    // With longer symbols, `count + q` is q just after a symbol, where a blank or the LF must follow.
    let after_symbol = if is_spaced { count } else { 0 };
    let end = count + after_symbol;
    let (mut delta, mut next_state) = (DeltaBuilder::default(), end + 1);
    for state in graph.states() {
        // The symbols of one state share their first bytes, as in a trie.
        let mut inner = HashMap::new();
        let (reading, epsilons) = graph.delta.split_row(state);
        for edge in reading {
            let Some((&last, first)) =
                spellings[edge.label as usize].as_bytes().split_last().filter(|(last, _)| **last != b'\n')
            else {
                continue;
            };
            let source = first.iter().fold(state, |source, &byte| {
                *inner.entry((source, byte)).or_insert_with(|| {
                    delta.push(source, byte.into(), next_state);
                    next_state += 1;
                    next_state - 1
                })
            });
            delta.push(source, last.into(), after_symbol + edge.target);
        }
        let own_states = [Some(0), is_spaced.then_some(after_symbol)];
        for base in own_states.into_iter().flatten() {
            epsilons.iter().for_each(|edge| delta.push(base + state, EPSILON, base + edge.target));
            graph.accepts(state).then(|| delta.push(base + state, LF, end));
            BLANKS.iter().filter(|_| is_spaced).for_each(|&blank| delta.push(base + state, blank, state));
        }
        limits.check_graph(0, delta.len(), 16 * delta.len())?;
    }
    // No line gets here twice. It keeps the LF in a class of its own when the language is empty.
    delta.push(end, LF, end);
    let accepting: Vec<bool> = (0..next_state).map(|state| state == end).collect();
    Ok(Graph { start: graph.start, delta: delta.finish(accepting.len()), accepting })
}
