//! From a pattern that matches whole words to one that finds a match in just those words.
//!
//! At each end, a branch that goes on with any text loses that part, and every other branch gains an anchor. With Σ for
//! any character, `(Σ*-)?ab+Σ*` becomes `(-|^)ab`.

use hashbrown::HashMap;

use super::pieces::{Factor, Piece, PieceId, PieceTable, once};
use crate::regex::Direction;

/// The pattern to search with. `any_char` is the piece of all characters, if there is one.
pub(super) fn anchored(table: &mut PieceTable, root: PieceId, any_char: Option<PieceId>) -> PieceId {
    match table.to_factors(root)[..] {
        // The one repeat is both ends.
        [Factor { piece, min, max: None }] if Some(piece) == any_char => {
            return table.sequence_of(Vec::from_iter((min > 0).then_some(Factor {
                piece,
                min,
                max: Some(min),
            })));
        }
        [only] if *table.get(only.piece) == Piece::OneOf(Vec::new()) && only.min > 0 => return root,
        _ => {}
    }

    [Direction::Ahead, Direction::Behind].into_iter().fold(root, |root, direction| {
        let anchor = table.intern(Piece::Anchor(direction));
        End { table, direction, anchor, any_char, is_nullable: Vec::new(), open: HashMap::new() }
            .rewrite(root)
    })
}

/// Rewrites one end. Factors are listed here so that this end comes last.
struct End<'a> {
    table: &'a mut PieceTable,
    direction: Direction,
    anchor: PieceId,
    any_char: Option<PieceId>,
    /// For each piece so far, whether it matches the empty string at every place.
    is_nullable: Vec<bool>,
    /// The pieces with a branch that ends in any text, each with what it becomes.
    open: HashMap<PieceId, PieceId>,
}

impl End<'_> {
    /// A piece comes after its parts, so one pass does for all, however deeply they nest.
    fn rewrite(mut self, root: PieceId) -> PieceId {
        for piece in 0..=root {
            let (is_nullable, rewritten) = match self.table.get(piece).clone() {
                Piece::OneOf(_) | Piece::Anchor(_) => (false, None),
                Piece::Choice(branches) => (
                    branches.iter().any(|&branch| self.is_nullable[branch as usize]),
                    self.open_choice(&branches),
                ),
                Piece::Sequence(factors) => (
                    factors.iter().all(|&factor| self.can_skip(factor)),
                    self.open_sequence(self.turned(factors)),
                ),
            };
            self.is_nullable.push(is_nullable);
            self.open.extend(rewritten.map(|rewritten| (piece, rewritten)));
        }
        self.open.get(&root).copied().unwrap_or_else(|| self.with_anchor(root))
    }

    /// Turns factors in the order of the text so that this end is last, or back.
    fn turned(&self, mut factors: Vec<Factor>) -> Vec<Factor> {
        if self.direction == Direction::Behind {
            factors.reverse();
        }
        factors
    }

    fn can_skip(&self, factor: Factor) -> bool {
        factor.min == 0 || self.is_nullable[factor.piece as usize]
    }

    /// `factors` and then `last`.
    fn followed_by(&mut self, mut factors: Vec<Factor>, last: PieceId) -> PieceId {
        factors.extend(self.turned(self.table.to_factors(last)));
        self.table.sequence_of(self.turned(factors))
    }

    fn with_anchor(&mut self, piece: PieceId) -> PieceId {
        self.followed_by(self.turned(self.table.to_factors(piece)), self.anchor)
    }

    fn open_choice(&mut self, branches: &[PieceId]) -> Option<PieceId> {
        let mut rewritten: Vec<PieceId> =
            branches.iter().filter_map(|branch| self.open.get(branch).copied()).collect();
        if rewritten.is_empty() {
            return None;
        }
        // The other branches share one anchor.
        let closed = branches.iter().copied().filter(|branch| !self.open.contains_key(branch)).collect();
        if let Some(closed) = self.table.ordered_choice(closed) {
            rewritten.push(self.with_anchor(closed));
        }
        self.table.ordered_choice(rewritten)
    }

    fn open_sequence(&mut self, mut factors: Vec<Factor>) -> Option<PieceId> {
        let last_needed = factors.iter().rposition(|&factor| !self.can_skip(factor));
        let is_any_text = |factor: &Factor| Some(factor.piece) == self.any_char && factor.max.is_none();
        if factors[last_needed.unwrap_or(0)..].iter().any(is_any_text) {
            // Any text may follow, so the least that will do is enough.
            factors.truncate(last_needed.map_or(0, |index| index + 1));
            if let Some(last) = factors.last_mut() {
                last.max = Some(last.min);
            }
            return Some(self.table.sequence_of(self.turned(factors)));
        }

        let last = factors.pop().filter(|last| last.max == Some(1))?;
        let mut rewritten = *self.open.get(&last.piece)?;
        if last != once(last.piece) {
            rewritten = self.table.intern(Piece::Choice(vec![rewritten, self.anchor]));
        }
        Some(self.followed_by(factors, rewritten))
    }
}
