//! The words that say what kind a state is, as in the JSON `"type": "accepting"`, the Mermaid class
//! `finalState` or the table row `q0 (start)`.

use itertools::Itertools;

use crate::automaton::{NfaBuilder, StateId};

const START_WORDS: [&str; 7] = ["start", "starting", "initial", "init", "entry", "begin", "in"];

const ACCEPT_WORDS: [&str; 6] = ["accept", "accepts", "accepting", "accepted", "accepter", "final"];

/// These mean an accept state too, but not beside one of [`TRAP_WORDS`], as in "dead end".
const END_WORDS: [&str; 2] = ["end", "terminal"];

const TRAP_WORDS: [&str; 7] = ["trap", "dead", "sink", "reject", "rejecting", "nonfinal", "nonaccepting"];

/// These take back the word after them.
const NEGATIONS: [&str; 2] = ["non", "not"];

/// These say nothing that bears on the language.
#[rustfmt::skip]
const NEUTRAL_WORDS: [&str; 11] = [
    "state", "states", "is", "and", "normal", "regular", "ordinary", "standard", "default", "intermediate", "atomic",
];

/// Whether a state is a start state, and whether it is an accept state.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Marks {
    pub(crate) is_start: bool,
    pub(crate) is_accepting: bool,
}

impl Marks {
    pub(crate) const NONE: Marks = Marks { is_start: false, is_accepting: false };
    pub(crate) const START: Marks = Marks { is_start: true, is_accepting: false };
    pub(crate) const ACCEPT: Marks = Marks { is_start: false, is_accepting: true };

    /// What `text` says, if it has words, each of them is known, and they agree.
    pub(crate) fn named(text: &str) -> Option<Marks> {
        let lists = [&START_WORDS[..], &ACCEPT_WORDS, &END_WORDS, &TRAP_WORDS, &NEGATIONS, &NEUTRAL_WORDS];
        let is_known = |word: String| lists.iter().any(|list| list.contains(&word.as_str()));
        if words(text).next().is_none() || !words(text).all(is_known) {
            return None;
        }
        let (accepts, is_trap) = (affirms(text, &ACCEPT_WORDS), affirms(text, &TRAP_WORDS));
        let is_accepting = accepts || (affirms(text, &END_WORDS) && !is_trap);
        (!(accepts && is_trap)).then(|| Marks { is_start: affirms(text, &START_WORDS), is_accepting })
    }

    pub(crate) fn give_to(self, state: StateId, builder: &mut NfaBuilder) {
        if self.is_start {
            builder.add_start(state);
        }
        if self.is_accepting {
            builder.add_accepting(state);
        }
    }
}

impl std::ops::BitOrAssign for Marks {
    fn bitor_assign(&mut self, other: Marks) {
        self.is_start |= other.is_start;
        self.is_accepting |= other.is_accepting;
    }
}

/// Whether all of `text` names an accept state, as `finalState` does.
pub(crate) fn names_accepting(text: &str) -> bool {
    Marks::named(text).is_some_and(|marks| marks.is_accepting)
}

/// Whether `text` has a word such as "accepting", whatever else it has.
pub(crate) fn mentions_accepting(text: &str) -> bool {
    affirms(text, &ACCEPT_WORDS)
}

/// Whether `text` has a word such as "dead", and none such as "accepting".
pub(crate) fn mentions_trap(text: &str) -> bool {
    affirms(text, &TRAP_WORDS) && !mentions_accepting(text)
}

/// Whether one of `wanted` is in `text`, with no negation before it.
fn affirms(text: &str, wanted: &[&str]) -> bool {
    let mut pairs = std::iter::once(String::new()).chain(words(text)).tuple_windows();
    pairs.any(|(before, word)| wanted.contains(&word.as_str()) && !NEGATIONS.contains(&before.as_str()))
}

/// The words of `text` in lower case. Punctuation separates them, and so does a capital in `camelCase`.
pub(crate) fn words(text: &str) -> impl Iterator<Item = String> {
    text.chars().peekable().batching(|chars| {
        let first = chars.find(|c| c.is_alphanumeric())?;
        let mut word = String::from_iter(first.to_lowercase());
        let mut last = first;
        while let Some(c) =
            chars.next_if(|c| c.is_alphanumeric() && !(last.is_lowercase() && c.is_uppercase()))
        {
            word.extend(c.to_lowercase());
            last = c;
        }
        Some(word)
    })
}
