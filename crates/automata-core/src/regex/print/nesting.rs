//! Another form for a piece that nests too deeply.
//!
//! Halfway down the deepest path, a part is taken out and becomes a branch of its own, with all that stands around it:
//! `a(b(c(d)?)?)?` is `abc(d)?|a(b)?`. That halves the depth, and a chain of n levels takes O(n log n) characters
//! (after Brent, 1974). A path cannot be cut inside a repeat, so repeats within repeats stay as deep as they are.
//!
//! The part that is taken out comes first. A pattern that prefers longer words therefore still does.

use hashbrown::HashMap;
use itertools::{Itertools, chain};

use super::pieces::{Factor, Piece, PieceId, PieceTable};
use super::spelling::Speller;
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::regex::shared::pattern::MAX_NESTING;

/// The table holds a piece twice, and its spelling is charged for that too.
const MEMORY_FACTOR: usize = 3;

/// `root`, or a piece for the same words that the engine can nest. `speller` has spelled it.
pub(super) fn within_limit(
    table: &mut PieceTable,
    speller: &mut Speller,
    root: PieceId,
    limits: &Limits,
) -> Result<PieceId, Limit> {
    Flattener { table, speller, limits, known: HashMap::new() }.within(root, MAX_NESTING)
}

struct Flattener<'a, 'b> {
    table: &'a mut PieceTable,
    speller: &'a mut Speller<'b>,
    limits: &'a Limits,
    /// The form of a piece within a depth.
    known: HashMap<(PieceId, u32), PieceId>,
}

/// A choice or a sequence on the way down, and the index of the branch or factor that is entered.
type Step = (PieceId, usize);

impl Flattener<'_, '_> {
    fn depth(&self, piece: PieceId) -> u32 {
        self.speller.get(piece).depth
    }

    /// Each call within this one has a lower `max_depth`, which bounds the recursion.
    fn within(&mut self, piece: PieceId, max_depth: u32) -> Result<PieceId, Limit> {
        if self.depth(piece) <= max_depth {
            return Ok(piece);
        }
        if let Some(&known) = self.known.get(&(piece, max_depth)) {
            return Ok(known);
        }
        // A factor of a branch is within a choice, a sequence, a repeat and a group.
        let factor_depth =
            max_depth.checked_sub(3 * self.speller.operator_depth + 1).ok_or(Limit::Nesting(MAX_NESTING))?;
        let branch_depth = max_depth - self.speller.operator_depth;

        let mut branches = Vec::new();
        let mut todo = vec![piece];
        while let Some(branch) = todo.pop() {
            if self.depth(branch) <= branch_depth {
                branches.push(branch);
            } else if let Piece::Choice(inner) = self.table.get(branch) {
                todo.extend(inner.iter().rev());
            } else {
                let (path, part) = self.deepest_path(branch);
                let mut factors = self.in_context(&path, part);
                for factor in &mut factors {
                    factor.piece = self.within(factor.piece, factor_depth)?;
                }
                branches.push(self.table.sequence_with_counts(factors));
                todo.extend(self.without_end_of(&path));

                self.speller.spell_new_pieces(self.table);
                self.limits.check_memory(MEMORY_FACTOR * self.speller.memory)?;
            }
        }

        let flat = self.table.ordered_choice(branches).expect("every word is in some branch");
        self.speller.spell_new_pieces(self.table);
        self.known.insert((piece, max_depth), flat);
        Ok(flat)
    }

    /// The steps from `top` towards its deepest part, to half its depth or to a repeat, and the piece that they reach.
    fn deepest_path(&self, top: PieceId) -> (Vec<Step>, PieceId) {
        let mut path = Vec::new();
        let mut current = top;
        while self.depth(current) > self.depth(top) / 2 {
            let deepest = match self.table.get(current) {
                Piece::Choice(branches) => {
                    branches.iter().copied().enumerate().max_by_key(|&(_, branch)| self.depth(branch))
                }
                Piece::Sequence(factors) => {
                    let deepest =
                        factors.iter().enumerate().max_by_key(|(_, factor)| self.depth(factor.piece));
                    deepest
                        .filter(|(_, factor)| factor.max == Some(1))
                        .map(|(index, factor)| (index, factor.piece))
                }
                Piece::OneOf(_) | Piece::Anchor(_) => None,
            };
            let Some((index, next)) = deepest else { break };
            path.push((current, index));
            current = next;
        }
        (path, current)
    }

    /// The words that take `path` to `part`: its factors, between all those that stand around the path.
    fn in_context(&self, path: &[Step], part: PieceId) -> Vec<Factor> {
        let around = path.iter().filter_map(|&(piece, index)| match self.table.get(piece) {
            Piece::Sequence(factors) => Some((&factors[..index], &factors[index + 1..])),
            _ => None,
        });
        let before = around.clone().flat_map(|(before, _)| before).copied();
        let after = around.rev().flat_map(|(_, after)| after).copied();
        chain!(before, self.table.to_factors(part), after).collect_vec()
    }

    /// The other words of the piece where `path` starts, if there are any.
    fn without_end_of(&mut self, path: &[Step]) -> Option<PieceId> {
        let mut rest = None;
        for &(piece, index) in path.iter().rev() {
            rest = match self.table.get(piece).clone() {
                Piece::Choice(mut branches) => {
                    branches.splice(index..=index, rest);
                    self.table.ordered_choice(branches)
                }
                _ => {
                    let mut factors = self.table.to_factors(piece);
                    let factor = factors[index];
                    factors.splice(index..=index, rest.map(|piece| Factor { piece, ..factor }));
                    (rest.is_some() || factor.min == 0).then(|| self.table.sequence_of(factors))
                }
            };
        }
        rest
    }
}
