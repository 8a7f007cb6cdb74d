//! Words between Python and the library.
//!
//! A word is a sequence of symbols, and a `str` is one of characters. So a result is a `str`, unless the alphabet has
//! a multi-character symbol, and then it is a tuple.

use std::borrow::Cow;

use automata_core::algorithm::Words;
use automata_core::{Alphabet, Symbol};
use itertools::Itertools;
use pyo3::prelude::*;
use pyo3::types::{PySequence, PyString, PyTuple};

use crate::Object;
use crate::arguments::{items_of, wrong_type};
use crate::call::run_briefly;
use crate::messages::warn;
use crate::names::is_char_set;

pub(crate) fn to_python<'py>(py: Python<'py>, alphabet: &Alphabet, word: &[Symbol]) -> PyResult<Object<'py>> {
    if !alphabet.has_multi_character_symbol() {
        return Ok(PyString::new(py, &alphabet.spell_word(word)).into_any());
    }
    Ok(PyTuple::new(py, word.iter().map(|&symbol| alphabet.text_in_word(symbol)))?.into_any())
}

/// The text of each symbol of `word`.
pub(crate) fn texts_of(word: &Object) -> PyResult<Vec<String>> {
    let text_of = |symbol: &Bound<PyString>| match is_char_set(symbol)? {
        true => Err(wrong_type("a symbol of a word", "a plain str", symbol)),
        false => symbol.extract(),
    };
    match word.cast::<PyString>() {
        Ok(text) => Ok(text.to_cow()?.chars().map(String::from).collect()),
        Err(_) => symbols_of(word)?.iter().map(text_of).collect(),
    }
}

/// The symbols with these `texts`, up to the first that is not in `alphabet`.
pub(crate) fn known_prefix(texts: &[String], alphabet: &Alphabet) -> Vec<Symbol> {
    texts.iter().map_while(|text| alphabet.find_in_word(text)).collect()
}

/// The items of a `word` that is not a `str`.
fn symbols_of<'py>(word: &Object<'py>) -> PyResult<Vec<Bound<'py, PyString>>> {
    if word.cast::<PySequence>().is_err() || word.extract::<&[u8]>().is_ok() {
        return Err(wrong_type("a word", "a str or a sequence of symbols", word));
    }
    items_of(word, "a word", |symbol| {
        symbol.cast().cloned().map_err(|_| wrong_type("a symbol", "a str", &symbol))
    })
}

/// Whether `text` is one character beyond ASCII, and so could be a sign for ε.
pub(crate) fn could_be_epsilon(text: &str) -> bool {
    text.chars().exactly_one().is_ok_and(|c| !c.is_ascii())
}

/// Warns if `word` is a sign for ε that `alphabet` lacks. As a set of strings, an automaton cannot hold "ε" in place of "".
pub(crate) fn warn_if_epsilon(word: &Object, alphabet: &Alphabet) -> PyResult<()> {
    let text = word.cast::<PyString>().ok().and_then(|text| text.to_cow().ok());
    let is_sign = |text: &Cow<str>| {
        could_be_epsilon(text)
            && alphabet.parse_word(text).is_none()
            && alphabet.parse_typed_word(text).is_ok()
    };
    let warning =
        |text| format!("{text:?} is read as a symbol, which is not in the alphabet: the empty word is \"\"");
    warn(word.py(), text.filter(is_sign).map(warning))
}

/// The symbols of `word`, or `None` if one is not in `alphabet`. A lone surrogate is in none.
pub(crate) fn from_python(word: &Object, alphabet: &Alphabet) -> PyResult<Option<Vec<Symbol>>> {
    let Ok(text) = word.cast::<PyString>() else {
        let find = |symbol: &Bound<PyString>| alphabet.find_in_word(&symbol.to_cow().ok()?);
        return Ok(symbols_of(word)?.iter().map(find).collect());
    };
    let Ok(text) = text.to_cow() else { return Ok(None) };
    warn_if_epsilon(word, alphabet)?;
    if !alphabet.has_multi_character_symbol() {
        return Ok(alphabet.parse_word(&text));
    }

    let characters: Option<_> =
        text.chars().map(|c| alphabet.find_in_word(c.encode_utf8(&mut [0; 4]))).collect();
    if characters.is_none() && alphabet.parse_word(&text).is_some_and(|symbols| !symbols.is_empty()) {
        let warning =
            "a str is read a character at a time: give longer symbols in a list, as word.split() does";
        warn(word.py(), [warning.into()])?;
    }
    Ok(characters)
}

/// The lazy iterator that `Automaton.words` returns.
#[pyclass(module = "automata_core._native")]
pub(crate) struct WordIterator {
    pub(crate) words: Words,
    pub(crate) alphabet: Alphabet,
}

#[pymethods]
impl WordIterator {
    fn __iter__(this: Bound<Self>) -> Bound<Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        // `list` does not look at the signals between items.
        py.check_signals()?;
        let word = run_briefly(|| self.words.next().transpose())?;
        word.map(|word| to_python(py, &self.alphabet, &word)).transpose()
    }
}
