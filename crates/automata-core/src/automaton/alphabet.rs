//! Symbols, and words as people write them.

use std::borrow::Cow;

use itertools::Itertools;

use super::{NONE, Strings};
use crate::machinery::escape::{Token, is_blank, only_char};

/// A symbol's place in its [`Alphabet`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub(crate) u32);

/// A set of symbols, each a non-empty string, in code point order.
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
    has_longer_symbol: bool,
}

impl Alphabet {
    pub(crate) fn from_sorted(symbols: Strings) -> Self {
        let has_longer_symbol = symbols.iter().any(|symbol| only_char(symbol).is_none());
        Alphabet { symbols, has_longer_symbol }
    }

    /// The number of symbols.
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

    /// The text of `symbol`. Panics if it is from a larger alphabet.
    pub fn text(&self, symbol: Symbol) -> &str {
        self.symbols.get(symbol.0)
    }

    /// The symbol with this text.
    pub fn find(&self, text: &str) -> Option<Symbol> {
        let (mut low, mut high) = (0, self.len() as u32);
        while low < high {
            let middle = low.midpoint(high);
            match self.symbols.get(middle).cmp(text) {
                std::cmp::Ordering::Less => low = middle + 1,
                std::cmp::Ordering::Equal => return Some(Symbol(middle)),
                std::cmp::Ordering::Greater => high = middle,
            }
        }
        None
    }

    /// Whether some symbol has several characters, so that words are written with spaces.
    pub(crate) fn has_longer_symbol(&self) -> bool {
        self.has_longer_symbol
    }

    /// The symbols of a written word, or `None` if one is not in the alphabet.
    ///
    /// A word is a character a symbol. If the alphabet has a longer symbol, it is tokens of the text
    /// format separated by spaces.
    pub fn parse_word(&self, text: &str) -> Option<Vec<Symbol>> {
        if self.has_longer_symbol {
            let tokens = text.split(is_blank).filter(|token| !token.is_empty());
            return tokens.map(|token| self.find(&Token::Symbol.decode(token))).collect();
        }
        let mut ascii = [NONE; 128];
        for (index, symbol) in self.iter().take_while(|symbol| symbol.is_ascii()).enumerate() {
            ascii[usize::from(symbol.as_bytes()[0])] = index as u32;
        }
        let mut word = Vec::with_capacity(text.len());
        for c in text.chars() {
            word.push(match ascii.get(c as usize) {
                Some(&NONE) => return None,
                Some(&index) => Symbol(index),
                None => self.find(c.encode_utf8(&mut [0; 4]))?,
            });
        }
        Some(word)
    }

    /// The inverse of [`Alphabet::parse_word`].
    pub fn spell_word(&self, word: &[Symbol]) -> String {
        if self.has_longer_symbol {
            word.iter().map(|&symbol| self.spell_in_word(symbol)).join(" ")
        } else {
            word.iter().map(|&symbol| self.text(symbol)).collect()
        }
    }

    /// A word has no ε, so `&` needs no escape there.
    pub(crate) fn spell_in_word(&self, symbol: Symbol) -> Cow<'_, str> {
        match self.text(symbol) {
            text if self.has_longer_symbol && text != "&" => Token::Symbol.spell(text),
            text => Cow::Borrowed(text),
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
