//! Writing the text format, a buffer at a time.
//!
//! These designs do not pay. A thread that formats while another writes gains up to 15% on a large result, and next to nothing in
//! a pipe, where the other filter has the second core. Splicing into a pipe gains nothing. A table of the states' names saves a
//! quarter of the time while it fits in the cache, and triples it at 12 million states.

use std::borrow::Cow;
use std::io::{self, Write};

use super::spellings::{NumberedNames, STORE_BYTES, Spellings, TokenTable};
use crate::automaton::{Delta, EPSILON, Names, Nfa, TokenKind};
use crate::base::error::Result;
use crate::format::shared::set_definitions::write_sets;

/// The bytes that are gathered for one write. More would save system calls, but crowd the cache.
const BUFFER_BYTES: usize = 128 << 10;

/// The token for a label: a symbol, or `&`.
pub(super) fn spell_label(nfa: &Nfa, label: u32) -> Cow<'_, str> {
    nfa.label_text(label).map_or("&".into(), |symbol| TokenKind::Symbol.spell(symbol))
}

fn spell_state(names: &Names, state: u32) -> Cow<'_, str> {
    match names.get(state) {
        Cow::Borrowed(name) => TokenKind::State.spell(name),
        // Only a generated name is owned, and that needs no escapes.
        generated => generated,
    }
}

pub(crate) fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    write_sets(&nfa.alphabet, "", out)?;

    let labels = nfa.alphabet.labels().chain([EPSILON]);
    let labels = TokenTable::new(labels.map(|label| spell_label(nfa, label)));
    if let Names::Numbered { prefix, first } = &nfa.names
        && let Some(names) = NumberedNames::new(prefix, *first, nfa.graph.state_count())
    {
        write_lines(nfa, names, &labels, out)?;
    } else {
        let names = TokenTable::new(nfa.graph.states().map(|state| spell_state(&nfa.names, state)));
        write_lines(nfa, &names, &labels, out)?;
    }
    Ok(())
}

/// Writes the header and the transitions. `labels` has the token of each symbol, and then that of ε.
fn write_lines(nfa: &Nfa, names: impl Spellings, labels: &TokenTable, out: &mut dyn Write) -> io::Result<()> {
    let graph = &nfa.graph;
    let epsilon_index = nfa.alphabet.len() as u32;

    // A small automaton gets a small buffer, since a stream may hold very many.
    let flush_at = BUFFER_BYTES.min(STORE_BYTES * graph.size());
    let room_for_a_line = 2 * names.max_bytes_touched() + labels.max_bytes_touched();
    let mut buffer = Buffer { bytes: vec![0; flush_at + room_for_a_line], end: 0, flush_at, out };

    buffer.write_list(names, graph.states())?;
    buffer.write_list(labels, 0..epsilon_index)?;
    buffer.write_list(names, [graph.start])?;
    buffer.write_list(names, graph.accepting_states())?;
    buffer.write_transitions(&graph.delta, names, labels, epsilon_index)?;
    buffer.out.write_all(&buffer.bytes[..buffer.end])
}

/// Each loop copies these fields to local variables, which can stay in registers.
struct Buffer<'a> {
    /// `bytes[..end]` is still to be written to `out`, which happens once `end` reaches `flush_at`.
    bytes: Vec<u8>,
    end: usize,
    flush_at: usize,
    out: &'a mut dyn Write,
}

impl Buffer<'_> {
    #[inline(never)]
    fn write_transitions(
        &mut self,
        delta: &Delta,
        names: impl Spellings,
        labels: &TokenTable,
        epsilon_index: u32,
    ) -> io::Result<()> {
        let (bytes, mut end, flush_at) = (&mut self.bytes[..], self.end, self.flush_at);
        for (row, source) in delta.rows().zip(0..) {
            let source = names.get(source);
            for edge in row {
                if end >= flush_at {
                    self.out.write_all(&bytes[..end])?;
                    end = 0;
                }

                end = names.put(source, bytes, end);
                // `EPSILON` is the greatest label, so `min` finds its token without a branch.
                end = labels.put(labels.get(edge.label.min(epsilon_index)), bytes, end);
                end = names.put(names.get(edge.target), bytes, end);
                bytes[end - 1] = b'\n';
            }
        }
        self.end = end;
        Ok(())
    }

    /// Writes the tokens with these `indexes` as one line.
    #[inline(never)]
    fn write_list(
        &mut self,
        tokens: impl Spellings,
        indexes: impl IntoIterator<Item = u32>,
    ) -> io::Result<()> {
        let (bytes, mut end, flush_at) = (&mut self.bytes[..], self.end, self.flush_at);
        let mut is_empty = true;
        for index in indexes {
            if end >= flush_at {
                self.out.write_all(&bytes[..end])?;
                end = 0;
            }
            end = tokens.put(tokens.get(index), bytes, end);
            is_empty = false;
        }

        // The line end overwrites the last space, if there is one.
        self.end = end + usize::from(is_empty);
        bytes[self.end - 1] = b'\n';
        Ok(())
    }
}
