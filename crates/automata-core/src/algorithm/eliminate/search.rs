//! The passes over the candidates, their budgets, and the best result so far.
//!
//! A pass eliminates every state of one candidate. All passes share one table of terms, and with it one count
//! of steps. Finished results are ranked by the [`Measure`]; all else goes by the size of terms, which is
//! known at once.

use hashbrown::HashSet;

use super::beam::{self, Elimination};
use super::candidates::{Candidate, Origin};
use super::effort::Effort;
use super::gnfa::{Cutoff, Gnfa};
use super::measure::Measure;
use super::safer_candidates::SaferCandidates;
use super::safety::{Safety, caveat};
use super::subautomata::{self, Subautomaton};
use super::term::{EPSILON_TERM, SYMBOL_SIZE, Term, Terms};
use crate::automaton::Graph;
use crate::base::budget::Stop;
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::base::message::Message;
use crate::regex::Regex;

/// A candidate with more states gets no beam search, and a greedy pass only if it is the smallest.
pub(super) const MAX_SEARCHED_STATES: usize = 5_000;

/// Once there is a result, a greedy pass gets this many steps for each edge of its candidate. Without such a
/// budget, a dense candidate whose terms never grow would take cubic time.
const GREEDY_STEPS_PER_EDGE: u64 = 20_000;

/// Edges beyond this many earn no more steps.
const MAX_BUDGETED_EDGES: usize = 5_000;

/// The rules can shrink what is on the edges, so a pass is only given up at this many times the best size.
/// With no slack, one of SchemaStore's patterns comes back twice as long.
const SIZE_SLACK: u64 = 4;

/// The size that each symbol of `max_length` allows: its own, and some for stars and ε.
const SIZE_PER_ALLOWED_SYMBOL: u64 = SYMBOL_SIZE + 2;

/// However small `max_length` is, it lets a pass grow to this size, from which the rules may bring it back.
const MIN_ALLOWED_SIZE: u64 = 1 << 16;

/// The size allowed on top for each edge that a candidate starts with, so that no pass is cut off at once.
const SIZE_PER_INITIAL_EDGE: u64 = 2 * SYMBOL_SIZE;

/// With fewer states than this, a beam sees every order anyway, so the candidate is left whole, as a student
/// would have it in an explanation.
const MIN_STATES_TO_SPLIT: usize = 8;

/// Each round's beam is this many times as wide as the last.
const WIDTH_FACTOR: usize = 3;

/// At any width, a candidate stays in while it lags by at most the best size divided by this.
const TOLERATED_LAG_DIVISOR: u64 = 5;

/// What one pass did, and the expression that it gave.
pub(crate) struct Plan {
    pub(crate) candidate: Candidate,
    /// Each subautomaton, with the order in which its states went, as indexes into its `states`.
    pub(crate) orders: Vec<(Subautomaton, Vec<u32>)>,
    pub(crate) result: Term,
    pub(super) is_safe: bool,
    pub(super) caveat: Option<Message>,
}

impl Plan {
    pub(crate) fn to_regex(&self, terms: &Terms) -> Regex {
        Regex { caveat: self.caveat.clone(), ..terms.to_regex(self.result) }
    }
}

/// Of two results, the one with the lesser rank is better. The fields are compared in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    length: u64,
    size: u64,
    /// The input wins ties, as its elimination is the easiest to follow.
    is_derived: bool,
}

struct Best {
    plan: Plan,
    rank: Rank,
}

/// A candidate that has finished a pass.
pub(super) struct Finisher {
    candidate: Candidate,
    /// The size of its smallest result.
    size: u64,
}

/// How a pass picks the order of elimination.
#[derive(Clone, Copy)]
enum Strategy {
    Greedy,
    Beam { width: usize },
}

struct Pass {
    /// The size of its result.
    size: u64,
    /// Whether a beam had to discard an order, so that a wider one could do better.
    beam_overflowed: bool,
}

pub(super) struct Search<'a> {
    terms: Terms,
    measure: Measure,
    safety: Safety,
    limits: &'a Limits,
    /// The best result that is safe.
    best: Option<Best>,
    /// The best of those that are not, and all that have failed the test.
    best_unsafe: Option<Best>,
    unsafe_results: HashSet<Term>,
}

impl<'a> Search<'a> {
    pub(super) fn new(terms: Terms, measure: Measure, safety: Safety, limits: &'a Limits) -> Self {
        Search {
            terms,
            measure,
            safety,
            limits,
            best: None,
            best_unsafe: None,
            unsafe_results: HashSet::new(),
        }
    }

