//! What a grid is made of, and the lines that are in no grid.

use std::borrow::Cow;

use crate::base::text::is_blank;

pub(crate) struct Cell<'a> {
    /// It has no blanks around it.
    pub(crate) text: Cow<'a, str>,
    /// The slice of the input that it comes from.
    pub(crate) place: &'a str,
}

impl<'a> Cell<'a> {
    pub(crate) fn new(place: &'a str) -> Cell<'a> {
        let place = place.trim_matches(is_blank);
        Cell { text: place.into(), place }
    }
}

pub(crate) struct Row<'a> {
    pub(crate) line: &'a str,
    /// There is at least one.
    pub(crate) cells: Vec<Cell<'a>>,
}

#[derive(Default)]
pub(crate) struct Grid<'a> {
    pub(crate) rows: Vec<Row<'a>>,
    /// The lines that are neither rows nor known to be decoration.
    pub(crate) unread_lines: Vec<&'a str>,
    /// The text around a Markdown table.
    pub(crate) prose: Vec<&'a str>,
    /// The heading of another table.
    pub(crate) second_heading: Option<&'a str>,
}

impl<'a> FromIterator<Row<'a>> for Grid<'a> {
    fn from_iter<I: IntoIterator<Item = Row<'a>>>(rows: I) -> Self {
        Grid { rows: rows.into_iter().collect(), ..Grid::default() }
    }
}

/// Whether `line` is blank, a comment, or a rule such as `+---+---+`.
pub(super) fn is_filler(line: &str) -> bool {
    let line = line.trim_matches(is_blank);
    line.is_empty() || is_comment(line) || is_rule(line)
}

pub(super) fn is_comment(line: &str) -> bool {
    line == "#" || ["//", "# ", "##"].iter().any(|opening| line.starts_with(opening))
}

/// A rule has a long stroke, since `+,-` may be a heading.
pub(super) fn is_rule(line: &str) -> bool {
    let is_box_drawing = |c: char| ('─'..='╿').contains(&c);
    line.chars().all(|c| is_blank(c) || "-=_+|:,;".contains(c) || is_box_drawing(c))
        && ["--", "==", "__", "-+-", "─", "━", "═"].iter().any(|stroke| line.contains(stroke))
}
