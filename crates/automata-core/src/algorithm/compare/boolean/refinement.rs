//! A word or a core for one cube, from searches over few of its literals.
//!
//! A *pass* begins with no literal and the empty word. It adds a literal that the word fails, and looks for a new word,
//! until one satisfies all or there is none. Each literal that it adds moves to the front. So if the pass runs out of steps,
//! the next begins with the literal that made the search hard, and soon has a small core to itself.
//!
//! That literal may have no part in any core, so pairs of literals are tried too. And where every literal matters, both
//! only waste time. So they take turns with a search of the whole cube.

use itertools::Itertools;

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

/// A word adds one literal, and another for each this many that a pass has. So a long pass, as in the benchmark of n
/// substrings, costs only a few times its last search.
const BATCH_DIVISOR: usize = 4;

/// A cube with no more literals has no parts that are worth a search.
pub(super) const MAX_LITERALS_WITHOUT_PARTS: usize = 2;

/// What a run of a word takes for each state that is active at a symbol.
const STEPS_PER_VISIT: usize = 16;

#[derive(PartialEq)]
pub(super) enum Answer {
    Word(Vec<Symbol>),
    Core(Vec<Literal>),
}

/// A cube that is yet to be decided.
pub(super) struct Problem<'a> {
    operands: &'a Operands,
    literals: Vec<Literal>,
    /// The budget of its next turn.
    pub(super) turn_steps: usize,
}

impl<'a> Problem<'a> {
    /// There is at least one of `literals`.
    pub(super) fn new(operands: &'a Operands, mut literals: Vec<Literal>) -> Self {
        // A long list has few different keys, and this sort gains from that where one with cached keys does not.
        literals.sort_by_key(|literal| (!literal.accepts, operands[literal.operand].size()));
        let turn_steps =
            first_turn_steps(literals.iter().map(|literal| operands[literal.operand].size()).sum());
        Problem { operands, literals, turn_steps }
    }

    pub(super) fn literals(&self) -> &[Literal] {
        &self.literals
    }

    /// Takes all the turns that it needs.
    pub(super) fn solve(&mut self, limits: &Limits) -> Result<Answer, Limit> {
        if self.literals.len() <= MAX_LITERALS_WITHOUT_PARTS {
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

        if self.literals.len() > MAX_LITERALS_WITHOUT_PARTS
            && let Some(answer) = self.search_parts(budget, limits)
        {
            return Ok(Some(answer));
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

    /// A part that meets a limit is passed over, since another may do.
    fn search_parts(&mut self, budget: Budget, limits: &Limits) -> Option<Answer> {
        let accepting = self.literals.iter().copied().filter(|literal| literal.accepts).collect_vec();
        for &literal in &accepting {
            let (share, suspects) = (budget.part(accepting.len()), |_: &[Symbol]| self.literals.clone());
            if let Some(answer) = search_pairs(self.operands, literal, suspects, share, limits) {
                return Some(answer);
            }
        }
        (0..PASSES_PER_TURN).find_map(|_| self.pass(&Meter::new(budget.part(PASSES_PER_TURN), limits)).ok())
    }

    fn pass(&mut self, meter: &Meter) -> Result<Answer, Stop> {
        let (operands, mut run) = (self.operands, Run::default());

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

/// For a cube whose operands have `size` states and edges.
pub(super) fn first_turn_steps(size: usize) -> usize {
    FIRST_TURN_STEPS + FIRST_TURN_STEPS_PER_ELEMENT * size
}

/// Takes a word of `first`, and tries `first` with each literal of a cube which that word fails. No other can make a core
/// of two with it. Each pair has its own share of `budget`, so a hard one hides none.
///
/// `suspects` gives some literals of the cube, among which are all that a word fails.
pub(super) fn search_pairs(
    operands: &Operands,
    first: Literal,
    suspects: impl FnOnce(&[Symbol]) -> Vec<Literal>,
    budget: Budget,
    limits: &Limits,
) -> Option<Answer> {
    let Some(word) = race(operands, &[first], &Meter::new(budget, limits)).ok()? else {
        return Some(Answer::Core(vec![first]));
    };
    let (mut failing, mut run) = (suspects(&word), Run::default());
    failing.retain(|literal| run.accepts(&operands[literal.operand], &word) != literal.accepts);
    if failing.is_empty() {
        return Some(Answer::Word(word));
    }

    let share = budget.part(failing.len());
    let mut pairs = failing.into_iter().map(|second| vec![first, second]);
    pairs.find(|pair| race(operands, pair, &Meter::new(share, limits)) == Ok(None)).map(Answer::Core)
}
