//! Sharing two cores and one memory limit between the methods.
//!
//! In each turn, the two methods that are furthest behind their shares of the time run side by side. When all of
//! them together hold more than the limit, the youngest are *set aside*: they lose their work, and start again,
//! one at a time, once no other is left.
//!
//! So a refusal comes only when each method has failed with the whole limit to itself. A method's course does not
//! depend on its pauses, so the clock decides which method wins, but never whether one does.

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::methods::{Direction, Method, Outcome, Problem};
use crate::algorithm::minimize::{Completion, memory_to_minimize, minimal_graph};
use crate::automaton::Graph;
use crate::base::error::Limit;
use crate::base::parallel::join;
use crate::machinery::incremental::Work;
use crate::machinery::trim::reversed;

/// The plain construction runs alone for this long, and longer for each state and edge of the NFA. That is about
/// what the longest piece of `Prepare` takes, for which a winner would have to wait.
const HEAD_START: Duration = Duration::from_millis(1);
const HEAD_START_PER_ELEMENT: Duration = Duration::from_nanos(300);

/// A turn lasts this part of the time so far. Shorter ones would start more threads, and empty the caches more often.
const TURN_DIVISOR: u32 = 16;
const SHORTEST_TURN: Duration = Duration::from_micros(500);

/// A task's share falls as its backlog grows. That is only a guess, so it counts for no more than this factor.
const MAX_BACKLOG_FACTOR: f64 = 8.0;

/// The share also falls as a task fills memory: a long race is nearly always won by a method that needs little.
const BYTES_THAT_HALVE_A_SHARE: f64 = (256 << 20) as f64;

pub(super) fn run(problem: Problem) -> Result<Graph, Limit> {
    let mut scheduler = Scheduler { problem, running: Vec::new(), set_aside: Vec::new(), refusal: None };
    match scheduler.run() {
        Break(result) => result,
        Continue(()) => Err(scheduler.refusal.expect("the plain construction has met a limit")),
    }
}

/// `Break` once there is a result, or none can be had.
type Settled = ControlFlow<Result<Graph, Limit>>;

struct Scheduler<'a> {
    problem: Problem<'a>,
    /// The oldest first.
    running: Vec<Task<'a>>,
    set_aside: Vec<Method>,
    /// The limit that the plain construction met.
    refusal: Option<Limit>,
}

