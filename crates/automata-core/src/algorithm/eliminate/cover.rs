//! A quick test that one term's language includes another's. "Yes" is always right; "no" may not be.

use super::term::{EMPTY, EPSILON, Kind, Term, Terms};

/// The steps that one question may take. This bounds the recursion too.
const FUEL: u32 = 100;

/// The most factors that are tried together against one branch.
const LONGEST_MATCH: usize = 4;

struct Question<'a> {
    terms: &'a Terms,
    fuel: u32,
}

impl Terms {
    pub(super) fn covers(&mut self, large: Term, small: Term) -> bool {
        let mut question = Question { terms: self, fuel: FUEL };
        let answer = question.covers(large, small);
        self.work += u64::from(1 + 2 * (FUEL - question.fuel));
        answer
    }
}

impl Question<'_> {
    fn spend(&mut self) -> bool {
        self.fuel.checked_sub(1).map(|left| self.fuel = left).is_some()
    }

    fn covers(&mut self, large: Term, small: Term) -> bool {
        let terms = self.terms;
        let (outer, inner) = (terms.facts(large), terms.facts(small));
        if large == small || small == EMPTY {
            return true;
        }
        if inner.classes & !outer.classes != 0 || (inner.is_nullable && !outer.is_nullable) || !self.spend() {
            return false;
        }
        let factors = |term| terms.as_list(Kind::Concat, term);
        match (outer.kind, inner.kind) {
            _ if small == EPSILON => true,
            (Kind::Class(large), Kind::Class(small)) => terms.leaves.includes(large, small),
            (_, Kind::Union) => terms.parts(small).iter().all(|&branch| self.covers(large, branch)),
            (Kind::Union, _) => terms.parts(large).iter().any(|&branch| self.covers(branch, small)),
            (Kind::Star, Kind::Star) => self.covers(large, terms.parts(small)[0]),
            (Kind::Star, Kind::Concat) | (Kind::Concat, _) => {
                self.covers_sequence(factors(&large), factors(&small))
            }
            (Kind::Star, _) => self.covers(terms.parts(large)[0], small),
            _ => false,
        }
    }

    /// The same question for two concatenations.
    fn covers_sequence(&mut self, large: &[Term], small: &[Term]) -> bool {
        let terms = self.terms;
        let Some((&first, rest)) = large.split_first() else { return small.is_empty() };
        if !self.spend() {
            return false;
        }
        let body = terms.starred(first);
        // A star can take more after what it took.
        let after = if body.is_some() { large } else { rest };
        let choices = body.unwrap_or(first);
        let takes = |question: &mut Self, count: usize| match &small[..count] {
            [only] => question.covers(first, *only),
            several => terms.as_list(Kind::Union, &choices).iter().any(|branch| {
                terms.facts(*branch).kind == Kind::Concat
                    && question.covers_sequence(terms.parts(*branch), several)
            }),
        };
        let whole = body.map(|body| terms.parts(body)).filter(|_| terms.facts(choices).kind == Kind::Concat);
        whole
            .and_then(|whole| small.strip_prefix(whole))
            .is_some_and(|left| self.covers_sequence(large, left))
            || (1..=small.len().min(LONGEST_MATCH))
                .any(|count| takes(self, count) && self.covers_sequence(after, &small[count..]))
            || (terms.facts(first).is_nullable && self.covers_sequence(rest, small))
    }
}
