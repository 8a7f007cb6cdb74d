//! From tokens to labels.
//!
//! The key is the writer's spelling, so that the fast path can look up raw bytes. A token of one byte is
//! looked up in an array, a short one as a number, and a long one as text.

use hashbrown::HashMap;

use super::hints::hint_about_undeclared;
use super::swar;
use crate::automaton::{Alphabet, EPSILON, NONE, TokenKind};
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::quoting::quoted;
use crate::base::signs::spells_epsilon;
use crate::base::strings::Interner;
use crate::format::shared::tokens::tokens;

const ASCII_COUNT: usize = 128;

pub(super) struct LabelIndex {
    pub(super) alphabet: Alphabet,
    /// In the alphabet's order, so that the id of a spelling is its label.
    spellings: Interner,
    /// For each token of one byte, its label plus one, or `NONE` if it is undeclared. `EPSILON` has the
    /// same value as `NONE`, and adding one wraps it to 0.
    by_byte: [u32; ASCII_COUNT],
    /// The labels of the spellings that are shorter than a `u64`, by their bytes.
    by_packed_bytes: HashMap<u64, u32>,
}

impl LabelIndex {
    /// The index of the symbols that `line` lists, and of ε.
    pub(super) fn new(line: &str) -> LabelIndex {
        let symbols = tokens(line).filter(|&token| token != "&");
        let alphabet: Alphabet = symbols.map(|token| TokenKind::Symbol.decode(token)).collect();

        let mut spellings = Interner::default();
        let mut by_byte = [NONE; ASCII_COUNT];
        let mut by_packed_bytes = HashMap::new();
        by_byte[usize::from(b'&')] = EPSILON.wrapping_add(1);
        for symbol in alphabet.iter() {
            let spelling = TokenKind::Symbol.spell(symbol);
            let label = spellings.intern(&spelling);
            if let [byte] = spelling.as_bytes() {
                by_byte[usize::from(*byte)] = label + 1;
            } else if spelling.len() < swar::WIDTH {
                by_packed_bytes.insert(swar::load(spelling.as_bytes()), label);
            }
        }
        LabelIndex { alphabet, spellings, by_byte, by_packed_bytes }
    }

    /// The label whose spelling, followed by a space, starts `bytes`, and the bytes after the space.
    #[inline(always)]
    pub(super) fn take<'a>(&self, bytes: &'a [u8]) -> Option<(u32, &'a [u8])> {
        if let [byte, b' ', rest @ ..] = bytes {
            let entry = *self.by_byte.get(usize::from(*byte))?;
            return (entry != NONE).then_some((entry.wrapping_sub(1), rest));
        }
        let (label, rest) = self.take_by_hashing(bytes)?;
        Some((label, rest.strip_prefix(b" ")?))
    }

    /// The label of the token that starts `bytes`, and the bytes after the token.
    #[inline(always)]
    fn take_by_hashing<'a>(&self, bytes: &'a [u8]) -> Option<(u32, &'a [u8])> {
        let packed = swar::load(bytes);
        if let length @ ..swar::WIDTH = swar::token_length(packed) {
            return Some((*self.by_packed_bytes.get(&swar::truncate(packed, length))?, &bytes[length..]));
        }

        let length = bytes.iter().position(|&byte| byte <= b' ').unwrap_or(bytes.len());
        let (token, rest) = bytes.split_at(length);
        Some((self.spellings.find(token)?, rest))
    }

    /// `&` is always ε. Its other spellings are ε only if they are not declared as symbols.
    fn find(&self, token: &str) -> Option<u32> {
        if token == "&" {
            return Some(EPSILON);
        }
        let declared = self.spellings.find(TokenKind::Symbol.canonical(token).as_bytes());
        declared.or(spells_epsilon(token).then_some(EPSILON))
    }

    /// The label that `token`, a slice of `line`, names in any spelling.
    pub(super) fn resolve(&self, token: &str, line: Passage) -> Result<u32, Diagnostic> {
        self.find(token).ok_or_else(|| self.undeclared(token, line))
    }

    fn undeclared(&self, token: &str, line: Passage) -> Diagnostic {
        let declared = self.spellings.strings().iter();
        let hint = hint_about_undeclared(token, |other| self.find(other).is_some(), declared)
            .unwrap_or_else(|| "add it to the symbols on the second line; the empty string is &".into());
        line.at(token, format!("undeclared symbol {}", quoted(token))).hint(hint)
    }
}
