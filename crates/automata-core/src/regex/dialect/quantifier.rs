//! Quantifiers: `*`, `+`, `?` and counts such as `{2,5}`.

use super::state::{Parsed, Parser};
use crate::regex::shared::engine::Engine;
use crate::regex::shared::pattern::{Pattern, Repeat};

/// The least number of repeats, and the most if there is one.
type Bounds = (u32, Option<u32>);

impl<'a> Parser<'a> {
    /// `pattern` under the quantifier that comes next, if one does.
    pub(super) fn quantified(&mut self, pattern: Pattern) -> Parsed<Pattern> {
        self.skip_ignored()?;
        let start = self.cursor.rest();
        let Some((min, max)) = self.quantifier()? else { return Ok(pattern) };

        if self.engine == Engine::Pcre {
            self.skip_ignored()?;
        }
        let has_question_mark = !self.is_quoting && self.cursor.eat("?");
        let may_be_possessive = !self.is_quoting && !has_question_mark && !self.engine.is_js();
        if may_be_possessive && self.cursor.eat("+") {
            // Python does not go back into one copy even to match the next, so `(?:a|ab){2}+` fails on "aba".
            let copy = if self.engine == Engine::Python { self.atomic(start, pattern)? } else { pattern };
            return self.atomic(start, copy.repeated(min, max));
        }
        let is_lazy = has_question_mark != self.flags.is_ungreedy;
        Ok(Pattern::Repeat(Repeat { inner: pattern.into(), min, max, is_lazy }))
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

    /// Reads on from the `{` at `start`. It is `None` if that begins no count.
    fn count(&mut self, start: &'a str) -> Parsed<Option<Bounds>> {
        let min = self.decimal();
        let has_comma = self.cursor.eat(",");
        let max = if has_comma { self.decimal() } else { min };
        let may_omit_min = has_comma && self.engine == Engine::Python;
        let Some(min) = min.or(may_omit_min.then_some(0)) else { return Ok(None) };
        if !self.cursor.eat("}") {
            return Ok(None);
        }

        let largest = self.engine.limits().max_count;
        if min > largest || max.is_some_and(|max| max > largest) {
            return Err(self.rejected(start, "too large a count"));
        }
        if max.is_some_and(|max| max < min) {
            return Err(self.rejected(start, "a count with its bounds reversed"));
        }
        Ok(Some((min, max)))
    }

    /// `{,3}` is a count to Python and to PCRE2 from 10.43, so its author may have meant one.
    pub(super) fn warn_of_open_count(&mut self, start: &'a str) {
        let after_brace = self.cursor;
        if self.cursor.eat(",") && self.decimal().is_some() && self.cursor.eat("}") {
            let hint = r"write {0,n} for a count, or \{ for a brace";
            self.warn(start, "is read as plain text, not as a count", hint);
        }
        self.cursor = after_brace;
    }
}
