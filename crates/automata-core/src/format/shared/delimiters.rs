//! Quotes and brackets in labels and table cells as people type them.

use crate::base::text::is_blank;

/// The opening and closing marks of quotation, which make their contents literal.
pub(crate) const QUOTES: [(&str, &str); 4] = [("\"", "\""), ("'", "'"), ("“", "”"), ("‘", "’")];

/// Those of Markdown's code and bold text, and of TeX's math mode and fonts, which change only how their contents look.
#[rustfmt::skip]
const STYLES: [(&str, &str); 8] = [
    ("`", "`"), ("**", "**"), ("$", "$"), ("$$", "$$"), ("\\text{", "}"), ("\\textbf{", "}"), ("\\texttt{", "}"),
    ("\\mathtt{", "}"),
];

/// The opening and closing marks of a group, within which a separator is an ordinary character.
const GROUPS: [(char, char); 7] =
    [('"', '"'), ('\'', '\''), ('`', '`'), ('$', '$'), ('{', '}'), ('[', ']'), ('(', ')')];

/// `text` without the blanks and the [`STYLES`] around it.
pub(crate) fn unstyled(text: &str) -> &str {
    let text = text.trim_matches(is_blank);
    inside(text, &STYLES).map_or(text, unstyled)
}

/// What is inside, if all of `text` is in [`QUOTES`].
pub(crate) fn inside_quotes(text: &str) -> Option<&str> {
    inside(text, &QUOTES)
}

/// `text` without the blanks, the styles and the quotes around it.
pub(crate) fn unwrapped(text: &str) -> &str {
    let text = unstyled(text);
    inside_quotes(text).unwrap_or(text)
}

/// What is between one pair of `marks`. `"a", "b"` has two pairs, so it is not.
fn inside<'a>(text: &'a str, marks: &[(&str, &str)]) -> Option<&'a str> {
    marks.iter().find_map(|(open, close)| {
        let inside = text.strip_prefix(open)?.strip_suffix(close)?;
        (!inside.is_empty() && !inside.contains(open)).then_some(inside)
    })
}

/// Cuts `text` at the separators that are outside quotes and brackets, in linear time.
///
/// Groups do not nest. A quote or a bracket that is never closed is a character like any other, and so is
/// a bracket before a comma: `(, )` lists two.
pub(crate) fn split_outside_groups(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    // Without these, each opening mark that is never closed would cost a search to the end of the text.
    let last_closings = GROUPS.map(|(_, close)| text.rfind(close));

    // The offset just past the group that `c` opens at the offset `at`, if it opens one.
    let group_end = |at: usize, c: char| {
        let kind = GROUPS.iter().position(|&(open, _)| open == c)?;
        let (open, close) = GROUPS[kind];

        // A quote that follows other text is a prime, as in q'.
        let follows_text = text[..at].ends_with(|before| !is_blank(before) && !is_separator(before));
        let inside = at + open.len_utf8();
        let is_character = if open == close { follows_text } else { text[inside..].starts_with(',') };
        if is_character || last_closings[kind]? < inside {
            return None;
        }
        Some(inside + text[inside..].find(close)? + close.len_utf8())
    };

    let mut parts = Vec::new();
    let mut part_start = 0;
    let mut at = 0;
    while let Some(c) = text[at..].chars().next() {
        if let Some(end) = group_end(at, c) {
            at = end;
            continue;
        }
        if is_separator(c) {
            parts.push(&text[part_start..at]);
            part_start = at + c.len_utf8();
        }
        at += c.len_utf8();
    }
    parts.push(&text[part_start..]);
    parts
}
