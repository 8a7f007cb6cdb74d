//! The escapes `\x20` and `\u{a0}`, shared by the text format, expressions, words and messages.

use std::borrow::Cow;
use std::fmt::Write;

/// Whether `c` separates tokens. A byte-order mark does: `cat` leaves them between files.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

/// Whether `c` must be escaped to survive in a token.
pub(crate) fn is_unprintable(c: char) -> bool {
    is_blank(c) || c.is_control()
}

/// Whether `c` takes no room of its own, so that a reader would not take it for a symbol.
pub(crate) fn is_unseen(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{300}'..='\u{36f}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
}

/// The character that `text` consists of, if it is just one.
pub(crate) fn only_char(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}

pub(crate) fn push_escape(out: &mut String, c: char) {
    let code = u32::from(c);
    let _ = if c.is_ascii() { write!(out, "\\x{code:02x}") } else { write!(out, "\\u{{{code:x}}}") };
}

/// The character that an escape at the start of `text` spells, and the length of that escape.
pub(crate) fn leading_escape(text: &str) -> Option<(char, usize)> {
    let (digits, length) = match text.strip_prefix("\\x") {
        Some(rest) => (rest.get(..2)?, 4),
        None => {
            let rest = text.strip_prefix("\\u{")?;
            let end = rest.bytes().take(9).position(|byte| byte == b'}')?;
            (&rest[..end], end + 4)
        }
    };
    let code = u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?;
    Some((char::from_u32(code)?, length))
}

/// Replaces the characters that `needs_escape` picks, given each one's offset.
pub(crate) fn escape_where(text: &str, needs_escape: impl Fn(usize, char) -> bool) -> Cow<'_, str> {
    if !text.char_indices().any(|(at, c)| needs_escape(at, c)) {
        return Cow::Borrowed(text);
    }
    let mut out = String::new();
    for (at, c) in text.char_indices() {
        if needs_escape(at, c) { push_escape(&mut out, c) } else { out.push(c) }
    }
    Cow::Owned(out)
}

/// What a token of the text format stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Token {
    State,
    Symbol,
}

impl Token {
    /// Any token is a state name as it stands, so only the escapes that a name can need are decoded.
    fn escape_at(self, text: &str) -> Option<(char, usize)> {
        leading_escape(text)
            .filter(|&(c, _)| self == Token::Symbol || is_unprintable(c) || "\\/-&".contains(c))
    }

    /// The one token that the text format writes for `text`.
    pub(crate) fn spell(self, text: &str) -> Cow<'_, str> {
        if text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return Cow::Borrowed(text);
        }
        let reserved = text.starts_with("//") || text == "---" || (self == Token::Symbol && text == "&");
        escape_where(text, |at, c| {
            is_unprintable(c) || (at == 0 && reserved) || (c == '\\' && self.escape_at(&text[at..]).is_some())
        })
    }

    pub(crate) fn decode(self, token: &str) -> Cow<'_, str> {
        if !token.contains('\\') {
            return Cow::Borrowed(token);
        }
        let (mut out, mut rest) = (String::new(), token);
        while let Some(first) = rest.chars().next() {
            let (c, length) = self.escape_at(rest).unwrap_or((first, first.len_utf8()));
            out.push(c);
            rest = &rest[length..];
        }
        Cow::Owned(out)
    }

    /// The spelling that [`Token::spell`] gives to what `token` stands for.
    pub(crate) fn canonical(self, token: &str) -> Cow<'_, str> {
        match self.decode(token) {
            Cow::Borrowed(text) => self.spell(text),
            Cow::Owned(text) => Cow::Owned(self.spell(&text).into_owned()),
        }
    }
}

/// `text` with whatever a terminal would hide or obey spelled as an escape.
pub(crate) fn visible(text: &str) -> String {
    escape_where(text, |_, c| c != ' ' && (is_unprintable(c) || is_unseen(c))).into_owned()
}

/// The first `most` characters of `text`, made visible.
pub(crate) fn excerpt(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}...", visible(&text[..end])),
        None => visible(text),
    }
}

/// `text` in quotes for a message, cut if it is long.
pub(crate) fn quoted(text: &str) -> String {
    format!("'{}'", excerpt(text, 60))
}
