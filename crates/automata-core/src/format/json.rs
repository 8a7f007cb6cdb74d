//! The JSON of automata courses: `states`, `letters`, `transition_function`, `start_states`, `final_states`.

use std::io::Write;

use hashbrown::HashMap;
use itertools::Itertools;
use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::{Document, Format};
use crate::automaton::{Nfa, NfaBuilder, StateId};
use crate::error::{Diagnostic, Passage, Result};
use crate::input::{looks_like_json, parse_json, relaxed_json};
use crate::machinery::escape::quoted;

pub(super) const FORMAT: Format = Format {
    read: Some(read),
    detect: looks_like_json,
    holds: Some(|c| !EPSILON.contains(c)),
    ..Format::written("json", write)
};

const EPSILON: &str = "$";

/// Values stay raw, as slices of the input, so that an error can point at one.
#[derive(Deserialize)]
#[serde(expecting = "an object with the key \"states\"")]
struct Fields<'a> {
    #[serde(borrow)]
    states: &'a RawValue,
    #[serde(alias = "alphabet")]
    letters: &'a RawValue,
    #[serde(alias = "transition_matrix")]
    transition_function: &'a RawValue,
    start_states: &'a RawValue,
    final_states: &'a RawValue,
}

/// A state as JSON names it. Two arrays with the same members are one state.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Key {
    Name(String),
    Set(Vec<Key>),
}

impl Key {
    /// `serde_json` bounds the depth of `value`.
    fn new(value: Value) -> Option<Key> {
        match value {
            Value::String(name) => Some(Key::Name(name)),
            Value::Number(number) => Some(Key::Name(number.to_string())),
            Value::Array(members) => {
                let members: Vec<Key> = members.into_iter().map(Key::new).collect::<Option<_>>()?;
                Some(Key::Set(members.into_iter().sorted().dedup().collect()))
            }
            _ => None,
        }
    }

    fn name(&self) -> String {
        match self {
            Key::Name(name) => name.clone(),
            Key::Set(members) => format!("{{{}}}", members.iter().map(Key::name).join(",")),
        }
    }
}

struct Parser<'a> {
    source: Passage<'a>,
    states: HashMap<Key, StateId>,
}

impl<'a> Parser<'a> {
    /// The members of a list. A bare string stands for a list of one.
    fn list(&self, raw: &'a RawValue) -> Result<Vec<&'a RawValue>, Diagnostic> {
        if raw.get().starts_with('[') { parse_json(self.source, raw.get()) } else { Ok(vec![raw]) }
    }

    fn key(&self, raw: &RawValue) -> Result<Key, Diagnostic> {
        let key =
            Key::new(parse_json(self.source, raw.get())?).filter(|key| *key != Key::Name(String::new()));
        key.ok_or_else(|| {
            self.source.at(raw.get(), "a state is a non-empty string, a number, or an array of states")
        })
    }

    fn state(&self, raw: &RawValue) -> Result<StateId, Diagnostic> {
        let key = self.key(raw)?;
        self.states.get(&key).copied().ok_or_else(|| {
            let error = self.source.at(raw.get(), format!("undeclared state {}", quoted(&key.name())));
            error.hint("check the spelling, or add it to \"states\"")
        })
    }

    /// The letter, or `None` for ε.
    fn letter(&self, raw: &RawValue) -> Result<Option<String>, Diagnostic> {
        match Key::new(parse_json(self.source, raw.get())?) {
            Some(Key::Name(letter)) => {
                Ok(Some(letter).filter(|letter| letter != EPSILON && !letter.is_empty()))
            }
            _ => Err(self.source.at(raw.get(), "a letter is a string or a number")),
        }
    }
}

fn read(document: &mut Document) -> Result<NfaBuilder> {
    let source = Passage { text: &relaxed_json(document.source.text), ..document.source };
    let fields: Fields =
        parse_json(source, source.text).map_err(|error| match source.text.contains("\"regex\"") {
            true => error.hint("this holds an expression: pipe it through re_to_nfa first"),
            false => error,
        })?;
    let (mut parser, mut builder) = (Parser { source, states: HashMap::new() }, NfaBuilder::default());
    for raw in parser.list(fields.states)? {
        let key = parser.key(raw)?;
        let name = key.name();
        parser.states.entry(key).or_insert_with(|| builder.distinct_state(&name));
    }
    for raw in parser.list(fields.letters)? {
        parser.letter(raw)?.iter().for_each(|letter| builder.add_symbol(letter));
    }
    for raw in parser.list(fields.transition_function)? {
        let [from, letter, to] = parser.list(raw)?[..] else {
            return Err(source.at(raw.get(), "a transition is [from, letter, to]").into());
        };
        let symbol = parser.letter(letter)?;
        if let Some(symbol) = symbol.as_ref().filter(|symbol| !builder.has_symbol(symbol)) {
            let error = source.at(letter.get(), format!("undeclared letter {}", quoted(symbol)));
            return Err(error.hint("add it to \"letters\"; the empty string is \"$\"").into());
        }
        builder.add_transition(parser.state(from)?, symbol.as_deref(), parser.state(to)?);
    }
    for raw in parser.list(fields.start_states)? {
        builder.add_start(parser.state(raw)?);
    }
    for raw in parser.list(fields.final_states)? {
        builder.add_accepting(parser.state(raw)?);
    }
    Ok(builder)
}

fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    if nfa.alphabet.find(EPSILON).is_some() {
        return Err(FORMAT.cannot_hold("symbol", EPSILON, "it stands for the empty string there"));
    }
    let graph = &nfa.graph;
    let name = |state| Value::from(nfa.names.get(state));
    writeln!(out, "{{\n  \"states\": [{}],", graph.states().map(name).format(", "))?;
    writeln!(out, "  \"letters\": [{}],", nfa.alphabet.iter().map(Value::from).format(", "))?;
    let transitions = graph.delta.iter().format_with(",", |(source, edge), put| {
        let letter = Value::from(nfa.label_text(edge.label).unwrap_or(EPSILON));
        put(&format_args!("\n    [{}, {letter}, {}]", name(source), name(edge.target)))
    });
    writeln!(out, "  \"transition_function\": [{transitions}\n  ],")?;
    writeln!(out, "  \"start_states\": [{}],", name(graph.start))?;
    Ok(writeln!(out, "  \"final_states\": [{}]\n}}", graph.accepting_states().map(name).format(", "))?)
}
