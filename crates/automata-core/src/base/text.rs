//! Kinds of characters, and cutting text at blanks, as every reader and writer does it.

/// Whether `c` separates tokens. A byte-order mark does: `cat` leaves them between files.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

/// Whether `c` must be escaped to survive in a token.
pub(crate) fn is_unprintable(c: char) -> bool {
    is_blank(c) || c.is_control()
}

/// Whether `c` takes no room of its own, so that a person would not take it for a symbol.
pub(crate) fn is_zero_width(c: char) -> bool {
    matches!(
        c,
        '\u{ad}' // the soft hyphen
        | '\u{300}'..='\u{36f}' // combining accents
        | '\u{200b}'..='\u{200f}' // the zero-width space, joiners and marks of direction
        | '\u{202a}'..='\u{202e}' // changes of direction
        | '\u{2060}'..='\u{2069}' // the word joiner, invisible operators and isolates
    )
}

/// The character that `text` consists of, if it is just one.
pub(crate) fn only_char(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}

/// Whether `text` is one or more ASCII digits.
pub(crate) fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The lines that are not blank, each without the blanks around it.
pub(crate) fn content_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().map(|line| line.trim_matches(is_blank)).filter(|line| !line.is_empty())
}

/// The runs of `line` between blanks.
pub(crate) fn split_at_blanks(line: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    line.split(is_blank).filter(|part| !part.is_empty())
}

/// Whether `text` is one of `words`, in any case of ASCII.
pub(crate) fn is_among(words: &[&str], text: &str) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}
