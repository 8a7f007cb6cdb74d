//! Reading our own tables, whose cells may be blank and are known by their columns.

use std::ops::Range;

use itertools::Itertools;

use super::grid::aligned::screen_columns;
use crate::automaton::{NfaBuilder, TokenKind};
use crate::base::diagnostic::Diagnostic;
use crate::base::error::Result;
use crate::base::message::Remedy;
use crate::base::text::{is_blank, split_at_blanks};
use crate::format::list::add_transitions;
use crate::format::shared::document::Document;
use crate::format::shared::picture::parse_shown_label;

/// A run of characters between blanks.
struct Token<'a> {
    text: &'a str,
    /// Where it stands on a screen.
    columns: Range<usize>,
}

fn tokens(line: &str) -> impl Iterator<Item = Token<'_>> {
    let spans = screen_columns(line, split_at_blanks(line));
    split_at_blanks(line).zip(spans).map(|(text, columns)| Token { text, columns })
}

/// Whether `text` has our heading, which is indented and ends in ε, and marks its start with an `S`.
pub(crate) fn detect(text: &str) -> bool {
    let mut lines = text.lines().filter(|line| !line.chars().all(is_blank));
    let is_heading = |line: &str| {
        line.starts_with(is_blank) && line.trim_end_matches(is_blank).rsplit(is_blank).next() == Some("ε")
    };
    let is_start_row = |line: &str| {
        tokens(line).next_array().is_some_and(|[mark, next]| {
            (mark.text, mark.columns.start) == ("S", 0) && (next.text == "F" || next.columns.start > 2)
        })
    };
    lines.next().is_some_and(is_heading) && lines.any(is_start_row)
}

pub(crate) fn read(document: &mut Document) -> Result<NfaBuilder> {
    let source = document.source;
    document.charge(2 * size_of::<Token>() * split_at_blanks(source.text).count())?;
    let mut rows = source.text.lines().map(|line| tokens(line).collect_vec()).filter(|row| !row.is_empty());
    let heading = rows.next().unwrap_or_default();
    let rows = rows.collect_vec();

    // The marks take the columns of `S  `, or of `S F  ` if the start state accepts.
    let has_both_marks =
        |row: &Vec<Token>| row.get(1).is_some_and(|mark| mark.text == "F" && mark.columns.start == 2);
    let name_column = if rows.iter().any(has_both_marks) { "S F  ".len() } else { "S  ".len() };
    let misplaced = |cell: &Token| -> Diagnostic {
        source.at(cell.text, "this is under no heading").hint(Remedy::AlignColumns)
    };

    let mut builder = document.builder_with_sets();
    for symbol in heading.iter().filter_map(|cell| parse_shown_label(cell.text)) {
        builder.add_symbol(&symbol);
    }
    let mut bodies = Vec::new();
    for row in &rows {
        let (marks, rest) = row.split_at(row.partition_point(|cell| cell.columns.start < name_column));
        let (name, cells) = rest
            .split_first()
            .filter(|(name, _)| name.columns.start == name_column)
            .ok_or_else(|| misplaced(&row[0]))?;
        let state = builder.state(&TokenKind::State.decode(name.text));
        for mark in marks {
            match mark.text {
                "S" => builder.add_start(state),
                "F" => builder.add_accepting(state),
                _ => return Err(misplaced(mark).into()),
            }
        }
        bodies.push((state, cells));
    }
    for (state, cells) in bodies {
        // Targets in one cell are one space apart, and cells two or more.
        for targets in cells.chunk_by(|left, right| left.columns.end + 1 == right.columns.start) {
            let column = heading.binary_search_by_key(&targets[0].columns.start, |cell| cell.columns.start);
            let label = heading[column.map_err(|_| misplaced(&targets[0]))?].text;
            add_transitions(
                state,
                label,
                &targets.iter().map(|cell| cell.text).collect_vec(),
                &mut builder,
                source,
            )?;
        }
    }
    document.warn_if_nothing_accepts(&builder, "put an F before the name of an accept state");
    Ok(builder)
}
