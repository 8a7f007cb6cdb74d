//! What the readers of typed tables and of handouts both say of a faulty table.

use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::quoting::quoted;

pub(super) const NO_ACCEPT_STATE_HINT: &str = "put a * before the name of each accept state";

pub(super) fn second_table(line: &str, source: Passage) -> Diagnostic {
    source.at(line, "a second table starts here").hint("put a line --- before it")
}

pub(super) fn second_row(line: &str, name: &str, source: Passage) -> Diagnostic {
    source.at(line, format!("there are two rows for {}", quoted(name)))
}

pub(super) fn missing_heading(place: &str, source: Passage) -> Diagnostic {
    source.at(place, "this column has no heading").hint("for ε-moves, head it ε")
}
