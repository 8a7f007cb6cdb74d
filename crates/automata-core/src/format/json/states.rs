//! The states of a machine in another program's JSON: those that it declares, and those that it only names.
//!
//! Start and accept states are given as names, as a mask such as `[1, 0, 0]`, or on each state: by a flag, or by a `type` or
//! `group` such as `"accepting"`. Where no states are declared, a slip in a name would make a new state. So there is a
//! warning for a target such as `"p,q"` that no move leaves, and for a start or accept state that is in no move.

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};

use super::keys::{ACCEPT, GROUP, ID, KIND, LABEL, MOVES, NAME, START, TARGET};
use super::leftovers::{report, shown};
use super::value::{Json, Keys};
use crate::automaton::{NfaBuilder, StateId};
use crate::base::diagnostic::Diagnostic;
use crate::base::error::Result;
use crate::base::quoting::quoted;
use crate::format::shared::document::Document;
use crate::format::shared::marks::Marks;

pub(super) const DECLARE_HINT: &str = "check the spelling, or add it to \"states\"";

pub(super) struct States<'a, 'b> {
    pub(super) document: &'b mut Document<'a>,
    pub(super) builder: NfaBuilder,
    ids: HashMap<Cow<'a, str>, StateId>,
    are_declared: bool,
    /// If so, a state can be found by its id alone.
    has_repeated_names: bool,
    flagged_as_rejecting: HashSet<StateId>,
    /// The undeclared states with names such as `p,q` that no move leaves, each with its first place.
    possible_lists: HashMap<StateId, Json<'a>>,
}

impl<'a, 'b> States<'a, 'b> {
    pub(super) fn new(document: &'b mut Document<'a>) -> Self {
        States {
            document,
            builder: NfaBuilder::default(),
            ids: HashMap::new(),
            are_declared: false,
            has_repeated_names: false,
            flagged_as_rejecting: HashSet::new(),
            possible_lists: HashMap::new(),
        }
    }

    /// Reads a list or a map of states. Returns the moves that they hold themselves.
    pub(super) fn declare(&mut self, states: Json<'a>) -> Result<Vec<(StateId, Json<'a>)>> {
        // A number is a count, which declares no name.
        if !states.is_container() && !states.is_number() && !states.is_empty() {
            self.document.warn(states.text, "these states are not read", "put them in a list");
        }
        let declarations = || {
            let listed = states.items().filter(|_| states.is_array()).map(|state| (None, state));
            listed.chain(states.entries().map(|(key, value)| (Some(key), value)))
        };

        // What a state says of itself may name the others, so all are added first.
        let mut described = Vec::new();
        for (key, value) in declarations() {
            let state = self.add_declared(key, value)?;
            if key.is_some() || value.is_object() {
                self.document.charge_entry::<(StateId, Json)>("")?;
                described.push((state, value));
            }
        }
        self.are_declared = !self.ids.is_empty();

        let mut own_moves = Vec::new();
        for (state, value) in described {
            own_moves.extend(self.describe(state, value)?.map(|moves| (state, moves)));
        }
        Ok(own_moves)
    }

    /// Declares the states from 0 up to `count`, unless there are states already.
    pub(super) fn declare_numbers(&mut self, count: usize) -> Result<()> {
        if self.ids.is_empty() {
            for id in (0..count).map(|number| number.to_string()) {
                self.add(id.clone().into(), &id)?;
            }
            self.are_declared = true;
        }
        Ok(())
    }

    fn add_declared(&mut self, key: Option<Json<'a>>, value: Json<'a>) -> Result<StateId> {
        let [id, name, label] =
            value.parts([ID, NAME, LABEL])?.map(|part| part.filter(|part| !part.is_empty()));
        let name = name.or(label);
        let id = key.or(id).or(name).or((!value.is_object()).then_some(value));
        let id = id.ok_or_else(|| value.error("this state has no \"id\" or \"name\""))?;

        let id_text = state_name(id)?;
        match self.ids.get(&id_text) {
            Some(_) if value.is_object() => {
                Err(id.error(format!("two states have the id {}", quoted(&id_text))).into())
            }
            Some(&known) => Ok(known),
            None => {
                let name = name.map_or(Ok(id_text.clone()), state_name)?;
                self.has_repeated_names |= self.builder.find_state(&name).is_some();
                self.add(id_text, &name)
            }
        }
    }

    fn add(&mut self, id: Cow<'a, str>, name: &str) -> Result<StateId> {
        self.document.charge_entry::<(Cow<str>, StateId)>(if let Cow::Owned(id) = &id { id } else { "" })?;
        let state = self.builder.distinct_state(name);
        self.ids.insert(id, state);
        self.document.check_size(&self.builder)?;
        Ok(state)
    }

