//! Questions about a language, and about two.

use std::hash::{DefaultHasher, Hash, Hasher};

use automata_core::algorithm::{self, Lengths, Matcher, Words};
use automata_core::explain::run_steps;
use automata_core::{Limits, Result};
use itertools::Itertools;
use pyo3::prelude::*;
use pyo3::types::{PyFrozenSet, PyString, PyTuple};

use super::Automaton;
use crate::Object;
use crate::arguments::{Keywords, limits_from};
use crate::buffer::charge_items;
use crate::call::{run, run_briefly};
use crate::explain::Explainer;
use crate::words;

/// A word of up to this many bytes takes less time to match than to let go of the interpreter and get it back.
const MAX_BRIEF_WORD: usize = 1 << 12;

/// More words would tell more languages apart, and take longer to find.
const HASHED_WORDS: usize = 4;

#[pymethods]
impl Automaton {
    fn __contains__(&self, word: &Object) -> PyResult<bool> {
        let (py, alphabet) = (word.py(), self.nfa.alphabet());
        if let Ok(text) = word.cast::<PyString>()
            && !alphabet.has_multi_character_symbol()
            && let Ok(bytes) = text.encode_utf8()
            && let Ok(text) = str::from_utf8(bytes.as_bytes())
            && !words::could_be_epsilon(text)
        {
            return self.with_matcher(py, text.len(), |matcher| matcher.accepts_str(text));
        }
        let Some(word) = words::from_python(word, alphabet)? else { return Ok(false) };
        self.with_matcher(py, word.len(), |matcher| matcher.accepts(&word))
    }

    fn __bool__(&self, py: Python) -> PyResult<bool> {
        run(py, Limits::default(), |_| Ok(algorithm::shortest_word(&self.nfa).is_some()))
    }

    /// Equal languages have the same first words, whatever their alphabets.
    fn __hash__(&self, py: Python) -> PyResult<u64> {
        run(py, Limits::default(), |limits| {
            let mut hasher = DefaultHasher::new();
            for word in Words::new(&self.nfa, Lengths::Any, limits).take(HASHED_WORDS) {
                word?
                    .into_iter()
                    .for_each(|symbol| self.nfa.alphabet().text_in_word(symbol).hash(&mut hasher));
            }
            Ok(hasher.finish())
        })
    }

    fn __eq__(&self, py: Python, other: &Self) -> PyResult<bool> {
        run(py, Limits::default(), |limits| {
            Ok(algorithm::compare_any(&self.nfa, &other.nfa, limits)?.is_none())
        })
    }

    fn __le__(&self, py: Python, other: &Self) -> PyResult<bool> {
        self.issubset(py, other, None)
    }

    fn __lt__(&self, py: Python, other: &Self) -> PyResult<bool> {
        Ok(self.issubset(py, other, None)? && !other.issubset(py, self, None)?)
    }

    fn __ge__(&self, py: Python, other: &Self) -> PyResult<bool> {
        other.__le__(py, self)
    }

    fn __gt__(&self, py: Python, other: &Self) -> PyResult<bool> {
        other.__lt__(py, self)
    }

    /// Whether `other` accepts every word of this one: `self <= other`.
    #[pyo3(signature = (other, **limits))]
    fn issubset(&self, py: Python, other: &Self, limits: Option<&Keywords>) -> PyResult<bool> {
        run(py, limits_from(limits)?, |limits| {
            Ok(algorithm::compare_subset_any(&self.nfa, &other.nfa, limits)?.is_none())
        })
    }

