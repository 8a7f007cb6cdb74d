//! Drawing words uniformly: pick a rank below the count, and walk to the word that has it.

use num_bigint::BigUint;
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use super::ranks::{Ranks, draw_below};
use super::unrolled::Unrolled;
use super::{Counting, Lengths, Weights, bytes_of};
use crate::algorithm::inspect::is_finite;
use crate::algorithm::minimal_dfa::on_lazy_dfa;
use crate::automaton::{Nfa, Symbol};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::machinery::lazy_dfa::LazyDfa;

/// What to draw. By default it is words of any length, uniformly and with replacement, from the seed 0.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct SampleOptions {
    /// With no upper bound, the language must be finite.
    pub lengths: Lengths,
    /// The seed of the random numbers.
    pub seed: u64,
    /// Draws first a length that has words, uniformly, and then a word of it.
    pub even_lengths: bool,
    /// Draws at most this many words, and none twice.
    pub distinct: Option<usize>,
}

impl SampleOptions {
    /// Sets [`lengths`](Self::lengths).
    #[must_use]
    pub fn with_lengths(self, lengths: Lengths) -> Self {
        SampleOptions { lengths, ..self }
    }

    /// Sets [`seed`](Self::seed).
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        SampleOptions { seed, ..self }
    }

    /// Sets [`even_lengths`](Self::even_lengths).
    #[must_use]
    pub fn with_even_lengths(self, even_lengths: bool) -> Self {
        SampleOptions { even_lengths, ..self }
    }

    /// Sets [`distinct`](Self::distinct).
    #[must_use]
    pub fn with_distinct(self, distinct: usize) -> Self {
        SampleOptions { distinct: Some(distinct), ..self }
    }
}

/// An iterator that draws accepted words, uniformly and with replacement unless [`SampleOptions`] say otherwise.
///
/// With replacement it never ends, unless there is no such word. A seed gives the same words on every platform.
///
/// ```
/// use automata_core::{Nfa, algorithm::{Lengths, SampleOptions, Sampler}};
///
/// let (nfa, limits): (Nfa, _) = ("p q\na b\np\nq\np a p\np b p\np b q\n".parse()?, Default::default());
/// let sampler = Sampler::with_options(&nfa, SampleOptions::default().with_lengths(Lengths::Exactly(9)), &limits)?;
/// assert!(sampler.strings().take(5).all(|word| word.len() == 9 && word.ends_with('b')));
/// # Ok::<(), automata_core::Error>(())
/// ```
pub struct Sampler {
    weights: Weights,
    /// With even lengths, it reads the words backwards.
    unrolled: Unrolled,
    /// For each unrolled state, the number of words that it accepts.
    counts: Vec<BigUint>,
    /// The states to draw a word from, each with the ranks of its words. None is empty.
    pools: Vec<(u32, Ranks)>,
    even_lengths: bool,
    /// How many more words may be drawn, if they are to be distinct.
    distinct: Option<usize>,
    generator: Xoshiro256PlusPlus,
}

impl Sampler {
    /// Counts the words that `options` ask for, keeping a count for each position and DFA state.
    pub fn with_options(nfa: &Nfa, options: SampleOptions, limits: &Limits) -> Result<Sampler> {
        let SampleOptions { lengths, seed, even_lengths, distinct } = options;
        if !is_finite(nfa) {
            if !lengths.is_bounded() {
                return Err(Error::Invalid(
                    "the language is infinite, so a sample needs a bound on the length".into(),
                ));
            }
            limits.check_states(*lengths.range().end())?;
        }

        let Counting { graph, label_count, weights } = Counting::new(nfa);
        let unroll = |dfa: &mut LazyDfa, budget| Unrolled::new(dfa, lengths, budget, limits);
        let unrolled = on_lazy_dfa(&graph, label_count, limits, unroll)?;
        let (unrolled, pool_count) =
            if even_lengths { unrolled.reversed_by_length(limits)? } else { (unrolled, 1) };
        let counts = unrolled.counts(&weights, limits)?;

        let pool_counts = &counts[..pool_count as usize];
        if let Some(wanted) = distinct {
            // Each word that is drawn leaves two ranks in a table that is at most half empty.
            let total: BigUint = pool_counts.iter().sum();
            let drawn = usize::try_from(&total).map_or(wanted, |total| total.min(wanted));
            limits.check_memory(drawn.saturating_mul(4 * bytes_of(&total)))?;
        }
        let pools = (0..).zip(pool_counts.iter().cloned().map(Ranks::below));
        let pools = pools.filter(|(_, ranks)| !ranks.is_empty()).collect();

        let generator = Xoshiro256PlusPlus::seed_from_u64(seed);
        Ok(Sampler { weights, unrolled, counts, pools, even_lengths, distinct, generator })
    }

    /// The words as text.
    pub fn strings(self) -> impl Iterator<Item = String> {
        let alphabet = self.weights.alphabet.clone();
        self.map(move |word| alphabet.spell_word(&word))
    }
}

impl Iterator for Sampler {
    type Item = Vec<Symbol>;

    fn next(&mut self) -> Option<Vec<Symbol>> {
        let index = match self.pools.len() {
            0 => return None,
            1 => 0,
            count => usize::try_from(draw_below(&count.into(), &mut self.generator)).ok()?,
        };
        let (state, ranks) = &mut self.pools[index];
        let state = *state;
        let rank = match &mut self.distinct {
            None => ranks.draw(&mut self.generator),
            Some(left) => {
                *left = left.checked_sub(1)?;
                ranks.take(&mut self.generator)
            }
        };
        if ranks.is_empty() {
            self.pools.swap_remove(index);
        }

        let mut word = self.unrolled.word(state, rank, &self.counts, &self.weights);
        if self.even_lengths {
            word.reverse();
        }
        Some(word)
    }
}
