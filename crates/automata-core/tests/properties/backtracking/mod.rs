//! The time of a backtracking engine, on patterns that are read and on those that are written; and ambiguity.

mod ambiguity;
mod matcher;
mod verdicts;
mod writing;

use automata_core::Limits;
use automata_core::algorithm::{RegexCheck, check_regex};
use automata_core::regex::{Scope, Syntax};

const SCOPES: [Scope; 3] = [Scope::Whole, Scope::Prefix, Scope::Search];

fn check(pattern: &str, syntax: Syntax, scope: Scope) -> RegexCheck {
    check_regex(pattern, syntax, scope, None, &Limits::default()).unwrap()
}
