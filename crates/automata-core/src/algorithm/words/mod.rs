//! The words of a language: listed, counted, drawn at random, or weighed for a score.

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

use super::minimal_dfa::on_lazy_dfa;
use crate::automaton::{Graph, Nfa};
use crate::base::budget::{Budget, Stop};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::base::memory::on_heap;
use crate::machinery::lazy_dfa::LazyDfa;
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
    /// This many symbols or more.
    AtLeast(usize),
    /// From the first number of symbols to the second, both included.
    Between(usize, usize),
}

impl Lengths {
    /// The lengths within both bounds, either of which may be missing.
    pub fn within(least: Option<usize>, most: Option<usize>) -> Lengths {
        match (least, most) {
            (None, None) => Lengths::Any,
            (None, Some(most)) => Lengths::AtMost(most),
            (Some(least), None) => Lengths::AtLeast(least),
            (Some(least), Some(most)) => Lengths::Between(least, most),
        }
    }

    fn is_bounded(self) -> bool {
        !matches!(self, Lengths::Any | Lengths::AtLeast(_))
    }

    fn range(self) -> std::ops::RangeInclusive<usize> {
        match self {
            Lengths::Any => 0..=usize::MAX,
            Lengths::AtMost(most) => 0..=most,
            Lengths::Exactly(length) => length..=length,
            Lengths::AtLeast(least) => least..=usize::MAX,
            Lengths::Between(least, most) => least..=most,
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

    /// Runs `job` on a DFA for the language, of which it may need only a part.
    fn on_lazy_dfa<T>(
        &self,
        limits: &Limits,
        job: impl Fn(&mut LazyDfa, Budget) -> Result<T, Stop>,
    ) -> Result<T, Limit> {
        on_lazy_dfa(&self.graph, self.label_count, limits, job)
    }
}

fn bytes_of(count: &num_bigint::BigUint) -> usize {
    size_of_val(count) + on_heap(count.bits() as usize / 8)
}
