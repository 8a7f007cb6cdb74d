//! The class `Automaton`, with a file for each kind of method. Each converts its arguments, and calls the library.

mod ask;
mod combine;
mod convert;
mod grade;
mod list;
mod look;
mod make;
mod step;

use std::sync::{Mutex, OnceLock};

use automata_core::algorithm::Matcher;
use automata_core::{Dfa, Limits, Nfa, Result};
use pyo3::prelude::*;
use pyo3::types::{PyFrozenSet, PyTuple};

use crate::arguments::{Keywords, limits_from};
use crate::call::run;
use crate::names::Names;

/// A finite automaton. It is immutable, and behaves as the set of the words that it accepts.
///
/// The arguments are those of automata-lib's DFA and NFA: `transitions[state][symbol]` is a state or a set of states,
/// and the symbol "" is ε, as is "ε" or "eps" where `input_symbols` lacks it. Triples, as in the attribute `transitions`, serve too. A state is any hashable value, and
/// is named by its text. If `states` or `input_symbols` is given, each one that is used must be in it. Transitions may
/// always be missing: `allow_partial`, of either value, says only that a frozenset is one state, as in a DFA.
///
/// >>> odd = Automaton(initial_state="p", final_states={"q"}, transitions={"p": {"a": "q"}, "q": {"a": "p"}})
/// >>> "aaa" in odd, odd == Automaton.from_regex("a(aa)*")
/// (True, True)
///
/// The `**limits` of a method are `max_states` (10 million) and `max_memory` ("4G", or a number of bytes). It raises
/// `LimitError` rather than pass one. Each operator has a method that takes them.
///
/// `explain=True` writes the steps of a method to `sys.stderr`, and `explain=file` to that file. `explain_as` is "text",
/// "markdown" or "latex".
#[pyclass(frozen, module = "automata_core")]
pub(crate) struct Automaton {
    pub(crate) nfa: Nfa,
    names: Names,
    /// Made for the first word, and kept for the others.
    matcher: Mutex<Option<Box<Matcher>>>,
    states: OnceLock<Py<PyFrozenSet>>,
    input_symbols: OnceLock<Py<PyFrozenSet>>,
    final_states: OnceLock<Py<PyFrozenSet>>,
    transitions: OnceLock<Py<PyTuple>>,
}

impl Automaton {
    fn of(nfa: impl Into<Nfa>) -> Self {
        Automaton {
            nfa: nfa.into(),
            names: Names::default(),
            matcher: Mutex::new(None),
            states: OnceLock::new(),
            input_symbols: OnceLock::new(),
            final_states: OnceLock::new(),
            transitions: OnceLock::new(),
        }
    }

    fn dfa(&self) -> Result<Dfa> {
        self.nfa.clone().try_into()
    }

    fn made_by<T: Into<Nfa> + Send>(
        py: Python,
        limits: Option<&Keywords>,
        job: impl FnOnce(&Limits) -> Result<T> + Send,
    ) -> PyResult<Self> {
        run(py, limits_from(limits)?, job).map(Self::of)
    }
}
