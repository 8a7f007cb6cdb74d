//! Python's arguments as the library's values. A wrong type is a `TypeError`, and a wrong value a `ValueError`.

use std::str::FromStr;

use automata_core::algorithm::Lengths;
use automata_core::regex::Scope;
use automata_core::{Error, Limits};
use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyMapping, PyString};

use crate::Object;
use crate::buffer::charge_items;
use crate::messages::exception;

/// The error for a `value` that should have been what is `expected` of `what`.
pub(crate) fn wrong_type(what: &str, expected: &str, value: &Object) -> PyErr {
    match value.get_type().name() {
        Ok(name) => PyTypeError::new_err(format!("{what} must be {expected}, not {name}")),
        Err(error) => error,
    }
}

/// Each item of the iterable `what`, converted. A string is refused, since its characters are seldom what was meant.
pub(crate) fn items_of<'py, T>(
    items: &Object<'py>,
    what: &str,
    convert: impl FnMut(Object<'py>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    items_within(&Limits::default(), items, what, convert)
}

/// The same under other `limits`, which are what stops an endless iterator.
pub(crate) fn items_within<'py, T>(
    limits: &Limits,
    items: &Object<'py>,
    what: &str,
    mut convert: impl FnMut(Object<'py>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    let is_text = items.is_instance_of::<PyString>() || items.is_instance_of::<PyBytes>();
    let iterator = match items.try_iter() {
        Ok(iterator) if !is_text => iterator,
        Err(error) if !error.is_instance_of::<PyTypeError>(items.py()) => return Err(error),
        _ => return Err(wrong_type(what, "a collection", items)),
    };

    let (mut converted, mut bytes) = (Vec::new(), 0);
    for item in iterator {
        items.py().check_signals()?;
        let item = item?;
        let length = if item.is_instance_of::<PyString>() { item.len()? } else { 0 };
        charge_items(&mut bytes, 1, length, limits).map_err(|limit| exception(limit.into()))?;
        converted.push(convert(item)?);
    }
    Ok(converted)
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

/// An `int` from 0 on. One that is too large for the machine counts as the largest that is not.
#[derive(Clone, Copy)]
pub(crate) struct Natural(pub(crate) usize);

impl FromPyObject<'_, '_> for Natural {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Natural> {
        match value.extract::<usize>() {
            Err(error) if error.is_instance_of::<PyOverflowError>(value.py()) => match value.lt(0)? {
                true => Err(PyValueError::new_err(format!("expected a number from 0 on, not {}", *value))),
                false => Ok(Natural(usize::MAX)),
            },
            number => number.map(Natural),
        }
    }
}

/// The syntax, format or language with this name.
pub(crate) fn named<T: FromStr<Err = Error>>(name: &str) -> PyResult<T> {
    name.parse().map_err(exception)
}

pub(crate) fn lengths_from(
    length: Option<Natural>,
    min_length: Option<Natural>,
    max_length: Option<Natural>,
) -> PyResult<Lengths> {
    match [length, min_length, max_length].map(|bound| bound.map(|Natural(number)| number)) {
        [None, Some(least), Some(most)] if least > most => {
            Err(PyValueError::new_err("min_length is more than max_length"))
        }
        [None, least, most] => Ok(Lengths::Between(least.unwrap_or(0), most)),
        [Some(length), None, None] => Ok(Lengths::Exactly(length)),
        _ => Err(PyValueError::new_err("give length, or min_length and max_length, and not both")),
    }
}

/// The `**limits` of a method.
pub(crate) type Keywords<'py> = Bound<'py, PyDict>;

pub(crate) fn limits_from(keywords: Option<&Keywords>) -> PyResult<Limits> {
    let mut limits = Limits::default();
    for (keyword, value) in keywords.into_iter().flatten() {
        let number = || value.extract().map(|Natural(number)| number as u64);
        limits = match (keyword.extract::<String>()?.as_str(), value.extract::<String>()) {
            ("max_states" | "max_memory", _) if value.is_none() => limits,
            ("max_states", _) => limits.with_max_states(number()?),
            ("max_memory", Ok(size)) => limits.with_max_memory(Limits::parse_size(&size).map_err(exception)?),
            ("max_memory", _) => limits.with_max_memory(number()?),
            (other, _) => return Err(PyTypeError::new_err(format!("unexpected keyword argument '{other}'"))),
        };
    }
    Ok(limits)
}

/// The scope that the keywords `search` and `prefix` ask for.
pub(crate) fn scope_from(search: bool, prefix: bool) -> PyResult<Scope> {
    match (search, prefix) {
        (true, true) => Err(PyValueError::new_err("search and prefix exclude each other")),
        (true, false) => Ok(Scope::Search),
        (false, true) => Ok(Scope::Prefix),
        (false, false) => Ok(Scope::Whole),
    }
}

/// The low 64 bits of any `int`, or random ones.
pub(crate) fn seed_from(py: Python, seed: Option<&Object>) -> PyResult<u64> {
    match seed {
        Some(seed) => py.import("operator")?.call_method1("index", (seed,))?.bitand(u64::MAX)?.extract(),
        None => py.import("random")?.call_method1("getrandbits", (u64::BITS,))?.extract(),
    }
}
