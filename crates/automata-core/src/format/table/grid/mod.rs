//! Cutting a text into rows of cells, in each [`Syntax`] that a table may have.

pub(super) mod aligned;
mod csv;
mod markup;
mod row;

pub(super) use markup::{escaped_cells, without_rules};
pub(super) use row::{Cell, Grid, Row};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Syntax {
    /// Markdown, or a grid that is drawn with `+---+` or with box characters.
    Bars,
    /// The `tabular` of LaTeX.
    Tabular,
    /// CSV with this delimiter.
    Csv(u8),
    /// Commas as people type them, where `{p, q}` is one cell without quotes.
    TypedCommas,
    /// Columns with white space between them.
    Aligned,
}

impl Syntax {
    /// The more telling its separators, the earlier a syntax stands.
    pub(super) const ALL: [Syntax; 7] = [
        Syntax::Bars,
        Syntax::Tabular,
        Syntax::Csv(b'\t'),
        Syntax::Csv(b';'),
        Syntax::Csv(b','),
        Syntax::TypedCommas,
        Syntax::Aligned,
    ];

    /// Any text gives a grid, if only one with no rows.
    pub(super) fn grid(self, text: &str) -> Grid<'_> {
        match self {
            Syntax::Bars => markup::bars(text),
            Syntax::Tabular => markup::tabular(text),
            Syntax::Csv(delimiter) => csv::csv(text, delimiter),
            Syntax::TypedCommas => csv::typed_commas(text),
            Syntax::Aligned => aligned::aligned(text),
        }
    }
}
