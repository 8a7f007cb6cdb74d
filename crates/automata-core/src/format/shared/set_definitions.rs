//! The comments that define sets of characters, which stand before the states.
//!
//! ```text
//! //! set hex = 0-9 a-f
//! //! set accented = \u{c0}-\u{d6} é
//! ```
//!
//! Version 1 of the text format has no sets, and takes these lines for comments. So only a line of exactly
//! this shape is a definition, and one that comes close gets a warning.

use std::io::{self, Write};
use std::ops::RangeInclusive;

use hashbrown::HashMap;
use itertools::Itertools;

use super::tokens::tokens;
use crate::automaton::{Alphabet, CharSet, Meaning, TokenKind};
use crate::base::cursor::Cursor;
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::base::escape::{leading_escape, push_escape};
use crate::base::quoting::quoted;
use crate::base::text::{is_blank, only_char};
use crate::input::{Lines, OwnedPassage, as_text};

const SHAPE_HINT: &str = "a set is defined before the states, as in: //! set digit = 0-9";

/// The bytes at the start of a line that are searched for `//! set`. The first line after the comments is
/// searched too, and it may list millions of states.
const KEYWORD_SEARCH_BYTES: usize = 64;

struct Definition {
    chars: CharSet,
    source: OwnedPassage,
}

/// The sets of one automaton.
#[derive(Default)]
pub(crate) struct Definitions {
    by_name: HashMap<String, Definition>,
    /// The lines that begin with `//! set`, but do not go on as a definition does.
    near_misses: Vec<OwnedPassage>,
}

/// What follows `//! set`.
fn after_keyword(line: &str) -> Option<&str> {
    line.trim_start_matches(is_blank).strip_prefix("//!")?.trim_start_matches(is_blank).strip_prefix("set")
}

fn starts_with_keyword(line: &[u8]) -> bool {
    let head = &line[..line.len().min(KEYWORD_SEARCH_BYTES)];
    after_keyword(&String::from_utf8_lossy(head)).is_some()
}

/// The token of the name and those of the ranges, if `line` has the shape of a definition.
fn split_definition(line: &str) -> Option<(&str, impl Iterator<Item = &str>)> {
    let rest = after_keyword(line).filter(|rest| rest.starts_with(is_blank))?;
    let mut tokens = tokens(rest);
    let [name, "="] = tokens.next_array()? else { return None };
    Some((name, tokens))
}

/// Warns of `line` if it would be a definition before the states, unless there is a warning already.
pub(crate) fn warn_if_misplaced(line: Passage, warnings: &mut Vec<Diagnostic>) {
    if warnings.is_empty()
        && let Some((name, _)) = split_definition(line.text)
    {
        let warning = line.at(name, "this is read as a comment, since it comes after the states");
        warnings.push(warning.hint(SHAPE_HINT));
    }
}

impl Definitions {
    /// Passes over blank lines and comments, and keeps the definitions among them.
    pub(crate) fn read(input: &mut Lines) -> Result<Definitions> {
        let mut definitions = Definitions::default();
        while input.skip_comments(starts_with_keyword)? && input.peek()?.is_some_and(starts_with_keyword) {
            let line = input.number();
            let bytes = input.next_line()?.unwrap_or_default();
            let text = String::from_utf8_lossy(bytes);
            // A comment may be in any encoding, but a definition must be UTF-8.
            if split_definition(&text).is_some() {
                as_text(bytes, line)?;
            }
            definitions.add(Passage { text: &text, line })?;
        }
        Ok(definitions)
    }

    /// Adds the set that the comment `line` defines. A line of any other shape is kept as a near miss.
    pub(crate) fn add(&mut self, line: Passage) -> Result<(), Diagnostic> {
        let source = OwnedPassage { text: line.text.into(), line: line.line };
        let Some((name_token, ranges)) = split_definition(line.text) else {
            self.near_misses.push(source);
            return Ok(());
        };

        let name = TokenKind::Symbol.decode(name_token);
        if only_char(&name).is_some() {
            let error = line.at(name_token, "the name of a set needs two characters or more");
            return Err(error.hint("a single character is a symbol that stands for itself"));
        }

        let chars: CharSet = ranges.map(|token| parse_range(token, line)).try_collect()?;
        if chars.is_empty() {
            return Err(line.at_end(format!("the set {} is empty", quoted(&name))).hint(SHAPE_HINT));
        }

        if let Some(earlier) = self.by_name.insert(name.to_string(), Definition { chars, source }) {
            let error = line.at(name_token, format!("the set {} is defined twice", quoted(&name)));
            return Err(error.hint(format!("join this line and line {}", earlier.source.line)));
        }
        Ok(())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.by_name.is_empty()
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    /// The name and the characters of each set, in the order of their lines.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, &CharSet)> {
        let in_order = self.by_name.iter().sorted_by_key(|(_, set)| set.source.line);
        in_order.map(|(name, set)| (name.as_str(), &set.chars))
    }

