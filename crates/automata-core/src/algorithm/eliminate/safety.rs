//! How ambiguous a result may be, so that a backtracking engine can run it.
//!
//! Eliminating the states of an unambiguous automaton gives an unambiguous term, and the rules keep it so. A result from
//! any other candidate is tested.

use super::term::{Term, Terms};
use crate::algorithm::ambiguity::Paths;
use crate::algorithm::thompson::thompson;
use crate::base::budget::{Budget, Meter, Stop};
use crate::base::limits::Limits;
use crate::base::message::{Message, Remedy};
use crate::machinery::symbol_classes::SymbolClasses;
use crate::regex::{Regex, Style, repeats_as_loops};

/// A result that takes more to test does not pass.
const TEST_BUDGET: Budget = Budget::of_steps(64 << 20);
const MAX_TESTED_STATES: u64 = 1 << 20;

/// A safe result draws a warning if it is longer than this, and than this many unsafe ones. Python then takes a good part
/// of a second to compile it.
const HUGE_LENGTH: u64 = 100_000;
const HUGE_RATIO: u64 = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Safety {
    /// For the notations that no engine runs.
    Any,
    /// No repeat reads one text in two ways, so the time is never exponential.
    UnambiguousRepeats,
    /// No word matches in two ways, so the time is linear.
    Unambiguous,
}

impl Safety {
    pub(super) fn of(style: Style) -> Safety {
        match style {
            Style { is_linear: true, .. } => Safety::Unambiguous,
            _ if style.syntax.has_classes() => Safety::UnambiguousRepeats,
            _ => Safety::Any,
        }
    }

    /// Whether `term` is known to be this safe.
    pub(super) fn holds_for(self, terms: &Terms, term: Term, limits: &Limits) -> bool {
        let passes = |regex: Regex, is_unsafe: fn(&Paths) -> Result<bool, Stop>| {
            let limits = &limits.with_max_states(MAX_TESTED_STATES);
            let Ok(nfa) = thompson(&regex, limits) else { return false };
            let (_, graph) = SymbolClasses::compress(&nfa.graph, nfa.alphabet.len());
            let meter = Meter::new(TEST_BUDGET, limits);
            matches!(Paths::new(&graph, &meter), Ok(Some(paths)) if is_unsafe(&paths) == Ok(false))
        };
        match self {
            Safety::Any => true,
            Safety::UnambiguousRepeats => repeats_as_loops(&terms.to_regex(term), limits)
                .is_ok_and(|loops| passes(loops, |paths| Ok(paths.exponential_pump()?.is_some()))),
            Safety::Unambiguous => passes(terms.to_regex(term), |paths| paths.are_ambiguous()),
        }
    }
}

/// The warning for a result of this `length`, where the best one that is not safe has `unsafe_length`.
pub(super) fn caveat(is_safe: bool, length: u64, unsafe_length: Option<u64>) -> Option<Message> {
    let short = unsafe_length?;
    let problem = if !is_safe {
        "no pattern was found within the limits whose repeats each read a text in one way, so a backtracking engine may \
         take exponential time on this one"
            .into()
    } else if length > HUGE_LENGTH.max(short.saturating_mul(HUGE_RATIO)) {
        format!(
            "this pattern is huge so as to be safe to run, and a maximum length of {short} gives one that may not be"
        )
    } else {
        return None;
    };
    Some(Remedy::WriteCode.within(&format!("{problem}; {{}} always takes linear time")))
}
