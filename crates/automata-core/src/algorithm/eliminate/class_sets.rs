//! The sets of symbol classes that terms are built from, and what each costs to write.
//!
//! A class set stands for any one symbol of its classes. Where the syntax has character classes, `a + b` is
//! merged into the one class set `[ab]`. Elsewhere each class set has a single class.

use hashbrown::HashMap;
use itertools::Itertools;

use crate::automaton::Alphabet;
use crate::machinery::symbol_classes::SymbolClasses;
use crate::regex::ClassWriter;

/// An index into [`ClassSets`]. The set of the symbol class `c` alone has the index `c`.
pub(super) type ClassSet = u32;

pub(super) struct ClassSets {
    pub(super) alphabet: Alphabet,
    symbol_classes: SymbolClasses,
    /// One for each choice of flags under which a character class can be written; none if the syntax has no such classes.
    pub(super) writers: Vec<ClassWriter>,
    /// The symbol classes of each set, in increasing order.
    members: Vec<Vec<u32>>,
    /// The sets of more than one class, by their members.
    merged: HashMap<Vec<u32>, ClassSet>,
    merged_member_count: usize,
}

impl ClassSets {
    pub(super) fn new(alphabet: &Alphabet, symbol_classes: SymbolClasses, writers: Vec<ClassWriter>) -> Self {
        let members = (0..symbol_classes.len() as u32).map(|class| vec![class]).collect();
        ClassSets {
            alphabet: alphabet.clone(),
            symbol_classes,
            writers,
            members,
            merged: HashMap::new(),
            merged_member_count: 0,
        }
    }

    /// Whether a set of several classes can be written as one character class.
    pub(super) fn can_merge(&self) -> bool {
        !self.writers.is_empty()
    }

    pub(super) fn memory(&self) -> usize {
        // A merged set is stored twice: in the list, and as a key.
        2 * size_of::<u32>() * self.merged_member_count
    }

    pub(super) fn members(&self, set: ClassSet) -> &[u32] {
        &self.members[set as usize]
    }

    /// The union of `sets`.
    pub(super) fn merge(&mut self, sets: impl IntoIterator<Item = ClassSet>) -> ClassSet {
        let members = sets.into_iter().flat_map(|set| self.members(set)).copied();
        let members = members.sorted_unstable().dedup().collect_vec();
        if let [only] = members[..] {
            return only;
        }
        *self.merged.entry(members).or_insert_with_key(|members| {
            self.merged_member_count += members.len();
            self.members.push(members.clone());
            self.members.len() as ClassSet - 1
        })
    }

    /// The set of every symbol.
    pub(super) fn all(&mut self) -> ClassSet {
        self.merge(0..self.symbol_classes.len() as ClassSet)
    }

    pub(super) fn includes(&self, large: ClassSet, small: ClassSet) -> bool {
        self.members(small).iter().all(|class| self.members(large).binary_search(class).is_ok())
    }

    pub(super) fn symbols(&self, set: ClassSet) -> impl Iterator<Item = u32> {
        self.members(set).iter().flat_map(|&class| self.symbol_classes.symbols(class))
    }

    /// The length of its shortest text as a character class, or else the count of symbols that spell it out.
    pub(super) fn length(&self, set: ClassSet) -> u64 {
        if !self.can_merge() {
            return self.symbols(set).map(|symbol| self.alphabet.size(symbol) as u64).sum();
        }
        let chars = self.alphabet.chars(self.symbols(set));
        let texts = self.writers.iter().filter_map(|writer| writer.text(&chars));
        texts.map(|text| text.chars().count() as u64).min().unwrap_or(1)
    }
}
