//! What the algorithms on automata share. Nothing here knows one of them, or a format.
//!
//! Most algorithms take three steps: [`contract`] removes the ε-moves that add nothing, [`symbol_classes`] joins
//! the symbols that act alike, and [`subsets`] numbers sets of states as they are reached.

pub(crate) mod bisimulation;
pub(crate) mod common_alphabet;
pub(crate) mod completion;
pub(crate) mod components;
pub(crate) mod contract;
pub(crate) mod dfa_cache;
pub(crate) mod disjoint_union;
pub(crate) mod epsilon_free;
pub(crate) mod explore;
pub(crate) mod incremental;
pub(crate) mod lazy_dfa;
pub(crate) mod renumber;
pub(crate) mod runner;
pub(crate) mod simulation;
pub(crate) mod state_set;
pub(crate) mod subsets;
pub(crate) mod symbol_classes;
pub(crate) mod trim;
pub(crate) mod walk;
