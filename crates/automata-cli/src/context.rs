//! One run of a tool: its limits, its output, and the status that it has come to.

use std::cell::{Cell, RefCell, RefMut};
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context as _, Result};
use automata_core::Limits;

use crate::output::Output;
use crate::progress;
use crate::report::{Place, describe, status_of};
use crate::status::Status;

/// One run of a tool.
pub struct Context {
    /// The limits that the flags set.
    pub limits: Limits,
    tool: String,
    output: RefCell<Output>,
    status: Cell<Status>,
    way_around_limits: Cell<Option<&'static str>>,
    pub(crate) item_count: Cell<usize>,
    pub(crate) writes_last: Cell<bool>,
}

impl Context {
    pub(crate) fn new(tool: &str, limits: Limits) -> Context {
        Context {
            limits: progress::watch(tool, limits),
            tool: tool.into(),
            output: RefCell::default(),
            status: Cell::new(Status::Done),
            way_around_limits: Cell::new(None),
            item_count: Cell::new(0),
            writes_last: Cell::new(false),
        }
    }

    pub(crate) fn open_output(&self, path: Option<&Path>) -> Result<()> {
        self.out().open(path)
    }

    /// Where results go. It must be let go of before any more input is read.
    pub fn out(&self) -> RefMut<'_, Output> {
        self.output.borrow_mut()
    }

    /// Like [`Context::out`], with a line `---` first if an item came before and this one is written.
    pub fn next_item(&self) -> RefMut<'_, Output> {
        let mut out = self.out();
        out.begin_item();
        out
    }

    /// Lets an input be the file that the output goes to, for a run that writes nothing while it reads.
    pub fn allow_output_as_input(&self) {
        self.writes_last.set(true);
    }

    /// Makes the exit status 1, unless something fails.
    pub fn answer_no(&self) {
        self.raise(Status::No);
    }

    /// Adds `advice` to the hint of the next failure, if that is a limit.
    pub fn advise_on_limit(&self, advice: &'static str) {
        self.way_around_limits.set(Some(advice));
    }

    /// The number of the item in hand, counted from 1 over all inputs, the bad ones too.
    pub fn item_number(&self) -> usize {
        self.item_count.get()
    }

    /// Whether some input has been reported as bad.
    pub fn has_failed(&self) -> bool {
        self.status.get() >= Status::Failed
    }

    /// Shows on standard error what `write` writes.
    pub fn explain<T, E>(&self, write: impl FnOnce(&mut dyn Write) -> Result<T, E>) -> Result<T, E> {
        let mut steps = Vec::new();
        let result = write(&mut steps)?;
        self.tell(&String::from_utf8_lossy(&steps));
        Ok(result)
    }

    /// Says something on standard error, under the tool's name.
    pub fn note(&self, message: &str) {
        self.tell(&format!("{}: {message}\n", self.tool));
    }

    fn tell(&self, text: &str) {
        // Results come first where both streams go to one place.
        self.out().flush_early();
        progress::hide();
        // There is nowhere left to report that standard error failed.
        _ = io::stderr().write_all(text.as_bytes());
    }

    fn raise(&self, status: Status) {
        self.status.set(self.status.get().max(status));
    }

    /// Reports a failure, so that the run can go on. One of the output is passed up instead: it ends the run.
    pub(crate) fn recover(&self, place: Option<Place>, outcome: Result<()>) -> Result<()> {
        if let Err(error) = outcome
            && self.out().check().is_ok()
        {
            let (status, mut message) = (status_of(&error), describe(place, &error));
            if let Some(advice) = self.way_around_limits.take().filter(|_| status == Status::Refused) {
                message += &format!("; or {advice}");
            }
            self.raise(status);
            self.note(&message);
        }
        self.out().end_item();
        Ok(self.out().check()?)
    }

    pub(crate) fn finish(self, outcome: Result<()>) -> ExitCode {
        let written = self.recover(None, outcome).and_then(|()| Ok(self.out().close(!self.has_failed())?));
        progress::hide();
        let is_closed_pipe = |error: &anyhow::Error| {
            error.downcast_ref().is_some_and(|error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe)
        };
        if !written.as_ref().is_err_and(is_closed_pipe) {
            let destination = self.out().name().to_owned();
            if let Err(error) = written.with_context(|| format!("cannot write {destination}")) {
                self.raise(Status::Failed);
                self.note(&describe(None, &error));
            }
        }
        ExitCode::from(self.status.get() as u8)
    }
}
