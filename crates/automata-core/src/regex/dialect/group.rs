//! Whatever starts with a parenthesis: groups, lookarounds and PCRE's verbs.

use itertools::Itertools;

use super::flags::Scope;
use super::state::{Construct, Parsed, Parser, Term};
use crate::regex::Direction;
use crate::regex::Direction::{Ahead, Behind};
use crate::regex::shared::engine::{Engine, Flags};
use crate::regex::shared::pattern::{Pattern, Repeat};

/// The openings of lookarounds, and whether each is negated. Those with a star are PCRE's alone.
const LOOKAROUNDS: [(&str, Direction, bool); 12] = [
    ("?=", Ahead, false),
    ("?!", Ahead, true),
    ("?<=", Behind, false),
    ("?<!", Behind, true),
    ("*pla:", Ahead, false),
    ("*nla:", Ahead, true),
    ("*plb:", Behind, false),
    ("*nlb:", Behind, true),
    ("*positive_lookahead:", Ahead, false),
    ("*negative_lookahead:", Ahead, true),
    ("*positive_lookbehind:", Behind, false),
    ("*negative_lookbehind:", Behind, true),
];

/// Openings that Python and PCRE have, and then those that PCRE alone has.
const UNSUPPORTED: [(&str, Construct); 2] =
    [("?(", Construct::Conditional), ("?P=", Construct::Backreference)];
const UNSUPPORTED_IN_PCRE: [(&str, Construct); 6] = [
    ("?R", Construct::Recursion),
    ("?&", Construct::Recursion),
    ("?P>", Construct::Recursion),
    ("?C", Construct::Other("a callout")),
    ("?*", Construct::Other("a non-atomic assertion")),
    ("?<*", Construct::Other("a non-atomic assertion")),
];

/// Settings at the start of a pattern that change no match.
const HARMLESS_SETTINGS: [&str; 7] = [
    "*UTF)",
    "*LF)",
    "*BSR_UNICODE)",
    "*NO_AUTO_POSSESS)",
    "*NO_START_OPT)",
    "*NO_JIT)",
    "*NO_DOTSTAR_ANCHOR)",
];

const MAX_PCRE_NAME_BYTES: usize = 32;

/// The number of characters that `pattern` reads, if `engine` can tell that it is always the same.
fn width(pattern: &Pattern, engine: Engine) -> Option<u64> {
    match pattern {
        Pattern::Class(_) => Some(1),
        Pattern::Look { .. } | Pattern::Anchor(..) => Some(0),
        Pattern::Sequence(parts) => {
            parts.iter().try_fold(0u64, |sum, part| sum.checked_add(width(part, engine)?))
        }
        Pattern::Choice(branches) => {
            branches.iter().map(|branch| width(branch, engine)).all_equal_value().ok()?
        }
        Pattern::Atomic(inner) => width(inner, engine),
        Pattern::Repeat(Repeat { inner, min, max, .. }) => match width(inner, engine) {
            each if engine == Engine::Python && (each == Some(0) || *max == Some(0)) => Some(0),
            _ if matches!(**inner, Pattern::Look { direction: Ahead, .. }) => Some(0),
            each => each.filter(|_| *max == Some(*min))?.checked_mul((*min).into()),
        },
    }
}

impl<'a> Parser<'a> {
    /// Reads on from the `(` at `start`.
    pub(super) fn group(&mut self, start: &'a str) -> Parsed<Term> {
        let is_pcre = self.engine == Engine::Pcre;
        for (opening, direction, is_negated) in LOOKAROUNDS {
            if (is_pcre || opening.starts_with('?')) && self.cursor.eat(opening) {
                return self.lookaround(start, direction, is_negated);
            }
        }
        if (!self.engine.is_js() && self.cursor.eat("?>")) || (is_pcre && self.cursor.eat("*atomic:")) {
            let branches = self.body(start, self.flags)?;
            return Ok(Term::Repeatable(self.atomic(start, Pattern::Choice(branches))?));
        }
        self.refuse_unsupported_group(start)?;
        if is_pcre && self.cursor.starts_with("*") {
            return self.verb(start);
        }

        let outer = self.flags;
        if !self.cursor.eat("?") {
            self.group_count += u32::from(is_pcre);
        } else if let Some(end) = self.eat_name_opening() {
            self.group_name(start, end)?;
        } else if is_pcre && self.cursor.eat("|") {
            // A branch reset, whose branches number their groups alike.
            self.allows_duplicate_names = true;
        } else if self.engine.is_js() {
            match self.cursor.next() {
                Some(':') => {}
                Some('>') => return Err(self.rejected(start, "an atomic group")),
                _ => return Err(self.rejected(start, "an unknown kind of group")),
            }
        } else if self.change_flags(start)? == Scope::EnclosingGroup {
            return Ok(Term::Nothing);
        }
        let branches = self.body(start, outer)?;
        Ok(Term::Repeatable(Pattern::Choice(branches)))
    }

