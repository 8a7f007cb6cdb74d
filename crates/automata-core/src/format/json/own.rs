//! Reading an object with our own five keys, in which an array is one state and nothing is a convention.
//!
//! `transition_matrix` may stand for `transition_function`, `alphabet` for `letters`, a number for a name, and a bare
//! string for a list. An empty list of accept states is taken at its word, and draws no warning as it does in other shapes.

use std::borrow::Cow;

use hashbrown::HashMap;
use itertools::Itertools;
use serde_json::Value;

use super::keys::{DECORATION, KIND};
use super::leftovers::{is_acceptor, warn_of_key};
use super::positions::{could_be_mask, has_repeats, warn_of_mask, warn_of_matrix};
use super::states::DECLARE_HINT;
use super::value::{Json, two_values};
use crate::automaton::NfaBuilder;
use crate::base::diagnostic::Diagnostic;
use crate::base::error::Result;
use crate::base::memory::once_parsed;
use crate::base::quoting::quoted;
use crate::format::shared::document::Document;

/// What stands for the empty string in place of a symbol.
pub(super) const EPSILON: &str = "$";

/// The keys of the five parts, exactly as they are spelled.
const KEYS: [&[&str]; 5] = [
    &["states"],
    &["letters", "alphabet"],
    &["transition_function", "transition_matrix"],
    &["start_states"],
    &["final_states"],
];

/// A state as JSON names it. Two arrays with the same members are one state.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
enum State {
    Name(String),
    Set(Vec<State>),
}

impl State {
    /// `serde_json` bounds the depth of `value`.
    fn new(value: Value) -> Option<State> {
        match value {
            Value::String(name) => Some(State::Name(name)),
            Value::Number(number) => Some(State::Name(number.to_string())),
            Value::Array(members) => {
                let members: Vec<State> = members.into_iter().map(State::new).collect::<Option<_>>()?;
                Some(State::Set(members.into_iter().sorted().dedup().collect()))
            }
            _ => None,
        }
    }

    fn read(value: Json, document: &Document) -> Result<State> {
        if value.is_container() {
            document.limits.check_memory(once_parsed(value.text))?;
        }
        let state = State::new(value.decoded()?).filter(|state| !state.name().is_empty());
        Ok(state
            .ok_or_else(|| value.error("a state is a non-empty string, a number, or an array of states"))?)
    }

    fn name(&self) -> Cow<'_, str> {
        match self {
            State::Name(name) => name.into(),
            State::Set(members) => format!("{{{}}}", members.iter().map(State::name).join(",")).into(),
        }
    }
}

fn part_index(key: Json) -> Option<usize> {
    KEYS.iter().position(|keys| keys.contains(&key.text.trim_matches('"')))
}

/// States or moves that are objects are another shape under the same keys.
pub(super) fn detect(object: Json) -> bool {
    let mut is_found = [false; KEYS.len()];
    for (key, value) in object.entries() {
        if let Some(index) = part_index(key) {
            is_found[index] |= !value.text.trim_start_matches(['[', ' ', '\t', '\n']).starts_with('{');
        }
    }
    !is_found.contains(&false)
}

pub(super) fn read<'a>(object: Json<'a>, document: &mut Document<'a>) -> Result<NfaBuilder> {
    let [states, letters, transitions, starts, accepting] = five_parts(object, document)?;
    let mut builder = NfaBuilder::default();
    let mut ids = HashMap::new();
    for value in states.items() {
        let state = State::read(value, document)?;
        if !ids.contains_key(&state) {
            // Each member of an array takes an entry, and the smallest vector has room for four.
            document.charge(4 * size_of::<State>() * value.text.matches('[').count())?;
            value.text.split(',').try_for_each(|member| document.charge_entry::<State>(member))?;
            ids.entry(state).or_insert_with_key(|state| builder.distinct_state(&state.name()));
            document.check_size(&builder)?;
        }
    }
    let declared = |value: Json| -> Result<_> {
        let state = State::read(value, document)?;
        let undeclared = || value.error(format!("undeclared state {}", quoted(&state.name())));
        Ok(*ids.get(&state).ok_or_else(|| undeclared().hint(DECLARE_HINT))?)
    };

    for value in letters.items() {
        letter(value)?.iter().for_each(|letter| builder.add_symbol(letter));
        document.check_size(&builder)?;
    }
    for value in transitions.items() {
        let parts = value.items().collect_tuple();
        let (from, label, to) = parts.ok_or_else(|| value.error("a transition is [from, letter, to]"))?;
        let symbol = letter(label)?;
        if let Some(symbol) = symbol.as_ref().filter(|symbol| !builder.has_symbol(symbol)) {
            let error = label.error(format!("undeclared letter {}", quoted(symbol)));
            return Err(error.hint("add it to \"letters\"; the empty string is \"$\"").into());
        }
        builder.add_transition(declared(from)?, symbol.as_deref(), declared(to)?);
        document.check_size(&builder)?;
    }
    for value in starts.items() {
        builder.add_start(declared(value)?);
    }
    for value in accepting.items() {
        builder.add_accepting(declared(value)?);
    }

    // We write each name in quotes, and once.
    if letters.items().count() == 3 && !transitions.text.contains('"') {
        warn_of_matrix(transitions, ids.len(), document);
    }
    if could_be_mask(accepting) && has_repeats(accepting) {
        warn_of_mask(accepting, document);
    }
    Ok(builder)
}

/// The value of each part. Any other key draws a warning and no more, since these five say everything.
fn five_parts<'a>(object: Json<'a>, document: &mut Document<'a>) -> Result<[Json<'a>; 5]> {
    let mut parts = [None::<(Json, Json)>; KEYS.len()];
    for (key, value) in object.entries() {
        let Some(index) = part_index(key) else {
            let plain = key.plain_key();
            let is_harmless =
                DECORATION.contains(&&*plain) || (KIND.contains(&&*plain) && is_acceptor(value));
            if !is_harmless {
                warn_of_key(key, document);
            }
            continue;
        };
        match parts[index].replace((key, value)) {
            Some((first_key, first_value)) if first_value.text != value.text => {
                return Err(two_values(first_key, key).into());
            }
            _ if value.text == "null" => return Err(value.error("expected a list").into()),
            _ => {}
        }
    }
    Ok(parts.map(|part| part.expect("detection has found each part").1))
}

/// The letter, or `None` for ε.
fn letter(value: Json) -> Result<Option<String>, Diagnostic> {
    let is_scalar = value.is_string() || value.is_number();
    match if is_scalar { State::new(value.decoded()?) } else { None } {
        Some(State::Name(letter)) => {
            Ok(Some(letter).filter(|letter| letter != EPSILON && !letter.is_empty()))
        }
        _ => Err(value.error("a letter is a string or a number")),
    }
}
