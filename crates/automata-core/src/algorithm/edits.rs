//! Levenshtein automata: a copy of the automaton for each number of edits made so far.
//!
//! Swapped symbols may be edited further. It is enough to allow deletions between them before the swap, and insertions
//! between them after it (Lowrance and Wagner, 1975): `a…b` becomes `b…a`.

use itertools::{Itertools, chain, iproduct};

use crate::automaton::{Alphabet, EPSILON, Nfa};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::machinery::common_alphabet::on_wider_alphabet;
use crate::machinery::contract::contract;
use crate::machinery::explore::explore;
use crate::machinery::trim::trimmed;

/// The words that at most `distance` insertions, deletions and replacements make of a word of `nfa`,
/// over its alphabet and `more_symbols`.
///
/// ```
/// use automata_core::{Nfa, algorithm::{Lengths, count_words, edits}};
///
/// let (nfa, limits): (Nfa, _) = ("S -> aa".parse()?, Default::default());
/// let near = edits(&nfa, 1, &Default::default(), &limits)?;
/// assert_eq!(count_words(&near, Lengths::Any, &limits)?.to_string(), "3");
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn edits(nfa: &Nfa, distance: usize, more_symbols: &Alphabet, limits: &Limits) -> Result<Nfa> {
    within_distance(nfa, distance, false, more_symbols, limits)
}

/// Like [`edits`], where a swap of two neighbors is one edit too: the Damerau-Levenshtein distance.
pub fn edits_with_transpositions(
    nfa: &Nfa,
    distance: usize,
    more_symbols: &Alphabet,
    limits: &Limits,
) -> Result<Nfa> {
    within_distance(nfa, distance, true, more_symbols, limits)
}

/// How far a swap has come. Its label is the first of the two symbols, which is to be read last.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Swap {
    None,
    BeforeSecond(u32),
    AfterSecond(u32),
}

fn within_distance(
    nfa: &Nfa,
    distance: usize,
    transposes: bool,
    more_symbols: &Alphabet,
    limits: &Limits,
) -> Result<Nfa> {
    let (alphabet, graphs) = on_wider_alphabet(&[nfa], more_symbols, limits)?;
    let useful = trimmed(&graphs[0]);
    let graph = contract(&useful);
    // Insertions alone make this many states.
    limits.check_states(distance)?;

    let near =
        explore((graph.start, distance as u32, Swap::None), limits, |(state, edits_left, swap), row| {
            row.accepts = swap == Swap::None && graph.accepts(state);
            let edges = graph.delta.row(state).iter();
            match swap {
                Swap::None => {
                    row.edges.extend(edges.map(|edge| (edge.label, (edge.target, edits_left, swap))))
                }
                Swap::BeforeSecond(first) => row.edges.extend(edges.map(|edge| {
                    let swap = if edge.label == EPSILON { swap } else { Swap::AfterSecond(first) };
                    (edge.label, (edge.target, edits_left, swap))
                })),
                Swap::AfterSecond(first) => row.edges.push((first, (state, edits_left, Swap::None))),
            }
            let Some(edits_left) = edits_left.checked_sub(1) else { return Ok(()) };

            let symbol_edges = graph.delta.symbol_edges(state);
            let targets = symbol_edges.iter().map(|edge| edge.target).sorted_unstable().dedup().collect_vec();
            let insertions = alphabet.labels().map(|label| (label, (state, edits_left, swap)));
            let deletions = targets.iter().map(|&target| (EPSILON, (target, edits_left, swap)));
            match swap {
                Swap::BeforeSecond(_) => row.edges.extend(deletions),
                Swap::AfterSecond(_) => row.edges.extend(insertions),
                Swap::None => {
                    limits.check_memory(row.memory_for(targets.len().saturating_mul(alphabet.len())))?;
                    let replacements = iproduct!(alphabet.labels(), &targets)
                        .map(|(label, &target)| (label, (target, edits_left, swap)));
                    let swaps = symbol_edges
                        .iter()
                        .filter(|_| transposes)
                        .map(|edge| (EPSILON, (edge.target, edits_left, Swap::BeforeSecond(edge.label))));
                    row.edges.extend(chain!(insertions, replacements, deletions, swaps));
                }
            }
            Ok(())
        })?;
    Ok(Nfa::with_generated_names(alphabet, near))
}
