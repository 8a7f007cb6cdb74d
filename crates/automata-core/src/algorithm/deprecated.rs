//! Released functions that others have replaced.
#![allow(missing_docs, reason = "each note of deprecation says what it does")]

use super::{Effort, Lengths, SampleOptions, Sampler, eliminate_in_style, is_accepted};
use crate::automaton::{Nfa, Symbol};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::regex::{Regex, Style, Syntax};

#[deprecated = "use `is_accepted`, which can be canceled"]
pub fn accepts(nfa: &Nfa, word: &[Symbol], limits: &Limits) -> bool {
    is_accepted(nfa, word, &limits.without_cancellation()).expect("only cancellation stops a run")
}

#[deprecated = "use `eliminate_in_style` with `Syntax::Postfix.into()`"]
pub fn eliminate(nfa: &Nfa, effort: Effort, limits: &Limits) -> Result<Regex> {
    eliminate_in_style(nfa, Syntax::Postfix.into(), effort, limits)
}

#[deprecated = "use `eliminate_in_style` with `syntax.into()`"]
pub fn eliminate_for(nfa: &Nfa, syntax: Syntax, effort: Effort, limits: &Limits) -> Result<Regex> {
    eliminate_in_style(nfa, syntax.into(), effort, limits)
}

#[deprecated = "use `eliminate_in_style` with `style.longest_first()`"]
pub fn eliminate_longest_first(nfa: &Nfa, style: Style, effort: Effort, limits: &Limits) -> Result<Regex> {
    eliminate_in_style(nfa, style.longest_first(), effort, limits)
}

impl Sampler {
    #[deprecated = "use `with_options` with `Lengths::Exactly`"]
    pub fn new(nfa: &Nfa, length: usize, seed: u64, limits: &Limits) -> Result<Sampler> {
        let options = SampleOptions::default().with_lengths(Lengths::Exactly(length));
        Sampler::with_options(nfa, options.with_seed(seed), limits)
    }

    #[deprecated = "use `with_options` with `Lengths::AtMost`"]
    pub fn up_to(nfa: &Nfa, length: usize, seed: u64, limits: &Limits) -> Result<Sampler> {
        let options = SampleOptions::default().with_lengths(Lengths::AtMost(length));
        Sampler::with_options(nfa, options.with_seed(seed), limits)
    }
}
