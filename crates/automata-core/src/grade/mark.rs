//! Partial credit: the greater of a mark by words and a mark by repair.

use hashbrown::HashMap;
use itertools::Itertools;
use num_bigint::BigUint;

use super::aligned::Aligned;
use super::repair::Repair;
use crate::automaton::{NONE, target_on};
use crate::base::budget::{Budget, Meter, Stop};
use crate::base::limits::Limits;
use crate::machinery::contract::contract;
use crate::machinery::lazy_dfa::LazyDfa;
use crate::machinery::trim::trimmed;

/// The most hundredths that another language than the key's earns.
const MAX_PARTIAL: u8 = 90;

/// It allows all lengths for an answer that is near a key of 1,024 states, such as that of "the tenth symbol from the end".
const COUNTING_BUDGET: Budget = Budget::of_steps(600_000_000);

/// A step is about what adding one 64-bit digit takes. These are for an addition as such, for a pair of states, for an edge
/// between pairs, and for one of `LazyDfa::steps`. A pair weighs more than its time, to keep the product under 100 MB.
const STEPS_PER_SUM: usize = 24;
const STEPS_PER_PAIR: usize = 2_000;
const STEPS_PER_EDGE: usize = 100;
const STEPS_PER_SUBSET_STEP: usize = 16;

/// Shares are kept to this many binary places, since a sum of exact fractions takes far more than linear time. Rounding
/// favors the student, so a mark that is a whole number of hundredths stays one.
const PRECISION: usize = 256;

pub(super) struct Mark {
    pub(super) hundredths: u8,
    /// The first length that the budget or a limit left uncounted.
    cut_at: Option<usize>,
}

impl Mark {
    pub(super) const FULL: Mark = Mark { hundredths: 100, cut_at: None };

    /// `widened` has the key over all characters, if it is a dialect's and the answer uses others than its own. The mark by
    /// words is then the lower of two, or else `.+` would pass for `[0-9]+`.
    pub(super) fn partial(
        aligned: &Aligned,
        widened: Option<&Aligned>,
        repair: Option<&Repair>,
        limits: &Limits,
    ) -> Mark {
        let key_size = aligned.key.states().len() * (aligned.key_alphabet.len() + 1);
        let by_repair =
            repair.map_or(0, |repair| 100 * key_size.saturating_sub(2 * repair.edits.len()) / key_size);
        if by_repair >= MAX_PARTIAL.into() {
            return Mark { hundredths: MAX_PARTIAL, cut_at: None };
        }

        let own = Mark::by_words(aligned, limits);
        let over_all = widened.map(|widened| Mark::by_words(widened, limits));
        let by_words = over_all.filter(|mark| mark.hundredths < own.hundredths).unwrap_or(own);
        Mark { hundredths: by_words.hundredths.max(by_repair as u8), ..by_words }
    }

    fn by_words(aligned: &Aligned, limits: &Limits) -> Mark {
        let length_count = 2 * aligned.key.states().len() + 1;
        let mut errors = Errors::default();
        let cut_at =
            count_errors(aligned, length_count, &mut errors, limits).err().map(|_| errors.next_length);
        // An answer can make counting slow, and must gain nothing by that.
        for share in [&mut errors.in_key, &mut errors.outside_key] {
            share.add_all_wrong(length_count - errors.next_length);
        }
        Mark { hundredths: errors.hundredths().min(MAX_PARTIAL), cut_at }
    }

    pub(super) fn caveat(&self) -> Option<String> {
        let length = self.cut_at?;
        Some(format!(
            "Words of {length} symbols or more take too long to count and earn nothing, so the score may be too low."
        ))
    }
}

/// The mean, over lengths, of the share of some words that an answer gets wrong.
#[derive(Default)]
struct MeanShare {
    sum: BigUint,
    length_count: usize,
}

impl MeanShare {
    /// A length with no such word does not count.
    fn add(&mut self, wrong: &BigUint, right: &BigUint) {
        let all = wrong + right;
        if all != BigUint::ZERO {
            self.sum += (wrong << PRECISION) / all;
            self.length_count += 1;
        }
    }

    fn add_all_wrong(&mut self, length_count: usize) {
        self.sum += BigUint::from(length_count) << PRECISION;
        self.length_count += length_count;
    }

    fn get(&self) -> BigUint {
        &self.sum / self.length_count.max(1)
    }
}

