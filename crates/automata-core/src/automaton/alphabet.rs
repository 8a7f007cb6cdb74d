//! Symbols, and words as people write them.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::RangeInclusive;
use std::sync::Arc;

use itertools::Itertools;

use super::char_set::readability;
use super::{CharSet, TokenKind};
use crate::base::signs::{EPSILON_LETTERS, is_one_of};
use crate::base::strings::Strings;
use crate::base::text::{only_char, split_at_blanks};

/// A symbol's index in its [`Alphabet`].
///
/// It does not know which alphabet that is. With another it means another symbol, or makes a method panic, and
/// most operations give their result a new alphabet. So pass a word from one automaton to the next as text: see
/// [`Nfa::accepts_str`](crate::Nfa::accepts_str) and [`Alphabet::spell_word`].
///
/// In a word, a symbol that is a set also tells which of its characters stands there, so two
/// such symbols are equal only if the characters are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol {
    pub(crate) label: u32,
    pub(crate) character: Option<char>,
}

impl Symbol {
    pub(crate) fn new(label: u32) -> Symbol {
        Symbol { label, character: None }
    }

    /// The index, counted from 0.
    pub fn index(self) -> usize {
        self.label as usize
    }
}

/// What a symbol stands for, apart from any alphabet.
#[derive(Clone, Copy)]
pub(crate) enum Meaning<'a> {
    Plain(&'a str),
    Set { name: Option<&'a str>, chars: &'a CharSet },
}

impl<'a> Meaning<'a> {
    /// The symbol `text`, which is the name of a set if it has `chars`.
    pub(crate) fn new(text: &'a str, chars: Option<&'a CharSet>) -> Self {
        chars.map_or(Meaning::Plain(text), |chars| Meaning::Set { name: Some(text), chars })
    }
}

/// A set of symbols, each a non-empty string, in code point order.
///
/// A symbol may be the name of a set, and then stands for any one character of it. No character
/// belongs to two symbols.
///
/// ```
/// use automata_core::Alphabet;
///
/// let alphabet: Alphabet = ["stop", "go"].into_iter().collect();
/// let word = alphabet.parse_word("go  go stop").unwrap();
/// assert_eq!(alphabet.spell_word(&word), "go go stop");
/// assert_eq!(alphabet.parse_word("wait"), None);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet {
    symbols: Strings,
    has_multi_character_symbol: bool,
    sets: Option<Arc<Sets>>,
}

#[derive(Debug, PartialEq, Eq)]
struct Sets {
    by_label: Vec<Option<CharSet>>,
    /// The ranges of all sets, in order, to find the set of a character.
    ranges: Vec<LabeledRange>,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct LabeledRange {
    first: char,
    last: char,
    label: u32,
}

impl Alphabet {
    pub(crate) fn from_sorted(symbols: Strings) -> Self {
        let has_multi_character_symbol = symbols.iter().any(|symbol| only_char(symbol).is_none());
        Alphabet { symbols, has_multi_character_symbol, sets: None }
    }

    /// `by_label` has the characters of each of the sorted `symbols` that is a set.
    pub(super) fn with_sets(symbols: Strings, by_label: Vec<Option<CharSet>>) -> Self {
        let mut ranges = Vec::new();
        for (set, label) in by_label.iter().zip(0..) {
            for range in set.iter().flat_map(CharSet::ranges) {
                ranges.push(LabeledRange { first: *range.start(), last: *range.end(), label });
            }
        }
        ranges.sort_unstable();

        let has_multi_character_symbol =
            symbols.iter().zip(&by_label).any(|(symbol, set)| set.is_none() && only_char(symbol).is_none());
        let sets = (!ranges.is_empty()).then(|| Arc::new(Sets { by_label, ranges }));
        Alphabet { symbols, has_multi_character_symbol, sets }
    }

    /// The number of symbols. A set counts as one.
    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    /// Whether there is no symbol.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The text of each symbol, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.symbols.iter()
    }

