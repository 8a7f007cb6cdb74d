//! Tables with white space between their cells, where a blank cell shows only by the positions of the others.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::row::{Cell, Grid, Row, is_filler};
use crate::base::diagnostic::Passage;
use crate::base::text::{is_blank, split_at_blanks};
use crate::format::shared::delimiters::split_outside_groups;
use crate::format::table::names::split_marks;

const TAB_STOP: usize = 8;

pub(super) fn aligned(text: &str) -> Grid<'_> {
    text.lines().filter(|line| !is_filler(line)).map(|line| Row { line, cells: row_cells(line) }).collect()
}

/// A space within brackets, or between a state and its marks, is within a cell. So this syntax alone must know
/// the marks.
fn row_cells(line: &str) -> Vec<Cell<'_>> {
    let tokens = split_outside_groups(line, is_blank).into_iter().filter(|token| !["", "|"].contains(token));
    let mut has_name = false;
    joined(line, tokens, |token, cell_count| {
        let (name, marks) = split_marks(token);
        // An arrow after the name is no mark, though `(start)` is.
        let is_late_mark = name.is_empty() && (!marks.is_start || token.starts_with('('));
        let goes_on = !has_name || (cell_count == 1 && is_late_mark);
        has_name |= !name.is_empty();
        goes_on
    })
}

/// In a heading, `*` and `(` are symbols like any other. So is a bar, unless it goes on down the `first_row`.
pub(crate) fn heading_cells<'a>(line: &'a str, first_row: &str) -> Vec<Cell<'a>> {
    let has_bars = split_at_blanks(first_row).any(|token| token == "|");
    joined(line, split_at_blanks(line).filter(|&token| !(has_bars && token == "|")), |_, _| false)
}

/// Each of `tokens` starts a cell, unless it follows a comma or `goes_on`, which is also told the cells so far.
fn joined<'a>(
    line: &'a str,
    tokens: impl Iterator<Item = &'a str>,
    mut goes_on: impl FnMut(&str, usize) -> bool,
) -> Vec<Cell<'a>> {
    let mut cells: Vec<Cell> = Vec::new();
    for token in tokens {
        let goes_on = goes_on(token, cells.len());
        match cells.last_mut() {
            Some(last) if goes_on || (last.place.len() > 1 && last.place.ends_with(',')) => {
                *last = Cell::new(&line[offset(line, last.place)..offset(line, token) + token.len()]);
            }
            _ => cells.push(Cell::new(token)),
        }
    }
    cells
}

/// Where each of `parts`, which are slices of `line` in order, stands on a screen.
pub(crate) fn screen_columns<'a>(
    line: &'a str,
    parts: impl Iterator<Item = &'a str>,
) -> impl Iterator<Item = Range<usize>> {
    let (mut passed, mut column) = (0, 0);
    parts.map(move |part| {
        let advance =
            |column, c| if c == '\t' { column / TAB_STOP * TAB_STOP + TAB_STOP } else { column + 1 };
        let first = line[passed..offset(line, part)].chars().fold(column, advance);
        passed = offset(line, part) + part.len();
        column = first + part.width();
        first..column
    })
}

fn offset(line: &str, part: &str) -> usize {
    Passage { text: line, line: 1 }.offset(part)
}
