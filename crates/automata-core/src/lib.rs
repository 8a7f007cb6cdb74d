//! Finite automata and regular expressions.
//!
//! ```
//! use automata_core::algorithm::{Completion, compare, minimal_dfa};
//! use automata_core::{Limits, Nfa, regex::Syntax};
//!
//! let nfa = Nfa::from_regex("(a+b)*a", Syntax::Textbook)?;
//! assert!(nfa.accepts_str("abba"));
//!
//! let limits = Limits::default();
//! let dfa = minimal_dfa(&nfa, Completion::Complete, &limits)?;
//! assert_eq!(dfa.to_string(), "q1 q2\na b\nq1\nq2\nq1 a q2\nq1 b q1\nq2 a q2\nq2 b q1\n");
//! assert_eq!(dfa.to_regex(Syntax::Textbook)?.to_string(), "(a+b)*a");
//!
//! let grammar: Nfa = "S -> aS | a".parse()?;
//! assert_eq!(compare(&dfa, &grammar, &limits)?.unwrap().word_str(), "ba");
//! # Ok::<(), automata_core::Error>(())
//! ```
//!
//! Data goes one way: bytes → [`mod@format`] or [`regex`] → [`Nfa`] → [`algorithm`] → [`mod@format`] → bytes. An
//! [`NfaBuilder`] makes an automaton from its parts, and a [`Dfa`] serves wherever an `&Nfa` is wanted.
//!
//! - Whatever can blow up takes [`Limits`], through which it can also be [canceled](Limits::with_cancellation).
//! - Only regexes, DOT and JSON recurse, within limits on nesting. The deepest regex needs about 512 KiB of stack, and
//!   without optimization more than the 2 MiB of a new thread.
//! - A [`Symbol`] and a [`StateId`] are indexes into one automaton. Between automata, pass words as text:
//!   to [`Nfa::accepts_str`], or to [`Nfa::accepts_sequence`] if any of them has a multi-character symbol.
//! - The shortcuts above drop warnings about their input. [`format::Reader`] and [`regex::Regex`] give them.
//!
//! The crate's `examples` folder has three short programs.

pub mod algorithm;
mod automaton;
mod base;
pub mod code;
pub mod explain;
pub mod format;
pub mod grade;
mod input;
mod machinery;
mod read;
pub mod regex;
mod shortcuts;

pub use automaton::{Alphabet, Dfa, Nfa, NfaBuilder, StateId, Symbol, Transition};
pub use base::diagnostic::Diagnostic;
pub use base::error::{Error, Limit, Result};
pub use base::limits::Limits;
pub use base::message::{Message, Remedy};
pub use base::signs::spells_epsilon;
