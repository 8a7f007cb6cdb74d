//! The ends at which a search needs no anchor, because any text may be added there to an accepted word.

use super::term::{EMPTY_TERM, Kind, Term, Terms};
use crate::algorithm::compare::{Side, search};
use crate::algorithm::rewire::concat;
use crate::automaton::{Alphabet, CharSet, Nfa};
use crate::base::budget::Budget;
use crate::base::limits::Limits;

/// For testing an end. If it is not enough, the end keeps its anchor, which is right in any case.
const TEST_BUDGET: Budget = Budget::of_steps(64 << 20);

/// An end can be open only over such an alphabet, since the text that is searched may hold any character.
pub(super) fn has_every_character(alphabet: &Alphabet) -> bool {
    alphabet.chars(alphabet.labels()) == CharSet::all()
}

/// `root`, a term for the language of `nfa`, with any text added at each open end. The language stays the same, and
/// the printer can see that the end is open. It anchors a linear pattern at the start, so nothing is added there.
pub(super) fn with_open_ends(
    root: Term,
    nfa: &Nfa,
    is_linear: bool,
    terms: &mut Terms,
    limits: &Limits,
) -> Term {
    if root == EMPTY_TERM || !has_every_character(&nfa.alphabet) {
        return root;
    }
    let all_words = Nfa::of_all_words(nfa.alphabet.clone());
    let stays_within = |parts: [&Nfa; 2]| {
        let Ok(longer) = concat(&parts, limits) else { return false };
        matches!(search(&longer, nfa, &[Side::First], TEST_BUDGET, limits), Ok(None))
    };

    let all_classes = terms.class_sets.all();
    let any_char = terms.intern(Kind::OneOf(all_classes), &[]);
    let any_text = terms.intern(Kind::Star, &[any_char]);
    let before = (!is_linear && stays_within([&all_words, nfa])).then_some(any_text);
    let after = stays_within([nfa, &all_words]).then_some(any_text);
    terms.intern(Kind::Concat, &Vec::from_iter(before.into_iter().chain([root]).chain(after)))
}
