//! How the time of a plain backtracking engine on a pattern grows with the text.
//!
//! Each attempt of the engine to read a character is a path through the pattern. It is made only if every choice before
//! it has failed, which is a regular condition on the rest of the text (Weideman et al., 2016). So an automaton can have
//! just the attempts for its paths, and the time is more than linear exactly if its [`ambiguity`](super::ambiguity())
//! has no bound.
//!
//! | Module | Job |
//! | --- | --- |
//! | `labels`, `program` | the pattern as instructions, with its choices in the engine's order |
//! | `contexts` | which choices and lookarounds succeed at a position |
//! | `attempts` | the automaton of attempts, and a slow text from it |
//! | `counts` | large counts, which are slow without being infinite |
//! | `report` | the result, and its text |
//!
//! Contexts can be exponentially many. Rough ones, in which every choice is tried, give an upper bound, and settle most
//! patterns. A few of the exact ones give a lower bound. More are built only until the two bounds meet.

mod attempts;
mod contexts;
mod counts;
mod labels;
mod program;
mod report;

use std::ops::Range;

use attempts::Loops;
use contexts::Contexts;
use labels::Labels;
use program::{Program, Source};
use report::Subject;
pub use report::{RegexCheck, SlowText, Time};

use crate::automaton::{Alphabet, CharSet};
use crate::base::budget::{Budget, Meter, Stop};
use crate::base::diagnostic::Passage;
use crate::base::error::{Error, Limit, Result};
use crate::base::limits::Limits;
use crate::regex::{AsWritten, Direction, Pattern, Repeat, Request, Scope, Syntax};

/// For the pattern as it is, and again for all its horizons together. Each is spent in well under a second.
const BUDGET: Budget = Budget::of_steps(150_000_000);

/// The first lower bound has this many contexts, and each next one this many times more.
const FIRST_CONTEXTS: usize = 32;
const CONTEXT_FACTOR: usize = 8;

/// Copies of a pump that stall any engine, where the growth has no bound.
const EXPONENTIAL_COPIES: usize = 40;
const POLYNOMIAL_COPIES: usize = 100_000;

/// A [`SlowText`] as labels, with what it shows.
struct Finding {
    time: Time,
    prefix: Vec<u32>,
    pump: Vec<u32>,
    suffix: Vec<u32>,
    copies: usize,
    /// Where the repeats that read the pump are written, in order.
    repeats: Vec<Range<usize>>,
}

/// Why there is no verdict.
enum Obstacle {
    Stop(Stop),
    LoopNestedInLookbehind,
}

impl From<Stop> for Obstacle {
    fn from(stop: Stop) -> Self {
        Obstacle::Stop(stop)
    }
}

/// How slow a plain backtracking engine can be when it matches `pattern`, which is in a dialect, within `scope`.
/// With an `alphabet`, only texts over that count.
///
/// It is an error if the engine rejects the pattern. What cannot be judged, for a limit too, is [`Time::Unknown`].
///
/// ```
/// use automata_core::algorithm::{Time, check_regex};
/// use automata_core::{Limits, regex::{Scope, Syntax}};
///
/// let limits = Limits::default();
/// let check = check_regex("(a+)+b", Syntax::Python, Scope::Whole, None, &limits)?;
/// assert_eq!(check.time, Time::Exponential);
/// assert_eq!(check.linear_pattern(&limits)?.unwrap(), "a+b");
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn check_regex(
    pattern: &str,
    syntax: Syntax,
    scope: Scope,
    alphabet: Option<&Alphabet>,
    limits: &Limits,
) -> Result<RegexCheck> {
    let subject = Subject { pattern: pattern.into(), syntax, scope, alphabet: alphabet.cloned() };
    let request = Request { source: Passage { text: pattern, line: 1 }, alphabet, scope, limits };
    let (warnings, outcome) = match syntax.parse_as_written(request) {
        Ok(AsWritten::Whole(whole)) => {
            (whole.warnings, judge(&at_start(whole.pattern, scope), syntax, &request.universe(), limits))
        }
        Ok(AsWritten::Unsupported(construct)) => {
            return Ok(RegexCheck::unknown(subject, construct.message()));
        }
        Err(Error::Limit(limit)) => (Vec::new(), Err(Stop::Limit(limit).into())),
        Err(error) => return Err(error),
    };

    let check = match outcome {
        Ok(None) => RegexCheck::linear(subject),
        Ok(Some((finding, chars))) => RegexCheck::slow(subject, finding, &chars),
        Err(Obstacle::Stop(Stop::Limit(Limit::Canceled))) => return Err(Limit::Canceled.into()),
        Err(Obstacle::Stop(Stop::Limit(limit))) => RegexCheck::unknown(subject, &limit.to_string()),
        Err(Obstacle::Stop(Stop::OverBudget)) => {
            RegexCheck::unknown(subject, "the pattern is too large to judge")
        }
        Err(Obstacle::LoopNestedInLookbehind) => {
            RegexCheck::unknown(subject, "a lookbehind holds another lookaround that has a repeat")
        }
    };
    Ok(RegexCheck { warnings, ..check })
}

