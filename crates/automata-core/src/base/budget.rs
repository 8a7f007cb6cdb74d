//! How much an algorithm spends on one strategy before it tries another.
//!
//! [`Limits`](super::limits::Limits) are the user's, and refuse. A budget is the algorithm's own, and only chooses. It counts
//! states, and steps of fixed weights. It never measures memory or time, so the choice is the same on every machine.

use std::cell::Cell;

use super::error::Limit;
use super::limits::Limits;

/// What building each thing costs, in rough proportion to its size. The weights decide which witness or sample is printed,
/// and releases keep those, so they are not to be tuned, or to follow a struct that changes.
pub(crate) mod steps {
    pub(crate) const MEMBER: usize = 4;
    pub(crate) const STATE: usize = 5;
    pub(crate) const EDGE: usize = 8;
    pub(crate) const BITSET_BLOCK: usize = 8;
    pub(crate) const SUBSET: usize = 9;
    pub(crate) const HASHED: usize = 27;
    pub(crate) const LAZY_ROW: usize = 24;
    pub(crate) const QUEUED_PAIR: usize = 16;
    pub(crate) const PENDING_PAIR: usize = 32;
    pub(crate) const ANTICHAIN_ENTRY: usize = 80;
    pub(crate) const UNROLLED_STATE: usize = 32;
    pub(crate) const PRODUCT_STATE: usize = 53;
    pub(crate) const MINIMIZED_STATE: usize = 56;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Budget {
    pub(crate) states: usize,
    pub(crate) steps: usize,
}

/// Why a strategy ended with no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    OverBudget,
    Limit(Limit),
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Stop {
        Stop::Limit(limit)
    }
}

impl Budget {
    pub(crate) const NONE: Budget = Budget::of_steps(0);
    pub(crate) const UNLIMITED: Budget = Budget { states: usize::MAX, steps: usize::MAX };

    pub(crate) const fn of_states(states: usize) -> Budget {
        Budget { states, ..Budget::UNLIMITED }
    }

    pub(crate) const fn of_steps(steps: usize) -> Budget {
        Budget { steps, ..Budget::UNLIMITED }
    }

    /// One of so many equal parts of the steps.
    pub(crate) const fn part(self, count: usize) -> Budget {
        Budget { steps: self.steps / count, ..self }
    }

    #[inline]
    pub(crate) fn check(self, states: usize, steps: usize) -> Result<(), Stop> {
        if states > self.states || steps > self.steps { Err(Stop::OverBudget) } else { Ok(()) }
    }
}

/// The steps that the stages of one strategy have taken together.
pub(crate) struct Meter<'a> {
    budget: Budget,
    spent: Cell<usize>,
    pub(crate) limits: &'a Limits,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(budget: Budget, limits: &'a Limits) -> Self {
        Meter { budget, spent: Cell::new(0), limits }
    }

    /// Counts `steps` more. It fails once the budget is spent, or the work is canceled.
    #[inline]
    pub(crate) fn spend(&self, steps: usize) -> Result<(), Stop> {
        self.spent.update(|spent| spent.saturating_add(steps));
        self.limits.check_canceled()?;
        self.budget.check(0, self.spent.get())
    }
}

/// Runs the last strategy that is left, which only a limit may stop.
pub(crate) fn unbudgeted<T>(strategy: impl FnOnce(Budget) -> Result<T, Stop>) -> Result<T, Limit> {
    strategy(Budget::UNLIMITED).map_err(|stop| match stop {
        Stop::Limit(limit) => limit,
        Stop::OverBudget => unreachable!("no count exceeds an unlimited budget"),
    })
}
