//! The transitions, after the header.

use super::header::{self, Header, transition};
use super::index::{LabelIndex, StateIndex};
use super::line_text;
use crate::automaton::{DeltaBuilder, Graph, Nfa};
use crate::error::{Diagnostic, Passage, Result};
use crate::input::Lines;

/// Reads one automaton, up to a separator or the end of the input.
pub(crate) fn read(input: &mut Lines, warnings: &mut Vec<Diagnostic>) -> Result<Nfa> {
    let Header { states, labels, start, accepting, body } = header::read(input, warnings)?;
    let mut delta = DeltaBuilder::default();
    let add_line = |delta: &mut DeltaBuilder, line: Passage| -> Result<()> {
        if let Some((source, label, target)) = transition(line, &states, &labels)? {
            delta.push(source, label, target);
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
    let graph = Graph { start, delta: delta.finish(accepting.len()), accepting };
    Ok(Nfa { alphabet: labels.alphabet, names: states.into_names(), graph })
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