    /// The symbols, in order.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = Symbol> + Clone + use<> {
        self.labels().map(Symbol::new)
    }

    /// The text of `symbol`, which for a set is its name. Panics if it is from a larger alphabet.
    pub fn text(&self, symbol: Symbol) -> &str {
        self.symbols.get(symbol.label)
    }

    /// The characters of `symbol`, in order, if it is a set.
    ///
    /// ```
    /// let nfa: automata_core::Nfa = "//! set digit = 0-9\np\ndigit\np\np\n".parse()?;
    /// let digit = nfa.alphabet().find("digit").unwrap();
    /// assert!(nfa.alphabet().ranges(digit).unwrap().eq(['0'..='9']));
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    pub fn ranges(&self, symbol: Symbol) -> Option<impl Iterator<Item = RangeInclusive<char>>> {
        self.set(symbol.label).map(CharSet::ranges)
    }

    /// The symbol with this text, or else the set that holds this one character.
    pub fn find(&self, text: &str) -> Option<Symbol> {
        self.find_by_text(text).or_else(|| self.find_in_sets(only_char(text)?))
    }

    fn find_by_text(&self, text: &str) -> Option<Symbol> {
        let mut candidates = self.labels();
        while !candidates.is_empty() {
            let middle = candidates.start.midpoint(candidates.end);
            match self.symbols.get(middle).cmp(text) {
                Ordering::Less => candidates.start = middle + 1,
                Ordering::Equal => return Some(Symbol::new(middle)),
                Ordering::Greater => candidates.end = middle,
            }
        }
        None
    }

    fn find_in_sets(&self, c: char) -> Option<Symbol> {
        let ranges = &self.sets.as_ref()?.ranges;
        let range = ranges.get(ranges.partition_point(|range| range.last < c))?;
        (range.first <= c).then_some(Symbol { label: range.label, character: Some(c) })
    }

    /// Like [`Alphabet::find`], but the name of a set is not part of any word.
    pub fn find_in_word(&self, text: &str) -> Option<Symbol> {
        self.find(text).filter(|symbol| symbol.character.is_some() || self.set(symbol.label).is_none())
    }

    /// Whether some symbol other than a set has several characters, so that words are written with spaces.
    pub fn has_multi_character_symbol(&self) -> bool {
        self.has_multi_character_symbol
    }

    pub(crate) fn has_sets(&self) -> bool {
        self.sets.is_some()
    }

    pub(crate) fn labels(&self) -> std::ops::Range<u32> {
        0..self.len() as u32
    }

    pub(crate) fn set(&self, label: u32) -> Option<&CharSet> {
        self.sets.as_ref()?.by_label.get(label as usize)?.as_ref()
    }

    pub(crate) fn meaning(&self, label: u32) -> Meaning<'_> {
        Meaning::new(self.symbols.get(label), self.set(label))
    }

    pub(crate) fn meanings(&self) -> impl Iterator<Item = Meaning<'_>> {
        self.labels().map(|label| self.meaning(label))
    }

    /// The number of characters of a set, or 1 for any other symbol.
    pub(crate) fn size(&self, label: u32) -> usize {
        self.set(label).map_or(1, CharSet::len)
    }

    /// The characters that `labels` read. Multi-character symbols are left out.
    pub(crate) fn chars(&self, labels: impl IntoIterator<Item = u32>) -> CharSet {
        let mut ranges = Vec::new();
        for label in labels {
            match self.meaning(label) {
                Meaning::Plain(text) => ranges.extend(only_char(text).map(|c| c..=c)),
                Meaning::Set { chars, .. } => ranges.extend(chars.ranges()),
            }
        }
        ranges.into_iter().collect()
    }

    /// The labels in the order in which a witness tries them: with sets, the easiest to read first.
    pub(crate) fn witness_order(&self) -> Vec<u32> {
        let mut order = self.labels().collect_vec();
        if self.has_sets() {
            order.sort_by_cached_key(|&label| {
                self.spell_in_word(Symbol::new(label)).chars().next().map(readability)
            });
        }
        order
    }

    /// The symbols of a written word, or `None` if one is not in the alphabet.
    ///
    /// Each character of `text` is a symbol. If the alphabet has a multi-character symbol, `text` is instead
    /// tokens of the text format, separated by spaces. A set is not a multi-character symbol: a word holds
    /// its characters, and never its name.
    pub fn parse_word(&self, text: &str) -> Option<Vec<Symbol>> {
        self.symbols_of(text).ok()
    }

    /// Like [`Alphabet::parse_word`], for a word that a person has typed. The error is the first symbol that is not in the
    /// alphabet. A word such as `ε` or `λ` is the empty one, unless it is a symbol.
    #[doc(hidden)]
    pub fn parse_typed_word<'a>(&self, text: &'a str) -> Result<Vec<Symbol>, &'a str> {
        self.symbols_of(text)
            .or_else(|unknown| if is_one_of(EPSILON_LETTERS, text) { Ok(Vec::new()) } else { Err(unknown) })
    }

    fn symbols_of<'a>(&self, text: &'a str) -> Result<Vec<Symbol>, &'a str> {
        if self.has_multi_character_symbol {
            let find = |token| self.find_in_word(&TokenKind::Symbol.decode(token)).ok_or(token);
            return split_at_blanks(text).map(find).collect();
        }

        // A word may have millions of characters, so each ASCII one is searched for only once.
        let mut ascii_cache = [None; 128];
        let find = |symbol| self.find(symbol).ok_or(symbol);
        let mut word = Vec::with_capacity(text.len());
        for (at, c) in text.char_indices() {
            word.push(match ascii_cache.get_mut(c as usize) {
                Some(Some(known)) => *known,
                Some(unknown) => *unknown.insert(find(&text[at..=at])?),
                None => find(&text[at..at + c.len_utf8()])?,
            });
        }
        Ok(word)
    }

    /// The inverse of [`Alphabet::parse_word`]. Where no character of a set was chosen, it takes a readable one.
    pub fn spell_word(&self, word: &[Symbol]) -> String {
        let mut symbols = word.iter().map(|&symbol| self.spell_in_word(symbol));
        if self.has_multi_character_symbol { symbols.join(" ") } else { symbols.collect() }
    }

    /// Like [`Alphabet::text`], but a set gives the character that it stands for in its word, or else a readable one.
    pub fn text_in_word(&self, symbol: Symbol) -> Cow<'_, str> {
        match symbol.character.or_else(|| self.set(symbol.label)?.readable()) {
            Some(c) => c.to_string().into(),
            None => self.text(symbol).into(),
        }
    }

    pub(crate) fn spell_in_word(&self, symbol: Symbol) -> Cow<'_, str> {
        let text = self.text_in_word(symbol);
        // A word has no ε, so `&` needs no escape there.
        if !self.has_multi_character_symbol || text == "&" {
            return text;
        }
        match text {
            Cow::Borrowed(text) => TokenKind::Symbol.spell(text),
            Cow::Owned(text) => TokenKind::Symbol.spell(&text).into_owned().into(),
        }
    }
}

impl<S: AsRef<str>> FromIterator<S> for Alphabet {
    /// Sorts the symbols, and drops repeats and the empty string.
    fn from_iter<I: IntoIterator<Item = S>>(symbols: I) -> Self {
        let symbols: Vec<S> = symbols.into_iter().collect();
        let texts = symbols.iter().map(S::as_ref).filter(|text| !text.is_empty());
        Alphabet::from_sorted(texts.sorted_unstable().dedup().collect())
    }
}
