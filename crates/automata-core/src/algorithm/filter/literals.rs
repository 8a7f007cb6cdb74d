//! A prefilter: a few strings, one of which every accepted line must hold, and a fast search for them.
//!
//! They are found from the language, so a DFA has them as well as a pattern does. One string is the quickest to
//! search for, and most patterns have a [`required_factor`]. Otherwise, take a shortest accepted
//! word that holds none of the factors chosen so far, choose a factor of it, and repeat until there is no
//! such word. A factor is a string of symbol classes, and the *literals* are all its spellings in characters.

use aho_corasick::packed;
use itertools::Itertools;
use memchr::memmem;

use crate::algorithm::inspect::{distances_to_accept, shortest_labels};
use crate::algorithm::required_factor::required_factor;
use crate::automaton::{Alphabet, EPSILON, Graph};
use crate::base::budget::Budget;
use crate::base::limits::Limits;
use crate::machinery::explore::{Row, explore_within};
use crate::machinery::symbol_classes::SymbolClasses;

/// The most literals in all, which is what the vector search takes.
const MAX_LITERALS: usize = 64;

/// The most symbols in a factor. A longer one is rarer in the text, but all together have only the 64 bits
/// of [`ShiftAnd`].
const MAX_FACTOR_LENGTH: usize = 12;

/// Several spellings are worth their cost only for a short factor. A longer one must have just one. They nearly
/// halve the time of `(?i)error` in the `grep` benchmark.
const MAX_SHORT_FACTOR_LENGTH: usize = 4;
const MAX_SHORT_FACTOR_SPELLINGS: usize = 16;

/// A shorter literal is too common to be preferred to several longer ones.
const MIN_LONE_LITERAL_LENGTH: usize = 5;

/// These bound the automaton and each product with it, so that choosing factors costs a few milliseconds.
const MAX_EDGES: usize = 1 << 13;
const PRODUCT_BUDGET: Budget = Budget::of_steps(128 * MAX_EDGES);

#[derive(Clone)]
pub(super) enum Literals {
    One(Box<memmem::Finder<'static>>),
    Several(packed::Searcher),
}

impl Literals {
    /// `None` if no few literals are found. `graph` has `classes` for labels.
    pub(super) fn new(graph: &Graph, classes: &SymbolClasses, alphabet: &Alphabet) -> Option<Literals> {
        if alphabet.has_multi_character_symbol() {
            return None;
        }

        let only_chars = (0..classes.len() as u32)
            .map(|class| alphabet.chars(classes.symbols(class)).only())
            .collect_vec();
        let lone = required_factor(graph, &distances_to_accept(graph), |class| only_chars[class as usize]);
        let literals = if lone.len() >= MIN_LONE_LITERAL_LENGTH {
            vec![String::from_iter(lone)]
        } else {
            let factors = alternative_factors(graph, classes, alphabet)?;
            factors.iter().flat_map(|factor| spellings(factor, classes, alphabet)).collect_vec()
        };
        match &literals[..] {
            [only] => Some(Literals::One(memmem::Finder::new(only).into_owned().into())),
            several if several.len() <= MAX_LITERALS => packed::Searcher::new(several).map(Literals::Several),
            _ => None,
        }
    }

    /// Where the first literal in `text` begins.
    #[inline]
    pub(super) fn find(&self, text: &[u8]) -> Option<usize> {
        match self {
            Literals::One(finder) => finder.find(text),
            Literals::Several(searcher) => searcher.find(text).map(|found| found.start()),
        }
    }
}

/// Factors of which every accepted word holds one, or `None` if they are too many or too hard to find.
fn alternative_factors(graph: &Graph, classes: &SymbolClasses, alphabet: &Alphabet) -> Option<Vec<Vec<u32>>> {
    if graph.edge_count() > MAX_EDGES {
        return None;
    }
    let char_count = |class: u32| classes.symbols(class).map(|label| alphabet.size(label)).sum::<usize>();
    let class_sizes = (0..classes.len() as u32).map(char_count).collect_vec();

    let mut factors = Vec::new();
    loop {
        let uncovered = avoiding(graph, &ShiftAnd::new(&factors, classes.len())?)?;
        let Some(word) = shortest_labels(&uncovered, |label| label) else { return Some(factors) };
        factors.push(best_factor(&word, &class_sizes)?.to_vec());
    }
}

/// Of the longest factors of `word` that have few enough spellings, the first with the fewest.
fn best_factor<'a>(word: &'a [u32], class_sizes: &[usize]) -> Option<&'a [u32]> {
    let spelling_count = |factor: &[u32]| {
        factor.iter().map(|&class| class_sizes[class as usize]).fold(1, usize::saturating_mul)
    };
    (1..=MAX_FACTOR_LENGTH).rev().find_map(|length| {
        let max_spellings = if length <= MAX_SHORT_FACTOR_LENGTH { MAX_SHORT_FACTOR_SPELLINGS } else { 1 };
        word.windows(length)
            .filter(|factor| spelling_count(factor) <= max_spellings)
            .min_by_key(|factor| spelling_count(factor))
    })
}

/// Every string that has a character of each class of `factor` in turn.
fn spellings(factor: &[u32], classes: &SymbolClasses, alphabet: &Alphabet) -> Vec<String> {
    let choices = factor.iter().map(|&class| alphabet.chars(classes.symbols(class)).chars().collect_vec());
    choices.multi_cartesian_product().map(String::from_iter).collect()
}

/// A graph for the words of `graph` in which `factors` finds nothing, or `None` if it grows too large.
fn avoiding(graph: &Graph, factors: &ShiftAnd) -> Option<Graph> {
    let fill = |(state, matched), row: &mut Row<_>| {
        row.accepts = graph.accepts(state);
        for edge in graph.delta.row(state) {
            let matched = if edge.label == EPSILON { matched } else { factors.step(matched, edge.label) };
            if !factors.has_found(matched) {
                row.edges.push((edge.label, (edge.target, matched)));
            }
        }
        Ok(())
    };
    explore_within((graph.start, 0u64), PRODUCT_BUDGET, &Limits::default(), fill).ok()
}

/// A search for several factors at once by the Shift-And method (Baeza-Yates and Gonnet, 1992).
///
/// Its state has a bit for each symbol of each factor. The bit is set if the input so far ends with that
/// factor up to and including that symbol.
struct ShiftAnd {
    /// For each label, the bits of the symbols that are that label.
    masks: Vec<u64>,
    first_bits: u64,
    last_bits: u64,
}

impl ShiftAnd {
    /// `None` if the factors have over 64 symbols in all.
    fn new(factors: &[Vec<u32>], label_count: usize) -> Option<ShiftAnd> {
        let mut search = ShiftAnd { masks: vec![0; label_count], first_bits: 0, last_bits: 0 };
        let mut free_bits = (0..u64::BITS).map(|shift| 1u64 << shift);
        for factor in factors {
            for (index, &label) in factor.iter().enumerate() {
                let bit = free_bits.next()?;
                search.masks[label as usize] |= bit;
                if index == 0 {
                    search.first_bits |= bit;
                }
                if index + 1 == factor.len() {
                    search.last_bits |= bit;
                }
            }
        }
        Some(search)
    }

    fn step(&self, matched: u64, label: u32) -> u64 {
        ((matched << 1) | self.first_bits) & self.masks[label as usize]
    }

    fn has_found(&self, matched: u64) -> bool {
        matched & self.last_bits != 0
    }
}