impl Scheduler<'_> {
    fn run(&mut self) -> Settled {
        let began = Instant::now();
        let element_count = self.problem.graph.state_count() + self.problem.graph.edge_count();
        self.start(Method::Plain);
        self.take_turn(HEAD_START + HEAD_START_PER_ELEMENT.mul_f64(element_count as f64))?;
        self.start(Method::Prepare);

        while !self.running.is_empty() || !self.set_aside.is_empty() {
            if self.running.is_empty() {
                let method = self.set_aside.remove(0);
                self.start(method);
            }
            self.take_turn(SHORTEST_TURN.max(began.elapsed() / TURN_DIVISOR))?;
        }
        Continue(())
    }

    fn start(&mut self, method: Method) {
        let superseded = self.running.extract_if(.., |task| method.supersedes(&task.method));
        self.set_aside.extend(superseded.map(|task| task.method));
        self.running.push(Task { method, work: None, time_used: Duration::ZERO, end: None });
    }

    fn take_turn(&mut self, length: Duration) -> Settled {
        let problem = self.problem;
        let free_bytes = (problem.limits.max_memory as usize).saturating_sub(self.memory());
        let mut by_need = Vec::from_iter(&mut self.running);
        by_need.sort_by(|left, right| left.weighted_time().total_cmp(&right.weighted_time()));

        match &mut by_need[..] {
            [first, second, ..] => {
                let turn = Turn::new(length, free_bytes / 2);
                join(true, || first.advance(problem, &turn), || second.advance(problem, &turn));
            }
            [only] => only.advance(problem, &Turn::new(length, usize::MAX)),
            [] => {}
        }

        while let Some(index) = self.running.iter().position(|task| task.end.is_some()) {
            let Task { method, end, .. } = self.running.remove(index);
            self.conclude(&method, end.expect("the task has ended"))?;
        }
        // The oldest keeps to the limit by itself.
        self.make_room(0, 1);
        Continue(())
    }

    fn conclude(&mut self, method: &Method, end: Result<Outcome, Limit>) -> Settled {
        match end {
            Ok(Outcome::MinimalDfa(dfa)) => return Break(Ok(dfa)),
            Ok(Outcome::Dfa(direction, dfa)) => {
                let end = self.minimize(direction, dfa);
                return self.conclude(method, end);
            }
            Ok(Outcome::Methods(methods)) => methods.into_iter().for_each(|next| self.start(next)),
            // Its states are those of the result, so no other method can do with fewer.
            Err(limit @ Limit::States(_)) if matches!(method, Method::Brzozowski(_)) => {
                return Break(Err(limit));
            }
            Err(limit) if matches!(method, Method::Plain) => self.refusal = Some(limit),
            Ok(Outcome::GaveUp) | Err(_) => method.fallback().into_iter().for_each(|next| self.start(next)),
        }
        Continue(())
    }

    fn minimize(&mut self, direction: Direction, dfa: Graph) -> Result<Outcome, Limit> {
        let Problem { label_count, completion, limits, .. } = self.problem;
        self.make_room(memory_to_minimize(&dfa), 0);
        if direction == Direction::Forward {
            return minimal_graph(dfa, label_count, completion, limits).map(Outcome::MinimalDfa);
        }

        let minimal = minimal_graph(dfa, label_count, Completion::Partial, limits)?;
        // The other backward methods could only find the same.
        self.running.retain(|task| task.method.direction() == Direction::Forward);
        self.set_aside.retain(|method| method.direction() == Direction::Forward);
        Ok(Outcome::Methods(vec![Method::Brzozowski(Arc::new(reversed(&minimal)))]))
    }

    /// Sets aside the youngest tasks until `bytes` are free, but not the oldest `kept_count`.
    fn make_room(&mut self, bytes: usize, kept_count: usize) {
        while self.running.len() > kept_count
            && self.problem.limits.check_memory(self.memory() + bytes).is_err()
        {
            self.set_aside.extend(self.running.pop().map(|task| task.method));
        }
    }

    fn memory(&self) -> usize {
        self.running.iter().map(Task::memory).sum()
    }
}

/// A method that is under way.
struct Task<'a> {
    method: Method,
    /// `None` before its first turn, and after its last.
    work: Option<Work<'a, Outcome>>,
    time_used: Duration,
    end: Option<Result<Outcome, Limit>>,
}

impl<'a> Task<'a> {
    fn memory(&self) -> usize {
        self.work.as_ref().map_or(0, |work| work.memory())
    }

    /// The task with the least goes first.
    fn weighted_time(&self) -> f64 {
        let backlog = self.work.as_ref().map_or(0.0, |work| work.backlog());
        let backlog_factor = backlog.clamp(1.0 / MAX_BACKLOG_FACTOR, MAX_BACKLOG_FACTOR);
        let memory_factor = 1.0 + self.memory() as f64 / BYTES_THAT_HALVE_A_SHARE;
        self.time_used.as_secs_f64() * backlog_factor * memory_factor / self.method.weight()
    }

    fn advance(&mut self, problem: Problem<'a>, turn: &Turn) {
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
    fn do_piece(&mut self, problem: Problem<'a>) -> Result<Option<Outcome>, Limit> {
        let mut work = self.work.take().map_or_else(|| self.method.start(problem), Ok)?;
        let outcome = work.advance(problem.limits)?;
        self.work = outcome.is_none().then_some(work);
        Ok(outcome)
    }
}

/// What the tasks of one turn share.
struct Turn {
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
    fn new(length: Duration, max_growth: usize) -> Turn {
        Turn { length, max_growth, unfinished_count: 0.into(), is_interrupted: false.into() }
    }
}
