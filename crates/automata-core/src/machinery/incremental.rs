//! Work that is done a piece at a time, so that a caller can share its time with other work, or give up.

use crate::automaton::Delta;
use crate::base::budget::{Budget, Stop, steps, unbudgeted};
use crate::base::error::Limit;
use crate::base::limits::Limits;

/// The length of a piece where work is counted in steps of about a nanosecond. It is long beside a look at the clock.
pub(crate) const STEPS_PER_PIECE: usize = 10_000;

pub(crate) type Work<'a, T> = Box<dyn Incremental<Output = T> + 'a>;

/// How far some work has come.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    pub(crate) states: usize,
    pub(crate) steps: usize,
    /// What it holds between pieces.
    pub(crate) bytes: usize,
    /// For a search, the states in its queue for each that it has expanded. That is 1 or more while it explodes, and
    /// falls to 0 as it nears its end.
    pub(crate) backlog: f64,
}

impl Progress {
    pub(crate) const NONE: Progress = Progress { states: 0, steps: 0, bytes: 0, backlog: 1.0 };

    /// For a construction that has found `states`, has built `rows` for some of them, and has a table for the subsets.
    pub(crate) fn of_construction(
        states: usize,
        rows: &Delta,
        table_steps: usize,
        table_bytes: usize,
    ) -> Progress {
        Progress {
            states,
            steps: table_steps + steps::STATE * states + steps::EDGE * rows.edges().len(),
            bytes: table_bytes + rows.memory(),
            backlog: (states - rows.row_count()) as f64 / rows.row_count().max(1) as f64,
        }
    }
}

/// A computation that can pause between its pieces.
///
/// Its course depends on its input and its limits alone, and so is the same however it is paused.
pub(crate) trait Incremental: Send {
    type Output;

    /// Does one piece of the work, and gives the result after the last. It is not called again after that,
    /// or after an error.
    fn advance(&mut self, limits: &Limits) -> Result<Option<Self::Output>, Limit>;

    fn progress(&self) -> Progress;

    /// Like `advance`, but fails if the work is over `budget` after that piece.
    fn advance_within(&mut self, budget: Budget, limits: &Limits) -> Result<Option<Self::Output>, Stop> {
        let output = self.advance(limits)?;
        let Progress { states, steps, .. } = self.progress();
        budget.check(states, steps).map(|()| output)
    }

    /// Does all the rest.
    fn finish(&mut self, limits: &Limits) -> Result<Self::Output, Limit> {
        unbudgeted(|budget| self.finish_within(budget, limits))
    }

    fn finish_within(&mut self, budget: Budget, limits: &Limits) -> Result<Self::Output, Stop> {
        loop {
            if let Some(output) = self.advance_within(budget, limits)? {
                return Ok(output);
            }
        }
    }

    /// The same work, with its result passed through `convert`.
    fn then<'a, T>(self, convert: impl Fn(Self::Output) -> T + Send + 'a) -> Work<'a, T>
    where
        Self: Sized + 'a,
    {
        Box::new(Then { work: self, convert })
    }
}

impl<T> Incremental for Work<'_, T> {
    type Output = T;

    fn advance(&mut self, limits: &Limits) -> Result<Option<T>, Limit> {
        (**self).advance(limits)
    }

    fn progress(&self) -> Progress {
        (**self).progress()
    }
}

struct Then<W, F> {
    work: W,
    convert: F,
}

impl<T, W: Incremental, F: Fn(W::Output) -> T + Send> Incremental for Then<W, F> {
    type Output = T;

    fn advance(&mut self, limits: &Limits) -> Result<Option<T>, Limit> {
        Ok(self.work.advance(limits)?.map(&self.convert))
    }

    fn progress(&self) -> Progress {
        self.work.progress()
    }
}
