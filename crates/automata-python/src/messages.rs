//! The library's errors as exceptions, and its warnings as Python's. Hints name keywords here.

use automata_core::{Diagnostic, Error, Limit, Message, Remedy};
use itertools::Itertools;
use pyo3::exceptions::PyValueError;
use pyo3::import_exception;
use pyo3::prelude::*;

import_exception!(automata_core._types, AutomataWarning);
import_exception!(automata_core._types, LimitError);
import_exception!(automata_core._types, ParseError);

pub(crate) fn exception(error: Error) -> PyErr {
    match error {
        Error::Syntax(_) => parse_error(error, "", 1),
        Error::Limit(limit) => LimitError::new_err(limit_text(limit)),
        // It holds a limit if a `Buffer` is full, and an exception if a `File` failed.
        Error::Io(error) => {
            error.downcast::<Limit>().map_or_else(PyErr::from, |limit| exception(limit.into()))
        }
        Error::NotDeterministic { .. } => PyValueError::new_err(format!("{error}; call determinize() first")),
        _ => PyValueError::new_err(error.to_string()),
    }
}

/// The exception for a failure to read. `prefix` names the file, and `line` is for an error with no place of its own.
pub(crate) fn parse_error(error: Error, prefix: &str, line: u64) -> PyErr {
    match error {
        Error::Syntax(place) => {
            ParseError::new_err((diagnostic_text(&place, prefix), place.line(), place.column()))
        }
        Error::Limit(_) | Error::Io(_) => exception(error),
        _ => ParseError::new_err((format!("{prefix}{line}:1: {error}"), line, 1)),
    }
}

fn limit_text(limit: Limit) -> String {
    let keyword = match limit {
        Limit::States(_) | Limit::Arithmetic => "max_states",
        Limit::Memory(_) | Limit::Endless => "max_memory",
        Limit::Length(_) => "max_length",
        _ => return limit.to_string(),
    };
    format!("{limit}; raise {keyword} to allow it")
}

pub(crate) fn diagnostic_text(diagnostic: &Diagnostic, prefix: &str) -> String {
    format!("{prefix}{}", diagnostic.to_string_with(with_keyword))
}

pub(crate) fn message_text(message: &Message) -> String {
    message.to_string_with(with_keyword)
}

pub(crate) fn with_keyword(remedy: &Remedy) -> String {
    match remedy {
        Remedy::Format(name) => format!("pass format={name:?}"),
        Remedy::Syntax(names) => {
            format!("pass {}", names.iter().map(|name| format!("syntax={name:?}")).join(" or "))
        }
        Remedy::ReadAsExpression => "use Automaton.from_regex".into(),
        Remedy::NameStart => "name it with start=".into(),
        Remedy::StartIn(state) => format!("pass start={state:?}"),
        Remedy::SplitCommas => "pass split_commas=True".into(),
        Remedy::GiveAlphabet => "pass alphabet=".into(),
        Remedy::LeastEffort => "effort=0".into(),
        Remedy::NameSubsets => "subset_names=True".into(),
        other => other.to_string(),
    }
}

/// Issues each of `warnings` at the caller's line. A filter may make one an exception.
pub(crate) fn warn(py: Python, warnings: impl IntoIterator<Item = String>) -> PyResult<()> {
    for warning in warnings {
        py.import("warnings")?.call_method1("warn", (warning, py.get_type::<AutomataWarning>()))?;
    }
    Ok(())
}