    /// Reads what `value` says of `state`, and returns its moves.
    fn describe(&mut self, state: StateId, value: Json<'a>) -> Result<Option<Json<'a>>> {
        if value.is_array() {
            return Ok(Some(value));
        }
        if !value.is_object() {
            self.mark_by_kind(state, value);
            return Ok(None);
        }
        self.mark_by_flags(state, value)?;
        // As in `"a": "q1"`. A number may as well be a size.
        let may_be_move = |value: Json| !value.is_number() && mentions_state(value, &self.ids);
        report(value, &[KIND, GROUP, START, ACCEPT, MOVES], may_be_move, self.document)?;
        Ok(value.parts([MOVES])?[0])
    }

    fn mark_by_flags(&mut self, state: StateId, object: Json) -> Result<()> {
        let [kind, group, start, accept] = object.parts([KIND, GROUP, START, ACCEPT])?;
        let flags = Marks { is_start: is_set(start)?, is_accepting: is_set(accept)? };
        flags.give_to(state, &mut self.builder);
        if accept.is_some() && !flags.is_accepting && self.flagged_as_rejecting.insert(state) {
            self.document.charge_entry::<StateId>("")?;
        }
        for kind in kind.into_iter().chain(group) {
            self.mark_by_kind(state, kind);
        }
        Ok(())
    }

    pub(super) fn mark(&mut self, state: StateId, marks: Marks, place: Json) {
        marks.give_to(state, &mut self.builder);
        if marks.is_accepting && self.flagged_as_rejecting.contains(&state) {
            let message = "this makes a state accept, though its own flag says that it does not";
            self.document.warn_of_acceptance(place.text, message, "keep one of the two");
        }
    }

    fn mark_by_kind(&mut self, state: StateId, kind: Json) {
        match Marks::named(kind.text) {
            Some(marks) => self.mark(state, marks, kind),
            None if kind.is_empty() => {}
            None => {
                let message = format!("{} is no known kind of state, and is not read", shown(kind));
                self.document.warn(kind.text, message, "write \"initial\", \"accepting\" or \"normal\"");
            }
        }
    }

    /// Marks a list of start states or of accept states. The moves must have been read.
    pub(super) fn mark_all(&mut self, states: Json<'a>, marks: Marks) -> Result<()> {
        let known_count = self.ids.len();
        for value in states.items() {
            let state = self.state(value)?;
            self.mark(state, marks, value);
            self.possible_lists.remove(&state);
            if known_count > 0 && state.0 as usize >= known_count {
                let message = format!("the state {} is in no transition", shown(value));
                self.document.warn(
                    value.text,
                    message,
                    "check the spelling, and put several states in a list",
                );
            }
        }
        Ok(())
    }

    pub(super) fn has(&self, id: &str) -> bool {
        self.ids.contains_key(id)
    }

    pub(super) fn count(&self) -> usize {
        self.ids.len()
    }

    /// All states, if there are `count` and they have an order: that of their declarations, or of numbers from 0.
    pub(super) fn in_order(&self, count: usize) -> Option<Vec<StateId>> {
        if count != self.count() {
            None
        } else if self.are_declared {
            Some(self.builder.states().collect())
        } else {
            (0..count).map(|number| self.ids.get(number.to_string().as_str()).copied()).collect()
        }
    }

    /// The state that `value` stands for: its id or its name, alone or in an object.
    pub(super) fn state(&mut self, value: Json<'a>) -> Result<StateId> {
        let identity = value.parts([TARGET, ID, NAME, LABEL])?.into_iter().flatten().next().unwrap_or(value);
        let state = self.named(state_name(identity)?, identity)?;
        if value.is_object() {
            self.mark_by_flags(state, value)?;
            report(value, &[KIND, GROUP, START, ACCEPT, TARGET], |_| false, self.document)?;
        }
        Ok(state)
    }

    pub(super) fn named(&mut self, name: Cow<'a, str>, place: Json<'a>) -> Result<StateId> {
        let by_name = || self.builder.find_state(&name).filter(|_| !self.has_repeated_names);
        if let Some(state) = self.ids.get(&name).copied().or_else(by_name) {
            return Ok(state);
        }
        if self.are_declared || name.is_empty() {
            return Err(place.error(format!("undeclared state {}", quoted(&name))).hint(DECLARE_HINT).into());
        }

        let state = self.add(name.clone(), &name)?;
        if name.contains([',', ' ', '|']) {
            self.document.charge_entry::<(StateId, Json)>("")?;
            self.possible_lists.insert(state, place);
        }
        Ok(state)
    }

    /// A name such as `p,q` is surely one state if a move leaves it.
    pub(super) fn note_source(&mut self, state: StateId) {
        self.possible_lists.remove(&state);
    }

    /// An unknown key whose list or object names a state is an error.
    pub(super) fn report_leftovers(&mut self, object: Json, parts: &[Keys]) -> Result<(), Diagnostic> {
        report(object, parts, |value| value.is_container() && mentions_state(value, &self.ids), self.document)
    }

    /// With nothing declared, only this tells `[from, to, symbol]` from the usual order.
    pub(super) fn warn_of_order(&mut self, moves: Json) {
        let is_symbol = |name: &&Cow<str>| self.builder.has_symbol(name) && name.parse::<u64>().is_err();
        if let Some(name) = self.ids.keys().filter(is_symbol).min().filter(|_| !self.are_declared) {
            let hint = "a move is read as [from, symbol, to]; if that is right, list the \"alphabet\"";
            self.document.warn(moves.text, format!("{} is both a state and a symbol", quoted(name)), hint);
        }
    }

    pub(super) fn finish(self) -> NfaBuilder {
        if let Some(place) = self.possible_lists.into_values().min_by_key(|place| place.text.as_ptr()) {
            let message = format!("{} is read as one state, which no transition leaves", shown(place));
            self.document.warn(place.text, message, "put several targets in a list, or list the \"states\"");
        }
        self.builder
    }
}

fn state_name(state: Json<'_>) -> Result<Cow<'_, str>, Diagnostic> {
    let name = state.name("a state")?;
    if name.is_empty() { Err(state.error("the name of a state is empty")) } else { Ok(name) }
}

fn mentions_state(value: Json, ids: &HashMap<Cow<str>, StateId>) -> bool {
    value.text.split(|c: char| "\"[]{},:".contains(c)).any(|word| ids.contains_key(word.trim()))
}

fn is_set(flag: Option<Json>) -> Result<bool, Diagnostic> {
    let Some(flag) = flag else { return Ok(false) };
    match flag.text.trim_matches('"').to_ascii_lowercase().as_str() {
        "true" | "1" | "yes" => Ok(true),
        "false" | "0" | "no" | "null" => Ok(false),
        _ => Err(flag.error("expected true or false")),
    }
}
