//! The methods, and how one leads to the next.
//!
//! ```text
//! Plain
//! Prepare ─┬─ Subsets                                         forwards only if the NFA has shrunk
//!          └─ LearnUnpruned ── Simulate ─┬─ LearnPruned
//!                                        └─ PrunedSubsets     forwards only
//! ```
//!
//! Those after `Prepare` run in both directions. Backwards they find the DFA of the reversed language, which leads
//! to `Brzozowski`.
//!
//! To add a method, implement [`Incremental`] and give it a case in [`Method`]. It should win a benchmark.

use std::borrow::Cow;
use std::sync::Arc;

use super::brzozowski::Brzozowski;
use super::learn::Learner;
use super::preorder::{Preorder, PreorderSearch};
use super::prepare::{Preparation, Prepared};
use super::pruned::PrunedSubsets;
use crate::algorithm::determinize::subset_construction;
use crate::algorithm::minimize::Completion;
use crate::automaton::Graph;
use crate::base::budget::{Budget, Stop};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::machinery::epsilon_free::EpsilonFreeNfa;
use crate::machinery::incremental::{Incremental, Work};

/// Learning and simulation work long and store little. So they get this many steps for each state that a construction
/// may build, and for each of its steps or bytes. By default that comes to about a minute for each method.
const STEPS_PER_STATE: usize = 6_000;
const STEPS_PER_BYTE: usize = 15;

/// With more than this, few subsets are equivalent, and a subset construction is a better hope than learning.
const MAX_HYPOTHESIS_STATES: usize = 1 << 16;

/// The preorder costs at least n², so learning first goes without it, for one step for this many pairs of states.
/// Walnut's `trib4` needs that.
const STATE_PAIRS_PER_STEP: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Problem<'a> {
    pub(super) graph: &'a Graph,
    pub(super) label_count: usize,
    pub(super) completion: Completion,
    /// For each method.
    pub(super) budget: Budget,
    pub(super) limits: &'a Limits,
}

impl Problem<'_> {
    /// The one budget that follows the limits. The result is canonical, so it decides only how soon a job is refused.
    fn learning_budget(&self) -> Budget {
        let states = self.limits.max_states.min(self.budget.states as u64) as usize;
        let bytes = self.limits.max_bytes().min(self.budget.steps);
        Budget {
            states: self.budget.states.min(MAX_HYPOTHESIS_STATES),
            steps: states.saturating_mul(STEPS_PER_STATE).min(bytes.saturating_mul(STEPS_PER_BYTE)),
        }
    }

    /// Fails if the simulation of `nfa` is sure to. Otherwise gives the fewest steps that it can take.
    fn cost_of_simulation(&self, nfa: &EpsilonFreeNfa) -> Result<usize, Stop> {
        let steps = nfa.state_count().saturating_pow(2) / STATE_PAIRS_PER_STEP;
        self.budget.check(0, steps)?;
        self.limits.check_memory(PreorderSearch::memory_for(nfa.state_count(), self.label_count))?;
        Ok(steps)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    /// On an NFA for the reversed language.
    Backward,
}

/// A method with its input, from which it can start any number of times.
pub(super) enum Method {
    /// The subset construction on the input as it stands.
    Plain,
    /// Removing ε-moves and merging bisimilar states.
    Prepare,
    Subsets(Direction, Arc<EpsilonFreeNfa>),
    LearnUnpruned(Direction, Arc<EpsilonFreeNfa>),
    Simulate(Direction, Arc<EpsilonFreeNfa>),
    LearnPruned(Direction, Arc<EpsilonFreeNfa>, Arc<Preorder>),
    PrunedSubsets(Arc<EpsilonFreeNfa>, Arc<Preorder>),
    /// From the minimal DFA of the reversed language.
    Brzozowski(Arc<Graph>),
}

/// What a method ends with, unless it is stopped.
pub(super) enum Outcome {
    MinimalDfa(Graph),
    /// It has yet to be minimized.
    Dfa(Direction, Graph),
    Methods(Vec<Method>),
}

