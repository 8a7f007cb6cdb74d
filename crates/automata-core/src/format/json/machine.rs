//! JSON as other programs and people shape it. No schema dominates, but the parts repeat.

use hashbrown::HashSet;

use super::keys::{
    ACCEPT, ALPHABET, DECORATION, EPSILON, EPSILON_MOVES, KIND, MOVES, START, STATES, WRAPPER,
};
use super::leftovers::{report_kind, warn_of_key};
use super::moves::MoveReader;
use super::states::States;
use super::value::{Json, Keys};
use crate::automaton::NfaBuilder;
use crate::base::error::Result;
use crate::format::shared::document::Document;
use crate::format::shared::label::LabelReader;
use crate::format::shared::marks::Marks;

const PARTS: [Keys; 8] = [KIND, EPSILON, ALPHABET, STATES, MOVES, EPSILON_MOVES, START, ACCEPT];

pub(super) fn read<'a>(outer: Json<'a>, document: &mut Document<'a>) -> Result<NfaBuilder> {
    let object = inner_machine(outer, document)?;
    let [kind, epsilon, alphabet, declared, moves, epsilon_moves, starts, accepting] = object.parts(PARTS)?;
    kind.map(|kind| report_kind(kind, document)).transpose()?;

    let mut states = States::new(document);
    let mut labels = LabelReader::default();
    labels.epsilon = epsilon.and_then(|value| value.name("a symbol").ok()).map(String::from);
    labels.alphabet =
        alphabet.map(|alphabet| declare_alphabet(alphabet, &labels, &mut states)).transpose()?.flatten();
    let own_moves = declared.map(|declared| states.declare(declared)).transpose()?.unwrap_or_default();
    let has_moves = moves.is_some() || epsilon_moves.is_some() || !own_moves.is_empty();

    let mut reader = MoveReader { states: &mut states, labels: &mut labels };
    for (state, moves) in own_moves {
        reader.add_moves_of(state, moves)?;
    }
    moves.map(|moves| reader.add_moves(moves)).transpose()?;
    let listed_epsilon = epsilon.filter(|value| value.is_container());
    for moves in epsilon_moves.into_iter().chain(listed_epsilon) {
        reader.add_epsilon_moves(moves)?;
    }
    starts.map(|starts| states.mark_all(starts, Marks::START)).transpose()?;
    accepting.map(|accepting| states.mark_all(accepting, Marks::ACCEPT)).transpose()?;

    states.report_leftovers(object, &PARTS)?;
    if !has_moves {
        return Err(object
            .error("there are no transitions here")
            .hint("they go under \"transitions\"")
            .into());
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