    /// Checks that each set is among the symbols, and warns where a symbol was nearly defined as a set.
    pub(crate) fn check(
        &self,
        is_declared: impl Fn(&str) -> bool,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let undeclared = self.by_name.iter().filter(|(name, _)| !is_declared(name));
        if let Some((name, set)) = undeclared.min_by_key(|(_, set)| set.source.line) {
            let line = set.source.passage();
            let name_token = split_definition(line.text).map_or("", |(token, _)| token);
            let error = line.at(name_token, format!("the set {} is never declared", quoted(name)));
            return Err(error.hint("add it to the symbols, on the line after the states"));
        }

        for line in &self.near_misses {
            if let Some(name) = intended_name(&line.text)
                && only_char(name).is_none()
                && is_declared(name)
            {
                let message = format!("this is read as a comment, so {} is not a set", quoted(name));
                warnings.push(line.passage().at(name, message).hint(SHAPE_HINT));
            }
        }
        Ok(())
    }

    /// What the symbol `text` stands for.
    pub(crate) fn meaning<'a>(&'a self, text: &'a str) -> Meaning<'a> {
        Meaning::new(text, self.by_name.get(text).map(|set| &set.chars))
    }
}

/// The name in a near miss such as `//! set digit: 0-9`.
fn intended_name(line: &str) -> Option<&str> {
    after_keyword(line)?.split(|c| is_blank(c) || "=:".contains(c)).find(|token| !token.is_empty())
}

/// Parses `a` or `a-z`.
fn parse_range(token: &str, line: Passage) -> Result<RangeInclusive<char>, Diagnostic> {
    let mut cursor = Cursor::within(line, token);
    let first = take_character(&mut cursor)?;
    let has_last = cursor.rest() != "-" && cursor.eat("-");
    let last = if has_last { take_character(&mut cursor)? } else { first };

    if !cursor.is_at_end() {
        let error = line.at(token, format!("{} is not a character or a range", quoted(token)));
        return Err(error.hint(r"put spaces between them, and no brackets around: a-z _ \u{c0}-\u{d6}"));
    }
    if last < first {
        let error = line.at(token, format!("the range {} is reversed", quoted(token)));
        return Err(error.hint("put the smaller end first"));
    }
    Ok(first..=last)
}

/// Takes an escape or a plain character.
fn take_character(cursor: &mut Cursor) -> Result<char, Diagnostic> {
    if let Some((c, length)) = leading_escape(cursor.rest()) {
        cursor.take(length);
        return Ok(c);
    }
    if !cursor.starts_with(r"\u{")
        && let Some(c) = cursor.next()
    {
        return Ok(c);
    }

    let error = cursor.error("this escape is malformed, a surrogate or too large, so it is no character");
    Err(error.hint(r"characters run from \x00 to \u{d7ff}, and from \u{e000} to \u{10ffff}"))
}

/// A line that defines each set of `alphabet`.
pub(crate) fn set_definitions(alphabet: &Alphabet) -> impl Iterator<Item = String> {
    alphabet.meanings().filter_map(|meaning| {
        let Meaning::Set { name: Some(name), chars } = meaning else { return None };
        let mut line = format!("//! set {} =", TokenKind::Symbol.spell(name));
        for range in chars.ranges() {
            line.push(' ');
            push_character(&mut line, *range.start());
            if range.end() != range.start() {
                line.push('-');
                push_character(&mut line, *range.end());
            }
        }
        Some(line)
    })
}

/// Writes the [`set_definitions`], each after `prefix`.
pub(crate) fn write_sets(alphabet: &Alphabet, prefix: &str, out: &mut dyn Write) -> io::Result<()> {
    set_definitions(alphabet).try_for_each(|line| writeln!(out, "{prefix}{line}"))
}

/// Every character beyond ASCII is escaped, since the end of a range is often an unassigned code point.
fn push_character(line: &mut String, c: char) {
    if c.is_ascii_graphic() && c != '&' { line.push(c) } else { push_escape(line, c) }
}
