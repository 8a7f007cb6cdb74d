//! The flags and tools that a message names. The library knows none of them.

use automata_core::{Error, Limit, Remedy};
use itertools::Itertools;

/// The hint for an error that has none of its own.
pub(crate) fn hint_for(error: &Error) -> Option<&'static str> {
    Some(match error {
        Error::EmptyInput => "if it comes from a pipe, the command before this one may have failed",
        Error::NotDeterministic { .. } => "pipe it through nfa_to_dfa first",
        Error::UnknownState(name) if name.contains(',') => {
            "name one state at a time: --accept and --eliminate may be repeated"
        }
        Error::Limit(Limit::States(_) | Limit::Arithmetic) => "raise --max-states to allow it",
        Error::Limit(Limit::Memory(_) | Limit::Endless) => "raise --max-memory to allow it",
        Error::Limit(Limit::Length(_)) => "raise --max-length to allow it",
        Error::Limit(Limit::Nesting(_)) => "--syntax postfix and --syntax textbook have no such limit",
        _ => return None,
    })
}

/// The library's `error`, as the tools say it.
pub(crate) fn error_text(error: &Error) -> String {
    match error {
        Error::Syntax(diagnostic) => diagnostic.to_string_with(with_flag),
        _ => error.to_string(),
    }
}

/// A remedy in the words of the tools.
pub fn with_flag(remedy: &Remedy) -> String {
    match remedy {
        Remedy::Format(name) => format!("pass --from {name}"),
        Remedy::Syntax(names) => format!("pass --syntax {}", names.iter().join(" or --syntax ")),
        Remedy::EngineSyntax => "pass the --syntax of the engine that it was written for".into(),
        Remedy::ReadAsExpression => "pipe it through re_to_nfa first".into(),
        Remedy::ReadAsAutomaton => "give it to nfa_fmt, or to any tool that reads automata".into(),
        Remedy::NameStart => "name it with --start".into(),
        Remedy::StartIn(state) => format!("pass --start {state}"),
        Remedy::SplitCommas => "pass --split-commas".into(),
        Remedy::GiveAlphabet => "list the symbols with --alphabet".into(),
        Remedy::WidenAlphabet => "add it to --alphabet or --chars".into(),
        Remedy::AlignColumns => "keep the columns aligned, as nfa_fmt --to table writes them".into(),
        Remedy::Combine => "combine the automata of its parts with nfa_op".into(),
        Remedy::WriteAs(name) => format!("--to {name}"),
        Remedy::WriteCode => "dfa_to_code".into(),
        Remedy::LeastEffort => "--effort 0".into(),
        Remedy::NameSubsets => "--subset-names".into(),
        other => other.to_string(),
    }
}
