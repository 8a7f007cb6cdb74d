//! Equality and inclusion of languages, with a shortest word when they fail.
//!
//! Equality of two DFAs is decided by [`union_find`], and all else by [`antichain`]. Both searches are
//! breadth-first, and skip a pair only for the sake of one found no later. That is why the first word found
//! is a shortest one. [`overlaps`] compares each two of many automata, and [`boolean`] finds any word for a formula over them.
//!
//! Universality, and the comparisons whose word need not be a shortest one, go on to [`boolean`] if a short search fails. The
//! others and [`overlaps`] stay breadth-first, since their words must be shortest ones, and the same in every version.

mod antichain;
mod boolean;
mod overlaps;
mod pair_search;
mod queue;
mod runs;
mod union_find;

pub use boolean::{BooleanSearch, Coverage, Formula};
pub use overlaps::{Overlaps, Relation};
use queue::Pair;

use crate::automaton::{Alphabet, Graph, Nfa, Symbol};
use crate::base::budget::{Budget, Stop, unbudgeted};
use crate::base::error::Result;
use crate::base::indexes::inverse_permutation;
use crate::base::limits::Limits;
use crate::machinery::bisimulation::merge_bisimilar;
use crate::machinery::common_alphabet::on_one_alphabet;
use crate::machinery::contract::contract;
use crate::machinery::disjoint_union::DisjointUnion;
use crate::machinery::symbol_classes::SymbolClasses;
use crate::machinery::trim::trimmed;

/// What merging bisimilar states may cost, in visits to states and edges. Without it, nfa-bench's bakery inclusions take
/// six times as long.
const MERGE_BUDGET: usize = 20_000_000;

/// The steps that a search may take before that merging is worth its cost: some for any automata, and some
/// more for each of their states and edges.
const BASE_STEPS_BEFORE_MERGING: usize = 64 << 10;
const STEPS_PER_ELEMENT_BEFORE_MERGING: usize = 16;

/// One of two automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The first argument.
    First,
    /// The second argument.
    Second,
}

/// A word that only one of two automata accepts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// The automaton that accepts it.
    pub side: Side,
    /// The word, in `alphabet`, which may be that of neither automaton.
    pub word: Vec<Symbol>,
    /// The union of the two alphabets.
    pub alphabet: Alphabet,
}

impl Difference {
    /// The word as text, which has spaces between its symbols if either automaton has a multi-character one.
    pub fn word_str(&self) -> String {
        self.alphabet.spell_word(&self.word)
    }

    /// The text of each symbol of the word, for [`Nfa::accepts_sequence`].
    pub fn word_sequence(&self) -> Vec<String> {
        self.word.iter().map(|&symbol| self.alphabet.text_in_word(symbol).into()).collect()
    }
}

/// A [`Difference`] as a search finds it, in the labels of its graph.
struct Counterexample {
    side: Side,
    labels: Vec<u32>,
}

/// A shortest word that only one accepts, or `None` if the two accept the same words. For two DFAs this takes near-linear time.
///
/// ```
/// use automata_core::{Nfa, algorithm::{Side, compare, compare_subset}};
///
/// let (even, all): (Nfa, Nfa) = ("'((0) (0 (a 1)) (1 (a 0)))".parse()?, "'((0) (0 (a 0)))".parse()?);
/// let difference = compare(&even, &all, &Default::default())?.unwrap();
/// assert_eq!((difference.side, &*difference.word_str()), (Side::Second, "a"));
/// assert!(compare_subset(&even, &all, &Default::default())?.is_none());
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn compare(first: &Nfa, second: &Nfa, limits: &Limits) -> Result<Option<Difference>> {
    Ok(unbudgeted(|budget| search(first, second, &[Side::First, Side::Second], budget, limits))?)
}

/// A shortest word that only `first` accepts, or `None` if `second` accepts all that `first` does.
pub fn compare_subset(first: &Nfa, second: &Nfa, limits: &Limits) -> Result<Option<Difference>> {
    Ok(unbudgeted(|budget| search(first, second, &[Side::First], budget, limits))?)
}

