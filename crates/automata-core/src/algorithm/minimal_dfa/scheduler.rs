//! Sharing two cores and one memory limit between the methods.
//!
//! In each turn, the two methods that are furthest behind their shares of the time run side by side. When all of
//! them together hold more than the limit, the largest are *set aside*: they lose their work, and start again,
//! one at a time, once no other is left.
//!
//! So a refusal comes only when each method has failed with the whole limit to itself, or when one has shown that
//! the result has too many states. A method's course does not depend on its pauses, so the clock decides which
//! method wins, but never whether one does.
//!
//! Memory is added up between pieces of work. Within a piece, each of the two running methods may take the whole limit.

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::methods::{Direction, Method, Outcome, Problem};
use super::task::{Task, Turn};
use crate::algorithm::minimize::{Completion, memory_to_minimize, minimal_graph};
use crate::automaton::Graph;
use crate::base::budget::{Stop, steps};
use crate::base::error::Limit;
use crate::base::parallel::SecondThread;

/// The plain construction runs alone for this long, and longer for each state and edge of the NFA. That is about
/// what the longest piece of `Prepare` takes, for which the list of words in the `convert` benchmark would wait.
/// A longer head start gains a quarter on a small bakery NFA of nfa-bench, but costs each pattern with gaps 20 ms.
const HEAD_START: Duration = Duration::from_millis(1);
const HEAD_START_PER_ELEMENT: Duration = Duration::from_nanos(300);

/// It stays alone while its queue is this short, since rivals slow it by a third on nfa-bench's WS1S automata.
/// But a short queue may never end.
const SHORT_QUEUE: Duration = Duration::from_millis(3);
const LONGEST_HEAD_START: Duration = Duration::from_millis(40);

/// A turn lasts this part of the time so far. Shorter ones would wake the second thread and empty the caches more often.
const TURN_DIVISOR: u32 = 16;
const SHORTEST_TURN: Duration = Duration::from_micros(500);

pub(super) fn run(problem: Problem) -> Result<Graph, Stop> {
    let mut scheduler = Scheduler {
        problem,
        running: Vec::new(),
        set_aside: Vec::new(),
        refusal: None,
        second_thread: SecondThread::default(),
    };
    match scheduler.run() {
        Break(result) => result,
        Continue(()) => Err(scheduler.refusal.expect("the plain construction has been stopped")),
    }
}

/// `Break` once there is a result, or none can be had.
type Settled = ControlFlow<Result<Graph, Stop>>;

struct Scheduler<'a> {
    problem: Problem<'a>,
    /// The oldest first.
    running: Vec<Task<'a>>,
    set_aside: Vec<Method>,
    /// What stopped the plain construction.
    refusal: Option<Stop>,
    second_thread: SecondThread,
}

impl Scheduler<'_> {
    fn run(&mut self) -> Settled {
        let began = Instant::now();
        self.start(Method::Plain);
        self.give_head_start(began)?;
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

    fn give_head_start(&mut self, began: Instant) -> Settled {
        self.take_turn(HEAD_START + HEAD_START_PER_ELEMENT.mul_f64(self.problem.graph.size() as f64))?;

        let seems_near_its_end = |plain: &Task| plain.time_to_clear_backlog() < SHORT_QUEUE;
        while began.elapsed() < LONGEST_HEAD_START && self.running.first().is_some_and(seems_near_its_end) {
            self.take_turn(SHORTEST_TURN)?;
        }
        Continue(())
    }

    fn start(&mut self, method: Method) {
        let superseded = self.running.extract_if(.., |task| method.supersedes(&task.method));
        self.set_aside.extend(superseded.map(|task| task.method));
        self.running.push(Task::new(method));
    }

    fn take_turn(&mut self, length: Duration) -> Settled {
        let problem = self.problem;
        let free_bytes = problem.limits.max_bytes().saturating_sub(self.memory());
        let mut by_need = Vec::from_iter(&mut self.running);
        by_need.sort_by(|left, right| left.weighted_time().total_cmp(&right.weighted_time()));

        match &mut by_need[..] {
            [first, second, ..] => {
                let turn = Turn::new(length, free_bytes / 2);
                self.second_thread.join(
                    true,
                    || first.advance(problem, &turn, 0),
                    || second.advance(problem, &turn, 1),
                );
            }
            [only] => only.advance(problem, &Turn::new(length, usize::MAX), 0),
            [] => {}
        }

        let known_states = self.running.iter().map(Task::known_minimal_states).max().unwrap_or(0);
        self.running.retain(|task| !task.method.is_hopeless_from(known_states));

        while let Some(index) = self.running.iter().position(|task| task.end.is_some()) {
            let Task { method, end, .. } = self.running.remove(index);
            self.conclude(&method, end.expect("the task has ended"))?;
        }
        // The oldest is spared, so that some method always gets to its end.
        while self.running.len() > 1 && !self.has_room_for(0) {
            self.set_aside_largest_from(1);
        }
        Continue(())
    }

    fn conclude(&mut self, method: &Method, end: Result<Outcome, Stop>) -> Settled {
        match end {
            Ok(Outcome::MinimalDfa(dfa)) => return Break(Ok(dfa)),
            Ok(Outcome::Dfa(direction, dfa)) => {
                let end = self.minimize(direction, dfa);
                return self.conclude(method, end);
            }
            Ok(Outcome::Methods(methods)) => methods.into_iter().for_each(|next| self.start(next)),
            Err(stop @ Stop::Limit(Limit::Canceled)) => return Break(Err(stop)),
            // Its states are those of the result, so no other method can do with fewer.
            Err(stop @ Stop::Limit(Limit::States(_))) if matches!(method, Method::Brzozowski(_)) => {
                return Break(Err(stop));
            }
            Err(stop) if matches!(method, Method::Plain) => self.refusal = Some(stop),
            Err(_) => method.fallback().into_iter().for_each(|next| self.start(next)),
        }
        Continue(())
    }

    fn minimize(&mut self, direction: Direction, dfa: Graph) -> Result<Outcome, Stop> {
        let Problem { label_count, completion, budget, limits, .. } = self.problem;
        budget.check(0, steps::MINIMIZED_STATE * dfa.state_count() + 2 * steps::EDGE * dfa.edge_count())?;
        while !self.running.is_empty() && !self.has_room_for(memory_to_minimize(&dfa)) {
            self.set_aside_largest_from(0);
        }
        if direction == Direction::Forward {
            return Ok(Outcome::MinimalDfa(minimal_graph(dfa, label_count, completion, limits)?));
        }

        let minimal = minimal_graph(dfa, label_count, Completion::Partial, limits)?;
        // The other backward methods could only find the same.
        self.running.retain(|task| task.method.direction() == Direction::Forward);
        self.set_aside.retain(|method| method.direction() == Direction::Forward);
        Ok(Outcome::Methods(vec![Method::Brzozowski(Arc::new(minimal))]))
    }

    fn set_aside_largest_from(&mut self, first_index: usize) {
        let largest = (first_index..self.running.len()).max_by_key(|&index| self.running[index].memory());
        self.set_aside.extend(largest.map(|index| self.running.remove(index).method));
    }

    fn has_room_for(&self, bytes: usize) -> bool {
        self.problem.limits.check_memory(self.memory() + bytes).is_ok()
    }

    fn memory(&self) -> usize {
        self.running.iter().map(Task::memory).sum()
    }
}
