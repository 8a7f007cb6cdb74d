//! The labels that this toolkit draws, such as `0-9,',',ε`. Unlike other people's, they have just one reading.

use std::borrow::Cow;

use crate::automaton::TokenKind;
use crate::base::text::{is_blank, only_char};
use crate::format::shared::label::Choice;

/// The choices of a label that [`shown_arrows`](crate::format::shared::picture::shown_arrows) wrote, or `None` if it
/// cannot have written this one.
pub(super) fn own_choices(label: &str) -> Option<Vec<Choice<'_>>> {
    if label == "ε" {
        return Some(vec![Choice::Epsilon]);
    }
    if only_char(label).is_some() {
        return Some(vec![Choice::Symbol(label.into())]);
    }

    let mut choices = Vec::new();
    let mut rest = label;
    loop {
        let (choice, after) = own_choice(rest)?;
        choices.push(choice);
        if after.is_empty() {
            return Some(choices);
        }
        rest = after.strip_prefix(',')?.trim_start_matches('\n');
    }
}

/// The choice that starts `text`, and the text after it.
fn own_choice(text: &str) -> Option<(Choice<'_>, &str)> {
    let (first, rest) = own_symbol(text)?;
    if let Some(after_dash) = rest.strip_prefix('-') {
        let (last, rest) = own_symbol(after_dash)?;
        let (first, last) = (only_char(&first)?, only_char(&last)?);
        return (first <= last).then_some((Choice::Range(first, last), rest));
    }

    // In quotes or as an escape, ε is a symbol.
    let is_bare_epsilon = first == "ε" && text.starts_with('ε');
    let choice = if is_bare_epsilon { Choice::Epsilon } else { Choice::Symbol(first) };
    Some((choice, rest))
}

/// The symbol that starts `text`, with or without quotes, and the text after it.
fn own_symbol(text: &str) -> Option<(Cow<'_, str>, &str)> {
    let (token, rest) = match text.strip_prefix('\'') {
        Some(after_quote) => after_quote.split_once('\'')?,
        None => text.split_at(text.find([',', '-']).unwrap_or(text.len())),
    };
    if token.is_empty() || token.contains(is_blank) {
        return None;
    }
    Some((TokenKind::Symbol.decode(token), rest))
}
