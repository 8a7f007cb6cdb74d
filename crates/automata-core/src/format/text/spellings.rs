//! The tokens of states and labels, ready to be copied into the writer's buffer.
//!
//! A token is written with stores of a fixed size, which may run past its end; the next token overwrites
//! the excess. That saves a call to `memcpy` for each of millions of tokens.

use std::borrow::Cow;

use super::swar::{self, Digits};
use crate::base::strings::Strings;

/// The size of those stores, which is that of a vector register.
pub(super) const STORE_BYTES: usize = 16;

/// Tokens by index. Getting one is apart from writing it, so that a row's source is got only once.
pub(super) trait Spellings: Copy {
    type Token: Copy;

    fn get(&self, index: u32) -> Self::Token;

    /// Writes `token` and a space at `bytes[at..]`, and returns where they end.
    fn put(&self, token: Self::Token, bytes: &mut [u8], at: usize) -> usize;

    /// The most bytes that `put` touches.
    fn max_bytes_touched(&self) -> usize;
}

/// Names that are an optional byte and then a number, and need no table.
#[derive(Clone, Copy)]
pub(super) struct NumberedNames {
    prefix: u8,
    has_prefix: bool,
    first: u32,
}

impl NumberedNames {
    /// The names of `count` states from the number `first` on, unless the prefix or a number is too long.
    pub(super) fn new(prefix: &str, first: u32, count: usize) -> Option<NumberedNames> {
        let fits = prefix.len() <= 1 && first as usize + count <= swar::NUMBER_BOUND;
        fits.then_some(NumberedNames {
            prefix: prefix.bytes().next().unwrap_or(0),
            has_prefix: !prefix.is_empty(),
            first,
        })
    }
}

impl Spellings for NumberedNames {
    type Token = Digits;

    #[inline(always)]
    fn get(&self, index: u32) -> Digits {
        swar::digits_of(self.first + index)
    }

    #[inline(always)]
    fn put(&self, digits: Digits, bytes: &mut [u8], at: usize) -> usize {
        let bytes = &mut bytes[at..at + STORE_BYTES];
        // If there is no prefix, the digits overwrite this byte.
        bytes[0] = self.prefix;
        let start = usize::from(self.has_prefix);
        bytes[start..start + swar::WIDTH].copy_from_slice(&digits.packed.to_le_bytes());

        let length = start + digits.count;
        bytes[length] = b' ';
        at + length + 1
    }

    fn max_bytes_touched(&self) -> usize {
        STORE_BYTES
    }
}

/// A token and its space, with their length in the last byte. If they do not fit, that is 0, and the first bytes hold an index.
type Entry = [u8; STORE_BYTES];

const LENGTH_BYTE: usize = STORE_BYTES - 1;

/// Any tokens.
pub(super) struct TokenTable {
    entries: Vec<Entry>,
    /// Those that do not fit in an entry.
    long_tokens: Strings,
    max_length: usize,
}

impl TokenTable {
    pub(super) fn new<'a>(tokens: impl Iterator<Item = Cow<'a, str>>) -> TokenTable {
        let (mut long_tokens, mut max_length) = (Strings::default(), 0);
        let entry = |token: Cow<str>| {
            let mut entry = [b' '; STORE_BYTES];
            if token.len() < LENGTH_BYTE {
                entry[..token.len()].copy_from_slice(token.as_bytes());
                entry[LENGTH_BYTE] = token.len() as u8 + 1;
            } else {
                entry = (long_tokens.len() as u128).to_le_bytes();
                long_tokens.push(&token);
                max_length = max_length.max(token.len());
            }
            entry
        };
        TokenTable { entries: tokens.map(entry).collect(), long_tokens, max_length }
    }

    #[inline(never)]
    fn put_long(&self, entry: &Entry, bytes: &mut [u8], at: usize) -> usize {
        let token = self.long_tokens.get(u128::from_le_bytes(*entry) as u32);
        let end = at + token.len();
        bytes[at..end].copy_from_slice(token.as_bytes());
        bytes[end] = b' ';
        end + 1
    }
}

impl<'a> Spellings for &'a TokenTable {
    type Token = &'a Entry;

    #[inline(always)]
    fn get(&self, index: u32) -> &'a Entry {
        &self.entries[index as usize]
    }

    #[inline(always)]
    fn put(&self, entry: &Entry, bytes: &mut [u8], at: usize) -> usize {
        bytes[at..at + STORE_BYTES].copy_from_slice(entry);
        match entry[LENGTH_BYTE] {
            0 => self.put_long(entry, bytes, at),
            length => at + usize::from(length),
        }
    }

    fn max_bytes_touched(&self) -> usize {
        STORE_BYTES.max(self.max_length + 1)
    }
}
