//! `check_regex`.

use automata_core::algorithm;
use itertools::Itertools;
use pyo3::prelude::*;

use crate::Object;
use crate::arguments::{Keywords, limits_from, named, scope_from};
use crate::call::run;
use crate::messages::{diagnostic_text, warn};
use crate::parts::alphabet_of;
use crate::pattern::Pattern;

/// How slow a plain backtracking engine can be on `pattern`, as a `RegexCheck`.
///
/// The engine matches the whole text, as `re.fullmatch` does; with `search`, as `re.search`; with `prefix`, as `re.match`.
/// `syntax` is "python", "js", "pcre" or "rust". A pattern that is too large is "unknown", and raises no `LimitError`.
/// It may be compiled, or have the `flags` of `re`.
///
/// >>> check = check_regex(r"(\w+\s?)+:")
/// >>> check.time, check.linear
/// ('exponential', '(?:\\w\\s?)+:')
#[pyfunction]
#[pyo3(signature = (pattern, syntax="python", search=false, *, flags=0, prefix=false, alphabet=None, **limits))]
pub(crate) fn check_regex<'py>(
    pattern: &Object<'py>,
    syntax: &str,
    search: bool,
    flags: u64,
    prefix: bool,
    alphabet: Option<&Object>,
    limits: Option<&Keywords>,
) -> PyResult<Object<'py>> {
    let (py, pattern) = (pattern.py(), Pattern::new(pattern, flags, syntax)?);
    let (syntax, scope) = (named(syntax)?, scope_from(search, prefix)?);
    let alphabet = alphabet.map(alphabet_of).transpose()?;
    let (linear, check) = run(py, limits_from(limits)?, |limits| {
        let check = algorithm::check_regex(&pattern.text, syntax, scope, alphabet.as_ref(), limits)
            .map_err(|error| pattern.placed_error(error))?;
        Ok((check.linear_pattern(limits)?, check))
    })?;
    warn(py, check.warnings.iter().map(|warning| diagnostic_text(&pattern.placed(warning), "")))?;

    let index = |offset: usize| pattern.text[..offset].chars().count().saturating_sub(pattern.flags_length);
    let repeats = check.repeats.iter().map(|span| (index(span.start), index(span.end))).collect_vec();
    let (prefix, pump, suffix, copies) = match check.slow_text {
        Some(text) => (Some(text.prefix), Some(text.pump), Some(text.suffix), Some(text.copies)),
        None => (None, None, None, None),
    };
    let fields = (check.time.to_string(), check.reason, prefix, pump, suffix, copies, repeats, linear);
    py.import("automata_core._types")?.getattr("RegexCheck")?.call1(fields)
}
