//! Questions about a list of automata.

use automata_core::Nfa;
use automata_core::algorithm::{BooleanSearch, Coverage, Overlaps};
use itertools::Itertools;
use pyo3::prelude::*;

use crate::arguments::{Keywords, items_of, limits_from};
use crate::automaton::Automaton;
use crate::call::run;
use crate::{Object, buffer, words};

fn automata_in<'py>(automata: &Object<'py>) -> PyResult<Vec<Bound<'py, Automaton>>> {
    items_of(automata, "automata", |item| Ok(item.cast_into()?))
}

fn nfas_of<'a>(automata: &'a [Bound<Automaton>]) -> Vec<&'a Nfa> {
    automata.iter().map(|automaton| &automaton.get().nfa).collect()
}

/// Each two of `automata` that share a word, in order, as a list of `Overlap`.
///
/// >>> overlaps([Automaton.from_regex(pattern) for pattern in ("[a-z]+", "if", "1")])
/// [Overlap(first=0, second=1, relation='superset', word='if')]
#[pyfunction]
#[pyo3(signature = (automata, **limits))]
pub(crate) fn overlaps<'py>(automata: &Object<'py>, limits: Option<&Keywords>) -> PyResult<Vec<Object<'py>>> {
    let py = automata.py();
    let automata = automata_in(automata)?;
    let nfas = nfas_of(&automata);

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

/// A word that satisfies `formula`, or None. It may be "", so test it with `is None`. It need not be a shortest one.
///
/// The formula numbers `automata` from 1, as `nfa_cmp --find` does, and has `~`, `&`, `^`, `|` and parentheses.
///
/// >>> find("1 & ~2", [Automaton.from_regex(pattern) for pattern in ("if|0", "[0-9]+")])
/// 'if'
#[pyfunction]
#[pyo3(signature = (formula, automata, **limits))]
pub(crate) fn find<'py>(
    formula: &str,
    automata: &Object<'py>,
    limits: Option<&Keywords>,
) -> PyResult<Option<Object<'py>>> {
    let py = automata.py();
    let automata = automata_in(automata)?;
    let nfas = nfas_of(&automata);

    let (word, search) = run(py, limits_from(limits)?, |limits| {
        let search = BooleanSearch::new(&nfas, limits)?;
        Ok((search.find(&formula.parse()?)?, search))
    })?;
    word.map(|word| words::to_python(py, search.alphabet(), &word)).transpose()
}

/// Each of `automata` whose words are all accepted by earlier ones together, in order, as a list of `Shadowed`.
///
/// >>> shadowed([Automaton.from_regex(pattern) for pattern in ("[a-z]+", "[0-9]+", "if|0")])
/// [Shadowed(item=2, by=[0, 1])]
#[pyfunction]
#[pyo3(signature = (automata, **limits))]
pub(crate) fn shadowed<'py>(automata: &Object<'py>, limits: Option<&Keywords>) -> PyResult<Vec<Object<'py>>> {
    let py = automata.py();
    let automata = automata_in(automata)?;
    let nfas = nfas_of(&automata);

    let found = run(py, limits_from(limits)?, |limits| {
        let search = BooleanSearch::new(&nfas, limits)?;
        let mut found = Vec::new();
        for index in 0..nfas.len() {
            if let Coverage::ShadowedBy(earlier) = search.coverage(index)? {
                found.push((index, earlier));
            }
        }
        Ok(found)
    })?;
    let shadowed_type = py.import("automata_core._types")?.getattr("Shadowed")?;
    found.into_iter().map(|fields| shadowed_type.call1(fields)).collect()
}
