//! Writing text and tables in Markdown, as CommonMark and GitHub read it.

use std::iter::once;

use super::columns::aligned;

/// The characters that can start or end markup within a line. GitHub has `$` for formulas, and Pandoc has `^` too.
const SPECIAL: &str = r"\`*_[]<>|&~#$^";

/// Source that shows as `text`.
pub(crate) fn escaped(text: &str) -> String {
    text.chars().flat_map(|c| SPECIAL.contains(c).then_some('\\').into_iter().chain([c])).collect()
}

/// The lines of a table with the text of `heading` and `rows`. Its first column stands to the right, next to the second.
pub(crate) fn table(
    heading: Vec<String>,
    rows: impl Iterator<Item = Vec<String>> + Clone,
) -> impl Iterator<Item = String> {
    let rule = (0..heading.len()).map(|column| if column == 0 { "--:" } else { ":--" }.into()).collect();
    let with_bars = |row: Vec<String>| {
        row.iter().map(|cell| format!("| {}", escaped(cell))).chain(["|".into()]).collect()
    };
    aligned(once(heading).chain([rule]).chain(rows).map(with_bars))
}
