//! What the parser passes over: comments, the blanks of verbose mode, and PCRE's `\Q` and `\E`.

use super::state::{Parsed, Parser};
use crate::regex::shared::engine::Engine;

fn is_verbose_blank(c: char, engine: Engine) -> bool {
    " \t\n\r\x0b\x0c".contains(c)
        || (engine == Engine::Pcre && "\u{85}\u{200e}\u{200f}\u{2028}\u{2029}".contains(c))
}

impl Parser<'_> {
    pub(super) fn skip_ignored(&mut self) -> Parsed<()> {
        loop {
            self.skip_quote_marks();
            if self.is_quoting || self.engine.is_js() {
                return Ok(());
            }

            let start = self.cursor.rest();
            if self.cursor.eat("(?#") {
                if !self.skip_comment(')') {
                    return Err(self.rejected(start, "a comment that is never closed"));
                }
            } else if !self.flags.is_verbose {
                return Ok(());
            } else if self.cursor.eat("#") {
                self.skip_comment('\n');
            } else if self.cursor.next_if(|c| is_verbose_blank(c, self.engine)).is_none() {
                return Ok(());
            }
        }
    }

    pub(super) fn skip_ignored_in_class(&mut self) {
        self.skip_quote_marks();
        while self.flags.is_more_verbose
            && !self.is_quoting
            && self.cursor.next_if(|c| c == ' ' || c == '\t').is_some()
        {
            self.skip_quote_marks();
        }
    }

    /// Passes the blanks that the newer PCRE allows within braces.
    pub(super) fn skip_padding(&mut self, is_allowed: bool) {
        self.cursor.take_while(|c| is_allowed && matches!(c, ' ' | '\t'));
    }

    fn skip_quote_marks(&mut self) {
        while self.engine == Engine::Pcre {
            if self.cursor.eat(r"\E") {
                self.is_quoting = false;
            } else if !self.is_quoting && self.cursor.eat(r"\Q") {
                self.is_quoting = true;
            } else {
                break;
            }
        }
    }

    /// Says whether it met `end`. To Python, a backslash hides the next character even here.
    fn skip_comment(&mut self, end: char) -> bool {
        while let Some(c) = self.cursor.next() {
            if c == end {
                return true;
            }
            if c == '\\' && self.engine == Engine::Python {
                self.cursor.next();
            }
        }
        false
    }
}
