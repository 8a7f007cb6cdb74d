//! The shapes in which a place in a list says which state or symbol is meant: a matrix of moves, and a mask.
//!
//! Where states are numbers, a matrix may look like triples, and a mask like a list of states. If both readings
//! hold, the usual one is taken, with a warning.

use itertools::Itertools;

use super::moves::MoveReader;
use super::states::States;
use super::value::Json;
use crate::base::error::Result;
use crate::format::shared::document::Document;
use crate::format::shared::marks::Marks;

/// In a matrix, this is no target, as `null` is.
const NO_TARGET: &str = "-1";

const SET_FLAGS: [&str; 3] = ["1", "1.0", "true"];
const UNSET_FLAGS: [&str; 3] = ["0", "0.0", "false"];

/// Whether `moves` has rows with a cell for each symbol of `alphabet`, and cannot be triples.
pub(super) fn is_matrix(moves: Json, alphabet: Json, reader: &MoveReader) -> bool {
    let width = alphabet.items().count();
    let is_symbol = |cell: Json| {
        let is_known = |text: &str| reader.labels.is_epsilon(text) || reader.states.builder.has_symbol(text);
        cell.items().any(|item| item.name("a symbol").is_ok_and(|text| is_known(&text)))
    };
    let is_triple = |row: Json| {
        row.items().collect_tuple().is_some_and(|(_, middle, _)| middle.text == "null" || is_symbol(middle))
    };
    let is_state = |value: Json| is_numeral(value) || reader.states.has(bare(value));
    let is_row = |row: Json| is_row(row, width, is_state) && !is_triple(row);
    alphabet.is_array() && moves.is_array() && !moves.is_empty() && moves.items().all(is_row)
}

/// The rows are the declared states in their order, or else the states from 0 on.
pub(super) fn add_matrix<'a>(
    moves: Json<'a>,
    alphabet: Json<'a>,
    reader: &mut MoveReader<'_, 'a, '_>,
) -> Result<()> {
    let row_count = moves.items().count();
    reader.states.declare_numbers(row_count)?;
    let sources = reader.states.in_order(row_count).ok_or_else(|| {
        let error = moves.error("expected a row for each state, or moves with three parts");
        error.hint("write [from, symbol, to], or an object with those keys")
    })?;
    let symbols = alphabet.items().collect_vec();
    for (source, row) in sources.into_iter().zip(moves.items()) {
        for (&symbol, targets) in symbols.iter().zip(row.items()) {
            if targets.text != NO_TARGET || reader.states.has(NO_TARGET) {
                reader.add_each(source, symbol, targets)?;
            }
        }
    }
    Ok(())
}

/// Warns if `moves`, which have been read as triples, are also a matrix of `state_count` states by three symbols.
pub(super) fn warn_of_matrix(moves: Json, state_count: usize, document: &mut Document) {
    let are_rows = !moves.is_empty() && moves.items().all(|row| is_row(row, 3, is_numeral));
    if are_rows && moves.items().count() == state_count {
        let message = "these rows are read as [from, symbol, to], and not as a matrix of states by symbols";
        document.warn(moves.text, message, "write each move as an object, or as {from: {symbol: to}}");
    }
}

/// How many states there are if `moves` is a matrix. Some may stand only where a triple has its symbol.
pub(super) fn state_count_as_matrix(moves: Json, states: &States) -> usize {
    let rows = moves.items().take_while(|&row| is_row(row, 3, is_numeral));
    let middles = rows.flat_map(|row| row.items().nth(1)).flat_map(Json::items).map(bare);
    let more = middles.filter(|&name| !states.has(name) && name != NO_TARGET).unique().count();
    states.count() + more - usize::from(states.has(NO_TARGET))
}

/// Marks the states that `list` names, or for which it has a 1 or `true`. The moves must have been read.
pub(super) fn mark_list_or_mask<'a>(list: Json<'a>, marks: Marks, states: &mut States<'a, '_>) -> Result<()> {
    if could_be_mask(list) {
        let is_list = !has_repeats(list) && list.items().all(|item| states.has(item.text));
        match states.in_order(list.items().count()) {
            Some(in_order) if !is_list => {
                let set = in_order
                    .into_iter()
                    .zip(list.items())
                    .filter(|&(_, flag)| SET_FLAGS.contains(&bare(flag)));
                set.for_each(|(state, flag)| states.mark(state, marks, flag));
                return Ok(());
            }
            None if !has_repeats(list) => {}
            _ => warn_of_mask(list, states.document),
        }
    }
    states.mark_all(list, marks)
}

/// Whether `list` has only flags. In quotes they are names, unless they repeat.
pub(super) fn could_be_mask(list: Json) -> bool {
    let is_flag = |item: Json| SET_FLAGS.contains(&bare(item)) || UNSET_FLAGS.contains(&bare(item));
    list.items().nth(1).is_some()
        && list.items().all(is_flag)
        && (!list.text.contains('"') || has_repeats(list))
}

pub(super) fn has_repeats(list: Json) -> bool {
    !list.items().map(bare).all_unique()
}

pub(super) fn warn_of_mask(list: Json, document: &mut Document) {
    let message = "this is read as a list of states, and not as a flag for each state";
    document.warn(
        list.text,
        message,
        r#"write a list as ["0", "1"], with no repeat, and flags as [false, true]"#,
    );
}

/// Whether `row` has `width` cells, each with any number of states.
fn is_row(row: Json, width: usize, is_state: impl Fn(Json) -> bool) -> bool {
    row.is_array() && row.items().count() == width && row.items().flat_map(Json::items).all(is_state)
}

fn is_numeral(value: Json) -> bool {
    bare(value).parse().is_ok_and(f64::is_finite)
}

fn bare(value: Json<'_>) -> &str {
    value.text.trim_matches('"')
}
