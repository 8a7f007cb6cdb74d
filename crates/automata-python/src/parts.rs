//! An automaton from its states, symbols and transitions, in the shapes that automata-lib has them.
//!
//! ```python
//! transitions={"p": {"a": "q", "b": {"p", "q"}, "": set()}}
//! ```
//!
//! A state is any hashable value, and becomes a name. Sets are taken in the order of their members' names, so that
//! the result does not depend on Python's hashes.

use std::collections::HashSet;

use automata_core::{Alphabet, Nfa, NfaBuilder, StateId};
use itertools::Itertools;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFrozenSet, PyList, PyMapping, PySet, PyString, PyTuple};

use crate::Object;
use crate::arguments::{items_of, wrong_type};
use crate::messages::ParseError;

pub(crate) struct Parts<'a, 'py> {
    pub(crate) initial_state: &'a Object<'py>,
    pub(crate) final_states: &'a Object<'py>,
    pub(crate) transitions: &'a Object<'py>,
    pub(crate) states: Option<&'a Object<'py>>,
    pub(crate) input_symbols: Option<&'a Object<'py>>,
}

impl Parts<'_, '_> {
    pub(crate) fn build(self) -> PyResult<Nfa> {
        let mut collector = Collector::new(self.transitions.py());
        if let Some(states) = self.states {
            collector.add_states(&in_order(states, "states")?)?;
            collector.are_states_declared = true;
        }
        if let Some(symbols) = self.input_symbols {
            collector.declared_symbols = Some(add_symbols(&mut collector.builder, symbols, "input_symbols")?);
        }

        // These come before any target, since they tell a state such as `(0, 1)` from two targets.
        let start = collector.state(self.initial_state)?;
        collector.builder.add_start(start);
        let rows = entries_of(self.transitions, "transitions")?;
        let sources: Vec<_> = rows.iter().map(|(source, _)| collector.state(source)).try_collect()?;
        for state in collector.add_states(&in_order(self.final_states, "final_states")?)? {
            collector.builder.add_accepting(state);
        }

        for (source, (_, row)) in sources.into_iter().zip(&rows) {
            for (symbol, targets) in entries_of(row, "the transitions of a state")? {
                collector.add_transitions(source, &symbol, &targets)?;
            }
        }
        built(collector.builder)
    }
}

/// The alphabet of `symbols`, which is a collection or a `str` of characters.
pub(crate) fn alphabet_of(symbols: &Object) -> PyResult<Alphabet> {
    let mut builder = NfaBuilder::default();
    let only = builder.state("only");
    builder.add_start(only);
    add_symbols(&mut builder, symbols, "alphabet")?;
    Ok(built(builder)?.alphabet().clone())
}

/// An NFA with a path for each of `words`.
pub(crate) fn union_of(words: &[Vec<String>]) -> PyResult<Nfa> {
    let mut builder = NfaBuilder::default();
    let start = builder.state("start");
    builder.add_start(start);
    for (index, word) in words.iter().enumerate() {
        let end = word.iter().enumerate().fold(start, |source, (position, symbol)| {
            let target = builder.state(&format!("{index}.{position}"));
            builder.add_transition(source, Some(symbol), target);
            target
        });
        builder.add_accepting(end);
    }
    built(builder)
}

fn built(builder: NfaBuilder) -> PyResult<Nfa> {
    builder.build().map_err(|error| match error {
        automata_core::Error::Invalid(message) => ParseError::new_err(message),
        other => crate::messages::exception(other),
    })
}

struct Collector<'py> {
    builder: NfaBuilder,
    /// Each state, as Python compares them, with its index in `ids`.
    indexes: Bound<'py, PyDict>,
    ids: Vec<StateId>,
    are_states_declared: bool,
    declared_symbols: Option<HashSet<String>>,
}

impl<'py> Collector<'py> {
    fn new(py: Python<'py>) -> Self {
        let (builder, indexes) = (NfaBuilder::default(), PyDict::new(py));
        Collector { builder, indexes, ids: Vec::new(), are_states_declared: false, declared_symbols: None }
    }

    fn known_state(&self, state: &Object) -> PyResult<Option<StateId>> {
        self.indexes.get_item(state)?.map(|index| Ok(self.ids[index.extract::<usize>()?])).transpose()
    }

    fn state(&mut self, state: &Object) -> PyResult<StateId> {
        if let Some(id) = self.known_state(state)? {
            return Ok(id);
        }
        if state.is_none() {
            return Err(wrong_type("a state", "a name, a number or another hashable value", state));
        }
        if self.are_states_declared {
            return Err(ParseError::new_err(format!("{} is not in states", state.repr()?)));
        }

        let name = name_of(state)?;
        let id = self.builder.state(&name);
        if id.index() < self.ids.len() {
            return Err(ParseError::new_err(format!("two different states would have the name {name:?}")));
        }
        self.indexes.set_item(state, id.index())?;
        self.ids.push(id);
        Ok(id)
    }

