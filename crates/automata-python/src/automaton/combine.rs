//! Operations on languages.

use automata_core::algorithm;
use itertools::Itertools;
use pyo3::prelude::*;

use super::Automaton;
use crate::Object;
use crate::arguments::{Keywords, Natural, entries_of};
use crate::messages::warn;
use crate::parts::alphabet_of;

#[pymethods]
impl Automaton {
    fn __or__(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.union(py, other, None)
    }

    fn __and__(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.intersection(py, other, None)
    }

    fn __sub__(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.difference(py, other, None)
    }

    fn __xor__(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.symmetric_difference(py, other, None)
    }

    fn __add__(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.concat(py, other, None)
    }

    fn __invert__(&self, py: Python) -> PyResult<Self> {
        self.complement(py, None, None)
    }

    /// The words of either: `self | other`.
    #[pyo3(signature = (other, **limits))]
    fn union(&self, py: Python, other: &Self, limits: Option<&Keywords>) -> PyResult<Self> {
        Self::made_by(py, limits, |limits| algorithm::union(&[&self.nfa, &other.nfa], limits))
    }

    /// The words of both: `self & other`.
    #[pyo3(signature = (other, **limits))]
    fn intersection(&self, py: Python, other: &Self, limits: Option<&Keywords>) -> PyResult<Self> {
        Self::made_by(py, limits, |limits| algorithm::intersect(&self.nfa, &other.nfa, limits))
    }

    /// The words of this one that `other` rejects: `self - other`.
    #[pyo3(signature = (other, **limits))]
    fn difference(&self, py: Python, other: &Self, limits: Option<&Keywords>) -> PyResult<Self> {
        Self::made_by(py, limits, |limits| algorithm::minus(&self.nfa, &other.nfa, limits))
    }

    /// The words of just one of the two: `self ^ other`.
    #[pyo3(signature = (other, **limits))]
    fn symmetric_difference(&self, py: Python, other: &Self, limits: Option<&Keywords>) -> PyResult<Self> {
        Self::made_by(py, limits, |limits| algorithm::xor(&self.nfa, &other.nfa, limits))
    }

    /// A word of this one and then a word of `other`: `self + other`.
    #[pyo3(signature = (other, **limits))]
    fn concat(&self, py: Python, other: &Self, limits: Option<&Keywords>) -> PyResult<Self> {
        Self::made_by(py, limits, |limits| algorithm::concat(&[&self.nfa, &other.nfa], limits))
    }

    /// The rejected words over `input_symbols`, and over those of `alphabet` too: `~self`.
    #[pyo3(signature = (alphabet=None, **limits))]
    fn complement(&self, py: Python, alphabet: Option<&Object>, limits: Option<&Keywords>) -> PyResult<Self> {
        let more_symbols = alphabet.map(alphabet_of).transpose()?.unwrap_or_default();
        Self::made_by(py, limits, |limits| algorithm::complement(&self.nfa, &more_symbols, limits))
    }

    /// A word of this one interleaved with a word of `other`.
    #[pyo3(signature = (other, **limits))]
    fn shuffle(&self, py: Python, other: &Self, limits: Option<&Keywords>) -> PyResult<Self> {
        Self::made_by(py, limits, |limits| algorithm::shuffle(&self.nfa, &other.nfa, limits))
    }

    /// Its words with a word of `other` removed from the start.
    #[pyo3(signature = (other, **limits))]
    fn left_quotient(&self, py: Python, other: &Self, limits: Option<&Keywords>) -> PyResult<Self> {
        Self::made_by(py, limits, |limits| algorithm::left_quotient(&self.nfa, &other.nfa, limits))
    }

    /// Its words with a word of `other` removed from the end.
    #[pyo3(signature = (other, **limits))]
    fn right_quotient(&self, py: Python, other: &Self, limits: Option<&Keywords>) -> PyResult<Self> {
        Self::made_by(py, limits, |limits| algorithm::right_quotient(&self.nfa, &other.nfa, limits))
    }

    /// Any number of its words in a row.
    #[pyo3(signature = (**limits))]
    fn star(&self, py: Python, limits: Option<&Keywords>) -> PyResult<Self> {
        Self::made_by(py, limits, |limits| algorithm::star(&self.nfa, limits))
    }

    /// Its words backwards.
    #[pyo3(signature = (**limits))]
    fn reverse(&self, py: Python, limits: Option<&Keywords>) -> PyResult<Self> {
        Self::made_by(py, limits, |limits| algorithm::reverse(&self.nfa, limits))
    }

    /// The prefixes of its words.
    #[pyo3(signature = (**limits))]
    fn prefixes(&self, py: Python, limits: Option<&Keywords>) -> PyResult<Self> {
        Self::made_by(py, limits, |limits| algorithm::prefixes(&self.nfa, limits))
    }

    /// The suffixes of its words.
    #[pyo3(signature = (**limits))]
    fn suffixes(&self, py: Python, limits: Option<&Keywords>) -> PyResult<Self> {
        Self::made_by(py, limits, |limits| algorithm::suffixes(&self.nfa, limits))
    }

    /// The substrings of its words.
    #[pyo3(signature = (**limits))]
    fn factors(&self, py: Python, limits: Option<&Keywords>) -> PyResult<Self> {
        Self::made_by(py, limits, |limits| algorithm::factors(&self.nfa, limits))
    }

    /// The words within `distance` insertions, deletions and replacements of one of its own, and with `transpose`,
    /// swaps of neighbors. They are over `input_symbols`, and over those of `alphabet` too.
    #[pyo3(signature = (distance, *, transpose=false, alphabet=None, **limits))]
    fn edits(
        &self,
        py: Python,
        distance: Natural,
        transpose: bool,
        alphabet: Option<&Object>,
        limits: Option<&Keywords>,
    ) -> PyResult<Self> {
        let more_symbols = alphabet.map(alphabet_of).transpose()?.unwrap_or_default();
        let edits = if transpose { algorithm::edits_with_transpositions } else { algorithm::edits };
        Self::made_by(py, limits, |limits| edits(&self.nfa, distance.0, &more_symbols, limits))
    }

    /// Its words with each symbol in `mapping` replaced, all at once. The replacement "" erases it.
    #[pyo3(signature = (mapping, **limits))]
    fn rename(&self, py: Python, mapping: &Object, limits: Option<&Keywords>) -> PyResult<Self> {
        let texts = |(from, to): (Object, Object)| PyResult::Ok((from.extract()?, to.extract()?));
        let pairs: Vec<(String, String)> =
            entries_of(mapping, "mapping")?.into_iter().map(texts).try_collect()?;
        let pairs = pairs.iter().map(|(from, to)| (from.as_str(), to.as_str())).collect_vec();

        let unknown = pairs.iter().filter(|(from, _)| self.nfa.alphabet().find(from).is_none());
        warn(py, unknown.map(|(from, _)| format!("there is no symbol {from:?} to rename")))?;
        Self::made_by(py, limits, |limits| algorithm::rename(&self.nfa, &pairs, limits))
    }
}
