//! The rewrites, applied as terms are built. Each keeps the language and adds no symbol.
//!
//! | Rule | Example |
//! | --- | --- |
//! | units | `x + ∅ = xε = x`, `x∅ = ∅`, `ε* = ∅* = ε` |
//! | one class, where the notation has them | `a + b = [ab]` |
//! | covered branch | `a + a*b* = a*b*` |
//! | unrolled star | `ε + x(yx)*y = (xy)*` |
//! | common prefix or suffix | `xy + xz = x(y + z)`, `x + y + (x + y)z = (x + y)(ε + z)` |
//! | absorption | `x*(ε + x) = x*` |
//! | denesting | `x*(yx*)* = (x*y)*x* = (x + y)*` |
//! | under a star | `(ε + x*y*)* = (x + yx*)* = (x + y + xy)* = (x + y)*` |

use itertools::Itertools;

use super::term::{EMPTY, EPSILON, Kind, Term, Terms};

/// A longer list stays one opaque part. So a rule costs O(1), and a long chain stays linear.
const MAX_PARTS: usize = 32;

/// Rules call each other; below this depth terms are built as they come.
const MAX_DEPTH: u32 = 24;

#[derive(Clone, Copy, PartialEq)]
enum End {
    Front,
    Back,
}

impl End {
    /// `factors` cut into the `count` at this end, and the rest.
    fn split(self, factors: &[Term], count: usize) -> (&[Term], &[Term]) {
        match self {
            End::Front => factors.split_at(count),
            End::Back => (&factors[factors.len() - count..], &factors[..factors.len() - count]),
        }
    }

    fn shared(self, left: &[Term], right: &[Term]) -> usize {
        match self {
            End::Front => left.iter().zip(right).take_while(|(left, right)| left == right).count(),
            End::Back => {
                left.iter().rev().zip(right.iter().rev()).take_while(|(left, right)| left == right).count()
            }
        }
    }
}

impl Terms {
    pub(super) fn union(&mut self, branches: &[Term]) -> Term {
        self.build(Kind::Union, branches, |terms, branches| {
            terms.drop_covered(branches);
            while terms.roll_up_star(branches) || terms.merge_leaves(branches) || terms.factor_out(branches) {
                terms.drop_covered(branches);
            }
            terms.put_in_order(branches);
        })
    }

    pub(super) fn concat(&mut self, factors: &[Term]) -> Term {
        if factors.contains(&EMPTY) {
            return EMPTY;
        }
        self.build(Kind::Concat, factors, |terms, factors| {
            for mut factor in std::mem::take(factors) {
                while let Some(merged) = factors.last().and_then(|&last| terms.merge_neighbors(last, factor))
                {
                    factors.pop();
                    factor = merged;
                }
                factors.push(factor);
            }
        })
    }

    pub(super) fn star(&mut self, body: Term) -> Term {
        let mut branches = self.loosened(body);
        for index in (0..branches.len()).rev().take(MAX_PARTS) {
            self.shorten_under_star(&mut branches, index);
        }
        let body = self.union(&branches);
        let body = self.starred(body).unwrap_or(body);
        self.plain(Kind::Star, &[body])
    }

    /// Flattens `operands` into one list, and simplifies it if that is affordable.
    fn build(
        &mut self,
        kind: Kind,
        operands: &[Term],
        simplify: impl FnOnce(&mut Terms, &mut Vec<Term>),
    ) -> Term {
        let lists = || operands.iter().map(|operand| self.as_list(kind, operand));
        if let Ok(&only) =
            operands.iter().filter(|operand| !self.as_list(kind, operand).is_empty()).exactly_one()
        {
            return only;
        }
        if lists().map(<[Term]>::len).sum::<usize>() > MAX_PARTS {
            let parts = operands
                .iter()
                .copied()
                .filter(|operand| !self.as_list(kind, operand).is_empty())
                .collect_vec();
            return self.plain(kind, &parts);
        }
        let mut parts = lists().flatten().copied().collect_vec();
        self.work += 10 + parts.len() as u64;
        if self.depth < MAX_DEPTH {
            self.depth += 1;
            simplify(self, &mut parts);
            self.depth -= 1;
        }
        self.plain(kind, &parts)
    }

    fn put_in_order(&self, branches: &mut [Term]) {
        branches
            .sort_unstable_by_key(|&branch| (self.facts(branch).leading, self.facts(branch).size, branch));
    }

