//! Reading. The lines are collected first, since a key may come after the transitions that it bears on.

use std::borrow::Cow;

use hashbrown::HashSet;
use itertools::Itertools;

use super::lexer::{FALSE, TRUE, is_operator, next_line, unquoted};
use crate::automaton::{NfaBuilder, StateId};
use crate::base::cursor::Cursor;
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::base::message::Remedy;
use crate::base::quoting::quoted;
use crate::format::shared::document::{Contents, Document};

/// The symbol that Mata's program takes for ε. It is `u32::MAX`.
const DEFAULT_EPSILON: &str = "4294967295";

/// Any other key is an error: a misspelled `%Final` must not pass for an automaton that accepts nothing.
const KNOWN_KEYS: [&str; 14] = [
    "%Initial",
    "%Final",
    "%Epsilon",
    "%Name",
    "%States",
    "%States-auto",
    "%States-enum",
    "%States-marked",
    "%Alphabet",
    "%Alphabet-auto",
    "%Alphabet-enum",
    "%Alphabet-marked",
    "%Alphabet-numbers",
    "%Alphabet-chars",
];

/// Mata's other kinds of automata are detected too, so that they get a fitting error.
pub(super) fn detect(text: &str) -> bool {
    let first = text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#'));
    first.is_some_and(|line| ["@NFA", "@DFA", "@AFA", "@NFT"].iter().any(|kind| line.starts_with(kind)))
}

pub(super) fn read(document: &mut Document) -> Result<Contents> {
    let section = Section::parse(document.source)?;
    section.check_keys()?;
    section.check_symbol_lists()?;

    let mut builder = NfaBuilder::default();
    for token in section.values(&["%States-enum", "%States"]) {
        builder.state(&unquoted(token));
    }
    section.add_symbols_and_transitions(&mut builder);

    for state in section.state_set("%Initial", &mut builder)? {
        builder.add_start(state);
    }
    for state in section.state_set("%Final", &mut builder)? {
        builder.add_accepting(state);
    }

    if !builder.has_start() && document.options.start.is_none() {
        add_dead_start(&mut builder, document);
    }
    Ok(builder.into())
}

/// Mata writes the empty language with no initial state, but an `Nfa` needs one.
fn add_dead_start(builder: &mut NfaBuilder, document: &mut Document) {
    if builder.has_accepting() {
        let hint = Remedy::NameStart.within("list one after %Initial, or {}");
        document.warn(document.source.text, "there is no initial state, so nothing is accepted", hint);
    }
    let start = builder.generated_state();
    builder.add_start(start);
}

/// A line such as `%Final q1 q2`.
struct KeyLine<'a> {
    key: &'a str,
    values: Vec<&'a str>,
}

/// The lines of one automaton, as tokens.
struct Section<'a> {
    source: Passage<'a>,
    key_lines: Vec<KeyLine<'a>>,
    /// The source, the symbol and the target of each.
    transitions: Vec<[&'a str; 3]>,
}

impl<'a> Section<'a> {
    fn parse(source: Passage<'a>) -> Result<Self, Diagnostic> {
        let mut cursor = Cursor::new(source);
        let mut tokens = Vec::new();
        next_line(&mut cursor, &mut tokens)?;
        if !matches!(tokens[..], ["@NFA-explicit" | "@DFA-explicit" | "@NFA"]) {
            let error = source.at(tokens.first().unwrap_or(&source.text), "expected @NFA-explicit");
            return Err(error.hint("only explicit NFAs are read, not bit formulas, intervals or transducers"));
        }

        let mut section = Section { source, key_lines: Vec::new(), transitions: Vec::new() };
        while next_line(&mut cursor, &mut tokens)? {
            section.add_line(&tokens)?;
        }
        Ok(section)
    }

