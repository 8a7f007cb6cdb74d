//! The leaves of terms: sets of classes of symbols, and what each costs to write.

use hashbrown::HashMap;
use itertools::Itertools;

use crate::automaton::Alphabet;
use crate::machinery::classes::Classes;
use crate::regex::Syntax;

/// Leaf `c` is the class `c` alone, for each class. Later leaves are unions.
pub(super) struct Leaves {
    pub(super) alphabet: Alphabet,
    classes: Classes,
    /// The notation, if it writes any set of characters as one item. Only then are there unions.
    notation: Option<Syntax>,
    members: Vec<Vec<u32>>,
    ids: HashMap<Vec<u32>, u32>,
    member_count: usize,
}

impl Leaves {
    pub(super) fn new(alphabet: &Alphabet, classes: Classes, notation: Option<Syntax>) -> Leaves {
        let members = (0..classes.len() as u32).map(|class| vec![class]).collect_vec();
        Leaves {
            alphabet: alphabet.clone(),
            classes,
            notation,
            members,
            ids: HashMap::new(),
            member_count: 0,
        }
    }

    pub(super) fn can_merge(&self) -> bool {
        self.notation.is_some()
    }

    pub(super) fn memory(&self) -> usize {
        2 * size_of::<u32>() * self.member_count
    }

    /// The classes of `leaf`, in order.
    pub(super) fn members(&self, leaf: u32) -> &[u32] {
        &self.members[leaf as usize]
    }

    pub(super) fn merged(&mut self, leaves: impl IntoIterator<Item = u32>) -> u32 {
        let members = leaves.into_iter().flat_map(|leaf| self.members(leaf)).copied();
        let members = members.sorted_unstable().dedup().collect_vec();
        if let [only] = members[..] {
            return only;
        }
        *self.ids.entry(members).or_insert_with_key(|members| {
            self.member_count += members.len();
            self.members.push(members.clone());
            self.members.len() as u32 - 1
        })
    }

    pub(super) fn includes(&self, large: u32, small: u32) -> bool {
        self.members(small).iter().all(|class| self.members(large).binary_search(class).is_ok())
    }

    pub(super) fn labels(&self, leaf: u32) -> impl Iterator<Item = u32> {
        self.members(leaf).iter().flat_map(|&class| self.classes.symbols(class))
    }

    /// The characters of its text as one item, or else the symbols that spell it out.
    pub(super) fn length(&self, leaf: u32) -> u64 {
        let length = match self.notation {
            Some(syntax) => syntax.class_length(&self.alphabet.chars(self.labels(leaf))),
            None => self.labels(leaf).map(|label| self.alphabet.weight(label)).sum(),
        };
        length as u64
    }
}
