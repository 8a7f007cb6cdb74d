//! Character classes in square brackets: `[^a-z\d[:punct:]]`.

use std::ops::RangeInclusive;

use super::escape::{Atom, Context, chars_between};
use super::state::{Parsed, Parser};
use crate::automaton::CharSet;
use crate::base::message::Remedy;
use crate::regex::shared::engine::{Engine, is_misread_by_newer_pcre};
use crate::regex::shared::unicode;

fn is_posix_class(name: &str) -> bool {
    let names = "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit";
    names.split(' ').any(|known| known == name)
}

/// What a class lists. The two kinds are kept apart, since case is ignored in the literals alone.
#[derive(Default)]
struct Members<'a> {
    literals: Vec<RangeInclusive<char>>,
    named: CharSet,
    /// The pattern from each named class on.
    names: Vec<&'a str>,
    /// The members that Python 3.11 overlooks, unless one is all of the class.
    wide_capitals: Vec<char>,
}

impl Members<'_> {
    fn add(&mut self, atom: Atom) {
        match atom {
            Atom::CodePoint(code) => self.add_range(code, code),
            Atom::Class(chars) => self.named = self.named.union(&chars),
        }
    }

    fn add_range(&mut self, first: u32, last: u32) {
        self.literals.extend(chars_between(first, last).ranges());
    }

    /// Whether PCRE2 10.42 forgets that a name such as `\W` holds all characters beyond U+00FF. It does in a negated
    /// class with a property, and in any class where a plain POSIX name comes later.
    fn are_misread_by_older_pcre(&self, is_negated: bool) -> bool {
        let starts_with =
            |prefixes: &[&str], name: &str| prefixes.iter().any(|prefix| name.starts_with(prefix));
        let Some(last) = self.names.iter().rposition(|name| starts_with(&[r"\D", r"\S", r"\W", "[:^"], name))
        else {
            return false;
        };
        (is_negated && self.names.iter().any(|name| starts_with(&[r"\p", r"\P"], name)))
            || self.names[last + 1..].iter().any(|name| name.starts_with("[:"))
    }
}

impl<'a> Parser<'a> {
    /// Reads on from the `[` at `start`.
    pub(super) fn class(&mut self, start: &'a str) -> Parsed<CharSet> {
        if self.posix_name().is_some() {
            return Err(self.rejected(start, "a POSIX class outside brackets"));
        }
        self.skip_ignored_in_class();
        let is_negated = !self.is_quoting && self.cursor.eat("^");

        let warning_count = self.warnings.len();
        let mut members = Members::default();
        // A `]` that comes first is a literal, except in JavaScript.
        let mut can_close = self.engine.is_js();
        loop {
            self.skip_ignored_in_class();
            if can_close && self.eat_class_end() {
                break;
            }
            self.atom_or_range(start, &mut members)?;
            can_close = true;
        }
        // `[[:alpha:]]` has had its own warning.
        if self.engine.is_js() && self.warnings.len() == warning_count {
            self.warn_of_set_operations(start);
        }
        if self.engine == Engine::Pcre && !self.is_newer && members.are_misread_by_older_pcre(is_negated) {
            let message =
                "is read as PCRE documents it, but PCRE2 10.42 gets it wrong for characters beyond U+00FF";
            self.warn(start, message, r"use two classes, with a choice or a lookahead, as in (?!\p{Lu})\w");
        }

        let mut literals = CharSet::from_iter(members.literals);
        let capitals = CharSet::from_iter(members.wide_capitals);
        if capitals.len() == 1 && literals.is_empty() && members.named.is_empty() {
            self.last_wide_capital = Some(start);
            literals = capitals;
        } else if !capitals
            .is_subset(&self.engine.with_cases(literals.clone(), self.flags).union(&members.named))
        {
            let message = "is read as in Python 3.11, which overlooks a capital beyond U+FFFF here where case is ignored; 3.14 does not";
            self.warn(start, message, "write the small letter");
        }

        let literals = self.engine.with_cases(literals, self.flags);
        // A property is kept apart from the ranges, and `\W` and the like make them one.
        let has_property =
            members.names.iter().any(|name| name.starts_with(r"\p") || name.starts_with(r"\P"));
        let chars = literals.union(&members.named);
        if self.engine == Engine::Pcre
            && is_misread_by_newer_pcre(if has_property { &literals } else { &chars })
        {
            let message = "is read as PCRE documents it, but PCRE2 10.45 to 10.47 get it wrong at the range with U+0100";
            self.warn(
                start,
                message,
                r"test \x{100} apart, with a choice or a lookahead, and do not ignore case in the class",
            );
        }
        Ok(if is_negated { chars.complement() } else { chars })
    }

