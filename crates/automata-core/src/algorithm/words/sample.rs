//! Drawing words uniformly: pick a rank below the count, and walk to the word that has it.
//!
//! The walk is in the unrolled DFA. Where all lengths are to be equally likely, it goes backwards from the length drawn.

use num_bigint::BigUint;
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;

use super::completions::Completions;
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
    completions: Completions,
    /// The states to draw a word from, none of which is without one. Each has the ranks of its words once one is taken out.
    pools: Vec<(u32, Option<Ranks>)>,
    even_lengths: bool,
    /// How many more words may be drawn, if they are to be distinct.
    distinct: Option<usize>,
    generator: Xoshiro256PlusPlus,
}

impl Sampler {
    /// Counts the words that `options` ask for, at each position and DFA state. Very long words meet
    /// [`Limit::Arithmetic`](crate::Limit::Arithmetic).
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
        let mut completions = Completions::new(&unrolled, &weights, limits)?;

        let (mut pools, mut total) = (Vec::new(), BigUint::ZERO);
        for state in 0..pool_count {
            let count = unrolled.count(state, completions.after(state, &unrolled, &weights), &weights);
            pools.extend((count != BigUint::ZERO).then_some((state, None)));
            total += count;
            limits.report("lengths", state as usize)?;
        }
        if let Some(wanted) = distinct {
            // Each word that is drawn leaves two ranks in a table that is at most half empty.
            let drawn = usize::try_from(&total).map_or(wanted, |total| total.min(wanted));
            limits.check_memory(drawn.saturating_mul(4 * bytes_of(&total)))?;
        }

        let generator = Xoshiro256PlusPlus::seed_from_u64(seed);
        Ok(Sampler { weights, unrolled, completions, pools, even_lengths, distinct, generator })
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
        let Sampler { weights, unrolled, completions, generator, .. } = self;
        let (mut state, ranks) = (self.pools[index].0, &mut self.pools[index].1);
        let mut count = || unrolled.count(state, completions.after(state, unrolled, weights), weights);
        let mut rank = match &mut self.distinct {
            None => draw_below(&count(), generator),
            Some(left) => {
                *left = left.checked_sub(1)?;
                ranks.get_or_insert_with(|| Ranks::below(count())).take(generator)
            }
        };
        if ranks.as_ref().is_some_and(Ranks::is_empty) {
            self.pools.swap_remove(index);
        }

        let mut word = Vec::new();
        while let Some((symbol, target)) =
            unrolled.step(state, &mut rank, completions.after(state, unrolled, weights), weights)
        {
            word.push(symbol);
            state = target;
        }
        if self.even_lengths {
            word.reverse();
        }
        Some(word)
    }
}
