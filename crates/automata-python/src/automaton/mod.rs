//! The class `Automaton`, with a file for each kind of method. Each converts its arguments, and calls the library.

mod ask;
mod combine;
mod convert;
mod list;
mod look;
mod make;

use std::sync::Mutex;

use automata_core::algorithm::Matcher;
use automata_core::{Limits, Nfa, Result};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyFrozenSet, PyTuple};

use crate::arguments::{Keywords, limits_from};
use crate::call::run;
use crate::names::Names;

/// A finite automaton. It is immutable, and behaves as the set of the words that it accepts.
///
/// The arguments are those of automata-lib's DFA and NFA: `transitions[state][symbol]` is a state or a set of states,
/// and the symbol "" is ε. A state is named `str(state)`. If `states` or `input_symbols` is given, each one that is
/// used must be in it. Transitions may be missing, whatever `allow_partial` says.
///
/// >>> odd = Automaton(initial_state="p", final_states={"q"}, transitions={"p": {"a": "q"}, "q": {"a": "p"}})
/// >>> "aaa" in odd, odd == Automaton.from_regex("a(aa)*")
/// (True, True)
///
/// The `**limits` of a method are `max_states` (10 million) and `max_memory` ("4G", or a number of bytes). It raises
/// `LimitError` rather than pass one. Each operator has a method that takes them.
#[pyclass(frozen, module = "automata_core")]
pub(crate) struct Automaton {
    pub(crate) nfa: Nfa,
    names: Names,
    /// Made for the first word, and kept for the others.
    matcher: Mutex<Option<Box<Matcher>>>,
    states: PyOnceLock<Py<PyFrozenSet>>,
    input_symbols: PyOnceLock<Py<PyFrozenSet>>,
    final_states: PyOnceLock<Py<PyFrozenSet>>,
    transitions: PyOnceLock<Py<PyTuple>>,
}

impl Automaton {
    fn of(nfa: impl Into<Nfa>) -> Self {
        Automaton {
            nfa: nfa.into(),
            names: Names::new(),
            matcher: Mutex::new(None),
            states: PyOnceLock::new(),
            input_symbols: PyOnceLock::new(),
            final_states: PyOnceLock::new(),
            transitions: PyOnceLock::new(),
        }
    }

    fn made_by<T: Into<Nfa> + Send>(
        py: Python,
        limits: Option<&Keywords>,
        job: impl FnOnce(&Limits) -> Result<T> + Send,
    ) -> PyResult<Self> {
        run(py, limits_from(limits)?, job).map(Self::of)
    }
}
