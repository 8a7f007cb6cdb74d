//! Reporting the keys that no convention has used.

use super::keys::{ACCEPTOR_WORDS, BEYOND_ACCEPTORS, COORDINATES, DECORATION, OTHER_MACHINE_WORDS};
use super::value::{Json, Keys};
use crate::base::diagnostic::Diagnostic;
use crate::base::quoting::excerpt;
use crate::format::shared::document::Document;
use crate::format::shared::marks::words;

/// The most characters of a key or a value that a message shows.
const SHOWN_CHARS: usize = 40;

/// Reports the entries of `object` that are neither among its `parts` nor decoration. It is an error if one
/// `may_hold_moves`, or belongs to another kind of machine, and otherwise a warning.
pub(super) fn report(
    object: Json,
    parts: &[Keys],
    may_hold_moves: impl Fn(Json) -> bool,
    document: &mut Document,
) -> Result<(), Diagnostic> {
    for (key, value) in object.other_entries(parts) {
        let plain = key.plain_key();
        let is_coordinate = COORDINATES.contains(&&*plain) && value.is_number();
        if DECORATION.contains(&&*plain) || is_coordinate || value.is_empty() {
            continue;
        }
        if BEYOND_ACCEPTORS.contains(&&*plain) {
            let message =
                format!("with {}, this has a stack, a tape or an output, and is no acceptor", shown(key));
            return Err(key.error(message));
        }
        if may_hold_moves(value) {
            let message = format!(
                "the key {} is unknown, and may hold transitions, start states or accept states",
                shown(key)
            );
            let hint =
                "moves go under \"transitions\" or \"epsilon_transitions\"; remove it if it is a remark";
            return Err(key.error(message).hint(hint));
        }
        warn_of_key(key, document);
    }
    Ok(())
}

pub(super) fn warn_of_key(key: Json, document: &mut Document) {
    let message = format!("the key {} is not read", shown(key));
    document.warn(key.text, message, "check its spelling; a remark can go under \"comment\"");
}

/// Reports the `kind` of a machine, unless it is that of a finite automaton.
pub(super) fn report_kind(kind: Json, document: &mut Document) -> Result<(), Diagnostic> {
    if words(kind.text).any(|word| OTHER_MACHINE_WORDS.contains(&word.as_str())) {
        return Err(kind.error(format!("a machine of the type {} is no finite acceptor", shown(kind))));
    }
    if !is_acceptor(kind) {
        let message = format!("the type {} is unknown, and is read as a finite automaton", shown(kind));
        document.warn(kind.text, message, "write \"dfa\" or \"nfa\"");
    }
    Ok(())
}

pub(super) fn is_acceptor(kind: Json) -> bool {
    words(kind.text).all(|word| ACCEPTOR_WORDS.contains(&word.as_str()))
}

pub(super) fn shown(value: Json) -> String {
    excerpt(value.text, SHOWN_CHARS)
}
