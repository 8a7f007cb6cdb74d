//! From a pattern that matches whole words to one that finds a match in just those words.
//!
//! At each end, a branch that goes on with any text loses that part, and every other branch gains an anchor. With Σ for
//! any character, `(Σ*-)?ab+Σ*` becomes `(-|^)ab`.
//!
//! What a search does not need stays if it is inside a repeat.

use super::pieces::{Factor, Piece, PieceId, PieceTable, once};
use crate::regex::Direction;

/// The pattern to search with. `any_char` is the piece of all characters, if there is one.
///
/// A linear pattern keeps its start as it is, behind an anchor, or the engine would try it from every place.
pub(super) fn anchored(
    table: &mut PieceTable,
    root: PieceId,
    any_char: Option<PieceId>,
    is_linear: bool,
) -> PieceId {
    if *table.get(root) == Piece::OneOf(Vec::new()) && !is_linear {
        return root;
    }
    let rewrite = |table: &mut PieceTable, direction, any_char, root| {
        let anchor = table.intern(Piece::Anchor(direction));
        let empty = table.sequence_of(Vec::new());
        End { table, direction, anchor, empty, any_char, forms: Vec::new() }.rewrite(root)
    };
    let is_any_char = |factor: &Factor| Some(factor.piece) == any_char;
    let starts_with_any_text =
        table.to_factors(root).first().is_some_and(|first| is_any_char(first) && first.max.is_none());

    let with_end = rewrite(table, Direction::Ahead, any_char, root);
    if is_linear {
        return rewrite(table, Direction::Behind, None, with_end);
    }
    // One repeat can be the any text of both ends, as in `Σ{3,}`. It has then just been cut short.
    if starts_with_any_text && table.to_factors(with_end).iter().all(is_any_char) {
        return with_end;
    }
    rewrite(table, Direction::Behind, any_char, with_end)
}

/// What a piece becomes when it stands at the end.
#[derive(Clone, Copy)]
struct Forms {
    /// If any text may follow: the least that has to match. It is the empty piece if the piece can be skipped.
    trimmed: PieceId,
    /// If no text may follow, but some branch ends in any text itself. Other pieces just gain an anchor.
    open: Option<PieceId>,
}

/// Rewrites one end. Factors are listed here so that this end comes last.
struct End<'a> {
    table: &'a mut PieceTable,
    direction: Direction,
    anchor: PieceId,
    empty: PieceId,
    any_char: Option<PieceId>,
    forms: Vec<Forms>,
}

impl End<'_> {
    /// A piece comes after its parts, so one pass does for all, however deeply they nest.
    fn rewrite(mut self, root: PieceId) -> PieceId {
        if self.any_char.is_none() {
            return self.with_anchor(root);
        }
        for piece in 0..=root {
            let forms = match self.table.get(piece).clone() {
                Piece::OneOf(_) | Piece::Anchor(_) => Forms { trimmed: piece, open: None },
                Piece::Choice(branches) => self.of_choice(&branches),
                Piece::Sequence(factors) => self.of_sequence(self.turned(factors)),
            };
            self.forms.push(forms);
        }
        self.get(root).open.unwrap_or_else(|| self.with_anchor(root))
    }

    fn get(&self, piece: PieceId) -> Forms {
        self.forms[piece as usize]
    }

    /// Whether every branch of `piece` ends in any text.
    fn is_all_open(&self, piece: PieceId) -> bool {
        self.get(piece).open == Some(self.get(piece).trimmed)
    }

    /// Turns factors in the order of the text so that this end is last, or back.
    fn turned(&self, mut factors: Vec<Factor>) -> Vec<Factor> {
        if self.direction == Direction::Behind {
            factors.reverse();
        }
        factors
    }

    /// `factors` and then `last`.
    fn followed_by(&mut self, factors: &[Factor], last: PieceId) -> PieceId {
        let all = [factors, &self.turned(self.table.to_factors(last))].concat();
        self.table.sequence_of(self.turned(all))
    }

    fn with_anchor(&mut self, piece: PieceId) -> PieceId {
        self.followed_by(&self.turned(self.table.to_factors(piece)), self.anchor)
    }

    fn choice(&mut self, branches: Vec<PieceId>) -> Option<PieceId> {
        if branches.contains(&self.empty) { Some(self.empty) } else { self.table.ordered_choice(branches) }
    }

    fn of_choice(&mut self, branches: &[PieceId]) -> Forms {
        let trimmed = branches.iter().map(|&branch| self.get(branch).trimmed).collect();
        let trimmed = self.choice(trimmed).unwrap_or(self.empty);

        let mut open: Vec<PieceId> = branches.iter().filter_map(|&branch| self.get(branch).open).collect();
        let closed = branches.iter().copied().filter(|&branch| self.get(branch).open.is_none()).collect();
        // The other branches share one anchor.
        if !open.is_empty()
            && let Some(closed) = self.table.ordered_choice(closed)
        {
            open.push(self.with_anchor(closed));
        }
        Forms { trimmed, open: self.choice(open) }
    }

    fn of_sequence(&mut self, factors: Vec<Factor>) -> Forms {
        let is_needed = |factor: &Factor| factor.min > 0 && self.get(factor.piece).trimmed != self.empty;
        let last_needed = factors.iter().rposition(is_needed);
        let trimmed = match last_needed.map(|index| (&factors[..index], factors[index])) {
            None => self.empty,
            Some((before, Factor { piece, min: 1, .. })) => self.followed_by(before, self.get(piece).trimmed),
            Some((before, Factor { piece, min, .. })) if self.is_all_open(piece) => {
                let other_copies = Factor { piece, min: min - 1, max: Some(min - 1) };
                self.followed_by(&[before, &[other_copies]].concat(), self.get(piece).trimmed)
            }
            Some((before, last)) => {
                self.followed_by(&[before, &[Factor { max: Some(last.min), ..last }]].concat(), self.empty)
            }
        };

        let ends_in_any_text =
            factors[last_needed.unwrap_or(0)..].iter().any(|&Factor { piece, min, max }| {
                (Some(piece) == self.any_char && max.is_none()) || (min > 0 && self.is_all_open(piece))
            });
        Forms { trimmed, open: if ends_in_any_text { Some(trimmed) } else { self.open_in_last(&factors) } }
    }

    /// The open form of a sequence, if its last factor has one.
    fn open_in_last(&mut self, factors: &[Factor]) -> Option<PieceId> {
        let (&last, before) = factors.split_last().filter(|(last, _)| last.max == Some(1))?;
        let mut open = self.get(last.piece).open?;
        if last != once(last.piece) {
            open = self.choice(vec![open, self.anchor])?;
        }
        Some(self.followed_by(before, open))
    }
}
