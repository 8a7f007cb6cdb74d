//! JSON as people write it, with errors placed in the input. `serde_json` does the parsing.
//!
//! ```text
//! {"regex": "a+b"}  // A comment may stand between tokens.
//! ```

use std::borrow::Cow;

use serde::Deserialize;

use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::quoting::excerpt;
use crate::base::text::{content_lines, is_blank};

/// The most characters shown of a message from `serde_json`, which may quote a whole value.
const MAX_MESSAGE_CHARS: usize = 120;

/// Whether `text` starts like an object, perhaps in an array: `{`, and then a key, or the end of the line and a
/// line that could be in an object.
pub(crate) fn looks_like_json(text: &str) -> bool {
    let Some(after_brace) = text.trim_start_matches(|c| c == '[' || is_blank(c)).strip_prefix('{') else {
        return false;
    };
    let (rest_of_line, later_lines) = after_brace.split_once('\n').unwrap_or((after_brace, ""));
    let goes_on = |line: &str| line.contains(':') || line.starts_with(['}', '/', '"']);
    starts_with_key(after_brace)
        || (relaxed_json(rest_of_line).trim().is_empty()
            && content_lines(later_lines).next().is_none_or(goes_on))
}

/// Whether `text` starts with a quoted key and a colon. The wrong kinds of quotes count too, so that they
/// get the parser's hint.
fn starts_with_key(text: &str) -> bool {
    let Some(from_key) = text.trim_start_matches(is_blank).strip_prefix(['"', '\'', '“']) else {
        return false;
    };
    from_key.split_once(['"', '\'', '”']).is_some_and(|(_, after)| after.trim_start().starts_with(':'))
}

/// `text` with plain spaces in place of what people add between tokens: other blanks, and `//` comments.
/// Every other character keeps its line and column.
pub(crate) fn relaxed_json(text: &str) -> Cow<'_, str> {
    if text.is_ascii() && !text.contains("//") {
        return Cow::Borrowed(text);
    }

    let mut relaxed = String::new();
    let mut in_comment = false;
    let mut in_string = false;
    let mut is_escaped = false;
    for (at, c) in text.char_indices() {
        if c == '\n' {
            in_comment = false;
        } else if !in_string && text[at..].starts_with("//") {
            in_comment = true;
        }
        if in_comment || (!in_string && c != '\n' && is_blank(c)) {
            relaxed.push(' ');
            continue;
        }

        if c == '"' && !is_escaped {
            in_string = !in_string;
        }
        is_escaped = c == '\\' && !is_escaped;
        relaxed.push(c);
    }
    Cow::Owned(relaxed)
}

/// Parses `part`, a slice of `source`.
pub(crate) fn parse_json<'a, T: Deserialize<'a>>(source: Passage, part: &'a str) -> Result<T, Diagnostic> {
    serde_json::from_str(part).map_err(|error| diagnostic(source, part, &error))
}

/// `error`, whose line and column count from the start of `part`, at its place in `source`.
fn diagnostic(source: Passage, part: &str, error: &serde_json::Error) -> Diagnostic {
    let message = error.to_string();
    let reason = message.rsplit_once(" at line ").map_or(&*message, |(reason, _)| reason);

    let line_start = Passage { text: part, line: 1 }.line_offset(error.line().saturating_sub(1));
    let offset = (line_start + error.column().saturating_sub(1)).min(part.trim_end().len());
    let place = &part[part.floor_char_boundary(offset)..];

    let error = source.at(place, format!("bad JSON: {}", excerpt(reason, MAX_MESSAGE_CHARS)));
    match place.chars().next() {
        Some('\'' | '“' | '”' | '‘' | '’') => error.hint("JSON needs straight double quotes"),
        Some('/' | '#') => error.hint("start a comment with //"),
        Some('}' | ']') if part[..part.len() - place.len()].trim_end().ends_with(',') => {
            error.hint("remove the comma before it")
        }
        Some('{') if reason.starts_with("trailing") => error.hint("separate the objects with a line ---"),
        _ => error,
    }
}
