//! Tables with a delimiter between their cells.

use std::borrow::Cow;

use itertools::Itertools;

use super::row::{Cell, Grid, Row, is_filler};
use crate::base::text::is_blank;
use crate::format::shared::delimiters::split_outside_groups;

/// CSV as spreadsheets write it, where only double quotes group.
pub(super) fn csv(text: &str, delimiter: u8) -> Grid<'_> {
    // Making a reader takes longer than reading a short text.
    if !text.contains(char::from(delimiter)) {
        return Grid::default();
    }
    let mut builder = csv::ReaderBuilder::new();
    let mut reader =
        builder.delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();

    let mut grid = Grid::default();
    let mut start = 0;
    while reader
        .read_record(&mut record)
        .expect("text in memory is valid UTF-8, and rows may have any length")
    {
        let end = reader.position().byte() as usize;
        let line = text[start..end].trim_matches('\n');
        start = end;

        // Excel names its delimiter in a line `sep=;`. A quote in a comment may have taken in later lines.
        let is_skipped = (is_filler(line) || line.starts_with("sep=")) && !line.contains('\n');
        if !is_skipped && !record.iter().all(|field| field.chars().all(is_blank)) {
            grid.rows.push(Row { line, cells: cells(line, &record) });
        }
    }

    // Where rows differ in length, tabs are there to align the columns, and do not count them.
    let is_ragged = !grid.rows.iter().map(|row| row.cells.len()).filter(|&length| length > 1).all_equal();
    if delimiter == b'\t' && is_ragged { Grid::default() } else { grid }
}

/// The fields of `record`, each with its place in `line`. After a stray quote, the places may be a little off.
fn cells<'a>(line: &'a str, record: &csv::StringRecord) -> Vec<Cell<'a>> {
    let mut rest = line;
    let cell = |field: &str| {
        let quote_count = if rest.starts_with('"') { 2 + field.matches('"').count() } else { 0 };
        let (place, after) = rest.split_at(rest.floor_char_boundary(field.len() + quote_count));
        rest = &after[after.ceil_char_boundary(1)..];

        let Cell { text, place } = Cell::new(place);
        let field = field.trim_matches(is_blank);
        Cell { text: if text == field { text } else { Cow::Owned(field.into()) }, place }
    };
    let mut cells = Vec::with_capacity(record.len());
    cells.extend(record.iter().map(cell));
    cells
}

pub(super) fn typed_commas(text: &str) -> Grid<'_> {
    let cells = |line| split_outside_groups(line, |c| c == ',').into_iter().map(Cell::new).collect();
    text.lines().filter(|line| !is_filler(line)).map(|line| Row { line, cells: cells(line) }).collect()
}