    fn eat_class_end(&mut self) -> bool {
        !self.is_quoting && self.cursor.eat("]")
    }

    fn atom_or_range(&mut self, start: &'a str, members: &mut Members<'a>) -> Parsed<()> {
        let from = self.cursor.rest();
        let first = self.class_atom(start)?;
        let after_first = self.cursor.rest();
        let mut is_range = self.eat_range_dash();
        // After a class, the older PCRE looks for a dash at the very next character alone.
        if is_range && matches!(first, Atom::Class(_)) && !after_first.starts_with('-') {
            self.retired(from, "a dash after a class", r"write \-")?;
            self.cursor.move_to(after_first);
            self.is_quoting = false;
            is_range = false;
        }
        if !is_range {
            members.names.extend(matches!(first, Atom::Class(_)).then_some(from));
            match first {
                Atom::CodePoint(code) if self.is_wide_capital(code) => {
                    members.wide_capitals.extend(char::from_u32(code))
                }
                _ => members.add(first),
            }
            return Ok(());
        }

        match (first, self.class_atom(start)?) {
            (Atom::CodePoint(first), Atom::CodePoint(last)) if first <= last => {
                members.add_range(first, last);
                members.literals.extend(self.strays_of_range(from, &chars_between(first, last)).ranges());
            }
            (Atom::CodePoint(_), Atom::CodePoint(_)) => return Err(self.rejected(from, "a reversed range")),
            (first, last) if self.engine == Engine::LegacyJs => {
                members.add(first);
                members.add(Atom::CodePoint('-'.into()));
                members.add(last);
            }
            _ => return Err(self.rejected(from, "a range with a class for an end")),
        }
        Ok(())
    }

    /// Passes a `-`, unless it is a literal.
    fn eat_range_dash(&mut self) -> bool {
        self.skip_ignored_in_class();
        let before_dash = self.cursor;
        if self.is_quoting || !self.cursor.eat("-") {
            return false;
        }

        self.skip_ignored_in_class();
        let is_last = self.eat_class_end();
        if is_last {
            self.cursor = before_dash;
        }
        !is_last
    }

    /// One character or named class in the class that began at `start`.
    fn class_atom(&mut self, start: &'a str) -> Parsed<Atom> {
        let from = self.cursor.rest();
        match self.cursor.next() {
            None => Err(self.rejected(start, "a class that is never closed")),
            Some(c) if self.is_quoting => Ok(Atom::CodePoint(c.into())),
            Some('\\') => self.escape(from, Context::InClass),
            Some('[') => match self.posix_name() {
                Some(name) => self
                    .posix_class(name)
                    .map(Atom::Class)
                    .ok_or_else(|| self.rejected(from, "an unknown POSIX class")),
                None => {
                    self.warn_of_posix_class(from);
                    Ok(Atom::CodePoint('['.into()))
                }
            },
            Some(c) => Ok(Atom::CodePoint(c.into())),
        }
    }

    /// After a `[`, passes what PCRE takes for a POSIX name, and gives it with its opening `:`, `.` or `=`.
    fn posix_name(&mut self) -> Option<&'a str> {
        let mark = self.cursor.peek().filter(|&c| self.engine == Engine::Pcre && ":.=".contains(c))? as u8;
        let bytes = self.cursor.rest().as_bytes();
        let mut at = 1;
        loop {
            match *bytes.get(at..at + 2)? {
                [b'\\', b']' | b'\\'] => at += 2,
                [own, b']'] if own == mark => break,
                [b']', _] => return None,
                [b'[', next] if next == mark => return None,
                _ => at += 1,
            }
        }
        let name = self.cursor.take(at);
        self.cursor.take(":]".len());
        Some(name)
    }

    fn posix_class(&self, marked: &str) -> Option<CharSet> {
        let name = marked.strip_prefix(':')?;
        let (negation, name) = name.strip_prefix('^').map_or(("", name), |name| ("^", name));
        let name = if self.flags.ignores_case && matches!(name, "upper" | "lower") { "alpha" } else { name };
        is_posix_class(name).then(|| unicode::class(&format!("[[:{negation}{name}:]]")))
    }

    fn warn_of_posix_class(&mut self, from: &'a str) {
        let after_bracket = self.cursor.rest();
        let name = if self.cursor.eat(":") { self.cursor.take_while(char::is_alphabetic) } else { "" };
        if self.cursor.eat(":]") && is_posix_class(name) {
            let message =
                format!("is read as its characters, since {} has no POSIX classes", self.engine.name());
            self.warn(from, &message, Remedy::Syntax(vec!["pcre"]).within("write a range, or {}"));
        }
        self.cursor.move_to(after_bracket);
    }
}
