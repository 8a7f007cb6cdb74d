//! A handout's table in LaTeX.

use std::io::Write;

use itertools::Itertools;

use super::cells::{Cells, KEY_COUNT};
use super::read::second_table;
use crate::automaton::Nfa;
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::base::text::{content_lines, is_blank};
use crate::base::typeset;
use crate::format::shared::set_definitions::write_sets;
use crate::format::shared::tabular::{BETWEEN_TABLES, RAGGED, Tabular};
use crate::format::table::grid::{Cell, Row, without_rules};

pub(super) const COMMENT: &str = r"% A transition table. In the preamble: \usepackage{tikz}";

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
    let mut lines = content_lines(source.text)
        .map(|line| (line, line.split('%').next().unwrap_or(line).trim_end_matches(is_blank)));
    let mut parts = Vec::new();
    let mut may_begin = true;
    while let Some((line, code)) = lines.next() {
        may_begin |= code == BETWEEN_TABLES;
        if !code.contains(r"\begin{tabular}") {
            continue;
        }
        if !may_begin || code.contains('&') {
            return Err(if may_begin {
                source.at(line, "a row needs a line of its own")
            } else {
                second_table(line, source)
            });
        }
        may_begin = false;

        let mut rows = Vec::new();
        for (line, code) in lines.by_ref() {
            let (inside, end) =
                code.split_once(r"\end{tabular}").map_or((code, None), |(inside, end)| (inside, Some(end)));
            let inside = without_rules(inside.trim_end_matches(is_blank));
            if !inside.is_empty() {
                let mut texts = inside.strip_suffix(r"\\").unwrap_or(inside).split('&');
                // The marks may be spelled as in any typed table.
                let marks = texts.next().map(|text| Ok(Cell::new(text)));
                rows.push(Row {
                    line,
                    cells: marks
                        .into_iter()
                        .chain(texts.map(|text| read_cell(text, source)))
                        .try_collect()?,
                });
            }
            if end.is_some() {
                break;
            }
        }
        parts.push(rows);
    }
    Ok(parts)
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
