//! The shapes that moves take.

use std::borrow::Cow;

use hashbrown::HashSet;
use itertools::Itertools;

use super::automatarium;
use super::keys::{DECORATION, LABEL, SOURCE, STATE, SYMBOL, TARGET};
use super::leftovers::shown;
use super::states::States;
use super::value::{Json, Keys};
use crate::automaton::StateId;
use crate::base::diagnostic::Diagnostic;
use crate::base::error::Result;
use crate::format::shared::delimiters::unwrapped;
use crate::format::shared::label::{LabelReader, add_choices};

/// The most places that are tried for cutting a key such as `p,a`. The bound keeps the time linear.
const MAX_CUTS: usize = 16;

pub(super) struct MoveReader<'r, 'a, 'b> {
    pub(super) states: &'r mut States<'a, 'b>,
    pub(super) labels: &'r mut LabelReader<'a>,
    pub(super) is_from_automatarium: bool,
}

impl<'a> MoveReader<'_, 'a, '_> {
    /// A list of moves, `{from: moves}` or `{"from,symbol": targets}`.
    pub(super) fn add_moves(&mut self, moves: Json<'a>) -> Result<()> {
        if !moves.is_object() {
            return moves.items().try_for_each(|entry| self.add_listed(None, entry));
        }
        self.warn_of_repeated_key(moves)?;
        for (key, value) in moves.entries() {
            let text = key.name("a key")?;
            let is_nested = value.items().next().is_some_and(Json::is_container);
            if let Some((state, label)) = self.state_and_symbol(&text).filter(|_| !is_nested) {
                let source = self.states.named(Cow::Owned(state.into()), key)?;
                let targets = self.targets(value)?;
                self.add(source, label, key, &targets)?;
            } else {
                let source = self.states.named(text, key)?;
                self.add_moves_of(source, value)?;
            }
        }
        Ok(())
    }

