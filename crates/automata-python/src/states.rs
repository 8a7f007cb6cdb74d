//! Python's values as states. Any hashable value but `None` is one, and gets a name.
//!
//! Sets are taken in the order of their members' names, so that no result depends on Python's hashes.

use automata_core::{NfaBuilder, StateId};
use itertools::Itertools;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFrozenSet, PyInt, PySet, PyString, PyTuple};

use crate::Object;
use crate::arguments::{items_of, wrong_type};
use crate::messages::{ParseError, warn};

/// Deeper within a state, `str` gives the name, since Python bounds its own recursion.
const MAX_NAME_DEPTH: usize = 32;

/// The states of one builder.
pub(crate) struct States<'py> {
    /// Each state, as Python compares them, with its index in `ids`.
    pub(crate) indexes: Bound<'py, PyDict>,
    ids: Vec<StateId>,
    are_declared: bool,
}

impl<'py> States<'py> {
    /// If some states are `declared`, no other can be added.
    pub(crate) fn new(
        py: Python<'py>,
        declared: Option<&Object>,
        builder: &mut NfaBuilder,
    ) -> PyResult<Self> {
        let mut states =
            States { indexes: PyDict::new(py), ids: Vec::new(), are_declared: declared.is_some() };
        for state in declared.map(|declared| in_order(declared, "states")).transpose()?.unwrap_or_default() {
            if states.find(&state)?.is_none() {
                states.add(&state, builder)?;
            }
        }
        Ok(states)
    }

    fn find(&self, state: &Object) -> PyResult<Option<StateId>> {
        self.indexes.get_item(state)?.map(|index| Ok(self.ids[index.extract::<usize>()?])).transpose()
    }

    pub(crate) fn find_or_add(&mut self, state: &Object, builder: &mut NfaBuilder) -> PyResult<StateId> {
        match self.find(state)? {
            Some(id) => Ok(id),
            None if self.are_declared => {
                Err(ParseError::new_err(format!("{} is not in states", state.repr()?)))
            }
            None => self.add(state, builder),
        }
    }

    fn add(&mut self, state: &Object, builder: &mut NfaBuilder) -> PyResult<StateId> {
        if state.is_none() {
            return Err(wrong_type("a state", "a name, a number or another hashable value", state));
        }

        // Different values, such as 1 and "1", may have one name.
        let name = name_of(state, 0)?;
        let mut id = builder.state(&name);
        if id.index() < self.ids.len() && !self.are_declared {
            warn(
                state.py(),
                [format!("{} is not the same state as another that is named {name}", state.repr()?)],
            )?;
        }
        let mut suffix = self.ids.len();
        while id.index() < self.ids.len() {
            id = builder.state(&format!("{name}_{suffix}"));
            suffix += 1;
        }

        self.indexes.set_item(state, self.ids.len())?;
        self.ids.push(id);
        Ok(id)
    }
}

fn is_set(value: &Object) -> bool {
    value.is_instance_of::<PySet>() || value.is_instance_of::<PyFrozenSet>()
}

/// The collection of `states`. A set is sorted by name, the shorter first, so that `q2` comes before `q10`.
pub(crate) fn in_order<'py>(states: &Object<'py>, what: &str) -> PyResult<Vec<Object<'py>>> {
    let members = items_of(states, what, Ok)?;
    if !is_set(states) || members.len() < 2 {
        return Ok(members);
    }
    let keyed = |state: Object<'py>| {
        let name = name_of(&state, 0)?;
        PyResult::Ok(((name.len(), name, state.is_instance_of::<PyString>()), state))
    };
    let mut keyed: Vec<_> = members.into_iter().map(keyed).try_collect()?;
    keyed.sort_unstable_by(|(one, _), (other, _)| one.cmp(other));
    Ok(keyed.into_iter().map(|(_, state)| state).collect())
}

/// The names of the collection of `states`, or of that one state if it is a string or a number.
pub(crate) fn names_of(states: &Object, what: &str) -> PyResult<Vec<String>> {
    if states.is_instance_of::<PyString>() || states.is_instance_of::<PyInt>() {
        return Ok(vec![name_of(states, 0)?]);
    }
    in_order(states, what)?.iter().map(|state| name_of(state, 0)).collect()
}

/// `str(state)`, but `{p,q}` for a set, `(p,q)` for a tuple, and `''` for the empty string, which is no name.
pub(crate) fn name_of(state: &Object, depth: usize) -> PyResult<String> {
    let members = || items_of(state, "a state", |member| name_of(&member, depth + 1));
    if depth < MAX_NAME_DEPTH && is_set(state) {
        return Ok(format!("{{{}}}", members()?.into_iter().sorted().join(",")));
    }
    if depth < MAX_NAME_DEPTH && state.is_instance_of::<PyTuple>() {
        return Ok(format!("({})", members()?.join(",")));
    }
    let name = state.str()?.to_cow()?.into_owned();
    Ok(if name.is_empty() { "''".into() } else { name })
}