#[derive(Default)]
struct Errors {
    in_key: MeanShare,
    outside_key: MeanShare,
    next_length: usize,
}

impl Errors {
    fn hundredths(&self) -> u8 {
        let one = BigUint::from(1u8) << PRECISION;
        let lost = (self.in_key.get() + self.outside_key.get()).min(one.clone());
        u8::try_from((100u8 * (one - lost)) >> PRECISION).expect("it is at most 100")
    }
}

/// Adds each length below `length_count` to `errors`, by counting paths in the product of two DFAs.
fn count_errors(
    aligned: &Aligned,
    length_count: usize,
    errors: &mut Errors,
    limits: &Limits,
) -> Result<(), Stop> {
    let key = &aligned.key.graph;
    let answer = trimmed(&aligned.answer.graph);
    let answer = contract(&answer);
    let mut product = Product::new(aligned, LazyDfa::new(&answer, aligned.alphabet().len(), limits))?;
    let meter = Meter::new(COUNTING_BUDGET, limits);

    // For each pair, how many words of the current length lead to it.
    let mut counts = vec![BigUint::from(1u8)];
    loop {
        let [mut both, mut key_only, mut answer_only, mut neither] = [BigUint::ZERO; 4];
        for (&(state, subset), count) in product.pairs.iter().zip(&counts) {
            *match (key.accepts(state), subset != NONE && product.answer.subsets.accepts(subset)) {
                (true, true) => &mut both,
                (true, false) => &mut key_only,
                (false, true) => &mut answer_only,
                (false, false) => &mut neither,
            } += count;
        }
        errors.in_key.add(&key_only, &both);
        errors.outside_key.add(&answer_only, &neither);
        errors.next_length += 1;
        if errors.next_length == length_count {
            return Ok(());
        }

        product.expand(&meter)?;
        let mut next = vec![BigUint::ZERO; product.pairs.len()];
        for (row, count) in product.rows.iter().zip(&counts) {
            meter.spend((row.len() + 1) * (STEPS_PER_SUM + count.iter_u64_digits().len()))?;
            for &(target, weight) in row {
                match weight {
                    1 => next[target] += count,
                    _ => next[target] += count * weight,
                }
            }
        }
        counts = next;
    }
}

/// The pairs of a state of the key and a subset of the answer, which is `NONE` if it is empty, by their distance from the start.
struct Product<'a> {
    aligned: &'a Aligned<'a>,
    answer: LazyDfa<'a>,
    pairs: Vec<(u32, u32)>,
    indexes: HashMap<(u32, u32), usize>,
    /// The targets of each pair, and how many of the key's symbols or characters lead to each.
    rows: Vec<Vec<(usize, usize)>>,
}

impl<'a> Product<'a> {
    fn new(aligned: &'a Aligned, mut answer: LazyDfa<'a>) -> Result<Self, Stop> {
        let start = (aligned.key.graph.start, answer.start()?);
        Ok(Product { aligned, answer, pairs: vec![start], indexes: [(start, 0)].into(), rows: Vec::new() })
    }

    /// Gives a row to each pair that is known so far.
    fn expand(&mut self, meter: &Meter) -> Result<(), Stop> {
        for index in self.rows.len()..self.pairs.len() {
            let (state, subset) = self.pairs[index];
            let (pairs_before, steps_before) = (self.pairs.len(), self.answer.steps());
            let answer_row = if subset == NONE { &[] } else { self.answer.row(subset)? };

            let key_row = self.aligned.key.graph.delta.row(state);
            let edges = key_row.iter().map(|edge| {
                let pair = (edge.target, target_on(answer_row, edge.label).unwrap_or(NONE));
                let target = *self.indexes.entry(pair).or_insert_with(|| {
                    self.pairs.push(pair);
                    self.pairs.len() - 1
                });
                (target, self.aligned.alphabet().size(edge.label))
            });
            let merge = |left: (usize, usize), right: (usize, usize)| match left.0 == right.0 {
                true => Ok((left.0, left.1 + right.1)),
                false => Err((left, right)),
            };
            self.rows.push(edges.sorted_unstable().coalesce(merge).collect());
            meter.spend(
                STEPS_PER_PAIR * (self.pairs.len() - pairs_before)
                    + STEPS_PER_EDGE * key_row.len()
                    + STEPS_PER_SUBSET_STEP * (self.answer.steps() - steps_before),
            )?;
        }
        Ok(())
    }
}
