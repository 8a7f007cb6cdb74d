//! Working with states: a step at a time, as a table of numbers, and two at a time.

use automata_core::algorithm::{self, Completion};
use automata_core::{Alphabet, Dfa, StateId, Symbol};
use itertools::Itertools;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFrozenSet, PyString, PyTuple};

use super::Automaton;
use crate::arguments::{Keywords, limits_from};
use crate::buffer::charge_items;
use crate::call::{run, run_briefly};
use crate::states::{name_of, names_of};
use crate::{Object, words};

#[pymethods]
impl Automaton {
    /// The states that it can be in after it reads `symbol` from one of `states`, in a frozenset. ε-moves are followed, and
    /// the symbol "" gives just the ε-closure. `states` may be one state. A symbol outside the alphabet leads nowhere.
    ///
    /// >>> digits = Automaton.from_regex("[0-9]+").minimize(partial=True)
    /// >>> digits.step(digits.initial_state, "7") == digits.final_states, digits.step(digits.initial_state, "x")
    /// (True, frozenset())
    fn step<'py>(&self, states: &Object<'py>, symbol: &Bound<PyString>) -> PyResult<Bound<'py, PyFrozenSet>> {
        let (py, alphabet, sources) = (states.py(), self.nfa.alphabet(), self.find_states(states, "states")?);
        // A lone surrogate is in no alphabet.
        let Ok(text) = symbol.to_cow() else { return PyFrozenSet::empty(py) };

        let targets = match alphabet.find(&text) {
            None if text.chars().nth(1).is_some() && !alphabet.has_multi_character_symbol() => {
                return Err(PyValueError::new_err(format!(
                    "{text:?} is not one symbol: for a word, see trace()"
                )));
            }
            None if !text.is_empty() => words::warn_if_epsilon(symbol, alphabet).map(|()| Vec::new())?,
            found => run_briefly(|| Ok(algorithm::step(&self.nfa, &sources, found)))?,
        };
        PyFrozenSet::new(py, targets.into_iter().map(|state| self.names.state(py, &self.nfa, state)))
    }

    /// A complete DFA for it, as a `Table` of numbers. That is this automaton if it is a DFA, with a last row for a dead
    /// state if it is partial, and otherwise its minimal DFA.
    ///
    /// >>> table = Automaton.from_regex("[0-9]+", alphabet="0x").table()
    /// >>> table.rows, table.ranges, table.start, table.accepting
    /// ([[1, 2], [1, 2], [2, 2]], [(('0', '0'),), (('x', 'x'),)], 0, [False, True, False])
    #[pyo3(signature = (**limits))]
    fn table<'py>(&self, py: Python<'py>, limits: Option<&Keywords>) -> PyResult<Object<'py>> {
        let (dfa, rows) = run(py, limits_from(limits)?, |limits| {
            let dfa = match Dfa::try_from(self.nfa.clone()) {
                Ok(dfa) => algorithm::complete(&dfa, &Alphabet::default(), limits)?,
                Err(_) => algorithm::minimal_dfa(&self.nfa, Completion::Complete, limits)?,
            };
            charge_items(&mut 0, dfa.states().len(), BYTES_PER_CELL * dfa.transition_count(), limits)?;
            let row =
                |state| dfa.transitions_from(state).map(|transition| transition.target.index()).collect_vec();
            let rows = dfa.states().map(row).collect_vec();
            Ok((dfa, rows))
        })?;

        let ranges =
            dfa.alphabet().symbols().map(|symbol| PyTuple::new(py, ranges_of(symbol, dfa.alphabet())));
        let ranges: Vec<_> = ranges.try_collect()?;
        let accepting = dfa.states().map(|state| dfa.is_accepting(state)).collect_vec();
        let states = dfa.states().map(|state| dfa.state_name(state)).collect_vec();
        let fields =
            (rows, ranges, dfa.start().index(), accepting, states, self.names.symbols(py, &self.nfa)?);
        py.import("automata_core._types")?.getattr("Table")?.call1(fields)
    }

    /// The table of pairs of a DFA, as a dict: for each two reachable states, in order, a shortest word that tells them
    /// apart, or None if they are equivalent. The word may be "", so test it with `is None`.
    ///
    /// >>> Automaton.from_words(["a"]).pairs()
    /// {('q1', 'q2'): ''}
    #[pyo3(signature = (**limits))]
    fn pairs<'py>(&self, py: Python<'py>, limits: Option<&Keywords>) -> PyResult<Bound<'py, PyDict>> {
        let pairs: Vec<_> = run(py, limits_from(limits)?, |limits| {
            let mut bytes = 0;
            let charged = |pair: (_, _, Option<Vec<Symbol>>)| {
                charge_items(&mut bytes, 1, pair.2.as_deref().map_or(0, size_of_val), limits)?;
                Ok(pair)
            };
            algorithm::distinguishing_words(&self.dfa()?, limits)?.map(charged).collect()
        })?;

        let table = PyDict::new(py);
        let name = |state| -> &Py<PyString> { self.names.state(py, &self.nfa, state) };
        for (p, q, word) in pairs {
            py.check_signals()?;
            let word = word.map(|word| words::to_python(py, self.nfa.alphabet(), &word)).transpose()?;
            table.set_item((name(p), name(q)), word)?;
        }
        Ok(table)
    }
}

impl Automaton {
    /// The collection of `states`, or that one state. A tuple or a frozenset may be either. A tuple is first tried as one
    /// state, and a frozenset last, since `step` returns those.
    pub(super) fn find_states(&self, states: &Object, what: &str) -> PyResult<Vec<StateId>> {
        let find = |name: &String| self.names.find(&self.nfa, name);
        let as_one = || PyResult::Ok(vec![find(&name_of(states, 0)?)?]);
        if states.is_instance_of::<PyTuple>()
            && let Ok(only) = as_one()
        {
            return Ok(only);
        }
        let members: PyResult<_> = names_of(states, what)?.iter().map(find).collect();
        members.or_else(|error| as_one().map_err(|_| error))
    }
}

/// A number of the table here, and as an `int` in a list.
const BYTES_PER_CELL: usize = 48;

/// The first and the last character of each range that `symbol` reads. A multi-character symbol has none.
fn ranges_of(symbol: Symbol, alphabet: &Alphabet) -> Vec<(char, char)> {
    match alphabet.ranges(symbol) {
        Some(ranges) => ranges.map(|range| range.into_inner()).collect(),
        None => alphabet.text(symbol).chars().exactly_one().map(|c| (c, c)).into_iter().collect(),
    }
}
