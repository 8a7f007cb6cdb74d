//! An expression regrouped for printing: classes, and runs such as `x+`, `x?` and `x{2,5}`.
//!
//! Equal pieces are one piece, so a repeat is found by comparing ids.

use hashbrown::HashMap;
use itertools::Itertools;

use crate::automaton::NONE;
use crate::regex::{Node, NodeId, Regex};

pub(super) type PieceId = u32;

/// The longest sequence that is looked for as a repeated unit.
const LONGEST_PERIOD: usize = 12;

/// `piece`, from `min` to `max` times.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Run {
    pub(super) piece: PieceId,
    pub(super) min: u64,
    pub(super) max: Option<u64>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Piece {
    /// Symbols in order; none is the empty set.
    Set(Vec<u32>),
    /// No run is the empty string.
    Sequence(Vec<Run>),
    Choice(Vec<PieceId>),
}

/// Pieces, each after its parts.
#[derive(Default)]
pub(super) struct Layout {
    pub(super) pieces: Vec<Piece>,
    ids: HashMap<Piece, PieceId>,
}

/// The pieces of `regex`, and the one that is the whole.
pub(super) fn lay_out(regex: &Regex) -> (Layout, PieceId) {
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
    let (mut layout, mut piece_of) = (Layout::default(), vec![NONE; regex.nodes.len()]);
    for (id, operands) in operands.into_iter().sorted_unstable_by_key(|(id, _)| *id) {
        let parts = operands.iter().map(|&operand| piece_of[operand as usize]).collect_vec();
        piece_of[id as usize] = match regex.node(id) {
            Node::Empty => layout.intern(Piece::Set(Vec::new())),
            Node::Symbols(set) => layout.intern(Piece::Set(regex.sets[set as usize].clone())),
            Node::Epsilon | Node::Assert(_) | Node::Concat(..) => layout.sequence(&parts),
            Node::Union(..) => layout.choice(&parts),
            Node::Star(_) => layout.repeat(parts[0], 0, true),
            Node::Plus(_) => layout.repeat(parts[0], 1, true),
        };
    }
    (layout, piece_of[regex.root as usize])
}

fn flattened(regex: &Regex, id: NodeId) -> Vec<NodeId> {
    let top = regex.node(id);
    let (mut operands, mut stack) = (Vec::new(), top.children().rev().collect_vec());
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

fn once(piece: PieceId) -> Run {
    Run { piece, min: 1, max: Some(1) }
}

fn joined(left: Run, right: Run) -> Run {
    Run {
        piece: left.piece,
        min: left.min + right.min,
        max: left.max.zip(right.max).map(|(left, right)| left + right),
    }
}

impl Layout {
    fn intern(&mut self, piece: Piece) -> PieceId {
        *self.ids.entry(piece).or_insert_with_key(|piece| {
            self.pieces.push(piece.clone());
            self.pieces.len() as PieceId - 1
        })
    }

    fn runs(&self, piece: PieceId) -> Option<&[Run]> {
        if let Piece::Sequence(runs) = &self.pieces[piece as usize] { Some(runs) } else { None }
    }

    /// `piece` at least `min` times, which is 0 or 1, and at most once or without bound.
    fn repeat(&mut self, piece: PieceId, min: u64, is_unbounded: bool) -> PieceId {
        let inner = match self.runs(piece) {
            Some([]) => return piece,
            Some(&[only]) if only.min <= 1 => only,
            _ => once(piece),
        };
        self.intern(Piece::Sequence(vec![Run {
            min: min.min(inner.min),
            max: inner.max.filter(|_| !is_unbounded),
            ..inner
        }]))
    }

    fn choice(&mut self, branches: &[PieceId]) -> PieceId {
        let (mut symbols, mut others, mut is_optional) = (Vec::new(), Vec::new(), false);
        for &branch in branches.iter().unique() {
            match &self.pieces[branch as usize] {
                Piece::Set(set) => symbols.extend(set),
                Piece::Sequence(runs) if runs.is_empty() => is_optional = true,
                _ => others.push(branch),
            }
        }
        if !symbols.is_empty() {
            others
                .insert(0, self.intern(Piece::Set(symbols.into_iter().sorted_unstable().dedup().collect())));
        }
        let choice = match others[..] {
            [] if is_optional => self.sequence(&[]),
            [] => self.intern(Piece::Set(Vec::new())),
            [only] => only,
            _ => self.intern(Piece::Choice(others)),
        };
        if is_optional { self.repeat(choice, 0, false) } else { choice }
    }

    fn sequence(&mut self, factors: &[PieceId]) -> PieceId {
        let mut runs = Vec::new();
        for &factor in factors {
            for run in self.runs(factor).map_or(vec![once(factor)], <[Run]>::to_vec) {
                runs.push(run);
                while let Some((replaced, merged)) = self.merge_at_end(&runs) {
                    runs.truncate(runs.len() - replaced);
                    runs.push(merged);
                }
            }
        }
        match runs[..] {
            [only] if only == once(only.piece) => only.piece,
            _ => self.intern(Piece::Sequence(runs)),
        }
    }

    /// A run that can replace the last few, and how many they are.
    fn merge_at_end(&mut self, runs: &[Run]) -> Option<(usize, Run)> {
        let (&last, before) = runs.split_last()?;
        if before.last()?.piece == last.piece {
            return Some((2, joined(*before.last()?, last)));
        }
        if let Some(unit) = self.runs(last.piece).filter(|unit| !unit.is_empty() && before.ends_with(unit)) {
            return Some((unit.len() + 1, joined(last, once(last.piece))));
        }
        for period in 1..=LONGEST_PERIOD.min(before.len()) {
            let (head, unit) = runs.split_at(runs.len() - period);
            let previous = *head.last()?;
            if self.runs(previous.piece) == Some(unit) {
                return Some((period + 1, joined(previous, once(previous.piece))));
            }
            if head.ends_with(unit) {
                let unit = once(self.intern(Piece::Sequence(unit.to_vec())));
                return Some((2 * period, joined(unit, unit)));
            }
        }
        None
    }
}