    fn factors<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        self.as_list(Kind::Concat, term)
    }

    /// The longest go first, so that of two equal languages the shorter term stays.
    fn drop_covered(&mut self, branches: &mut Vec<Term>) {
        branches.sort_unstable_by_key(|&branch| (self.facts(branch).size, branch));
        for index in (0..branches.len()).rev() {
            if (0..branches.len())
                .any(|other| other != index && self.covers(branches[other], branches[index]))
            {
                branches.remove(index);
            }
        }
    }

    fn merge_leaves(&mut self, branches: &mut Vec<Term>) -> bool {
        if !self.leaves.can_merge() {
            return false;
        }
        let leaves = branches.iter().filter_map(|&branch| self.leaf(branch)).collect_vec();
        if leaves.len() < 2 {
            return false;
        }
        branches.retain(|&branch| self.leaf(branch).is_none());
        let merged = self.leaves.merged(leaves);
        branches.push(self.plain(Kind::Class(merged), &[]));
        true
    }

    /// `x(yx)*y = (xy)+`, which is `(xy)*` beside a branch that accepts ε.
    fn roll_up_star(&mut self, branches: &mut [Term]) -> bool {
        if !branches.iter().any(|&branch| self.facts(branch).is_nullable) {
            return false;
        }
        let found = branches.iter().enumerate().find_map(|(index, branch)| {
            let factors = self.factors(branch);
            (0..factors.len()).find_map(|at| {
                let (body, before, after) = (self.starred(factors[at])?, &factors[..at], &factors[at + 1..]);
                self.factors(&body)
                    .iter()
                    .eq(after.iter().chain(before))
                    .then(|| (index, [before, after].concat()))
            })
        });
        let Some((index, unit)) = found else { return false };
        let unit = self.concat(&unit);
        branches[index] = self.star(unit);
        true
    }

    /// Factors out the prefix or suffix that saves most, and says whether there was one.
    fn factor_out(&mut self, branches: &mut Vec<Term>) -> bool {
        let mut listed = branches.clone();
        self.regroup(&mut listed);
        self.work += (listed.len() * listed.len()) as u64;
        let pairs = listed.iter().array_combinations().cartesian_product([End::Front, End::Back]);
        let shared = pairs.map(|([left, right], end)| {
            let factors = self.factors(left);
            (end, end.split(factors, end.shared(factors, self.factors(right))).0)
        });
        let saving = |(_, common): &(End, &[Term])| {
            common.iter().fold(0u64, |sum, &factor| sum.saturating_add(self.facts(factor).size))
        };
        let Some((end, common)) = shared.filter(|(_, common)| !common.is_empty()).max_by_key(saving) else {
            return false;
        };
        let common = common.to_vec();
        let (sharing, mut others): (Vec<Term>, Vec<Term>) =
            listed.iter().partition(|branch| end.shared(&common, self.factors(branch)) == common.len());
        let rests = sharing
            .iter()
            .map(|branch| end.split(self.factors(branch), common.len()).1.to_vec())
            .collect_vec();
        let rests = rests.iter().map(|rest| self.plain(Kind::Concat, rest)).collect_vec();
        let (common, rest) = (self.plain(Kind::Concat, &common), self.union(&rests));
        others.push(self.concat(&if end == End::Front { [common, rest] } else { [rest, common] }));
        *branches = others;
        true
    }

    /// Turns `x + y + (x + y)z` into `(x + y) + (x + y)z`, where the common factor shows.
    fn regroup(&self, branches: &mut Vec<Term>) {
        let ends = branches.iter().map(|branch| self.factors(branch)).filter(|factors| factors.len() > 1);
        let group = ends.flat_map(|factors| [factors[0], factors[factors.len() - 1]]).find(|&factor| {
            self.facts(factor).kind == Kind::Union
                && self.parts(factor).iter().all(|part| branches.contains(part))
        });
        if let Some(group) = group {
            branches.retain(|branch| !self.parts(group).contains(branch));
            branches.push(group);
        }
    }

    /// One term for `left` followed by `right`, by absorption or denesting.
    fn merge_neighbors(&mut self, left: Term, right: Term) -> Option<Term> {
        for (star, other, end) in [(left, right, End::Back), (right, left, End::Front)] {
            let Some(body) = self.starred(star).filter(|_| self.facts(other).is_nullable) else { continue };
            if self.covers(star, other) {
                return Some(star);
            }
            if let Some(outer) = self.starred(other)
                && end.shared(self.factors(&outer), &[star]) == 1
            {
                let rest = end.split(self.factors(&outer), 1).1.to_vec();
                let rest = self.plain(Kind::Concat, &rest);
                let either = self.union(&[body, rest]);
                return Some(self.star(either));
            }
        }
        None
    }

    /// Branches with the same star as `body`: stars and ε are dropped, and nullable factors come apart.
    fn loosened(&self, body: Term) -> Vec<Term> {
        let (mut branches, mut todo) = (Vec::new(), vec![body]);
        for _ in 0..MAX_PARTS {
            let Some(term) = todo.pop() else { break };
            match self.facts(term).kind {
                Kind::Empty | Kind::Epsilon => {}
                Kind::Union | Kind::Star => todo.extend(self.parts(term)),
                Kind::Concat if self.facts(term).is_nullable => todo.extend(self.parts(term)),
                _ => branches.push(term),
            }
        }
        branches.extend(todo.into_iter().filter(|&term| term != EPSILON));
        branches
    }

    /// Drops the branch at `index`, or a nullable factor at an end of it, if the star of what is left makes up for it.
    fn shorten_under_star(&mut self, branches: &mut Vec<Term>, index: usize) {
        let mut branch = branches.remove(index);
        let star_of = |terms: &mut Terms, branches: &[Term]| {
            let union = terms.plain(Kind::Union, branches);
            terms.plain(Kind::Star, &[union])
        };
        let others = star_of(self, branches);
        if self.covers(others, branch) {
            return;
        }
        for end in [End::Front, End::Back] {
            while let (&[factor], rest @ [_, ..]) = end.split(self.factors(&branch), 1)
                && self.facts(factor).is_nullable
            {
                let rest = rest.to_vec();
                let rest = self.plain(Kind::Concat, &rest);
                let shorter = star_of(self, &[&branches[..], &[rest]].concat());
                if !self.covers(shorter, factor) {
                    break;
                }
                branch = rest;
            }
        }
        branches.insert(index, branch);
    }
}

#[cfg(test)]
mod tests;
