//! The words of a language: listed, counted or drawn.

use std::borrow::Cow;

use automata_core::algorithm::{self, Lengths, SampleOptions, Sampler, Words};
use automata_core::regex::parse_class_alphabet;
use automata_core::{Limits, Nfa};
use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyFloat, PyInt};

use super::Automaton;
use crate::Object;
use crate::arguments::{Keywords, Natural, lengths_from, limits_from, seed_from};
use crate::buffer::charge_items;
use crate::call::run;
use crate::words::{self, WordIterator};

#[pymethods]
impl Automaton {
    fn __iter__(&self, py: Python) -> PyResult<WordIterator> {
        self.words(py, None, None, None, None, None)
    }

    fn __len__(&self, py: Python) -> PyResult<usize> {
        let count =
            run(py, Limits::default(), |limits| algorithm::count_words(&self.nfa, Lengths::Any, limits))?;
        let length = count.to_u64().and_then(|count| isize::try_from(count).ok());
        let problem =
            if count.is_infinite() { "the language is infinite" } else { "there are too many words" };
        length
            .map(isize::unsigned_abs)
            .ok_or_else(|| PyOverflowError::new_err(format!("{problem}: see count()")))
    }

    /// A lazy iterator over its words, by length and then by code point.
    ///
    /// `length`, `min_length` and `max_length` bound them, and `chars` keeps to the inside of a character class, such as "0-9a-f".
    #[pyo3(signature = (length=None, *, min_length=None, max_length=None, chars=None, **limits))]
    fn words(
        &self,
        py: Python,
        length: Option<Natural>,
        min_length: Option<Natural>,
        max_length: Option<Natural>,
        chars: Option<&str>,
        limits: Option<&Keywords>,
    ) -> PyResult<WordIterator> {
        let (nfa, lengths) = (self.over(py, chars, limits)?, lengths_from(length, min_length, max_length)?);
        let words = run(py, limits_from(limits)?, |limits| Ok(Words::new(&nfa, lengths, limits)))?;
        Ok(WordIterator { words, alphabet: nfa.alphabet().clone() })
    }

    /// The exact number of its words, or `math.inf`, within the bounds that `words` takes.
    #[pyo3(signature = (length=None, *, min_length=None, max_length=None, chars=None, **limits))]
    fn count<'py>(
        &self,
        py: Python<'py>,
        length: Option<Natural>,
        min_length: Option<Natural>,
        max_length: Option<Natural>,
        chars: Option<&str>,
        limits: Option<&Keywords>,
    ) -> PyResult<Object<'py>> {
        let (nfa, lengths) = (self.over(py, chars, limits)?, lengths_from(length, min_length, max_length)?);
        let count = run(py, limits_from(limits)?, |limits| algorithm::count_words(&nfa, lengths, limits))?;
        match count.to_le_bytes() {
            Some(bytes) => {
                py.get_type::<PyInt>().call_method1("from_bytes", (PyBytes::new(py, &bytes), "little"))
            }
            None => Ok(PyFloat::new(py, f64::INFINITY).into_any()),
        }
    }

    /// A list of `k` of its words, drawn uniformly, within the bounds that `words` takes. An infinite language needs
    /// `length` or `max_length`.
    ///
    /// A `seed` gives the same words everywhere; without one, the module `random` picks it. `distinct` repeats no
    /// word, and gives fewer if there are no more. `even_lengths` draws first a length and then a word.
    #[pyo3(signature = (k, length=None, seed=None, *, min_length=None, max_length=None, chars=None, distinct=false, even_lengths=false, **limits))]
    #[expect(clippy::too_many_arguments, reason = "they are keywords")]
    fn sample<'py>(
        &self,
        py: Python<'py>,
        k: Natural,
        length: Option<Natural>,
        seed: Option<&Object>,
        min_length: Option<Natural>,
        max_length: Option<Natural>,
        chars: Option<&str>,
        distinct: bool,
        even_lengths: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Vec<Object<'py>>> {
        let mut options =
            SampleOptions::default().with_seed(seed_from(py, seed)?).with_even_lengths(even_lengths);
        options.lengths = lengths_from(length, min_length, max_length)?;
        options.distinct = distinct.then_some(k.0);

        let nfa = self.over(py, chars, limits)?;
        let sample = run(py, limits_from(limits)?, |limits| {
            let (mut sample, mut bytes) = (Vec::new(), 0);
            // The sampler itself counts the distinct words, which may be fewer.
            charge_items(&mut bytes, if distinct { 0 } else { k.0 }, 0, limits)?;
            for word in Sampler::with_options(&nfa, options, limits)?.take(k.0) {
                charge_items(&mut bytes, 0, size_of_val(&word[..]), limits)?;
                sample.push(word);
            }
            Ok(sample)
        })?;
        if sample.is_empty() && k.0 > 0 {
            return Err(PyValueError::new_err("there is no word to sample"));
        }
        sample.iter().map(|word| words::to_python(py, nfa.alphabet(), word)).collect()
    }

    /// One longest word, or None if there is no word. An infinite language is a `ValueError`.
    #[pyo3(signature = (*, chars=None, **limits))]
    fn longest<'py>(
        &self,
        py: Python<'py>,
        chars: Option<&str>,
        limits: Option<&Keywords>,
    ) -> PyResult<Option<Object<'py>>> {
        let nfa = self.over(py, chars, limits)?;
        let word = run(py, limits_from(limits)?, |_| algorithm::longest_word(&nfa))?;
        word.map(|word| words::to_python(py, nfa.alphabet(), &word)).transpose()
    }
}

impl Automaton {
    /// Its words over `chars`, which is the inside of a character class.
    fn over(&self, py: Python, chars: Option<&str>, limits: Option<&Keywords>) -> PyResult<Cow<'_, Nfa>> {
        let Some(chars) = chars else { return Ok(Cow::Borrowed(&self.nfa)) };
        run(py, limits_from(limits)?, |limits| {
            algorithm::restrict_alphabet(&self.nfa, &parse_class_alphabet(chars)?, limits).map(Cow::Owned)
        })
    }
}
