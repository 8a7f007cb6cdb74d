//! Chunks of whole lines, handed out as they arrive so that the stages of a pipeline overlap.
//!
//! A line `---` separates the items of a stream. The memory limit applies to each line and to each item,
//! and reading can go on after either has passed it.

use std::io::Read;

use super::decode::{Content, Decoder, valid_prefix};
use crate::base::error::{Error, Limit, Result};
use crate::base::limits::{Limits, check_capacity};
use crate::base::text::is_blank;

/// The most bytes asked for in one read. More would save system calls, but crowd the cache.
const READ_BYTES: usize = 128 << 10;

/// What a line is charged against the memory limit: enough for a transition while it is sorted.
/// It is also what ends an endless input of short lines.
const BYTES_PER_LINE: usize = 24;

/// What a byte of text that is held whole is charged: the text is copied, and its tokens are indexed.
const COST_PER_HELD_BYTE: usize = 4;

/// How far past the limit a bad item or line is followed, in search of the next, before the input counts
/// as endless.
const MAX_SKIPPED_BYTES: u64 = 1 << 30;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Reading,
    /// The line being read was too long, and the rest of it is still to be dropped.
    InOverlongLine,
    /// Reading failed, or the input seems endless. Nothing more is read.
    Stopped,
}

/// The start of a line to go back to.
struct Checkpoint {
    start: usize,
    number: u64,
}