    /// `inner` as an atomic group. That group, or a possessive quantifier, has been read since `start`.
    pub(super) fn atomic(&self, start: &'a str, inner: Pattern) -> Parsed<Pattern> {
        if inner.has_empty_loop() {
            let is_group = start.starts_with('(');
            return Err(self.unsupported(start, Construct::EmptyLoop { is_group }));
        }
        Ok(Pattern::Atomic(inner.into()))
    }

    fn refuse_unsupported_group(&mut self, start: &'a str) -> Parsed<()> {
        let in_pcre = if self.engine == Engine::Pcre { &UNSUPPORTED_IN_PCRE[..] } else { &[] };
        for &(opening, construct) in UNSUPPORTED.iter().chain(in_pcre) {
            if self.cursor.eat(opening) {
                return Err(self.unsupported(start, construct));
            }
        }

        // A call by number: `(?1)`, `(?-1)`, or `(?R)` for the whole pattern.
        let mut ahead = self.cursor;
        let is_extension = ahead.eat("?");
        ahead.next_if(|c| c == '+' || c == '-');
        if is_extension && ahead.peek().is_some_and(|c| c.is_ascii_digit() || c == 'R') {
            self.cursor.take_until(")");
            return Err(self.unsupported(start, Construct::Recursion));
        }
        Ok(())
    }

    /// Reads through the `)`, and puts the `outer` flags back.
    fn body(&mut self, start: &'a str, outer: Flags) -> Parsed<Vec<Pattern>> {
        self.has_begun = true;
        self.depth += 1;
        let branches = self.branches()?;
        self.depth -= 1;
        self.flags = outer;
        if !self.cursor.eat(")") {
            return Err(self.rejected(start, "a group that is never closed"));
        }
        Ok(branches)
    }

    fn lookaround(&mut self, start: &'a str, direction: Direction, is_negated: bool) -> Parsed<Term> {
        let branches = self.body(start, self.flags)?;
        let widths = || branches.iter().map(|branch| width(branch, self.engine));
        let is_allowed = match self.engine {
            _ if direction == Ahead => true,
            Engine::Python => widths().all_equal_value().is_ok_and(|width| width.is_some()),
            Engine::Pcre => widths().all(|width| width.is_some()),
            _ => true,
        };
        if !is_allowed {
            return Err(self.rejected(start, "a lookbehind whose length varies"));
        }

        let look = Pattern::look(direction, is_negated, Pattern::Choice(branches));
        let is_repeatable = !self.engine.is_js() || (self.engine == Engine::LegacyJs && direction == Ahead);
        Ok(if is_repeatable { Term::Repeatable(look) } else { Term::Fixed(look) })
    }

    fn verb(&mut self, start: &'a str) -> Parsed<Term> {
        if self.cursor.eat_any(&["*FAIL)", "*F)"]) {
            return Ok(Term::Fixed(Pattern::Choice(Vec::new())));
        }
        if !self.has_begun && self.cursor.eat_any(&HARMLESS_SETTINGS) {
            return Ok(Term::Nothing);
        }
        self.cursor.take_until(")");
        Err(self.unsupported(start, Construct::Other("a backtracking verb or a setting")))
    }

    /// Passes what opens the name of a group after `(?`, and gives what will end it.
    fn eat_name_opening(&mut self) -> Option<&'static str> {
        let delimiters: &[(&str, &str)] = match self.engine {
            Engine::Python => &[("P<", ">")],
            Engine::Pcre => &[("P<", ">"), ("<", ">"), ("'", "'")],
            _ => &[("<", ">")],
        };
        delimiters.iter().find(|(opening, _)| self.cursor.eat(opening)).map(|&(_, end)| end)
    }

    fn group_name(&mut self, start: &'a str, end: &str) -> Parsed<()> {
        let name = self.cursor.take_until(end).unwrap_or_default();
        let is_part = |c: char| c.is_alphanumeric() || c == '_' || (c == '$' && self.engine.is_js());
        let is_too_long = self.engine == Engine::Pcre && name.len() > MAX_PCRE_NAME_BYTES;
        if !name.starts_with(|c: char| !c.is_numeric()) || !name.chars().all(is_part) || is_too_long {
            return Err(self.rejected(start, "a bad name for a group"));
        }
        if !self.group_names.insert(name) && !self.allows_duplicate_names {
            return Err(self.rejected(start, "a second group of this name"));
        }
        self.group_count += u32::from(self.engine == Engine::Pcre);
        Ok(())
    }
}
