//! Whatever starts with a backslash.

use std::ops::Range;

use super::state::{Construct, Parsed, Parser, Term};
use crate::automaton::CharSet;
use crate::base::message::Remedy;
use crate::regex::Direction::{Ahead, Behind};
use crate::regex::shared::engine::Engine::{Js, LegacyJs, Pcre, Python};
use crate::regex::shared::pattern::Pattern;
use crate::regex::shared::unicode;

const HIGH_SURROGATES: Range<u32> = 0xd800..0xdc00;
const LOW_SURROGATES: Range<u32> = 0xdc00..0xe000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Context {
    InClass,
    OutsideClass,
}

/// What reads one character, and so can stand in a class.
pub(super) enum Atom {
    /// It may be a surrogate.
    CodePoint(u32),
    Class(CharSet),
}

/// The characters with codes from `first` to `last`. No text holds a surrogate, so those are left out.
pub(super) fn chars_between(first: u32, last: u32) -> CharSet {
    let first = char::from_u32(first).unwrap_or('\u{e000}');
    let last = char::from_u32(last).unwrap_or('\u{d7ff}');
    CharSet::from_iter([first..=last])
}

fn horizontal_space() -> CharSet {
    unicode::class(r"[\t\p{Zs}\u180e]")
}

fn vertical_space() -> CharSet {
    unicode::class(r"[\n-\r\x85\u2028\u2029]")
}

/// PCRE's `\R`, which never gives back the LF of a CRLF.
fn any_line_break() -> Pattern {
    let (cr, lf) = (CharSet::of('\r'), CharSet::of('\n'));
    let other = Pattern::Class(vertical_space().minus(&cr));
    let after_cr = Pattern::Choice(vec![Pattern::next_is_not(Ahead, &lf), Pattern::Class(lf)]);
    Pattern::Choice(vec![Pattern::Sequence(vec![Pattern::Class(cr), after_cr]), other])
}

impl<'a> Parser<'a> {
    /// Reads on from the backslash at `start`, if it begins an escape that cannot stand in a class.
    pub(super) fn escaped_term(&mut self, start: &'a str) -> Parsed<Option<Term>> {
        let after_backslash = self.cursor.rest();
        Ok(Some(match (self.cursor.next().unwrap_or_default(), self.engine) {
            (letter @ ('b' | 'B'), _) => {
                self.first_non_boundary = self.first_non_boundary.or((letter == 'B').then_some(start));
                let word_chars = self.word_chars();
                // A word boundary holds four copies.
                self.charge_memory(4 * word_chars.memory())?;
                Term::Fixed(Pattern::word_boundary(letter == 'B', &word_chars))
            }
            ('A', Python | Pcre) | ('G', Pcre) => Term::Fixed(Pattern::text_edge(Behind)),
            ('Z', Python) | ('z', Pcre) => Term::Fixed(Pattern::text_edge(Ahead)),
            ('z', Python) if self.is_newer => Term::Fixed(Pattern::text_edge(Ahead)),
            ('Z', Pcre) => Term::Fixed(Pattern::end_or_final_newline()),
            // It moves the start of the match that is reported, and nothing else.
            ('K', Pcre) => Term::Fixed(Pattern::EMPTY),
            ('R', Pcre) => Term::Repeatable(any_line_break()),
            ('N', Pcre) if !self.cursor.starts_with("{") || self.is_at_quantifier()? => {
                Term::Repeatable(Pattern::Class(CharSet::of('\n').complement()))
            }
            ('X', Pcre) => return Err(self.unsupported(start, Construct::Other("a grapheme cluster"))),
            ('C', Pcre) => return Err(self.unsupported(start, Construct::Other("a single byte"))),
            ('g', Pcre) if self.cursor.eat_any(&["<", "'"]) => {
                return Err(self.unsupported(start, Construct::Recursion));
            }
            ('g' | 'k', Pcre) => return Err(self.unsupported(start, Construct::Backreference)),
            ('k', Js | LegacyJs) if self.has_named_group => {
                return Err(self.unsupported(start, Construct::Backreference));
            }
            ('1'..='9', _) => {
                self.cursor.move_to(after_backslash);
                if self.eat_group_number() {
                    let number = self.cursor.since(after_backslash).parse().unwrap_or(u32::MAX);
                    if self.engine == Python && number > self.group_count {
                        return Err(self.rejected(start, "a backreference to no earlier group"));
                    }
                    self.defer(start, Construct::Backreference);
                    // The pattern will not be used, so any term can stand here.
                    return Ok(Some(Term::Repeatable(Pattern::EMPTY)));
                }
                self.cursor.move_to(after_backslash);
                return Ok(None);
            }
            _ => {
                self.cursor.move_to(after_backslash);
                return Ok(None);
            }
        }))
    }

