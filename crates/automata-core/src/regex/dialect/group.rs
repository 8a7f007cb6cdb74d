//! Whatever starts with a parenthesis: groups, lookarounds and PCRE's verbs.

use super::flags::Scope;
use super::state::{Construct, Parsed, Parser, Term};
use crate::regex::Direction;
use crate::regex::Direction::{Ahead, Behind};
use crate::regex::shared::engine::{Engine, Flags};
use crate::regex::shared::pattern::Pattern;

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
const UNSUPPORTED_IN_PCRE: [(&str, Construct); 9] = [
    ("?R", Construct::Recursion),
    ("?&", Construct::Recursion),
    ("?P>", Construct::Recursion),
    ("?[", Construct::Other("an extended class")),
    ("*scs:", Construct::Other("a scan of a captured substring")),
    ("*scan_substring:", Construct::Other("a scan of a captured substring")),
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
        let mut captures = false;
        if !self.cursor.eat("?") {
            self.group_count += u32::from(!self.engine.is_js());
            captures = true;
        } else if let Some(end) = self.eat_name_opening() {
            self.group_name(start, end)?;
            captures = true;
        } else if is_pcre && self.cursor.eat("|") {
            // A branch reset, whose branches number their groups alike.
            self.allows_duplicate_names = true;
        } else if self.cursor.eat(">") {
            return Err(self.rejected(start, "an atomic group"));
        } else if self.change_flags(start)? == Scope::EnclosingGroup {
            return Ok(Term::Nothing);
        }
        let branches = self.body(start, outer)?;
        if captures {
            self.captures_end = self.offset();
        }
        Ok(Term::Repeatable(Pattern::Choice(branches)))
    }

    /// `inner` as an atomic group. That group, or a possessive quantifier, has been read since `start`.
    pub(super) fn atomic(&self, start: &'a str, inner: Pattern) -> Parsed<Pattern> {
        if !self.is_for_time && inner.has_empty_loop() {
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
        // The length of a backreference is not known.
        if direction == Behind && self.deferred.is_none() {
            self.check_lookbehind(start, &branches)?;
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
        let offset = self.offset();
        let name = self.cursor.take_until(end).unwrap_or_default();
        let is_part = |c: char| c.is_alphanumeric() || c == '_' || (c == '$' && self.engine.is_js());
        let is_too_long = self.engine == Engine::Pcre && name.len() > if self.is_newer { 128 } else { 32 };
        if !name.starts_with(|c: char| !c.is_numeric()) || !name.chars().all(is_part) || is_too_long {
            return Err(self.rejected(start, "a bad name for a group"));
        }
        // JavaScript lets groups share a name if no match passes through both.
        let namesake = self.group_names.insert(name, offset);
        let is_apart =
            |other| self.engine.is_js() && self.earlier_branches.iter().any(|span| span.contains(&other));
        if !self.allows_duplicate_names && !namesake.is_none_or(is_apart) {
            return Err(self.rejected(start, "a second group of this name"));
        }
        self.group_count += u32::from(!self.engine.is_js());
        Ok(())
    }
}
