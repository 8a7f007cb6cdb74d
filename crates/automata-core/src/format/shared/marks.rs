//! The words that say what kind a state is, as in the JSON `"type": "accepting"`, the Mermaid class
//! `finalState` or the table row `q0 (start)`.

use itertools::Itertools;

use crate::automaton::{NfaBuilder, StateId};

const START_WORDS: [&str; 7] = ["start", "starting", "initial", "init", "entry", "begin", "in"];

const ACCEPT_WORDS: [&str; 8] =
    ["accept", "accepts", "accepting", "accepted", "accepter", "final", "end", "terminal"];

/// These take back the word after them.
const NEGATIONS: [&str; 2] = ["non", "not"];

/// These say nothing that bears on the language.
#[rustfmt::skip]
const NEUTRAL_WORDS: [&str; 17] = [
    "state", "is", "and", "normal", "regular", "ordinary", "standard", "default", "intermediate", "atomic",
    "trap", "dead", "sink", "reject", "rejecting", "nonfinal", "nonaccepting",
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

    /// What `text` says, if it has words and each of them is known.
    pub(crate) fn named(text: &str) -> Option<Marks> {
        let mut marks = None;
        let mut is_negated = false;
        for word in words(text) {
            let is_among = |known: &[&str]| known.contains(&word.as_str());
            let meaning = Marks { is_start: is_among(&START_WORDS), is_accepting: is_among(&ACCEPT_WORDS) };
            if meaning == Marks::NONE && !is_among(&NEUTRAL_WORDS) && !is_among(&NEGATIONS) {
                return None;
            }
            *marks.get_or_insert_default() |= if is_negated { Marks::NONE } else { meaning };
            is_negated = is_among(&NEGATIONS);
        }
        marks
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
