//! Drawing words uniformly: pick a rank below the count, and walk to the word that has it.

use itertools::Itertools;
use num_bigint::BigUint;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use super::{Counting, Lengths, Weights, bytes_of};
use crate::algorithm::inspect::is_finite;
use crate::automaton::{Delta, Edge, Nfa, Symbol};
use crate::base::error::{Limit, Result};
use crate::base::limits::Limits;
use crate::machinery::lazy_dfa::LazyDfa;

/// An estimate for a state of the unrolled DFA: its row, its flag, and the count that it will get.
const BYTES_PER_UNROLLED_STATE: usize = 32;

/// An iterator that draws accepted words, uniformly and with replacement.
///
/// It never ends, unless there is no such word. A seed gives the same words on every platform.
///
/// ```
/// use automata_core::{Nfa, algorithm::{Sampler, accepts}};
///
/// let (nfa, limits): (Nfa, _) = ("p q\na b\np\nq\np a p\np b p\np b q\n".parse()?, Default::default());
/// assert!(Sampler::new(&nfa, 9, 1, &limits)?.take(5).all(|word| word.len() == 9 && accepts(&nfa, &word, &limits)));
/// # Ok::<(), automata_core::Error>(())
/// ```
pub struct Sampler {
    weights: Weights,
    unrolled: Unrolled,
    /// For each unrolled state, the number of words that it accepts.
    counts: Vec<BigUint>,
    generator: Xoshiro256PlusPlus,
}

impl Sampler {
    /// Counts the words of `length` symbols, keeping a count for each position and DFA state.
    pub fn new(nfa: &Nfa, length: usize, seed: u64, limits: &Limits) -> Result<Sampler> {
        Sampler::within(nfa, Lengths::Exactly(length), seed, limits)
    }

    /// The same, for all the words of at most `length` symbols.
    pub fn up_to(nfa: &Nfa, length: usize, seed: u64, limits: &Limits) -> Result<Sampler> {
        Sampler::within(nfa, Lengths::AtMost(length), seed, limits)
    }

    fn within(nfa: &Nfa, lengths: Lengths, seed: u64, limits: &Limits) -> Result<Sampler> {
        if !is_finite(nfa) {
            limits.check_states(*lengths.range().end())?;
        }
        let counting = Counting::new(nfa);
        let unrolled = counting.on_lazy_dfa(limits, |dfa, limits| Unrolled::new(dfa, lengths, limits))?;
        let weights = counting.weights;
        let counts = unrolled.counts(&weights, limits)?;
        Ok(Sampler { weights, unrolled, counts, generator: Xoshiro256PlusPlus::seed_from_u64(seed) })
    }

    /// A rank below the number of words, by rejection sampling, or `None` if there is no word.
    fn draw_rank(&mut self) -> Option<BigUint> {
        let word_count = &self.counts[0];
        let bit_count = word_count.bits();
        if bit_count == 0 {
            return None;
        }

        let digit_count = bit_count.div_ceil(32);
        let excess_bits = 32 * digit_count - bit_count;
        loop {
            let digits = (0..digit_count).map(|_| self.generator.next_u32()).collect();
            let rank = BigUint::new(digits) >> excess_bits;
            if rank < *word_count {
                return Some(rank);
            }
        }
    }
}

impl Iterator for Sampler {
    type Item = Vec<Symbol>;

    fn next(&mut self) -> Option<Vec<Symbol>> {
        // The rank is among the words that `state` accepts: first ε, and then those of each edge in turn.
        let mut rank = self.draw_rank()?;
        let mut state = 0;
        let mut word = Vec::new();
        while (state as usize) < self.unrolled.delta.row_count() {
            if self.unrolled.accepting[state as usize] {
                if rank == BigUint::ZERO {
                    break;
                }
                rank -= 1u8;
            }

            for edge in self.unrolled.delta.row(state) {
                let weight = self.weights.of(edge.label);
                let words = &self.counts[edge.target as usize] * weight;
                if rank < words {
                    let index_in_class = usize::try_from(&rank % weight).ok()?;
                    word.push(self.weights.symbol(edge.label, index_in_class));
                    rank /= weight;
                    state = edge.target;
                    break;
                }
                rank -= words;
            }
        }
        Some(word)
    }
}

/// An acyclic DFA for the words of some lengths. Its states are the (position, DFA state) pairs that are reached,
/// numbered in that order, so 0 is the start.
struct Unrolled {
    /// The states at the last position have no row.
    delta: Delta,
    accepting: Vec<bool>,
}

impl Unrolled {
    fn new(dfa: &mut LazyDfa, lengths: Lengths, limits: &Limits) -> Result<Unrolled, Limit> {
        let (shortest, longest) = lengths.range().into_inner();
        let mut delta = Delta::default();
        let mut accepting = Vec::new();
        // The DFA states at the current position, sorted.
        let mut layer = vec![dfa.start()?];
        for position in 0..longest {
            accepting.extend(layer.iter().map(|&state| position >= shortest && dfa.subsets.accepts(state)));

            let first_number = delta.row_count() + layer.len();
            let mut next = Vec::new();
            for &state in &layer {
                next.extend(dfa.row(state)?.iter().map(|edge| edge.target));
                // One layer can be larger than all before it together.
                let bytes = dfa.memory() + BYTES_PER_UNROLLED_STATE * first_number;
                limits.check_graph(0, delta.edges().len() + next.len(), bytes)?;
            }
            next.sort_unstable();
            next.dedup();

            let number = |target| (first_number + next.partition_point(|&other| other < target)) as u32;
            for &state in &layer {
                delta
                    .extend(dfa.row(state)?.iter().map(|edge| Edge { target: number(edge.target), ..*edge }));
                delta.end_row();
            }

            layer = next;
            if layer.is_empty() {
                break;
            }
        }
        accepting.extend(layer.iter().map(|&state| dfa.subsets.accepts(state)));
        Ok(Unrolled { delta, accepting })
    }

    /// For each state, the number of words that it accepts.
    fn counts(&self, weights: &Weights, limits: &Limits) -> Result<Vec<BigUint>, Limit> {
        let mut counts = self.accepting.iter().map(|&accepts| BigUint::from(accepts)).collect_vec();
        let mut bytes = size_of_val(self.delta.edges());
        for (state, row) in self.delta.rows().enumerate().rev() {
            let nonempty_words: BigUint =
                row.iter().map(|edge| &counts[edge.target as usize] * weights.of(edge.label)).sum();
            counts[state] += nonempty_words;

            bytes += bytes_of(&counts[state]);
            limits.check_memory(bytes)?;
            limits.report("counts", counts.len() - state);
        }
        Ok(counts)
    }
}
