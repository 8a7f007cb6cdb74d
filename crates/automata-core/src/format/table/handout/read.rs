//! From the cells of a handout, with their markup taken off, to its automaton.

use std::borrow::Cow;

use itertools::Itertools;

use super::cells::{ACCEPT_MARK, KEY_COUNT, NO_TARGET, START_MARK, is_plain_heading};
use crate::automaton::{NfaBuilder, StateId, TokenKind};
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::base::memory::in_vector;
use crate::base::quoting::quoted;
use crate::format::shared::document::Document;
use crate::format::shared::label::is_epsilon;
use crate::format::table::faults::{NO_ACCEPT_STATE_HINT, missing_heading, second_row};
use crate::format::table::grid::{Cell, Row};
use crate::format::table::names::split_marks;

/// Charges for the rows and cells of `document`, which has a `separator` for each cell.
pub(super) fn charge_cells(document: &mut Document, separator: char) -> Result<()> {
    let text = document.source.text;
    let cell_count = text.matches([separator, '\n']).count();
    document.charge(in_vector::<Cell>(cell_count) + in_vector::<Row>(text.lines().count()) + text.len())
}

/// Each of `parts` is a heading and the rows under it. A state may have a row in several parts.
pub(super) fn automaton(parts: &[Vec<Row>], document: &mut Document) -> Result<NfaBuilder> {
    let source = document.source;
    let mut builder = document.builder_with_sets();
    // A target may have its row further down.
    let mut states = Vec::new();
    for (heading, rows) in parts.iter().filter_map(|part| part.split_first()) {
        let own_states: Vec<_> =
            rows.iter().map(|row| add_state(row, heading, &mut builder, source)).try_collect()?;
        if let Some((_, row)) = own_states.iter().zip(rows).duplicates_by(|&(state, _)| state).next() {
            return Err(second_row(row.line, &row.cells[1].text, source).into());
        }
        states.push(own_states);
    }

    for ((heading, rows), states) in parts.iter().filter_map(|part| part.split_first()).zip(states) {
        for (column, cell) in heading.cells.iter().enumerate().skip(KEY_COUNT) {
            let symbol = symbol(cell, document)?;
            symbol.iter().for_each(|symbol| builder.add_symbol(symbol));
            for (row, &state) in rows.iter().zip(&states) {
                for target in targets(&row.cells[column], &builder, source)? {
                    builder.add_transition(state, symbol.as_deref(), target);
                }
            }
            document.check_size(&builder)?;
        }
    }
    document.warn_if_nothing_accepts(&builder, NO_ACCEPT_STATE_HINT);
    Ok(builder)
}

fn add_state(
    row: &Row,
    heading: &Row,
    builder: &mut NfaBuilder,
    source: Passage,
) -> Result<StateId, Diagnostic> {
    let ([marks, name, ..], true) = (&row.cells[..], row.cells.len() == heading.cells.len()) else {
        return Err(source.at(row.line, "a row needs a cell for its marks, its name and each symbol"));
    };
    if name.text.is_empty() || name.text.contains(' ') {
        return Err(source.at(name.place, "expected the name of one state"));
    }
    let ("", marks) = split_marks(&marks.text) else {
        return Err(source.at(marks.place, format!("the marks are {START_MARK} and {ACCEPT_MARK}")));
    };

    let state = builder.state(&TokenKind::State.decode(&name.text));
    marks.give_to(state, builder);
    Ok(state)
}

/// The symbol that `heading` names, or `None` for ε.
fn symbol<'c>(heading: &'c Cell, document: &Document) -> Result<Option<Cow<'c, str>>, Diagnostic> {
    let text = &*heading.text;
    let in_quotes = text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
    let symbol = TokenKind::Symbol.decode(in_quotes.unwrap_or(text));
    if symbol.is_empty() {
        Err(missing_heading(heading.place, document.source))
    } else if in_quotes.is_some() || is_plain_heading(text, document.sets.has(&symbol)) {
        Ok(Some(symbol))
    } else if is_epsilon(text) {
        Ok(None)
    } else {
        let error = document.source.at(heading.place, format!("{} is not one plain symbol", quoted(text)));
        Err(error.hint("give each symbol a column; if it is one, put it in single quotes"))
    }
}

fn targets(cell: &Cell, builder: &NfaBuilder, source: Passage) -> Result<Vec<StateId>, Diagnostic> {
    let text = &*cell.text;
    let find = |name: &str| builder.find_state(&TokenKind::State.decode(name));
    if let Some(only) = find(text).filter(|_| !text.contains(' ')) {
        return Ok(vec![only]);
    }
    if text.is_empty() || text == NO_TARGET {
        return Ok(Vec::new());
    }
    let members = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
    let unknown = |name| {
        let error = source.at(cell.place, format!("there is no row for {}", quoted(name)));
        error.hint("check the spelling; targets are written as {p, q}")
    };
    members.split(", ").map(|name| find(name).ok_or_else(|| unknown(name))).collect()
}