    fn add_line(&mut self, tokens: &[&'a str]) -> Result<(), Diagnostic> {
        match *tokens {
            [key, ref values @ ..] if key.starts_with('%') => {
                self.key_lines.push(KeyLine { key, values: values.to_vec() });
            }
            [section_type, ..] if section_type.starts_with('@') => {
                let error = self.source.at(section_type, "a second automaton starts here");
                return Err(error.hint("put a line --- before it"));
            }
            // No symbol satisfies this formula, so there is no transition.
            [_, FALSE, _] => {}
            [_, formula @ TRUE, _] => {
                let error = self.source.at(formula, r"\true is a formula, and only symbols are read");
                return Err(error.hint("write a transition for each symbol"));
            }
            [from, symbol, to] if !tokens.iter().any(|token| is_operator(token)) => {
                self.transitions.push([from, symbol, to]);
            }
            _ => return Err(self.source.at(tokens[0], "expected a transition: from symbol to")),
        }
        Ok(())
    }

    /// The tokens after any of `keys`, in the order of the file.
    fn values(&self, keys: &[&str]) -> impl Iterator<Item = &'a str> {
        let lines = self.key_lines.iter().filter(|line| keys.contains(&line.key));
        lines.flat_map(|line| &line.values).copied()
    }

    /// Like [`Section::values`], where a list may also be written as `a | b`, and an empty one as `\false`.
    fn symbols(&self, keys: &[&str]) -> impl Iterator<Item = &'a str> {
        self.values(keys).filter(|&token| !matches!(token, "|" | FALSE))
    }

    fn check_keys(&self) -> Result<(), Diagnostic> {
        for line in &self.key_lines {
            if !KNOWN_KEYS.contains(&line.key) {
                let error = self.source.at(line.key, format!("unknown key {}", quoted(line.key)));
                return Err(
                    error.hint("the keys are %Initial, %Final, %Epsilon, %States-enum and %Alphabet-enum")
                );
            }
        }
        Ok(())
    }

    fn check_symbol_lists(&self) -> Result<(), Diagnostic> {
        for token in self.symbols(&["%Epsilon", "%Alphabet-enum", "%Alphabet"]) {
            if is_operator(token) || token == TRUE {
                let error = self.source.at(token, "this formula is not read");
                return Err(error.hint("list the symbols, and quote one that is an operator"));
            }
        }
        Ok(())
    }

    fn add_symbols_and_transitions(&self, builder: &mut NfaBuilder) {
        let alphabet = self.symbols(&["%Alphabet-enum", "%Alphabet"]).map(unquoted).collect_vec();
        let mut epsilons: HashSet<Cow<str>> = self.symbols(&["%Epsilon"]).map(unquoted).collect();
        if !alphabet.contains(&DEFAULT_EPSILON.into()) {
            epsilons.insert(DEFAULT_EPSILON.into());
        }

        for symbol in alphabet.iter().filter(|&symbol| !epsilons.contains(symbol)) {
            builder.add_symbol(symbol);
        }
        for &[from, symbol, to] in &self.transitions {
            let from = builder.state(&unquoted(from));
            let to = builder.state(&unquoted(to));
            let text = unquoted(symbol);
            let symbol = if epsilons.contains(&text) { None } else { Some(&*text) };
            builder.add_transition(from, symbol, to);
        }
    }

    /// The states after `key`: a list, `q1 | q2`, or `!q1 & !q2`, which means all the others.
    fn state_set(&self, key: &str, builder: &mut NfaBuilder) -> Result<Vec<StateId>, Diagnostic> {
        let tokens = self.values(&[key]).collect_vec();
        // `\true` is the complement of no states.
        let is_complement = matches!(tokens[..], ["!", ..] | [TRUE]);

        let mut named = Vec::new();
        for (at, &token) in tokens.iter().enumerate() {
            let is_negated = at > 0 && tokens[at - 1] == "!";
            match token {
                TRUE | FALSE if tokens.len() == 1 => {}
                "|" if !is_complement => {}
                "&" | "!" if is_complement && !is_negated => {}
                // Either every state is negated, or none is.
                _ if is_operator(token) || is_negated != is_complement => {
                    let error = self.source.at(token, "this formula is not read");
                    return Err(error.hint("list the states, or write !q1 & !q2"));
                }
                _ => named.push(builder.state(&unquoted(token))),
            }
        }
        if !is_complement {
            return Ok(named);
        }

        let excluded: HashSet<StateId> = named.into_iter().collect();
        Ok(builder.states().filter(|state| !excluded.contains(state)).collect())
    }
}
