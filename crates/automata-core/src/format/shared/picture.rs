//! Writing for people: how states, symbols and arrows are shown in pictures, tables and explanations.
//!
//! The text here is the same for every format, and each writer adds its own escapes. For reading pictures,
//! see [`drawing`](crate::format::drawing).

use std::borrow::Cow;

use crate::automaton::{EPSILON, Nfa, TokenKind, labels_by_target};
use crate::base::text::only_char;

/// The fewest consecutive characters that are drawn as a range.
const SHORTEST_RANGE: usize = 4;

/// A label with more characters goes on in a new line, so that it does not stretch the picture.
const LABEL_WIDTH: usize = 24;

/// The symbol that is the character ε, as against the empty string.
const QUOTED_EPSILON: &str = "'ε'";

/// A single quote, where it would otherwise open or close a symbol.
const ESCAPED_QUOTE: &str = r"\x27";

pub(crate) fn shown_name(nfa: &Nfa, state: u32) -> String {
    TokenKind::State.spell(&nfa.names.get(state)).into()
}

/// A symbol as the text format spells it, except that the empty string is `ε` and not `&`.
pub(crate) fn shown_label(nfa: &Nfa, label: u32) -> String {
    match nfa.label_text(label) {
        None => "ε".into(),
        Some("ε") => QUOTED_EPSILON.into(),
        Some(QUOTED_EPSILON) => format!("{ESCAPED_QUOTE}ε'"),
        Some("&") => "&".into(),
        Some(symbol) => TokenKind::Symbol.spell(symbol).into(),
    }
}

/// The inverse of [`shown_label`]: the symbol, or `None` for ε.
pub(crate) fn parse_shown_label(text: &str) -> Option<Cow<'_, str>> {
    match text {
        "ε" => None,
        QUOTED_EPSILON => Some("ε".into()),
        _ => Some(TokenKind::Symbol.decode(text)),
    }
}

/// All the transitions from one state to another.
pub(crate) struct ShownArrow {
    pub(crate) source: u32,
    pub(crate) target: u32,
    /// The lines of a label such as `0-9,_,ε`. `drawing/own_label.rs` reads it back.
    pub(crate) label_lines: Vec<String>,
}

/// The arrows of a picture of `nfa`, by source and then by target.
pub(crate) fn shown_arrows(nfa: &Nfa) -> impl Iterator<Item = ShownArrow> {
    nfa.graph.states().flat_map(move |source| {
        labels_by_target(nfa.graph.delta.row(source)).into_iter().map(move |(target, labels)| ShownArrow {
            source,
            target,
            label_lines: wrapped(label_parts(nfa, &labels)),
        })
    })
}

/// The symbols and ranges that stand between the commas of an arrow's label.
fn label_parts(nfa: &Nfa, labels: &[u32]) -> Vec<String> {
    // A character or a character class that stands alone cannot be misread, so it needs no quotes.
    if let [label] = *labels {
        let text = shown_label(nfa, label);
        let is_character_class = text.starts_with('[') && nfa.alphabet.set(label).is_some();
        if is_character_class || code_point(nfa, label).is_some() {
            return vec![text];
        }
    }

    let are_consecutive = |&left: &u32, &right: &u32| match (code_point(nfa, left), code_point(nfa, right)) {
        (Some(left), Some(right)) => left + 1 == right,
        _ => false,
    };
    let mut parts = Vec::new();
    for run in labels.chunk_by(are_consecutive) {
        if run.len() >= SHORTEST_RANGE {
            parts.push(format!("{}-{}", shown_in_list(nfa, run[0]), shown_in_list(nfa, run[run.len() - 1])));
        } else {
            parts.extend(run.iter().map(|&label| shown_in_list(nfa, label)));
        }
    }
    parts
}

/// The code point of a symbol that is one character.
fn code_point(nfa: &Nfa, label: u32) -> Option<u32> {
    nfa.label_text(label).and_then(only_char).map(u32::from)
}

/// [`shown_label`] for a list, where a comma, a dash or a leading quote would be read as punctuation.
fn shown_in_list(nfa: &Nfa, label: u32) -> String {
    let text = shown_label(nfa, label);
    if label == EPSILON || text == QUOTED_EPSILON {
        text
    } else if text.contains([',', '-']) {
        format!("'{}'", text.replace('\'', ESCAPED_QUOTE))
    } else if let Some(rest) = text.strip_prefix('\'') {
        format!("{ESCAPED_QUOTE}{rest}")
    } else {
        text
    }
}

/// Joins `parts` with commas, into lines of about [`LABEL_WIDTH`] characters.
fn wrapped(parts: Vec<String>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for part in parts {
        if let Some(line) = lines.last_mut() {
            line.push(',');
            if line.chars().count() + part.chars().count() <= LABEL_WIDTH {
                line.push_str(&part);
                continue;
            }
        }
        lines.push(part);
    }
    lines
}