    /// The parts of a key such as `p,a`, `p|a` or `(p, a)`, unless all of it names a state.
    fn state_and_symbol<'k>(&self, key: &'k str) -> Option<(&'k str, &'k str)> {
        let inside = key.strip_prefix('(').and_then(|inside| inside.strip_suffix(')')).unwrap_or(key);
        let mut cuts =
            inside.match_indices([',', '|']).take(MAX_CUTS).map(|(at, _)| (&inside[..at], &inside[at + 1..]));
        let (state, symbol) =
            cuts.clone().find(|(state, _)| self.states.has(state)).or_else(|| cuts.next())?;
        let symbol = if symbol.trim().is_empty() { symbol } else { unwrapped(symbol) };
        (!self.states.has(key)).then_some((unwrapped(state), symbol))
    }

    /// `{symbol: targets}`, or a list of moves that do not name their source.
    pub(super) fn add_moves_of(&mut self, source: StateId, moves: Json<'a>) -> Result<()> {
        self.states.note_source(source);
        if !moves.is_object() {
            return moves.items().try_for_each(|entry| self.add_listed(Some(source), entry));
        }
        self.warn_of_repeated_key(moves)?;
        moves.entries().try_for_each(|(label, targets)| self.add_each(source, label, targets))
    }

    /// An array or an object, which names its source unless that is `known`.
    fn add_listed(&mut self, known: Option<StateId>, entry: Json<'a>) -> Result<()> {
        let (named, labels, targets) = move_parts(entry, known.is_some())?;
        let source = match (known, named.map(|named| self.states.state(named)).transpose()?) {
            (Some(known), Some(named)) if known != named => {
                return Err(entry.error("this move stands within one state, and leaves another").into());
            }
            (known, named) => known.or(named).ok_or_else(|| malformed(entry))?,
        };
        self.add_each(source, labels, targets)?;
        Ok(self.states.report_leftovers(entry, &MOVE_PARTS)?)
    }

    /// `{from: targets}`, or a list of `[from, targets]` or of objects.
    pub(super) fn add_epsilon_moves(&mut self, moves: Json<'a>) -> Result<()> {
        if moves.is_object() {
            self.warn_of_repeated_key(moves)?;
            return moves.entries().try_for_each(|(source, targets)| self.add_epsilon(source, targets));
        }
        for entry in moves.items() {
            let [source, state, targets] = entry.parts([SOURCE, STATE, TARGET])?;
            let ends = source.or(state).zip(targets).or_else(|| entry.items().collect_tuple());
            let (source, targets) = ends.ok_or_else(|| {
                entry.error("expected an ε-move").hint("write [from, to], or an object with those keys")
            })?;
            self.add_epsilon(source, targets)?;
            self.states.report_leftovers(entry, &[SOURCE, STATE, TARGET])?;
        }
        Ok(())
    }

    fn add_epsilon(&mut self, source: Json<'a>, targets: Json<'a>) -> Result<()> {
        let state = self.states.state(source)?;
        let targets = self.targets(targets)?;
        self.add(state, "", source, &targets)
    }

    /// `labels` is one or several, or `null` for ε.
    pub(super) fn add_each(&mut self, source: StateId, labels: Json<'a>, targets: Json<'a>) -> Result<()> {
        let targets = self.targets(targets)?;
        if labels.text == "null" {
            return self.add(source, "", labels, &targets);
        }
        if labels.is_array() && labels.is_empty() {
            self.states.document.warn(
                labels.text,
                "this move has no symbol, and is skipped",
                "the empty string is ε",
            );
        }
        labels.items().try_for_each(|label| self.add(source, &label.name("a symbol")?, label, &targets))
    }

    fn targets(&mut self, targets: Json<'a>) -> Result<Vec<StateId>> {
        targets.items().map(|target| self.states.state(target)).collect()
    }

    fn add(&mut self, source: StateId, label: &str, place: Json<'a>, targets: &[StateId]) -> Result<()> {
        let States { builder, document, .. } = self.states;
        let choices = if self.is_from_automatarium {
            automatarium::choices(label, place, builder, document)?
        } else {
            self.labels.literal(label, place.text, document)?
        };
        for &target in targets {
            add_choices(source, &choices, target, builder, document)?;
        }
        self.states.note_source(source);
        Ok(())
    }

    fn warn_of_repeated_key(&mut self, map: Json) -> Result<()> {
        let mut keys = HashSet::new();
        for (key, _) in map.entries() {
            if !keys.insert(key.text) {
                let message = format!(
                    "the key {} is repeated: all are read, but most programs keep the last",
                    shown(key)
                );
                self.states.document.warn(key.text, message, "put the targets in one list");
            }
            self.states.document.limits.check_memory(keys.allocation_size())?;
        }
        Ok(())
    }
}

const MOVE_PARTS: [Keys; 5] = [SOURCE, STATE, TARGET, SYMBOL, LABEL];

/// The source, the labels and the targets of `entry`.
fn move_parts(
    entry: Json<'_>,
    has_source: bool,
) -> Result<(Option<Json<'_>>, Json<'_>, Json<'_>), Diagnostic> {
    let parts = if entry.is_object() {
        let [source, state, target, symbol, label] = entry.parts(MOVE_PARTS)?;
        let (source, target) = match (source, target) {
            (Some(_), Some(_)) if state.is_some() => return Err(malformed(entry)),
            (None, Some(_)) => (state, target),
            _ => (source, target.or(state)),
        };
        // A label may be only what is drawn.
        symbol.or(label).zip(target).map(|(labels, target)| (source, labels, target))
    } else if has_source {
        entry.items().collect_tuple().map(|(labels, targets)| (None, labels, targets))
    } else {
        entry.items().collect_tuple().map(|(source, labels, targets)| (Some(source), labels, targets))
    };
    parts.ok_or_else(|| malformed(entry))
}

/// An unknown key is the likely cause.
fn malformed(entry: Json) -> Diagnostic {
    let error = match entry.other_entries(&[&MOVE_PARTS[..], &[DECORATION]].concat()).next() {
        Some((key, _)) => {
            key.error(format!("the key {} is unknown, and a part of this move is missing", shown(key)))
        }
        None => entry.error("expected a move"),
    };
    error.hint("write [from, symbol, to], or an object with those keys")
}
