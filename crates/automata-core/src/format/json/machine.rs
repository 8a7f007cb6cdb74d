//! JSON as other programs and people shape it. No schema dominates, but the parts repeat.

use hashbrown::HashSet;
use itertools::Itertools;

use super::keys::{
    ACCEPT, ALPHABET, DECORATION, EPSILON, EPSILON_MOVES, KIND, MOVES, PROJECT_DECORATION, PROJECT_TYPE,
    START, STATES, WRAPPER,
};
use super::leftovers::{report_kind, warn_of_key};
use super::moves::MoveReader;
use super::positions::{add_matrix, is_matrix, mark_list_or_mask, state_count_as_matrix, warn_of_matrix};
use super::states::States;
use super::value::{Json, Keys};
use crate::automaton::NfaBuilder;
use crate::base::error::Result;
use crate::format::shared::document::Document;
use crate::format::shared::label::LabelReader;
use crate::format::shared::marks::Marks;

const PARTS: [Keys; 9] = [KIND, PROJECT_TYPE, EPSILON, ALPHABET, STATES, MOVES, EPSILON_MOVES, START, ACCEPT];

pub(super) fn read<'a>(outer: Json<'a>, document: &mut Document<'a>) -> Result<NfaBuilder> {
    let object = inner_machine(outer, document)?;
    check_states_are_not_keys(object)?;
    let [kind, project_type, epsilon, alphabet, declared, moves, epsilon_moves, starts, accepting] =
        object.parts(PARTS)?;
    kind.into_iter().chain(project_type).try_for_each(|kind| report_kind(kind, document))?;

    let mut states = States::new(document);
    let mut labels = LabelReader::default();
    labels.epsilon = epsilon.and_then(|value| value.name("a symbol").ok()).map(String::from);
    labels.alphabet =
        alphabet.map(|alphabet| declare_alphabet(alphabet, &labels, &mut states)).transpose()?.flatten();
    let own_moves = declared.map(|declared| states.declare(declared)).transpose()?.unwrap_or_default();
    let has_moves = moves.is_some() || epsilon_moves.is_some() || !own_moves.is_empty();

    let mut reader =
        MoveReader { states: &mut states, labels: &mut labels, is_from_automatarium: project_type.is_some() };
    for (state, moves) in own_moves {
        reader.add_moves_of(state, moves)?;
    }
    let matrix = moves.zip(alphabet).filter(|&(moves, alphabet)| is_matrix(moves, alphabet, &reader));
    match matrix {
        Some((moves, alphabet)) => add_matrix(moves, alphabet, &mut reader)?,
        None => moves.into_iter().try_for_each(|moves| reader.add_moves(moves))?,
    }
    let listed_epsilon = epsilon.filter(|value| value.is_container());
    for moves in epsilon_moves.into_iter().chain(listed_epsilon) {
        reader.add_epsilon_moves(moves)?;
    }
    starts.map(|starts| mark_list_or_mask(starts, Marks::START, &mut states)).transpose()?;
    accepting.map(|accepting| mark_list_or_mask(accepting, Marks::ACCEPT, &mut states)).transpose()?;

    let decoration = if project_type.is_some() { PROJECT_DECORATION } else { &[] };
    states.report_leftovers(object, &[&PARTS[..], &[decoration]].concat())?;
    if !has_moves {
        return Err(object
            .error("there are no transitions here")
            .hint("they go under \"transitions\"")
            .into());
    }
    let may_have_three_symbols = labels.alphabet.as_ref().is_none_or(|symbols| symbols.len() == 3);
    if let Some(moves) = moves.filter(|_| matrix.is_none() && may_have_three_symbols) {
        warn_of_matrix(moves, state_count_as_matrix(moves, &states), states.document);
    }
    if let Some(moves) = moves.filter(|_| labels.alphabet.is_none()) {
        states.warn_of_order(moves);
    }
    let builder = states.finish();
    labels.finish(&builder, document);
    document.warn_if_nothing_accepts(&builder, "list the accept states under \"final_states\"");
    Ok(builder)
}

/// The machine in an object such as `{"dfa": {...}}`, or else the object itself.
fn inner_machine<'a>(outer: Json<'a>, document: &mut Document) -> Result<Json<'a>> {
    let [Some(inner)] = outer.parts([WRAPPER])? else { return Ok(outer) };
    if inner.is_array() {
        return Err(inner.not_an_object().into());
    }
    if !inner.is_object() {
        return Ok(outer);
    }

    let [kind, tests] = outer.parts([KIND, &["bulktests"]])?;
    kind.map(|kind| report_kind(kind, document)).transpose()?;
    // automatonsimulator.com, which alone has these tests, repeats its machine in order to draw it.
    let drawn: Keys = if tests.is_some() { &["states", "transitions"] } else { &[] };
    for (key, _) in outer.other_entries(&[WRAPPER, KIND, DECORATION, drawn]) {
        warn_of_key(key, document);
    }
    Ok(inner)
}

/// Among the keys of the machine, a state such as `q0`, `f` or `start` cannot be told from a part.
fn check_states_are_not_keys(object: Json) -> Result<()> {
    let [None, None, None] = object.parts([MOVES, EPSILON_MOVES, &["states", "nodes"]])? else {
        return Ok(());
    };
    let mut objects = object.other_entries(&[DECORATION]).filter(|(_, value)| value.is_object());
    let Some([(first, _), _]) = objects.next_array() else { return Ok(()) };
    let error = first.error("states are not read as the keys of the whole machine");
    Err(error.hint("put them under \"transitions\", as {from: {symbol: to}}").into())
}

/// An alphabet may be one string, such as `"ab"`. An empty one declares nothing.
fn declare_alphabet(
    alphabet: Json,
    labels: &LabelReader,
    states: &mut States,
) -> Result<Option<HashSet<String>>> {
    let mut symbols = HashSet::new();
    let mut declare = |symbol: &str| {
        if symbols.insert(symbol.to_owned()) && !labels.is_epsilon(symbol) {
            states.document.charge_entry::<String>(symbol)?;
            states.builder.add_symbol(symbol);
        }
        states.document.check_size(&states.builder)
    };
    for item in alphabet.items() {
        let text = item.name("a symbol")?;
        if alphabet.is_array() {
            declare(&text)?;
        } else {
            text.matches(|c| c != ',' && c != ' ').try_for_each(&mut declare)?;
        }
    }
    Ok((!symbols.is_empty()).then_some(symbols))
}
