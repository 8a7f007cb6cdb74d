//! Finding the table in a grid: its heading, the column of names, and the heading that each cell is under.
//!
//! [`Table::new`] answers three questions in turn, each from the grid and the answers before it:
//!
//! | Question | Answer | Example |
//! | --- | --- | --- |
//! | Which column has the names? | The one headed `State`, or the first that has more than marks | `→,p,q` |
//! | Which line is the heading? | The one before the first that could be a row | A title comes first |
//! | Has the heading a corner? | If it is as long as the rows | `δ,a` or `a` over `p,q` |

use std::ops::Range;

use itertools::Itertools;

use super::grid::aligned::{heading_cells, screen_columns};
use super::grid::{Cell, Grid, Row, Syntax};
use super::names::{RowIndex, key, split_marks, targets};
use crate::base::diagnostic::Diagnostic;
use crate::base::quoting::quoted;
use crate::format::shared::document::Document;
use crate::format::shared::marks::{Marks, words};

/// A heading with one of these words is the corner, over the names of the states.
const CORNER_WORDS: [&str; 4] = ["state", "states", "δ", "delta"];

/// A corner may be as long as "The present state", in a table where spaces also separate the headings.
const MAX_CORNER_WORDS: usize = 3;

const EVERY_CELL_HINT: &str = "give each row a cell for each symbol, with a dash where there is no move";

pub(super) struct Table<'a> {
    syntax: Syntax,
    /// What is left of the grid once the table is taken out: it has no rows.
    pub(super) rest: Grid<'a>,
    /// Those of the columns after the names.
    pub(super) headings: Vec<Cell<'a>>,
    pub(super) heading_line: &'a str,
    /// Whether the heading has a cell over the names.
    has_corner: bool,
    /// There is at least one.
    pub(super) rows: Vec<Row<'a>>,
    /// Any columns before it hold marks.
    name_column: usize,
}

impl<'a> Table<'a> {
    /// It is `None` unless there are a heading, a row, and a column after the names.
    pub(super) fn new(text: &'a str, syntax: Syntax) -> Option<Table<'a>> {
        let mut rest = syntax.grid(text);
        let mut rows = std::mem::take(&mut rest.rows);
        if syntax != Syntax::Aligned {
            move_names_to_front(&mut rows);
        }
        let name_column = name_column(&rows);

        let body = rows.split_off(first_body_row(&rows, name_column)?);
        let Row { line: heading_line, cells: mut headings } = rows.pop()?;
        rest.unread_lines.extend(rows.iter().map(|title| title.line));
        if syntax == Syntax::Aligned {
            headings = heading_cells(heading_line, body[0].line);
        }
        // With any other syntax, one cell shows that the line has no separator.
        if headings.len() < if syntax == Syntax::Aligned { 1 } else { 2 } {
            return None;
        }

        let mut table =
            Table { syntax, rest, headings, heading_line, has_corner: false, rows: body, name_column };
        let corner_width = table.corner_width();
        table.headings.drain(..corner_width);
        table.has_corner = corner_width > 0;
        (!table.headings.is_empty()).then_some(table)
    }

    /// How many of the headings stand over the marks and the names.
    fn corner_width(&self) -> usize {
        let widest = self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let missing = widest.saturating_sub(self.headings.len());
        let starts_with_corner = is_corner(&self.headings[0].text);
        let width = match self.syntax {
            Syntax::Aligned if missing == 0 && (starts_with_corner || self.starts_over_names()) => {
                let corner =
                    self.headings.iter().take(MAX_CORNER_WORDS).rposition(|cell| is_corner(&cell.text));
                corner.map_or(1, |last| last + 1)
            }
            Syntax::Aligned => 0,
            _ => (self.name_column + 1).saturating_sub(missing),
        };
        width.max(starts_with_corner.into()).min(self.headings.len())
    }

    fn starts_over_names(&self) -> bool {
        let first_columns =
            |line, cells: &[Cell<'a>]| screen_columns(line, cells.iter().map(|cell| cell.place)).next();
        let heading_start = first_columns(self.heading_line, &self.headings).unwrap_or_default().start;
        self.rows
            .iter()
            .all(|row| first_columns(row.line, &row.cells).is_some_and(|name| heading_start < name.end))
    }

    /// The name of `row`, and its marks.
    pub(super) fn name<'r>(&self, row: &'r Row) -> (&'r str, Marks) {
        name(row, self.name_column)
    }

    pub(super) fn cells_after_name<'r>(&self, row: &'r Row<'a>) -> &'r [Cell<'a>] {
        row.cells.get(self.name_column + 1..).unwrap_or_default()
    }

    /// Of rows that have one name, it has the last.
    pub(super) fn row_index(&self) -> RowIndex {
        row_index(&self.rows, self.name_column)
    }

    /// For each heading, the cells under it that are not blank, each with the index of its row.
    pub(super) fn columns(
        &self,
        document: &mut Document,
    ) -> Result<Vec<Vec<(usize, &Cell<'a>)>>, Diagnostic> {
        let places = self.headings.iter().map(|cell| cell.place);
        let heading_spans = match self.syntax {
            Syntax::Aligned => screen_columns(self.heading_line, places).collect_vec(),
            _ => Vec::new(),
        };
        // A separator at the end of the heading adds an empty one.
        let named_count =
            self.headings.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1);

        let mut columns = vec![Vec::new(); self.headings.len()];
        for (row_index, row) in self.rows.iter().enumerate() {
            let cells = self.cells_after_name(row);
            let mut indexes = (0..cells.len()).map(Some).collect_vec();
            if cells.len() < named_count && self.syntax == Syntax::Aligned {
                let spans = screen_columns(row.line, row.cells.iter().map(|cell| cell.place)).skip(1);
                indexes = spans.map(|span| only_heading_over(span, &heading_spans)).collect();
            } else if cells.len() < named_count {
                let message = "this row has too few cells, so its last ones are taken to be blank";
                document.warn(row.line, message, EVERY_CELL_HINT);
            }

            for (cell, index) in cells.iter().zip(indexes).filter(|(cell, _)| !cell.text.is_empty()) {
                // Two cells under one heading mean that the columns are not aligned after all.
                let is_free =
                    |column: &&mut Vec<(usize, _)>| column.last().is_none_or(|last| last.0 != row_index);
                let Some(column) = index.and_then(|index| columns.get_mut(index)).filter(is_free) else {
                    let message = format!("it is not clear which symbol {} is under", quoted(&cell.text));
                    return Err(document.source.at(cell.place, message).hint(EVERY_CELL_HINT));
                };
                column.push((row_index, cell));
            }
        }

        // Rows that each end in a separator look just the same.
        if !self.has_corner && self.syntax != Syntax::Aligned && columns.last().is_some_and(Vec::is_empty) {
            let message =
                format!("{} is read as a symbol, and not as the corner", quoted(&self.headings[0].text));
            document.warn(self.heading_line, message, "give the heading as many cells as the rows have");
        }
        Ok(columns)
    }
}

