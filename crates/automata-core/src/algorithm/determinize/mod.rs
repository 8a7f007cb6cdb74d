//! The subset construction (Rabin and Scott, 1959). States are numbered breadth-first, in symbol order.
//!
//! Time and memory follow the number of subsets, which can be exponential. [`bitsets`] is the fast method, for
//! NFAs of up to 8,192 states. Other NFAs, and the options that need every member of a subset, use [`lists`].
//!
//! Some likely designs do not pay on the benchmark's machine:
//!
//! - A second thread for small rounds gains nothing, and loses a tenth where lookups are most of the work.
//! - A cache of the successors of each 64-bit block of a subset gains nothing on nfa-bench's large bakery NFAs, and loses a
//!   fifth on a small one.
//! - AVX2 gains only in the unions of matrices, so [`dense`] alone is compiled for it.

mod bitsets;
mod dense;
mod lists;
mod successors;
mod updates;

use std::borrow::Cow;

use itertools::Itertools;
pub(super) use lists::ListConstruction;

use crate::automaton::{Dfa, Graph, Names, Nfa};
use crate::base::error::{Limit, Result};
use crate::base::limits::Limits;
use crate::base::memory::in_table;
use crate::base::strings::Interner;
use crate::machinery::contract::contract;
use crate::machinery::incremental::{Incremental, Work};
use crate::machinery::subsets::{Keep, Subsets};
use crate::machinery::symbol_classes::SymbolClasses;

/// How [`determinize`] builds and names its states.
///
/// With neither subset option, subsets that differ only in states that neither read a symbol nor
/// accept are one state.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct DeterminizeOptions {
    /// Leaves out the empty subset.
    pub partial: bool,
    /// Names states `{q1,q3}`.
    pub subset_names: bool,
    /// Builds the whole power set, reachable or not, smaller subsets first.
    pub all_subsets: bool,
}

impl DeterminizeOptions {
    /// Sets [`partial`](Self::partial).
    #[must_use]
    pub fn with_partial(self, partial: bool) -> Self {
        DeterminizeOptions { partial, ..self }
    }

    /// Sets [`subset_names`](Self::subset_names).
    #[must_use]
    pub fn with_subset_names(self, subset_names: bool) -> Self {
        DeterminizeOptions { subset_names, ..self }
    }

    /// Sets [`all_subsets`](Self::all_subsets).
    #[must_use]
    pub fn with_all_subsets(self, all_subsets: bool) -> Self {
        DeterminizeOptions { all_subsets, ..self }
    }
}

/// A DFA for the language of `nfa`.
///
/// ```
/// use automata_core::algorithm::{DeterminizeOptions, determinize};
///
/// let nfa = "p q\na\np\nq\np a q\np a p\n".parse()?;
/// let options = DeterminizeOptions::default().with_subset_names(true);
/// let dfa = determinize(&nfa, options, &Default::default())?;
/// assert_eq!(dfa.states().map(|state| dfa.state_name(state)).collect::<Vec<_>>(), ["{p}", "{p,q}"]);
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn determinize(nfa: &Nfa, options: DeterminizeOptions, limits: &Limits) -> Result<Dfa> {
    if options.subset_names || options.all_subsets {
        return determinize_keeping_all_members(nfa, options, limits);
    }

    on_symbol_classes(nfa, limits, |graph, label_count| {
        subset_construction(Cow::Borrowed(graph), label_count, !options.partial, limits).finish(limits)
    })
}

/// The textbook construction, where no state of `nfa` is contracted away or left out of a subset.
fn determinize_keeping_all_members(nfa: &Nfa, options: DeterminizeOptions, limits: &Limits) -> Result<Dfa> {
    let (classes, graph) = SymbolClasses::compress(&nfa.graph, nfa.alphabet.len());
    let mut subsets = Subsets::new(graph, classes.len(), Keep::All, limits);
    if options.all_subsets {
        add_power_set(&mut subsets, options.partial, classes.len(), limits)?;
    }
    let mut construction = ListConstruction::new(subsets, !options.partial);
    let graph = construction.finish(limits)?;

    let names = if options.subset_names {
        subset_names(nfa, &construction.subsets, limits)?
    } else {
        Names::generated(&nfa.alphabet)
    };
    drop(construction);

    Ok(Dfa(Nfa { alphabet: nfa.alphabet.clone(), names, graph: classes.expand(graph, limits)? }))
}

/// The DFA that `convert` makes of the contracted graph of `nfa`, whose labels are symbol classes, and their number.
///
/// Contraction comes first, since it is what shows that the `a` and the `b` of the postfix `ab|` act alike.
pub(super) fn on_symbol_classes(
    nfa: &Nfa,
    limits: &Limits,
    convert: impl FnOnce(&Graph, usize) -> Result<Graph, Limit>,
) -> Result<Dfa> {
    // The NFA's graphs are freed before the DFA is expanded.
    let (classes, dfa) = {
        let contracted = contract(&nfa.graph);
        let (classes, graph) = SymbolClasses::compress(&contracted, nfa.alphabet.len());
        let dfa = convert(&graph, classes.len())?;
        (classes, dfa)
    };
    Ok(Dfa(Nfa::with_generated_names(nfa.alphabet.clone(), classes.expand(dfa, limits)?)))
}

/// The subset construction, by whichever representation of subsets suits `graph`.
pub(super) fn subset_construction<'a>(
    graph: Cow<'a, Graph>,
    label_count: usize,
    is_complete: bool,
    limits: &Limits,
) -> Work<'a, Graph> {
    bitsets::construction(&graph, label_count, is_complete).unwrap_or_else(|| {
        let subsets = Subsets::new(graph, label_count, Keep::Significant, limits);
        Box::new(ListConstruction::new(subsets, is_complete))
    })
}

/// Numbers every subset, smaller ones first. It checks the limits before it makes any.
fn add_power_set(
    subsets: &mut Subsets,
    is_partial: bool,
    label_count: usize,
    limits: &Limits,
) -> Result<(), Limit> {
    let states = subsets.graph().states();
    // The empty subset comes first.
    let skipped = usize::from(is_partial);
    let count = 1usize.checked_shl(states.end).unwrap_or(usize::MAX) - skipped;
    limits.check_states(count)?;

    // On average, a subset has half of the states.
    let member_count = count * states.len() / 2;
    limits.check_graph(
        count,
        count * label_count,
        size_of::<u32>() * member_count + in_table::<u64>(count),
    )?;

    for subset in states.powerset().skip(skipped) {
        subsets.exactly(subset)?;
    }
    Ok(())
}

fn subset_names(nfa: &Nfa, subsets: &Subsets, limits: &Limits) -> Result<Names, Limit> {
    let mut names = Interner::default();
    for id in 0..subsets.len() as u32 {
        names.add_distinct(&nfa.names.of_set(subsets.members(id).iter().copied().sorted_unstable()));
        // The writer holds a second copy.
        limits.check_memory(subsets.memory() + 2 * names.strings().memory())?;
    }
    Ok(Names::Listed(names.into_strings()))
}
