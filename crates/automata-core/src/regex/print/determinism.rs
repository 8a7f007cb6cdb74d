//! Whether a backtracking engine is sure to take the longest match of a pattern.
//!
//! It is if the next character settles each choice but that of stopping, and stopping comes last. The first holds for
//! deterministic expressions (Brüggemann-Klein and Wood, 1998). The test is on the safe side, and misses some.

use super::pieces::{Factor, Piece, PieceId, PieceTable};
use crate::automaton::CharSet;

/// What the neighbors of a deterministic piece have to keep clear of.
#[derive(Default)]
struct Outline {
    is_nullable: bool,
    /// The characters that a word can start with.
    first: CharSet,
    /// The characters with which one word, not the empty one, can go on to another.
    onward: CharSet,
}

/// `sets` has the characters of each piece that is a set.
pub(super) fn takes_longest_match(table: &PieceTable, sets: &[CharSet], root: PieceId) -> bool {
    let mut outlines: Vec<Option<Outline>> = Vec::with_capacity(sets.len());
    for (piece, chars) in table.pieces.iter().zip(sets) {
        let get = |piece: PieceId| outlines[piece as usize].as_ref();
        let outline = match piece {
            Piece::OneOf(_) => Some(Outline { first: chars.clone(), ..Outline::default() }),
            Piece::Choice(branches) => {
                branches.iter().try_fold(Outline::default(), |earlier, &branch| earlier.or(get(branch)?))
            }
            Piece::Sequence(factors) => {
                let empty = Outline { is_nullable: true, ..Outline::default() };
                factors
                    .iter()
                    .try_fold(empty, |before, &factor| before.then(get(factor.piece)?.repeated(factor)?))
            }
            Piece::Anchor(_) => None,
        };
        outlines.push(outline);
    }
    outlines[root as usize].is_some()
}

fn are_disjoint(left: &CharSet, right: &CharSet) -> bool {
    left.intersection(right).is_empty()
}

/// Each of these gives `None` unless the result is deterministic.
impl Outline {
    fn or(self, later: &Outline) -> Option<Outline> {
        // A branch that can be empty would have to stay last, and `nesting` may move it.
        (!later.is_nullable && are_disjoint(&self.first, &later.first)).then(|| Outline {
            is_nullable: false,
            first: self.first.union(&later.first),
            onward: self.onward.union(&later.onward),
        })
    }

    fn then(self, next: Outline) -> Option<Outline> {
        let competing = if self.is_nullable { self.onward.union(&self.first) } else { self.onward.clone() };
        are_disjoint(&competing, &next.first).then(|| Outline {
            is_nullable: self.is_nullable && next.is_nullable,
            first: if self.is_nullable { self.first.union(&next.first) } else { self.first },
            onward: if next.is_nullable {
                self.onward.union(&next.first).union(&next.onward)
            } else {
                next.onward
            },
        })
    }

    fn repeated(&self, Factor { min, max, .. }: Factor) -> Option<Outline> {
        let has_copies = max != Some(1);
        if has_copies && (self.is_nullable || !are_disjoint(&self.onward, &self.first)) {
            return None;
        }
        let may_add_a_copy = max != Some(min.max(1));
        Some(Outline {
            is_nullable: self.is_nullable || min == 0,
            first: self.first.clone(),
            onward: if may_add_a_copy { self.onward.union(&self.first) } else { self.onward.clone() },
        })
    }
}
