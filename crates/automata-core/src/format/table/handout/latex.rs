//! A handout's table in LaTeX.

use std::io::Write;

use itertools::Itertools;

use super::cells::{Cells, KEY_COUNT};
use crate::automaton::Nfa;
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::base::text::{content_lines, is_blank};
use crate::base::typeset;
use crate::format::shared::set_definitions::write_sets;
use crate::format::shared::tabular::{BETWEEN_TABLES, RAGGED, Tabular};
use crate::format::table::faults::second_table;
use crate::format::table::grid::{Cell, Row, without_rules};

pub(super) const COMMENT: &str = r"% A transition table. In the preamble: \usepackage{tikz}";

const END: &str = r"\end{tabular}";

pub(crate) fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "{COMMENT}")?;
    write_sets(&nfa.alphabet, "% ", out)?;
    let cells = Cells::new(nfa);
    let (row_count, column_count) = (cells.row_count(), cells.column_count());
    let cell = |row, column| cells.text(row, column);
    Ok(Tabular { row_count, column_count, key_count: KEY_COUNT, cell }.write(out)?)
}

/// The heading and the rows of each `tabular` that the table is cut into. What stands around them is decoration.
pub(super) fn parts(source: Passage<'_>) -> Result<Vec<Vec<Row<'_>>>, Diagnostic> {
    let mut lines = content_lines(source.text).map(without_comment);
    let mut parts = Vec::new();
    let mut may_begin = true;
    while let Some(line) = lines.next() {
        may_begin |= line == BETWEEN_TABLES;
        if !line.contains(r"\begin{tabular}") {
            continue;
        }
        if !std::mem::take(&mut may_begin) {
            return Err(second_table(line, source));
        }
        if line.contains('&') {
            return Err(source.at(line, "a row needs a line of its own"));
        }

        let body = lines.by_ref().take_while_inclusive(|line| !line.contains(END));
        let rows =
            body.map(|line| without_rules(line.split(END).next().unwrap_or(line).trim_end_matches(is_blank)));
        parts.push(rows.filter(|line| !line.is_empty()).map(|line| read_row(line, source)).try_collect()?);
    }
    Ok(parts)
}

/// A `%` in a name is written by its code.
fn without_comment(line: &str) -> &str {
    line.split('%').next().unwrap_or(line).trim_end_matches(is_blank)
}

fn read_row<'a>(line: &'a str, source: Passage) -> Result<Row<'a>, Diagnostic> {
    let mut texts = line.strip_suffix(r"\\").unwrap_or(line).split('&');
    // The marks may be spelled as in any typed table.
    let marks = texts.next().map(|text| Ok(Cell::new(text)));
    let cells = marks.into_iter().chain(texts.map(|text| read_cell(text, source))).try_collect()?;
    Ok(Row { line, cells })
}

fn read_cell<'a>(text: &'a str, source: Passage) -> Result<Cell<'a>, Diagnostic> {
    let place = text.trim_matches(is_blank);
    match typeset::parse(place.strip_prefix(RAGGED.trim_end()).unwrap_or(place)) {
        (text, "") => Ok(Cell { text: text.trim().to_owned().into(), place }),
        (_, unknown) => {
            let error = source.at(unknown, "this is not how a name or a symbol is written in this table");
            Err(error.hint(r"write a name as plain text or as $q_{1}$, and a set as \{p, q\}"))
        }
    }
}
