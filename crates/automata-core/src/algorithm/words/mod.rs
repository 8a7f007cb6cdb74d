//! The words of a language: listed, counted, drawn at random, or weighed for a score.

mod completions;
mod count;
mod layers;
mod list;
mod ranks;
mod sample;
mod score;
mod unrolled;
mod weights;

pub use count::{WordCount, count_words};
pub use list::Words;
pub use sample::{SampleOptions, Sampler};
pub use score::score;
use weights::Weights;

use crate::automaton::{Graph, Nfa};
use crate::base::limits::Limits;
use crate::base::memory::on_heap;
use crate::machinery::symbol_classes::SymbolClasses;

/// Which lengths of words are wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lengths {
    /// Every length.
    #[default]
    Any,
    /// This many symbols or fewer.
    AtMost(usize),
    /// This many symbols.
    Exactly(usize),
    /// At least the first number of symbols, and at most the second, if there is one.
    Between(usize, Option<usize>),
}

impl Lengths {
    fn is_bounded(self) -> bool {
        !matches!(self, Lengths::Any | Lengths::Between(_, None))
    }

    fn range(self) -> std::ops::RangeInclusive<usize> {
        match self {
            Lengths::Any => 0..=usize::MAX,
            Lengths::AtMost(most) => 0..=most,
            Lengths::Exactly(length) => length..=length,
            Lengths::Between(least, most) => least..=most.unwrap_or(usize::MAX),
        }
    }
}

/// An automaton whose words are to be counted. A DFA has one path for each word, so counting its paths counts words.
struct Counting {
    /// Its labels are symbol classes, and none of its states is dead.
    graph: Graph,
    label_count: usize,
    weights: Weights,
}

impl Counting {
    fn new(nfa: &Nfa) -> Counting {
        let (classes, graph) = SymbolClasses::of_useful_part(nfa);
        let weights = Weights::new(&classes, &nfa.alphabet);
        Counting { graph, label_count: classes.len(), weights }
    }
}

/// How many operations on 64-bit digits a count or a sample may take: by default, those of about ten seconds. The limit
/// on states can raise it, but not lower it.
fn max_operations(limits: &Limits) -> u64 {
    const OPERATIONS_PER_STATE: u64 = 1000;
    let states = limits.max_states.max(Limits::default().max_states);
    states.saturating_mul(OPERATIONS_PER_STATE)
}

fn bytes_of(count: &num_bigint::BigUint) -> usize {
    size_of_val(count) + on_heap(count.bits() as usize / 8)
}
