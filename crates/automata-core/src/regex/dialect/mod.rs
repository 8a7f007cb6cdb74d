//! Patterns as Python, JavaScript, PCRE2 and the `regex` crate read them.
//!
//! One parser serves the first three, and asks which engine it stands for wherever they differ. What
//! an engine rejects is rejected here, so that a verdict is about a pattern that can run. Only the size of the compiled
//! pattern is not checked.
//!
//! Python and PCRE are read as their older version does, and a pattern that it rejects is read again as the newer
//! one does. To choose for each construct would give some patterns a meaning that neither version has.
//! Beside lookbehind of varying length, `(?r)` and `(?a)`, the newer PCRE takes `[\k]`, blanks as in `\x{ 61 }`, longer
//! names for groups, and more scripts and properties. Where the versions differ on a pattern that the older accepts, a
//! warning says which reading was taken.
//!
//! ```text
//! (?i)^(?P<user>[\w.]+)@(?!test\b)\p{L}{2,}$
//! ```
//!
//! The parser is a recursive descent that starts in `term`. Its fields are in `state`, and each other
//! file but `rust` adds the methods for one construct.

mod class;
mod delimiters;
mod escape;
mod flags;
mod group;
mod ignored;
mod javascript;
mod lookbehind;
mod property;
mod python;
mod quantifier;
mod rust;
mod state;
mod term;

pub(super) use delimiters::is_delimited;
use state::{Failure, Parsed, Parser};

use super::Regex;
use super::shared::engine::Engine;
use super::shared::pattern::Pattern;
use super::shared::request::Request;
use crate::base::diagnostic::Diagnostic;
use crate::base::error::Result;

pub(crate) struct WholePattern {
    pub(crate) pattern: Pattern,
    pub(crate) warnings: Vec<Diagnostic>,
    /// As in [`Regex`].
    captures_end: usize,
}

/// A pattern with the choices and repeats that its text has.
pub(crate) enum AsWritten {
    Whole(WholePattern),
    /// It has a construct that its engine takes, and that no [`Pattern`] stands for.
    Unsupported(Diagnostic),
}

pub(super) fn parse(engine: Engine, request: Request) -> Result<Regex> {
    let Request { alphabet, limits, .. } = request;
    let WholePattern { pattern, warnings, captures_end } = match engine {
        Engine::Rust => rust::parse(request)?,
        _ => parse_by_descent(engine, request, false)?,
    };
    let universe = request.universe();
    let (mut tree, root) = pattern.for_whole_words(request.scope).to_tree(&universe, limits)?;
    // The characters that the pattern never matches are a symbol too, so a complement is exact.
    tree.class(universe);
    Ok(Regex { warnings, captures_end, ..tree.finish(root, alphabet, limits)? })
}

pub(super) fn parse_as_written(engine: Engine, request: Request) -> Result<AsWritten> {
    if engine == Engine::Rust {
        return rust::parse_as_written(request).map(AsWritten::Whole);
    }
    match parse_by_descent(engine, request, true) {
        Err(Failure::Unsupported(construct)) => Ok(AsWritten::Unsupported(construct)),
        outcome => Ok(AsWritten::Whole(outcome?)),
    }
}

fn parse_by_descent(engine: Engine, request: Request, is_for_time: bool) -> Parsed<WholePattern> {
    let parser = |engine| Parser::new(engine, request, is_for_time);
    match parser(engine).pattern() {
        Err(Failure::Rejected(_)) if engine == Engine::Js => parser(Engine::LegacyJs).pattern(),
        Err(Failure::Rejected(_)) => parser(engine).newer().pattern(),
        outcome => outcome,
    }
}
