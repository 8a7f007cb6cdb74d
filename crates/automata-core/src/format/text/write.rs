//! Writing the text format, a buffer at a time.
//!
//! A token of up to 15 bytes is held in a `u128` with the space after it, so that writing it is one
//! fixed-size store and no call to `memcpy`.

use std::borrow::Cow;
use std::io::{self, Write};

use crate::automaton::{Names, Nfa, Strings};
use crate::error::Result;
use crate::escape::Token;

const BUFFER: usize = 128 << 10;

/// The token for a label: a symbol, or `&`.
pub(crate) fn spell_label(nfa: &Nfa, label: u32) -> Cow<'_, str> {
    nfa.label_text(label).map_or("&".into(), |symbol| Token::Symbol.spell(symbol))
}

pub(crate) fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    let labels = (0..nfa.alphabet.len() as u32).chain([crate::automaton::EPSILON]);
    let labels = Table::new(labels.map(|label| spell_label(nfa, label)));
    match &nfa.names {
        Names::Numbered { prefix, first }
            if prefix.len() < 8 && *first as usize + nfa.graph.state_count() <= 100_000_000 =>
        {
            let prefix = pack(prefix.as_bytes());
            write_with(nfa, &labels, out, |state| Spelling::Short(numbered(prefix, first + state)))
        }
        names => {
            let spelled = nfa.graph.states().map(|state| match names.get(state) {
                Cow::Borrowed(name) => Token::State.spell(name),
                generated => generated,
            });
            let names = Table::new(spelled);
            write_with(nfa, &labels, out, |state| names.get(state))
        }
    }
}

fn write_with<'a>(
    nfa: &Nfa,
    labels: &Table,
    out: &mut dyn Write,
    name: impl Fn(u32) -> Spelling<'a>,
) -> Result<()> {
    let graph = &nfa.graph;
    let epsilon = nfa.alphabet.len() as u32;
    let estimate = 16 * (graph.state_count() + graph.edge_count()) + 64;
    let mut buffer = Buffer { bytes: vec![0; estimate.min(BUFFER)], end: 0, out };
    buffer.line(graph.states().map(&name))?;
    buffer.line((0..epsilon).map(|label| labels.get(label)))?;
    buffer.line([name(graph.start)].into_iter())?;
    buffer.line(graph.accepting_states().map(&name))?;
    for (row, source) in graph.delta.rows().zip(0..) {
        let source = name(source);
        for edge in row {
            buffer.token(source)?;
            buffer.token(labels.get(edge.label.min(epsilon)))?;
            buffer.token(name(edge.target))?;
            buffer.end_line();
        }
    }
    Ok(buffer.flush()?)
}

/// Up to 16 bytes, the first in the lowest place.
#[derive(Clone, Copy)]
struct Packed {
    bytes: u128,
    length: usize,
}

fn pack(bytes: &[u8]) -> Packed {
    Packed {
        bytes: bytes.iter().rfold(0, |packed, &byte| packed << 8 | u128::from(byte)),
        length: bytes.len(),
    }
}

/// `prefix`, the digits of a `number` below 10^8, and a space.
#[inline(always)]
fn numbered(prefix: Packed, number: u32) -> Packed {
    // Each step halves the width of the lanes, dividing all of them with one multiplication.
    let fours = u64::from(number / 10_000) | u64::from(number % 10_000) << 32;
    let high = ((fours * 5243) >> 19) & 0x0000_007f_0000_007f;
    let pairs = high | (fours - high * 100) << 16;
    let high = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    let digits = high | (pairs - high * 10) << 8;
    let zeros = (digits | 1 << 56).trailing_zeros() as usize / 8;
    let text = (u128::from(digits | 0x3030_3030_3030_3030) | u128::from(b' ') << 64) >> (8 * zeros);
    Packed { bytes: prefix.bytes | text << (8 * (prefix.length & 7)), length: prefix.length + 9 - zeros }
}

/// A token and the space after it.
#[derive(Clone, Copy)]
enum Spelling<'a> {
    Short(Packed),
    Long(&'a str),
}

/// Tokens by index, each with its space.
struct Table {
    short: Vec<Packed>,
    /// Those that are too long to pack; `short` then holds their index here.
    long: Strings,
}

impl Table {
    fn new<'a>(tokens: impl Iterator<Item = Cow<'a, str>>) -> Table {
        let (mut long, mut spaced) = (Strings::default(), String::new());
        let entry = |token: Cow<str>| {
            spaced.clear();
            spaced.extend([&token, " "]);
            if spaced.len() <= 16 {
                return pack(spaced.as_bytes());
            }
            long.push(&spaced);
            Packed { bytes: long.len() as u128 - 1, length: spaced.len() }
        };
        Table { short: tokens.map(entry).collect(), long }
    }

    #[inline(always)]
    fn get(&self, index: u32) -> Spelling<'_> {
        let entry = self.short[index as usize];
        if entry.length <= 16 {
            Spelling::Short(entry)
        } else {
            Spelling::Long(self.long.get(entry.bytes as u32))
        }
    }
}

struct Buffer<'a> {
    bytes: Vec<u8>,
    end: usize,
    out: &'a mut dyn Write,
}

impl Buffer<'_> {
    /// Afterwards the token's space is the last byte in the buffer.
    #[inline(always)]
    fn token(&mut self, token: Spelling) -> io::Result<()> {
        match token {
            Spelling::Short(Packed { bytes, length }) => {
                if self.end + 16 > self.bytes.len() {
                    self.flush()?;
                }
                self.bytes[self.end..self.end + 16].copy_from_slice(&bytes.to_le_bytes());
                self.end += length;
                Ok(())
            }
            Spelling::Long(text) => self.long_token(text),
        }
    }

    fn long_token(&mut self, text: &str) -> io::Result<()> {
        text.as_bytes().chunks(16).try_for_each(|chunk| self.token(Spelling::Short(pack(chunk))))
    }

    #[inline(always)]
    fn end_line(&mut self) {
        self.bytes[self.end - 1] = b'\n';
    }

    fn line<'a>(&mut self, tokens: impl Iterator<Item = Spelling<'a>>) -> io::Result<()> {
        let mut is_blank = true;
        for token in tokens {
            self.token(token)?;
            is_blank = false;
        }
        if is_blank {
            self.token(Spelling::Short(pack(b" ")))?;
        }
        self.end_line();
        Ok(())
    }

    #[cold]
    fn flush(&mut self) -> io::Result<()> {
        self.out.write_all(&self.bytes[..std::mem::take(&mut self.end)])
    }
}