    /// The result by which other passes are cut short.
    fn leader(&self) -> Option<&Best> {
        self.best.as_ref().or(self.best_unsafe.as_ref())
    }

    /// The shortest result, safe or not.
    fn shortest(&self) -> Option<&Best> {
        self.best.iter().chain(&self.best_unsafe).min_by_key(|best| best.rank)
    }

    /// Greedy passes on more candidates, if the shortest result is not safe. That one does not cut them short, since a
    /// safe result of any length is better. It is an error only if there is still none, and the pattern has to be linear.
    pub(super) fn run_safer_passes(
        &mut self,
        safer: &SaferCandidates,
        input: &Graph,
    ) -> Result<Vec<Finisher>, Limit> {
        let Some(shortest) = self.shortest().filter(|best| !best.plan.is_safe) else { return Ok(Vec::new()) };
        let is_needed = self.safety == Safety::Unambiguous;
        let near = if is_needed {
            Vec::new()
        } else {
            safer.with_deterministic_cycles(&shortest.plan.candidate.graph)
        };

        let best_unsafe = self.best_unsafe.take();
        let mut finishers = self.run_greedy_passes(near).unwrap_or_default();
        if self.best.is_none() {
            self.best_unsafe = None;
            match safer.dfas(input, is_needed).and_then(|dfas| self.run_greedy_passes(dfas)) {
                Err(limit) if is_needed => return Err(limit),
                outcome => finishers.extend(outcome.unwrap_or_default()),
            }
        }
        self.best_unsafe = best_unsafe;
        Ok(finishers)
    }

    /// Gives each candidate one pass, the smallest first so that its result cuts the others short. If none
    /// finishes, the error is that of the first.
    pub(super) fn run_greedy_passes(
        &mut self,
        mut candidates: Vec<Candidate>,
    ) -> Result<Vec<Finisher>, Limit> {
        candidates.sort_by_key(|candidate| candidate.graph.size());

        let mut finishers = Vec::new();
        let mut first_failure = None;
        for (index, candidate) in candidates.into_iter().enumerate() {
            if index > 0 && candidate.graph.state_count() > MAX_SEARCHED_STATES {
                continue;
            }
            let last_step = if self.leader().is_some() {
                let edge_count = candidate.graph.edge_count().min(MAX_BUDGETED_EDGES);
                self.terms.steps + GREEDY_STEPS_PER_EDGE * edge_count as u64
            } else {
                u64::MAX
            };
            match self.run_pass(&candidate, Strategy::Greedy, last_step) {
                Ok(pass) => finishers.push(Finisher { candidate, size: pass.size }),
                Err(stop) => first_failure = first_failure.or(Some(stop)),
            }
        }

        match first_failure {
            Some(Stop::Limit(limit)) if finishers.is_empty() => Err(limit),
            // Until a pass finishes, nothing but the limit on length sets the cutoff.
            Some(Stop::OverBudget) if finishers.is_empty() => Err(Limit::Length(self.limits.max_length)),
            _ => Ok(finishers),
        }
    }

    /// Runs ever wider beams, until the budget is spent or every candidate has dropped out.
    pub(super) fn run_beam_rounds(&mut self, mut finishers: Vec<Finisher>, effort: Effort) {
        let Some(best) = self.shortest() else { return };
        let last_step = self.terms.steps + effort.budget(best.plan.candidate.graph.state_count());
        finishers.retain(|finisher| finisher.candidate.graph.state_count() <= MAX_SEARCHED_STATES);

        let mut width = 1;
        while !finishers.is_empty() && self.terms.steps < last_step {
            finishers = self.run_beam_round(finishers, width, last_step);
            width *= WIDTH_FACTOR;
        }
    }

    /// Gives a pass to each candidate that is close enough to the best. Returns those that go on to the next round.
    fn run_beam_round(
        &mut self,
        mut finishers: Vec<Finisher>,
        width: usize,
        last_step: u64,
    ) -> Vec<Finisher> {
        let Some(best) = self.leader() else { return Vec::new() };
        let max_size = qualifying_size(best.rank.size, width);
        finishers.retain(|finisher| finisher.size <= max_size);
        finishers.sort_by_key(|finisher| finisher.size);

        let mut next_round = Vec::new();
        for Finisher { candidate, size } in finishers {
            if let Ok(pass) = self.run_pass(&candidate, Strategy::Beam { width }, last_step)
                && pass.beam_overflowed
            {
                next_round.push(Finisher { candidate, size: size.min(pass.size) });
            }
        }
        next_round
    }

