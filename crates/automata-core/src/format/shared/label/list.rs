//! Cutting a label into the parts that it lists: at line breaks, then at commas, and then at bars.

use crate::base::error::Result;
use crate::base::memory::once_parsed;
use crate::base::quoting::quoted;
use crate::base::text::{is_blank, only_char};
use crate::format::shared::delimiters::split_outside_groups;
use crate::format::shared::document::Document;

/// The parts of a label in a picture or a table. An empty label is one empty part.
pub(super) fn typed_parts<'l>(label: &'l str, place: &str, document: &mut Document) -> Result<Vec<&'l str>> {
    document.limits.check_memory(once_parsed(label))?;
    if label.is_empty() {
        return Ok(vec![label]);
    }

    let mut parts = Vec::new();
    let mut lines = label.split('\n').map(trimmed).filter(|line| !line.is_empty()).peekable();
    while let Some(mut line) = lines.next() {
        // A list that goes on in the next line may end this one with its comma.
        if lines.peek().is_some() && line != "," {
            line = line.strip_suffix(',').unwrap_or(line);
        }
        for part in parts_between_commas(line, place, document)? {
            let alternatives: Vec<_> =
                split_outside_groups(part, |c| c == '|').into_iter().map(trimmed).collect();
            if alternatives.contains(&"") { parts.push(part) } else { parts.extend(alternatives) }
        }
    }
    Ok(parts)
}

/// The parts of `a, b`. A comma may be one of them, as in `,,a`.
pub(super) fn parts_between_commas<'l>(
    label: &'l str,
    place: &str,
    document: &mut Document,
) -> Result<Vec<&'l str>> {
    if only_char(label).is_some() || !label.contains(',') {
        return Ok(vec![label]);
    }
    document.limits.check_memory(once_parsed(label))?;

    let mut parts = Vec::new();
    let mut pieces = split_outside_groups(label, |c| c == ',').into_iter().map(trimmed).peekable();
    while let Some(piece) = pieces.next() {
        if !piece.is_empty() {
            parts.push(piece);
        } else if pieces.next_if_eq(&"").is_some() {
            // The comma that was a part has left an empty piece on each side.
            parts.push(",");
        } else {
            let message = format!("the label {} has an empty part, which is skipped", quoted(label));
            document.warn(place, message, "drop the comma, or write ε for the empty string");
        }
    }
    Ok(parts)
}

fn trimmed(text: &str) -> &str {
    text.trim_matches(is_blank)
}
