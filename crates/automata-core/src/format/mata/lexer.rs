//! Cutting a file into lines of tokens: names, `"strings"` and the operators of formulas.
//!
//! A `#` starts a comment, and a backslash at the end of a line continues it. A string keeps its quotes,
//! so that every token is a slice of the input.

use std::borrow::Cow;

use crate::base::cursor::Cursor;
use crate::base::diagnostic::Diagnostic;
use crate::base::text::{is_blank, only_char};

pub(super) const TRUE: &str = r"\true";
pub(super) const FALSE: &str = r"\false";

pub(super) fn is_operator_char(c: char) -> bool {
    matches!(c, '&' | '|' | '!' | '(' | ')')
}

pub(super) fn is_operator(token: &str) -> bool {
    only_char(token).is_some_and(is_operator_char)
}

pub(super) fn is_name(token: &str) -> bool {
    !is_operator(token) && !matches!(token, TRUE | FALSE)
}

/// Sets `tokens` to those of the next line that has any, and says whether there was one.
pub(super) fn next_line<'a>(cursor: &mut Cursor<'a>, tokens: &mut Vec<&'a str>) -> Result<bool, Diagnostic> {
    tokens.clear();
    while let Some(length) = cursor.rest().find('\n') {
        let line = cursor.take(length);
        cursor.next();

        let is_continued = line.ends_with('\\') && !line.trim_start().starts_with('#');
        let content = if is_continued { &line[..line.len() - 1] } else { line };
        push_tokens(Cursor::within(cursor.source(), content), tokens)?;

        if !is_continued && !tokens.is_empty() {
            break;
        }
    }
    Ok(!tokens.is_empty())
}

fn push_tokens<'a>(mut line: Cursor<'a>, tokens: &mut Vec<&'a str>) -> Result<(), Diagnostic> {
    loop {
        line.skip_blanks();
        let token = match line.peek() {
            None | Some('#') => return Ok(()),
            Some('"') => match string_length(line.rest()) {
                Some(length) => line.take(length),
                None => return Err(line.error("this string is empty or not closed")),
            },
            Some(c) if is_operator_char(c) => line.take(1),
            Some(_) => line.take_while(|c| c != '#' && !is_operator_char(c) && !is_blank(c)),
        };
        tokens.push(token);
    }
}

/// The length of the string that starts `text`, with both quotes. `None` if it is empty or not closed.
pub(super) fn string_length(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    for (at, byte) in text.bytes().enumerate().skip(1) {
        if byte == b'"' && !is_escaped {
            let is_empty = at == 1;
            return if is_empty { None } else { Some(at + 1) };
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    None
}

/// The name that `token` stands for. In a string, `\"` is a quote and any other backslash is itself.
pub(super) fn unquoted(token: &str) -> Cow<'_, str> {
    if token.starts_with('"') { token[1..token.len() - 1].replace("\\\"", "\"").into() } else { token.into() }
}
