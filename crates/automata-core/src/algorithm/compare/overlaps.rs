//! Which of many languages share a word, and the relation of each two that do: equal, subset, superset or overlap.
//!
//! All are brought onto one alphabet and made small once. Two of them then cost only the part of their
//! product that a search reaches, which for patterns such as URL routes ends where they first differ.

use std::borrow::Cow;
use std::fmt;

use itertools::Itertools;

use super::boolean::{BooleanSearch, Coverage};
use super::pair_search::PairSearch;
use super::runs::RunGraph;
use super::{Side, antichain};
use crate::algorithm::determinize::subset_construction;
use crate::algorithm::inspect::shortest_labels;
use crate::algorithm::minimize::{Completion, minimal_graph};
use crate::automaton::{Alphabet, Graph, Nfa, Symbol};
use crate::base::budget::{Budget, unbudgeted};
use crate::base::error::{Limit, Result};
use crate::base::indexes::inverse_permutation;
use crate::base::limits::Limits;
use crate::machinery::common_alphabet::on_one_alphabet;
use crate::machinery::contract::{contract, without_epsilon};
use crate::machinery::disjoint_union::DisjointUnion;
use crate::machinery::incremental::Incremental;
use crate::machinery::trim::trimmed;

/// An automaton is determinized if that takes no more than this many states, and as many again as it has.
/// It decides which common word is printed, so it is not to be tuned.
const SPARE_STATES: usize = 1000;

/// The relation of the first of two languages that share a word to the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// They are the same.
    Equal,
    /// The first is within the second.
    Subset,
    /// The second is within the first.
    Superset,
    /// Each has a word that the other has not.
    Overlap,
}

impl fmt::Display for Relation {
    /// The name of the variant, in lower case.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Relation::Equal => "equal",
            Relation::Subset => "subset",
            Relation::Superset => "superset",
            Relation::Overlap => "overlap",
        })
    }
}

/// Answers questions about each two of many automata.
///
/// ```
/// use automata_core::{Nfa, algorithm::{Overlaps, Relation}};
///
/// let (even, all): (Nfa, Nfa) = ("'((2) (0 (a 1)) (1 (a 2)) (2 (a 1)))".parse()?, "'((0) (0 (a 0)))".parse()?);
/// let shared = Overlaps::new(&[&even, &all], &Default::default())?.between(0, 1)?;
/// assert_eq!(shared, Some((Relation::Subset, "aa".into())));
/// # Ok::<(), automata_core::Error>(())
/// ```
pub struct Overlaps {
    alphabet: Alphabet,
    /// The symbol of each label here. Labels are in the order in which a witness tries them.
    symbols: Vec<u32>,
    automata: Vec<Prepared>,
    limits: Limits,
    search: PairSearch,
    for_coverage: Option<BooleanSearch>,
}

/// An automaton that is trim and has no ε-moves.
struct Prepared {
    graph: RunGraph,
    /// Whether it was determinized and minimized.
    is_dfa: bool,
    /// Most inclusions fail on this. It is empty for the empty language, which overlaps nothing.
    shortest_word: Vec<u32>,
}

impl Prepared {
    /// The minimal DFA of the trim `graph` if its subsets are within [`SPARE_STATES`], or else an NFA.
    ///
    /// That decides which of several shortest common words is found. So no other way to the DFA is tried.
    fn new(graph: &Graph, label_count: usize, limits: &Limits) -> Result<Prepared> {
        let budget = Budget::of_states(graph.state_count() + SPARE_STATES);
        let subsets = subset_construction(Cow::Borrowed(graph), label_count, false, limits)
            .finish_within(budget, limits);

        let is_dfa = subsets.is_ok();
        let graph = match subsets {
            Ok(dfa) => minimal_graph(dfa, label_count, Completion::Partial, limits)?,
            Err(_) => without_epsilon(graph, limits)?.0,
        };
        let shortest_word = shortest_labels(&graph, |label| label).unwrap_or_default();
        Ok(Prepared { graph: RunGraph::new(&graph), is_dfa, shortest_word })
    }
}

impl Overlaps {
    /// Prepares `nfas`, which are then known by their indexes.
    pub fn new(nfas: &[&Nfa], limits: &Limits) -> Result<Overlaps> {
        let (alphabet, originals) = on_one_alphabet(nfas, limits)?;
        let symbols = alphabet.witness_order();
        let ranks = inverse_permutation(&symbols);

        let mut automata = Vec::new();
        let mut bytes = 0;
        for original in originals {
            let mut graph = contract(&trimmed(&original)).into_owned();
            graph.delta = graph.delta.relabeled(&ranks).normalized();
            let prepared = Prepared::new(&graph, alphabet.len(), limits)?;

            bytes += prepared.graph.memory();
            limits.check_memory(bytes)?;
            automata.push(prepared);
        }
        let search = PairSearch::new(limits);
        Ok(Overlaps { alphabet, symbols, automata, limits: *limits, search, for_coverage: None })
    }

    /// The union of their alphabets, in which the common words are written.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The relation of two of the automata, and a shortest word that both accept; `None` if there is no such word.
    pub fn between(&mut self, first: usize, second: usize) -> Result<Option<(Relation, String)>> {
        self.limits.report("automata", first)?;
        let [left, right] = [first, second].map(|index| &self.automata[index].graph);
        let Some(labels) = self.search.common_word(left, right)? else { return Ok(None) };
        let word = labels.iter().map(|&label| Symbol::new(self.symbols[label as usize])).collect_vec();

        let relation = match (self.is_subset(first, second)?, self.is_subset(second, first)?) {
            (true, true) => Relation::Equal,
            (true, false) => Relation::Subset,
            (false, true) => Relation::Superset,
            (false, false) => Relation::Overlap,
        };
        Ok(Some((relation, self.alphabet.spell_word(&word))))
    }

    /// Whether each word of the automaton at `index` is accepted by one before it. That holds if it has no word.
    #[deprecated = "use `BooleanSearch::coverage`, which also gives the evidence"]
    pub fn is_shadowed(&mut self, index: usize) -> Result<bool> {
        let as_nfa = |automaton: &Prepared| {
            let mut graph = automaton.graph.to_graph();
            graph.delta = graph.delta.relabeled(&self.symbols).normalized();
            Nfa::with_generated_names(self.alphabet.clone(), graph)
        };
        let search = match &mut self.for_coverage {
            Some(search) => search,
            unmade => {
                let nfas = self.automata.iter().map(as_nfa).collect_vec();
                unmade.insert(BooleanSearch::new(&nfas.iter().collect_vec(), &self.limits)?)
            }
        };
        Ok(matches!(search.coverage(index)?, Coverage::ShadowedBy(_)))
    }

    fn is_subset(&mut self, small: usize, large: usize) -> Result<bool, Limit> {
        let [inner, outer] = [small, large].map(|index| &self.automata[index]);
        if !outer.graph.accepts_word(&inner.shortest_word) {
            return Ok(false);
        }
        if inner.is_dfa && outer.is_dfa {
            return self.search.is_subset(&inner.graph, &outer.graph);
        }

        // The search by antichains has tables of its own, and may need the memory.
        self.search.clear();
        let mut both = DisjointUnion::default();
        let starts = [inner, outer].map(|automaton| both.add(&automaton.graph.to_graph()));
        let both = both.finish(starts[0]);
        let search = |budget| {
            antichain::search(&both, self.alphabet.len(), starts, &[Side::First], budget, &self.limits)
        };
        Ok(unbudgeted(search)?.is_none())
    }
}
