//! A word or a core for one cube, from searches over few of its literals.
//!
//! A *pass* begins with no literal and the empty word. It adds a literal that the word fails, and looks for a new word,
//! until one satisfies all or there is none. Each literal that it adds moves to the front. So if the pass runs out of steps,
//! the next begins with the literal that made the search hard, and soon has a small core to itself.
//!
//! Where every literal matters, passes only waste time. So they take turns with a search of the whole cube.

use super::cube::Literal;
use super::operand::{Operands, Run};
use super::race::race;
use crate::automaton::Symbol;
use crate::base::budget::{Budget, Meter, Stop, unbudgeted};
use crate::base::error::Limit;
use crate::base::limits::Limits;

/// The budget of a cube's first turn: some steps for any cube, and more for each of its states and edges.
const FIRST_TURN_STEPS: usize = 1 << 20;
const FIRST_TURN_STEPS_PER_ELEMENT: usize = 64;

/// Each turn starts anew, with this many times the steps. A smaller ratio would repeat more work.
const TURN_RATIO: usize = 4;

/// A core of k literals comes to the front in k passes, so a turn has more than one.
const PASSES_PER_TURN: usize = 2;

/// A word adds one literal, and another for each this many that a pass has. So a long pass costs only a few times its last search.
const BATCH_DIVISOR: usize = 4;

/// A cube with no more literals gains nothing from passes.
const MAX_LITERALS_WITHOUT_PASSES: usize = 2;

/// What a run of a word takes for each state that is active at a symbol.
const STEPS_PER_VISIT: usize = 16;

pub(super) enum Answer {
    Word(Vec<Symbol>),
    Core(Vec<Literal>),
}

/// A cube that is yet to be decided.
pub(super) struct Problem<'a> {
    operands: &'a Operands,
    literals: Vec<Literal>,
    turn_steps: usize,
}

impl<'a> Problem<'a> {
    /// There is at least one of `literals`.
    pub(super) fn new(operands: &'a Operands, mut literals: Vec<Literal>) -> Self {
        let size = |literal: &Literal| operands[literal.operand].size();
        literals.sort_by_cached_key(size);
        let turn_steps =
            FIRST_TURN_STEPS + FIRST_TURN_STEPS_PER_ELEMENT * literals.iter().map(size).sum::<usize>();
        Problem { operands, literals, turn_steps }
    }

    pub(super) fn literals(&self) -> &[Literal] {
        &self.literals
    }

    /// Takes all the turns that it needs.
    pub(super) fn solve(&mut self, limits: &Limits) -> Result<Answer, Limit> {
        if self.literals.len() <= MAX_LITERALS_WITHOUT_PASSES {
            return unbudgeted(|budget| self.search_whole(&Meter::new(budget, limits)));
        }
        loop {
            if let Some(answer) = self.take_turn(limits)? {
                return Ok(answer);
            }
        }
    }

    /// `None` if it needs another turn. It is refused when the whole cube meets a limit.
    pub(super) fn take_turn(&mut self, limits: &Limits) -> Result<Option<Answer>, Limit> {
        let budget = Budget::of_steps(self.turn_steps);
        self.turn_steps = self.turn_steps.saturating_mul(TURN_RATIO);

        let pass_count = if self.literals.len() > MAX_LITERALS_WITHOUT_PASSES { PASSES_PER_TURN } else { 0 };
        for _ in 0..pass_count {
            if let Ok(answer) = self.pass(&Meter::new(budget.part(PASSES_PER_TURN), limits)) {
                return Ok(Some(answer));
            }
        }
        match self.search_whole(&Meter::new(budget, limits)) {
            Ok(answer) => Ok(Some(answer)),
            Err(Stop::OverBudget) => Ok(None),
            Err(Stop::Limit(limit)) => Err(limit),
        }
    }

    fn search_whole(&self, meter: &Meter) -> Result<Answer, Stop> {
        let word = race(self.operands, &self.literals, meter)?;
        Ok(word.map_or_else(|| Answer::Core(self.literals.clone()), Answer::Word))
    }

    fn pass(&mut self, meter: &Meter) -> Result<Answer, Stop> {
        let operands = self.operands;
        let state_counts =
            self.literals.iter().map(|literal| operands[literal.operand].forward.graph.state_count());
        let mut run = Run::new(state_counts.max().unwrap_or(0));

        let mut word = Vec::new();
        let mut added_count = 0;
        loop {
            let count_before = added_count;
            for index in count_before..self.literals.len() {
                let Literal { operand, accepts } = self.literals[index];
                if run.accepts(&operands[operand], &word) != accepts {
                    self.literals[..=index].rotate_right(1);
                    added_count += 1;
                }
                if added_count > count_before + count_before / BATCH_DIVISOR {
                    break;
                }
            }
            if added_count == count_before {
                return Ok(Answer::Word(word));
            }
            meter.spend(STEPS_PER_VISIT * std::mem::take(&mut run.visits))?;

            let added = &self.literals[..added_count];
            match race(operands, added, meter)? {
                Some(found) => word = found,
                None => return Ok(Answer::Core(added.to_vec())),
            }
        }
    }
}

/// A core within `core` that has the operand `own`, and no other that it can spare.
pub(super) fn minimal_core(
    operands: &Operands,
    mut core: Vec<Literal>,
    own: usize,
    limits: &Limits,
) -> Result<Vec<Literal>, Limit> {
    let own = Literal { operand: own, accepts: true };
    // A literal that a core cannot spare is in every smaller core too.
    let mut needed = vec![own];
    while let Some(&doubtful) = core.iter().find(|literal| !needed.contains(literal)) {
        let others = core.iter().copied().filter(|&literal| literal != doubtful && literal != own);
        match Problem::new(operands, others.chain([own]).collect()).solve(limits)? {
            Answer::Word(_) => needed.push(doubtful),
            Answer::Core(smaller) => core = smaller,
        }
    }
    Ok(needed)
}
