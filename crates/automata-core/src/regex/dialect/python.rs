//! The faults of Python's `re`. One that 3.14 has mended draws a warning, and one that it keeps is read as it does.

use itertools::Itertools;

use super::state::Parser;
use crate::automaton::CharSet;
use crate::regex::shared::engine::{Engine, Flags, with_capital_in_wide_range};
use crate::regex::shared::pattern::{Pattern, Repeat};

/// Whether `pattern` matches the empty word, if the assertions in `failing` do not.
fn matches_empty_word(pattern: &Pattern, failing: &[Pattern]) -> bool {
    let matches = |part: &Pattern| matches_empty_word(part, failing);
    match pattern {
        Pattern::Class(_) => false,
        Pattern::Sequence(parts) => parts.iter().all(matches),
        Pattern::Choice(branches) => branches.iter().any(matches),
        Pattern::Repeat(Repeat { inner, min, .. }) => *min == 0 || matches(inner),
        Pattern::Atomic(inner) | Pattern::Anchor(_, inner) => matches(inner),
        Pattern::Look { is_negated, inner, .. } => {
            !failing.contains(pattern) && matches(inner) != *is_negated
        }
    }
}

/// Whether `branches` may differ in their last character alone. Python then makes a class of those.
fn become_a_class(branches: &[Pattern]) -> bool {
    let mut stems = branches.iter().map(|branch| match branch {
        Pattern::Sequence(parts) => match parts.as_slice() {
            [stem @ .., Pattern::Class(_) | Pattern::Choice(_)] => Some(stem),
            _ => None,
        },
        _ => None,
    });
    branches.len() > 1 && stems.all_equal_value().is_ok_and(|stem| stem.is_some())
}

impl<'a> Parser<'a> {
    fn is_older_python(&self) -> bool {
        self.engine == Engine::Python && !self.is_newer
    }

    /// Whether `code` is a capital which 3.11 fails to fold among other members of a class.
    pub(super) fn is_wide_capital(&self, code: u32) -> bool {
        let folds = self.is_older_python() && self.flags.ignores_case && !self.flags.is_ascii;
        char::from_u32(code).filter(|&c| folds && c > '\u{ffff}').is_some_and(|capital| {
            let cases = self.engine.with_cases(CharSet::of(capital), self.flags);
            capital.to_lowercase().any(|small| small != capital && cases.contains(small))
        })
    }

    /// For the `branches` that have been read since `start`.
    pub(super) fn check_choice_for_wide_capital(&mut self, start: &'a str, branches: &[Pattern]) {
        let is_within = self.last_wide_capital.is_some_and(|place| place.len() <= start.len());
        if is_within && become_a_class(branches) {
            self.last_wide_capital = None;
            let message = "is read as in Python 3.14; where case is ignored, 3.11 overlooks a capital beyond U+FFFF in a choice of characters";
            self.warn(start, message, "write the small letter");
        }
    }

    /// What else Python matches for the range `chars`, which has been read since `start`.
    pub(super) fn strays_of_range(&mut self, start: &'a str, chars: &CharSet) -> CharSet {
        if self.engine != Engine::Python || !self.flags.ignores_case {
            return CharSet::default();
        }
        let strays = with_capital_in_wide_range(chars).minus(chars);
        if !self.flags.is_ascii {
            return strays;
        }
        if self.is_older_python() && !strays.is_subset(&CharSet::ascii()) {
            let message = "is read as in Python 3.14; 3.11 ignores case beyond ASCII in a range that passes U+FFFF, even under (?a)";
            self.warn(start, message, "put (?-i:...) around its class");
        }
        CharSet::default()
    }

    /// For the whole `pattern`, once it has been read.
    pub(super) fn warn_of_empty_word(&mut self, pattern: &Pattern) {
        let Some(start) = self.first_non_boundary.filter(|_| self.is_older_python()) else { return };
        let non_boundaries = [false, true].map(|is_ascii| {
            let word_chars = self.engine.named_class('w', Flags { is_ascii, ..Flags::default() });
            Pattern::word_boundary(true, &word_chars.unwrap_or_default())
        });
        if matches_empty_word(pattern, &non_boundaries) != matches_empty_word(pattern, &[]) {
            let message = "holds in the empty word, as in Python 3.14, but not in 3.11";
            self.warn_of(&start[..r"\B".len()], message, r"write (?!\b), which holds there in both");
        }
    }
}
