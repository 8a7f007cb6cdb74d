//! A handout's table in Markdown.
//!
//! A comment to mark it as ours would show in some viewers. So it is known by its corner and by how its columns align, and
//! is read here only if each cell is spelled as we would spell it.

use std::io::Write;

use itertools::Itertools;

use super::cells::{CORNER, Cells, START_MARK};
use super::read::{automaton, charge_cells};
use crate::automaton::{Nfa, NfaBuilder};
use crate::base::error::{Error, Result};
use crate::base::text::{content_lines, is_blank};
use crate::format::shared::document::Document;
use crate::format::shared::markdown::{escaped, table};
use crate::format::shared::set_definitions::write_sets;
use crate::format::table::grid::{Row, escaped_cells};

pub(crate) fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    if nfa.alphabet.has_sets() {
        // The indent makes them a block of code, in which nothing is markup.
        write_sets(&nfa.alphabet, "    ", out)?;
        writeln!(out)?;
    }
    let cells = Cells::new(nfa);
    let row = |row| (0..cells.column_count()).map(|column| cells.text(row, column)).collect_vec();
    Ok(table(row(0), (1..cells.row_count()).map(row)).try_for_each(|line| writeln!(out, "{line}"))?)
}

pub(crate) fn detect(text: &str) -> bool {
    let first_cells =
        |line: &str| line.split('|').map(|cell| cell.trim_matches(is_blank).to_owned()).next_array();
    let is_rule = |[before, marks, names]: [String; 3]| {
        before.is_empty() && marks.trim_start_matches('-') == ":" && names.trim_end_matches('-') == ":"
    };
    content_lines(text).next_array().is_some_and(|[heading, rule]| {
        first_cells(heading).is_some_and(|cells| cells == ["", "", CORNER])
            && first_cells(rule).is_some_and(is_rule)
    })
}

/// `None` if the table has been changed in a way that only the conventions of typed tables can read.
pub(crate) fn read(document: &mut Document) -> Result<Option<NfaBuilder>> {
    charge_cells(document, '|')?;
    let mut lines = content_lines(document.source.text);
    // Only the second line is a rule, though a row may have nothing but dashes too.
    let (heading, _rule) = (lines.next(), lines.next());
    let Some(rows) = heading.into_iter().chain(lines).map(literal_row).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    if !rows.iter().any(|row| row.cells[0].text.contains(START_MARK)) {
        return Ok(None);
    }
    match automaton(&[rows], document) {
        Err(Error::Syntax(_)) => Ok(None),
        outcome => outcome.map(Some),
    }
}

/// The cells of `line` with only their escapes taken off, unless it is no row or has markup.
fn literal_row(line: &str) -> Option<Row<'_>> {
    let cells = escaped_cells(line.strip_prefix('|')?.strip_suffix('|')?, &['|']);
    cells.iter().all(|cell| escaped(&cell.text) == cell.place).then_some(Row { line, cells })
}