    /// Passes digits, and says whether they are the number of a group rather than an octal code.
    fn eat_group_number(&mut self) -> bool {
        let digits = self.cursor.take_while(|c| c.is_ascii_digit());
        let number = digits.parse().unwrap_or(u32::MAX);
        match self.engine {
            Python => digits.chars().take_while(|c| c.is_digit(8)).count() < 3,
            Pcre => number < 10 || digits.starts_with(['8', '9']) || number <= self.group_count,
            _ => number <= self.group_count,
        }
    }

    /// Reads on from the backslash at `start`.
    pub(super) fn escape(&mut self, start: &'a str, context: Context) -> Parsed<Atom> {
        let Some(c) = self.cursor.next() else {
            return Err(self.rejected(start, "a backslash at the very end"));
        };
        if let Some(chars) = self.engine.named_class(c, self.flags) {
            return Ok(Atom::Class(chars));
        }

        let after_letter = self.cursor;
        let code = match (c, self.engine) {
            ('h', Pcre) => return Ok(Atom::Class(horizontal_space())),
            ('H', Pcre) => return Ok(Atom::Class(horizontal_space().complement())),
            ('v', Pcre) => return Ok(Atom::Class(vertical_space())),
            ('V', Pcre) => return Ok(Atom::Class(vertical_space().complement())),
            ('p' | 'P', Js | Pcre) => return self.property(start, c == 'P').map(Atom::Class),
            ('N', Python) => {
                self.cursor.take_until("}");
                return Err(self.unsupported(start, Construct::Other("a character by its name")));
            }
            ('a', Python | Pcre) => Some(0x07), // bell
            ('b', _) => Some(0x08),             // backspace
            ('t', _) => Some(0x09),             // tab
            ('n', _) => Some(0x0a),             // line feed
            ('v', _) => Some(0x0b),             // vertical tab
            ('f', _) => Some(0x0c),             // form feed
            ('r', _) => Some(0x0d),             // carriage return
            ('e', Pcre) => Some(0x1b),          // escape
            ('c', Js | LegacyJs | Pcre) => self.control(context),
            ('0'..='9', _) => {
                self.cursor.move_to(&start[1..]);
                self.octal()
            }
            ('x', Pcre) if self.cursor.eat("{") => self.braced("", 16),
            ('x', Pcre) if !self.cursor.peek().is_some_and(|c| c.is_ascii_hexdigit()) => {
                self.retired(start, "an escape for NUL with no digits", r"write \x00")?;
                Some(0)
            }
            ('x', Pcre) => self.number(16, 2),
            ('x', _) => self.hex(2),
            ('o', Pcre) if self.cursor.eat("{") => self.braced("", 8),
            ('N', Pcre) if self.cursor.eat("{") => self.braced("U+", 16),
            // Outside a class, these have been taken for backreferences.
            ('g', Pcre) => Some(c.into()),
            ('k', Pcre) if self.is_newer => Some(c.into()),
            ('u', Python) => self.hex(4),
            ('U', Python) => self.hex(8).filter(|&code| code <= char::MAX.into()),
            ('u', Js) if self.cursor.eat("{") => self.braced("", 16),
            ('u', Js | LegacyJs) => self.utf16(context),
            (_, Js) => (r"^$\.*+?()[]{}|/".contains(c) || (context == Context::InClass && c == '-'))
                .then_some(c.into()),
            _ => (!c.is_ascii_alphabetic()).then_some(c.into()),
        };
        // With `u` it matches nothing in a text, and without `u` half of a character, which the dialect does not model.
        if self.is_for_time && self.engine.is_js() && matches!(code, Some(0xd800..=0xdfff)) {
            self.defer(start, Construct::Other("half of a surrogate pair"));
        }
        match code {
            Some(code) => Ok(Atom::CodePoint(code)),
            None if self.engine == LegacyJs && !(c == 'k' && self.has_named_group) => {
                self.cursor = after_letter;
                Ok(self.legacy_plain_text(start, c))
            }
            None => Err(self.rejected(start, "an unknown or malformed escape")),
        }
    }