/// What the engine runs from the start of the text, to match `pattern` within `scope`.
fn at_start(pattern: Pattern, scope: Scope) -> Pattern {
    match scope {
        Scope::Prefix => pattern,
        Scope::Whole => Pattern::Sequence(vec![pattern, Pattern::text_edge(Direction::Ahead)]),
        Scope::Search => {
            let inner = Pattern::Class(CharSet::all()).into();
            let skip = Repeat { inner, min: 0, max: None, is_lazy: true, span: Default::default() };
            Pattern::Sequence(vec![Pattern::Repeat(skip), pattern])
        }
    }
}

/// The worst finding, if there is one, and the character of each of its labels.
fn judge(
    pattern: &Pattern,
    syntax: Syntax,
    universe: &CharSet,
    limits: &Limits,
) -> Result<Option<(Finding, Vec<char>)>, Obstacle> {
    let meter = Meter::new(BUDGET, limits);
    let labels = Labels::new(pattern, universe, &meter)?;
    let source = Source { pattern, labels: &labels, syntax };
    let program = Program::new(source, u32::MAX, &meter)?;
    let loops = Loops::new(&program);
    if loops.are_nested_in_lookbehind() {
        return Err(Obstacle::LoopNestedInLookbehind);
    }

    let time_of = |finding: &Option<Finding>| finding.as_ref().map_or(Time::Linear, |finding| finding.time);
    let (mut worst, mut stop) = match slowest(&program, Time::Linear, &meter) {
        Ok(finding) => (finding, None),
        Err(stop) => (None, Some(stop)),
    };

    let meter = Meter::new(BUDGET, limits);
    for horizon in counts::horizons(pattern) {
        let known = time_of(&worst);
        if known == Time::Exponential {
            break;
        }
        let suspect = Program::new(source, horizon, &meter).and_then(|loose| slowest(&loose, known, &meter));
        match suspect.and_then(|suspect| {
            suspect.map_or(Ok(None), |suspect| counts::confirmed(suspect, &program, &meter))
        }) {
            Ok(found) if time_of(&found) > known => worst = found,
            Ok(_) => {}
            Err(reason) => stop = Some(reason),
        }
    }

    // Nothing that was left out can be worse than exponential.
    match stop.filter(|_| time_of(&worst) != Time::Exponential) {
        Some(stop) => Err(stop.into()),
        None => Ok(worst.map(|finding| (finding, labels.chars))),
    }
}

/// The worst finding for `program`, if it is worse than the time that is `known`.
fn slowest(program: &Program, known: Time, meter: &Meter) -> Result<Option<Finding>, Stop> {
    let loops = Loops::new(program);
    let rough = Contexts::of_any_text(program).rough(meter)?;
    let upper_bound = loops.slowest(&rough, Time::Exponential, meter)?.map(|finding| finding.time);
    let Some(upper_bound) = upper_bound.filter(|&time| time > known) else { return Ok(None) };

    let mut most_contexts = FIRST_CONTEXTS;
    loop {
        let contexts = Contexts::of_any_text(program).exact(most_contexts, meter)?;
        let found = loops.slowest(&contexts, upper_bound, meter)?;
        if contexts.has_every_text || found.as_ref().is_some_and(|finding| finding.time == upper_bound) {
            return Ok(found.filter(|finding| finding.time > known));
        }
        most_contexts *= CONTEXT_FACTOR;
    }
}
