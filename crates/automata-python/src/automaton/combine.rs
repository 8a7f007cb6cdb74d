//! Operations on languages.

use automata_core::algorithm;
use itertools::Itertools;
use pyo3::prelude::*;

use super::Automaton;
use crate::arguments::{Keywords, Natural, entries_of};
use crate::messages::warn;
use crate::parts::alphabet_of;
use crate::{Object, words};

#[pymethods]
impl Automaton {
    fn __or__(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.union(py, other, false, None)
    }

    fn __and__(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.intersection(py, other, false, None)
    }

    fn __sub__(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.difference(py, other, false, None)
    }

    fn __xor__(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.symmetric_difference(py, other, false, None)
    }

    fn __add__(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.concat(py, other, None)
    }

    fn __invert__(&self, py: Python) -> PyResult<Self> {
        self.complement(py, None, false, None)
    }

    /// The words of either: `self | other`.
    ///
    /// With `keep_names`, both must be DFAs, and it is their product, with states "(p,q)". A missing state is "∅".
    #[pyo3(signature = (other, *, keep_names=false, **limits))]
    fn union(&self, py: Python, other: &Self, keep_names: bool, limits: Option<&Keywords>) -> PyResult<Self> {
        if keep_names {
            return self.named_product(py, other, |left, right| left || right, limits);
        }
        Self::made_by(py, limits, |limits| algorithm::union(&[&self.nfa, &other.nfa], limits))
    }

    /// The words of both: `self & other`. `keep_names` is as in `union`.
    #[pyo3(signature = (other, *, keep_names=false, **limits))]
    fn intersection(
        &self,
        py: Python,
        other: &Self,
        keep_names: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Self> {
        if keep_names {
            return self.named_product(py, other, |left, right| left && right, limits);
        }
        Self::made_by(py, limits, |limits| algorithm::intersect(&self.nfa, &other.nfa, limits))
    }

    /// The words of this one that `other` rejects: `self - other`. `keep_names` is as in `union`.
    #[pyo3(signature = (other, *, keep_names=false, **limits))]
    fn difference(
        &self,
        py: Python,
        other: &Self,
        keep_names: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Self> {
        if keep_names {
            return self.named_product(py, other, |left, right| left && !right, limits);
        }
        Self::made_by(py, limits, |limits| algorithm::minus(&self.nfa, &other.nfa, limits))
    }

    /// The words of just one of the two: `self ^ other`. `keep_names` is as in `union`.
    #[pyo3(signature = (other, *, keep_names=false, **limits))]
    fn symmetric_difference(
        &self,
        py: Python,
        other: &Self,
        keep_names: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Self> {
        if keep_names {
            return self.named_product(py, other, |left, right| left != right, limits);
        }
        Self::made_by(py, limits, |limits| algorithm::xor(&self.nfa, &other.nfa, limits))
    }

    /// A word of this one and then a word of `other`: `self + other`.
    #[pyo3(signature = (other, **limits))]
    fn concat(&self, py: Python, other: &Self, limits: Option<&Keywords>) -> PyResult<Self> {
        Self::made_by(py, limits, |limits| algorithm::concat(&[&self.nfa, &other.nfa], limits))
    }

    /// The rejected words over `input_symbols`, and over those of `alphabet` too: `~self`.
    ///
    /// With `keep_names`, it must be a DFA, which is completed and has its accept states swapped.
    #[pyo3(signature = (alphabet=None, *, keep_names=false, **limits))]
    fn complement(
        &self,
        py: Python,
        alphabet: Option<&Object>,
        keep_names: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Self> {
        let more_symbols = alphabet.map(alphabet_of).transpose()?.unwrap_or_default();
        Self::made_by(py, limits, |limits| match keep_names {
            true => algorithm::named_complement(&self.dfa()?, &more_symbols, limits),
            false => algorithm::complement(&self.nfa, &more_symbols, limits),
        })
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

    /// Its words with each symbol in `mapping` replaced, all at once. The replacement "" erases it, and any other is
    /// one symbol, however long: see `substitute`.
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

    /// Its words with each symbol in `mapping` replaced by a word: a homomorphism. With `inverse`, the words over the
    /// symbols in `mapping` whose image it accepts.
    ///
    /// >>> list(Automaton.from_words(["ab"]).substitute({"a": "01", "b": ""}))
    /// ['01']
    #[pyo3(signature = (mapping, *, inverse=false, **limits))]
    fn substitute(
        &self,
        py: Python,
        mapping: &Object,
        inverse: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Self> {
        let image = |(from, to): (Object, Object)| {
            words::warn_if_epsilon(&to, self.nfa.alphabet())?;
            PyResult::Ok((from.extract()?, words::texts_of(&to)?))
        };
        let images: Vec<(String, Vec<String>)> =
            entries_of(mapping, "mapping")?.into_iter().map(image).try_collect()?;

        let own_symbols =
            images.iter().flat_map(|(from, to)| if inverse { to } else { std::slice::from_ref(from) });
        let unknown = own_symbols.unique().filter(|symbol| self.nfa.alphabet().find(symbol).is_none());
        warn(py, unknown.map(|symbol| format!("there is no symbol {symbol:?} in the automaton")))?;
        let substitute = if inverse { algorithm::inverse_substitute } else { algorithm::substitute };
        Self::made_by(py, limits, |limits| substitute(&self.nfa, &images, limits))
    }
}

impl Automaton {
    fn named_product(
        &self,
        py: Python,
        other: &Self,
        accepts: fn(bool, bool) -> bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Self> {
        Self::made_by(py, limits, |limits| {
            algorithm::named_product(&self.dfa()?, &other.dfa()?, accepts, limits)
        })
    }
}
