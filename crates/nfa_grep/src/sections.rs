//! Cutting a large file into sections of whole lines, which threads can read side by side.
//!
//! Where a literal rules out most lines, most of the time goes to the system's copying of the text, so that is shared too.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::ops::Range;
use std::os::unix::fs::FileExt;

/// A smaller section would leave less for one thread to finish alone, but each costs a buffer and a probe.
const SECTION_BYTES: u64 = 2 << 20;

/// With fewer, threads cost more than they save.
const MIN_SECTIONS: u64 = 4;

/// How far a line end is looked for. It is no more than the filter reads to tell the encoding and the line ends.
const PROBE_BYTES: usize = 4096;

pub(crate) struct Sections<'a> {
    file: &'a File,
    pub(crate) count: u64,
}

impl<'a> Sections<'a> {
    /// `None` unless `file` is large, regular and unread, and its sections read just as they do in the whole.
    pub(crate) fn of(mut file: &'a File) -> Option<Sections<'a>> {
        let count = file.metadata().ok().filter(|metadata| metadata.is_file())?.len() / SECTION_BYTES;
        let is_fit =
            count >= MIN_SECTIONS && file.stream_position().ok()? == 0 && begins_plainly(&probe(file, 0)?);
        is_fit.then_some(Sections { file, count })
    }

    /// It is empty if no cut can be made at its start, and the section before it is then the longer.
    pub(crate) fn get(&self, index: u64) -> Section<'a> {
        let end = || (index + 1..self.count).find_map(|next| self.start_of(next)).unwrap_or(u64::MAX);
        Section { file: self.file, offsets: self.start_of(index).map_or(0..0, |start| start..end()) }
    }

    fn start_of(&self, index: u64) -> Option<u64> {
        if index == 0 {
            return Some(0);
        }
        let bytes = probe(self.file, index * SECTION_BYTES)?;
        let line_start = memchr::memchr(b'\n', &bytes)? + 1;
        begins_plainly(&bytes[line_start..]).then_some(index * SECTION_BYTES + line_start as u64)
    }
}

pub(crate) struct Section<'a> {
    file: &'a File,
    /// What is still to be read.
    offsets: Range<u64>,
}

impl Read for Section<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let wanted = (self.offsets.end - self.offsets.start).min(buffer.len() as u64) as usize;
        let count = self.file.read_at(&mut buffer[..wanted], self.offsets.start)?;
        self.offsets.start += count as u64;
        Ok(count)
    }
}

/// Whether a text that begins with `head` has no byte-order mark, and has an LF soon enough that a lone CR ends no line.
fn begins_plainly(head: &[u8]) -> bool {
    const LEAST_FIRST_BYTE_OF_A_MARK: u8 = 0xef;
    head.contains(&b'\n') && head[0] < LEAST_FIRST_BYTE_OF_A_MARK
}

fn probe(file: &File, offset: u64) -> Option<[u8; PROBE_BYTES]> {
    let mut bytes = [0; PROBE_BYTES];
    file.read_exact_at(&mut bytes, offset).ok().map(|()| bytes)
}
