//! The lengths that an engine allows a lookbehind to have.

use itertools::Itertools;

use super::state::{Parsed, Parser};
use crate::regex::Direction::Ahead;
use crate::regex::shared::engine::Engine;
use crate::regex::shared::pattern::{Pattern, Repeat};

/// PCRE's limit on every branch, once one of them varies in length.
const MAX_VARYING_WIDTH: u64 = 255;

/// The fewest and the most characters that `pattern` reads, if `engine` can tell that there is a most.
fn widths(pattern: &Pattern, engine: Engine) -> Option<(u64, u64)> {
    match pattern {
        Pattern::Class(_) => Some((1, 1)),
        Pattern::Look { .. } | Pattern::Anchor(..) => Some((0, 0)),
        Pattern::Sequence(parts) => parts.iter().try_fold((0u64, 0u64), |sum, part| {
            let (fewest, most) = widths(part, engine)?;
            Some((sum.0.checked_add(fewest)?, sum.1.checked_add(most)?))
        }),
        Pattern::Choice(branches) => {
            let each: Vec<_> = branches.iter().map(|branch| widths(branch, engine)).collect::<Option<_>>()?;
            Some(each.into_iter().reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default())
        }
        Pattern::Atomic(inner) => widths(inner, engine),
        Pattern::Repeat(Repeat { inner, min, max, .. }) => match widths(inner, engine) {
            each if engine == Engine::Python && (each == Some((0, 0)) || *max == Some(0)) => Some((0, 0)),
            _ if matches!(**inner, Pattern::Look { direction: Ahead, .. }) => Some((0, 0)),
            each => Some((each?.0.checked_mul((*min).into())?, each?.1.checked_mul((*max)?.into())?)),
        },
    }
}

impl<'a> Parser<'a> {
    /// Checks the `branches` of the lookbehind that has been read since `start`.
    pub(super) fn check_lookbehind(&self, start: &'a str, branches: &[Pattern]) -> Parsed<()> {
        let widths = || branches.iter().map(|branch| widths(branch, self.engine));
        let are_fixed = || widths().all(|widths| widths.is_some_and(|(fewest, most)| fewest == most));
        let are_short = || widths().all(|widths| widths.is_some_and(|(_, most)| most <= MAX_VARYING_WIDTH));
        match self.engine {
            Engine::Python if !(are_fixed() && widths().all_equal()) => {
                Err(self.rejected(start, "a lookbehind whose length varies"))
            }
            Engine::Pcre if !(are_fixed() || (self.is_newer && are_short())) => {
                let what = format!("a lookbehind whose length varies and can pass {MAX_VARYING_WIDTH}");
                Err(self.rejected(start, &what))
            }
            _ => Ok(()),
        }
    }
}
