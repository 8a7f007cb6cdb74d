//! A quick test that one term's language includes another's. "Yes" is always right; "no" may not be.
//!
//! The exact question is PSPACE-complete, and the rules ask it of every pair of branches. So the test only
//! looks for a proof in the shapes of the two terms, and says "no" after a fixed number of comparisons.

use super::steps;
use super::term::{EMPTY_TERM, EPSILON_TERM, Kind, Term, Terms};

/// The comparisons that one test may make. This bounds the recursion too. With a tenth as many, or with
/// single factors, a few of Pygments' patterns come back longer.
const MAX_COMPARISONS: u32 = 100;

/// The most factors of the small term that are matched together against one factor of the large term.
const MAX_MATCHED_FACTORS: usize = 4;

impl Terms {
    /// Whether a quick proof shows that every word of `small` is a word of `large`.
    pub(super) fn provably_includes(&mut self, large: Term, small: Term) -> bool {
        let mut prover = Prover { terms: self, comparisons_left: MAX_COMPARISONS };
        let is_proved = prover.includes(large, small);

        let comparisons = MAX_COMPARISONS - prover.comparisons_left;
        self.steps += 1 + steps::COMPARE_TERMS * u64::from(comparisons);
        is_proved
    }
}

/// A backtracking search for one proof.
struct Prover<'a> {
    terms: &'a Terms,
    comparisons_left: u32,
}

impl Prover<'_> {
    /// Counts a comparison, or returns false if none is left.
    fn take_comparison(&mut self) -> bool {
        if self.comparisons_left == 0 {
            return false;
        }
        self.comparisons_left -= 1;
        true
    }

    fn includes(&mut self, large: Term, small: Term) -> bool {
        if large == small || small == EMPTY_TERM {
            return true;
        }

        let terms = self.terms;
        let large_facts = terms.facts(large);
        let small_facts = terms.facts(small);
        let lacks_a_symbol = small_facts.class_mask & !large_facts.class_mask != 0;
        let lacks_epsilon = small_facts.is_nullable && !large_facts.is_nullable;
        if lacks_a_symbol || lacks_epsilon || !self.take_comparison() {
            return false;
        }

        match (large_facts.kind, small_facts.kind) {
            // `large` is nullable, or it would lack ε.
            _ if small == EPSILON_TERM => true,
            (Kind::OneOf(large), Kind::OneOf(small)) => terms.class_sets.includes(large, small),
            (_, Kind::Union) => terms.operands(small).iter().all(|&branch| self.includes(large, branch)),
            (Kind::Union, _) => terms.operands(large).iter().any(|&branch| self.includes(branch, small)),
            // x* includes y* if it includes y.
            (Kind::Star, Kind::Star) => self.includes(large, terms.operands(small)[0]),
            (Kind::Star, Kind::Concat) | (Kind::Concat, _) => {
                self.sequence_includes(terms.factors(&large), terms.factors(&small))
            }
            // x* includes all that x does.
            (Kind::Star, _) => self.includes(terms.operands(large)[0], small),
            _ => false,
        }
    }

    /// The same question for two lists of factors. Like a pattern, the first factor of `large` matches a
    /// prefix of `small`, and the search goes on with what is left of both.
    fn sequence_includes(&mut self, large: &[Term], small: &[Term]) -> bool {
        let Some((&first, large_rest)) = large.split_first() else { return small.is_empty() };
        if !self.take_comparison() {
            return false;
        }
        let terms = self.terms;
        let star_body = terms.star_body(first);

        // A star matches an exact copy of its body, however many factors that has.
        if let Some(body) = star_body
            && terms.kind(body) == Kind::Concat
            && let Some(small_rest) = small.strip_prefix(terms.operands(body))
            && self.sequence_includes(large, small_rest)
        {
            return true;
        }

        // Any factor matches a short prefix that it includes. A star stays, since it can match again.
        let large_after_match = if star_body.is_some() { large } else { large_rest };
        for count in 1..=small.len().min(MAX_MATCHED_FACTORS) {
            let (prefix, small_rest) = small.split_at(count);
            if self.factor_includes(first, prefix) && self.sequence_includes(large_after_match, small_rest) {
                return true;
            }
        }

        // A nullable factor matches the empty prefix.
        terms.is_nullable(first) && self.sequence_includes(large_rest, small)
    }

    /// Whether the one factor `large` includes the concatenation of `small`.
    fn factor_includes(&mut self, large: Term, small: &[Term]) -> bool {
        if let [only] = *small {
            return self.includes(large, only);
        }

        // Several factors are matched against a concatenation among the branches of `large`, or of its body.
        let terms = self.terms;
        let unstarred = terms.star_body(large).unwrap_or(large);
        terms.branches(&unstarred).iter().any(|&branch| {
            terms.kind(branch) == Kind::Concat && self.sequence_includes(terms.operands(branch), small)
        })
    }
}
