//! Counting the lines of a large file on two cores, a half on each.
//!
//! Where a literal rules out most lines, half of the time goes to the system's copying of the text.

use std::fs::{self, File};
use std::io::{Read, Seek, SeekFrom};
use std::ops::ControlFlow;
use std::os::unix::fs::FileExt;
use std::path::Path;
use std::thread;

use anyhow::Result;
use automata_core::algorithm::{LineFilter, MatchedLines};

/// Below this, a second thread and its filter cost more than they save.
const MIN_FILE_BYTES: u64 = 8 << 20;

/// How far a line end is looked for. It is less than the filter reads to tell the encoding and the line ends.
const PROBE_BYTES: usize = 2048;

pub(crate) struct Halves {
    first_length: u64,
    /// It stands at the start of a line.
    second: File,
}

impl Halves {
    /// `None` unless `path` is a large regular file whose halves read just as they do in the whole.
    pub(crate) fn of(path: &Path) -> Option<Halves> {
        let metadata = fs::metadata(path).ok()?;
        let is_worth_it = metadata.is_file() && metadata.len() >= MIN_FILE_BYTES;
        if !is_worth_it || thread::available_parallelism().ok()?.get() < 2 {
            return None;
        }

        let mut file = File::open(path).ok()?;
        let middle = metadata.len() / 2;
        let first_length = middle + probe(&file, middle)?.iter().position(|&byte| byte == b'\n')? as u64 + 1;

        // Text that begins so has no byte-order mark, and no CR ends its lines alone.
        let is_plain = |head: [u8; PROBE_BYTES]| head[0] < 0xef && head.contains(&b'\n');
        if !is_plain(probe(&file, 0)?) || !is_plain(probe(&file, first_length)?) {
            return None;
        }
        file.seek(SeekFrom::Start(first_length)).ok()?;
        Some(Halves { first_length, second: file })
    }

    /// The sum of `selected_count` over all lines. `source` is the same file, at its start.
    pub(crate) fn count(
        self,
        source: &mut dyn Read,
        [first_filter, second_filter]: [&mut LineFilter; 2],
        selected_count: impl Fn(&MatchedLines) -> usize + Sync,
    ) -> Result<usize> {
        let count = |filter: &mut LineFilter, text: &mut dyn Read| {
            let mut total = 0;
            let scanned = filter.scan(text, &mut |lines| {
                total += selected_count(&lines);
                ControlFlow::Continue(())
            });
            scanned.map(|()| total)
        };

        thread::scope(|scope| {
            let second =
                thread::Builder::new().spawn_scoped(scope, || count(second_filter, &mut &self.second));
            // With no thread to be had, this one reads on to the end.
            let first_length = if second.is_ok() { self.first_length } else { u64::MAX };
            let first = count(first_filter, &mut source.take(first_length))?;
            let second = second.map_or(Ok(0), |thread| thread.join().expect("counting does not panic"))?;
            Ok(first + second)
        })
    }
}

fn probe(file: &File, offset: u64) -> Option<[u8; PROBE_BYTES]> {
    let mut bytes = [0; PROBE_BYTES];
    file.read_exact_at(&mut bytes, offset).ok().map(|()| bytes)
}