impl Method {
    pub(super) fn start<'a>(&self, problem: Problem<'a>) -> Result<Work<'a, Outcome>, Stop> {
        let Problem { graph, label_count, completion, limits, .. } = problem;
        let subsets = |direction, graph| {
            subset_construction(graph, label_count, false, limits)
                .then(move |dfa| Outcome::Dfa(direction, dfa))
        };
        let learn = |direction, nfa: &Arc<EpsilonFreeNfa>, preorder| {
            let learner = Learner::new(nfa.clone(), preorder, label_count, limits)?;
            Ok::<_, Limit>(learner.then(move |dfa| Outcome::Dfa(direction, dfa)))
        };

        Ok(match self {
            Method::Plain => subsets(Direction::Forward, Cow::Borrowed(graph)),
            Method::Prepare => Preparation::new(graph, limits)?.then(after_preparing),
            Method::Subsets(direction, nfa) => subsets(*direction, Cow::Owned((**nfa).clone().into_graph())),
            Method::LearnUnpruned(direction, nfa) => learn(*direction, nfa, Arc::default())?,
            &Method::Simulate(direction, ref nfa) => {
                problem.cost_of_simulation(nfa)?;
                let search = PreorderSearch::new(nfa.clone(), label_count);
                search.then(move |found| after_simulating(direction, found))
            }
            Method::LearnPruned(direction, nfa, preorder) => learn(*direction, nfa, preorder.clone())?,
            Method::PrunedSubsets(nfa, preorder) => {
                let construction = PrunedSubsets::new(nfa.clone(), preorder.clone(), label_count);
                construction.then(|dfa| Outcome::Dfa(Direction::Forward, dfa))
            }
            Method::Brzozowski(backward) => {
                Brzozowski::new(backward.clone(), label_count, completion, limits).then(Outcome::MinimalDfa)
            }
        })
    }

    pub(super) fn budget(&self, problem: Problem) -> Budget {
        let learning = problem.learning_budget();
        match self {
            Method::LearnUnpruned(_, nfa) => Budget {
                steps: learning.steps.min(problem.cost_of_simulation(nfa).unwrap_or(usize::MAX)),
                ..learning
            },
            Method::Simulate(..) | Method::LearnPruned(..) => learning,
            _ => problem.budget,
        }
    }

    /// What to try once this has stopped.
    pub(super) fn fallback(&self) -> Option<Method> {
        match self {
            Method::LearnUnpruned(direction, nfa) => Some(Method::Simulate(*direction, nfa.clone())),
            _ => None,
        }
    }

    pub(super) fn direction(&self) -> Direction {
        match self {
            Method::Subsets(direction, _)
            | Method::LearnUnpruned(direction, _)
            | Method::Simulate(direction, _)
            | Method::LearnPruned(direction, ..) => *direction,
            _ => Direction::Forward,
        }
    }

    /// Whether this is so sure to be faster than `other` that `other` should wait for it to fail.
    pub(super) fn supersedes(&self, other: &Method) -> bool {
        match self {
            Method::Subsets(Direction::Forward, _) => matches!(other, Method::Plain),
            // No method builds fewer subsets. But they can be large, so it is a sure thing only if each is one `u64`.
            // That speeds up the nth symbol from the end, in the `convert` benchmark.
            Method::Brzozowski(backward) => backward.state_count() < u64::BITS as usize,
            _ => false,
        }
    }

    /// Whether it is sure to give up on a minimal DFA that has `state_count` states or more, and leads to no other method.
    pub(super) fn is_hopeless_from(&self, state_count: usize) -> bool {
        matches!(self, Method::LearnPruned(Direction::Forward, ..)) && state_count > MAX_HYPOTHESIS_STATES
    }

    /// Its share of the time, by how often it wins. Most inputs, like the Thompson NFA of the `convert` benchmark, need
    /// only the forward subset construction.
    pub(super) fn weight(&self) -> f64 {
        match self {
            Method::Plain | Method::Subsets(Direction::Forward, _) => 3.0,
            // It wins on the largest of uap-core's patterns with gaps.
            Method::PrunedSubsets(..) => 2.0,
            _ => 1.0,
        }
    }

    /// A long race is nearly always won by a method that needs little memory. But where the answer is huge, the
    /// forward subset construction has to keep up with the two filters.
    pub(super) fn bytes_that_halve_its_share(&self) -> usize {
        match self {
            Method::Plain | Method::Subsets(Direction::Forward, _) => 256 << 20,
            _ => 64 << 20,
        }
    }
}

fn after_preparing(Prepared { nfa, has_shrunk }: Prepared) -> Outcome {
    let reversal = Arc::new(nfa.reversed());
    let nfa = Arc::new(nfa);

    let mut methods = Vec::from_iter(has_shrunk.then(|| Method::Subsets(Direction::Forward, nfa.clone())));
    methods.push(Method::LearnUnpruned(Direction::Forward, nfa));
    methods.push(Method::Subsets(Direction::Backward, reversal.clone()));
    methods.push(Method::LearnUnpruned(Direction::Backward, reversal));
    Outcome::Methods(methods)
}

fn after_simulating(direction: Direction, (nfa, preorder): (EpsilonFreeNfa, Preorder)) -> Outcome {
    let (nfa, preorder) = (Arc::new(nfa), Arc::new(preorder));

    let mut methods = Vec::new();
    if direction == Direction::Forward && !preorder.is_empty() {
        methods.push(Method::PrunedSubsets(nfa.clone(), preorder.clone()));
    }
    methods.push(Method::LearnPruned(direction, nfa, preorder));
    Outcome::Methods(methods)
}
