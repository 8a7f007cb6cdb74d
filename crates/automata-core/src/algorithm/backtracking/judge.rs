//! The worst growth of a pattern, from bounds on both sides.
//!
//! Contexts can be exponentially many. Rough ones, in which every choice is tried, give an upper bound, and settle most
//! patterns. A few of the exact ones give a lower bound. More are built only until the two bounds meet.

use super::attempts::{Finding, fastest_growth};
use super::compiler::Source;
use super::contexts::Contexts;
use super::loops::Loops;
use super::loosening::Loosening;
use super::program::Program;
use super::trial::confirmed;
use crate::algorithm::ambiguity::Ambiguity;
use crate::base::budget::{Budget, Meter, Stop};

/// What the pattern as it is may take, and what all its loosenings may take together. Each is about half a second.
pub(super) const BUDGET: Budget = Budget::of_steps(200_000_000);

/// The first lower bound has this many contexts, and each next one this many times more.
const FIRST_CONTEXTS: usize = 32;
const CONTEXT_FACTOR: usize = 8;

/// Why there is no verdict.
pub(super) enum Obstacle {
    Stop(Stop),
    LoopNestedInLookbehind,
}

impl From<Stop> for Obstacle {
    fn from(stop: Stop) -> Self {
        Obstacle::Stop(stop)
    }
}

/// The time is linear if the attempts at one position have a bound.
fn growth_of(finding: &Option<Finding>) -> Ambiguity {
    finding.as_ref().map_or(Ambiguity::Finite, |finding| finding.growth)
}

/// A text on which the time grows fastest, or `None` if it is linear.
pub(super) fn worst_finding(source: Source, meter: &Meter) -> Result<Option<Finding>, Obstacle> {
    let loosest = source.compile(Loosening::ALL_UPPER_BOUNDS, meter)?;
    if Loops::new(&loosest).are_nested_in_lookbehind() {
        return Err(Obstacle::LoopNestedInLookbehind);
    }
    let upper_bound = upper_bound(&loosest, meter)?;
    if upper_bound == Ambiguity::Finite {
        return Ok(None);
    }

    let (mut worst, mut stop) = match slowest(source, Loosening::NONE, Ambiguity::Polynomial, meter) {
        Ok(finding) => (finding, None),
        Err(stop) => (None, Some(stop)),
    };
    let meter_for_counts = &Meter::new(BUDGET, meter.limits);
    for (loosening, least_growth) in Loosening::all_for(source.pattern) {
        let least_growth = if worst.is_some() { Ambiguity::Exponential } else { least_growth };
        if growth_of(&worst) == upper_bound || least_growth > upper_bound {
            continue;
        }
        match slowest_on_trial(source, loosening, least_growth, meter_for_counts) {
            Ok(found) if growth_of(&found) > growth_of(&worst) => worst = found,
            Ok(_) => {}
            Err(reason) => {
                stop = Some(reason);
                break;
            }
        }
    }

    // What was left undone does not matter if the bounds have met.
    match stop.filter(|_| growth_of(&worst) < upper_bound) {
        Some(stop) => Err(stop.into()),
        None => Ok(worst),
    }
}

fn upper_bound(program: &Program, meter: &Meter) -> Result<Ambiguity, Stop> {
    let rough = Contexts::of_any_text(program).rough(meter)?;
    Ok(growth_of(&fastest_growth(&Loops::new(program), &rough, Ambiguity::Exponential, meter)?))
}

/// The worst finding under `loosening`, if it has at least this `growth`.
fn slowest(
    source: Source,
    loosening: Loosening,
    growth: Ambiguity,
    meter: &Meter,
) -> Result<Option<Finding>, Stop> {
    let program = source.compile(loosening, meter)?;
    let upper_bound = upper_bound(&program, meter)?;
    if upper_bound < growth {
        return Ok(None);
    }

    let (loops, mut most_contexts) = (Loops::new(&program), FIRST_CONTEXTS);
    loop {
        let contexts = Contexts::of_any_text(&program).exact(most_contexts, meter)?;
        let found = fastest_growth(&loops, &contexts, upper_bound, meter)?;
        if contexts.has_every_text || growth_of(&found) == upper_bound {
            return Ok(found.filter(|finding| finding.growth >= growth));
        }
        most_contexts *= CONTEXT_FACTOR;
    }
}

/// The same, as the pattern with its true counts suffers it.
fn slowest_on_trial(
    source: Source,
    loosening: Loosening,
    growth: Ambiguity,
    meter: &Meter,
) -> Result<Option<Finding>, Stop> {
    slowest(source, loosening, growth, meter)?.map_or(Ok(None), |suspect| confirmed(suspect, source, meter))
}
