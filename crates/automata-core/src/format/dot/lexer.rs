//! The tokens of the DOT language, as Graphviz cuts them.

use std::borrow::Cow;

use crate::base::cursor::Cursor;
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::text::is_blank;

const KEYWORDS: [&str; 6] = ["strict", "digraph", "graph", "subgraph", "node", "edge"];

/// A token as it is spelled, so a slice of the source. At the end of the source it is empty.
#[derive(Clone, Copy)]
pub(super) struct Token<'a>(pub(super) &'a str);

impl<'a> Token<'a> {
    /// Whether it is this keyword or punctuation.
    pub(super) fn is(self, spelling: &str) -> bool {
        self.0.eq_ignore_ascii_case(spelling)
    }

    /// Whether it is an id, which is DOT's term for any name or value.
    pub(super) fn is_id(self) -> bool {
        let is_word = self.0.strip_prefix('-').unwrap_or(self.0).starts_with(is_in_word);
        self.is_string() || (is_word && !KEYWORDS.iter().any(|keyword| self.is(keyword)))
    }

    pub(super) fn is_html(self) -> bool {
        self.0.starts_with('<')
    }

    fn is_string(self) -> bool {
        self.0.starts_with(['"', '<'])
    }

    /// Whether Graphviz would cut it in two, or refuse it, as it does `1a`, `q.1` and `-a`.
    pub(super) fn needs_quotes(self) -> bool {
        let is_name = !self.0.starts_with(|c: char| c.is_ascii_digit()) && !self.0.contains(['.', '-']);
        let digits = self.0.strip_prefix('-').unwrap_or(self.0).replacen('.', "", 1);
        let is_numeral = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        !(self.is_string() || is_name || is_numeral)
    }

    /// The text of an id. In a string, only `\"` and a continued line are decoded.
    pub(super) fn text(self) -> Cow<'a, str> {
        if !self.is_string() {
            return self.0.into();
        }
        let mut text = String::new();
        let mut cursor = Cursor::new(Passage { text: self.0, line: 1 });
        take_strings(&mut cursor, &mut text).expect("the lexer has passed these strings once");
        text.into()
    }
}

pub(super) struct Lexer<'a> {
    /// Just past `token`.
    cursor: Cursor<'a>,
    pub(super) token: Token<'a>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(source: Passage<'a>) -> Result<Self, Diagnostic> {
        let mut lexer = Lexer { cursor: Cursor::new(source), token: Token("") };
        lexer.advance()?;
        Ok(lexer)
    }

    /// Returns the token in hand, and reads the next.
    pub(super) fn advance(&mut self) -> Result<Token<'a>, Diagnostic> {
        let cursor = &mut self.cursor;
        skip_comments(cursor)?;
        let start = cursor.rest();
        match cursor.peek() {
            Some('"' | '<') => take_strings(cursor, &mut String::new())?,
            Some('“' | '”') => return Err(cursor.error("DOT needs straight double quotes")),
            _ if cursor.eat_any(&["->", "--"]) => {}
            _ => {
                if cursor.next().is_some_and(|c| c == '-' || is_in_word(c)) {
                    cursor.take_while(is_in_word);
                }
            }
        }
        Ok(std::mem::replace(&mut self.token, Token(cursor.since(start))))
    }
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || "_.".contains(c) || !(c.is_ascii() || is_blank(c))
}

fn skip_comments(cursor: &mut Cursor) -> Result<(), Diagnostic> {
    loop {
        cursor.skip_blanks();
        let opening = *cursor;
        if cursor.eat_any(&["//", "#"]) {
            cursor.skip_line();
        } else if cursor.eat("/*") {
            cursor.take_until("*/").ok_or_else(|| opening.error("this comment is never closed"))?;
        } else {
            return Ok(());
        }
    }
}

/// Adds to `text` a quoted or HTML string, or several that `+` joins.
fn take_strings(cursor: &mut Cursor, text: &mut String) -> Result<(), Diagnostic> {
    loop {
        let opening = *cursor;
        let taken = if cursor.eat("\"") { take_quoted(cursor, text) } else { take_html(cursor, text) };
        taken.ok_or_else(|| opening.error("this string is never closed"))?;

        let mut ahead = *cursor;
        skip_comments(&mut ahead)?;
        let is_joined = ahead.eat("+");
        skip_comments(&mut ahead)?;
        if !is_joined || !ahead.rest().starts_with(['"', '<']) {
            return Ok(());
        }
        *cursor = ahead;
    }
}

fn take_quoted(cursor: &mut Cursor, text: &mut String) -> Option<()> {
    loop {
        text.push_str(cursor.take_while(|c| c != '"' && c != '\\'));
        if cursor.next()? == '"' {
            return Some(());
        }
        match cursor.next()? {
            '"' => text.push('"'),
            '\n' => {}
            other => text.extend(['\\', other]),
        }
    }
}

fn take_html(cursor: &mut Cursor, text: &mut String) -> Option<()> {
    let mut depth = 0;
    let end = cursor.rest().bytes().position(|byte| {
        depth += isize::from(byte == b'<') - isize::from(byte == b'>');
        depth == 0
    })?;
    text.push_str(&cursor.take(end + 1)[1..end]);
    Some(())
}
