//! The cells of a table of transitions, and whether each holds one target or several.
//!
//! ```python
//! {"p": {"a": "q", "b": {"p", "q"}, "": set()}}    # or [("p", "a", "q"), ...]
//! ```
//!
//! A tuple or a frozenset may be a state itself, and automata-lib also turns lists and sets of targets into those.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFrozenSet, PyList, PyMapping, PySet, PyTuple};

use crate::Object;
use crate::arguments::{entries_of, items_of, wrong_type};
use crate::messages::ParseError;

pub(crate) struct Cell<'py> {
    pub(crate) source: Object<'py>,
    pub(crate) symbol: Object<'py>,
    pub(crate) targets: Object<'py>,
    pub(crate) reading: Reading,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reading {
    OneTarget,
    SeveralTargets,
    /// It is a tuple or a frozenset, of which [`settle`] has yet to make one or the other.
    Either,
}

/// The states that have a row in `transitions`, and its cells.
pub(crate) fn cells_of<'py>(transitions: &Object<'py>) -> PyResult<(Vec<Object<'py>>, Vec<Cell<'py>>)> {
    if transitions.cast::<PyMapping>().is_err() {
        let cells = items_of(transitions, "transitions", |triple| {
            let parts = triple.extract().map_err(|_| wrong_type("a transition", "a tuple of three", &triple));
            parts.map(|(source, symbol, targets)| Cell {
                source,
                symbol,
                targets,
                reading: Reading::OneTarget,
            })
        })?;
        return Ok((cells.iter().map(|cell| cell.source.clone()).collect(), cells));
    }

    let (mut sources, mut cells) = (Vec::new(), Vec::new());
    for (source, row) in entries_of(transitions, "transitions")? {
        for (symbol, targets) in entries_of(&row, "the transitions of a state")? {
            let reading = if targets.is_instance_of::<PySet>() || targets.is_instance_of::<PyList>() {
                Reading::SeveralTargets
            } else if targets.is_instance_of::<PyFrozenSet>() || targets.is_instance_of::<PyTuple>() {
                Reading::Either
            } else {
                Reading::OneTarget
            };
            cells.push(Cell { source: source.clone(), symbol, targets, reading });
        }
        sources.push(source);
    }
    Ok((sources, cells))
}

/// Gives each cell one reading. The keys of `states` are the states that are named outside the targets.
///
/// A cell that names a state both ways is read as all the others are, or as a DFA's if it `is_dfa`. If neither tells, that
/// is an error.
pub(crate) fn settle(cells: &mut [Cell], states: &Bound<PyDict>, is_dfa: bool) -> PyResult<()> {
    for cell in cells.iter_mut().filter(|cell| cell.reading == Reading::Either) {
        let are_states = items_of(&cell.targets, "targets", |member| states.contains(member))?;
        let is_new_state =
            cell.targets.is_instance_of::<PyTuple>() && !are_states.is_empty() && !are_states.contains(&true);
        cell.reading = match states.contains(&cell.targets)? {
            true if are_states.contains(&false) || is_dfa => Reading::OneTarget,
            true => Reading::Either,
            false if is_new_state => Reading::OneTarget,
            false => Reading::SeveralTargets,
        };
    }

    let Some(ambiguous) = cells.iter().find(|cell| cell.reading == Reading::Either) else { return Ok(()) };
    let is_seen = |reading| cells.iter().any(|cell| cell.reading == reading);
    let usual = match (is_seen(Reading::OneTarget), is_seen(Reading::SeveralTargets)) {
        (true, false) => Reading::OneTarget,
        (false, true) => Reading::SeveralTargets,
        _ => {
            let targets = ambiguous.targets.repr()?;
            let hint = "give the targets in a list, or the transitions as triples";
            return Err(ParseError::new_err(format!(
                "{targets} may be one state or a set of targets: {hint}"
            )));
        }
    };
    cells.iter_mut().for_each(|cell| cell.reading = usual);
    Ok(())
}
