//! Aligning the cells of a table for a terminal, where some characters are two columns wide.

use unicode_width::UnicodeWidthStr;

/// The spaces between two columns. One would not do, since a cell may hold a list such as `p, q`.
const GAP: usize = 2;

/// A line for each row of cells, in aligned columns. It goes over the rows twice rather than keep them.
pub(crate) fn aligned(rows: impl Iterator<Item = Vec<String>> + Clone) -> impl Iterator<Item = String> {
    let mut widths: Vec<usize> = Vec::new();
    for row in rows.clone() {
        widths.resize(widths.len().max(row.len()), 0);
        for (width, cell) in widths.iter_mut().zip(&row) {
            *width = cell.width().max(*width);
        }
    }

    rows.map(move |row| {
        let mut line = String::new();
        for (cell, width) in row.iter().zip(&widths) {
            line.push_str(cell);
            line.extend(std::iter::repeat_n(' ', width - cell.width() + GAP));
        }
        line.trim_end().into()
    })
}
