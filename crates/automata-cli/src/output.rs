//! The results of a run: buffered, with a line `---` between items.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result};
use itertools::Itertools;

use crate::paths::{is_stdin, printable};
use crate::sink::{BUFFER_SIZE, Sink};

/// A JSON object on one line, with its members in this order. Each value displays as JSON, and no key needs an escape.
pub fn json_object(members: &[(&str, impl Display)]) -> String {
    format!("{{{}}}", members.iter().map(|(key, value)| format!("\"{key}\": {value}")).join(", "))
}

/// Buffered results. After one write fails, all do, so a failure cannot be missed.
#[derive(Default)]
pub struct Output {
    /// `None` before it is opened and after it is closed.
    writer: Option<BufWriter<Sink>>,
    /// What messages call it.
    name: String,
    failure: Option<io::Error>,
    has_items: bool,
    /// An item has begun and has written nothing yet. If it fails now, it leaves no separator behind.
    is_item_pending: bool,
}

impl Output {
    /// Opens the file of `-o`, or standard output if there is none or it is `-`.
    pub(crate) fn open(&mut self, path: Option<&Path>) -> Result<()> {
        let (name, sink) = match path {
            Some(path) if !is_stdin(path) => (printable(path), Sink::open(path)),
            _ => ("the output".into(), Sink::stdout()),
        };
        self.name = name;

        let sink = sink.with_context(|| format!("cannot write {}", self.name))?;
        self.writer = Some(BufWriter::with_capacity(BUFFER_SIZE, sink));
        Ok(())
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    fn sink(&self) -> Option<&Sink> {
        self.writer.as_ref().map(BufWriter::get_ref)
    }

    pub(crate) fn writes_to(&self, input: &File) -> bool {
        self.sink().is_some_and(|sink| sink.writes_to(input))
    }

    pub(crate) fn begin_item(&mut self) {
        self.is_item_pending = true;
    }

    /// Counts the current item as written even if it is empty, so that the separators around it are there.
    pub fn keep_item(&mut self) -> io::Result<()> {
        if !self.is_item_pending {
            return Ok(());
        }
        self.is_item_pending = false;

        if self.has_items {
            self.attempt(|writer| writer.write_all(b"---\n"))?;
        }
        self.has_items = true;
        Ok(())
    }

    pub(crate) fn end_item(&mut self) {
        self.is_item_pending = false;
        // A person at a terminal sees each result as soon as it is ready.
        if self.sink().is_some_and(Sink::is_terminal) {
            self.flush_early();
        }
    }

    /// Flushes, and leaves a failure to show at the next write or check.
    pub(crate) fn flush_early(&mut self) {
        _ = self.flush();
    }

    /// Fails if any write has failed.
    pub(crate) fn check(&self) -> io::Result<()> {
        match &self.failure {
            // An `io::Error` cannot be cloned.
            Some(failure) => Err(io::Error::new(failure.kind(), failure.to_string())),
            None => Ok(()),
        }
    }

    /// Flushes, and replaces the file if the run `succeeded`.
    pub(crate) fn close(&mut self, succeeded: bool) -> io::Result<()> {
        self.flush()?;

        let Some(writer) = self.writer.take() else { return Ok(()) };
        let (sink, _empty_buffer) = writer.into_parts();
        match sink {
            Sink::Replacement(file) if succeeded => file.commit(),
            _ => Ok(()),
        }
    }

    /// Runs `action` unless an earlier one has failed, and remembers its failure.
    fn attempt(&mut self, action: impl FnOnce(&mut BufWriter<Sink>) -> io::Result<()>) -> io::Result<()> {
        if self.failure.is_none()
            && let Some(writer) = &mut self.writer
        {
            self.failure = action(writer).err();
        }
        self.check()
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.keep_item()?;
        self.attempt(|writer| writer.write_all(bytes))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(BufWriter::flush)
    }
}
