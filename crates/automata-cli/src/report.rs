//! The form of errors: `file:line:column: what is wrong`, and then a hint.

use automata_core::Error;
use itertools::Itertools;

use crate::status::Status;
use crate::wording::{error_text, hint_for};

/// Where an error comes from: an input, and the line on which the current item began.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    /// As messages name it.
    pub file: &'a str,
    /// `None` for the input as a whole.
    pub line: Option<u64>,
}

pub(crate) fn status_of(error: &anyhow::Error) -> Status {
    if matches!(error.downcast_ref(), Some(Error::Limit(_))) { Status::LimitReached } else { Status::Failed }
}

/// The message for `error`, without the name of the tool.
pub fn describe(origin: Option<Origin>, error: &anyhow::Error) -> String {
    let cause = error.downcast_ref::<Error>();

    let mut message = origin.map(|origin| prefix(origin, cause)).unwrap_or_default();
    let reasons =
        error.chain().map(|reason| reason.downcast_ref().map_or_else(|| reason.to_string(), error_text));
    message += &reasons.map(without_os_code).join(": ");
    if let Some(hint) = cause.and_then(hint_for) {
        message += &format!("\n  hint: {hint}");
    }
    message
}

fn prefix(origin: Origin, cause: Option<&Error>) -> String {
    let file = origin.file;
    match (cause, origin.line) {
        // A diagnostic begins with its own line and column.
        (Some(Error::Syntax(_)), _) => format!("{file}:"),
        (Some(Error::EmptyInput | Error::Io(_)), _) | (_, None) => format!("{file}: "),
        (_, Some(line)) => format!("{file}:{line}:1: "),
    }
}

/// Drops the end of a reason such as `Permission denied (os error 13)`.
fn without_os_code(mut reason: String) -> String {
    if let Some(start) = reason.rfind(" (os error ") {
        reason.truncate(start);
    }
    reason
}
