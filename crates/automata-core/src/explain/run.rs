//! The run of an automaton on a word, and why it ends as it does.

use std::collections::VecDeque;

use super::steps::Steps;
use super::{MAX_STEPS, set_text};
use crate::algorithm::trace;
use crate::automaton::{Nfa, StateId, Symbol};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::base::quoting::{excerpt, quoted};
use crate::machinery::trim::live;

/// The most characters that are shown of a state's name.
const NAME_LENGTH: usize = 40;

/// The states after so many symbols of the word.
struct Step {
    position: usize,
    states: Vec<StateId>,
}

/// A run as far as it has states. Of a long one, only the first and the last steps are kept.
pub(crate) struct Run<'a> {
    nfa: &'a Nfa,
    word: &'a [Symbol],
    steps: VecDeque<Step>,
}

impl<'a> Run<'a> {
    /// It keeps at most `most_steps`, which is 2 or more.
    pub(crate) fn new(nfa: &'a Nfa, word: &'a [Symbol], most_steps: usize, limits: &Limits) -> Result<Self> {
        let mut steps = VecDeque::new();
        for (position, states) in trace(nfa, word).take_while(|states| !states.is_empty()).enumerate() {
            limits.report("symbols", position)?;
            if steps.len() == most_steps {
                steps.remove(most_steps / 2);
            }
            steps.push_back(Step { position, states });
        }
        Ok(Run { nfa, word, steps })
    }

    fn last(&self) -> &Step {
        self.steps.back().expect("a run has its start state")
    }

    /// How many symbols can be read.
    pub(crate) fn symbols_read(&self) -> usize {
        self.last().position
    }

    fn name(&self, state: StateId) -> String {
        excerpt(&self.nfa.state_name(state), NAME_LENGTH)
    }

    fn set_text(&self, states: &[StateId]) -> String {
        set_text(states.iter().map(|&state| self.name(state)))
    }

    fn symbol_text(&self, index: usize) -> String {
        excerpt(&self.nfa.alphabet.text_in_word(self.word[index]), NAME_LENGTH)
    }

    /// Each step, and whether some before it were left out.
    fn steps_with_gaps(&self) -> impl Iterator<Item = (&Step, bool)> + Clone {
        let after_gap = self.steps.iter().enumerate().position(|(index, step)| step.position != index);
        self.steps.iter().enumerate().map(move |(index, step)| (step, Some(index) == after_gap))
    }

    /// `p -a-> q -b-> p`, with sets for states unless the run has one state at each step.
    pub(crate) fn on_one_line(&self) -> String {
        let is_one_path = self.steps.iter().all(|step| step.states.len() == 1);
        let mut line = String::new();
        for (Step { position, states }, is_after_gap) in self.steps_with_gaps() {
            if is_after_gap {
                line += " ... ";
            } else if *position > 0 {
                line += &format!(" -{}-> ", self.symbol_text(position - 1));
            }
            line += &if is_one_path { self.name(states[0]) } else { self.set_text(states) };
        }
        line
    }

    fn accepting_state(&self) -> Option<StateId> {
        let mut states = self.last().states.iter().copied();
        states.find(|&state| self.nfa.is_accepting(state)).filter(|_| self.symbols_read() == self.word.len())
    }

    /// Why the word is accepted or rejected, to follow "the run".
    pub(crate) fn outcome(&self) -> String {
        let Step { position, states } = self.last();
        let name = |state| quoted(&self.nfa.state_name(state));
        let set = self.set_text(states);

        if *position < self.word.len() {
            let symbol = format!("'{}'", self.symbol_text(*position));
            return match states[..] {
                [only] => format!("stops in {}, which has no transition on {symbol}", name(only)),
                _ => format!("stops in {set}, none of which has a transition on {symbol}"),
            };
        }
        let graph = &self.nfa.graph;
        let is_trap = |state: StateId| graph.accepting.contains(&true) && !live(graph)[state.index()];
        match (&states[..], self.accepting_state()) {
            (&[only], Some(_)) => format!("ends in {}, which is an accept state", name(only)),
            (_, Some(state)) => format!("ends in {set}, of which {} is an accept state", name(state)),
            (&[only], None) if is_trap(only) => {
                format!("ends in {}, from which no accept state can be reached", name(only))
            }
            (&[only], None) => format!("ends in {}, which is not an accept state", name(only)),
            (_, None) => format!("ends in {set}, none of which is an accept state"),
        }
    }
}

/// The [`run_steps`] for a word as a person has typed it.
#[doc(hidden)]
pub fn typed_run_steps(nfa: &Nfa, text: &str, limits: &Limits) -> Result<Steps> {
    match nfa.alphabet.parse_typed_word(text) {
        Ok(word) => run_steps(nfa, &word, None, limits),
        Err(unknown) => {
            let before = &text[..unknown.as_ptr().addr() - text.as_ptr().addr()];
            let word = nfa.alphabet.parse_word(before).expect("that was the first unknown symbol");
            run_steps(nfa, &word, Some(unknown), limits)
        }
    }
}

/// The states at the start and after each symbol of `word`, and the reason for the verdict. A symbol that is `unknown` to
/// the alphabet may follow the word.
#[doc(hidden)]
pub fn run_steps(nfa: &Nfa, word: &[Symbol], unknown: Option<&str>, limits: &Limits) -> Result<Steps> {
    let run = Run::new(nfa, word, MAX_STEPS, limits)?;

    let mut rows = Vec::new();
    for (Step { position, states }, is_after_gap) in run.steps_with_gaps() {
        if is_after_gap {
            rows.push(vec!["...".into(), format!("(cut short: {} more)", position - rows.len())]);
        }
        let symbol = position.checked_sub(1).map_or("start".into(), |index| run.symbol_text(index));
        rows.push(vec![symbol, run.set_text(states)]);
    }
    let is_stuck = run.symbols_read() < word.len();
    if is_stuck {
        rows.push(vec![run.symbol_text(run.symbols_read()), "{}".into()]);
    }

    let mut out = Steps::default();
    out.sentence("The states after each symbol, with those that ε-moves reach:");
    rows.insert(0, vec!["after".into(), "states".into()]);
    out.table(rows, 1);
    let number = run.symbols_read() + 1;
    match unknown {
        _ if is_stuck => out.sentence(format!("Rejected at symbol {number}: the run {}.", run.outcome())),
        Some(symbol) => {
            out.sentence(format!("Rejected at symbol {number}: {} is not in the alphabet.", quoted(symbol)))
        }
        None if run.accepting_state().is_some() => {
            out.sentence(format!("Accepted: the run {}.", run.outcome()))
        }
        None => out.sentence(format!("Rejected: the run {}.", run.outcome())),
    }
    Ok(out)
}
