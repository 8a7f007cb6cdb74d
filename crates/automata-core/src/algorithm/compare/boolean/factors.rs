//! Which operands may accept a word, without running it through them all.
//!
//! Most rules in a long list have a *factor*, a string that each of their words holds. A word can be one of theirs only
//! if it holds that, and a trie of the factors finds all that it holds.

use hashbrown::HashMap;
use itertools::Itertools;

use super::operand::{Operand, Operands};
use crate::algorithm::required_factor::required_factor;
use crate::automaton::{NONE, Symbol};

/// A longer factor rules out more operands, but a lookup may take this many steps at each symbol.
const MAX_FACTOR_LENGTH: usize = 64;

const ROOT: usize = 0;

pub(super) struct FactorIndex {
    children: HashMap<(usize, u32), usize>,
    /// For each node of the trie, the operands whose factor ends there.
    operands: Vec<Vec<usize>>,
}

impl FactorIndex {
    pub(super) fn new(operands: &Operands) -> FactorIndex {
        let mut trie = FactorIndex { children: HashMap::new(), operands: vec![Vec::new()] };
        for index in 0..operands.len() {
            let factor = factor_of(&operands[index]);
            let mut node = ROOT;
            for &symbol in &factor[factor.len().saturating_sub(MAX_FACTOR_LENGTH)..] {
                node = *trie.children.entry((node, symbol)).or_insert_with(|| {
                    trie.operands.push(Vec::new());
                    trie.operands.len() - 1
                });
            }
            trie.operands[node].push(index);
        }
        trie
    }

    /// Every operand that accepts `word` is among these. None comes twice.
    pub(super) fn candidates(&self, word: &[Symbol]) -> impl Iterator<Item = usize> {
        let nodes_from = |start: usize| {
            word[start..].iter().scan(ROOT, |node, symbol| {
                *node = *self.children.get(&(*node, symbol.label))?;
                Some(*node)
            })
        };
        let ends = (0..word.len()).flat_map(nodes_from).filter(|&node| !self.operands[node].is_empty());
        ends.unique().chain([ROOT]).flat_map(|node| self.operands[node].iter().copied())
    }
}

/// Symbols of the common alphabet, which each word of `operand` holds in a row.
fn factor_of(operand: &Operand) -> Vec<u32> {
    let members =
        operand.classes.iter().copied().zip(0..).filter(|&(class, _)| class != NONE).into_group_map();
    let only_symbol = |class| members[&class].iter().copied().exactly_one().ok();
    required_factor(&operand.forward.graph, &operand.forward.distances, only_symbol)
}
