//! How the number of accepting paths of a word can grow with its length (Weber and Seidl, 1991).
//!
//! | Growth | Exactly if | Found in |
//! | --- | --- | --- |
//! | exponential | two different cycles through one state read the same word | pairs of states |
//! | at least polynomial | cycles at p and at q, and a path from p to q, read the same word | triples of states |
//! | ambiguous at all | two paths part, read the same word, and meet again or both accept | pairs of states |
//!
//! Only the pairs and triples that one word reaches from a single state are built, so a graph that is nearly
//! deterministic costs nearly linear time.

mod paths;
mod polynomial;

use std::fmt;

pub(super) use paths::Paths;

use crate::automaton::{Graph, Nfa};
use crate::base::budget::{Meter, Stop, unbudgeted};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::machinery::symbol_classes::SymbolClasses;

/// How the number of accepting paths of a word can grow with its length, the least first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ambiguity {
    /// No word has two.
    Unambiguous,
    /// Some word has several, and their number has a bound.
    Finite,
    /// Their number has no bound, but stays below some power of the length.
    Polynomial,
    /// It grows faster than that, or a cycle of ε-moves gives one word infinitely many.
    Exponential,
}

impl fmt::Display for Ambiguity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Ambiguity::Unambiguous => "unambiguous",
            Ambiguity::Finite => "finite",
            Ambiguity::Polynomial => "polynomial",
            Ambiguity::Exponential => "exponential",
        })
    }
}

/// A word that, read again and again from `state`, makes the paths grow without bound.
pub(super) struct Pump {
    pub(super) state: u32,
    pub(super) labels: Vec<u32>,
    /// How many of the labels the paths read apart. The rest only lead back to `state`.
    pub(super) length_apart: usize,
    /// Where the paths that multiply end after each copy.
    pub(super) end: u32,
}

/// The ambiguity of `nfa`. Paths that differ only in their ε-moves count as different.
///
/// ```
/// use automata_core::{Nfa, algorithm::{Ambiguity, ambiguity}, regex::Syntax};
///
/// let nfa = Nfa::from_regex("a*a*", Syntax::Textbook)?;
/// assert_eq!(ambiguity(&nfa, &Default::default())?, Ambiguity::Polynomial);
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn ambiguity(nfa: &Nfa, limits: &Limits) -> Result<Ambiguity> {
    if nfa.is_deterministic() {
        return Ok(Ambiguity::Unambiguous);
    }
    let (_, graph) = SymbolClasses::compress(&nfa.graph, nfa.alphabet.len());
    Ok(unbudgeted(|budget| ambiguity_of(&graph, &Meter::new(budget, limits)))?)
}

fn ambiguity_of(graph: &Graph, meter: &Meter) -> Result<Ambiguity, Stop> {
    Ok(match Paths::new(graph, meter)? {
        None => Ambiguity::Exponential,
        Some(paths) if !paths.are_ambiguous()? => Ambiguity::Unambiguous,
        Some(paths) if paths.exponential_pump()?.is_some() => Ambiguity::Exponential,
        Some(paths) if paths.polynomial_pump(|_| true)?.is_some() => Ambiguity::Polynomial,
        Some(_) => Ambiguity::Finite,
    })
}
