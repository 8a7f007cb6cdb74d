//! The repeats that a pattern will have once it is printed. Counted ones such as `(a|aa){30}` are made only then.

use itertools::Itertools;

use super::pieces::{Factor, Piece, to_pieces};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::regex::{Node, NodeId, Regex, Tree};

/// The union of `x*` for each `x` that the text of `regex` repeats, unless it is within another.
///
/// It is exponentially ambiguous if some repeat, given copies enough, can read one text in two ways.
pub(crate) fn repeats_as_loops(regex: &Regex, limits: &Limits) -> Result<Regex, Limit> {
    let (table, root) = to_pieces(regex);
    let is_repeat = |factor: &Factor| factor.max != Some(1);
    let (mut tree, mut leaf_labels) = (Tree::default(), Vec::new());

    let mut nodes: Vec<NodeId> = Vec::new();
    for piece in &table.pieces {
        nodes.push(match piece {
            Piece::OneOf(labels) => {
                leaf_labels.push(labels.clone());
                tree.push(Node::Symbols(leaf_labels.len() as u32 - 1))
            }
            Piece::Choice(branches) => {
                tree.join(branches.iter().map(|&branch| nodes[branch as usize]), Node::Union, Node::Empty)
            }
            Piece::Sequence(factors) => {
                let count = |count| u32::try_from(count).unwrap_or(u32::MAX);
                let node = |&Factor { piece, min, max }| {
                    tree.repeat(nodes[piece as usize], count(min), max.map(count), limits)
                };
                let factors: Vec<_> = factors.iter().map(node).try_collect()?;
                tree.join(factors, Node::Concat, Node::Epsilon)
            }
            Piece::Anchor(_) => tree.push(Node::Epsilon),
        });
    }

    // A piece comes after its parts, so one pass from the root finds those outside all repeats.
    let mut is_outside = vec![false; nodes.len()];
    is_outside[root as usize] = true;
    let mut repeated = Vec::new();
    for (index, piece) in table.pieces.iter().enumerate().rev() {
        match piece {
            Piece::Choice(branches) if is_outside[index] => {
                branches.iter().for_each(|&branch| is_outside[branch as usize] = true)
            }
            Piece::Sequence(factors) if is_outside[index] => {
                for factor in factors {
                    if is_repeat(factor) {
                        repeated.push(factor.piece)
                    } else {
                        is_outside[factor.piece as usize] = true
                    }
                }
            }
            _ => {}
        }
    }

    let loops =
        repeated.into_iter().unique().map(|piece| tree.push(Node::Star(nodes[piece as usize]))).collect_vec();
    let root = tree.join(loops, Node::Union, Node::Empty);
    Ok(tree.into_regex(root, regex.alphabet.clone(), leaf_labels))
}
