//! What the heading of a column says that it holds.

use super::grid::Cell;
use super::layout::Table;
use super::names::{RowIndex, split_marks, targets};
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::quoting::quoted;
use crate::base::text::{is_among, split_at_blanks};
use crate::format::shared::delimiters::{unstyled, unwrapped};
use crate::format::shared::document::Document;
use crate::format::shared::marks::{Marks, words};

/// What may stand before the symbol in a heading, in any case.
#[rustfmt::skip]
const SYMBOL_PREFIXES: [&str; 12] = [
    "on input ", "input_", "next state for input ", "next state on ", "next state for ", "input = ",
    "input=", "input: ", "input ", "on ", "x = ", "x=",
];

/// The headings of columns that are there for the reader alone.
const REMARK_HEADINGS: [&str; 7] =
    ["description", "meaning", "comment", "comments", "note", "notes", "remarks"];

/// A column of ε-closures follows from the others.
const CLOSURE_WORDS: [&str; 3] = ["closure", "eclose", "eclosure"];

/// The heading of the outputs of a Moore machine, which may pass for states: 0 and 1.
const OUTPUT_HEADING: &str = "output";

/// The headings of a table with a row for each transition, whose symbols may pass for states.
#[rustfmt::skip]
const TRANSITION_HEADINGS: [&str; 11] = [
    "input", "symbol", "input symbol", "read", "event", "to", "to state", "next", "next state", "target", "destination",
];

const LAYOUT_HINT: &str = "give each state a row, and each symbol a column";

const YES: [&str; 10] = ["yes", "y", "true", "1", "x", "*", "✓", "✔", "✅", "→"];
const NO: [&str; 9] = ["no", "n", "false", "0", "-", "–", "—", "✗", "❌"];

pub(super) enum Column<'h> {
    /// The targets of the transitions on this label.
    Transitions(&'h str),
    /// These marks for the rows that say yes, as under `Accepting`.
    Flags(Marks, Vec<usize>),
    Remarks,
}

/// Fails if the heading is missing, or shows that the columns are not those of symbols.
pub(super) fn check_heading(table: &Table, source: Passage) -> Result<(), Diagnostic> {
    let line = table.heading_line.strip_prefix('|').unwrap_or(table.heading_line).trim_start_matches(' ');
    let (name, marks) = split_marks(line);
    // After a blank corner, or as a `>` alone, an arrow is a symbol.
    let is_symbol = line.starts_with('\t') || split_at_blanks(line).next() == Some(">");
    if marks.is_start && !is_symbol && name.starts_with(char::is_alphanumeric) {
        let error = source.at(table.heading_line, "this row has no heading over it");
        return Err(error.hint("put the symbols in a first line, which must not start with # or //"));
    }

    if words(line).take(2).eq(["from", "to"]) {
        let error = source.at(table.heading_line, "a table from state to state is not read");
        return Err(error.hint(LAYOUT_HINT));
    }

    let is_of_transitions = |cell: &Cell| is_among(&TRANSITION_HEADINGS, unstyled(&cell.text));
    match &table.headings[..] {
        [first, second] if is_of_transitions(first) && is_of_transitions(second) => {
            let error = source.at(first.place, "this table has a row for each transition, which is not read");
            Err(error.hint(LAYOUT_HINT))
        }
        _ => Ok(()),
    }
}

/// A word such as `start` or `note` may be a symbol too, so the `cells` under `heading` have a say.
pub(super) fn column<'h>(
    heading: &'h Cell,
    cells: &[(usize, &Cell)],
    rows: &RowIndex,
    document: &mut Document,
) -> Column<'h> {
    let text = unstyled(&heading.text);
    let has_targets = || cells.iter().all(|(_, cell)| targets(&cell.text, rows).is_ok());
    let says = |cell: &Cell, answers: &[&str]| is_among(answers, unwrapped(&cell.text));

    if let Some(marks) =
        Marks::named(text).filter(|&marks| marks != Marks::NONE && !text.starts_with(['"', '\'']))
        && cells.iter().any(|(_, cell)| says(cell, &YES))
        && cells.iter().all(|(_, cell)| says(cell, &YES) || says(cell, &NO))
    {
        if has_targets() {
            let message =
                format!("the column {} is read as yes and no, and not as that of a symbol", quoted(text));
            document.warn(heading.place, message, "write yes and no, or put the symbol in single quotes");
        }
        return Column::Flags(
            marks,
            cells.iter().filter(|(_, cell)| says(cell, &YES)).map(|(row, _)| *row).collect(),
        );
    }
    let is_closure = words(text).any(|word| CLOSURE_WORDS.contains(&word.as_str()));
    if is_closure || (is_among(&REMARK_HEADINGS, text) && !has_targets()) {
        return Column::Remarks;
    }
    if text.eq_ignore_ascii_case(OUTPUT_HEADING) {
        let message =
            format!("{} is read as a symbol, though a Moore machine has such a column", quoted(text));
        document.warn(heading.place, message, "if it says which states accept, head it Accepting");
    }
    Column::Transitions(label(text))
}

/// The label in a heading such as `a`, `0, 1`, `Input a` or `δ(q, a)`.
fn label(heading: &str) -> &str {
    let call = heading.strip_suffix(')').and_then(|call| call.split_once('('));
    if let Some((function, arguments)) = call.filter(|(function, _)| !function.is_empty()) {
        match arguments.split_once(',') {
            Some((_, symbol)) => return symbol,
            None if is_among(&["δ", "next state"], function.trim()) => return arguments,
            None => {}
        }
    }
    let after_prefix = |prefix: &&str| {
        let (start, rest) = heading.split_at_checked(prefix.len())?;
        (start.eq_ignore_ascii_case(prefix) && !rest.is_empty()).then_some(rest)
    };
    SYMBOL_PREFIXES.iter().find_map(after_prefix).unwrap_or(heading)
}
