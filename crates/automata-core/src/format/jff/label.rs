//! What a JFLAP label means to JFLAP's simulator, and where its author may have meant something else.

use hashbrown::HashSet;
use itertools::Itertools;

use crate::automaton::{NfaBuilder, StateId};
use crate::format::ReadOptions;
use crate::machinery::escape::quoted;

#[derive(Default)]
pub(super) struct Labels {
    warned: HashSet<String>,
}

/// A message and a hint.
type Warning = (String, &'static str);

impl Labels {
    /// Adds the transitions of one label. Warns the first time that a doubtful label is seen.
    pub(super) fn add(
        &mut self,
        builder: &mut NfaBuilder,
        source: StateId,
        label: &str,
        target: StateId,
        options: &ReadOptions,
    ) -> Option<Warning> {
        let choices = label.split(',').map(str::trim);
        let splits = options.split_commas
            && range(label).is_none()
            && choices.clone().all(|choice| !choice.is_empty());
        let choices = if splits && label.contains(',') { choices.collect() } else { vec![label] };
        choices.iter().for_each(|choice| add_choice(builder, source, choice, target));
        choices.iter().find_map(|choice| doubt(choice)).filter(|_| self.warned.insert(label.into()))
    }
}

fn range(label: &str) -> Option<std::ops::RangeInclusive<char>> {
    match label.chars().collect_array()? {
        ['[', first, '-', last, ']'] => Some(first..=last),
        _ => None,
    }
}

fn add_choice(builder: &mut NfaBuilder, mut source: StateId, label: &str, target: StateId) {
    let mut buffer = [0; 4];
    if let Some(range) = range(label) {
        return range.for_each(|c| builder.add_transition(source, Some(c.encode_utf8(&mut buffer)), target));
    }
    if label.is_empty() {
        builder.add_transition(source, None, target);
    }
    for (at, c) in label.char_indices() {
        let next = if at + c.len_utf8() == label.len() { target } else { builder.generated_state() };
        builder.add_transition(source, Some(c.encode_utf8(&mut buffer)), next);
        source = next;
    }
}

fn doubt(label: &str) -> Option<Warning> {
    let (problem, hint) = match range(label) {
        Some(range) if range.is_empty() => {
            ("is a range that holds no character", "put the smaller end first")
        }
        Some(_) => return None,
        None if label.contains(',') && label != "," => (
            "is read as JFLAP reads it, a character at a time",
            "pass --split-commas to read the comma as \"or\"",
        ),
        None if label.contains('[') => (
            "is not a range, and is read a character at a time",
            "a range is [a-z], and a literal [ is [[-[]",
        ),
        None if label.contains(['λ', 'ε']) => {
            ("is read as JFLAP reads it, as a letter", "for the empty string, leave the label empty")
        }
        None if label.trim() != label && label.chars().count() > 1 => {
            ("is read as JFLAP reads it, white space included", "remove the white space around it")
        }
        None => return None,
    };
    Some((format!("the label {} {problem}", quoted(label)), hint))
}
