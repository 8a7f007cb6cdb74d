//! Counting the lines of a large file on two cores, each of which takes one section after another.
//!
//! Where a literal rules out most lines, half of the time goes to the system's copying of the text, and that too is shared.

use std::fs::{self, File};
use std::io::{self, Read};
use std::ops::{ControlFlow, Range};
use std::os::unix::fs::FileExt;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use automata_cli::report_progress;
use automata_core::Result;
use automata_core::algorithm::{LineFilter, MatchedLines};

/// Below this, a second thread and its filter cost more than they save.
const MIN_FILE_BYTES: u64 = 8 << 20;

/// More sections would leave less for one core to finish alone, but each costs a buffer and two probes.
const SECTION_COUNT: u64 = 32;

/// How far a line end is looked for. It is less than the filter reads to tell the encoding and the line ends.
const PROBE_BYTES: usize = 2048;

pub(crate) struct Sections {
    file: File,
    /// The offset of the first line of each.
    starts: Vec<u64>,
}

impl Sections {
    /// `None` unless `path` is a large regular file whose sections read just as they do in the whole.
    pub(crate) fn of(path: &Path) -> Option<Sections> {
        let length = fs::metadata(path).ok().filter(|metadata| metadata.is_file())?.len();
        if length < MIN_FILE_BYTES {
            return None;
        }
        let file = File::open(path).ok().filter(|file| begins_plainly(file, 0))?;

        let next_line =
            |offset| Some(offset + probe(&file, offset)?.iter().position(|&byte| byte == b'\n')? as u64 + 1);
        let later_starts = (1..SECTION_COUNT).filter_map(|index| next_line(length / SECTION_COUNT * index));
        let starts =
            [0].into_iter().chain(later_starts.filter(|&start| begins_plainly(&file, start))).collect();
        Some(Sections { file, starts })
    }

    /// The sum of `selected_count` over all lines.
    pub(crate) fn count(
        &self,
        [first_filter, second_filter]: [&mut LineFilter; 2],
        selected_count: impl Fn(&MatchedLines) -> usize + Sync,
    ) -> Result<usize> {
        let next_section = AtomicUsize::new(0);
        let count = |filter: &mut LineFilter| -> Result<usize> {
            let mut total = 0;
            while let Some(section) = self.section(next_section.fetch_add(1, Relaxed)) {
                let start = section.offsets.start;
                filter.scan(section, &mut |lines| {
                    report_progress("bytes read", start);
                    total += selected_count(&lines);
                    ControlFlow::Continue(())
                })?;
            }
            Ok(total)
        };

        thread::scope(|scope| {
            // With no thread to be had, this one takes every section.
            let second = thread::Builder::new().spawn_scoped(scope, || count(second_filter));
            let first = count(first_filter)?;
            Ok(first + second.map_or(Ok(0), |thread| thread.join().expect("counting does not panic"))?)
        })
    }

    fn section(&self, index: usize) -> Option<Section<'_>> {
        let end = self.starts.get(index + 1).copied().unwrap_or(u64::MAX);
        Some(Section { file: &self.file, offsets: *self.starts.get(index)?..end })
    }
}

struct Section<'a> {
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

/// Whether the text from `offset` on has no byte-order mark, and has an LF soon enough that a lone CR ends no line.
fn begins_plainly(file: &File, offset: u64) -> bool {
    const LEAST_FIRST_BYTE_OF_A_MARK: u8 = 0xef;
    probe(file, offset).is_some_and(|head| head[0] < LEAST_FIRST_BYTE_OF_A_MARK && head.contains(&b'\n'))
}

fn probe(file: &File, offset: u64) -> Option<[u8; PROBE_BYTES]> {
    let mut bytes = [0; PROBE_BYTES];
    file.read_exact_at(&mut bytes, offset).ok().map(|()| bytes)
}