    /// A shortest word that just one of the two accepts, or None if they are equal. It may be "", so test it with `is None`.
    #[pyo3(signature = (other, **limits))]
    fn counterexample<'py>(
        &self,
        py: Python<'py>,
        other: &Self,
        limits: Option<&Keywords>,
    ) -> PyResult<Option<Object<'py>>> {
        let found =
            run(py, limits_from(limits)?, |limits| algorithm::compare(&self.nfa, &other.nfa, limits))?;
        found.map(|found| words::to_python(py, &found.alphabet, &found.word)).transpose()
    }

    /// The `transitions` of a path that accepts `word`, in a list, or None if it is rejected.
    #[pyo3(signature = (word, *, explain=None, explain_as=None, **limits))]
    fn path<'py>(
        &self,
        word: &Object<'py>,
        explain: Option<&Object<'py>>,
        explain_as: Option<&str>,
        limits: Option<&Keywords>,
    ) -> PyResult<Option<Vec<Bound<'py, PyTuple>>>> {
        let (py, limits) = (word.py(), limits_from(limits)?);
        if let Some(explainer) = Explainer::new(py, explain, explain_as)? {
            let texts = words::texts_of(word)?;
            let known = words::known_prefix(&texts, self.nfa.alphabet());
            let unknown = texts.get(known.len()).map(String::as_str);
            explainer.show(&run(py, limits, |limits| run_steps(&self.nfa, &known, unknown, limits))?)?;
        }
        let Some(word) = words::from_python(word, self.nfa.alphabet())? else { return Ok(None) };
        let path = run(py, limits, |limits| algorithm::accepting_path(&self.nfa, &word, limits))?;
        path.map(|path| self.names.triples(py, &self.nfa, path)).transpose()
    }

    /// The states that it can be in before `word` and after each symbol, with ε-moves followed, as a list of frozensets.
    #[pyo3(signature = (word, **limits))]
    fn trace<'py>(
        &self,
        word: &Object<'py>,
        limits: Option<&Keywords>,
    ) -> PyResult<Vec<Bound<'py, PyFrozenSet>>> {
        let (py, texts) = (word.py(), words::texts_of(word)?);
        let known = words::known_prefix(&texts, self.nfa.alphabet());
        let sets: Vec<_> = run(py, limits_from(limits)?, |limits| {
            let mut bytes = 0;
            // No state is left after a symbol that is not in the alphabet.
            let sets = algorithm::trace(&self.nfa, &known).pad_using(texts.len() + 1, |_| Vec::new());
            sets.map(|states| Ok(charge_items(&mut bytes, 1 + states.len(), 0, limits).map(|()| states)?))
                .collect()
        })?;

        let names = |states: Vec<_>| states.into_iter().map(|state| self.names.state(py, &self.nfa, state));
        sets.into_iter()
            .map(|states| py.check_signals().and_then(|()| PyFrozenSet::new(py, names(states))))
            .collect()
    }

    /// How near `answer` is to this, from 0.0 to 1.0 in hundredths, as by `nfa_cmp --score`. For marks, see `grade`.
    #[pyo3(signature = (answer, **limits))]
    fn score(&self, py: Python, answer: &Self, limits: Option<&Keywords>) -> PyResult<f64> {
        let hundredths =
            run(py, limits_from(limits)?, |limits| algorithm::score(&self.nfa, &answer.nfa, limits))?;
        Ok(f64::from(hundredths) / 100.0)
    }

    /// Whether there is no ε-move, and at most one target for each state and symbol.
    fn is_deterministic(&self) -> bool {
        self.nfa.is_deterministic()
    }

    /// Whether every state has a target on every symbol.
    fn is_complete(&self) -> bool {
        self.nfa.is_complete()
    }

    /// Whether it is a DFA with no state to spare. A complete one may have a dead state.
    #[pyo3(signature = (**limits))]
    fn is_minimal(&self, py: Python, limits: Option<&Keywords>) -> PyResult<bool> {
        run(py, limits_from(limits)?, |limits| algorithm::is_minimal(&self.nfa, limits))
    }

    /// Whether it accepts every word over its alphabet.
    #[pyo3(signature = (**limits))]
    fn is_universal(&self, py: Python, limits: Option<&Keywords>) -> PyResult<bool> {
        run(py, limits_from(limits)?, |limits| algorithm::is_universal(&self.nfa, limits))
    }

    /// How the number of accepting paths of a word can grow: "unambiguous", "finite", "polynomial" or "exponential".
    #[pyo3(signature = (**limits))]
    fn ambiguity(&self, py: Python, limits: Option<&Keywords>) -> PyResult<String> {
        run(py, limits_from(limits)?, |limits| Ok(algorithm::ambiguity(&self.nfa, limits)?.to_string()))
    }

    /// Whether it accepts finitely many words.
    fn is_finite(&self, py: Python) -> PyResult<bool> {
        run(py, Limits::default(), |_| Ok(algorithm::is_finite(&self.nfa)))
    }
}

impl Automaton {
    fn with_matcher(
        &self,
        py: Python,
        word_length: usize,
        job: impl FnOnce(&mut Matcher) -> Result<bool> + Send,
    ) -> PyResult<bool> {
        // Waiting for another thread's word would hold up the interpreter, which that thread needs.
        let (mut kept, mut spare) = (self.matcher.try_lock(), None);
        let matcher = match kept.as_deref_mut().unwrap_or(&mut spare) {
            Some(matcher) => matcher,
            none => none
                .insert(run(py, Limits::default(), |limits| Ok(Box::new(Matcher::new(&self.nfa, limits))))?),
        };
        match word_length {
            ..=MAX_BRIEF_WORD => run_briefly(|| job(matcher)),
            _ => run(py, Limits::default(), |_| job(matcher)),
        }
    }
}
