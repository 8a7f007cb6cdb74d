//! The files of Automatarium, where `read` is a set of characters: `xy`, `[0-9]_`, or `!x` for any but `x`.

use super::leftovers::shown;
use super::value::Json;
use crate::automaton::{CharSet, NfaBuilder};
use crate::base::error::Result;
use crate::base::signs::EPSILON_LETTERS;
use crate::format::shared::document::Document;
use crate::format::shared::label::Choice;

/// The order of the characters in a range.
const RANGE_ORDER: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// Among other characters, these were more likely meant as operators.
const OPERATORS: [char; 5] = ['!', ',', '|', '[', ']'];

/// What `read` offers. An exclusion is added to `builder` as a set, with `read` for its name.
pub(super) fn choices<'l>(
    read: &'l str,
    place: Json,
    builder: &mut NfaBuilder,
    document: &mut Document,
) -> Result<Vec<Choice<'l>>> {
    let excluded = read.strip_prefix('!').filter(|rest| !rest.is_empty());
    let chars = match excluded.and_then(|rest| rest.strip_prefix('(')?.strip_suffix(')')) {
        Some(list) => characters(&list.replace('&', ""), place)?,
        None => characters(excluded.unwrap_or(read), place)?,
    };

    let has_operator = chars.len() > 1 && OPERATORS.iter().any(|&c| chars.contains(c));
    if has_operator || EPSILON_LETTERS.chars().any(|c| chars.contains(c)) {
        let message = format!("each character of {} is read as a symbol", shown(place));
        document.warn(place.text, message, "write ab for a or b, [a-z] for a range, and nothing for ε");
    }

    Ok(if excluded.is_some() {
        document.charge(chars.memory())?;
        builder.add_set(read, chars.complement().ranges());
        vec![Choice::Symbol(read.into())]
    } else if chars.is_empty() {
        vec![Choice::Epsilon]
    } else {
        chars.ranges().map(|range| Choice::Range(*range.start(), *range.end())).collect()
    })
}

/// The characters and the ranges of `text`. White space does not count.
fn characters(mut text: &str, place: Json) -> Result<CharSet> {
    let position = |end: u8| RANGE_ORDER.find(char::from(end));
    let mut chars = std::collections::BTreeSet::new();
    while let Some(c) = text.chars().next() {
        if let [b'[', first, b'-', last, b']', ..] = *text.as_bytes()
            && let (Some(first), Some(last)) = (position(first), position(last))
        {
            if first > last {
                let error = place.error("this range runs backwards");
                return Err(error.hint("Automatarium's order is 0-9, a-z, A-Z").into());
            }
            chars.extend(RANGE_ORDER[first..=last].chars());
            text = &text["[a-z]".len()..];
        } else {
            chars.extend(Some(c).filter(|c| !c.is_whitespace()));
            text = &text[c.len_utf8()..];
        }
    }
    Ok(chars.into_iter().collect())
}
