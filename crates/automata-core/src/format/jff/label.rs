//! What a label means to JFLAP's simulator, and where its author may have meant something else.
//!
//! An empty label is ε, and one such as `[a-z]` is a range. Any other is a word that is read a character
//! at a time, so `a,b` reads three symbols.

use std::ops::RangeInclusive;

use itertools::Itertools;

use crate::automaton::{NfaBuilder, StateId};
use crate::base::message::Remedy;
use crate::base::quoting::quoted;
use crate::base::signs::{EPSILON_LETTERS, spells_epsilon};
use crate::base::text::is_among;
use crate::format::shared::document::{ReadOptions, Warning};

/// The label for the symbol `[`. Alone it would start a range, so it is the range from `[` to `[`.
pub(super) const LITERAL_BRACKET: &str = "[[-[]";

/// What people write for a kind of character, or for ε, though JFLAP knows no such names.
#[rustfmt::skip]
const DESCRIPTIVE_NAMES: [&str; 13] = [
    "letter", "letters", "digit", "digits", "alpha", "number", "other", "else", "any", "space", "lambda",
    "epsilon", "eps",
];

/// The whole label, or with `ReadOptions::split_commas` the parts of one such as `a, b`.
pub(super) fn choices<'a>(label: &'a str, options: &ReadOptions) -> Vec<&'a str> {
    let parts = label.split(',').map(str::trim);
    let is_list = options.split_commas && label.contains(',') && !is_well_formed_range(label);
    if is_list && !parts.clone().contains("") { parts.collect() } else { vec![label] }
}

/// Adds the transitions for one of [`choices`]. A word gets a new state between each two characters.
pub(super) fn add_choice(builder: &mut NfaBuilder, mut source: StateId, choice: &str, target: StateId) {
    if choice.is_empty() {
        builder.add_transition(source, None, target);
    } else if let Some(range) = range(choice) {
        builder.add_range(source, range, target);
    } else {
        for (start, c) in choice.char_indices() {
            let end = start + c.len_utf8();
            let next = if end == choice.len() { target } else { builder.generated_state() };
            builder.add_transition(source, Some(&choice[start..end]), next);
            builder.provenance.label_states.extend((next != target).then_some(next.0));
            source = next;
        }
    }
}

/// Whether JFLAP reads `label` as a range, other than the one that only spells a bracket.
pub(super) fn is_range(label: &str) -> bool {
    range(label).is_some() && label != LITERAL_BRACKET
}

/// JFLAP takes the first and the third character after a bracket, and ignores the rest.
fn range(label: &str) -> Option<RangeInclusive<char>> {
    let (_, after_bracket) = label.split_once('[')?;
    let [first, _, last] = after_bracket.chars().next_array()?;
    Some(first..=last)
}

fn is_well_formed_range(label: &str) -> bool {
    matches!(label.chars().collect_array(), Some(['[', _, '-', _, ']']))
}

/// A warning if JFLAP's reading of `label` may not be what its author meant.
pub(super) fn warning(label: &str) -> Option<Warning> {
    const A_CHARACTER_AT_A_TIME: &str = "is read as JFLAP reads it, a character at a time";
    let message = |problem: &str| format!("the label {} {problem}", quoted(label));
    let warn = |problem: &str, hint: &str| Some(Warning::new(message(problem), hint));

    if let Some(range) = range(label) {
        if range.is_empty() {
            return warn("is a range that holds no character", "put the smaller end first");
        }
        if is_well_formed_range(label) {
            return None;
        }
        let first = quoted(&range.start().to_string());
        let last = quoted(&range.end().to_string());
        let problem = format!("is read as JFLAP reads it, as the range from {first} to {last}");
        return warn(&problem, "give each range an arrow of its own, as [a-z]");
    }

    if label.contains(',') && label != "," {
        let hint = Remedy::SplitCommas.within("{} to read the comma as \"or\"");
        Some(Warning::new(message(A_CHARACTER_AT_A_TIME), hint))
    } else if label.contains('[') {
        let hint = "a range is [a-z], and a literal [ is [[-[]";
        warn("is not a range, and is read a character at a time", hint)
    } else if label.contains(|c| EPSILON_LETTERS.contains(c)) || spells_epsilon(label) {
        warn(
            "is read as JFLAP reads it, as a letter or letters",
            "for the empty string, leave the label empty",
        )
    } else if label.trim() != label && label.chars().count() > 1 {
        warn("is read as JFLAP reads it, white space included", "remove the white space around it")
    } else if looks_like_pattern(label) {
        let hint = "a range is [a-z]; give each other choice an arrow of its own";
        warn(A_CHARACTER_AT_A_TIME, hint)
    } else {
        None
    }
}

/// Whether `label` is like `0..9`, `a+b`, `a*` or `digit`.
fn looks_like_pattern(label: &str) -> bool {
    let mut inner_chars = label.chars().dropping(1).dropping_back(1);
    let has_infix_operator = inner_chars.any(|c| "-.…+|/; ".contains(c));
    let is_starred = label.ends_with('*') && label.contains(char::is_alphanumeric);
    let is_name = is_among(&DESCRIPTIVE_NAMES, label);
    has_infix_operator || is_starred || is_name
}
