//! The states, symbols and transitions as Python's values.

use std::borrow::Cow;

use pyo3::prelude::*;
use pyo3::types::{PyFrozenSet, PyTuple};

use super::Automaton;
use crate::names::cached;

#[pymethods]
impl Automaton {
    fn __repr__(&self) -> String {
        let nfa = &self.nfa;
        let (states, symbols, transitions) =
            (nfa.states().len(), nfa.alphabet().len(), nfa.transition_count());
        format!("<Automaton states={states} symbols={symbols} transitions={transitions}>")
    }

    /// The names of the states, in a frozenset.
    #[getter]
    fn states(&self, py: Python) -> PyResult<&Py<PyFrozenSet>> {
        let names = self.nfa.states().map(|state| self.names.state(py, &self.nfa, state));
        cached(&self.states, || PyFrozenSet::new(py, names).map(Bound::unbind))
    }

    /// The symbols, used or not, in a frozenset. One that stands for a set of characters is a `CharSet`.
    #[getter]
    fn input_symbols(&self, py: Python) -> PyResult<&Py<PyFrozenSet>> {
        let symbols = self.names.symbols(py, &self.nfa)?;
        cached(&self.input_symbols, || PyFrozenSet::new(py, symbols).map(Bound::unbind))
    }

    /// The name of the start state.
    #[getter]
    fn initial_state(&self) -> Cow<'_, str> {
        self.nfa.state_name(self.nfa.start())
    }

    /// The names of the accept states, in a frozenset.
    #[getter]
    fn final_states(&self, py: Python) -> PyResult<&Py<PyFrozenSet>> {
        let names = self.nfa.accepting_states().map(|state| self.names.state(py, &self.nfa, state));
        cached(&self.final_states, || PyFrozenSet::new(py, names).map(Bound::unbind))
    }

    /// Each transition as `(source, symbol, target)`, in a tuple. The symbol "" is ε.
    #[getter]
    fn transitions(&self, py: Python) -> PyResult<&Py<PyTuple>> {
        cached(&self.transitions, || {
            PyTuple::new(py, self.names.triples(py, &self.nfa, self.nfa.transitions())?).map(Bound::unbind)
        })
    }
}
