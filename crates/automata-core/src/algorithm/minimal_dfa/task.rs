//! A method that is under way: its claim on the next turn, and what it does with one.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::methods::{Method, Outcome, Problem};
use crate::base::budget::Stop;
use crate::machinery::incremental::{Incremental, Work};

/// A task's share falls as its backlog grows. That is only a guess, so it counts for no more than this factor.
/// It speeds up the Walnut NFAs, and slows the `gaps` benchmark by less.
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

    /// How many states the minimal DFA has at least, by what this task has found.
    pub(super) fn known_minimal_states(&self) -> usize {
        let work = self.work.as_ref().filter(|_| matches!(self.method, Method::Brzozowski(_)));
        work.map_or(0, |work| work.progress().states)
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

    /// Works until `turn` is over. Two tasks that share a turn have different values of `seat`.
    pub(super) fn advance(&mut self, problem: Problem<'a>, turn: &Turn, seat: usize) {
        let began = Instant::now();
        let max_bytes = self.memory().saturating_add(turn.max_growth);
        turn.has_time_left[seat].store(true, Relaxed);
        while !turn.is_over() {
            self.end = self.do_piece(problem).transpose();
            if self.end.is_some() || self.memory() > max_bytes {
                turn.is_interrupted.store(true, Relaxed);
            }
            turn.has_time_left[seat].store(began.elapsed() < turn.length, Relaxed);
        }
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
    /// For each seat, whether its task has begun, and had time left after its last piece of work.
    has_time_left: [AtomicBool; 2],
    /// Whether a task has ended or has filled its memory, which the scheduler should see to at once.
    is_interrupted: AtomicBool,
}

impl Turn {
    pub(super) fn new(length: Duration, max_growth: usize) -> Turn {
        Turn { length, max_growth, has_time_left: Default::default(), is_interrupted: false.into() }
    }

    /// A task whose time is up goes on while the other is in a long piece of work, or its core would be idle.
    fn is_over(&self) -> bool {
        self.is_interrupted.load(Relaxed) || !self.has_time_left.iter().any(|seat| seat.load(Relaxed))
    }
}
