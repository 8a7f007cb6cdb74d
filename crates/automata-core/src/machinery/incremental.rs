//! Work that is done a piece at a time, so that a caller can share its time with other work, or give up.

use crate::base::error::Limit;
use crate::base::limits::Limits;

/// The length of a piece where work is counted in steps of about a nanosecond. It is long beside a look at the clock.
pub(crate) const STEPS_PER_PIECE: usize = 10_000;

pub(crate) type Work<'a, T> = Box<dyn Incremental<Output = T> + 'a>;

/// The [backlog](Incremental::backlog) of a search that has found and expanded this many states.
pub(crate) fn backlog(found: usize, expanded: usize) -> f64 {
    (found - expanded) as f64 / expanded.max(1) as f64
}

/// A computation that can pause between its pieces.
///
/// Its course depends on its input and its limits alone, and so is the same however it is paused.
pub(crate) trait Incremental: Send {
    type Output;

    /// Does one piece of the work, and gives the result after the last. It is not called again after that,
    /// or after an error.
    fn advance(&mut self, limits: &Limits) -> Result<Option<Self::Output>, Limit>;

    /// The bytes that it holds between pieces.
    fn memory(&self) -> usize;

    /// For a search, the states in its queue for each that it has expanded. That is 1 or more while it explodes, and
    /// falls to 0 as it nears its end.
    fn backlog(&self) -> f64 {
        1.0
    }

    /// Does all the rest.
    fn finish(&mut self, limits: &Limits) -> Result<Self::Output, Limit> {
        loop {
            if let Some(output) = self.advance(limits)? {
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

    fn memory(&self) -> usize {
        (**self).memory()
    }

    fn backlog(&self) -> f64 {
        (**self).backlog()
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

    fn memory(&self) -> usize {
        self.work.memory()
    }

    fn backlog(&self) -> f64 {
        self.work.backlog()
    }
}
