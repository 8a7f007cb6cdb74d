//! An expression regrouped for printing: classes, and factors such as `x+`, `x?` and `x{2,5}`.
//!
//! Equal pieces are one piece, so a repeat is found by comparing ids.

use hashbrown::HashMap;
use itertools::Itertools;

use crate::automaton::NONE;
use crate::regex::{Direction, Node, NodeId, Regex};

pub(super) type PieceId = u32;

/// The longest sequence that is looked for as a repeated unit.
const LONGEST_PERIOD: usize = 12;

/// `piece`, from `min` to `max` times.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Factor {
    pub(super) piece: PieceId,
    pub(super) min: u64,
    pub(super) max: Option<u64>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Piece {
    /// Labels, in order. With none, it is the empty set.
    OneOf(Vec<u32>),
    /// With no factors, it is the empty string.
    Sequence(Vec<Factor>),
    Choice(Vec<PieceId>),
    /// The text ends in this direction.
    Anchor(Direction),
}

/// Pieces, each after its parts.
#[derive(Default)]
pub(super) struct PieceTable {
    pub(super) pieces: Vec<Piece>,
    ids: HashMap<Piece, PieceId>,
}

/// The pieces of `regex`, and the one that is the whole.
pub(super) fn to_pieces(regex: &Regex) -> (PieceTable, PieceId) {
    // Only the top of a chain of unions or concatenations becomes a piece; that keeps long chains linear.
    let mut operands: HashMap<NodeId, Vec<NodeId>> = HashMap::new();
    let mut todo = vec![regex.root];
    while let Some(id) = todo.pop() {
        operands.entry(id).or_insert_with(|| {
            let found = flattened(regex, id);
            todo.extend(&found);
            found
        });
    }

    let mut table = PieceTable::default();
    let mut piece_of = vec![NONE; regex.nodes.len()];
    for (id, operands) in operands.into_iter().sorted_unstable_by_key(|(id, _)| *id) {
        let parts = operands.iter().map(|&operand| piece_of[operand as usize]).collect_vec();
        piece_of[id as usize] = match regex.node(id) {
            Node::Empty => table.intern(Piece::OneOf(Vec::new())),
            Node::Symbols(leaf) => table.intern(Piece::OneOf(regex.leaf_labels[leaf as usize].clone())),
            Node::Epsilon | Node::Assert(_) | Node::Concat(..) => table.sequence(&parts),
            Node::Union(..) => table.choice(&parts),
            Node::Star(_) => table.repeat(parts[0], 0, None),
            Node::Plus(_) => table.repeat(parts[0], 1, None),
        };
    }
    (table, piece_of[regex.root as usize])
}

/// The operands of `id`, where a chain of one binary operator counts as one node.
fn flattened(regex: &Regex, id: NodeId) -> Vec<NodeId> {
    let top = regex.node(id);
    let mut operands = Vec::new();
    let mut stack = top.children().rev().collect_vec();
    while let Some(id) = stack.pop() {
        match (top, regex.node(id)) {
            (Node::Union(..), inner @ Node::Union(..)) | (Node::Concat(..), inner @ Node::Concat(..)) => {
                stack.extend(inner.children().rev());
            }
            _ => operands.push(id),
        }
    }
    operands
}

pub(super) fn once(piece: PieceId) -> Factor {
    Factor { piece, min: 1, max: Some(1) }
}

/// Two factors of the same piece, as one.
fn joined(left: Factor, right: Factor) -> Factor {
    Factor {
        piece: left.piece,
        min: left.min + right.min,
        max: left.max.zip(right.max).map(|(left, right)| left + right),
    }
}

impl PieceTable {
    pub(super) fn intern(&mut self, piece: Piece) -> PieceId {
        *self.ids.entry(piece).or_insert_with_key(|piece| {
            self.pieces.push(piece.clone());
            self.pieces.len() as PieceId - 1
        })
    }

    pub(super) fn get(&self, piece: PieceId) -> &Piece {
        &self.pieces[piece as usize]
    }

    /// A choice of just these `branches`, in this order, which may matter to an engine. `None` if there are none.
    pub(super) fn ordered_choice(&mut self, branches: Vec<PieceId>) -> Option<PieceId> {
        match branches[..] {
            [] => None,
            [only] => Some(only),
            _ => Some(self.intern(Piece::Choice(branches))),
        }
    }

