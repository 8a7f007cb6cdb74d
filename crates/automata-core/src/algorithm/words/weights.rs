//! The weight of a symbol class: in how many ways a word can take an edge on it. A set weighs as much as it has
//! characters, and any other symbol weighs 1.

use crate::automaton::{Alphabet, Symbol};
use crate::machinery::symbol_classes::SymbolClasses;

pub(super) struct Weights {
    pub(super) alphabet: Alphabet,
    /// For each class its labels, each with the weight of those up to and including it.
    members: Vec<Vec<(u32, usize)>>,
}

impl Weights {
    pub(super) fn new(classes: &SymbolClasses, alphabet: &Alphabet) -> Weights {
        let running_totals = |class| {
            let mut total = 0;
            let add = |label| {
                total += alphabet.size(label);
                (label, total)
            };
            classes.symbols(class).map(add).collect()
        };
        Weights {
            alphabet: alphabet.clone(),
            members: (0..classes.len() as u32).map(running_totals).collect(),
        }
    }

    pub(super) fn of(&self, class: u32) -> usize {
        self.members[class as usize].last().map_or(0, |&(_, total)| total)
    }

    /// The symbol or character at `index`, which is below the weight of `class`.
    pub(super) fn symbol(&self, class: u32, index: usize) -> Symbol {
        let members = &self.members[class as usize];
        let (label, total) = members[members.partition_point(|&(_, total)| total <= index)];
        // A set's characters are counted from its last. What a seed draws depends on this order.
        let character = self.alphabet.set(label).and_then(|chars| chars.nth(total - index - 1));
        Symbol { label, character }
    }
}