pub(crate) struct Lines<'a> {
    decoder: Decoder<'a>,
    limits: Limits,
    status: Status,
    /// `buffer[start..chunk_end]` is whole lines, and `buffer[chunk_end..end]` the start of the next.
    buffer: Vec<u8>,
    start: usize,
    chunk_end: usize,
    end: usize,
    /// The number of the line at `start`.
    number: u64,
    /// While there is one, the buffer keeps everything after it.
    checkpoint: Option<Checkpoint>,
    /// The bytes consumed since the current item began.
    item_bytes: usize,
    item_first_line: u64,
    bytes_read: usize,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(source: Box<dyn Read + 'a>, content: Content, limits: &Limits) -> Self {
        Lines {
            decoder: Decoder::new(source, content),
            limits: *limits,
            status: Status::Reading,
            buffer: Vec::new(),
            start: 0,
            chunk_end: 0,
            end: 0,
            number: 1,
            checkpoint: None,
            item_bytes: 0,
            item_first_line: 1,
            bytes_read: 0,
        }
    }

    /// The number of the next line.
    pub(crate) fn number(&self) -> u64 {
        self.number
    }

    /// Whether getting another line may have to wait for input.
    pub(crate) fn is_drained(&self) -> bool {
        self.start == self.chunk_end
    }

    /// Starts to charge lines against the memory limit afresh.
    pub(crate) fn begin_item(&mut self) {
        self.item_bytes = 0;
        self.item_first_line = self.number;
    }

    /// Runs `attempt`, and goes back to where it began if it finds the input malformed.
    pub(crate) fn undo_on_error<T>(&mut self, attempt: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.undo_if(|outcome| matches!(outcome, Err(Error::Syntax(_))), attempt)
    }

    /// Runs `attempt`, and goes back to where it began if its outcome `is_failure`.
    pub(crate) fn undo_if<T>(
        &mut self,
        is_failure: fn(&T) -> bool,
        attempt: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.checkpoint = Some(Checkpoint { start: self.start, number: self.number });
        let outcome = attempt(self);

        if let Some(checkpoint) = self.checkpoint.take()
            && is_failure(&outcome)
        {
            self.item_bytes -= self.start - checkpoint.start;
            self.start = checkpoint.start;
            self.number = checkpoint.number;
        }
        outcome
    }

    /// The next chunk, left in place: one or more whole lines, each with its LF. It is empty at the end of
    /// the input.
    #[inline]
    pub(crate) fn chunk(&mut self) -> Result<&[u8]> {
        if self.is_drained() && self.status != Status::Stopped {
            self.check_item()?;
            self.refill().inspect_err(|_| self.stop_after_error())?;
        }
        Ok(&self.buffer[self.start..self.chunk_end])
    }

    /// Drops the first `bytes` of the chunk, which hold `lines` lines.
    #[inline]
    pub(crate) fn consume(&mut self, bytes: usize, lines: usize) {
        self.start += bytes;
        self.item_bytes += bytes;
        self.number += lines as u64;
    }

    /// The next line without its LF, left in place.
    pub(crate) fn peek(&mut self) -> Result<Option<&[u8]>> {
        let chunk = self.chunk()?;
        Ok(memchr::memchr(b'\n', chunk).map(|end| &chunk[..end]))
    }

    /// The next line without its LF.
    pub(crate) fn next_line(&mut self) -> Result<Option<&[u8]>> {
        let Some(length) = self.peek()?.map(<[u8]>::len) else { return Ok(None) };
        let start = self.start;
        self.consume(length + 1, 1);
        Ok(Some(&self.buffer[start..start + length]))
    }

    /// The next line of the current item. A separator is left in place.
    pub(crate) fn next_in_item(&mut self) -> Result<Option<&[u8]>> {
        if self.peek()?.is_none_or(is_separator) { Ok(None) } else { self.next_line() }
    }

    /// Adds lines of the current item to `text`, until that has `enough` bytes or the item ends.
    pub(crate) fn take_item(&mut self, text: &mut Vec<u8>, enough: usize) -> Result<()> {
        let limits = self.limits;
        while text.len() < enough
            && let Some(line) = self.next_in_item()?
        {
            text.extend_from_slice(line);
            text.push(b'\n');
            limits.check_memory(text.len() * COST_PER_HELD_BYTE)?;
        }
        Ok(())
    }

    /// Drops the rest of a bad item. If it never seems to end, nothing more is read.
    pub(crate) fn skip_item(&mut self) -> Result<()> {
        let limits = self.limits;
        self.limits.max_memory = limits.max_memory.saturating_add(MAX_SKIPPED_BYTES);
        let skipped = self.skip_while(|line| !is_separator(line));
        self.limits = limits;

        match skipped {
            Ok(_) => Ok(()),
            Err(Error::Limit(limit)) if limit != Limit::Canceled => Err(Limit::Endless.into()),
            Err(other) => Err(other),
        }
    }

    /// Passes over blank lines, and says whether there is another line.
    pub(crate) fn skip_blank_lines(&mut self) -> Result<bool> {
        self.skip_while(is_blank_line)
    }

    /// Like [`Lines::skip_blank_lines`], but also passes the `//` comments that are not `is_wanted`.
    pub(crate) fn skip_comments(&mut self, is_wanted: impl Fn(&[u8]) -> bool) -> Result<bool> {
        self.skip_while(|line| is_blank_line(line) || (is_comment(line) && !is_wanted(line)))
    }

    fn skip_while(&mut self, is_skipped: impl Fn(&[u8]) -> bool) -> Result<bool> {
        loop {
            match self.peek() {
                Ok(Some(line)) if is_skipped(line) => {
                    let length = line.len();
                    self.consume(length + 1, 1);
                }
                Ok(line) => return Ok(line.is_some()),
                Err(error) => {
                    self.stop_after_error();
                    return Err(error);
                }
            }
        }
    }

    /// Whether the next line is `---`.
    pub(crate) fn at_separator(&mut self) -> Result<bool> {
        Ok(self.peek()?.is_some_and(is_separator))
    }

    /// The only error after which the input can be read further is a line that is too long.
    fn stop_after_error(&mut self) {
        if self.status != Status::InOverlongLine {
            self.status = Status::Stopped;
        }
    }

    fn check_item(&self) -> Result<(), Limit> {
        let lines = (self.number - self.item_first_line) as usize;
        self.limits.check_memory(self.item_bytes.max(lines * BYTES_PER_LINE))?;
        check_capacity(lines)
    }

    /// Reads until there is a whole line or the input ends. The last chunk must have been consumed.
    fn refill(&mut self) -> Result<()> {
        self.discard_consumed();
        if self.status == Status::InOverlongLine {
            self.status = Status::Reading;
            self.drop_rest_of_line()?;
        }

        while self.is_drained() {
            if let Err(limit) = self.limits.check_memory((self.end - self.start) * COST_PER_HELD_BYTE) {
                self.status = Status::InOverlongLine;
                return Err(limit.into());
            }
            if !self.read_more()? {
                break;
            }
        }
        Ok(())
    }

    /// Moves what is still needed to the front of the buffer.
    fn discard_consumed(&mut self) {
        let discarded = match &mut self.checkpoint {
            Some(checkpoint) => std::mem::take(&mut checkpoint.start),
            None => self.start,
        };
        self.buffer.copy_within(discarded..self.end, 0);
        self.start -= discarded;
        self.chunk_end -= discarded;
        self.end -= discarded;
    }

    /// Drops the line at the front of the buffer, without ever holding the whole of it.
    fn drop_rest_of_line(&mut self) -> Result<()> {
        let mut dropped = 0;
        while self.chunk_end == 0 {
            dropped += self.end as u64;
            self.end = 0;
            if dropped > MAX_SKIPPED_BYTES {
                return Err(Limit::Endless.into());
            }
            if !self.read_more()? {
                return Ok(());
            }
        }

        let length = memchr::memchr(b'\n', &self.buffer).map_or(0, |at| at + 1);
        self.buffer.copy_within(length..self.end, 0);
        self.chunk_end -= length;
        self.end -= length;
        self.number += 1;
        Ok(())
    }

    /// Appends what one read gives, or an LF to a last line that has none. Says whether there was anything.
    fn read_more(&mut self) -> Result<bool> {
        self.limits.report("bytes read", self.bytes_read)?;
        if self.buffer.is_empty() {
            // Zeroed memory from the allocator is not touched until it is used.
            self.buffer = vec![0; 2 * READ_BYTES];
        }
        self.buffer.resize(self.buffer.len().max(self.end + READ_BYTES), 0);

        let fresh = &mut self.buffer[self.end..self.end + READ_BYTES];
        let mut count = self.decoder.read(fresh)?;
        if count == 0 && self.end > self.start {
            fresh[0] = b'\n';
            count = 1;
        }

        self.chunk_end = match memchr::memrchr(b'\n', &fresh[..count]) {
            Some(at) => self.end + at + 1,
            None => self.start,
        };
        self.end += count;
        self.bytes_read += count;
        Ok(count > 0)
    }
}

// Each of these tests rules out most lines by their first byte, before it decodes anything.

fn is_blank_line(line: &[u8]) -> bool {
    let could_be = line.first().is_none_or(|first| !first.is_ascii_graphic());
    could_be && str::from_utf8(line).is_ok_and(|text| text.chars().all(is_blank))
}

fn is_comment(line: &[u8]) -> bool {
    let could_be = line.first().is_some_and(|&first| first == b'/' || !first.is_ascii_graphic());
    could_be && valid_prefix(line).trim_start_matches(is_blank).starts_with("//")
}

fn is_separator(line: &[u8]) -> bool {
    let could_be = line.first().is_some_and(|&first| first == b'-' || !first.is_ascii_graphic());
    could_be && str::from_utf8(line).is_ok_and(|text| text.trim_matches(is_blank) == "---")
}
