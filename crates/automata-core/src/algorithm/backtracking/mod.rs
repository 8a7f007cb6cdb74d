//! How the time of a plain backtracking engine on a pattern grows with the text.
//!
//! Each attempt of the engine to read a character is a path through the pattern. It is made only if every choice before
//! it has failed, which is a regular condition on the rest of the text (Weideman et al., 2016). So an automaton can have
//! just the attempts for its paths, and the time is more than linear exactly if its [`ambiguity`](super::ambiguity())
//! has no bound.
//!
//! The order of choices, lazy quantifiers, atomic groups, lookarounds and each engine's rule for an empty copy all count.
//! Optimizations do not: PCRE first looks for a literal that every match needs, Python joins `a|b` into a class, and both
//! skip some starts of a search.
//!
//! | Module | Job |
//! | --- | --- |
//! | `labels`, `compiler`, `program` | the pattern as instructions, with its choices in the engine's order |
//! | `contexts` | which choices and lookarounds succeed at a position |
//! | `loops`, `attempts` | the automaton of attempts, and a slow text from it |
//! | `loosening`, `trial` | large counts, which are slow without being infinite |
//! | `judge` | the order in which all that is tried, and its budget |
//! | `report` | the result, and its text |

mod attempts;
mod compiler;
mod contexts;
mod judge;
mod labels;
mod loops;
mod loosening;
mod program;
mod report;
mod trial;

use attempts::Finding;
use compiler::Source;
use judge::{BUDGET, Obstacle, worst_finding};
use labels::Labels;
use report::Subject;
pub use report::{RegexCheck, RegexTime, SlowText};

use crate::automaton::{Alphabet, CharSet};
use crate::base::budget::{Meter, Stop};
use crate::base::diagnostic::Passage;
use crate::base::error::{Error, Limit, Result};
use crate::base::limits::Limits;
use crate::regex::{AsWritten, Direction, Pattern, Repeat, Request, Scope, Syntax};

/// How slow a plain backtracking engine can be when it matches `pattern`, which is in a dialect, within `scope`.
/// With an `alphabet`, only texts over that count.
///
/// It is an error if the engine rejects the pattern. What cannot be judged, for a limit too, is [`RegexTime::Unknown`].
///
/// ```
/// use automata_core::algorithm::{RegexTime, check_regex};
/// use automata_core::{Limits, regex::{Scope, Syntax}};
///
/// let limits = Limits::default();
/// let check = check_regex("(a+)+b", Syntax::Python, Scope::Whole, None, &limits)?;
/// assert_eq!(check.time, RegexTime::Exponential);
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
        Ok(AsWritten::Whole(whole)) => (
            whole.warnings,
            finding_for(&at_start(whole.pattern, scope), syntax, &request.universe(), limits),
        ),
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
fn finding_for(
    pattern: &Pattern,
    syntax: Syntax,
    universe: &CharSet,
    limits: &Limits,
) -> Result<Option<(Finding, Vec<char>)>, Obstacle> {
    let meter = Meter::new(BUDGET, limits);
    let labels = Labels::new(pattern, universe, &meter)?;
    let finding = worst_finding(Source { pattern, labels: &labels, syntax }, &meter)?;
    Ok(finding.map(|finding| (finding, labels.chars)))
}
