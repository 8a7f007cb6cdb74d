//! Telling the format of an item from its content.
//!
//! The text format allows any names, so it may begin like any other format. The reader therefore tries
//! it first, and [`check_text_header`] catches what passes for text by chance. Only an item that is not
//! text is shown to the `detect` function of each format.

use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::message::Remedy;
use crate::base::text::is_blank;
use crate::format::shared::markup::fenced_blocks;
use crate::format::text::Header;
use crate::format::{Format, att, sexp, table};
use crate::input::BYTE_ORDER_MARK;

/// The bytes of an item that detection looks at: room for long comments, or for the accept states of an
/// s-expression.
pub(super) const DETECTION_BYTES: usize = 1 << 20;

/// The start of an item, which is all that detection looks at.
pub(super) fn head(bytes: &[u8]) -> String {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(DETECTION_BYTES)]);
    head.trim_start_matches(BYTE_ORDER_MARK).into()
}

/// The format of the item that begins with `head`. In Markdown, it is the format of a code block.
pub(super) fn format_of_item(head: Passage) -> Option<Format> {
    fenced_blocks(head).iter().find_map(|code| format_of(code.text)).or_else(|| format_of(head.text))
}

/// The format that `text` looks like.
fn format_of(text: &str) -> Option<Format> {
    if is_table(text) { Some(table::FORMAT) } else { detected(text) }
}

/// The first format whose `detect` function knows `text`. Tables have none.
fn detected(text: &str) -> Option<Format> {
    let text = text[..text.floor_char_boundary(DETECTION_BYTES)].trim_start_matches(is_blank);
    Format::all().iter().copied().find(|format| (format.detect)(text))
}

/// The heading of a table that we wrote lists symbols, so it could look like any other format, and is asked for first.
/// Almost any lines could be someone else's table, so that is asked for last.
fn is_table(text: &str) -> bool {
    let text = &text[..text.floor_char_boundary(DETECTION_BYTES)];
    // A blank corner and then brackets for symbols open just as an s-expression does.
    let has_blank_corner =
        || text.starts_with(['\t', ' ', ';']) && (sexp::FORMAT.detect)(text.trim_start_matches(is_blank));
    table::is_own(text) || ((has_blank_corner() || detected(text).is_none()) && table::could_be(text))
}

/// The Markdown code block of `item` that holds an automaton, or all of `item` if there is none.
pub(super) fn without_markdown<'a>(
    item: Passage<'a>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Passage<'a>, Diagnostic> {
    let mut automata = fenced_blocks(item).into_iter().filter(|code| format_of(code.text).is_some());
    let Some(first) = automata.next() else { return Ok(item) };
    if let Some(second) = automata.next() {
        let error = second.at_offset(0, "a second automaton starts here");
        return Err(error.hint("put a line --- before its block"));
    }

    let (before, from_block) = item.text.split_at(item.offset(first.text));
    if [before, &from_block[first.text.len()..]].into_iter().any(is_table) {
        let warning = first.at_offset(0, "this block is read, and the table beside it is not");
        warnings.push(warning.hint("to read both, put a line --- between them"));
    }
    Ok(first)
}

/// Fails if an item with a valid `header` of the text format is surely in another format, and warns if it
/// may be. The item begins on line `line`.
pub(super) fn check_text_header(
    header: &Header,
    line: u64,
    warnings: &mut Vec<Diagnostic>,
) -> Result<(), Diagnostic> {
    let opening = header.opening();
    let first_line = Passage { text: "", line };

    // No one writes text with the heading of a table, or with a state twice on each line.
    if table::is_own(&opening) || (!header.has_transitions() && att::detect(&opening)) {
        return Err(first_line.at_end("this is not text"));
    }
    if header.has_transitions() {
        return Ok(());
    }

    let other = if att::could_be(&opening) {
        Some(att::FORMAT)
    } else {
        detected(&opening).filter(|_| !is_table(&opening))
    };
    if let Some(other) = other {
        let warning = first_line.at_end("this is read as text, with no transitions");
        warnings.push(warning.hint(Remedy::Format(other.name()).within("{} if it is in that format")));
    }
    Ok(())
}
