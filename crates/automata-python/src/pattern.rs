//! A pattern as Python programs hold one: as text with `flags=`, or compiled.

use automata_core::{Diagnostic, Error};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::Object;
use crate::arguments::wrong_type;

/// The values of `re.IGNORECASE` and the others, each with the letter that sets it within a pattern.
const FLAG_LETTERS: [(u64, char); 6] = [(2, 'i'), (8, 'm'), (16, 's'), (32, 'u'), (64, 'x'), (256, 'a')];

/// `re.DEBUG`, which changes no match.
const DEBUG_FLAG: u64 = 128;

pub(crate) struct Pattern {
    /// With the flags at its start, as in `(?im)`.
    pub(crate) text: String,
    /// The bytes that they take, which the user has not written.
    pub(crate) flags_length: usize,
}

impl Pattern {
    pub(crate) fn new(pattern: &Object, flags: u64, syntax: &str) -> PyResult<Pattern> {
        let is_compiled = !pattern.is_instance_of::<PyString>()
            && pattern.is_instance(&pattern.py().import("re")?.getattr("Pattern")?)?;
        if (is_compiled || flags != 0) && syntax != "python" {
            let message = "the flags and compiled patterns of re are for syntax=\"python\": start the pattern with (?i) or the like";
            return Err(PyValueError::new_err(message));
        }
        if is_compiled && flags != 0 {
            return Err(PyValueError::new_err("a compiled pattern has its own flags"));
        }
        let (source, flags) = match is_compiled {
            true => (pattern.getattr("pattern")?, pattern.getattr("flags")?.extract()?),
            false => (pattern.clone(), flags),
        };
        let source = source
            .cast::<PyString>()
            .map_err(|_| wrong_type("a pattern", "a str, compiled or not", &source))?;

        let unknown = FLAG_LETTERS.iter().fold(flags & !DEBUG_FLAG, |rest, (flag, _)| rest & !flag);
        if unknown != 0 {
            return Err(PyValueError::new_err(format!(
                "the flag {unknown:#x} is none of re.A, re.I, re.M, re.S, re.U and re.X"
            )));
        }
        let letters: String =
            FLAG_LETTERS.iter().filter(|(flag, _)| flags & flag != 0).map(|(_, letter)| letter).collect();
        let start = if letters.is_empty() { letters } else { format!("(?{letters})") };
        Ok(Pattern { flags_length: start.len(), text: start + &source.to_cow()? })
    }

    /// `diagnostic`, at its place in the pattern without the flags.
    pub(crate) fn placed(&self, diagnostic: &Diagnostic) -> Diagnostic {
        if self.flags_length == 0 {
            return diagnostic.clone();
        }
        let mut lines = self.text.split_inclusive('\n');
        let line_start: usize = lines.by_ref().take(diagnostic.line() as usize - 1).map(str::len).sum();
        let before = lines.next().unwrap_or_default().chars().take(diagnostic.column() as usize - 1);
        let offset = line_start + before.map(char::len_utf8).sum::<usize>();
        let own_text = &self.text[self.flags_length..];
        diagnostic.clone().moved_to(Diagnostic::new(
            own_text,
            offset.saturating_sub(self.flags_length),
            String::new(),
        ))
    }

    pub(crate) fn placed_error(&self, error: Error) -> Error {
        match error {
            Error::Syntax(diagnostic) => self.placed(&diagnostic).into(),
            other => other,
        }
    }
}
