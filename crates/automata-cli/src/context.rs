//! One run of a tool: its limits, its output, its messages and its exit status so far.

use std::cell::{Cell, RefCell, RefMut};
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use automata_core::explain::Notation;
use automata_core::{Limits, Message};
use clap::ArgMatches;

use crate::output::Output;
use crate::progress;
use crate::report::{Origin, describe, status_of};
use crate::status::Status;
use crate::wording::with_flag;

/// One run of a tool.
pub struct Context {
    /// The limits that the flags set.
    pub limits: Limits,
    /// Whether each warning is an error.
    pub is_strict: bool,
    tool: String,
    arguments: ArgMatches,
    output: RefCell<Output>,
    status: Cell<Status>,
    /// See [`Context::advise_on_limit`].
    limit_advice: Cell<Option<&'static str>>,
    pub(crate) item_count: Cell<usize>,
    pub(crate) item_line: Cell<u64>,
    pub(crate) may_read_output: Cell<bool>,
}

impl Context {
    pub(crate) fn new(tool: &str, arguments: ArgMatches, limits: Limits, is_strict: bool) -> Context {
        Context {
            limits: progress::watch(tool, limits),
            is_strict,
            tool: tool.into(),
            arguments,
            output: RefCell::default(),
            status: Cell::new(Status::Done),
            limit_advice: Cell::new(None),
            item_count: Cell::new(0),
            item_line: Cell::new(1),
            may_read_output: Cell::new(false),
        }
    }

    /// Where each value of the argument `id` stands on the command line. Clap's derived types do not keep that.
    pub(crate) fn positions(&self, id: &str) -> impl Iterator<Item = usize> {
        self.arguments.indices_of(id).into_iter().flatten()
    }

    /// The value of the argument `id`, if this tool has one.
    pub(crate) fn argument<T: Clone + Send + Sync + 'static>(&self, id: &str) -> Option<&T> {
        self.arguments.try_get_one(id).ok()?
    }

    pub(crate) fn open_output(&self, path: Option<&Path>) -> Result<()> {
        self.out().open(path)
    }

    /// Where results go. Drop it before more input is read, since a read flushes the output.
    pub fn out(&self) -> RefMut<'_, Output> {
        self.output.borrow_mut()
    }

    /// Like [`Context::out`], but starts a new item. Its first write puts a line `---` after any earlier item.
    pub fn next_item(&self) -> RefMut<'_, Output> {
        let mut out = self.out();
        out.begin_item();
        out
    }

    /// Lets an input be the file that the output goes to, for a run that writes nothing while it reads.
    pub fn allow_output_as_input(&self) {
        self.may_read_output.set(true);
    }

    /// Makes the exit status 1, unless something fails.
    pub fn answer_no(&self) {
        self.raise_status(Status::No);
    }

    /// Adds `advice` to the hint of the next failure, if that is a limit.
    pub fn advise_on_limit(&self, advice: &'static str) {
        self.limit_advice.set(Some(advice));
    }

    /// The number of the current item, counted from 1 over all inputs. Bad items count too.
    pub fn item_number(&self) -> usize {
        self.item_count.get()
    }

    /// The line on which the current item began.
    pub fn item_line(&self) -> u64 {
        self.item_line.get()
    }

    /// Whether some input has been reported as bad.
    pub fn has_failed(&self) -> bool {
        self.status.get() >= Status::Failed
    }

    /// Shows a warning that has no place in the input. Under `--strict`, it is an error instead.
    pub fn warn(&self, message: impl Into<Message>) -> Result<()> {
        let message = message.into().to_string_with(with_flag);
        ensure!(!self.is_strict, "{message}");
        self.say(&format!("warning: {message}"));
        Ok(())
    }

    /// Remarks on a result that is right but may surprise. `--strict` passes over it, and `-q` hides it.
    pub fn note(&self, message: &str) {
        if !self.is_quiet() {
            self.say(&format!("note: {message}"));
        }
    }

    /// The same, about the item that began at `line` of `file`.
    pub fn note_at(&self, file: &str, line: u64, message: &str) {
        if !self.is_quiet() {
            self.say(&format!("{file}:{line}:1: note: {message}"));
        }
    }

    pub(crate) fn is_quiet(&self) -> bool {
        self.argument("quiet") == Some(&true)
    }

    /// Says something on standard error, under the tool's name.
    pub(crate) fn say(&self, message: &str) {
        let mut text = format!("{}: {message}", self.tool);
        // The steps go to the same place, which must still compile.
        if self.argument("explain_as") == Some(&Notation::Latex) {
            text = format!("% {}", text.replace('\n', "\n% "));
        }
        self.write_stderr(&(text + "\n"));
    }

    pub(crate) fn write_stderr(&self, text: &str) {
        // Results come first where both streams go to one place.
        self.out().flush_early();
        progress::hide();
        // There is nowhere left to report that standard error failed.
        _ = io::stderr().write_all(text.as_bytes());
    }

    fn raise_status(&self, status: Status) {
        self.status.set(self.status.get().max(status));
    }

    /// Ends an item or a file. If `outcome` is an error, it is reported and the run can go on.
    /// Only a failure to write the output is returned, and that ends the run.
    pub fn recover(&self, origin: Option<Origin>, outcome: Result<()>) -> Result<()> {
        if let Err(error) = outcome
            && self.out().check().is_ok()
        {
            self.report(origin, &error);
        }

        self.out().end_item();
        Ok(self.out().check()?)
    }

    fn report(&self, origin: Option<Origin>, error: &anyhow::Error) {
        let status = status_of(error);
        let mut message = describe(origin, error);
        if let Some(advice) = self.limit_advice.take()
            && status == Status::LimitReached
        {
            message += &format!("; or {advice}");
        }

        self.raise_status(status);
        self.say(&message);
    }

    /// Reports the tool's `outcome`, closes the output and gives the exit status.
    pub(crate) fn finish(self, outcome: Result<()>) -> ExitCode {
        let written = self.recover(None, outcome).and_then(|()| self.close_output());
        progress::hide();

        if let Err(error) = written
            && !is_closed_pipe(&error)
        {
            let error = error.context(format!("cannot write {}", self.out().name()));
            self.raise_status(Status::Failed);
            self.say(&describe(None, &error));
        }
        ExitCode::from(self.status.get() as u8)
    }

    fn close_output(&self) -> Result<()> {
        let succeeded = !self.has_failed();
        Ok(self.out().close(succeeded)?)
    }
}

/// A reader that stops early, as `head` does, is no failure.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}
