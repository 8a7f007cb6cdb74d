//! The flags and tools that a message names. The library knows none of them.

use automata_core::{Diagnostic, Error, Limit, Remedy};
use itertools::Itertools;

/// The hint for an error that has none of its own.
pub(crate) fn hint_for(error: &Error) -> Option<&'static str> {
    Some(match error {
        Error::EmptyInput => "if it comes from a pipe, the command before this one may have failed",
        Error::NotDeterministic { .. } => "pipe it through nfa_to_dfa first",
        Error::Limit(Limit::States(_)) => "raise --max-states to allow it",
        Error::Limit(Limit::Memory(_) | Limit::Endless) => "raise --max-memory to allow it",
        Error::Limit(Limit::Length(_)) => "raise --max-length to allow it",
        Error::Limit(Limit::Nesting(_)) => "--syntax postfix and --syntax textbook have no such limit",
        _ => return None,
    })
}

/// The library's `error`, as the tools say it.
pub(crate) fn error_text(error: &Error) -> String {
    match error {
        Error::Syntax(diagnostic) => diagnostic_text(diagnostic),
        Error::Invalid(message) => with_flags(message),
        _ => error.to_string(),
    }
}

fn diagnostic_text(diagnostic: &Diagnostic) -> String {
    diagnostic.to_string_with(|remedy| match remedy {
        Remedy::Format(name) => format!("pass --from {name}"),
        Remedy::Syntax(names) => format!("pass --syntax {}", names.iter().join(" or --syntax ")),
        Remedy::EngineSyntax => "pass the --syntax of the engine that it was written for".into(),
        Remedy::ReadAsExpression => "pipe it through re_to_nfa first".into(),
        Remedy::ReadAsAutomaton => "give it to nfa_fmt, or to any tool that reads automata".into(),
        Remedy::NameStart => "name it with --start".into(),
        Remedy::StartIn(state) => format!("pass --start {state}"),
        Remedy::SplitCommas => "pass --split-commas".into(),
        Remedy::GiveAlphabet => "give the alphabet, as in --alphabet 01".into(),
        Remedy::WidenAlphabet => "add it to --alphabet or --chars".into(),
        Remedy::AlignColumns => "keep the columns aligned, as nfa_fmt --to table writes them".into(),
        other => other.to_string(),
    })
}

/// The library's phrase and the tools', for the messages whose released type is a plain string, with no room for a
/// [`Remedy`]. `tests/test-wording.sh` has a check for each row.
const PHRASES: [(&str, &str); 7] = [
    ("needs the syntax infix, python", "needs --syntax infix, python"),
    ("; make it a character by renaming it", "; make it a character with nfa_op rename"),
    ("; the format dot is laid out by Graphviz", "; --to dot is laid out by Graphviz"),
    ("; the format dot has no such limit", "; --to dot has no such limit"),
    ("; a matcher as source code has no such limit", "; dfa_to_code has no such limit"),
    ("; an effort of 0 keeps to the input", "; --effort 0 keeps to the input"),
    ("; naming the subsets keeps them apart", "; --subset-names keeps them apart"),
];

/// A warning, an error or an explanation from the library, as the tools say it.
pub(crate) fn with_flags(text: &str) -> String {
    PHRASES.iter().fold(text.to_owned(), |text, (plain, with_flag)| text.replace(plain, with_flag))
}
