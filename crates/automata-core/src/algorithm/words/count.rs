//! Exact counts, of any size.

use std::fmt;

use num_bigint::BigUint;

use super::{Counting, Lengths, bytes_of, max_operations};
use crate::algorithm::inspect::is_finite;
use crate::algorithm::minimal_dfa::{any_dfa_of, on_lazy_dfa};
use crate::algorithm::minimize::Completion;
use crate::automaton::Nfa;
use crate::base::budget::steps;
use crate::base::error::{Limit, Result};
use crate::base::limits::Limits;
use crate::machinery::components::Components;
use crate::machinery::subsets::Subsets;

/// A number of words. It displays in decimal, or as `infinite`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WordCount(Option<BigUint>);

impl WordCount {
    /// Whether there is no end to the words.
    pub fn is_infinite(&self) -> bool {
        self.0.is_none()
    }

    /// The number, unless it is infinite or too large.
    pub fn to_u64(&self) -> Option<u64> {
        self.0.as_ref()?.try_into().ok()
    }

    /// A finite number of any size, least significant byte first, as libraries of big integers take it.
    pub fn to_le_bytes(&self) -> Option<Vec<u8>> {
        self.0.as_ref().map(BigUint::to_bytes_le)
    }
}

impl fmt::Display for WordCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(count) => count.fmt(f),
            None => f.pad("infinite"),
        }
    }
}

/// How many words of these `lengths` `nfa` accepts. Its DFA need be small only as far as those lengths reach.
///
/// In an infinite language, a length above the limit on states is refused: a step costs as much as a state. So is a
/// length whose numbers would take long to add up, with [`Limit::Arithmetic`].
///
/// ```
/// use automata_core::{Nfa, algorithm::{Lengths, count_words}};
///
/// let nfa: Nfa = "p\na b\np\np\np a p\np b p\n".parse()?;
/// let count = |lengths| count_words(&nfa, lengths, &Default::default()).unwrap();
/// assert_eq!(count(Lengths::AtMost(3)).to_u64(), Some(15));
/// assert_eq!(count(Lengths::Exactly(70)).to_string(), "1180591620717411303424");
/// assert!(count(Lengths::Any).is_infinite());
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn count_words(nfa: &Nfa, lengths: Lengths, limits: &Limits) -> Result<WordCount> {
    let wanted = lengths.range();
    let is_infinite = !is_finite(nfa);
    if is_infinite {
        if !lengths.is_bounded() {
            return Ok(WordCount(None));
        }
        limits.check_states(*wanted.end())?;
    }

    let counting = Counting::new(nfa);
    if wanted == Lengths::Any.range() {
        return Ok(WordCount(Some(count_all(&counting, limits)?)));
    }

    let max_operations = max_operations(limits);
    let total = fold_lengths(&counting, *wanted.end(), limits, |total: &mut BigUint, layer| {
        let lengths_like_this = if layer.comes_again { wanted.end() - layer.length } else { 0 };
        let forecast = layer.operations.saturating_mul(lengths_like_this as u64);
        if is_infinite && layer.all_operations.saturating_add(forecast) > max_operations {
            return Err(Limit::Arithmetic);
        }
        if wanted.contains(&layer.length) {
            *total += layer.word_count();
        }
        Ok(())
    })?;
    Ok(WordCount(Some(total)))
}

/// The DFA has no cycle, so each state's count is final when its turn comes, and is freed then.
fn count_all(Counting { graph, label_count, weights }: &Counting, limits: &Limits) -> Result<BigUint, Limit> {
    let graph = any_dfa_of(graph, *label_count, Completion::Partial, limits)?;
    let components = Components::new(graph.state_count(), |state| graph.delta.row(state));

    // For each state, the number of words that lead to it.
    let mut counts = vec![BigUint::ZERO; graph.state_count()];
    counts[graph.start as usize] = 1u8.into();
    let mut total = BigUint::ZERO;
    let mut bytes: usize = 0;
    for &state in components.sinks_first().iter().rev() {
        let count = std::mem::take(&mut counts[state as usize]);
        bytes = bytes.saturating_sub(bytes_of(&count));
        for edge in graph.delta.row(state) {
            let sum = &mut counts[edge.target as usize];
            let bytes_before = bytes_of(sum);
            *sum += &count * weights.of(edge.label);
            bytes += bytes_of(sum) - bytes_before;
        }
        limits.check_memory(bytes)?;
        limits.check_canceled()?;
        if graph.accepts(state) {
            total += count;
        }
    }
    Ok(total)
}

