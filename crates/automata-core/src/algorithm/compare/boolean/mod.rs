//! A word for a Boolean formula over many automata, without building an automaton for the formula.
//!
//! A *literal* says that one automaton accepts the word, or that it rejects it. A *cube* is a conjunction of literals, and
//! a *core* is a part of a cube that already has no word.
//!
//! 1. [`tableau`] gives the cubes of the formula, and skips those that hold a known core.
//! 2. [`refinement`] starts each cube with no literal, and adds one only when the word in hand fails it.
//! 3. [`race`] finds that word. A [`guided`] search runs forwards and backwards, in turns with an [`exhaustive`] one.
//!
//! No one order of search wins everywhere, and any cube may be the hard one. So all take turns, and a turn is counted in
//! steps of roughly a nanosecond, and never by the clock: the word is the same in every run.
//! A search that meets a limit drops out, and a cube is refused only when all three have done so on the whole of it.
//!
//! To tell whether earlier automata shadow one, its first word is tried on those whose required [`factors`] it holds. That
//! settles most. Otherwise a core is made minimal by [`cover`], with one more search for each automaton in it.

mod cover;
mod cube;
mod exhaustive;
mod factors;
mod formula;
mod guided;
mod operand;
mod race;
mod refinement;
mod tableau;

use std::collections::VecDeque;
use std::sync::OnceLock;

use cover::minimal_cover;
use cube::Literal;
use factors::FactorIndex;
pub use formula::Formula;
use itertools::Itertools;
use operand::{Operands, Run};
use refinement::{Answer, MAX_LITERALS_WITHOUT_PARTS, Problem, first_turn_steps, search_pairs};
use tableau::Tableau;

use crate::automaton::{Alphabet, Nfa, Symbol};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::machinery::common_alphabet::common_alphabet;

/// What following an edge of a subset's member takes, or comparing two subsets.
const STEPS_PER_SCAN: usize = 4;

/// Whether an automaton in a list is ever the first to accept, with the evidence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Coverage {
    /// It accepts this word, and none before it does.
    FirstToAccept(Vec<Symbol>),
    /// The earlier automata at these indexes together accept all its words, and none of them can be spared. There are
    /// none if it has no word.
    ShadowedBy(Vec<usize>),
}

/// Answers questions about many automata at once. A word is the same in every run, but need not be a shortest one.
///
/// ```
/// use automata_core::algorithm::{BooleanSearch, Coverage};
/// use automata_core::{Nfa, regex::Syntax};
///
/// let [letters, digits, some] = ["[a-z]+", "[0-9]+", "if|0"].map(|text| Nfa::from_regex(text, Syntax::Infix).unwrap());
/// let search = BooleanSearch::new(&[&letters, &digits, &some], &Default::default())?;
/// let word = search.find(&"3 & ~2".parse()?)?.unwrap();
/// assert_eq!(search.alphabet().spell_word(&word), "if");
/// assert_eq!(search.coverage(2)?, Coverage::ShadowedBy(vec![0, 1]));
/// # Ok::<(), automata_core::Error>(())
/// ```
pub struct BooleanSearch {
    alphabet: Alphabet,
    operands: Operands,
    factors: OnceLock<FactorIndex>,
    limits: Limits,
}

impl BooleanSearch {
    /// Prepares `nfas`, in linear time.
    pub fn new(nfas: &[&Nfa], limits: &Limits) -> Result<BooleanSearch> {
        let alphabet = common_alphabet(nfas);
        let operands = Operands::new(nfas, &alphabet, limits)?;
        Ok(BooleanSearch { alphabet, operands, factors: OnceLock::new(), limits: *limits })
    }

    /// The union of their alphabets, over which `~` ranges and in which the words are written.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// A word that satisfies `formula`, if there is one. It is an error if that names an automaton past the last.
    pub fn find(&self, formula: &Formula) -> Result<Option<Vec<Symbol>>> {
        formula.check(self.operands.len())?;
        let mut tableau = Tableau::new(formula);
        let mut undecided = VecDeque::new();
        let mut refusal = None;
        loop {
            let new = tableau.next_cube(&self.limits)?.map(|cube| Problem::new(&self.operands, cube));
            let Some(mut problem) = new.or_else(|| undecided.pop_front()) else { break };
            if tableau.rules_out(problem.literals()) {
                continue;
            }

            let is_last = tableau.is_done() && undecided.is_empty() && refusal.is_none();
            let outcome =
                if is_last { problem.solve(&self.limits).map(Some) } else { problem.take_turn(&self.limits) };
            match outcome {
                Ok(Some(Answer::Word(word))) => return Ok(Some(word)),
                Ok(Some(Answer::Core(core))) => tableau.learn(core),
                Ok(None) if refusal.is_none() => undecided.push_back(problem),
                // Once one cube has met a limit, each other gets just one more turn to show a word.
                Ok(None) => {}
                Err(limit) => refusal = Some(limit),
            }
        }
        self.limits.check_canceled()?;
        refusal.map_or(Ok(None), |limit| Err(limit.into()))
    }

    /// Whether the automaton at `index`, counted from 0, has a word that none before it accepts.
    ///
    /// # Panics
    ///
    /// If there is no automaton at `index`.
    pub fn coverage(&self, index: usize) -> Result<Coverage> {
        self.limits.report("automata", index)?;
        let cube = || (0..=index).map(|operand| Literal { operand, accepts: operand == index }).collect();
        let solve = || Problem::new(&self.operands, cube()).solve(&self.limits);
        Ok(match self.coverage_by_pairs(index).map_or_else(solve, Ok)? {
            Answer::Word(word) => Coverage::FirstToAccept(word),
            Answer::Core(core) => {
                let cover = minimal_cover(&self.operands, &core, index, &self.limits)?;
                Coverage::ShadowedBy(cover.into_iter().sorted().collect())
            }
        })
    }

    /// What the first step of [`Problem::solve`] finds, without a look at each earlier automaton. It settles most items.
    fn coverage_by_pairs(&self, index: usize) -> Option<Answer> {
        if index < MAX_LITERALS_WITHOUT_PARTS {
            return None;
        }
        let operands = &self.operands;
        let suspects = |word: &[Symbol]| {
            let candidates = self.factors.get_or_init(|| FactorIndex::new(operands)).candidates(word);
            let earlier = candidates.filter(|&other| other < index);
            let smallest_first = earlier.sorted_by_key(|&other| (operands[other].size(), other));
            smallest_first.map(|operand| Literal { operand, accepts: false }).collect()
        };
        let budget = Budget::of_steps(first_turn_steps(operands.size_up_to[index]));
        search_pairs(operands, Literal { operand: index, accepts: true }, suspects, budget, &self.limits)
    }

    /// Whether the automaton at `index` accepts `word`, which is in [`alphabet`](Self::alphabet).
    #[doc(hidden)]
    pub fn accepts(&self, index: usize, word: &[Symbol]) -> bool {
        Run::default().accepts(&self.operands[index], word)
    }
}

#[cfg(test)]
mod tests;
