//! Partial credit, by the density of the words on which an answer is wrong.
//!
//! The measure is that of Alur and others, "Automated grading of DFA constructions" (2013).

use itertools::Itertools;
use num_bigint::BigUint;

use super::count::{Layer, fold_lengths};
use super::{Counting, bytes_of};
use crate::algorithm::{Completion, compare, intersect, minimal_dfa};
use crate::automaton::Nfa;
use crate::base::error::Result;
use crate::base::limits::Limits;

/// A byte of the counts is charged as this many, since adding their fractions takes far more than linear time.
const CHARGE_PER_BYTE: usize = 256;

/// It is never reduced to lowest terms.
struct Fraction {
    numerator: BigUint,
    denominator: BigUint,
}

impl Fraction {
    fn plus(self, other: Fraction) -> Fraction {
        Fraction {
            numerator: self.numerator * &other.denominator + other.numerator * &self.denominator,
            denominator: self.denominator * other.denominator,
        }
    }
}

/// A score from 0 to 100 for `answer`, in exact arithmetic. Only the language of `key` gets 100.
///
/// Let k be the number of states of the key's minimal complete DFA, and d(n) the number of words of length n that
/// only one of the two accepts, over the number that the key accepts, or over 1 if there is none. The
/// score is 1 less the mean of d(0) to d(2k), in hundredths, rounded down.
///
/// ```
/// use automata_core::{Nfa, algorithm::score};
///
/// let (key, answer): (Nfa, Nfa) = ("S -> aS | ε".parse()?, "S -> aS | a".parse()?);
/// assert_eq!(score(&key, &answer, &Default::default())?, 66);
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn score(key: &Nfa, answer: &Nfa, limits: &Limits) -> Result<u8> {
    if compare(key, answer, limits)?.is_none() {
        return Ok(100);
    }

    let key = minimal_dfa(key, Completion::Complete, limits)?;
    let length_count = 2 * key.states().len() + 1;
    let in_key = counts(&key, length_count, limits)?;
    let in_answer = counts(answer, length_count, limits)?;
    let in_both = counts(&intersect(&key, answer, limits)?, length_count, limits)?;

    let zero = BigUint::ZERO;
    let densities = (0..in_key.len().max(in_answer.len())).map(|length| {
        let [in_key, in_answer, in_both] =
            [&in_key, &in_answer, &in_both].map(|counts| counts.get(length).unwrap_or(&zero));
        Fraction {
            numerator: in_key + in_answer - 2u8 * in_both,
            denominator: in_key.clone().max(1u8.into()),
        }
    });
    // Adding in a tree keeps the factors of each product alike in size.
    let sum = densities.filter(|density| density.numerator != zero).tree_reduce(Fraction::plus);
    let sum = sum.unwrap_or(Fraction { numerator: zero, denominator: 1u8.into() });

    // The mean is `lost / whole`, and counts as 1 if it is more.
    let whole = sum.denominator * length_count;
    let lost = sum.numerator.min(whole.clone());
    let hundredths = 100u8 * (&whole - lost) / whole;
    // The languages differ, if only on words longer than those counted.
    Ok(u8::try_from(hundredths).map_or(99, |hundredths| hundredths.min(99)))
}

/// The number of words of each length below `length_count`, until no longer word is left.
fn counts(nfa: &Nfa, length_count: usize, limits: &Limits) -> Result<Vec<BigUint>> {
    let add = |tally: &mut Tally, layer: Layer| {
        let count = layer.word_count();
        tally.bytes += bytes_of(&count);
        tally.counts.push(count);
        tally.states_visited += layer.counts.len();
        limits.check_memory(tally.bytes.saturating_mul(CHARGE_PER_BYTE))?;
        limits.check_states(tally.states_visited)
    };
    Ok(fold_lengths(&Counting::new(nfa), length_count - 1, limits, add)?.counts)
}

#[derive(Default)]
struct Tally {
    counts: Vec<BigUint>,
    bytes: usize,
    /// A state counts against the limit once for each length at which it is reached.
    states_visited: usize,
}