/// The words of one length.
pub(super) struct Layer<'a> {
    pub(super) length: usize,
    /// The states that they reach, each with the number of those that do.
    pub(super) counts: &'a [(u32, BigUint)],
    subsets: &'a Subsets<'a>,
    /// The operations on 64-bit digits that these counts took, beyond one for each edge.
    operations: u64,
    /// With those of the shorter lengths.
    all_operations: u64,
    /// Whether it is known that ever longer words reach these states too.
    comes_again: bool,
}

impl Layer<'_> {
    /// The number of those that are accepted.
    pub(super) fn word_count(&self) -> BigUint {
        self.counts.iter().filter(|(state, _)| self.subsets.accepts(*state)).map(|(_, count)| count).sum()
    }
}

/// Gives `add` the layer of each length up to `longest`. The result is what `add` has gathered in its first argument.
pub(super) fn fold_lengths<T: Default>(
    Counting { graph, label_count, weights }: &Counting,
    longest: usize,
    limits: &Limits,
    add: impl Fn(&mut T, Layer) -> Result<(), Limit>,
) -> Result<T, Limit> {
    on_lazy_dfa(graph, *label_count, limits, |dfa, budget| {
        let mut result = T::default();
        let mut counts = vec![(dfa.start()?, BigUint::from(1u8))];
        // Where each state is in `next`. This is a sparse set, which is never cleared: an index left from an earlier
        // length finds another state there, or none.
        let mut indexes = Vec::new();
        let mut states_before = vec![counts[0].0];
        let (mut operations, mut all_operations) = (0, 0);
        for length in 0.. {
            all_operations += operations;
            // Either the layers only grow from here on, or the paths are so long that each has a cycle.
            let is_kept = |&state: &u32| {
                let entry = indexes.get(state as usize).and_then(|&index: &usize| counts.get(index));
                entry.is_some_and(|&(found, _)| found == state)
            };
            let comes_again = length > dfa.subsets.len() || states_before.iter().all(is_kept);
            let subsets = &dfa.subsets;
            add(
                &mut result,
                Layer { length, counts: &counts, subsets, operations, all_operations, comes_again },
            )?;
            states_before.clear();
            states_before.extend(counts.iter().map(|&(state, _)| state));
            operations = 0;
            if counts.is_empty() || length == longest {
                break;
            }

            let mut next: Vec<(u32, BigUint)> = Vec::new();
            let (mut bytes, mut digits) = (size_of_val(&counts[..]), 0);
            for (state, count) in counts {
                for edge in dfa.row(state)? {
                    let words = &count * weights.of(edge.label);
                    operations += words.bits() / 64;
                    indexes.resize(indexes.len().max(edge.target as usize + 1), 0);
                    let index = &mut indexes[edge.target as usize];
                    match next.get_mut(*index).filter(|(found, _)| *found == edge.target) {
                        Some((_, sum)) => *sum += words,
                        None => {
                            *index = next.len();
                            bytes += bytes_of(&words);
                            digits += words.bits() as usize / 8;
                            next.push((edge.target, words));
                        }
                    }
                }
                limits.check_memory(dfa.memory() + size_of_val(&indexes[..]) + bytes)?;
                limits.report("lengths", length)?;
                budget.check(0, dfa.steps() + steps::UNROLLED_STATE * next.len() + digits)?;
            }
            counts = next;
        }
        Ok(result)
    })
}
