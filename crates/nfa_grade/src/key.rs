//! Reading a key. What is wrong with it is the teacher's to mend, so it goes to standard error and not into feedback.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Result, anyhow, ensure};
use automata_cli::{Context, ExpressionArgs, Origin, ReadArgs, describe, is_stdin, printable};
use automata_core::algorithm::thompson;
use automata_core::grade::Rubric;
use automata_core::{Error, Nfa};

/// Opens a file that the teacher vouches for.
pub(crate) fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if is_stdin(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}

/// `error`, with the name of its `file` before it. A limit stays one, for the exit status.
pub(crate) fn in_file(file: &str, error: Error) -> anyhow::Error {
    match error {
        Error::Syntax(_) => anyhow!(describe(Some(Origin { file, line: None }), &error.into())),
        other => anyhow!(other).context(file.to_owned()),
    }
}

pub(crate) fn read_file(path: &Path, read: &ReadArgs, rubric: &Rubric, context: &Context) -> Result<Nfa> {
    let file = if is_stdin(path) { "<stdin>".into() } else { printable(path) };
    let (key, warnings) = open(path)
        .map_err(Error::from)
        .and_then(|source| rubric.read_key(source, read.options_for(path), &context.limits))
        .map_err(|error| in_file(&file, error))?;
    warnings.into_iter().try_for_each(|warning| context.warn_at(&file, warning))?;
    Ok(key)
}

/// The one expression of `-e` or `-f`, or `None` after reporting why not.
pub(crate) fn read_expression(args: &ExpressionArgs, context: &Context) -> Result<Option<Nfa>> {
    let mut key = None;
    context.each_expression(&[], args, |regex| {
        ensure!(key.is_none(), "this is a second key; for several problems, use --assignment");
        key = Some(thompson(&regex, &context.limits)?);
        Ok(())
    })?;
    Ok(key.filter(|_| !context.has_failed()))
}
