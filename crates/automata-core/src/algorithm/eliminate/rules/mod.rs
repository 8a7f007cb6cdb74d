//! The rewrites, applied as terms are built. Each keeps the language and adds no symbol.
//!
//! | Rule | Example | In |
//! | --- | --- | --- |
//! | units | `x + ∅ = xε = x`, `x∅ = ∅`, `ε* = ∅* = ε` | this file and `Terms::intern` |
//! | included branch | `a + a*b* = a*b*` | `union` |
//! | unrolled star | `ε + x(yx)*y = (xy)*` | `union` |
//! | character class, where the syntax has them | `a + b = [ab]` | `union` |
//! | common prefix or suffix | `xy + xz = x(y + z)`, `x + y + (x + y)z = (x + y)(ε + z)` | `union` |
//! | absorption | `x*(ε + x) = x*` | `star` |
//! | denesting | `x*(yx*)* = (x*y)*x* = (x + y)*` | `star` |
//! | under a star | `(ε + x*y*)* = (x + yx*)* = (x + y + xy)* = (x + y)*` | `star` |

mod end;
mod star;
mod union;

use itertools::Itertools;

use super::steps;
use super::term::{EMPTY_TERM, EPSILON_TERM, Kind, Term, Terms};

/// A longer list of operands is neither flattened nor simplified. So a rule costs O(1), and a long chain stays linear.
const MAX_OPERANDS: usize = 32;

/// Rules call each other. Deeper than this, unions and concatenations are only flattened.
const MAX_RULE_DEPTH: u32 = 24;

impl Terms {
    pub(super) fn union(&mut self, branches: &[Term]) -> Term {
        self.flatten_and_simplify(Kind::Union, branches, Terms::simplify_branches)
    }

    pub(super) fn concat(&mut self, factors: &[Term]) -> Term {
        if factors.contains(&EMPTY_TERM) {
            return EMPTY_TERM;
        }
        self.flatten_and_simplify(Kind::Concat, factors, Terms::merge_factors_into_stars)
    }

    pub(super) fn star(&mut self, body: Term) -> Term {
        if !self.applies_rules {
            return self.intern(Kind::Star, &[body]);
        }
        let branches = self.branches_under_star(body);
        let body = self.union(&branches);
        // `x** = x*`.
        let body = self.star_body(body).unwrap_or(body);
        self.intern(Kind::Star, &[body])
    }

    /// The union or concatenation of `operands`. As far as is affordable, those of the same `kind` are replaced
    /// by their own operands, and `simplify` rewrites the list.
    fn flatten_and_simplify(
        &mut self,
        kind: Kind,
        operands: &[Term],
        simplify: impl FnOnce(&mut Terms, &mut Vec<Term>),
    ) -> Term {
        let without_units =
            operands.iter().copied().filter(|operand| !self.operands_as(kind, operand).is_empty());
        if let Ok(only) = without_units.clone().exactly_one() {
            return only;
        }

        let nested = operands.iter().map(|operand| self.operands_as(kind, operand));
        if nested.clone().map(<[Term]>::len).sum::<usize>() > MAX_OPERANDS {
            let operands = without_units.collect_vec();
            return self.intern(kind, &operands);
        }

        let mut flat = nested.flatten().copied().collect_vec();
        self.steps += steps::SIMPLIFY + flat.len() as u64;
        if !self.applies_rules {
            // A union needs ε only once.
            let mut has_epsilon = false;
            flat.retain(|&operand| operand != EPSILON_TERM || !std::mem::replace(&mut has_epsilon, true));
        } else if self.rule_depth < MAX_RULE_DEPTH {
            self.rule_depth += 1;
            simplify(self, &mut flat);
            self.rule_depth -= 1;
        }
        self.intern(kind, &flat)
    }
}

#[cfg(test)]
mod tests;
