//! The text of a set of characters.

use itertools::Itertools;

use crate::automaton::CharSet;
use crate::machinery::escape::is_unprintable;

/// One item that matches just `chars`.
pub(crate) fn class_text(chars: &CharSet) -> String {
    let others = chars.complement();
    match (chars.only(), others.only()) {
        _ if chars.is_empty() => r"[^\s\S]".into(),
        _ if others.is_empty() => r"[\s\S]".into(),
        (Some(only), _) => literal(only),
        (_, Some('\n')) => ".".into(),
        _ if chars.contains(char::MAX) => format!("[^{}]", members(&others)),
        _ => format!("[{}]", members(chars)),
    }
}

pub(super) fn literal(c: char) -> String {
    escaped(c, r"\.+*?()|[]{}^$")
}

fn members(chars: &CharSet) -> String {
    let listed = |c: char| escaped(c, r"\[]^-");
    let mut ranges = chars.ranges().map(|range| match range.clone().nth(3) {
        Some(_) => format!("{}-{}", listed(*range.start()), listed(*range.end())),
        None => range.map(listed).collect(),
    });
    ranges.join("")
}

fn escaped(c: char, special: &str) -> String {
    let code = u32::from(c);
    match c {
        _ if special.contains(c) => format!("\\{c}"),
        _ if !is_unprintable(c) => c.into(),
        ..='\u{ff}' => format!("\\x{code:02x}"),
        _ => format!("\\u{code:04x}"),
    }
}
