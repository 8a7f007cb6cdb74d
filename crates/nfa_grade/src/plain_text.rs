//! Keeping a student's text from being taken for anything else by a terminal or a spreadsheet.

use automata_cli::is_obeyed;
use itertools::Itertools;
use serde::Serialize;

/// On one line. JSON itself escapes only the controls of ASCII.
pub(crate) fn json(value: &impl Serialize) -> String {
    let text = serde_json::to_string(value).expect("each key is a string");
    text.chars().map(|c| if is_obeyed(c) { format!("\\u{:04x}", u32::from(c)) } else { c.into() }).join("")
}

/// Whether a spreadsheet would take `cell` for a formula, an error or a quoted field.
pub(crate) fn is_formula(cell: &str) -> bool {
    cell.trim_start().starts_with(['=', '+', '-', '@', '"', '\'', '#'])
}

/// Whether a spreadsheet would take `cell` for a number, a date or a truth value.
fn is_value(cell: &str) -> bool {
    let cell = cell.trim_start().to_ascii_lowercase();
    let digits = cell.strip_prefix(['(', '$', '.']).unwrap_or(&cell);
    let is_number = digits.starts_with(|c: char| c.is_ascii_digit())
        && digits.chars().all(|c| c.is_ascii_digit() || "-+.,:/e% )".contains(c));
    is_number || cell == "true" || cell == "false"
}

/// `./` where a spreadsheet would not take the name for text. With it, the name still names the same file.
pub(crate) fn path_prefix(name: &str) -> &'static str {
    if name != "-" && (is_formula(name) || is_value(name)) { "./" } else { "" }
}
