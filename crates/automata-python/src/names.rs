//! The states, symbols and transitions of an automaton as Python's values.

use automata_core::{Nfa, StateId, Transition};
use itertools::Itertools;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyString, PyTuple};

use crate::parts::char_set_type;

/// The one Python string of each state and each symbol, made when the first of its kind is needed.
pub(crate) struct Names {
    states: PyOnceLock<Vec<Py<PyString>>>,
    symbols: PyOnceLock<Vec<Py<PyAny>>>,
}

impl Names {
    pub(crate) fn new() -> Names {
        Names { states: PyOnceLock::new(), symbols: PyOnceLock::new() }
    }

    pub(crate) fn state(&self, py: Python, nfa: &Nfa, state: StateId) -> &Py<PyString> {
        let name = |state| PyString::new(py, &nfa.state_name(state)).unbind();
        &self.states.get_or_init(py, || nfa.states().map(name).collect())[state.index()]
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
        Ok(self.symbols.get_or_try_init::<_, PyErr>(py, named)?)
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
