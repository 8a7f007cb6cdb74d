//! Lining up symbols whose sets of characters overlap, by splitting them into minterms.
//!
//! The minterms are the fewest disjoint sets such that each given set is a union of them, and each plain
//! character is one. So `a-m`, `h-z` and `x` give `a-g`, `h-m`, `n-w y z` and `x`. For n sets of r ranges in
//! all, finding them takes O(r log n): partitions are overlaid in pairs, as in a merge sort.

use std::ops::Range;

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;

use super::char_set::index_of;
use super::set_name::class_name;
use super::{Alphabet, CharSet, Delta, EPSILON, Edge, Meaning};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::base::memory::in_vector;
use crate::base::text::only_char;

/// An alphabet in which each of some meanings is one or more symbols.
pub(crate) struct Minterms {
    pub(crate) alphabet: Alphabet,
    /// In the order of their characters.
    firsts: Vec<FirstChar>,
}

/// A minterm lies wholly inside a given set or outside it, so its first character can stand for it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct FirstChar {
    index: u32,
    label: u32,
}

/// A symbol of the new alphabet.
struct NewSymbol {
    text: String,
    /// `None` for a multi-character symbol, which is no minterm.
    minterm: Option<CharSet>,
    is_set: bool,
}

impl Minterms {
    /// A set that stays whole keeps its name, unless a plain symbol or another set has it.
    pub(crate) fn new<'a>(meanings: impl IntoIterator<Item = Meaning<'a>>) -> Minterms {
        let mut plain = Vec::new();
        let mut sets = Vec::new();
        for meaning in meanings {
            match meaning {
                Meaning::Plain(text) => plain.push(text),
                Meaning::Set { name, chars } => sets.push((chars, name)),
            }
        }
        plain.sort_unstable();
        plain.dedup();

        // Of equal sets, the one that a person named gives the name.
        let is_generated = |name: Option<&str>| name.is_none_or(|name| name.starts_with('['));
        sets.sort_unstable_by_key(|&(chars, name)| (chars, is_generated(name), name));
        sets.dedup_by_key(|&mut (chars, _)| chars);

        // Most sets of a pattern are its letters, and those need no overlay.
        let plain_chars = plain.iter().filter_map(|text| only_char(text));
        let single_chars = plain_chars.merge(sets.iter().filter_map(|(chars, _)| chars.only())).dedup();
        let larger_sets = sets.iter().filter(|(chars, _)| chars.only().is_none());
        let mut partitions = vec![Partition::of_chars(single_chars)];
        partitions.extend(larger_sets.map(|(chars, _)| Partition::of_set(chars)));
        let finest = partitions.into_iter().tree_reduce(Partition::overlaid).expect("there is one at least");

        Minterms::of_symbols(name_symbols(&plain, finest.into_blocks(), &sets.into_iter().collect()))
    }

    fn of_symbols(mut symbols: Vec<NewSymbol>) -> Minterms {
        symbols.sort_by(|left, right| left.text.cmp(&right.text));
        let first_char = |(symbol, label): (&NewSymbol, u32)| {
            let index = symbol.minterm.as_ref()?.index_ranges().next()?.start;
            Some(FirstChar { index, label })
        };
        let firsts = symbols.iter().zip(0..).filter_map(first_char).sorted_unstable().collect();

        let texts = symbols.iter().map(|symbol| &symbol.text).collect();
        let sets = symbols.into_iter().map(|symbol| if symbol.is_set { symbol.minterm } else { None });
        Minterms { alphabet: Alphabet::with_sets(texts, sets.collect()), firsts }
    }

    /// The alphabet for `meanings`, and `delta`, whose labels index them, over it.
    pub(crate) fn apply(
        meanings: &[Meaning],
        delta: &Delta,
        limits: &Limits,
    ) -> Result<(Alphabet, Delta), Limit> {
        let minterms = Minterms::new(meanings.iter().copied());
        let delta = minterms.relabel(delta, meanings, limits)?;
        Ok((minterms.alphabet, delta))
    }

    /// For each range of `chars`, the minterms that begin in it.
    fn inside<'a>(&'a self, chars: &'a CharSet) -> impl Iterator<Item = &'a [FirstChar]> {
        let count_before = |index| self.firsts.partition_point(|first| first.index < index);
        chars
            .index_ranges()
            .map(move |range| &self.firsts[count_before(range.start)..count_before(range.end)])
    }

    /// How many symbols `meaning` has become.
    pub(crate) fn count(&self, meaning: Meaning) -> usize {
        match meaning {
            Meaning::Plain(_) => 1,
            Meaning::Set { chars, .. } => self.inside(chars).map(|minterms| minterms.len()).sum(),
        }
    }

    /// The symbols that `meaning`, one of those given, has become.
    pub(crate) fn labels(&self, meaning: Meaning) -> Vec<u32> {
        match meaning {
            Meaning::Plain(text) => self.alphabet.find(text).iter().map(|symbol| symbol.label).collect(),
            Meaning::Set { chars, .. } => {
                self.inside(chars).flatten().map(|first| first.label).sorted_unstable().collect()
            }
        }
    }

    /// `delta`, whose labels index `meanings`, over this alphabet. It need not be sorted, and the result is.
    pub(crate) fn relabel(
        &self,
        delta: &Delta,
        meanings: &[Meaning],
        limits: &Limits,
    ) -> Result<Delta, Limit> {
        let counts = meanings.iter().map(|&meaning| self.count(meaning)).collect_vec();
        let count = |edge: &Edge| if edge.label == EPSILON { 1 } else { counts[edge.label as usize] };
        let edge_count: usize = delta.edges().iter().map(count).sum();
        limits.check_graph(0, edge_count, in_vector::<Edge>(edge_count))?;

        // Worked out only for the meanings in use: the lists of all could be quadratic in size.
        let mut new_labels: Vec<Option<Vec<u32>>> = vec![None; meanings.len()];
        let mut split = Delta::with_capacity(delta.row_count(), edge_count);
        for row in delta.rows() {
            for edge in row {
                if edge.label == EPSILON {
                    split.push(EPSILON, edge.target);
                    continue;
                }
                let old = edge.label as usize;
                for &label in new_labels[old].get_or_insert_with(|| self.labels(meanings[old])).iter() {
                    split.push(label, edge.target);
                }
            }
            split.end_row();
        }
        Ok(split.normalized())
    }
}

