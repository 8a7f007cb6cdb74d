//! The names of files on a command line and in messages.

use std::ffi::OsStr;
use std::path::Path;

/// Whether `file` names standard input.
pub fn is_stdin(file: &Path) -> bool {
    file == Path::new("-")
}

/// Whether a terminal would obey `c` rather than show it: a control character, a line break or a change of direction.
pub fn is_obeyed(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A file's name, or other text, with escapes for what a terminal would obey.
pub fn printable(name: impl AsRef<OsStr>) -> String {
    let name = name.as_ref().to_string_lossy();
    name.chars().map(|c| if is_obeyed(c) { c.escape_default().to_string() } else { c.into() }).collect()
}
