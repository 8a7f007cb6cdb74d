//! The transitions, after the header.

use super::header::{self, Header, transition};
use super::index::{LabelIndex, StateIndex};
use super::line_text;
use super::sets::{Definitions, warn_if_misplaced};
use crate::automaton::{DeltaBuilder, Graph, Nfa, Split};
use crate::error::{Diagnostic, Passage, Result};
use crate::input::Lines;
use crate::limits::Limits;

/// Reads one automaton, up to a separator or the end of the input.
pub(crate) fn read(
    input: &mut Lines,
    sets: &Definitions,
    limits: &Limits,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Nfa> {
    let Header { states, labels, start, accepting, body } = header::read(input, warnings)?;
    sets.check(|name| labels.alphabet.find(name).is_some(), warnings)?;
    let mut delta = DeltaBuilder::default();
    let mut add_line = |delta: &mut DeltaBuilder, line: Passage| -> Result<()> {
        match transition(line, &states, &labels)? {
            Some((source, label, target)) => delta.push(source, label, target),
            None => warn_if_misplaced(line, warnings),
        }
        Ok(())
    };
    for line in body {
        add_line(&mut delta, line.passage())?;
    }
    loop {
        let (bytes, lines) = add_plain_lines(input.block()?, &states, &labels, &mut delta);
        input.consume(bytes, lines);
        let line = input.number();
        let Some(bytes) = input.next_in_item()? else { break };
        add_line(&mut delta, Passage { text: line_text(bytes, line)?, line })?;
    }
    // Sets are split before rows are sorted, so that the moves on a character keep the file's order.
    let rows = delta.into_rows(accepting.len());
    let (alphabet, delta) = if sets.is_empty() {
        (labels.alphabet, rows.normalized())
    } else {
        Split::apply(
            &labels.alphabet.iter().map(|text| sets.letter(text)).collect::<Vec<_>>(),
            &rows,
            limits,
        )?
    };
    Ok(Nfa { alphabet, names: states.into_names(), graph: Graph { start, accepting, delta } })
}

/// Adds transitions while they are spelled as the writer spells them. Returns the bytes and lines used.
fn add_plain_lines(
    block: &[u8],
    states: &StateIndex,
    labels: &LabelIndex,
    delta: &mut DeltaBuilder,
) -> (usize, usize) {
    let (mut rest, mut lines) = (block, 0);
    while let Some((source, [b' ', after @ ..])) = states.take(rest)
        && let Some((label, after)) = labels.take(after)
        && let Some((target, [b'\n', after @ ..])) = states.take(after)
    {
        delta.push(source, label, target);
        (rest, lines) = (after, lines + 1);
    }
    (block.len() - rest.len(), lines)
}
