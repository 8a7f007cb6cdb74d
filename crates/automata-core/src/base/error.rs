//! What can go wrong.

use super::diagnostic::Diagnostic;
use super::quoting::quoted;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is malformed at a known place.
    #[error(transparent)]
    Syntax(#[from] Diagnostic),
    /// The input holds nothing but white space.
    #[error("the input is empty")]
    EmptyInput,
    /// The work would pass a limit.
    #[error(transparent)]
    Limit(#[from] Limit),
    /// A DFA was needed, but a state has an ε-move or several targets on one symbol.
    #[error("not a DFA: state {} has {}", quoted(state), describe_choice(symbol.as_deref()))]
    #[non_exhaustive]
    NotDeterministic {
        /// The name of the first such state.
        state: String,
        /// The symbol with several targets, or `None` for an ε-move.
        symbol: Option<String>,
    },
    /// No state has this name.
    #[error("there is no state {}", quoted(.0))]
    UnknownState(String),
    /// The request cannot be met: a format cannot hold a symbol, say. The text gives the reason.
    #[error("{0}")]
    Invalid(String),
    /// Reading or writing failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}

impl Error {
    /// The same error for text that began on line `first` rather than 1.
    #[must_use]
    pub fn starting_on_line(mut self, first: u64) -> Self {
        if let Error::Syntax(diagnostic) = &mut self {
            diagnostic.move_down(first.saturating_sub(1));
        }
        self
    }
}

fn describe_choice(symbol: Option<&str>) -> String {
    match symbol {
        Some(symbol) => format!("several targets on {}", quoted(symbol)),
        None => "an ε-move (&)".into(),
    }
}

/// The limit that stopped an operation, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::with_max_states`](crate::Limits::with_max_states).
    #[error("this needs more than {0} states")]
    States(u64),
    /// [`Limits::with_max_memory`](crate::Limits::with_max_memory), in bytes.
    #[error("this needs more than {} of memory", in_units(*.0))]
    Memory(u64),
    /// [`Limits::with_max_length`](crate::Limits::with_max_length), in symbols.
    #[error("the expression needs more than {0} symbols")]
    Length(u64),
    /// The steps of arithmetic that counting or sampling may take, which rise with [`Limits::with_max_states`](crate::Limits::with_max_states).
    #[error("words this long take more arithmetic than the limit on states allows")]
    Arithmetic,
    /// The depth to which other programs parse infix expressions.
    #[error("the expression would nest more than {0} levels deep")]
    Nesting(u32),
    /// A bad item goes on for a gibibyte past the memory limit.
    #[error("this item does not seem to end, so the rest of the input is not read")]
    Endless,
    /// States and transitions are counted in 32 bits.
    #[error("this needs more than 4 billion states or transitions, the most that an automaton holds")]
    Capacity,
    /// [`Limits::with_cancellation`](crate::Limits::with_cancellation).
    #[error("the work was canceled")]
    Canceled,
}

/// `bytes` in the largest unit that divides it.
fn in_units(bytes: u64) -> String {
    for (unit, suffix) in [(1 << 30, 'G'), (1 << 20, 'M'), (1 << 10, 'K')] {
        if bytes.is_multiple_of(unit) {
            return format!("{}{suffix}", bytes / unit);
        }
    }
    format!("{bytes} bytes")
}
