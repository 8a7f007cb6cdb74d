//! Alternatives, sequences, and the terms that a sequence is made of.

use super::WholePattern;
use super::escape::{Atom, Context, chars_between};
use super::state::{Failure, Parsed, Parser, Term};
use crate::automaton::CharSet;
use crate::regex::Direction::{Ahead, Behind};
use crate::regex::shared::engine::Engine;
use crate::regex::shared::pattern::{MAX_NESTING, Pattern};
use crate::regex::shared::request::outside_alphabet;

impl<'a> Parser<'a> {
    pub(super) fn pattern(mut self) -> Parsed<WholePattern> {
        self.warn_of_delimiters();
        if self.engine.is_js() {
            self.begin_js();
        }
        let pattern = Pattern::Choice(self.branches()?);
        let start = self.cursor.rest();
        if self.cursor.next().is_some() {
            return Err(self.rejected(start, "a parenthesis that closes nothing"));
        }
        if let Some(failure) = self.deferred {
            return Err(failure);
        }
        self.warn_of_empty_word(&pattern);
        Ok(WholePattern { pattern, warnings: self.warnings, captures_end: self.captures_end })
    }

    /// Reads up to a `)` or the end.
    pub(super) fn branches(&mut self) -> Parsed<Vec<Pattern>> {
        let (start, first) = (self.cursor.rest(), self.offset());
        self.earlier_branches.push(first..first);
        let mut branches = vec![self.sequence()?];
        while self.cursor.eat("|") {
            self.has_begun = true;
            self.earlier_branches[self.depth as usize].end = self.offset();
            branches.push(self.sequence()?);
        }
        self.earlier_branches.pop();
        self.check_choice_for_wide_capital(start, &branches);
        Ok(branches)
    }

    fn sequence(&mut self) -> Parsed<Pattern> {
        let mut parts = Vec::new();
        loop {
            self.skip_ignored()?;
            let is_at_delimiter = !self.is_quoting && matches!(self.cursor.peek(), Some('|' | ')'));
            if is_at_delimiter || self.cursor.is_at_end() {
                return Ok(Pattern::Sequence(parts));
            }
            let first = self.offset();
            match self.term()? {
                Term::Repeatable(pattern) => {
                    parts.push(self.quantified(pattern, first)?);
                    // A group that is repeated captures its last copy.
                    if self.captures_end > first {
                        self.captures_end = self.offset();
                    }
                }
                Term::Fixed(pattern) => parts.push(pattern),
                Term::Nothing => continue,
            }
            self.has_begun = true;
        }
    }

    fn term(&mut self) -> Parsed<Term> {
        let start = self.cursor.rest();
        if self.quantifier()?.is_some() {
            return Err(self.rejected(start, "a quantifier with nothing to repeat"));
        }

        let c = self.cursor.next().unwrap_or_default();
        Ok(match c {
            _ if self.is_quoting => self.literal(start, c.into())?,
            '(' if self.depth == MAX_NESTING => {
                let error =
                    self.request.source.at(start, format!("nested more than {MAX_NESTING} levels deep"));
                return Err(Failure::Unsupported(error));
            }
            '(' => self.group(start)?,
            '[' if self.engine == Engine::Pcre && self.cursor.eat("[:<:]]") => {
                Term::Repeatable(Pattern::word_edge(Ahead, &self.word_chars()))
            }
            '[' if self.engine == Engine::Pcre && self.cursor.eat("[:>:]]") => {
                Term::Repeatable(Pattern::word_edge(Behind, &self.word_chars()))
            }
            '[' => {
                let chars = self.class(start)?;
                self.any_of(chars)?
            }
            '.' => self.any_of(self.engine.dot(self.flags))?,
            '^' => Term::Fixed(self.caret()),
            '$' => Term::Fixed(self.dollar()),
            '\\' => match self.escaped_term(start)? {
                Some(term) => term,
                None => match self.escape(start, Context::OutsideClass)? {
                    Atom::CodePoint(code) => self.literal(start, code)?,
                    Atom::Class(chars) => self.any_of(chars)?,
                },
            },
            '{' | '}' | ']' if self.engine == Engine::Js => {
                return Err(self.rejected(start, "a bare bracket"));
            }
            '{' => {
                self.warn_of_loose_count(start);
                self.literal(start, c.into())?
            }
            _ => self.literal(start, c.into())?,
        })
    }

    fn caret(&self) -> Pattern {
        if !self.flags.is_multiline {
            return Pattern::text_edge(Behind);
        }
        let line_start = Pattern::line_edge(Behind, &self.engine.line_breaks());
        if self.engine != Engine::Pcre {
            return line_start;
        }
        // To PCRE, no line starts after a final newline.
        let inner = Pattern::Sequence(vec![line_start, Pattern::next_is(Ahead, &CharSet::all())]);
        let either = Pattern::Choice(vec![Pattern::text_edge(Behind), inner]);
        Pattern::Anchor(Behind, Pattern::lookahead(either).into())
    }

    fn dollar(&self) -> Pattern {
        if self.flags.is_multiline {
            Pattern::line_edge(Ahead, &self.engine.line_breaks())
        } else if self.engine.is_js() {
            Pattern::text_edge(Ahead)
        } else {
            Pattern::end_or_final_newline()
        }
    }

    fn literal(&mut self, start: &'a str, code: u32) -> Parsed<Term> {
        let chars = self.engine.with_cases(chars_between(code, code), self.flags);
        if let Some(c) = char::from_u32(code).filter(|_| !self.request.allows(&chars)) {
            return Err(Failure::Other(outside_alphabet(self.request.source, start, &c.to_string()).into()));
        }
        if self.is_wide_capital(code) {
            self.last_wide_capital = Some(start);
        }
        self.any_of(chars)
    }

    fn any_of(&mut self, chars: CharSet) -> Parsed<Term> {
        self.charge_memory(chars.memory())?;
        Ok(Term::Repeatable(Pattern::Class(chars)))
    }
}
