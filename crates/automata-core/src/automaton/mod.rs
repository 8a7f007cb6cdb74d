//! Automata as data: no algorithm and no format.
//!
//! An [`Nfa`] is an alphabet, state names and a [`Graph`]. Algorithms work on the graph alone, whose
//! states and labels are plain indexes; the newtypes are for the public API.

mod alphabet;
mod builder;
mod char_set;
mod delta;
mod graph;
mod minterms;
mod names;
mod nfa;
mod provenance;
mod set_name;
mod token;

pub(crate) use alphabet::Meaning;
pub use alphabet::{Alphabet, Symbol};
pub use builder::NfaBuilder;
pub(crate) use char_set::CharSet;
pub(crate) use delta::{Delta, DeltaBuilder, EPSILON, Edge, by_label, labels_by_target, target_on};
pub(crate) use graph::Graph;
pub(crate) use minterms::Minterms;
pub(crate) use names::Names;
pub use nfa::{Dfa, Nfa, StateId, Transition};
pub(crate) use provenance::{Form, Provenance};
pub(crate) use token::TokenKind;

pub(crate) use crate::base::indexes::NONE;
