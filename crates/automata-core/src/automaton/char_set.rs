//! Sets of characters. Every cost follows the number of ranges.

use std::ops::{Range, RangeInclusive};

use itertools::Itertools;
use regex_syntax::hir::ClassUnicode;

const SURROGATES: Range<u32> = 0xd800..0xe000;

/// The number of Unicode scalar values.
const CHAR_COUNT: u32 = char::MAX as u32 + 1 - (SURROGATES.end - SURROGATES.start);

/// The index of `c` among the scalar values: its code point, less the gap of the surrogates. So two ranges
/// that meet across that gap are one, and a set has one form.
pub(super) fn index_of(c: char) -> u32 {
    let code = u32::from(c);
    if code < SURROGATES.start { code } else { code - SURROGATES.len() as u32 }
}

fn char_at(index: u32) -> char {
    let code = if index < SURROGATES.start { index } else { index + SURROGATES.len() as u32 };
    char::from_u32(code).expect("an index is below CHAR_COUNT")
}

/// Where a witness looks for a character, the best first.
const READABLE: [RangeInclusive<char>; 12] = [
    'a'..='z',
    'A'..='Z',
    '0'..='9',
    '!'..='~',
    ' '..=' ',
    'à'..='ö',
    'α'..='ω',
    'а'..='я',
    '一'..='鿿',
    '\t'..='\r',
    '¡'..=char::MAX,
    '\0'..='\u{a0}',
];

/// Orders characters from the easiest to read.
pub(super) fn readability(c: char) -> (usize, char) {
    (READABLE.iter().take_while(|range| !range.contains(&c)).count(), c)
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct CharSet {
    /// The indexes where the set begins and ends, by turns.
    bounds: Vec<u32>,
}

impl CharSet {
    pub(crate) fn all() -> CharSet {
        CharSet { bounds: vec![0, CHAR_COUNT] }
    }

    pub(crate) fn ascii() -> CharSet {
        CharSet { bounds: vec![0, 128] }
    }

    pub(crate) fn of(c: char) -> CharSet {
        CharSet { bounds: vec![index_of(c), index_of(c) + 1] }
    }

    /// Adds indexes that begin no earlier than the last ones added.
    pub(super) fn push(&mut self, indexes: Range<u32>) {
        match self.bounds.last_mut() {
            Some(end) if *end >= indexes.start => *end = indexes.end.max(*end),
            _ => self.bounds.extend([indexes.start, indexes.end]),
        }
    }

    pub(super) fn index_ranges(&self) -> impl ExactSizeIterator<Item = Range<u32>> + Clone {
        self.bounds.as_chunks().0.iter().map(|&[start, end]| start..end)
    }

    pub(crate) fn ranges(&self) -> impl ExactSizeIterator<Item = RangeInclusive<char>> + Clone {
        self.index_ranges().map(|indexes| char_at(indexes.start)..=char_at(indexes.end - 1))
    }

    pub(crate) fn chars(&self) -> impl Iterator<Item = char> + Clone {
        self.ranges().flatten()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.bounds.is_empty()
    }

    pub(crate) fn len(&self) -> usize {
        self.index_ranges().map(|indexes| indexes.len()).sum()
    }

    pub(crate) fn memory(&self) -> usize {
        size_of::<CharSet>() + size_of_val(&self.bounds[..])
    }

    pub(crate) fn contains(&self, c: char) -> bool {
        self.bounds.partition_point(|&bound| bound <= index_of(c)) % 2 == 1
    }

    /// The only member, if there is just one.
    pub(crate) fn only(&self) -> Option<char> {
        match self.bounds[..] {
            [start, end] if end == start + 1 => Some(char_at(start)),
            _ => None,
        }
    }

    /// The least member that is `c` or later.
    pub(crate) fn first_from(&self, c: char) -> Option<char> {
        let passed = self.bounds.partition_point(|&bound| bound <= index_of(c));
        if passed % 2 == 1 { Some(c) } else { self.bounds.get(passed).map(|&start| char_at(start)) }
    }

    /// The member that has `rank` members before it.
    pub(crate) fn nth(&self, mut rank: usize) -> Option<char> {
        for indexes in self.index_ranges() {
            if rank < indexes.len() {
                return Some(char_at(indexes.start + rank as u32));
            }
            rank -= indexes.len();
        }
        None
    }

    /// The member that is easiest to read.
    pub(crate) fn readable(&self) -> Option<char> {
        READABLE.iter().find_map(|range| self.first_from(*range.start()).filter(|c| range.contains(c)))
    }

    /// The characters of which `keep` holds, given whether each of the two sets has them.
    fn combine(&self, other: &CharSet, keep: impl Fn(bool, bool) -> bool) -> CharSet {
        let mut bounds = Vec::new();
        let (mut in_own, mut in_other) = (false, false);
        for bound in self.bounds.iter().merge_join_by(&other.bounds, Ord::cmp) {
            in_own ^= bound.has_left();
            in_other ^= bound.has_right();
            if keep(in_own, in_other) != (bounds.len() % 2 == 1) {
                bounds.push(*bound.into_left());
            }
        }
        CharSet { bounds }
    }

    pub(crate) fn union(&self, other: &CharSet) -> CharSet {
        self.combine(other, |own, other| own || other)
    }

    pub(crate) fn intersection(&self, other: &CharSet) -> CharSet {
        self.combine(other, |own, other| own && other)
    }

    pub(crate) fn minus(&self, other: &CharSet) -> CharSet {
        self.combine(other, |own, other| own && !other)
    }

    pub(crate) fn complement(&self) -> CharSet {
        CharSet::all().minus(self)
    }

    pub(crate) fn is_subset(&self, other: &CharSet) -> bool {
        self.index_ranges().all(|indexes| {
            let passed = other.bounds.partition_point(|&bound| bound <= indexes.start);
            passed % 2 == 1 && indexes.end <= other.bounds[passed]
        })
    }
}

impl FromIterator<RangeInclusive<char>> for CharSet {
    fn from_iter<I: IntoIterator<Item = RangeInclusive<char>>>(ranges: I) -> CharSet {
        let ranges = ranges.into_iter().filter(|range| !range.is_empty());
        let mut set = CharSet::default();
        for range in ranges.sorted_by_key(|range| *range.start()) {
            set.push(index_of(*range.start())..index_of(*range.end()) + 1);
        }
        set
    }
}

impl FromIterator<char> for CharSet {
    fn from_iter<I: IntoIterator<Item = char>>(chars: I) -> CharSet {
        chars.into_iter().map(|c| c..=c).collect()
    }
}

impl From<&ClassUnicode> for CharSet {
    fn from(class: &ClassUnicode) -> CharSet {
        class.iter().map(|range| range.start()..=range.end()).collect()
    }
}
