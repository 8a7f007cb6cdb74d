//! A method that is under way: its claim on the next turn, and what it does with one.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::methods::{Method, Outcome, Problem};
use crate::base::budget::Stop;
use crate::machinery::incremental::{Incremental, Work};

/// A task's share falls as its backlog grows. That is only a guess, so it counts for no more than this factor.
const MAX_BACKLOG_FACTOR: f64 = 8.0;

pub(super) struct Task<'a> {
    pub(super) method: Method,
    /// `None` before its first turn, and after its last.
    work: Option<Work<'a, Outcome>>,
    time_used: Duration,
    pub(super) end: Option<Result<Outcome, Stop>>,
}

impl<'a> Task<'a> {
    pub(super) fn new(method: Method) -> Self {
        Task { method, work: None, time_used: Duration::ZERO, end: None }
    }

    pub(super) fn memory(&self) -> usize {
        match (&self.work, &self.end) {
            (Some(work), _) => work.progress().bytes,
            (_, Some(Ok(Outcome::Dfa(_, dfa)))) => dfa.delta.memory(),
            _ => 0,
        }
    }

    fn backlog(&self) -> f64 {
        self.work.as_ref().map_or(0.0, |work| work.progress().backlog)
    }

    /// What the states in its queue will take, at its pace so far.
    pub(super) fn time_to_clear_backlog(&self) -> Duration {
        self.time_used.mul_f64(self.backlog())
    }

    /// The task with the least goes first.
    pub(super) fn weighted_time(&self) -> f64 {
        let backlog_factor = self.backlog().clamp(1.0 / MAX_BACKLOG_FACTOR, MAX_BACKLOG_FACTOR);
        let memory_factor = 1.0 + self.memory() as f64 / self.method.bytes_that_halve_its_share() as f64;
        self.time_used.as_secs_f64() * backlog_factor * memory_factor / self.method.weight()
    }

    pub(super) fn advance(&mut self, problem: Problem<'a>, turn: &Turn) {
        let began = Instant::now();
        let max_bytes = self.memory().saturating_add(turn.max_growth);
        let mut work_while = |goes_on: &dyn Fn() -> bool| {
            while !turn.is_interrupted.load(Relaxed) && goes_on() {
                self.end = self.do_piece(problem).transpose();
                if self.end.is_some() || self.memory() > max_bytes {
                    turn.is_interrupted.store(true, Relaxed);
                }
            }
        };

        turn.unfinished_count.fetch_add(1, Relaxed);
        work_while(&|| began.elapsed() < turn.length);
        turn.unfinished_count.fetch_sub(1, Relaxed);
        work_while(&|| turn.unfinished_count.load(Relaxed) > 0);
        self.time_used += began.elapsed();
    }

    /// An outcome or an error drops the work, which frees its memory.
    fn do_piece(&mut self, problem: Problem<'a>) -> Result<Option<Outcome>, Stop> {
        let mut work = self.work.take().map_or_else(|| self.method.start(problem), Ok)?;
        let outcome = work.advance_within(self.method.budget(problem), problem.limits)?;
        self.work = outcome.is_none().then_some(work);
        Ok(outcome)
    }
}

/// What the tasks of one turn share.
pub(super) struct Turn {
    length: Duration,
    /// The bytes by which each may grow.
    max_growth: usize,
    /// The tasks that have begun and have not used up their time. One that has goes on until the other has too,
    /// since a long piece of work would otherwise leave its core idle.
    unfinished_count: AtomicUsize,
    /// Whether a task has ended or has filled its memory, which the scheduler should see to at once.
    is_interrupted: AtomicBool,
}

impl Turn {
    pub(super) fn new(length: Duration, max_growth: usize) -> Turn {
        Turn { length, max_growth, unfinished_count: 0.into(), is_interrupted: false.into() }
    }
}