/// Like [`compare`], but the word need not be a shortest one. That can save exponential time.
pub fn compare_any(first: &Nfa, second: &Nfa, limits: &Limits) -> Result<Option<Difference>> {
    search_any(first, second, &[Side::First, Side::Second], limits)
}

/// Like [`compare_subset`], but the word need not be a shortest one.
pub fn compare_subset_any(first: &Nfa, second: &Nfa, limits: &Limits) -> Result<Option<Difference>> {
    search_any(first, second, &[Side::First], limits)
}

/// A short search for a shortest word comes first, since it settles most questions with no preparation.
fn search_any(first: &Nfa, second: &Nfa, sides: &[Side], limits: &Limits) -> Result<Option<Difference>> {
    if let Ok(found) = search(first, second, sides, Budget::NONE, limits) {
        return Ok(found);
    }

    let formula = if sides.contains(&Side::Second) { "1 ^ 2" } else { "1 & ~2" };
    let search = BooleanSearch::new(&[first, second], limits)?;
    let Some(word) = search.find(&formula.parse()?)? else { return Ok(None) };
    let mut difference = Difference { side: Side::First, word, alphabet: search.alphabet().clone() };
    if !search.accepts(0, &difference.word) {
        difference.side = Side::Second;
    }
    Ok(Some(difference))
}

/// Whether `nfa` accepts every word over its alphabet.
pub fn is_universal(nfa: &Nfa, limits: &Limits) -> Result<bool> {
    Ok(compare_subset_any(&Nfa::of_all_words(nfa.alphabet.clone()), nfa, limits)?.is_none())
}

/// Looks for a shortest word that only one of `sides` accepts. `budget` is for what follows a first, short search.
pub(crate) fn search(
    first: &Nfa,
    second: &Nfa,
    sides: &[Side],
    budget: Budget,
    limits: &Limits,
) -> Result<Option<Difference>, Stop> {
    let (alphabet, graphs) = on_one_alphabet(&[first, second], limits)?;
    let mut both = DisjointUnion::default();
    let starts = [0, 1].map(|index| both.add(&contract(&trimmed(&graphs[index]))));
    let mut both = both.finish(starts[0]);

    // A search tries labels in their order, so the symbols that are easiest to read get the lowest.
    let symbols = alphabet.witness_order();
    if alphabet.has_sets() {
        both.delta = both.delta.relabeled(&inverse_permutation(&symbols)).normalized();
    }
    let (classes, graph) = SymbolClasses::compress(&both, alphabet.len());

    let is_equality_test = sides.len() == 2;
    let found = if is_equality_test && graph.is_deterministic() {
        union_find::search(&graph, starts, limits)?
    } else {
        search_nfas(&graph, starts, budget, |graph, starts, budget| {
            antichain::search(graph, classes.len(), starts, sides, budget, limits)
        })?
    };
    let Some(Counterexample { side, labels }) = found else { return Ok(None) };

    let first_symbol = |class| Symbol::new(symbols[classes.symbol(class, 0) as usize]);
    let word = labels.into_iter().map(first_symbol).collect();
    Ok(Some(Difference { side, word, alphabet }))
}

/// Tries a short search by antichains. If that is not enough, merges bisimilar states and starts again.
///
/// Two versions of one automaton then share most states, and a question about a shared state is settled at once.
fn search_nfas(
    graph: &Graph,
    starts: Pair,
    budget: Budget,
    search: impl Fn(&Graph, Pair, Budget) -> Result<Option<Counterexample>, Stop>,
) -> Result<Option<Counterexample>, Stop> {
    let short = Budget::of_steps(BASE_STEPS_BEFORE_MERGING + STEPS_PER_ELEMENT_BEFORE_MERGING * graph.size());
    if let Ok(found) = search(graph, starts, short) {
        return Ok(found);
    }
    // With no steps for a second search, the merging would be wasted.
    if budget == Budget::NONE {
        return Err(Stop::OverBudget);
    }

    match &merge_bisimilar(graph, MERGE_BUDGET) {
        Some((merged, numbers)) => search(merged, starts.map(|start| numbers[start as usize]), budget),
        None => search(graph, starts, budget),
    }
}
