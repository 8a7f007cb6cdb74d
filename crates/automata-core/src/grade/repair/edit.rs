//! One change to an automaton.

use std::fmt;

use crate::base::quoting::quoted;

/// One change to an answer, in its own names. It displays as advice: `make 'q2' an accept state`.
///
/// The symbol `""` is ε.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Edit {
    /// Make `state` an accept state.
    Accept { state: String },
    /// Make `state` no accept state.
    Reject { state: String },
    /// Start in `state`.
    Start { state: String },
    /// Add a transition.
    Add { from: String, symbol: String, to: String },
    /// Remove a transition.
    Remove { from: String, symbol: String, to: String },
    /// Lead a transition to `new_to`.
    Redirect { from: String, symbol: String, to: String, new_to: String },
}

/// An [`Edit`] by the numbers of its states and its symbol.
#[derive(Clone, Copy)]
pub(super) enum Change {
    Accept { state: usize },
    Reject { state: usize },
    Start { state: usize },
    Add { from: usize, symbol: usize, to: usize },
    Remove { from: usize, symbol: usize, to: usize },
    Redirect { from: usize, symbol: usize, to: usize, new_to: usize },
}

impl Change {
    pub(super) fn named(self, name: impl Fn(usize) -> String, text: impl Fn(usize) -> String) -> Edit {
        match self {
            Change::Accept { state } => Edit::Accept { state: name(state) },
            Change::Reject { state } => Edit::Reject { state: name(state) },
            Change::Start { state } => Edit::Start { state: name(state) },
            Change::Add { from, symbol, to } => {
                Edit::Add { from: name(from), symbol: text(symbol), to: name(to) }
            }
            Change::Remove { from, symbol, to } => {
                Edit::Remove { from: name(from), symbol: text(symbol), to: name(to) }
            }
            Change::Redirect { from, symbol, to, new_to } => {
                Edit::Redirect { from: name(from), symbol: text(symbol), to: name(to), new_to: name(new_to) }
            }
        }
    }
}

impl Edit {
    /// The edit as a record: `edit` with the variant's name in lowercase, and then each field under its name.
    #[doc(hidden)]
    pub fn fields(&self) -> Vec<(&'static str, &str)> {
        match self {
            Edit::Accept { state } => vec![("edit", "accept"), ("state", state)],
            Edit::Reject { state } => vec![("edit", "reject"), ("state", state)],
            Edit::Start { state } => vec![("edit", "start"), ("state", state)],
            Edit::Add { from, symbol, to } => {
                vec![("edit", "add"), ("from", from), ("symbol", symbol), ("to", to)]
            }
            Edit::Remove { from, symbol, to } => {
                vec![("edit", "remove"), ("from", from), ("symbol", symbol), ("to", to)]
            }
            Edit::Redirect { from, symbol, to, new_to } => {
                vec![("edit", "redirect"), ("from", from), ("symbol", symbol), ("to", to), ("new_to", new_to)]
            }
        }
    }
}

impl fmt::Display for Edit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Edit::Accept { state } => write!(f, "make {} an accept state", quoted(state)),
            Edit::Reject { state } => write!(f, "take {} out of the accept states", quoted(state)),
            Edit::Start { state } => write!(f, "make {} the start state", quoted(state)),
            Edit::Add { from, symbol, to } => write!(f, "add {} to {}", transition(from, symbol), quoted(to)),
            Edit::Remove { from, symbol, to } => {
                write!(f, "remove {} to {}", transition(from, symbol), quoted(to))
            }
            Edit::Redirect { from, symbol, to, new_to } => {
                write!(
                    f,
                    "make {} go to {} instead of {}",
                    transition(from, symbol),
                    quoted(new_to),
                    quoted(to)
                )
            }
        }
    }
}

fn transition(from: &str, symbol: &str) -> String {
    match symbol {
        "" => format!("the ε-move from {}", quoted(from)),
        _ => format!("the transition on {} from {}", quoted(symbol), quoted(from)),
    }
}
