//! The keywords, ids and texts of a flowchart.

use super::scanner::{drawn, eat_inner_dash, skip_spaces};
use crate::base::cursor::Cursor;
use crate::base::text::is_blank;

const KEYWORDS: [&str; 9] =
    ["subgraph", "end", "direction", "click", "style", "classDef", "class", "linkStyle", "title"];

/// A keyword that a link or a shape follows is the id of a node.
pub(super) fn take_keyword<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let mut ahead = *cursor;
    let word = take_id(&mut ahead);
    let has_space = skip_spaces(&mut ahead);
    let is_keyword = match ahead.peek() {
        None | Some('\n' | ';') => true,
        Some(next) => has_space && !"-=~&(".contains(next),
    };
    (is_keyword && KEYWORDS.contains(&word)).then(|| {
        *cursor = ahead;
        word
    })
}

pub(super) fn take_id<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let is_in_id = |c: char| {
        c.is_ascii_alphanumeric() || "!#$%&'*+,./:?\\_`".contains(c) || !(c.is_ascii() || is_blank(c))
    };
    let start = cursor.rest();
    while !cursor.starts_with(":::") && (cursor.next_if(is_in_id).is_some() || eat_inner_dash(cursor)) {}
    cursor.since(start)
}

/// The text up to the first character outside double quotes that `is_end`.
pub(super) fn take_until_unquoted<'a>(cursor: &mut Cursor<'a>, is_end: impl Fn(char) -> bool) -> &'a str {
    let start = cursor.rest();
    let mut is_quoted = false;
    // A line break may be the end even within quotes, since they may never be closed.
    while let Some(c) = cursor.next_if(|c| (is_quoted && c != '\n') || !is_end(c)) {
        is_quoted ^= c == '"';
    }
    cursor.since(start)
}

/// What is between the double quotes that come next, after any spaces.
pub(super) fn take_string<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let mut ahead = *cursor;
    skip_spaces(&mut ahead);
    let string = ahead.eat("\"").then(|| ahead.take_until("\""))??;
    *cursor = ahead;
    Some(string)
}

/// What is drawn for a string in quotes and the bare `text` after it. Backticks make the string Markdown.
pub(super) fn drawn_text(string: Option<&str>, text: &str) -> String {
    match string {
        Some(string) => {
            let markdown = string.strip_prefix('`').and_then(|rest| rest.strip_suffix('`'));
            drawn(&[markdown.unwrap_or(string), text.trim_end_matches(is_blank)].concat())
        }
        None if text.chars().all(is_blank) => text.into(),
        None => drawn(text.trim_matches(is_blank)),
    }
}
