//! Random propositional formulas, with their values by definition.

use crate::random::Random;

pub(crate) enum Tree {
    Atom(usize),
    Not(Box<Tree>),
    Binary(char, Box<[Tree; 2]>),
}

/// In order of rising precedence.
const OPERATORS: &str = "|^&~";

impl Tree {
    /// It has `size` atoms, each below `atom_count`.
    pub(crate) fn random(random: &mut Random, size: usize, atom_count: usize, connectives: &[char]) -> Tree {
        let tree = if size == 1 {
            Tree::Atom(random.below(atom_count))
        } else {
            let left_size = 1 + random.below(size - 1);
            let operands =
                [left_size, size - left_size].map(|size| Tree::random(random, size, atom_count, connectives));
            Tree::Binary(random.pick(connectives), operands.into())
        };
        (0..random.pick(&[0, 0, 0, 1, 1, 2])).fold(tree, |tree, _| Tree::Not(tree.into()))
    }

    pub(crate) fn holds(&self, values: &[bool]) -> bool {
        match self {
            Tree::Atom(atom) => values[*atom],
            Tree::Not(operand) => !operand.holds(values),
            Tree::Binary(connective, operands) => {
                let [left, right] = operands.each_ref().map(|operand| operand.holds(values));
                match connective {
                    '&' => left && right,
                    '|' => left || right,
                    _ => left != right,
                }
            }
        }
    }

    /// With only the parentheses that precedence needs.
    pub(crate) fn text(&self, names: &[&str]) -> String {
        let within = |operand: &Tree, operator: char| match operand {
            Tree::Binary(inner, _) if OPERATORS.find(*inner) < OPERATORS.find(operator) => {
                format!("({})", operand.text(names))
            }
            _ => operand.text(names),
        };
        match self {
            Tree::Atom(atom) => names[*atom].into(),
            Tree::Not(operand) => format!("~{}", within(operand, '~')),
            Tree::Binary(connective, operands) => {
                let [left, right] = operands.each_ref().map(|operand| within(operand, *connective));
                format!("{left} {connective}{right}")
            }
        }
    }
}
