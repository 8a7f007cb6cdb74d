//! A key and an answer on one alphabet.

use itertools::Itertools;

use crate::algorithm::compare::search;
use crate::algorithm::{Difference, Side};
use crate::automaton::{Alphabet, Dfa, Names, Nfa, Provenance};
use crate::base::budget::{Budget, Stop};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::base::quoting::quoted;
use crate::machinery::common_alphabet::on_one_alphabet;
use crate::read::AutomatonOrExpression;

/// The names of the states that reading adds: before several start states, and between the symbols of a label such as `abc`.
pub(super) const ADDED_START: &str = "(start)";
pub(super) const WITHIN_LABEL: &str = "(within a label)";

pub(super) struct Aligned<'a> {
    /// Each state has one transition on each of the key's own symbols, and none on the answer's other ones.
    pub(super) key: Nfa,
    /// With the student's names.
    pub(super) answer: Nfa,
    pub(super) provenance: &'a Provenance,
    /// For each label, whether it is in `key_alphabet`.
    pub(super) is_key_label: Vec<bool>,
    /// As it was before the answer added symbols or split its sets.
    pub(super) key_alphabet: &'a Alphabet,
}

impl<'a> Aligned<'a> {
    /// `key` is complete.
    pub(super) fn new(key: &'a Dfa, answer: &'a AutomatonOrExpression, limits: &Limits) -> Result<Self> {
        let (alphabet, graphs) = on_one_alphabet(&[key, &answer.nfa], limits)?;
        let [key_graph, graph] = graphs.into_iter().collect_array().expect("there are two");
        let widened_key = Nfa::with_generated_names(alphabet.clone(), key_graph.into_owned());
        Ok(Aligned {
            is_key_label: widened_key.used_symbols(),
            key: widened_key,
            answer: Nfa { alphabet, names: names_for_student(answer), graph: graph.into_owned() },
            provenance: &answer.provenance,
            key_alphabet: &key.alphabet,
        })
    }

    pub(super) fn alphabet(&self) -> &Alphabet {
        &self.answer.alphabet
    }

    pub(super) fn key_labels(&self) -> impl Iterator<Item = u32> {
        self.alphabet().labels().filter(|&label| self.is_key_label[label as usize])
    }

    /// The labels that the answer reads and the key's alphabet lacks.
    pub(super) fn foreign_labels(&self) -> Vec<u32> {
        let is_used = self.answer.used_symbols();
        let labels = self.alphabet().labels();
        labels.filter(|&label| is_used[label as usize] && !self.is_key_label[label as usize]).collect()
    }

    /// A shortest word that only `side` accepts, the key being the first, unless it takes more than `budget` to find.
    pub(super) fn shortest_word(
        &self,
        side: Side,
        budget: Budget,
        limits: &Limits,
    ) -> Result<Option<Difference>> {
        match search(&self.key, &self.answer, &[side], budget, limits) {
            Ok(found) => Ok(found.map(|word| respelled(&word, self.alphabet()))),
            Err(Stop::OverBudget) => Ok(None),
            Err(Stop::Limit(limit)) => Err(limit.into()),
        }
    }

    /// The name of a state of the answer, for a sentence.
    pub(super) fn quoted_state(&self, state: u32) -> String {
        quoted(&self.answer.names.get(state))
    }

    pub(super) fn quoted_symbol(&self, label: u32) -> String {
        self.answer.label_text(label).map_or("ε".into(), quoted)
    }
}

/// A name such as `q4` for a state that reading has added would pass for one of the student's own.
fn names_for_student(AutomatonOrExpression { nfa, provenance, .. }: &AutomatonOrExpression) -> Names {
    let name = |state| match state {
        _ if provenance.added_start == Some(state) => ADDED_START.into(),
        _ if provenance.label_states.binary_search(&state).is_ok() => WITHIN_LABEL.into(),
        _ => nfa.names.get(state),
    };
    Names::Listed(nfa.graph.states().map(name).collect())
}

/// The same word in an `alphabet` that has each of its symbols.
pub(super) fn respelled(difference: &Difference, alphabet: &Alphabet) -> Difference {
    let find = |text: &String| alphabet.find_in_word(text).expect("the alphabet has each symbol");
    let word = difference.word_sequence().iter().map(find).collect();
    Difference { side: difference.side, word, alphabet: alphabet.clone() }
}
