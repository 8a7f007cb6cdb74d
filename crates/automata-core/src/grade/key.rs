//! Preparing a key, and the teacher's slips that would misgrade a whole class.

use itertools::Itertools;

use super::{Rubric, Rule};
use crate::algorithm::{Completion, minimal_dfa};
use crate::automaton::{Alphabet, CharSet, Dfa, Minterms, Nfa};
use crate::base::error::{Error, Limit, Result};
use crate::base::indexes::indexes_in;
use crate::base::limits::Limits;
use crate::machinery::common_alphabet::on_wider_alphabet;
use crate::machinery::trim::{live, trimmed};

/// Grading takes time in the size of the key's minimal DFA for each answer, and a larger one may take minutes to refuse.
const MAX_STATES: u64 = 100_000;

#[derive(Clone, Debug)]
pub(super) struct Key {
    /// Minimal and complete, over the symbols of the problem.
    pub(super) dfa: Dfa,
    /// The same over all characters, for a dialect's pattern.
    pub(super) over_all_characters: Option<Dfa>,
    /// That over which an answer's expression is read, so that `.` is never narrowed to the symbols of `dfa`.
    pub(super) reading_alphabet: Alphabet,
}

impl Key {
    /// The symbols of the problem include those of `alphabet`.
    pub(super) fn new(nfa: &Nfa, alphabet: Option<&Alphabet>, limits: &Limits) -> Result<Key> {
        if let Some(alphabet) = alphabet {
            let (alphabet, mut graphs) = on_wider_alphabet(&[nfa], alphabet, limits)?;
            let dfa = minimal(&Nfa::with_generated_names(alphabet, graphs.remove(0).into_owned()), limits)?;
            return Ok(Key { reading_alphabet: dfa.alphabet.clone(), dfa, over_all_characters: None });
        }
        let (dfa, reading_alphabet) = (minimal(nfa, limits)?, nfa.alphabet.clone());
        if nfa.alphabet.chars(nfa.alphabet.labels()) != CharSet::all() {
            return Ok(Key { dfa, over_all_characters: None, reading_alphabet });
        }
        // Over all characters, nearly any answer would reject nearly all words, and no DFA would be complete.
        let narrowed = minimal(&on_used_symbols(nfa, limits)?, limits)?;
        Ok(Key { dfa: narrowed, over_all_characters: Some(dfa), reading_alphabet })
    }

    pub(super) fn warning(&self, rubric: &Rubric) -> Option<String> {
        let live_count = live(&self.dfa.graph).into_iter().filter(|&is_live| is_live).count();
        let fewest_states = if rubric.rules.contains(&Rule::Complete) {
            self.dfa.states().len()
        } else if rubric.needs_dfa() {
            live_count.max(1)
        } else {
            1
        };
        let is_too_few = |rule: &Rule| matches!(*rule, Rule::StateLimit(most) if most < fewest_states);

        if live_count == 0 {
            Some("the key accepts no word; does it lack its accept states?".into())
        } else if rubric.rules.contains(&Rule::Expression)
            && rubric.rules.iter().any(|&rule| rule != Rule::Expression)
        {
            Some(
                "no answer can be right, since the rules ask both for an expression and for an automaton"
                    .into(),
            )
        } else if rubric.rules.iter().any(is_too_few) {
            Some(format!("no answer can be right, since the limit on its states is below {fewest_states}"))
        } else {
            None
        }
    }
}

fn minimal(key: &Nfa, limits: &Limits) -> Result<Dfa> {
    let limits = limits.with_max_states(limits.max_states.min(MAX_STATES));
    minimal_dfa(key, Completion::Complete, &limits).map_err(|error| match error {
        Error::Limit(Limit::States(MAX_STATES)) => Error::Invalid(format!(
            "the DFA of this key needs more than {MAX_STATES} states, the most for grading"
        )),
        other => other,
    })
}

/// The same language, over just the symbols that its words have.
fn on_used_symbols(nfa: &Nfa, limits: &Limits) -> Result<Nfa> {
    let nfa = Nfa::with_generated_names(nfa.alphabet.clone(), trimmed(&nfa.graph).into_owned());
    let labels =
        nfa.used_symbols().into_iter().positions(|is_used| is_used).map(|label| label as u32).collect_vec();
    let meanings = labels.iter().map(|&label| nfa.alphabet.meaning(label)).collect_vec();
    let delta = nfa.graph.delta.clone().relabeled(&indexes_in(&labels, nfa.alphabet.len()));
    let (alphabet, delta) = Minterms::apply(&meanings, &delta, limits)?;
    Ok(Nfa::with_generated_names(alphabet, nfa.graph.with_delta(delta)))
}
