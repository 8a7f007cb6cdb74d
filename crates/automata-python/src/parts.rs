//! An automaton from its states, symbols and transitions, in the shapes that automata-lib has them.

use std::collections::HashSet;

use automata_core::{Alphabet, Error, Nfa, NfaBuilder, spells_epsilon};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::Object;
use crate::arguments::{items_of, wrong_type};
use crate::cells::{Reading, cells_of, is_table, readings};
use crate::messages::{ParseError, exception, warn};
use crate::names::is_char_set;
use crate::states::{States, in_order};

pub(crate) struct Parts<'a, 'py> {
    pub(crate) initial_state: &'a Object<'py>,
    pub(crate) final_states: &'a Object<'py>,
    pub(crate) transitions: &'a Object<'py>,
    pub(crate) states: Option<&'a Object<'py>>,
    pub(crate) input_symbols: Option<&'a Object<'py>>,
    pub(crate) is_dfa: bool,
}

impl Parts<'_, '_> {
    pub(crate) fn build(self) -> PyResult<Nfa> {
        let mut builder = NfaBuilder::default();
        let mut states = States::new(self.transitions.py(), self.states, &mut builder)?;
        let declared = self.input_symbols.map(|symbols| add_symbols(&mut builder, symbols, "input_symbols"));
        let declared = declared.transpose()?;

        let (sources, cells) = cells_of(self.transitions)?;
        let start = states.find_or_add(self.initial_state, &mut builder)?;
        builder.add_start(start);
        for source in &sources {
            states.find_or_add(source, &mut builder)?;
        }
        for state in in_order(self.final_states, "final_states")? {
            let state = states.find_or_add(&state, &mut builder)?;
            builder.add_accepting(state);
        }
        let readings = if is_table(self.transitions) {
            readings(&cells, &states.indexes, self.is_dfa)?
        } else {
            vec![Reading::OneTarget; cells.len()]
        };

        for (cell, reading) in cells.iter().zip(readings) {
            cell.symbol.py().check_signals()?;
            let text = symbol_text(&mut builder, &cell.symbol)?;
            let is_undeclared = declared.as_ref().is_some_and(|declared| !declared.contains(&text));
            let is_epsilon = text.is_empty() || (is_undeclared && spells_epsilon(&text));
            let symbol = (!is_epsilon).then_some(text.as_str());
            if let Some(symbol) = symbol {
                if is_undeclared {
                    return Err(ParseError::new_err(format!(
                        "{} is not in input_symbols",
                        cell.symbol.repr()?
                    )));
                }
                builder.add_symbol(symbol);
            }

            let source = states.find_or_add(&cell.source, &mut builder)?;
            let several = (reading == Reading::SeveralTargets).then(|| in_order(&cell.targets, "targets"));
            for target in several.transpose()?.as_deref().unwrap_or(std::slice::from_ref(&cell.targets)) {
                let target = states.find_or_add(target, &mut builder)?;
                builder.add_transition(source, symbol, target);
            }
        }

        let nfa = built(builder)?;
        warn(self.transitions.py(), self.likely_slips(&nfa))?;
        Ok(nfa)
    }

    /// Warnings about what a declaration would have caught.
    fn likely_slips(&self, nfa: &Nfa) -> Vec<String> {
        let mut warnings = Vec::new();
        if self.input_symbols.is_none() {
            let spellings = nfa.alphabet().iter().filter(|symbol| spells_epsilon(symbol));
            warnings.extend(spellings.map(|text| {
                format!("{text:?} is read as a symbol: write \"\" for ε, or list it in input_symbols")
            }));
        }

        if self.states.is_none() && nfa.transition_count() > 0 {
            let mut is_used = vec![false; nfa.states().len()];
            for transition in nfa.transitions() {
                is_used[transition.source.index()] = true;
                is_used[transition.target.index()] = true;
            }
            let unused = nfa.accepting_states().chain([nfa.start()]).find(|state| !is_used[state.index()]);
            warnings.extend(unused.map(|state| {
                format!(
                    "the state {:?} is in no transition: check its name, or list it in states",
                    nfa.state_name(state)
                )
            }));
        }
        warnings
    }
}

/// The alphabet of `symbols`, which is a collection or a `str` of characters. Only a builder can split sets.
pub(crate) fn alphabet_of(symbols: &Object) -> PyResult<Alphabet> {
    let mut builder = NfaBuilder::default();
    let only = builder.state("only");
    builder.add_start(only);
    add_symbols(&mut builder, symbols, "alphabet")?;
    Ok(built(builder)?.alphabet().clone())
}

fn built(builder: NfaBuilder) -> PyResult<Nfa> {
    builder.build().map_err(|error| match error {
        Error::Invalid(message) => ParseError::new_err(message),
        other => exception(other),
    })
}

/// Adds `symbols` to the alphabet, and returns their texts. As in the text format, ε may be listed among them.
fn add_symbols(builder: &mut NfaBuilder, symbols: &Object, what: &str) -> PyResult<HashSet<String>> {
    let mut texts: Vec<String> = match symbols.cast::<PyString>() {
        Ok(characters) => characters.to_cow()?.chars().map(String::from).collect(),
        Err(_) => items_of(symbols, what, |symbol| symbol_text(builder, &symbol))?,
    };
    texts.retain(|text| !text.is_empty());
    texts.iter().for_each(|text| builder.add_symbol(text));
    Ok(texts.into_iter().collect())
}

/// The text of `symbol`. If it is a `CharSet`, `builder` learns its characters.
fn symbol_text(builder: &mut NfaBuilder, symbol: &Object) -> PyResult<String> {
    let text = symbol.cast::<PyString>().map_err(|_| wrong_type("a symbol", "a str", symbol))?.to_cow()?;
    if is_char_set(symbol)? {
        let ranges = items_of(&symbol.getattr("ranges")?, "ranges", |range| range.extract::<(char, char)>())?;
        builder.add_set(&text, ranges.into_iter().map(|(first, last)| first..=last));
    }
    Ok(text.into_owned())
}
