//! Conversions, operations and decision procedures: a file a job.
//!
//! Most of them share three steps. Symbols that act alike become one class, ε-moves that add nothing
//! are contracted, and sets of states are interned as they are reached.

mod assembly;
mod bisimulation;
mod bits;
mod classes;
mod compare;
mod components;
mod contract;
mod determinize;
pub(crate) mod eliminate;
mod filter;
mod inspect;
mod lazy_dfa;
mod minimize;
mod path;
mod product;
mod rewire;
mod simulate;
pub(crate) mod state_set;
mod subsets;
mod thompson;
pub(crate) mod trim;
mod words;

pub use compare::{Difference, Side, compare, compare_subset};
pub use determinize::{DeterminizeOptions, determinize, minimal_dfa};
pub use eliminate::{Effort, eliminate};
pub use filter::{LineFilter, MatchedLines};
pub use inspect::{is_finite, shortest_word};
pub use minimize::{Completion, MinimizeOptions, minimize};
pub use path::{accepting_path, search_graph};
pub use product::{complement, intersect, minus, xor};
pub use rewire::{concat, remove_epsilon, reverse, star, trim, union};
pub use simulate::accepts;
pub use thompson::thompson;
pub use words::{Lengths, Sampler, WordCount, Words, count_words};
