//! Whether a text is a table, and in which syntax. Almost any lines can be cut into cells, so the cells must
//! bear it out.

use std::cmp::Reverse;

use super::grid::{Cell, Syntax};
use super::layout::Table;
use super::names::{TOCK_ACCEPT_MARK, targets};
use crate::format::shared::marks::Marks;

/// The syntax is chosen by the first of these samples that shows a table. Each has about this many bytes.
const SAMPLE_SIZES: [usize; 3] = [16 << 10, 1 << 20, usize::MAX];

/// From the weakest to the strongest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// There are a heading and a row. That is enough only if the user says that it is a table.
    Shape,
    /// A row is marked as the start, and has a cell. If that names no row, reading it will say so.
    StartRow,
    /// A cell names one of the rows. The fewer cells name none, the better.
    NamedRow { unknown_cells: Reverse<usize> },
}

pub(crate) fn detect(text: &str) -> bool {
    best_syntax(text).is_some_and(|(evidence, _)| evidence > Evidence::Shape)
}

/// The syntax in which `text` is most like a table.
pub(super) fn syntax_of(text: &str) -> Option<Syntax> {
    best_syntax(text).map(|(_, syntax)| syntax)
}

fn best_syntax(text: &str) -> Option<(Evidence, Syntax)> {
    for size in SAMPLE_SIZES {
        let start = &text[..text.floor_char_boundary(size)];
        let is_whole = start.len() == text.len();
        let sample = if is_whole { text } else { start.rsplit_once('\n').unwrap_or_default().0 };

        // Of equals, it is the one that `Syntax::ALL` has first.
        let candidates =
            Syntax::ALL.into_iter().filter_map(|syntax| Some((evidence(sample, syntax)?, syntax)));
        let best = candidates.rev().max_by(|left, right| left.0.cmp(&right.0));
        if is_whole || best.as_ref().is_some_and(|(evidence, _)| *evidence > Evidence::Shape) {
            return best;
        }
    }
    None
}

fn evidence(text: &str, syntax: Syntax) -> Option<Evidence> {
    let table = Table::new(text, syntax)?;
    let rows = table.row_index();

    let (mut has_marks, mut has_start_row, mut has_named_row) = (false, false, false);
    let mut unknown_cells = 0;
    for row in &table.rows {
        let marks = table.name(row).1;
        // Many languages start a line as Tock does, whose tables have a start mark too.
        has_marks |= marks != Marks::NONE && !row.line.trim_start().starts_with(TOCK_ACCEPT_MARK);
        // With only blank cells, a mark in words is not enough: code has `slice(start);`.
        let is_telling = |cell: &Cell| !cell.text.is_empty() || row.cells[0].text.starts_with(['-', '→']);
        has_start_row |= marks.is_start && table.cells_after_name(row).iter().any(is_telling);
        for cell in table.cells_after_name(row).iter().filter(|cell| !cell.text.is_empty()) {
            match targets(&cell.text, &rows) {
                Ok(targets) => has_named_row |= !targets.is_empty(),
                Err(_) => unknown_cells += 1,
            }
        }
    }

    // Any text has white space, and a list of transitions has commas. But that repeats the names of its rows.
    let has_telling_separators = !matches!(syntax, Syntax::Aligned | Syntax::Csv(b'\t'));
    let is_table_like = has_marks || (has_telling_separators && rows.len() == table.rows.len());
    Some(match (has_named_row && is_table_like, has_start_row) {
        (true, _) => Evidence::NamedRow { unknown_cells: Reverse(unknown_cells) },
        (false, true) => Evidence::StartRow,
        (false, false) => Evidence::Shape,
    })
}
