//! The text of each cell, before any markup.

use std::borrow::Cow;

use hashbrown::HashSet;

use crate::automaton::{EPSILON, Nfa, TokenKind};
use crate::base::text::only_char;
use crate::format::list::shown_targets;
use crate::format::shared::label::is_epsilon;
use crate::format::shared::picture::shown_name;

const CORNER: &str = "δ";
pub(super) const START_MARK: &str = "→";
pub(super) const ACCEPT_MARK: &str = "*";
pub(super) const NO_TARGET: &str = "∅";

/// The column of marks, and that of names.
pub(super) const KEY_COUNT: usize = 2;

pub(super) struct Cells<'a> {
    nfa: &'a Nfa,
    labels: Vec<u32>,
    is_deterministic: bool,
    /// The names that read like a set of targets. A cell with such a text means that one state.
    names_like_sets: HashSet<String>,
}

/// Whether `text` may head the column of a symbol without quotes, since no one would take it for ε, a list or a range.
pub(super) fn is_plain_heading(text: &str, is_set: bool) -> bool {
    let is_class = is_set && text.starts_with('[');
    !is_epsilon(text) && (is_class || only_char(text).is_some() || text.chars().all(char::is_alphanumeric))
}

impl<'a> Cells<'a> {
    pub(super) fn new(nfa: &'a Nfa) -> Self {
        let labels = nfa.alphabet.labels().chain(nfa.graph.delta.has_epsilon().then_some(EPSILON)).collect();
        let names = nfa.graph.states().map(|state| shown_name(nfa, state));
        let names_like_sets = names.filter(|name| name.starts_with('{') || name == NO_TARGET).collect();
        Cells { nfa, labels, is_deterministic: nfa.is_deterministic(), names_like_sets }
    }

    /// With the heading, which is row 0.
    pub(super) fn row_count(&self) -> usize {
        1 + self.nfa.graph.state_count()
    }

    pub(super) fn column_count(&self) -> usize {
        KEY_COUNT + self.labels.len()
    }

    pub(super) fn text(&self, row: usize, column: usize) -> String {
        let state = row.checked_sub(1).map(|state| state as u32);
        match (state, column) {
            (None, 0) => String::new(),
            (None, 1) => CORNER.into(),
            (None, _) => self.heading(self.labels[column - KEY_COUNT]).into(),
            (Some(state), 0) => {
                let start = if state == self.nfa.graph.start { START_MARK } else { "" };
                [start, if self.nfa.graph.accepts(state) { ACCEPT_MARK } else { "" }].concat()
            }
            (Some(state), 1) => shown_name(self.nfa, state),
            (Some(state), _) => self.targets(state, self.labels[column - KEY_COUNT]),
        }
    }

    fn heading(&self, label: u32) -> Cow<'_, str> {
        let Some(symbol) = self.nfa.label_text(label) else { return "ε".into() };
        // Only the text format needs to escape `&`.
        let text = if symbol == "&" { symbol.into() } else { TokenKind::Symbol.spell(symbol) };
        if is_plain_heading(&text, self.nfa.alphabet.set(label).is_some()) {
            text
        } else {
            format!("'{text}'").into()
        }
    }

    fn targets(&self, state: u32, label: u32) -> String {
        let list = shown_targets(self.nfa, self.nfa.graph.delta.on(state, label));
        let as_set = match list.is_empty() {
            true => NO_TARGET.into(),
            false if self.is_deterministic => return list,
            false => format!("{{{list}}}"),
        };
        if self.names_like_sets.contains(&as_set) { list } else { as_set }
    }
}
