//! Picking the lines of a text that an automaton accepts, in linear time and bounded memory.
//!
//! The text comes in chunks of whole lines, and each goes through these stages:
//!
//! 1. If every accepted line holds one of a few strings, a vector search drops the other lines ([`literals`]).
//! 2. A lazy DFA over bytes ([`byte_table`]) marks the LF of each accepted line. Its states pair a subset of the
//!    automaton with a node of the [`decoder`], which turns bytes into symbols. While its edges are few, they
//!    are also in a [`two_byte_table`]. It runs on several [`segments`] at once, and the inner loop is in [`interleave`].
//! 3. Where the cache of that DFA fills, the NFA is run instead ([`line_marker`]).

mod byte_table;
mod decoder;
mod interleave;
mod line_marker;
mod literals;
mod segments;
mod two_byte_table;

use std::io::Read;
use std::ops::{ControlFlow, Range};

use byte_table::ByteTable;
use decoder::SymbolDecoder;
use line_marker::LineMarker;
use literals::Literals;

use crate::automaton::Nfa;
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::input::{Content, Lines};
use crate::machinery::symbol_classes::SymbolClasses;

/// The search for literals costs more than it saves if it keeps over one byte in this many. That shows on
/// `[0-9]{5}$` and `worker-1[0-3]\].*timeout` in the `grep` benchmark.
const MIN_BYTES_PER_CANDIDATE_BYTE: usize = 3;

/// It is then tried again this many chunks later.
const LITERAL_PAUSE: usize = 32;

/// Tests lines of text against an automaton.
///
/// A line is a word as [`Alphabet::parse_word`](crate::Alphabet::parse_word) reads it, so one that is not
/// UTF-8 is never accepted. CRLF ends a line, and UTF-16 with a byte-order mark is decoded.
///
/// ```
/// use std::ops::ControlFlow;
/// use automata_core::{Nfa, algorithm::LineFilter};
///
/// let nfa: Nfa = "p q\na b\np\nq\np a p\np b q\n".parse()?;
/// let mut accepted = 0;
/// LineFilter::new(&nfa, &Default::default())?.scan("aab\nba\nb".as_bytes(), &mut |lines| {
///     accepted += lines.accepted_count();
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!(accepted, 2);
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone)]
pub struct LineFilter {
    line_marker: LineMarker,
    literals: Option<Literals>,
    /// The chunks until the search for literals is tried again.
    literal_pause: usize,
    limits: Limits,
}

/// Some whole lines of the text, with the verdict on each.
pub struct MatchedLines<'a> {
    text: &'a [u8],
    /// Where the LF of each accepted line is, in order.
    accepted: &'a [usize],
}

impl MatchedLines<'_> {
    /// The number of lines. It takes a pass over them.
    pub fn line_count(&self) -> usize {
        memchr::memchr_iter(b'\n', self.text).count()
    }

    /// The number of accepted lines.
    pub fn accepted_count(&self) -> usize {
        self.accepted.len()
    }

    /// All the lines.
    #[doc(hidden)]
    pub fn text(&self) -> &[u8] {
        self.text
    }

    /// Where each accepted line is in [`text`](Self::text), with its LF. No other line is looked at.
    #[doc(hidden)]
    pub fn accepted_ranges(&self) -> impl Iterator<Item = Range<usize>> {
        self.accepted
            .iter()
            .map(|&end| memchr::memrchr(b'\n', &self.text[..end]).map_or(0, |at| at + 1)..end + 1)
    }

    /// Each line with its LF, and whether it is accepted.
    pub fn iter(&self) -> impl Iterator<Item = (&[u8], bool)> {
        let mut accepted = self.accepted.iter().peekable();
        let mut start = 0;
        memchr::memchr_iter(b'\n', self.text).map(move |end| {
            let line = &self.text[start..=end];
            start = end + 1;
            (line, accepted.next_if_eq(&&end).is_some())
        })
    }
}

