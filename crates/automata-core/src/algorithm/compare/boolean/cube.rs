//! A conjunction of literals, with a label for each class of symbols that its operands do not tell apart.

use itertools::Itertools;

use super::operand::{Operand, Operands};
use crate::automaton::NONE;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Literal {
    pub(super) operand: usize,
    pub(super) accepts: bool,
}

/// A literal within its cube.
pub(super) struct Conjunct<'a> {
    pub(super) operand: &'a Operand,
    pub(super) must_accept: bool,
    /// The operand's own label, or `NONE`, for each label of the cube.
    pub(super) classes: Vec<u32>,
}

pub(super) struct Cube<'a> {
    pub(super) conjuncts: Vec<Conjunct<'a>>,
    /// For each label, the first symbol of its class. A symbol that no word of the cube can have is left out.
    pub(super) symbols: Vec<u32>,
}

impl<'a> Cube<'a> {
    pub(super) fn new(operands: &'a Operands, literals: &[Literal]) -> Self {
        let class_in = |literal: &Literal, symbol: u32| operands[literal.operand].classes[symbol as usize];
        let is_possible = |&symbol: &u32| {
            literals.iter().all(|literal| !literal.accepts || class_in(literal, symbol) != NONE)
        };
        let all_classes =
            |&symbol: &u32| literals.iter().map(|literal| class_in(literal, symbol)).collect_vec();
        let symbols =
            operands.symbols.iter().copied().filter(is_possible).unique_by(all_classes).collect_vec();

        let conjunct = |literal: &Literal| Conjunct {
            operand: &operands[literal.operand],
            must_accept: literal.accepts,
            classes: symbols.iter().map(|&symbol| class_in(literal, symbol)).collect(),
        };
        Cube { conjuncts: literals.iter().map(conjunct).collect(), symbols }
    }

    /// The states and edges of its operands.
    pub(super) fn size(&self) -> usize {
        self.conjuncts.iter().map(|conjunct| conjunct.operand.size()).sum()
    }
}
