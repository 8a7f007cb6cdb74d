//! Quantifiers: `*`, `+`, `?` and counts such as `{2,5}`.

use super::state::{Parsed, Parser};
use crate::regex::shared::engine::Engine;
use crate::regex::shared::pattern::{Pattern, Repeat, Span};

/// The least number of repeats, and the most if there is one.
type Bounds = (u32, Option<u32>);

impl<'a> Parser<'a> {
    /// `pattern`, which began at the offset `first`, under the quantifier that comes next, if one does.
    pub(super) fn quantified(&mut self, pattern: Pattern, first: usize) -> Parsed<Pattern> {
        self.skip_ignored()?;
        let start = self.cursor.rest();
        let Some((min, max)) = self.quantifier()? else { return Ok(pattern) };

        if self.engine == Engine::Pcre {
            self.skip_ignored()?;
        }
        let has_question_mark = !self.is_quoting && self.cursor.eat("?");
        let may_be_possessive = !self.is_quoting && !has_question_mark && !self.engine.is_js();
        let is_possessive = may_be_possessive && self.cursor.eat("+");
        let span = Span(first..self.offset());
        let repeat = |inner: Pattern, is_lazy| {
            Pattern::Repeat(Repeat { inner: inner.into(), min, max, is_lazy, span })
        };
        if is_possessive {
            // Python does not go back into one copy even to match the next, so `(?:a|ab){2}+` fails on "aba".
            let copy = if self.engine == Engine::Python { self.atomic(start, pattern)? } else { pattern };
            return self.atomic(start, repeat(copy, false));
        }
        let is_lazy = has_question_mark != self.flags.is_ungreedy;
        if is_lazy {
            self.captures_end = self.offset();
        }
        Ok(repeat(pattern, is_lazy))
    }

    /// Reads a quantifier, if one comes next.
    pub(super) fn quantifier(&mut self) -> Parsed<Option<Bounds>> {
        if self.is_quoting {
            return Ok(None);
        }
        let start = self.cursor.rest();
        let bounds = match self.cursor.next() {
            Some('*') => Some((0, None)),
            Some('+') => Some((1, None)),
            Some('?') => Some((0, Some(1))),
            Some('{') => self.count(start)?,
            _ => None,
        };
        if bounds.is_none() {
            self.cursor.move_to(start);
        }
        Ok(bounds)
    }

    pub(super) fn is_at_quantifier(&mut self) -> Parsed<bool> {
        let place = self.cursor;
        let bounds = self.quantifier()?;
        self.cursor = place;
        Ok(bounds.is_some())
    }

    /// Reads on from a `{`, if it begins a count. A loose one may have blanks, and may leave out the least number.
    fn bounds(&mut self, is_loose: bool) -> Option<Bounds> {
        let padded_number = |parser: &mut Self| {
            parser.skip_padding(is_loose);
            let number = parser.decimal();
            parser.skip_padding(is_loose);
            number
        };
        let min = padded_number(self);
        let has_comma = self.cursor.eat(",");
        let max = if has_comma { padded_number(self) } else { min };
        let may_omit_min = if self.engine == Engine::Python { has_comma } else { is_loose && max.is_some() };
        let min = min.or(may_omit_min.then_some(0))?;
        self.cursor.eat("}").then_some((min, max))
    }

    /// Reads on from the `{` at `start`. It is `None` if that begins no count.
    fn count(&mut self, start: &'a str) -> Parsed<Option<Bounds>> {
        let Some((min, max)) = self.bounds(self.is_newer_pcre()) else { return Ok(None) };
        let largest = self.engine.limits().max_count;
        if min > largest || max.is_some_and(|max| max > largest) {
            return Err(self.rejected(start, "too large a count"));
        }
        if max.is_some_and(|max| max < min) {
            return Err(self.rejected(start, "a count with its bounds reversed"));
        }
        Ok(Some((min, max)))
    }

    /// Warns if the `{` at `start`, which is plain text, begins a count to the newer PCRE.
    pub(super) fn warn_of_loose_count(&mut self, start: &'a str) {
        let after_brace = self.cursor;
        // The other engines never take blanks, so there only `{,3}` is likely a mistake.
        let is_suspect = self.engine == Engine::Pcre || self.cursor.starts_with(",");
        if is_suspect && let Some((min, max)) = self.bounds(true) {
            let message = match self.engine {
                Engine::Pcre => "is read as plain text, as in PCRE2 10.42, but is a count from 10.43 on",
                _ => "is read as plain text, not as a count",
            };
            let count = match max {
                Some(max) if max == min => min.to_string(),
                _ => format!("{min},{}", max.map_or(String::new(), |max| max.to_string())),
            };
            self.warn(start, message, format!(r"write {{{count}}} for a count, or \{{ for a brace"));
        }
        self.cursor = after_brace;
    }
}
