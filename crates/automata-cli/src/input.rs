//! The loops over input: each file in turn, and each item in it. A bad one is reported, and the loop goes on.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::os::fd::AsFd;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use automata_core::format::Reader;
use automata_core::{Diagnostic, Error, Nfa};

use crate::args::ReadArgs;
use crate::context::Context;
use crate::paths::{is_stdin, printable};
use crate::report::{Origin, describe};
use crate::wording::error_text;

/// An input that flushes the output before each read, since a read may wait. So the results of a slow
/// stream pass down a pipeline at once, at the cost of one write for each chunk read.
pub struct Input<'a> {
    file: File,
    context: &'a Context,
}

impl Input<'_> {
    /// For a tool that reads parts of it side by side.
    pub fn file(&self) -> &File {
        &self.file
    }
}

impl Read for Input<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.context.out().flush_early();
        self.file.read(buffer)
    }
}

impl Context {
    /// Calls `visit` with the name and content of each of `files`, or of standard input if there are none.
    /// `what` is what a user at a terminal is asked for.
    pub fn each_file(
        &self,
        files: &[PathBuf],
        what: &str,
        mut visit: impl FnMut(&str, &mut Input) -> Result<()>,
    ) -> Result<()> {
        self.each_path(files, what, |_, name, source| visit(name, source))
    }

    fn each_path(
        &self,
        files: &[PathBuf],
        what: &str,
        mut visit: impl FnMut(&Path, &str, &mut Input) -> Result<()>,
    ) -> Result<()> {
        let stdin = [PathBuf::from("-")];
        let files = if files.is_empty() { &stdin } else { files };

        for path in files {
            let name = if is_stdin(path) { "<stdin>".into() } else { printable(path) };
            let outcome =
                self.open(path, what).and_then(|file| visit(path, &name, &mut Input { file, context: self }));
            self.recover(Some(Origin { file: &name, line: None }), outcome)?;
        }
        Ok(())
    }

    fn open(&self, path: &Path, what: &str) -> Result<File> {
        let file =
            if is_stdin(path) { io::stdin().as_fd().try_clone_to_owned()?.into() } else { File::open(path)? };
        if !self.may_read_output.get() && self.out().writes_to(&file) {
            bail!("this input is also the output; use -o to replace a file");
        }
        if is_stdin(path) && file.is_terminal() {
            self.say(&format!("reading {what} from the terminal; end with Ctrl-D, or see --help"));
        }
        Ok(file)
    }

    /// Counts `item`, shows the `warnings` about it and visits it. Reports the error that `visit` gives, which must
    /// pass on that of a bad item. Under `--strict` each warning is an error, and an item that has one is bad.
    pub(crate) fn visit_item<T>(
        &self,
        origin: Origin,
        mut item: automata_core::Result<T>,
        mut warnings: Vec<Error>,
        visit: impl FnOnce(Result<T>) -> Result<()>,
    ) -> Result<()> {
        self.item_count.update(|count| count + 1);
        self.item_line.set(origin.line.unwrap_or(1));
        if let Some(last) = warnings.pop_if(|_| self.is_strict && item.is_ok()) {
            item = Err(last);
        }
        for warning in warnings {
            if self.is_strict {
                self.recover(Some(origin), Err(warning.into()))?;
            } else {
                self.say_at(origin, "warning", &warning);
            }
        }
        self.recover(Some(origin), visit(item.map_err(Into::into)))
    }

    /// Shows a `warning` about a place in `file`. Under `--strict`, it is an error instead.
    pub fn warn_at(&self, file: &str, warning: Diagnostic) -> Result<()> {
        let (origin, warning) = (Origin { file, line: None }, Error::from(warning));
        ensure!(!self.is_strict, describe(Some(origin), &warning.into()));
        self.say_at(origin, "warning", &warning);
        Ok(())
    }

    /// Shows `remark`, which has a place in the input, as a warning or a note.
    pub(crate) fn say_at(&self, origin: Origin, kind: &str, remark: &Error) {
        let text = error_text(remark);
        let (place, message) = text.split_once(": ").expect("it displays as `line:column: message`");
        self.say(&format!("{}:{place}: {kind}: {message}", origin.file));
    }

    /// Calls `visit` with each automaton. Its errors are reported at that automaton's line.
    pub fn each_automaton(
        &self,
        files: &[PathBuf],
        read: &ReadArgs,
        mut visit: impl FnMut(Nfa) -> Result<()>,
    ) -> Result<()> {
        self.each_automaton_or_error(files, read, |_, nfa| visit(nfa?))
    }

    /// The same, for a tool that names each item in its results, bad ones too. `visit` must pass on their errors.
    pub fn each_automaton_or_error(
        &self,
        files: &[PathBuf],
        read: &ReadArgs,
        mut visit: impl FnMut(Origin, Result<Nfa>) -> Result<()>,
    ) -> Result<()> {
        self.each_path(files, "an automaton", |path, file, source| {
            let mut reader = Reader::new(source, read.options_for(path), &self.limits);
            while let Some(item) = reader.next() {
                let warnings = reader.warnings().iter().cloned().map(Error::from).collect();
                let origin = Origin { file, line: Some(reader.line()) };
                self.visit_item(origin, item, warnings, |nfa| visit(origin, nfa))?;
            }
            Ok(())
        })
    }

    /// The only automaton in `file`, or `None` after reporting why not.
    pub fn one_automaton(&self, file: &Path, read: &ReadArgs) -> Result<Option<Nfa>> {
        let mut first = None;
        let mut count = 0;
        self.each_automaton(&[file.into()], read, |nfa| {
            first.get_or_insert(nfa);
            count += 1;
            // One message is enough, so those after the second pass in silence.
            ensure!(count != 2, "a second automaton starts here, but this input must hold just one");
            Ok(())
        })?;

        Ok(if self.has_failed() { None } else { first })
    }
}
