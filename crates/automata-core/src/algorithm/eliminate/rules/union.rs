//! The rules for the branches of a union. Those that return a `bool` say whether they applied.

use itertools::Itertools;

use super::end::End;
use crate::algorithm::eliminate::term::{EPSILON_TERM, Kind, Term, Terms};

/// Factors that two branches begin with, or end with.
struct Affix {
    end: End,
    factors: Vec<Term>,
}

impl Terms {
    /// Applies the rules until none is left to apply, and sorts the branches so that equal unions are one term.
    pub(super) fn simplify_branches(&mut self, branches: &mut Vec<Term>) {
        self.drop_included_branches(branches);
        while self.roll_up_star(branches)
            || self.merge_class_sets(branches)
            || self.factor_out_affix(branches)
        {
            self.drop_included_branches(branches);
        }
        branches
            .sort_unstable_by_key(|&branch| (self.facts(branch).leftmost_class, self.size(branch), branch));
    }

    /// The largest are dropped first, so that of two equal languages the smaller term stays.
    fn drop_included_branches(&mut self, branches: &mut Vec<Term>) {
        branches.sort_unstable_by_key(|&branch| (self.size(branch), branch));
        for index in (0..branches.len()).rev() {
            let mut others = (0..branches.len()).filter(|&other| other != index);
            if others.any(|other| self.provably_includes(branches[other], branches[index])) {
                branches.remove(index);
            }
        }
    }

    /// `x(yx)*y` is one or more `xy`, so beside a nullable branch it is `(xy)*`.
    ///
    /// Unless that branch is ε, which then goes, the empty word matches in two ways. No other rule adds ambiguity.
    fn roll_up_star(&mut self, branches: &mut [Term]) -> bool {
        let allows_it =
            |&branch: &Term| branch == EPSILON_TERM || (!self.keeps_unambiguous && self.is_nullable(branch));
        if !branches.iter().any(allows_it) {
            return false;
        }
        for branch in branches {
            if let Some(repeated) = self.repeated_factors(*branch) {
                let body = self.concat(&repeated);
                *branch = self.star(body);
                return true;
            }
        }
        false
    }

    /// The factors of `xy`, if `term` has the form `x(yx)*y`.
    fn repeated_factors(&self, term: Term) -> Option<Vec<Term>> {
        let factors = self.factors(&term);
        for (index, &factor) in factors.iter().enumerate() {
            let Some(body) = self.star_body(factor) else { continue };
            let before = &factors[..index];
            let after = &factors[index + 1..];
            if self.factors(&body).iter().eq(after.iter().chain(before)) {
                return Some([before, after].concat());
            }
        }
        None
    }

    /// `a + b = [ab]`.
    fn merge_class_sets(&mut self, branches: &mut Vec<Term>) -> bool {
        if !self.class_sets.can_merge() {
            return false;
        }
        let sets = branches.iter().filter_map(|&branch| self.class_set(branch)).collect_vec();
        if sets.len() < 2 {
            return false;
        }

        branches.retain(|&branch| self.class_set(branch).is_none());
        let merged = self.class_sets.merge(sets);
        branches.push(self.intern(Kind::OneOf(merged), &[]));
        true
    }

    /// `xy + xz = x(y + z)` or its mirror image, for the largest `x`.
    fn factor_out_affix(&mut self, branches: &mut Vec<Term>) -> bool {
        let grouped = self.grouped_to_show_affix(branches);
        self.steps += (grouped.len() * grouped.len()) as u64;
        let Some(Affix { end, factors }) = self.largest_common_affix(&grouped) else { return false };

        branches.clear();
        let mut remainders = Vec::new();
        for branch in grouped {
            let own_factors = self.factors(&branch);
            if end.common_length(&factors, own_factors) == factors.len() {
                let remainder = end.skip(own_factors, factors.len()).to_vec();
                remainders.push(self.intern(Kind::Concat, &remainder));
            } else {
                branches.push(branch);
            }
        }

        let affix = self.intern(Kind::Concat, &factors);
        let remainder = self.union(&remainders);
        let factored = match end {
            End::Front => self.concat(&[affix, remainder]),
            End::Back => self.concat(&[remainder, affix]),
        };
        branches.push(factored);
        true
    }

    /// The largest prefix or suffix that two branches share. Of several as large, it is the last.
    fn largest_common_affix(&self, branches: &[Term]) -> Option<Affix> {
        let mut largest = None;
        let mut largest_size = 0;
        for [left, right] in branches.iter().array_combinations() {
            let left = self.factors(left);
            let right = self.factors(right);
            for end in End::BOTH {
                let common = end.take(left, end.common_length(left, right));
                let size = common.iter().map(|&factor| self.size(factor)).fold(0, u64::saturating_add);
                if !common.is_empty() && size >= largest_size {
                    largest = Some((end, common));
                    largest_size = size;
                }
            }
        }
        largest.map(|(end, factors)| Affix { end, factors: factors.to_vec() })
    }

    /// Turns `x + y + (x + y)z` into `(x + y) + (x + y)z`, where the common factor shows.
    fn grouped_to_show_affix(&self, branches: &[Term]) -> Vec<Term> {
        let concatenations =
            branches.iter().map(|branch| self.factors(branch)).filter(|factors| factors.len() > 1);
        let mut outer_factors = concatenations.flat_map(|factors| [factors[0], factors[factors.len() - 1]]);
        let is_union_of_branches = |&factor: &Term| {
            self.kind(factor) == Kind::Union && self.operands(factor).iter().all(|own| branches.contains(own))
        };

        let mut grouped = branches.to_vec();
        if let Some(group) = outer_factors.find(is_union_of_branches) {
            grouped.retain(|branch| !self.operands(group).contains(branch));
            grouped.push(group);
        }
        grouped
    }
}
