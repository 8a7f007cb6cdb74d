//! A handout's table in Markdown.
//!
//! Some viewers show a comment, so a table has one only if it would be misread as a typed one.

use std::io::Write;

use itertools::Itertools;

use super::cells::Cells;
use crate::automaton::Nfa;
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::base::quoting::quoted;
use crate::base::text::content_lines;
use crate::format::shared::document::{Document, ReadOptions};
use crate::format::shared::markdown::{escaped, table};
use crate::format::shared::markup::is_table_rule;
use crate::format::shared::set_definitions::{Definitions, write_sets};
use crate::format::table::faults::second_table;
use crate::format::table::grid::{Row, escaped_cells};
use crate::format::table::{evidence, typed};

pub(super) const COMMENT: &str = "<!-- A transition table, whose names and symbols are literal. -->";

/// A larger table gets the comment with no trial.
const MAX_TRIED_CELLS: usize = 10_000;

pub(crate) fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    let cells = Cells::new(nfa);
    let row = |row| (0..cells.column_count()).map(|column| cells.text(row, column)).collect_vec();
    let lines = || table(row(0), (1..cells.row_count()).map(row));

    let is_small = cells.row_count().saturating_mul(cells.column_count()) <= MAX_TRIED_CELLS;
    if nfa.alphabet.has_sets() {
        writeln!(out, "{COMMENT}\n")?;
        // The indent makes them a block of code, in which nothing is markup.
        write_sets(&nfa.alphabet, "    ", out)?;
        writeln!(out)?;
    } else if !(is_small && reads_back_as_typed(&lines().join("\n"), nfa)) {
        writeln!(out, "{COMMENT}\n")?;
    }
    Ok(lines().try_for_each(|line| writeln!(out, "{line}"))?)
}

/// Whether the conventions of typed tables make `nfa` of `text`, with no doubt but whether it accepts anything.
fn reads_back_as_typed(text: &str, nfa: &Nfa) -> bool {
    let options = ReadOptions {
        accepting: (!nfa.graph.accepting.contains(&true)).then(Vec::new),
        ..ReadOptions::default()
    };
    let (mut sets, limits, mut warnings) = (Definitions::default(), Limits::default(), Vec::new());
    let mut document = Document::new(Passage { text, line: 1 }, &mut sets, &options, &limits, &mut warnings);
    let has_same_names =
        |other: &Nfa| nfa.states().all(|state| nfa.state_name(state) == other.state_name(state));
    let is_same =
        |other: Nfa| other.alphabet == nfa.alphabet && other.graph == nfa.graph && has_same_names(&other);
    typed::read(&mut document).and_then(|builder| builder.build()).is_ok_and(is_same)
        && warnings.is_empty()
        && evidence::detect(text)
}

/// The heading and the rows. The prose around them is decoration.
pub(super) fn rows(source: Passage<'_>) -> Result<Vec<Row<'_>>, Diagnostic> {
    let is_row = |line: &&str| line.starts_with('|') || (line.ends_with('|') && !line.starts_with("//"));
    let mut lines = content_lines(source.text).skip_while(|line| !is_row(line));
    let mut table = lines.take_while_ref(is_row).collect_vec();
    if let Some(line) = lines.find(is_row) {
        return Err(second_table(line, source));
    }
    // Only the second line can be the rule, though a row may have nothing but dashes too.
    if table.get(1).is_some_and(|line| is_table_rule(line)) {
        table.remove(1);
    }
    table.into_iter().map(|line| literal_row(line, source)).collect()
}

fn literal_row<'a>(line: &'a str, source: Passage) -> Result<Row<'a>, Diagnostic> {
    let inside = line.strip_prefix('|').unwrap_or(line);
    let cells = escaped_cells(inside.strip_suffix('|').unwrap_or(inside), &['|']);
    // A mark is no name, so it needs no escape.
    let Some(cell) = cells.iter().skip(1).find(|cell| escaped(&cell.text) != cell.place) else {
        return Ok(Row { line, cells });
    };
    let name = quoted(&escaped(&cell.text));
    let error = source.at(cell.place, "this cell has markup, in a table whose cells are literal");
    Err(error.hint(format!("put marks in the first column; if it is a name, write {name}")))
}