    /// The terms and the best plan whose result is not too long. Only a linear pattern has to be safe.
    pub(super) fn finish(self) -> Result<(Terms, Plan), Limit> {
        let max_length = self.limits.max_length;
        let best_unsafe = self.best_unsafe.filter(|_| self.safety != Safety::Unambiguous);
        let unsafe_length = best_unsafe.as_ref().map(|best| self.terms.length(best.plan.result));
        let mut plans = self.best.into_iter().chain(best_unsafe).map(|best| best.plan);
        let plan = plans
            .find(|plan| self.terms.length(plan.result) <= max_length)
            .ok_or(Limit::Length(max_length))?;
        let caveat = caveat(plan.is_safe, self.terms.length(plan.result), unsafe_length);
        Ok((self.terms, Plan { caveat, ..plan }))
    }

    /// Eliminates every state of `candidate`, and keeps the plan if it is the best yet. Gives up once the count
    /// of steps passes `last_step`.
    fn run_pass(&mut self, candidate: &Candidate, strategy: Strategy, last_step: u64) -> Result<Pass, Stop> {
        let graph = &*candidate.graph;
        let max_size = max_size(graph, self.leader().map(|best| best.rank.size), self.limits);
        let cutoff = Cutoff { max_size, last_step, limits: self.limits };
        let series = match strategy {
            Strategy::Beam { .. } if graph.state_count() >= MIN_STATES_TO_SPLIT => subautomata::split(graph),
            _ => vec![Subautomaton::whole(graph)],
        };

        let terms = &mut self.terms;
        let mut plan = Plan {
            candidate: candidate.clone(),
            orders: Vec::new(),
            result: EPSILON_TERM,
            is_safe: false,
            caveat: None,
        };
        let mut beam_overflowed = false;
        for subautomaton in series {
            // A beam holds a copy as well.
            self.limits.check_memory(Gnfa::memory_for(2 * subautomaton.states.len(), 0))?;
            let mut gnfa = Gnfa::new(graph, &subautomaton, terms);
            let elimination = match strategy {
                Strategy::Greedy => {
                    let order = gnfa.eliminate_greedily(0, cutoff, terms)?;
                    Elimination { gnfa, order }
                }
                Strategy::Beam { width } => {
                    let outcome = beam::search(gnfa, width, cutoff, terms)?;
                    beam_overflowed |= outcome.overflowed;
                    outcome.best
                }
            };
            plan.result = terms.concat(&[plan.result, elimination.gnfa.result()]);
            plan.orders.push((subautomaton, elimination.order));
        }

        let size = terms.size(plan.result);
        self.keep_if_best(plan);
        Ok(Pass { size, beam_overflowed })
    }

    fn keep_if_best(&mut self, mut plan: Plan) {
        let rank = Rank {
            length: self.measure.length(
                &self.terms,
                plan.result,
                &self.terms.class_sets.writers,
                self.limits,
            ),
            size: self.terms.size(plan.result),
            is_derived: plan.candidate.origin != Origin::Input,
        };
        let beats = |best: &Option<Best>| best.as_ref().is_none_or(|best| rank < best.rank);
        if !beats(&self.best) {
            return;
        }

        plan.is_safe = plan.candidate.is_unambiguous
            || (!self.unsafe_results.contains(&plan.result)
                && self.safety.holds_for(&self.terms, plan.result, self.limits));
        if plan.is_safe {
            self.best = Some(Best { plan, rank });
        } else {
            self.unsafe_results.insert(plan.result);
            if beats(&self.best_unsafe) {
                self.best_unsafe = Some(Best { plan, rank });
            }
        }
    }
}

/// The size of all terms on edges at which a pass over `graph` is given up, where a result of `best_size` may be known.
pub(super) fn max_size(graph: &Graph, best_size: Option<u64>, limits: &Limits) -> u64 {
    let mut size = limits.max_length.saturating_mul(SIZE_PER_ALLOWED_SYMBOL).max(MIN_ALLOWED_SIZE);
    if let Some(best_size) = best_size {
        size = size.min(best_size.saturating_mul(SIZE_SLACK));
    }
    size.saturating_add(SIZE_PER_INITIAL_EDGE * graph.edge_count() as u64)
}

/// The size that a candidate must have reached to get a beam of `width`.
///
/// Each widening gains less than the last, so this falls from 3.2 times the best size towards 1.2 times.
fn qualifying_size(best_size: u64, width: usize) -> u64 {
    let possible_gain = best_size * SIZE_SLACK / width.max(2) as u64;
    best_size + possible_gain + best_size / TOLERATED_LAG_DIVISOR
}