    /// The factors of a sequence, or else `piece` as the only one.
    pub(super) fn to_factors(&self, piece: PieceId) -> Vec<Factor> {
        self.factors(piece).map_or(vec![once(piece)], <[Factor]>::to_vec)
    }

    /// A sequence of just these `factors`.
    pub(super) fn sequence_of(&mut self, factors: Vec<Factor>) -> PieceId {
        match factors[..] {
            [only] if only == once(only.piece) => only.piece,
            _ => self.intern(Piece::Sequence(factors)),
        }
    }

    /// The same, with each run of one set as a counted repeat. Unlike other merges, that adds no group.
    pub(super) fn sequence_with_counts(&mut self, factors: Vec<Factor>) -> PieceId {
        let is_set = |piece| matches!(self.get(piece), Piece::OneOf(_));
        let merged = factors.into_iter().coalesce(|left, right| {
            if left.piece == right.piece && is_set(left.piece) {
                Ok(joined(left, right))
            } else {
                Err((left, right))
            }
        });
        self.sequence_of(merged.collect())
    }

    fn factors(&self, piece: PieceId) -> Option<&[Factor]> {
        if let Piece::Sequence(factors) = &self.pieces[piece as usize] { Some(factors) } else { None }
    }

    /// `piece` under `*`, `+` or `?`, given as bounds. It merges with a repeat inside: `(x+)?` is `x*`.
    fn repeat(&mut self, piece: PieceId, min: u64, max: Option<u64>) -> PieceId {
        let inner = match self.factors(piece) {
            Some([]) => return piece,
            Some(&[only]) if only.min <= 1 => only,
            _ => once(piece),
        };
        let max = max.zip(inner.max).map(|(outer, inner)| outer * inner);
        let factor = Factor { piece: inner.piece, min: min * inner.min, max };
        self.intern(Piece::Sequence(vec![factor]))
    }

    fn choice(&mut self, branches: &[PieceId]) -> PieceId {
        let mut symbols = Vec::new();
        let mut others = Vec::new();
        let mut is_optional = false;
        for &branch in branches.iter().unique() {
            match &self.pieces[branch as usize] {
                Piece::OneOf(labels) => symbols.extend(labels),
                Piece::Sequence(factors) if factors.is_empty() => is_optional = true,
                _ => others.push(branch),
            }
        }
        if !symbols.is_empty() {
            let set = Piece::OneOf(symbols.into_iter().sorted_unstable().dedup().collect());
            others.insert(0, self.intern(set));
        }

        let choice = match others[..] {
            [] if is_optional => self.sequence(&[]),
            [] => self.intern(Piece::OneOf(Vec::new())),
            [only] => only,
            _ => self.intern(Piece::Choice(others)),
        };
        if is_optional { self.repeat(choice, 0, Some(1)) } else { choice }
    }

    fn sequence(&mut self, parts: &[PieceId]) -> PieceId {
        let mut factors = Vec::new();
        for &part in parts {
            for factor in self.to_factors(part) {
                factors.push(factor);
                while let Some((replaced, merged)) = self.merge_at_end(&factors) {
                    factors.truncate(factors.len() - replaced);
                    factors.push(merged);
                }
            }
        }
        self.sequence_of(factors)
    }

    /// A factor that can replace the last few, and how many they are.
    fn merge_at_end(&mut self, factors: &[Factor]) -> Option<(usize, Factor)> {
        let (&last, before) = factors.split_last()?;
        // x{2} x* is x{2,}
        if before.last()?.piece == last.piece {
            return Some((2, joined(*before.last()?, last)));
        }
        // xy (xy)* is (xy)+
        if let Some(unit) = self.factors(last.piece).filter(|unit| !unit.is_empty() && before.ends_with(unit))
        {
            return Some((unit.len() + 1, joined(last, once(last.piece))));
        }
        for period in 1..=LONGEST_PERIOD.min(before.len()) {
            let (head, unit) = factors.split_at(factors.len() - period);
            let previous = *head.last()?;
            // (xy)* xy is (xy)+
            if self.factors(previous.piece) == Some(unit) {
                return Some((period + 1, joined(previous, once(previous.piece))));
            }
            // xy xy is (xy){2}
            if head.ends_with(unit) {
                let unit = once(self.intern(Piece::Sequence(unit.to_vec())));
                return Some((2 * period, joined(unit, unit)));
            }
        }
        None
    }
}