    /// Without `u`, a malformed escape is its `letter`. But `\c` is a backslash, and the `c` is read again.
    fn legacy_plain_text(&mut self, start: &'a str, letter: char) -> Atom {
        let hint = if "pPu".contains(letter) && self.cursor.starts_with("{") {
            "the pattern is not valid with u: check what is in the braces, and for needless escapes such as \\-".into()
        } else {
            Remedy::EngineSyntax.within("drop the backslash if so, or {}")
        };
        self.warn(start, "is no escape in JavaScript without the u flag, and is read as plain text", hint);
        if letter == 'c' {
            self.cursor.move_to(&start[1..]);
            return Atom::CodePoint('\\'.into());
        }
        Atom::CodePoint(letter.into())
    }

    /// The control character that the letter after `\c` names: `\cA` is 1.
    fn control(&mut self, context: Context) -> Option<u32> {
        if self.engine == Pcre {
            return self
                .cursor
                .next_if(|c| matches!(c, ' '..='~'))
                .map(|c| u32::from(c.to_ascii_uppercase()) ^ 0x40);
        }
        let is_lenient = self.engine == LegacyJs && context == Context::InClass;
        self.cursor
            .next_if(|c| c.is_ascii_alphabetic() || (is_lenient && (c.is_ascii_digit() || c == '_')))
            .map(|c| u32::from(c) % 32)
    }

    fn octal(&mut self) -> Option<u32> {
        // JavaScript stops before the code would pass 0o377.
        let max_digits = if self.engine == LegacyJs && self.cursor.peek() > Some('3') { 2 } else { 3 };
        let start = self.cursor.rest();
        let code = self.number(8, max_digits);
        match self.engine {
            Js => code.filter(|_| {
                self.cursor.since(start) == "0" && !matches!(self.cursor.peek(), Some('8' | '9'))
            }),
            Python => code.filter(|&code| code <= 0o377),
            // `\8` and `\9` are those digits.
            _ => code.or_else(|| self.cursor.next().map(u32::from)),
        }
    }

    /// Exactly `length` digits.
    fn hex(&mut self, length: usize) -> Option<u32> {
        let start = self.cursor.rest();
        self.number(16, length).filter(|_| self.cursor.since(start).len() == length)
    }

    /// The `prefix` and the digits after a `{`, and the `}`.
    fn braced(&mut self, prefix: &str, radix: u32) -> Option<u32> {
        self.skip_padding(self.is_newer_pcre());
        let code = if self.cursor.eat(prefix) { self.number(radix, usize::MAX) } else { None };
        self.skip_padding(self.is_newer_pcre());
        let is_closed = self.cursor.eat("}");
        let is_valid = |&code: &u32| match self.engine {
            Pcre => char::from_u32(code).is_some(),
            _ => code <= char::MAX.into(),
        };
        code.filter(|code| is_closed && is_valid(code))
    }

    /// Four digits, and a second escape if the two make a surrogate pair.
    fn utf16(&mut self, context: Context) -> Option<u32> {
        let first = self.hex(4)?;
        let after_first = self.cursor;
        // Without `u`, a class holds the halves, as in [\ud800-\udbff\udc00-\udfff].
        let joins_pairs = self.engine == Js || context == Context::OutsideClass;
        if joins_pairs
            && HIGH_SURROGATES.contains(&first)
            && self.cursor.eat(r"\u")
            && let Some(second) = self.hex(4).filter(|code| LOW_SURROGATES.contains(code))
        {
            return Some(0x10000 + ((first - HIGH_SURROGATES.start) << 10) + (second - LOW_SURROGATES.start));
        }
        self.cursor = after_first;
        Some(first)
    }
}
