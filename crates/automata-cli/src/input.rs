//! The loops over input: each file in turn, each item in it, and on after a bad one.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::os::fd::AsFd;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use automata_core::format::Reader;
use automata_core::regex::{ExpressionReader, Regex};
use automata_core::{Error, Nfa};

use crate::args::{ExpressionArgs, ReadArgs};
use crate::context::Context;
use crate::paths::{is_stdin, printable};
use crate::report::Place;

/// Sends on what has been written before each read, which may block. So a slow stream flows through
/// a pipeline, at the cost of one write for each block read.
struct FlushFirst<'a> {
    source: Box<dyn Read>,
    context: &'a Context,
}

impl Read for FlushFirst<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.context.out().flush_early();
        self.source.read(buffer)
    }
}

impl Context {
    /// Calls `visit` with the name and content of each of `files`, or of standard input if there are none.
    /// `what` is what a user at a terminal is asked for.
    pub fn each_file(
        &self,
        files: &[PathBuf],
        what: &str,
        mut visit: impl FnMut(&str, &mut dyn Read) -> Result<()>,
    ) -> Result<()> {
        self.each_path(files, what, |_, name, source| visit(name, source))
    }

    fn each_path(
        &self,
        files: &[PathBuf],
        what: &str,
        mut visit: impl FnMut(&Path, &str, &mut dyn Read) -> Result<()>,
    ) -> Result<()> {
        for path in files.iter().map(PathBuf::as_path).chain(files.is_empty().then_some(Path::new("-"))) {
            let name = if is_stdin(path) { "<stdin>".into() } else { printable(path) };
            let outcome = self
                .open(path, what)
                .and_then(|source| visit(path, &name, &mut FlushFirst { source, context: self }));
            self.recover(Some(Place { file: &name, line: None }), outcome)?;
        }
        Ok(())
    }

    fn open(&self, path: &Path, what: &str) -> Result<Box<dyn Read>> {
        let file =
            if is_stdin(path) { io::stdin().as_fd().try_clone_to_owned()?.into() } else { File::open(path)? };
        if !self.writes_last.get() && self.out().feeds(&file) {
            bail!("this input is also the output; use -o to replace a file");
        }
        if is_stdin(path) && file.is_terminal() {
            self.note(&format!("reading {what} from the terminal; end with Ctrl-D, or see --help"));
        }
        Ok(Box::new(file))
    }

    /// `warning` begins with its line and column.
    fn warn(&self, file: &str, warning: &dyn Display) {
        self.note(&format!("{file}:{}", warning.to_string().replacen(": ", ": warning: ", 1)));
    }

    fn handle<T>(
        &self,
        place: Place,
        item: automata_core::Result<T>,
        visit: impl FnOnce(T) -> Result<()>,
    ) -> Result<()> {
        self.item_count.update(|count| count + 1);
        self.recover(Some(place), item.map_err(Into::into).and_then(visit))
    }

    /// Calls `visit` with each automaton. Its errors are reported at that automaton's line.
    pub fn each_automaton(
        &self,
        files: &[PathBuf],
        read: &ReadArgs,
        mut visit: impl FnMut(Nfa) -> Result<()>,
    ) -> Result<()> {
        self.each_path(files, "an automaton", |path, file, source| {
            let mut reader = Reader::new(source, read.options_for(path), &self.limits);
            while let Some(item) = reader.next() {
                for warning in reader.warnings() {
                    self.warn(file, warning);
                }
                self.handle(Place { file, line: Some(reader.line()) }, item, &mut visit)?;
            }
            Ok(())
        })
    }

    /// The only automaton in `file`, or `None` after reporting why not.
    pub fn one_automaton(&self, file: &Path, read: &ReadArgs) -> Result<Option<Nfa>> {
        let (mut only, mut count) = (None, 0);
        self.each_automaton(&[file.into()], read, |nfa| {
            only.get_or_insert(nfa);
            count += 1;
            if count == 2 {
                Err(anyhow!("a second automaton starts here, but this input must hold just one"))
            } else {
                Ok(())
            }
        })?;
        Ok(only.filter(|_| !self.has_failed()))
    }

    /// Calls `visit` with each expression: those of `-e`, then those in `files`. With neither, it reads standard input.
    pub fn each_expression(
        &self,
        files: &[PathBuf],
        args: &ExpressionArgs,
        mut visit: impl FnMut(Regex) -> Result<()>,
    ) -> Result<()> {
        for index in 0..args.expressions.len() {
            self.inline_expression(args, index, &mut visit)?;
        }
        if files.is_empty() && !args.expressions.is_empty() {
            return Ok(());
        }
        self.each_file(files, "expressions", |file, source| {
            let mut reader = ExpressionReader::new(source, args.syntax, args.alphabet.as_ref(), &self.limits);
            if args.search {
                reader = reader.searching();
            }
            while let Some(item) = reader.next() {
                for warning in item.iter().flat_map(Regex::warnings) {
                    self.warn(file, warning);
                }
                self.handle(Place { file, line: Some(reader.line()) }, item, &mut visit)?;
            }
            Ok(())
        })
    }

    /// Calls `visit` with the expression of the `-e` at `index`, which messages show as that line.
    pub fn inline_expression(
        &self,
        args: &ExpressionArgs,
        index: usize,
        visit: impl FnOnce(Regex) -> Result<()>,
    ) -> Result<()> {
        let (file, line) = ("-e", index as u64 + 1);
        let parse = if args.search { Regex::parse_search } else { Regex::parse };
        let item = parse(&args.expressions[index], args.syntax, args.alphabet.as_ref(), &self.limits);
        for warning in item.iter().flat_map(Regex::warnings) {
            self.warn(file, &Error::from(warning.clone()).starting_on_line(line));
        }
        self.handle(
            Place { file, line: Some(line) },
            item.map_err(|error| error.starting_on_line(line)),
            visit,
        )
    }
}
