//! The states, symbols and transitions of an automaton as Python's values.

use std::collections::HashMap;
use std::sync::OnceLock;

use automata_core::{Error, Nfa, StateId, Transition};
use itertools::Itertools;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

use crate::Object;
use crate::messages::exception;

fn char_set_type(py: Python) -> PyResult<Object> {
    py.import("automata_core._types")?.getattr("CharSet")
}

pub(crate) fn is_char_set(symbol: &Object) -> PyResult<bool> {
    Ok(!symbol.is_exact_instance_of::<PyString>() && symbol.is_instance(&char_set_type(symbol.py())?)?)
}

/// The value of `cell`. No lock is held while it is made, since a signal handler may then ask for it too.
pub(crate) fn cached<T>(cell: &OnceLock<T>, make: impl FnOnce() -> PyResult<T>) -> PyResult<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

/// The one Python string of each state and each symbol, made when the first of its kind is needed.
#[derive(Default)]
pub(crate) struct Names {
    states: OnceLock<Vec<Py<PyString>>>,
    symbols: OnceLock<Vec<Py<PyAny>>>,
    states_by_name: OnceLock<HashMap<String, StateId>>,
}

impl Names {
    pub(crate) fn state(&self, py: Python, nfa: &Nfa, state: StateId) -> &Py<PyString> {
        let name = |state| PyString::new(py, &nfa.state_name(state)).unbind();
        &self.states.get_or_init(|| nfa.states().map(name).collect())[state.index()]
    }

    pub(crate) fn find(&self, nfa: &Nfa, name: &str) -> PyResult<StateId> {
        let index = || nfa.states().map(|state| (nfa.state_name(state).into(), state)).collect();
        let state = self.states_by_name.get_or_init(index).get(name);
        state.copied().ok_or_else(|| exception(Error::UnknownState(name.into())))
    }

    pub(crate) fn symbols(&self, py: Python, nfa: &Nfa) -> PyResult<&[Py<PyAny>]> {
        let alphabet = nfa.alphabet();
        let name = |symbol| match alphabet.ranges(symbol) {
            None => PyResult::Ok(PyString::new(py, alphabet.text(symbol)).into_any()),
            Some(ranges) => {
                let ranges = PyTuple::new(py, ranges.map(|range| range.into_inner()).collect_vec())?;
                char_set_type(py)?.call1((alphabet.text(symbol), ranges))
            }
        };
        let named = || alphabet.symbols().map(|symbol| name(symbol).map(Bound::unbind)).collect();
        Ok(cached(&self.symbols, named)?)
    }

    /// Each of `transitions` as `(source, symbol, target)`, with `""` for ε.
    pub(crate) fn triples<'py>(
        &self,
        py: Python<'py>,
        nfa: &Nfa,
        transitions: impl IntoIterator<Item = Transition>,
    ) -> PyResult<Vec<Bound<'py, PyTuple>>> {
        let (symbols, epsilon) = (self.symbols(py, nfa)?, PyString::new(py, "").into_any().unbind());
        let triple = |Transition { source, symbol, target, .. }| {
            py.check_signals()?;
            let symbol = symbol.map_or(&epsilon, |symbol| &symbols[symbol.index()]);
            (self.state(py, nfa, source), symbol, self.state(py, nfa, target)).into_pyobject(py)
        };
        transitions.into_iter().map(triple).collect()
    }
}
