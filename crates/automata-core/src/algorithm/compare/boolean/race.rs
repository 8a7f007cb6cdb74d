//! Three searches for a word of one cube. The one that has taken the fewest steps goes next, and the first to end decides.

use super::cube::{Cube, Literal};
use super::exhaustive::ExhaustiveSearch;
use super::guided::GuidedSearch;
use super::operand::{Direction, Operands};
use crate::automaton::Symbol;
use crate::base::budget::{Meter, Stop};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::machinery::incremental::{Incremental, Progress, Work};

/// What lining up the labels takes, for each symbol and literal.
const STEPS_PER_SYMBOL: usize = 16;

/// What preparing a search takes for each state and edge: reversing them, or merging the bisimilar states.
const STEPS_TO_REVERSE: usize = 32;
const STEPS_TO_MERGE: usize = 256;

/// The others wait this long, so that an easy cube has only the forward search, and a word that reads naturally.
const HEAD_START: usize = 1 << 15;

/// What a search ends with: the labels of a word, if there is one.
type Verdict = Option<Vec<u32>>;

#[derive(Clone, Copy)]
enum Method {
    Guided(Direction),
    Exhaustive,
}

struct Entrant<'a> {
    method: Method,
    /// It is prepared only when the others have taken as many steps as that does.
    preparation_steps: usize,
    search: Option<Work<'a, Verdict>>,
    progress: Progress,
}

impl<'a> Entrant<'a> {
    fn new(method: Method, preparation_steps: usize) -> Self {
        Entrant { method, preparation_steps, search: None, progress: Progress::NONE }
    }

    fn steps(&self) -> usize {
        self.preparation_steps + self.progress.steps
    }

    fn advance(&mut self, cube: &'a Cube, meter: &Meter) -> Result<Option<Verdict>, Stop> {
        let search = match &mut self.search {
            Some(search) => search,
            unprepared => {
                meter.spend(self.preparation_steps)?;
                unprepared.insert(match self.method {
                    Method::Guided(direction) => Box::new(GuidedSearch::new(cube, direction, meter.limits)?),
                    Method::Exhaustive => Box::new(ExhaustiveSearch::new(cube, meter.limits)?),
                })
            }
        };

        let outcome = search.advance(meter.limits)?;
        let steps_before = std::mem::replace(&mut self.progress, search.progress()).steps;
        if outcome.is_none() {
            meter.spend(self.progress.steps.saturating_sub(steps_before))?;
        }
        Ok(outcome)
    }
}

/// A word for which all `literals` hold, if there is one. A search that meets a limit only drops out, unless it is the last.
pub(super) fn race(
    operands: &Operands,
    literals: &[Literal],
    meter: &Meter,
) -> Result<Option<Vec<Symbol>>, Stop> {
    meter.spend(STEPS_PER_SYMBOL * operands.symbols.len() * literals.len())?;
    let cube = Cube::new(operands, literals);
    let mut entrants = vec![
        Entrant::new(Method::Guided(Direction::Forward), 0),
        Entrant::new(Method::Guided(Direction::Backward), HEAD_START + STEPS_TO_REVERSE * cube.size()),
        Entrant::new(Method::Exhaustive, HEAD_START + STEPS_TO_MERGE * cube.size()),
    ];

    loop {
        let next = (0..entrants.len()).min_by_key(|&index| entrants[index].steps()).expect("one is left");
        let (index, limit) = match entrants[next].advance(&cube, meter) {
            Ok(Some(labels)) => {
                let symbol = |label: u32| Symbol::new(cube.symbols[label as usize]);
                return Ok(labels.map(|labels| labels.into_iter().map(symbol).collect()));
            }
            Ok(None) => match check_together(&entrants, meter.limits) {
                Ok(()) => continue,
                Err(limit) => (largest(&entrants, limit), limit),
            },
            Err(Stop::Limit(limit)) => (next, limit),
            Err(Stop::OverBudget) => return Err(Stop::OverBudget),
        };

        entrants.remove(index);
        if entrants.is_empty() || limit == Limit::Canceled {
            return Err(limit.into());
        }
    }
}

fn check_together(entrants: &[Entrant], limits: &Limits) -> Result<(), Limit> {
    let states = entrants.iter().map(|entrant| entrant.progress.states).sum();
    limits.report("states", states)?;
    limits.check_states(states)?;
    limits.check_memory(entrants.iter().map(|entrant| entrant.progress.bytes).sum())
}

/// The index of the one that has the most of what `limit` bounds.
fn largest(entrants: &[Entrant], limit: Limit) -> usize {
    let amount =
        |Progress { states, bytes, .. }| if matches!(limit, Limit::Memory(_)) { bytes } else { states };
    (0..entrants.len()).max_by_key(|&index| amount(entrants[index].progress)).expect("one is left")
}
