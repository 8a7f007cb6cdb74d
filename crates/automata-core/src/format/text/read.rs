//! Reading the transitions after the header, and putting the automaton together.

use itertools::Itertools;

use super::fast_path::{self, BatchReader};
use super::header::Header;
use super::label_index::LabelIndex;
use super::line::{Line, line_text};
use super::state_index::StateIndex;
use super::transition::parse_transition;
use crate::automaton::{DeltaBuilder, Graph, Minterms, Nfa};
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::format::shared::set_definitions::{Definitions, warn_if_misplaced};
use crate::input::Lines;

/// Reads on from `header`, up to a separator or the end of the input.
pub(crate) fn read(
    header: Header,
    input: &mut Lines,
    sets: &Definitions,
    limits: &Limits,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Nfa> {
    let Header { states, labels, start, accepting, lines, first_transitions } = header;
    // The header's lines may list millions of states, so they are freed before the transitions come.
    drop(lines);
    sets.check(|name| labels.alphabet.find(name).is_some(), warnings)?;

    let transitions = read_transitions(first_transitions, input, &states, &labels, warnings)?;
    let rows = transitions.into_rows(accepting.len());

    // Sets are split before rows are sorted, so that the transitions on a character keep the file's order.
    let (alphabet, delta) = if sets.is_empty() {
        (labels.alphabet, rows.normalized())
    } else {
        let meanings = labels.alphabet.iter().map(|text| sets.meaning(text)).collect_vec();
        Minterms::apply(&meanings, &rows, limits)?
    };
    Ok(Nfa { alphabet, names: states.into_names(), graph: Graph { start, accepting, delta } })
}

/// The transitions on the lines that were `read_ahead`, and in the rest of the item.
fn read_transitions(
    read_ahead: Vec<Line>,
    input: &mut Lines,
    states: &StateIndex,
    labels: &LabelIndex,
    warnings: &mut Vec<Diagnostic>,
) -> Result<DeltaBuilder> {
    let mut add_line = |delta: &mut DeltaBuilder, line: Passage| -> Result<()> {
        match parse_transition(line, states, labels)? {
            Some((source, edge)) => delta.push(source, edge.label, edge.target),
            None => warn_if_misplaced(line, warnings),
        }
        Ok(())
    };

    let mut delta = DeltaBuilder::default();
    for line in read_ahead {
        add_line(&mut delta, line.passage())?;
    }

    let mut batch_reader = BatchReader::default();
    loop {
        let chunk = input.chunk()?;
        let consumed = match states {
            StateIndex::Listed(names) => batch_reader.add_transitions(chunk, names, labels, &mut delta),
            &StateIndex::Consecutive(numbering) => fast_path::add_transitions(
                chunk,
                move |bytes| numbering.take_offset(bytes),
                labels,
                &mut delta,
            ),
            _ => fast_path::add_transitions(chunk, |bytes| states.take(bytes), labels, &mut delta),
        };
        input.consume(consumed.bytes, consumed.lines);

        // This is the line that stopped the fast path, or else the first of the next chunk.
        let line = input.number();
        let Some(bytes) = input.next_in_item()? else { return Ok(delta) };
        add_line(&mut delta, Passage { text: line_text(bytes, line)?, line })?;
    }
}