    fn add_states(&mut self, states: &[Object]) -> PyResult<Vec<StateId>> {
        states.iter().map(|state| self.state(state)).collect()
    }

    fn add_transitions(&mut self, source: StateId, symbol: &Object, targets: &Object) -> PyResult<()> {
        let text = add_set_if_it_is_one(&mut self.builder, symbol)?;
        let text = Some(text.as_str()).filter(|text| !text.is_empty());
        if let Some(text) = text {
            if self.declared_symbols.as_ref().is_some_and(|declared| !declared.contains(text)) {
                return Err(ParseError::new_err(format!("{} is not in input_symbols", symbol.repr()?)));
            }
            self.builder.add_symbol(text);
        }

        let may_be_one_state = targets.is_instance_of::<PyFrozenSet>() || targets.is_instance_of::<PyTuple>();
        let are_several = match may_be_one_state {
            true => self.known_state(targets)?.is_none(),
            false => targets.is_instance_of::<PySet>() || targets.is_instance_of::<PyList>(),
        };
        let several = are_several.then(|| in_order(targets, "targets")).transpose()?;
        for target in several.as_deref().unwrap_or(std::slice::from_ref(targets)) {
            let target = self.state(target)?;
            self.builder.add_transition(source, text, target);
        }
        Ok(())
    }
}

/// Adds `symbols` to the alphabet, and returns their texts.
fn add_symbols(builder: &mut NfaBuilder, symbols: &Object, what: &str) -> PyResult<HashSet<String>> {
    let texts = match symbols.cast::<PyString>() {
        Ok(characters) => characters.to_cow()?.chars().map(String::from).collect(),
        Err(_) => items_of(symbols, what, |symbol| add_set_if_it_is_one(builder, &symbol))?,
    };
    texts.iter().for_each(|text| builder.add_symbol(text));
    Ok(texts.into_iter().collect())
}

/// The text of `symbol`. If it is a `CharSet`, `builder` learns its characters.
fn add_set_if_it_is_one(builder: &mut NfaBuilder, symbol: &Object) -> PyResult<String> {
    let text = symbol.cast::<PyString>().map_err(|_| wrong_type("a symbol", "a str", symbol))?.to_cow()?;
    if !symbol.is_exact_instance_of::<PyString>() && symbol.is_instance(&char_set_type(symbol.py())?)? {
        let ranges = items_of(&symbol.getattr("ranges")?, "ranges", |range| range.extract::<(char, char)>())?;
        builder.add_set(&text, ranges.into_iter().map(|(first, last)| first..=last));
    }
    Ok(text.into_owned())
}

pub(crate) fn char_set_type(py: Python) -> PyResult<Object> {
    py.import("automata_core._types")?.getattr("CharSet")
}

pub(crate) fn entries_of<'py>(
    mapping: &Object<'py>,
    what: &str,
) -> PyResult<Vec<(Object<'py>, Object<'py>)>> {
    mapping.py().check_signals()?;
    if let Ok(dict) = mapping.cast_exact::<PyDict>() {
        return Ok(dict.iter().collect());
    }
    let mapping = mapping.cast::<PyMapping>().map_err(|_| wrong_type(what, "a mapping", mapping))?;
    mapping.items()?.iter().map(|entry| entry.extract()).collect()
}

fn is_set(value: &Object) -> bool {
    value.is_instance_of::<PySet>() || value.is_instance_of::<PyFrozenSet>()
}

/// The collection of `states`. A set is sorted by name, the shorter first, so that `q2` comes before `q10`.
fn in_order<'py>(states: &Object<'py>, what: &str) -> PyResult<Vec<Object<'py>>> {
    let members = items_of(states, what, Ok)?;
    if !is_set(states) || members.len() < 2 {
        return Ok(members);
    }
    let mut named: Vec<_> =
        members.into_iter().map(|state| name_of(&state).map(|name| (name, state))).try_collect()?;
    named.sort_unstable_by(|(one, _), (other, _)| (one.len(), one).cmp(&(other.len(), other)));
    Ok(named.into_iter().map(|(_, state)| state).collect())
}

/// `str(state)`, but `{p,q}` for a set, and `''` for the empty string, which is no name.
fn name_of(state: &Object) -> PyResult<String> {
    let text_of = |state: &Object| PyResult::Ok(state.str()?.to_cow()?.into_owned());
    if is_set(state) {
        let mut members = items_of(state, "a state", |member| text_of(&member))?;
        members.sort_unstable();
        return Ok(format!("{{{}}}", members.join(",")));
    }
    Ok(Some(text_of(state)?).filter(|name| !name.is_empty()).unwrap_or_else(|| "''".into()))
}
