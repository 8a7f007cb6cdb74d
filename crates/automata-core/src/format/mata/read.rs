//! Reading. The lines are collected first, since a key may come after the transitions that it bears on.

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;

use super::bits::{all_letters, parse_letters, parse_variable};
use super::lexer::{FALSE, TRUE, is_name, is_operator, next_line, unquoted};
use crate::automaton::{CharSet, NfaBuilder, StateId};
use crate::base::cursor::Cursor;
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::base::message::Remedy;
use crate::base::quoting::quoted;
use crate::format::shared::document::{Contents, Document};

/// The symbol that Mata's program takes for ε. It is `u32::MAX`.
const DEFAULT_EPSILON: &str = "4294967295";

/// A formula of up to this many characters is the name of its set. A longer one would swell each line of the output.
const MAX_NAME_LENGTH: usize = 24;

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
    let section = Section::parse(document)?;
    section.check_keys()?;

    let mut builder = NfaBuilder::default();
    for token in section.values(&["%States-enum", "%States"]) {
        builder.state(&unquoted(token));
    }
    match section.labels {
        Labels::Symbols => section.add_transitions_on_symbols(&mut builder)?,
        Labels::Formulas => section.add_transitions_on_formulas(&mut builder)?,
    }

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
    if builder.has_accepting() || document.options.accepting.is_some() {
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

/// What stands between the source and the target of a transition.
#[derive(PartialEq)]
enum Labels {
    Symbols,
    Formulas,
}

/// The letters that satisfy a formula, and the name of that set.
struct NamedSet {
    name: String,
    letters: CharSet,
}

/// The lines of one automaton, as tokens.
struct Section<'a> {
    source: Passage<'a>,
    labels: Labels,
    key_lines: Vec<KeyLine<'a>>,
    /// The source, the label and the target of each.
    transitions: Vec<[&'a str; 3]>,
    /// By the text of each formula. A file has few distinct ones, and each is evaluated once.
    sets: HashMap<&'a str, NamedSet>,
}

impl<'a> Section<'a> {
    fn parse(document: &mut Document<'a>) -> Result<Self> {
        let source = document.source;
        let mut cursor = Cursor::new(source);
        let mut tokens = Vec::new();
        next_line(&mut cursor, &mut tokens)?;
        let labels = match tokens[..] {
            ["@NFA-explicit" | "@DFA-explicit" | "@NFA"] => Labels::Symbols,
            ["@NFA-bits" | "@DFA-bits"] => Labels::Formulas,
            _ => {
                let place = tokens.first().unwrap_or(&source.text);
                let error = source.at(place, "expected @NFA-explicit or @NFA-bits");
                return Err(error
                    .hint("intervals, alternating automata and transducers are not read")
                    .into());
            }
        };

        let (key_lines, transitions, sets) = Default::default();
        let mut section = Section { source, labels, key_lines, transitions, sets };
        while next_line(&mut cursor, &mut tokens)? {
            section.add_line(&tokens, document)?;
        }
        Ok(section)
    }

    fn add_line(&mut self, tokens: &[&'a str], document: &mut Document) -> Result<()> {
        match *tokens {
            [key, ref values @ ..] if key.starts_with('%') => {
                self.key_lines.push(KeyLine { key, values: values.to_vec() });
            }
            [section_type, ..] if section_type.starts_with('@') => {
                let error = self.source.at(section_type, "a second automaton starts here");
                return Err(error.hint("put a line --- before it").into());
            }
            // No symbol satisfies this formula, so there is no transition.
            [_, FALSE, _] => {}
            [from, ref formula @ .., to] if self.labels == Labels::Formulas && !formula.is_empty() => {
                if let Some(end) = [from, to].into_iter().find(|&end| !is_name(end)) {
                    let error = self.source.at(end, format!("expected a state, not {}", quoted(end)));
                    return Err(error.hint("a transition is a state, a formula and a state").into());
                }
                let label = self.add_formula(formula, document)?;
                self.transitions.push([from, label, to]);
            }
            [_, formula @ TRUE, _] => {
                let error = self.source.at(formula, r"\true is a formula, and only @NFA-bits has those");
                return Err(error.hint("write a transition for each symbol").into());
            }
            [from, symbol, to] if !tokens.iter().any(|token| is_operator(token)) => {
                self.transitions.push([from, symbol, to]);
            }
            _ => {
                let label = if self.labels == Labels::Formulas { "formula" } else { "symbol" };
                return Err(self
                    .source
                    .at(tokens[0], format!("expected a transition: from {label} to"))
                    .into());
            }
        }
        Ok(())
    }

    /// Returns the text of the formula, which is its key in `sets`.
    fn add_formula(&mut self, tokens: &[&'a str], document: &mut Document) -> Result<&'a str> {
        let (first, last) = (tokens[0], tokens[tokens.len() - 1]);
        let text = &self.source.text[self.source.offset(first)..self.source.offset(last) + last.len()];
        if !self.sets.contains_key(text) {
            let letters = parse_letters(self.source, tokens)?;
            // The builder takes a copy.
            document.charge(2 * letters.memory())?;

            let name = Some(tokens.concat()).filter(|name| name.len() <= MAX_NAME_LENGTH);
            let name = name.unwrap_or_else(|| format!("formula{}", self.sets.len() + 1));
            self.sets.insert(text, NamedSet { name, letters });
        }
        Ok(text)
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

    fn add_transitions_on_symbols(&self, builder: &mut NfaBuilder) -> Result<(), Diagnostic> {
        self.check_symbol_lists()?;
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
        Ok(())
    }

    fn add_transitions_on_formulas(&self, builder: &mut NfaBuilder) -> Result<(), Diagnostic> {
        if let Some(token) = self.values(&["%Epsilon"]).next() {
            return Err(self.source.at(token, "@NFA-bits has no ε-moves"));
        }
        for token in self.symbols(&["%Alphabet-enum", "%Alphabet"]) {
            parse_variable(self.source, token)?;
        }

        // A complement has the letters that no transition reads too.
        builder.add_set(TRUE, all_letters().ranges());
        for &[from, formula, to] in &self.transitions {
            let from = builder.state(&unquoted(from));
            let to = builder.state(&unquoted(to));
            let NamedSet { name, letters } = &self.sets[formula];
            if letters.is_empty() {
                continue;
            }
            if !builder.has_symbol(name) {
                builder.add_set(name, letters.ranges());
            }
            builder.add_transition(from, Some(name), to);
        }
        Ok(())
    }

    /// The states after `key`: a list, `q1 | q2`, or `!q1 & !q2`, which means all the others. Parentheses may enclose it.
    fn state_set(&self, key: &str, builder: &mut NfaBuilder) -> Result<Vec<StateId>, Diagnostic> {
        let values = self.values(&[key]).collect_vec();
        let tokens = if let ["(", inner @ .., ")"] = &values[..] { inner } else { &values };
        // `\true` is the complement of no states.
        let is_complement = matches!(tokens, ["!", ..] | [TRUE]);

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
