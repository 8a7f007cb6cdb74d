//! A handout's table in LaTeX, which is known by its first comment.

use std::io::Write;

use itertools::Itertools;

use super::cells::{Cells, KEY_COUNT};
use super::read::{automaton, charge_cells};
use crate::automaton::{Nfa, NfaBuilder};
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::base::text::{content_lines, is_blank};
use crate::base::typeset;
use crate::format::shared::document::Document;
use crate::format::shared::set_definitions::write_sets;
use crate::format::shared::tabular::{BETWEEN_TABLES, RAGGED, SHRINK_TO_FIT, Tabular};
use crate::format::table::grid::{Cell, Row};

const FIRST_LINE: &str = r"% A transition table. In the preamble: \usepackage{tikz}";

const HINT: &str = "to have the table read as one that was typed, remove its first comment";

pub(crate) fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "{FIRST_LINE}")?;
    write_sets(&nfa.alphabet, "% ", out)?;
    let cells = Cells::new(nfa);
    let (row_count, column_count) = (cells.row_count(), cells.column_count());
    let cell = |row, column| cells.text(row, column);
    Ok(Tabular { row_count, column_count, key_count: KEY_COUNT, cell }.write(out)?)
}

pub(crate) fn detect(text: &str) -> bool {
    content_lines(text).next().is_some_and(|line| line.split(is_blank).eq(FIRST_LINE.split(' ')))
}

pub(crate) fn read(document: &mut Document) -> Result<NfaBuilder> {
    charge_cells(document, '&')?;
    let source = document.source;
    let mut parts: Vec<Vec<Row>> = Vec::new();
    for (line, number) in source.text.lines().map(|line| line.trim_matches(is_blank)).zip(source.line..) {
        if let Some(comment) = line.strip_prefix('%') {
            document.sets.add(Passage { text: comment, line: number })?;
            continue;
        }
        // Rules and comments are what people add.
        let code = line.split('%').next().unwrap_or(line).trim_end_matches(is_blank);
        let code = code.trim_end_matches(r"\hline").trim_end_matches(is_blank);
        let is_frame = ["", r"\end{tabular}", r"\end{tabular}}", BETWEEN_TABLES].contains(&code)
            || line == SHRINK_TO_FIT;
        match (code.strip_suffix(r"\\"), parts.last_mut()) {
            (Some(cells), Some(part)) => {
                part.push(Row {
                    line,
                    cells: cells.split('&').map(|cell| read_cell(cell, source)).try_collect()?,
                });
            }
            (None, _) if code.starts_with(r"\begin{tabular}") && !code.contains('&') => {
                parts.push(Vec::new())
            }
            _ if is_frame => {}
            _ => return Err(source.at(line, r"expected a row that ends in \\").hint(HINT).into()),
        }
    }
    automaton(&parts, document)
}

fn read_cell<'a>(text: &'a str, source: Passage) -> Result<Cell<'a>, Diagnostic> {
    let place = text.trim_matches(is_blank);
    match typeset::parse(place.strip_prefix(RAGGED.trim_end()).unwrap_or(place)) {
        (text, "") => Ok(Cell { text: text.trim().to_owned().into(), place }),
        (_, unknown) => {
            Err(source.at(unknown, "this is not how a name or a symbol is written here").hint(HINT))
        }
    }
}
