//! Conversions, operations and decision procedures: a file or a folder a job.

mod affixes;
mod ambiguity;
mod backtracking;
pub(crate) mod compare;
mod complete;
mod deprecated;
mod determinize;
mod distinguish;
mod edits;
pub(crate) mod eliminate;
mod filter;
mod glushkov;
mod homomorphism;
mod inspect;
mod matcher;
mod minimal_dfa;
pub(crate) mod minimize;
mod minus;
mod named_product;
mod path;
mod product;
mod random;
mod reduce;
mod required_factor;
mod rewire;
mod thompson;
mod words;

pub use affixes::{factors, left_quotient, prefixes, right_quotient, suffixes};
pub use ambiguity::{Ambiguity, ambiguity};
pub use backtracking::{RegexCheck, RegexTime, SlowText, check_regex};
pub use compare::{
    BooleanSearch, Coverage, Difference, Formula, Overlaps, Relation, Side, compare, compare_any,
    compare_subset, compare_subset_any, is_universal,
};
pub use complete::{complete, named_complement};
#[allow(deprecated)]
pub use deprecated::{accepts, eliminate, eliminate_for, eliminate_longest_first};
pub use determinize::{DeterminizeOptions, determinize};
pub use distinguish::distinguishing_words;
pub use edits::{edits, edits_with_transpositions};
pub use eliminate::{Effort, eliminate_in_order, eliminate_in_style};
pub use filter::{LineFilter, MatchedLines};
pub use glushkov::glushkov;
pub use homomorphism::{inverse_substitute, rename, substitute};
pub use inspect::{is_finite, longest_word, shortest_word};
pub use matcher::Matcher;
pub use minimal_dfa::minimal_dfa;
pub use minimize::{Completion, MinimizeOptions, is_minimal, minimize};
pub use minus::minus;
pub use named_product::named_product;
pub use path::{accepting_path, is_accepted, search_graph, step, trace};
pub use product::{complement, intersect, restrict_alphabet, shuffle, xor};
pub use random::{RandomAutomata, RandomModel};
pub use reduce::reduce;
pub use rewire::{concat, remove_epsilon, reverse, star, trim, union};
pub use thompson::{ExpressionUnion, thompson};
pub use words::{Lengths, SampleOptions, Sampler, WordCount, Words, count_words, score};
