//! The selected lines of a stretch of text, from when they are found until they are printed.

use std::io::{self, Write};

use automata_core::algorithm::MatchedLines;
use memchr::memchr_iter;

use crate::Args;

/// What is not needed for the output is left out, since even counting the lines takes a pass over the text.
#[derive(Default)]
pub(crate) struct Selection {
    pub(crate) count: usize,
    /// The length of the stretch.
    pub(crate) byte_count: usize,
    line_count: usize,
    text: Vec<u8>,
    /// For each line of `text`, how many lines of the stretch come before it.
    indexes: Vec<usize>,
}

impl Selection {
    /// Extends the stretch by `lines`.
    pub(crate) fn add(&mut self, lines: &MatchedLines, args: &Args) {
        let text = lines.text();
        self.byte_count += text.len();
        if args.count || args.quiet {
            let accepted = lines.accepted_count();
            self.count += if args.invert_match { lines.line_count() - accepted } else { accepted };
            return;
        }

        let mut done = 0;
        for accepted in lines.accepted_ranges() {
            self.add_rejected(&text[done..accepted.start], args);
            done = accepted.end;
            self.add_lines(&text[accepted], 1, !args.invert_match, args);
        }
        self.add_rejected(&text[done..], args);
    }

    fn add_rejected(&mut self, lines: &[u8], args: &Args) {
        if args.invert_match || args.line_number {
            self.add_lines(lines, memchr_iter(b'\n', lines).count(), args.invert_match, args);
        }
    }

    fn add_lines(&mut self, lines: &[u8], line_count: usize, is_selected: bool, args: &Args) {
        if is_selected {
            self.count += line_count;
            self.text.extend_from_slice(lines);
            if args.line_number {
                self.indexes.extend(self.line_count..self.line_count + line_count);
            }
        }
        self.line_count += line_count;
    }

    pub(crate) fn memory(&self) -> usize {
        self.text.len() + size_of_val(&self.indexes[..])
    }
}

/// Prints the selections of one file in turn.
pub(crate) struct Printer<'a> {
    /// What comes before each line, and before its number.
    prefix: &'a str,
    lines_before: usize,
    buffer: Vec<u8>,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(prefix: &'a str) -> Self {
        Printer { prefix, lines_before: 0, buffer: Vec::new() }
    }

    pub(crate) fn print(&mut self, selection: &Selection, out: &mut impl Write) -> io::Result<()> {
        let Selection { text, indexes, line_count, .. } = selection;
        let first_number = self.lines_before + 1;
        self.lines_before += line_count;
        if self.prefix.is_empty() && indexes.is_empty() {
            return out.write_all(text);
        }

        self.buffer.clear();
        let mut indexes = indexes.iter();
        let mut start = 0;
        for end in memchr_iter(b'\n', text) {
            self.buffer.extend_from_slice(self.prefix.as_bytes());
            if let Some(index) = indexes.next() {
                self.buffer.extend_from_slice(itoa::Buffer::new().format(first_number + index).as_bytes());
                self.buffer.push(b':');
            }
            self.buffer.extend_from_slice(&text[start..=end]);
            start = end + 1;
        }
        out.write_all(&self.buffer)
    }
}
