//! The cells of a table of transitions, and whether each holds one target or several.
//!
//! ```python
//! {"p": {"a": "q", "b": {"p", "q"}, "": set()}}    # or [("p", "a", "q"), ...]
//! ```
//!
//! A tuple or a frozenset may be a state itself, and automata-lib also turns lists and sets of targets into those.

use itertools::Itertools;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFrozenSet, PyList, PyMapping, PySet, PyTuple};

use crate::Object;
use crate::arguments::{entries_of, items_of, wrong_type};
use crate::messages::ParseError;

pub(crate) struct Cell<'py> {
    pub(crate) source: Object<'py>,
    pub(crate) symbol: Object<'py>,
    pub(crate) targets: Object<'py>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reading {
    OneTarget,
    SeveralTargets,
}

/// The states that have a row in `transitions`, and its cells.
pub(crate) fn cells_of<'py>(transitions: &Object<'py>) -> PyResult<(Vec<Object<'py>>, Vec<Cell<'py>>)> {
    let (mut sources, mut cells) = (Vec::new(), Vec::new());
    if is_table(transitions) {
        for (source, row) in entries_of(transitions, "transitions")? {
            let row = entries_of(&row, "the transitions of a state")?.into_iter();
            cells.extend(row.map(|(symbol, targets)| Cell { source: source.clone(), symbol, targets }));
            sources.push(source);
        }
    } else {
        cells = items_of(transitions, "transitions", |triple| match triple.extract() {
            Ok((source, symbol, targets)) => Ok(Cell { source, symbol, targets }),
            Err(_) => Err(wrong_type("a transition", "a tuple of three", &triple)),
        })?;
        sources.extend(cells.iter().map(|cell| cell.source.clone()));
    }
    Ok((sources, cells))
}

/// Anything else is taken for triples, each of which has one target.
pub(crate) fn is_table(transitions: &Object) -> bool {
    transitions.cast::<PyMapping>().is_ok()
}

/// The reading of each cell of a table. The keys of `states` are the states that are named outside the targets.
///
/// A cell that makes sense both ways is read as all the others are. If they do not agree, that is an error.
pub(crate) fn readings(cells: &[Cell], states: &Bound<PyDict>, is_dfa: bool) -> PyResult<Vec<Reading>> {
    let own: Vec<_> = cells.iter().map(|cell| own_reading(&cell.targets, states, is_dfa)).try_collect()?;
    let usual = own.iter().flatten().copied().all_equal_value().ok();
    let settle = |(cell, own): (&Cell, Option<Reading>)| {
        own.or(usual).ok_or_else(|| {
            let hint = "give the targets in a list, or the transitions as triples";
            ParseError::new_err(format!("{:?} may be one state or a set of targets: {hint}", cell.targets))
        })
    };
    cells.iter().zip(own).map(settle).collect()
}

/// `None` if `targets` is a state, and so is each of its members.
fn own_reading(targets: &Object, states: &Bound<PyDict>, is_dfa: bool) -> PyResult<Option<Reading>> {
    let is_tuple = targets.is_instance_of::<PyTuple>();
    if targets.is_instance_of::<PySet>() || targets.is_instance_of::<PyList>() {
        return Ok(Some(Reading::SeveralTargets));
    }
    if !is_tuple && !targets.is_instance_of::<PyFrozenSet>() {
        return Ok(Some(Reading::OneTarget));
    }

    let is_member_a_state = items_of(targets, "targets", |member| states.contains(member))?;
    if states.contains(targets)? {
        let could_be_several = !is_dfa && !is_member_a_state.contains(&false);
        return Ok((!could_be_several).then_some(Reading::OneTarget));
    }
    // A tuple of which no member is a state is one that has no row and does not accept.
    let is_new_state = is_tuple && !is_member_a_state.is_empty() && !is_member_a_state.contains(&true);
    Ok(Some(if is_new_state { Reading::OneTarget } else { Reading::SeveralTargets }))
}