/// The multi-character symbols among the sorted `plain` ones, and a symbol for each minterm.
fn name_symbols(
    plain: &[&str],
    minterms: Vec<CharSet>,
    given_names: &HashMap<&CharSet, Option<&str>>,
) -> Vec<NewSymbol> {
    let mut symbols = Vec::with_capacity(minterms.len());
    let mut taken = HashSet::new();
    for &text in plain.iter().filter(|text| only_char(text).is_none()) {
        symbols.push(NewSymbol { text: text.into(), minterm: None, is_set: false });
        taken.insert(text.to_owned());
    }

    let is_plain = |text: &str| plain.binary_search(&text).is_ok();
    let mut nameless = Vec::new();
    for minterm in minterms {
        let given_name = given_names.get(&minterm).copied().flatten();
        let (text, is_set) = match (minterm.only().map(String::from), given_name) {
            (Some(character), _) if is_plain(&character) => (character, false),
            (_, Some(name)) if taken.insert(name.into()) => (name.into(), true),
            (Some(character), _) => (character, false),
            (None, _) => {
                nameless.push(minterm);
                continue;
            }
        };
        symbols.push(NewSymbol { text, minterm: Some(minterm), is_set });
    }

    // Classes that are cut short may read alike, and then get a number.
    let mut last_numbers: HashMap<String, usize> = HashMap::new();
    for minterm in nameless {
        let class = class_name(&minterm);
        let number = last_numbers.entry(class.clone()).or_insert(1);
        let mut text = class.clone();
        while !taken.insert(text.clone()) {
            *number += 1;
            text = format!("{class}_{number}");
        }
        symbols.push(NewSymbol { text, minterm: Some(minterm), is_set: true });
    }
    symbols
}

/// A partition of the characters. Its blocks are numbered from 1, in the order of their first characters.
struct Partition(Vec<Boundary>);

/// The block of the characters that are in no set.
const OUTSIDE: u32 = 0;

/// The characters from `index` up to the next boundary are in `block`.
#[derive(Clone, Copy)]
struct Boundary {
    index: u32,
    block: u32,
}

impl Partition {
    /// A block for each of `chars`, which are in order.
    fn of_chars(chars: impl Iterator<Item = char>) -> Partition {
        Partition::new(chars.map(|c| index_of(c)..index_of(c) + 1).zip(1..))
    }

    fn of_set(chars: &CharSet) -> Partition {
        Partition::new(chars.index_ranges().map(|range| (range, 1)))
    }

    fn new(ranges_and_blocks: impl Iterator<Item = (Range<u32>, u32)>) -> Partition {
        let mut boundaries: Vec<Boundary> = Vec::new();
        for (range, block) in ranges_and_blocks {
            boundaries.pop_if(|last| last.index == range.start);
            boundaries.push(Boundary { index: range.start, block });
            boundaries.push(Boundary { index: range.end, block: OUTSIDE });
        }
        Partition(boundaries)
    }

    /// The common refinement: two characters share a block if they do in both.
    fn overlaid(self, other: Partition) -> Partition {
        let mut old_blocks = [OUTSIDE, OUTSIDE];
        let mut boundaries = Vec::with_capacity(self.0.len() + other.0.len());
        let mut new_blocks = HashMap::with_capacity(boundaries.capacity());
        new_blocks.insert(old_blocks, OUTSIDE);
        for pair in self.0.into_iter().merge_join_by(other.0, |left, right| left.index.cmp(&right.index)) {
            let (left, right) = pair.left_and_right();
            if let Some(left) = left {
                old_blocks[0] = left.block;
            }
            if let Some(right) = right {
                old_blocks[1] = right.block;
            }

            let next_block = new_blocks.len() as u32;
            let block = *new_blocks.entry(old_blocks).or_insert(next_block);
            boundaries.push(Boundary { index: pair.into_left().index, block });
        }
        Partition(boundaries)
    }

    fn into_blocks(self) -> Vec<CharSet> {
        let mut blocks: Vec<CharSet> = Vec::new();
        for (start, end) in self.0.iter().tuple_windows().filter(|(start, _)| start.block != OUTSIDE) {
            blocks.resize(blocks.len().max(start.block as usize), CharSet::default());
            blocks[start.block as usize - 1].push(start.index..end.index);
        }
        blocks
    }
}