/// A spreadsheet may have its column `State` anywhere. But it stays behind a column of marks, unless that has a
/// heading such as `Start` to say what they mean.
fn move_names_to_front(rows: &mut [Row]) {
    let Some((heading, body)) = rows.split_first() else { return };
    let corner = heading.cells.iter().find_position(|cell| is_corner(&cell.text));
    let Some((column, _)) = corner.filter(|(_, cell)| cell.text.eq_ignore_ascii_case("state")) else {
        return;
    };

    let are_explained = heading.cells[..column].iter().all(|cell| Marks::named(&cell.text).is_some());
    if body.iter().all(|row| row.cells.len() > column && (are_explained || name(row, 0).1 == Marks::NONE)) {
        rows.iter_mut().for_each(|row| row.cells[..=column].rotate_right(1));
    }
}

fn name_column(rows: &[Row]) -> usize {
    let first_name = |row: &Row| row.cells.iter().position(|cell| !split_marks(&cell.text).0.is_empty());
    rows.iter().skip(1).filter(|row| row.cells.len() > 1).filter_map(first_name).min().unwrap_or(0)
}

fn only_heading_over(cell: Range<usize>, headings: &[Range<usize>]) -> Option<usize> {
    let first = headings.partition_point(|heading| heading.end <= cell.start);
    (first..headings.len()).take_while(|&index| headings[index].start < cell.end).take(2).exactly_one().ok()
}

fn name<'r>(row: &'r Row, name_column: usize) -> (&'r str, Marks) {
    let (mut name, mut marks) = ("", Marks::NONE);
    for cell in row.cells.iter().take(name_column + 1) {
        let (text, more_marks) = split_marks(&cell.text);
        name = text;
        marks |= more_marks;
    }
    (name, marks)
}

/// Titles may come before the heading. So the heading is the line before the first that could be a row.
fn first_body_row(rows: &[Row], name_column: usize) -> Option<usize> {
    let is_marked = |row: &Row| name(row, name_column).1 != Marks::NONE;
    if is_marked(rows.get(1)?) {
        return Some(1);
    }

    let names = row_index(&rows[1..], name_column);
    let could_be_body = |row: &Row| {
        let mut cells =
            row.cells.iter().skip(name_column + 1).filter(|cell| !cell.text.is_empty()).peekable();
        let has_targets = cells.peek().is_none() || cells.any(|cell| targets(&cell.text, &names).is_ok());
        is_marked(row) || (has_targets && !is_corner(name(row, name_column).0))
    };
    Some(1 + rows[1..].iter().position(could_be_body).unwrap_or(0))
}

fn row_index(rows: &[Row], name_column: usize) -> RowIndex {
    let keys = rows.iter().map(|row| key(name(row, name_column).0));
    keys.zip(0..).filter(|(key, _)| !key.is_empty()).collect()
}

fn is_corner(text: &str) -> bool {
    // `δ(q, a)` heads the column of a symbol, and `Q\Σ` is a corner.
    let has_corner_word =
        !text.contains('(') && words(text).any(|word| CORNER_WORDS.contains(&word.as_str()));
    has_corner_word || text.is_empty() || text.starts_with("Q\\") || text.starts_with("Q/")
}
