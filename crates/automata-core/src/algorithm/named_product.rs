//! The product of two DFAs as a textbook builds it. No state is merged or trimmed, and each is named after its pair.

use crate::automaton::{Dfa, Names, Nfa};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::base::memory::on_heap;
use crate::base::strings::Interner;
use crate::machinery::common_alphabet::on_one_alphabet;
use crate::machinery::completion::{completed, name_in_completed};
use crate::machinery::explore::explore;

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
