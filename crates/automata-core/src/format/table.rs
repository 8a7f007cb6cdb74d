//! A transition table: a row a state, a column a symbol, then ε.

use std::io::Write;

use itertools::Itertools;

use super::Format;
use super::list::{marks, targets};
use super::picture::{shown_label, shown_name};
use crate::automaton::{EPSILON, Nfa};
use crate::error::Result;
use crate::format::write_aligned;

pub(super) const FORMAT: Format = Format::written("table", write);

fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    let labels = (0..nfa.alphabet.len() as u32).chain([EPSILON]);
    let heading =
        [String::new(), String::new()].into_iter().chain(labels.clone().map(|label| shown_label(nfa, label)));
    let row = |state| {
        let cells = labels.clone().map(|label| targets(nfa, nfa.graph.delta.on(state, label)));
        [marks(nfa, state).join(" "), shown_name(nfa, state)].into_iter().chain(cells).collect_vec()
    };
    Ok(write_aligned([heading.collect_vec()].into_iter().chain(nfa.graph.states().map(row)), out)?)
}