/// The buffers that are reused from chunk to chunk.
#[derive(Default)]
struct Scratch {
    candidates: Candidates,
    marks: Vec<u8>,
    /// Where the LF of each accepted line is in the chunk.
    accepted: Vec<usize>,
}

/// The lines of a chunk that hold a literal, copied together so that the DFA can run on them as one text.
#[derive(Default)]
struct Candidates {
    text: Vec<u8>,
    ends: Vec<LineEnd>,
}

/// The two indexes of the LF of a candidate.
struct LineEnd {
    in_candidates: usize,
    in_chunk: usize,
}

impl Candidates {
    fn collect(&mut self, chunk: &[u8], literals: &Literals) {
        self.text.clear();
        self.ends.clear();

        let mut from = 0;
        while let Some(distance) = literals.find(&chunk[from..]) {
            let found = from + distance;
            let start = memchr::memrchr(b'\n', &chunk[from..found]).map_or(from, |at| from + at + 1);
            let end = memchr::memchr(b'\n', &chunk[found..]).map_or(chunk.len() - 1, |at| found + at);

            self.text.extend_from_slice(&chunk[start..=end]);
            self.ends.push(LineEnd { in_candidates: self.text.len() - 1, in_chunk: end });
            from = end + 1;
        }
    }
}

impl LineFilter {
    /// The cache stays within `limits`, which can make scanning slower but never makes it fail.
    pub fn new(nfa: &Nfa, limits: &Limits) -> Result<LineFilter> {
        let (classes, graph) = SymbolClasses::of_useful_part(nfa);

        let decoder = SymbolDecoder::new(&nfa.alphabet, &classes, limits)?;
        let literals = Literals::new(&graph, &classes, &nfa.alphabet);
        let table = ByteTable::new(graph, classes.len(), decoder, limits);
        Ok(LineFilter {
            line_marker: LineMarker::new(table, classes.len()),
            literals,
            literal_pause: 0,
            limits: *limits,
        })
    }

    /// Gives the lines of `source` to `visit` as they arrive, until it breaks. One line must fit in memory.
    pub fn scan(
        &mut self,
        source: impl Read,
        visit: &mut dyn FnMut(MatchedLines) -> ControlFlow<()>,
    ) -> Result<()> {
        self.scan_lines(Lines::new(Box::new(source), Content::AnyBytes, &self.limits), visit)
    }

    /// The part of [`scan`](Self::scan) that is not generic, and so is compiled once, with this crate.
    fn scan_lines(
        &mut self,
        mut lines: Lines,
        visit: &mut dyn FnMut(MatchedLines) -> ControlFlow<()>,
    ) -> Result<()> {
        let mut scratch = Scratch::default();
        loop {
            let text = lines.chunk()?;
            self.find_accepted(text, &mut scratch);
            if text.is_empty() {
                return Ok(());
            }

            if visit(MatchedLines { text, accepted: &scratch.accepted }).is_break() {
                return Ok(());
            }

            let byte_count = text.len();
            // No message here names a line, so they need not be counted.
            lines.consume(byte_count, 0);
            lines.begin_item();
        }
    }

    /// Sets `scratch.accepted` for `chunk`.
    fn find_accepted(&mut self, chunk: &[u8], scratch: &mut Scratch) {
        let Scratch { candidates, marks, accepted } = scratch;
        accepted.clear();
        self.literal_pause = self.literal_pause.saturating_sub(1);

        match &self.literals {
            Some(literals) if self.literal_pause == 0 => {
                candidates.collect(chunk, literals);
                if MIN_BYTES_PER_CANDIDATE_BYTE * candidates.text.len() > chunk.len() {
                    self.literal_pause = LITERAL_PAUSE;
                }

                self.line_marker.mark(&candidates.text, marks);
                let marked = candidates.ends.iter().filter(|end| marks[end.in_candidates] == 1);
                accepted.extend(marked.map(|end| end.in_chunk));
            }
            _ => {
                self.line_marker.mark(chunk, marks);
                accepted.extend(memchr::memchr_iter(1, marks));
            }
        }
    }
}
