//! The wording of errors: `file:line:column: what is wrong`, and the flag that may help.

use automata_core::{Error, Limit};
use itertools::Itertools;

use crate::status::Status;

/// An input, and the line on which the item in hand began.
#[derive(Clone, Copy)]
pub(crate) struct Place<'a> {
    pub(crate) file: &'a str,
    pub(crate) line: Option<u64>,
}

pub(crate) fn status_of(error: &anyhow::Error) -> Status {
    if matches!(error.downcast_ref(), Some(Error::Limit(_))) { Status::Refused } else { Status::Failed }
}

pub(crate) fn describe(place: Option<Place>, error: &anyhow::Error) -> String {
    let cause = error.downcast_ref::<Error>();
    let prefix = match (place, cause) {
        (None, _) => String::new(),
        // A diagnostic begins with its own line and column.
        (Some(Place { file, .. }), Some(Error::Syntax(_))) => format!("{file}:"),
        (Some(Place { file, line: None }), _)
        | (Some(Place { file, .. }), Some(Error::EmptyInput | Error::Io(_))) => format!("{file}: "),
        (Some(Place { file, line: Some(line) }), _) => format!("{file}:{line}:1: "),
    };
    let without_code = |reason: String| match reason.rsplit_once(" (os error ") {
        Some((words, _)) => words.to_owned(),
        None => reason,
    };
    let message = error.chain().map(|reason| without_code(reason.to_string())).join(": ");
    let hint = cause.and_then(hint).map(|hint| format!("\n  hint: {hint}"));
    format!("{prefix}{message}{}", hint.unwrap_or_default())
}

fn hint(error: &Error) -> Option<&'static str> {
    Some(match error {
        Error::EmptyInput => "if it comes from a pipe, the command before this one may have failed",
        Error::NotDeterministic { .. } => "pipe it through nfa_to_dfa first",
        Error::Limit(Limit::States(_)) => "raise --max-states to allow it",
        Error::Limit(Limit::Memory(_) | Limit::Endless) => "raise --max-memory to allow it",
        Error::Limit(Limit::Length(_)) => "raise --max-length to allow it",
        Error::Limit(Limit::Nesting(_)) => "--syntax postfix and --syntax textbook have no such limit",
        _ => return None,
    })
}
