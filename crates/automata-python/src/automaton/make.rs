//! Making an automaton: from parts, a pattern, words or a file.

use std::io::Read;
use std::path::PathBuf;

use automata_core::algorithm;
use automata_core::format::{Format, ReadOptions, Reader};
use automata_core::regex::Regex;
use automata_core::{Dfa, Limits};
use itertools::Itertools;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyType};

use super::Automaton;
use crate::Object;
use crate::arguments::{Keywords, items_within, limits_from, named, scope_from};
use crate::buffer::charge_items;
use crate::call::run;
use crate::file::File;
use crate::messages::{diagnostic_text, exception, parse_error, warn};
use crate::parts::{Parts, alphabet_of};
use crate::words;

#[pymethods]
impl Automaton {
    #[new]
    #[pyo3(signature = (*, initial_state, final_states, transitions, states=None, input_symbols=None, allow_partial=None))]
    fn new<'py>(
        initial_state: &Object<'py>,
        final_states: &Object<'py>,
        transitions: &Object<'py>,
        states: Option<&Object<'py>>,
        input_symbols: Option<&Object<'py>>,
        allow_partial: Option<bool>,
    ) -> PyResult<Self> {
        let is_dfa = allow_partial.is_some();
        Parts { initial_state, final_states, transitions, states, input_symbols, is_dfa }
            .build()
            .map(Self::of)
    }

    /// The words that `pattern` matches whole. With `search`, those in which it finds a match; with `prefix`, those at
    /// whose start it does.
    ///
    /// `syntax` is "python", "js", "pcre", "rust", "infix", "textbook", "latex" or "postfix". The alphabet of the first
    /// four is every character, and that of the others the symbols of the pattern, unless `alphabet` gives one.
    #[classmethod]
    #[pyo3(signature = (pattern, syntax="python", search=false, *, prefix=false, alphabet=None, **limits))]
    fn from_regex(
        class: &Bound<PyType>,
        pattern: &str,
        syntax: &str,
        search: bool,
        prefix: bool,
        alphabet: Option<&Object>,
        limits: Option<&Keywords>,
    ) -> PyResult<Self> {
        let (syntax, alphabet) = (named(syntax)?, alphabet.map(alphabet_of).transpose()?);
        let scope = scope_from(search, prefix)?;
        let (regex, nfa) = run(class.py(), limits_from(limits)?, |limits| {
            let regex = Regex::parse_within(pattern, syntax, scope, alphabet.as_ref(), limits)?;
            algorithm::thompson(&regex, limits).map(|nfa| (regex, nfa))
        })?;
        warn(class.py(), regex.warnings().iter().map(|warning| diagnostic_text(warning, "")))?;
        Ok(Self::of(nfa))
    }

    /// The minimal partial DFA of `words`, over the symbols in them.
    #[classmethod]
    #[pyo3(signature = (words, **limits))]
    fn from_words(class: &Bound<PyType>, words: &Object, limits: Option<&Keywords>) -> PyResult<Self> {
        let (py, limits) = (class.py(), limits_from(limits)?);
        let words = items_within(&limits, words, "words", Ok)?;
        if words.iter().all(Bound::is_instance_of::<PyString>) {
            let texts: Vec<String> = words.iter().map(|word| word.extract()).try_collect()?;
            return run(py, limits, |limits| Dfa::from_words(texts, limits)).map(Self::of);
        }

        let mut bytes = 0;
        let charged = |word: &Object| {
            let symbols = words::texts_of(word)?;
            let text_bytes = symbols.iter().map(String::len).sum();
            charge_items(&mut bytes, symbols.len(), text_bytes, &limits)
                .map_err(|limit| exception(limit.into()))?;
            PyResult::Ok(symbols)
        };
        let sequences: Vec<_> = words.iter().map(charged).try_collect()?;
        run(py, limits, |limits| Dfa::from_sequences(&sequences, limits)).map(Self::of)
    }

    /// The automaton in `text`: the text format, a table, DOT, Mermaid, JSON, JFLAP, a grammar, and more.
    ///
    /// The `format` is detected, unless it is named. `start` overrides the start state, and `split_commas` reads the
    /// JFLAP label "a,b" as "a or b".
    #[classmethod]
    #[pyo3(signature = (text, format=None, *, start=None, split_commas=false, **limits))]
    fn parse(
        class: &Bound<PyType>,
        text: &str,
        format: Option<&str>,
        start: Option<String>,
        split_commas: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Self> {
        let options = read_options(format.map(named).transpose()?, start, split_commas);
        Self::read_from(class.py(), text.as_bytes(), "", options, limits_from(limits)?)
    }

    /// Like `parse`, for the file at `path`, in UTF-8 or UTF-16.
    #[classmethod]
    #[pyo3(signature = (path, format=None, *, start=None, split_commas=false, **limits))]
    fn read(
        class: &Bound<PyType>,
        path: PathBuf,
        format: Option<&str>,
        start: Option<String>,
        split_commas: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Self> {
        let (py, limits) = (class.py(), limits_from(limits)?);
        let format =
            format.map(named).transpose()?.or_else(|| Format::for_extension(path.extension()?.to_str()?));
        let options = read_options(format, start, split_commas);

        Self::read_from(py, File::new(&path), &format!("{}:", path.display()), options, limits)
    }
}

impl Automaton {
    /// `prefix` goes before each message.
    fn read_from(
        py: Python,
        source: impl Read + Send,
        prefix: &str,
        options: ReadOptions,
        limits: Limits,
    ) -> PyResult<Self> {
        let (nfa, warnings) = run(py, limits, |limits| {
            let mut reader = Reader::new(source, options, limits);
            let nfa = reader.read_one().map_err(|error| parse_error(error, prefix, reader.line()));
            Ok((nfa, reader.warnings().to_vec()))
        })?;
        warn(py, warnings.iter().map(|warning| diagnostic_text(warning, prefix)))?;
        nfa.map(Self::of)
    }
}

fn read_options(format: Option<Format>, start: Option<String>, split_commas: bool) -> ReadOptions {
    let mut options = ReadOptions::default().with_split_commas(split_commas);
    options.format = format;
    options.start = start;
    options
}
