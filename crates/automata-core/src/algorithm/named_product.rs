//! The product, the completion and the complement of DFAs as a textbook builds them. No state is merged or trimmed, and each keeps its name.

use std::borrow::Cow;

use crate::automaton::{Alphabet, Dfa, Names, Nfa};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::base::memory::on_heap;
use crate::base::strings::Interner;
use crate::machinery::common_alphabet::{on_one_alphabet, on_wider_alphabet};
use crate::machinery::completion::completed;
use crate::machinery::explore::explore;

/// The name of `state` once `dfa` is completed.
fn name_in_completed(dfa: &Dfa, state: u32) -> Cow<'_, str> {
    if dfa.graph.states().contains(&state) { dfa.names.get(state) } else { "∅".into() }
}

/// The reachable product, over both alphabets. It is complete: its states are named `(p,q)`, with `∅` for a side
/// that has had no transition. A pair accepts if `accepts` holds of what its two sides do.
///
/// ```
/// use automata_core::{Dfa, algorithm::named_product};
///
/// let (odd, empty_word): (Dfa, Dfa) = ("p q\na\np\nq\np a q\nq a p\n".parse()?, "r\n\nr\nr\n".parse()?);
/// let union = named_product(&odd, &empty_word, |left, right| left || right, &Default::default())?;
/// assert!(union.accepting_states().map(|state| union.state_name(state)).eq(["(p,r)", "(q,∅)"]));
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn named_product(
    first: &Dfa,
    second: &Dfa,
    accepts: fn(bool, bool) -> bool,
    limits: &Limits,
) -> Result<Dfa> {
    let (alphabet, graphs) = on_one_alphabet(&[first, second], limits)?;
    let left = completed(&graphs[0], alphabet.len(), limits)?;
    let right = completed(&graphs[1], alphabet.len(), limits)?;

    let mut names = Interner::default();
    let graph = explore((left.start, right.start), limits, |(p, q), row| {
        // Commas in the names can make two pairs read alike.
        let name = format!("({},{})", name_in_completed(first, p), name_in_completed(second, q));
        names.add_distinct(&name);
        row.memory += on_heap(name.len());

        let edges = left.delta.row(p).iter().zip(right.delta.row(q));
        row.edges.extend(edges.map(|(left, right)| (left.label, (left.target, right.target))));
        row.accepts = accepts(left.accepts(p), right.accepts(q));
        Ok(())
    })?;
    Ok(Dfa(Nfa { alphabet, names: Names::Listed(names.into_strings()), graph }))
}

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
