//! How postfix and textbook spell a symbol: `a`, `\*`, `\x20` or `\{open}`.

use std::borrow::Cow;

use hashbrown::HashMap;
use itertools::Itertools;

use crate::automaton::{Alphabet, NONE};
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::base::escape::{escape_where, leading_escape, push_escape};
use crate::base::text::{is_blank, is_unprintable, is_zero_width, only_char};
use crate::regex::shared::request::outside_alphabet;
use crate::regex::{NodeId, Tree};

pub(super) enum Lexeme<'a> {
    /// A character as it stands, which the notation may take as an operator.
    Plain(char),
    /// A symbol after a backslash.
    Escaped(Cow<'a, str>),
}

impl<'a> Lexeme<'a> {
    /// The symbol that it is, given its `text`.
    pub(super) fn into_symbol(self, text: &'a str) -> Cow<'a, str> {
        match self {
            Lexeme::Plain(_) => Cow::Borrowed(text),
            Lexeme::Escaped(symbol) => symbol,
        }
    }
}

/// The lexemes of `source` with their text, white space included.
fn all_lexemes(source: Passage<'_>) -> impl Iterator<Item = Result<(Lexeme<'_>, &str), Diagnostic>> {
    let mut rest = source.text;
    std::iter::from_fn(move || {
        let start = rest;
        let found = match start.chars().next()? {
            '\\' => escaped(source, start),
            c if is_zero_width(c) => Err(invisible_symbol(source, start)),
            c => Ok((Lexeme::Plain(c), c.len_utf8())),
        };
        // Nothing follows an error.
        rest = found.as_ref().map_or("", |&(_, length)| &start[length..]);
        Some(found.map(|(lexeme, length)| (lexeme, &start[..length])))
    })
}

/// The lexemes of `source` with their text.
pub(super) fn lexemes(source: Passage<'_>) -> impl Iterator<Item = Result<(Lexeme<'_>, &str), Diagnostic>> {
    all_lexemes(source).filter(|lexeme| !matches!(lexeme, Ok((Lexeme::Plain(c), _)) if is_blank(*c)))
}

fn invisible_symbol(source: Passage, place: &str) -> Diagnostic {
    source
        .at(place, "a combining accent or an invisible character stands here as a symbol of its own")
        .hint(r"retype the text around it; if it is meant, write it as an escape such as \u{301}")
}

/// The symbol that the backslash at the start of `text` introduces, and the length of its spelling.
fn escaped<'a>(source: Passage, text: &'a str) -> Result<(Lexeme<'a>, usize), Diagnostic> {
    if let Some((c, length)) = leading_escape(text) {
        return Ok((Lexeme::Escaped(c.to_string().into()), length));
    }
    let error = |message: &str, hint: &str| Err(source.at(text, message).hint(hint));
    match text[1..].chars().next() {
        None => error("nothing follows this backslash", r"a literal backslash is \\"),
        Some('x' | 'u') => {
            error("this escape is malformed", r"write two hex digits, \x20, or a code point, \u{a0}")
        }
        Some('{') => match braced_symbol(&text[2..]) {
            Some((symbol, rest)) => Ok((Lexeme::Escaped(symbol.into()), text.len() - rest.len())),
            None => error(
                "this multi-character symbol is empty or not closed",
                r"write \{open}; a literal { needs no backslash",
            ),
        },
        Some(c) => Ok((Lexeme::Escaped(text[1..=c.len_utf8()].into()), 1 + c.len_utf8())),
    }
}

/// The symbol before the first `}` of `rest`, and what follows that.
fn braced_symbol(mut rest: &str) -> Option<(String, &str)> {
    let mut symbol = String::new();
    while !rest.starts_with('}') {
        let first = rest.chars().next()?;
        let (c, length) = leading_escape(rest).unwrap_or((first, first.len_utf8()));
        symbol.push(c);
        rest = &rest[length..];
    }
    (!symbol.is_empty()).then_some((symbol, &rest[1..]))
}

/// Writes `symbol` so that it is read back as one lexeme, and as no operator.
pub(super) fn push_symbol(out: &mut String, symbol: &str, is_operator: fn(char) -> bool) {
    match only_char(symbol) {
        Some(c) if is_unprintable(c) || is_zero_width(c) => push_escape(out, c),
        Some(c) if is_operator(c) || c == '\\' => out.extend(['\\', c]),
        Some(c) => out.push(c),
        None => {
            let inside = escape_where(symbol, |_, c| is_unprintable(c) || matches!(c, '}' | '\\'));
            out.extend([r"\{", &inside, "}"]);
        }
    }
}

/// An alphabet written as its characters, with the escapes of postfix: `ab\x20\{open}`.
///
/// ```
/// let alphabet = automata_core::regex::parse_alphabet(r"ba\{open}")?;
/// assert_eq!(alphabet.iter().collect::<Vec<_>>(), ["a", "b", "open"]);
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn parse_alphabet(text: &str) -> Result<Alphabet> {
    Ok(parse_symbols(text)?.into_iter().collect())
}

/// The symbols of such a text, in its order.
#[doc(hidden)]
pub fn parse_symbols(text: &str) -> Result<Vec<String>> {
    let lexemes = all_lexemes(Passage { text, line: 1 });
    Ok(lexemes.map_ok(|(lexeme, text)| lexeme.into_symbol(text).into()).try_collect()?)
}

/// The one node of each symbol in an expression.
pub(super) struct SymbolNodes<'a> {
    source: Passage<'a>,
    alphabet: Option<&'a Alphabet>,
    /// By spelling, so that a repeat costs no decoding; a plain ASCII character costs no hashing either.
    ascii: [NodeId; 128],
    others: HashMap<&'a str, NodeId>,
}

impl<'a> SymbolNodes<'a> {
    pub(super) fn new(source: Passage<'a>, alphabet: Option<&'a Alphabet>) -> Self {
        SymbolNodes { source, alphabet, ascii: [NONE; 128], others: HashMap::new() }
    }

    /// The node of `symbol`, which the source spells as `text`.
    pub(super) fn node(
        &mut self,
        tree: &mut Tree,
        symbol: &str,
        text: &'a str,
    ) -> Result<NodeId, Diagnostic> {
        let node = match text.as_bytes() {
            [byte] => &mut self.ascii[usize::from(*byte)],
            _ => self.others.entry(text).or_insert(NONE),
        };
        if *node == NONE {
            if self.alphabet.is_some_and(|alphabet| alphabet.find_in_word(symbol).is_none()) {
                return Err(outside_alphabet(self.source, text, symbol));
            }
            *node = tree.symbol(symbol);
        }
        Ok(*node)
    }
}
