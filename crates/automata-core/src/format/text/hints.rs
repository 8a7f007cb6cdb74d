//! Guesses at what the author of a faulty file meant. They run only once there is an error.

use itertools::Itertools;

use super::line::Line;
use crate::base::diagnostic::Diagnostic;
use crate::base::message::Remedy;
use crate::base::quoting::quoted;
use crate::base::text::is_number;
use crate::format::shared::tokens::tokens;

/// The fields in the longest line of the AT&T format: two states, two labels and a weight.
const MAX_ATT_FIELDS: usize = 5;

/// The likely reason that `token` is not among those `declared`.
pub(super) fn hint_about_undeclared<'a>(
    token: &str,
    is_declared: impl Fn(&str) -> bool,
    mut declared: impl Iterator<Item = &'a str> + Clone,
) -> Option<String> {
    if let Some(other) = in_another_case(token, &is_declared, declared.clone()) {
        return Some(format!("case matters: did you mean {}?", quoted(&other)));
    }

    if let Some(list) = declared.find(|other| list_members(other).contains(&token)) {
        let list = quoted(list);
        return Some(format!("{list} is declared as one token: separate with spaces, not commas or braces"));
    }

    let members = list_members(token).collect_vec();
    if !members.is_empty() && members.into_iter().all(is_declared) {
        return Some(
            "separate with spaces, not commas or braces, and give each transition its own line".into(),
        );
    }
    None
}

/// A declared token that differs from `token` only in case.
fn in_another_case<'a>(
    token: &str,
    is_declared: impl Fn(&str) -> bool,
    mut declared: impl Iterator<Item = &'a str>,
) -> Option<String> {
    // Numbered states are not in `declared`, so they can only be looked up.
    for other in [token.to_lowercase(), token.to_uppercase()] {
        if is_declared(&other) {
            return Some(other);
        }
    }

    let lowercase = token.to_lowercase();
    declared.find(|other| other.to_lowercase() == lowercase).map(String::from)
}

/// The members of a token that was meant as a list, such as `{p,q}`.
fn list_members(token: &str) -> impl Iterator<Item = &str> {
    token.split([',', ';', '{', '}']).filter(|member| !member.is_empty())
}

/// Adds to an `error` in the header what else the file may be, going by its first `lines`.
pub(super) fn with_hint_about_file(error: Diagnostic, lines: &[Line]) -> Diagnostic {
    let first = &lines[0];
    let first_tokens = tokens(&first.text).take(MAX_ATT_FIELDS + 1).collect_vec();
    let has_one_token = |line: &Line| tokens(&line.text).nth(1).is_none();

    if first_tokens[0].starts_with("```") {
        error.hint("remove the Markdown fence lines (```) around the automaton")
    } else if first.text.contains("\x1b[") {
        error.hint("this has a terminal's color codes; save it as plain text")
    } else if first.text.contains('\0') {
        error.hint("this looks like a binary file; save it as plain text")
    } else if looks_like_att_transition(&first_tokens) {
        error.or_hint(Remedy::Format("att").within("{} if this is an OpenFst or foma file"))
    } else if has_one_token(first) && first_tokens[0].contains(['|', '*', '&']) {
        error.hint(Remedy::ReadAsExpression.within("this looks like an expression: {}"))
    } else if lines.len() > 1 && lines.iter().all(has_one_token) {
        error.hint(Remedy::Format("words").within("{} if this is a list of words"))
    } else if has_one_token(first) && is_number(first_tokens[0]) {
        error.hint(format!("line {} must list the states by name, and not count them", first.number))
    } else {
        error.or_hint(format!("if line {} is a title or a comment, start it with //", first.number))
    }
}

fn looks_like_att_transition(fields: &[&str]) -> bool {
    match fields {
        // Three numbers could as well be a list of states.
        [source, target, label] => is_number(source) && is_number(target) && !is_number(label),
        [source, target, _, _] | [source, target, _, _, _] => is_number(source) && is_number(target),
        _ => false,
    }
}
