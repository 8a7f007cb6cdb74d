//! Making an automaton: from parts, a pattern, words, a file or chance.

use std::io::Read;
use std::path::PathBuf;

use automata_core::algorithm::{self, RandomAutomata, RandomModel};
use automata_core::format::{Format, ReadOptions, Reader};
use automata_core::regex::Regex;
use automata_core::{Dfa, Limits};
use itertools::Itertools;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyType};

use super::Automaton;
use crate::Object;
use crate::arguments::{Keywords, Natural, items_within, limits_from, named, scope_from, seed_from};
use crate::buffer::charge_items;
use crate::call::run;
use crate::file::File;
use crate::messages::{diagnostic_text, exception, parse_error, warn};
use crate::parts::{Parts, alphabet_of};
use crate::pattern::Pattern;
use crate::states::names_of;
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
    /// A Python pattern may be compiled, or have the `flags` of `re`. The `construction` is "thompson" or "glushkov".
    #[classmethod]
    #[pyo3(signature = (pattern, syntax="python", search=false, *, flags=0, prefix=false, alphabet=None, construction="thompson", **limits))]
    #[expect(clippy::too_many_arguments, reason = "they are keywords")]
    fn from_regex(
        class: &Bound<PyType>,
        pattern: &Object,
        syntax: &str,
        search: bool,
        flags: u64,
        prefix: bool,
        alphabet: Option<&Object>,
        construction: &str,
        limits: Option<&Keywords>,
    ) -> PyResult<Self> {
        let pattern = Pattern::new(pattern, flags, syntax)?;
        let construct = match construction {
            "thompson" => algorithm::thompson,
            "glushkov" => algorithm::glushkov,
            _ => return Err(PyValueError::new_err("construction must be \"thompson\" or \"glushkov\"")),
        };
        let (syntax, alphabet) = (named(syntax)?, alphabet.map(alphabet_of).transpose()?);
        let scope = scope_from(search, prefix)?;
        let (regex, nfa) = run(class.py(), limits_from(limits)?, |limits| {
            let regex = Regex::parse_within(&pattern.text, syntax, scope, alphabet.as_ref(), limits)
                .map_err(|error| pattern.placed_error(error))?;
            construct(&regex, limits).map(|nfa| (regex, nfa))
        })?;
        warn(
            class.py(),
            regex.warnings().iter().map(|warning| diagnostic_text(&pattern.placed(warning), "")),
        )?;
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

    /// A random NFA with so many `states`, over `alphabet`. Each symbol has `density` (1.25) times as many transitions as there
    /// are states, and the fraction `accepting` of those accept. `dfa` gives a complete DFA whose states are all reachable,
    /// and `minimal` a minimal one. A `seed` gives the same automaton everywhere; without one, the module `random` picks it.
    #[classmethod]
    #[pyo3(signature = (states, alphabet, *, seed=None, density=None, accepting=0.5, dfa=false, minimal=false, **limits))]
    #[expect(clippy::too_many_arguments, reason = "they are keywords")]
    fn random(
        class: &Bound<PyType>,
        states: Natural,
        alphabet: &Object,
        seed: Option<&Object>,
        density: Option<f64>,
        accepting: f64,
        dfa: bool,
        minimal: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Self> {
        let (alphabet, seed) = (alphabet_of(alphabet)?, seed_from(class.py(), seed)?);
        let model = match (minimal, dfa) {
            (false, false) => RandomModel::Nfa { density: density.unwrap_or(1.25) },
            _ if density.is_some() => return Err(PyValueError::new_err("density is for NFAs")),
            (true, _) => RandomModel::MinimalDfa,
            (false, true) => RandomModel::Dfa,
        };
        Self::made_by(class.py(), limits, |limits| {
            RandomAutomata::new(model, states.0, &alphabet, accepting, seed, limits)?
                .next()
                .expect("they never end")
        })
    }

    /// The automaton in `text`: the text format, a table, DOT, Mermaid, JSON, JFLAP, a grammar, and more.
    ///
    /// The `format` is detected, unless it is named. `start` and `accept` override the start state and the accept states,
    /// and `split_commas` reads the JFLAP label "a,b" as "a or b".
    #[classmethod]
    #[pyo3(signature = (text, format=None, *, start=None, accept=None, split_commas=false, **limits))]
    fn parse(
        class: &Bound<PyType>,
        text: &str,
        format: Option<&str>,
        start: Option<String>,
        accept: Option<&Object>,
        split_commas: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Self> {
        let options = read_options(format.map(named).transpose()?, start, accept, split_commas)?;
        Self::read_from(class.py(), text.as_bytes(), "", options, limits_from(limits)?)
    }

    /// Like `parse`, for the file at `path`, in UTF-8 or UTF-16.
    #[classmethod]
    #[pyo3(signature = (path, format=None, *, start=None, accept=None, split_commas=false, **limits))]
    fn read(
        class: &Bound<PyType>,
        path: PathBuf,
        format: Option<&str>,
        start: Option<String>,
        accept: Option<&Object>,
        split_commas: bool,
        limits: Option<&Keywords>,
    ) -> PyResult<Self> {
        let (py, limits) = (class.py(), limits_from(limits)?);
        let format =
            format.map(named).transpose()?.or_else(|| Format::for_extension(path.extension()?.to_str()?));
        let options = read_options(format, start, accept, split_commas)?;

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

fn read_options(
    format: Option<Format>,
    start: Option<String>,
    accept: Option<&Object>,
    split_commas: bool,
) -> PyResult<ReadOptions> {
    let mut options = ReadOptions::default().with_split_commas(split_commas);
    options.format = format;
    options.start = start;
    options.accepting = accept.map(|states| names_of(states, "accept")).transpose()?;
    Ok(options)
}
