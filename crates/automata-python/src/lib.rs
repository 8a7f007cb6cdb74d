//! The Python package `automata_core`. It converts values and gives names, and `automata-core` does the work.
//!
//! The doc comments of what Python sees are its docstrings. `_native.pyi` has the types.

mod arguments;
mod automaton;
mod buffer;
mod call;
mod cells;
mod check;
mod file;
mod messages;
mod names;
mod parts;
mod states;
mod words;

use automata_core::algorithm::Overlaps;
use itertools::Itertools;
use pyo3::exceptions::PyImportError;
use pyo3::prelude::*;

use arguments::{Keywords, items_of, limits_from};
use automaton::Automaton;
use call::run;

type Object<'py> = Bound<'py, PyAny>;

/// Each two of `automata` that share a word, in order, as a list of `Overlap`.
///
/// >>> overlaps([Automaton.from_regex(pattern) for pattern in ("[a-z]+", "if", "1")])
/// [Overlap(first=0, second=1, relation='superset', word='if')]
#[pyfunction]
#[pyo3(signature = (automata, **limits))]
fn overlaps<'py>(automata: &Object<'py>, limits: Option<&Keywords>) -> PyResult<Vec<Object<'py>>> {
    let py = automata.py();
    let automata: Vec<Bound<Automaton>> = items_of(automata, "automata", |item| Ok(item.cast_into()?))?;
    let nfas = automata.iter().map(|automaton| &automaton.get().nfa).collect_vec();

    let (search, found) = run(py, limits_from(limits)?, |limits| {
        let mut search = Overlaps::new(&nfas, limits)?;
        let mut found = Vec::new();
        let mut bytes = 0;
        for [first, second] in (0..nfas.len()).array_combinations() {
            if let Some((relation, word)) = search.between(first, second)? {
                buffer::charge_items(&mut bytes, 1, word.len(), limits)?;
                found.push((first, second, relation, word));
            }
        }
        Ok((search, found))
    })?;

    let (alphabet, overlap_type) =
        (search.alphabet(), py.import("automata_core._types")?.getattr("Overlap")?);
    let overlaps = found.into_iter().map(|(first, second, relation, word)| {
        py.check_signals()?;
        let word = alphabet.parse_word(&word).expect("it was spelled in this alphabet");
        overlap_type.call1((first, second, relation.to_string(), words::to_python(py, alphabet, &word)?))
    });
    overlaps.collect()
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    if cfg!(panic = "abort") {
        return Err(PyImportError::new_err("a panic would end the interpreter: build with --profile python"));
    }
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Automaton>()?;
    module.add_function(wrap_pyfunction!(check::check_regex, module)?)?;
    module.add_function(wrap_pyfunction!(overlaps, module)?)
}
