//! A table as LaTeX's `tabular`, made to fit the pages of an `article`.
//!
//! A wide cell wraps, a wide table goes on in another with the rest of its columns, and a long one in another with the rest
//! of its rows. One that is just a little too wide shrinks. Lengths are in centimetres.

use std::io::{self, Write};
use std::ops::Range;

use itertools::Itertools;

use crate::base::typeset::{TEXT_WIDTH, running};

/// The widest table that shrinks to fit: its text is then set at 7.5 points.
const MAX_WIDTH: f64 = TEXT_WIDTH / 0.75;

/// A wider cell wraps. Four such columns fit side by side, as the subsets of an NFA on two symbols need.
const MAX_COLUMN_WIDTH: f64 = 3.1;

/// What LaTeX puts around each column.
const COLUMN_PADDING: f64 = 0.43;

/// A page has 45 lines. Some are left for cells that wrap sooner than is reckoned.
const MAX_LINES: usize = 36;

/// TikZ loads the package that has `\resizebox`.
const SHRINK_TO_FIT: &str = r"\noindent\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%";

/// It stands between the parts of one table.
pub(crate) const BETWEEN_TABLES: &str = r"\par\medskip\relax";

/// The cells are made as they are needed, since there may be many.
pub(crate) struct Tabular<F> {
    /// With the heading, which is row 0.
    pub(crate) row_count: usize,
    pub(crate) column_count: usize,
    /// The first columns, which say what a row is about. Each part of the table repeats them.
    pub(crate) key_count: usize,
    /// The text in a row and a column.
    pub(crate) cell: F,
}

impl<F: Fn(usize, usize) -> String> Tabular<F> {
    pub(crate) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let widest = |column| (0..self.row_count).map(|row| self.width(row, column)).fold(0.0, f64::max);
        let widths = (0..self.column_count).map(widest).collect_vec();
        let room_for = |column: usize| widths[column].min(MAX_COLUMN_WIDTH) + COLUMN_PADDING;
        let keys_width: f64 = (0..self.key_count).map(room_for).sum();

        let mut is_first = true;
        for others in runs(self.key_count..self.column_count, MAX_WIDTH - keys_width, room_for) {
            let columns = (0..self.key_count).chain(others).collect_vec();
            let is_wide = columns.iter().copied().map(room_for).sum::<f64>() > TEXT_WIDTH;
            let line_count = |row| {
                let widest_cell = columns.iter().map(|&column| self.width(row, column)).fold(0.0, f64::max);
                (widest_cell / MAX_COLUMN_WIDTH).ceil().max(1.0)
            };

            for rows in runs(1..self.row_count, MAX_LINES as f64 - line_count(0), line_count) {
                if !std::mem::take(&mut is_first) {
                    writeln!(out, "{BETWEEN_TABLES}")?;
                }
                if is_wide {
                    writeln!(out, "{SHRINK_TO_FIT}")?;
                }
                self.write_part(rows, &columns, &widths, out)?;
                writeln!(out, "{}", if is_wide { "}" } else { "" })?;
            }
        }
        Ok(())
    }

    fn width(&self, row: usize, column: usize) -> f64 {
        running(&(self.cell)(row, column)).width
    }

    fn write_part(
        &self,
        rows: Range<usize>,
        columns: &[usize],
        widths: &[f64],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let wraps = |column: usize| widths[column] > MAX_COLUMN_WIDTH;
        let alignment = |&column: &usize| {
            let rule = if column + 1 == self.key_count { "|" } else { "" };
            if wraps(column) { format!("p{{{MAX_COLUMN_WIDTH}cm}}{rule}") } else { format!("l{rule}") }
        };
        writeln!(out, r"\begin{{tabular}}{{{}}}", columns.iter().map(alignment).format(""))?;

        for row in [0].into_iter().chain(rows) {
            let source = |&column: &usize| {
                let source = running(&(self.cell)(row, column)).source;
                // Unlike `\raggedright`, this leaves `\\` to end the row.
                if wraps(column) { format!("{RAGGED}{source}") } else { source }
            };
            let rule = if row == 0 { r" \hline" } else { "" };
            writeln!(out, r"  {} \\{rule}", columns.iter().map(source).format(" & "))?;
        }
        write!(out, r"\end{{tabular}}")
    }
}

/// Opens a cell that wraps.
pub(crate) const RAGGED: &str = r"\rightskip=0pt plus 1fil\relax ";

/// `items` cut into runs whose sizes add up to at most `room`, unless a run is one item. No items give one empty run.
fn runs(items: Range<usize>, room: f64, size: impl Fn(usize) -> f64) -> Vec<Range<usize>> {
    let mut starts = vec![items.start];
    let mut used = 0.0;
    for item in items.clone() {
        let size = size(item);
        if item > items.start && used + size > room {
            starts.push(item);
            used = 0.0;
        }
        used += size;
    }
    starts.into_iter().chain([items.end]).tuple_windows().map(|(start, end)| start..end).collect()
}
