//! Inline flags, such as `(?i)` and `(?s-x:...)`.

use itertools::Itertools;

use super::state::{Parsed, Parser};
use crate::regex::shared::engine::{Engine, Flags};

/// How far a change of flags holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    /// `(?i:...)`
    OwnGroup,
    /// `(?i)`
    EnclosingGroup,
}

fn all_among(letters: &str, known: &str) -> bool {
    letters.chars().all(|letter| known.contains(letter))
}

/// Whether the newer PCRE takes `letters`. Its `a` may have a capital that says which class it is for.
fn are_newer_pcre_flags(letters: &str) -> bool {
    let mut after_each_a = letters.split('a');
    let first = after_each_a.next();
    let others = after_each_a.map(|rest| rest.strip_prefix(['D', 'P', 'S', 'T', 'W']).unwrap_or(rest));
    first.into_iter().chain(others).all(|rest| all_among(rest, "imnrsxJU"))
}

/// `off` is what follows the `-`, if there is one.
fn are_valid(parser: &Parser, on: &str, off: Option<&str>, scope: Scope) -> bool {
    let both = [on, off.unwrap_or_default()];
    match parser.engine {
        Engine::Python => are_python_flags(on, off, scope),
        Engine::Pcre if parser.is_newer => both.into_iter().all(are_newer_pcre_flags),
        Engine::Pcre => all_among(&both.concat(), "imnsxJU"),
        _ => {
            let letters = both.concat();
            let is_bare_dash = letters.is_empty() && off.is_some();
            scope == Scope::OwnGroup
                && !is_bare_dash
                && all_among(&letters, "ims")
                && letters.chars().all_unique()
        }
    }
}

fn are_python_flags(on: &str, off: Option<&str>, scope: Scope) -> bool {
    let is_ascii_and_unicode = on.contains('a') && on.contains('u');
    if !all_among(on, "aimsux") || is_ascii_and_unicode {
        return false;
    }
    match (scope, off) {
        (Scope::OwnGroup, None) => true,
        (Scope::OwnGroup, Some(off)) => {
            !off.is_empty() && all_among(off, "imsx") && !off.contains(|letter| on.contains(letter))
        }
        (Scope::EnclosingGroup, _) => !on.is_empty() && off.is_none(),
    }
}

impl<'a> Parser<'a> {
    /// Reads on from the `(?` at `start`, through a `:` or a `)`.
    pub(super) fn change_flags(&mut self, start: &'a str) -> Parsed<Scope> {
        let is_reset = self.engine == Engine::Pcre && self.cursor.eat("^");
        let on = self.cursor.take_while(char::is_alphabetic);
        let has_dash = !is_reset && self.cursor.eat("-");
        let off = has_dash.then(|| self.cursor.take_while(char::is_alphabetic));
        let scope = match self.cursor.next() {
            Some(':') => Some(Scope::OwnGroup),
            Some(')') => Some(Scope::EnclosingGroup),
            _ => None,
        };

        let Some(scope) = scope.filter(|&scope| are_valid(self, on, off, scope)) else {
            return Err(self.rejected(start, "an unknown kind of group or flag"));
        };
        if self.engine == Engine::Python && scope == Scope::EnclosingGroup && self.has_begun {
            return Err(self.rejected(start, "a global flag after the start"));
        }

        if is_reset {
            self.flags = Flags { is_ungreedy: self.flags.is_ungreedy, ..Flags::default() };
        }
        self.set_flags(on, true);
        self.set_flags(off.unwrap_or_default(), false);
        Ok(scope)
    }

    pub(super) fn set_flags(&mut self, letters: &str, is_on: bool) {
        for letter in letters.chars() {
            match letter {
                'i' => self.flags.ignores_case = is_on,
                'm' => self.flags.is_multiline = is_on,
                's' => self.flags.dot_matches_all = is_on,
                // Without UCP, PCRE's classes are ASCII anyway.
                'a' | 'u' if self.engine == Engine::Python => self.flags.is_ascii = letter == 'a',
                'r' => self.flags.restricts_case = is_on,
                'U' => self.flags.is_ungreedy = is_on,
                'J' => self.allows_duplicate_names = is_on,
                'x' => {
                    self.flags.is_verbose = is_on;
                    self.flags.is_more_verbose =
                        is_on && self.engine == Engine::Pcre && letters.contains("xx");
                }
                _ => {}
            }
        }
    }
}
