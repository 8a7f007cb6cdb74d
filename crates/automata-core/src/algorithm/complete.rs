//! Completing a DFA, and its complement as a textbook makes it. Each state stays, with its name.

use crate::automaton::{Alphabet, Dfa, Names, Nfa};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::base::strings::Interner;
use crate::machinery::common_alphabet::on_wider_alphabet;
use crate::machinery::completion::{completed, name_in_completed};

/// `dfa` with a transition on each of its symbols and `more_symbols` from every state. If that takes a dead state, it comes
/// last, and is named `∅`.
pub fn complete(dfa: &Dfa, more_symbols: &Alphabet, limits: &Limits) -> Result<Dfa> {
    let (alphabet, graphs) = on_wider_alphabet(&[dfa], more_symbols, limits)?;
    let graph = completed(&graphs[0], alphabet.len(), limits)?.into_owned();

    let mut names = Interner::default();
    for state in graph.states() {
        names.add_distinct(&name_in_completed(dfa, state));
    }
    Ok(Dfa(Nfa { alphabet, names: Names::Listed(names.into_strings()), graph }))
}

/// The [`complete`] DFA, with its accept states swapped for the others.
pub fn named_complement(dfa: &Dfa, more_symbols: &Alphabet, limits: &Limits) -> Result<Dfa> {
    let mut complement = complete(dfa, more_symbols, limits)?;
    complement.0.graph.accepting.iter_mut().for_each(|accepts| *accepts = !*accepts);
    Ok(complement)
}
