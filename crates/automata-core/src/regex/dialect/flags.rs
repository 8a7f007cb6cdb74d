//! Inline flags, as Python and PCRE write them: `(?i)`, `(?s-x:...)`.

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

/// `off` is what follows the `-`, if there is one.
fn are_valid(engine: Engine, on: &str, off: Option<&str>, scope: Scope) -> bool {
    if engine == Engine::Pcre {
        return all_among(on, "imnsxJU") && all_among(off.unwrap_or_default(), "imnsxJU");
    }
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

        let Some(scope) = scope.filter(|&scope| are_valid(self.engine, on, off, scope)) else {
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
                'a' | 'u' => self.flags.is_ascii = letter == 'a',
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
