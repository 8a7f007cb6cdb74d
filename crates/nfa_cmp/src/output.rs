//! A result on a line. It is flushed at once, since the next may take long.

use std::io::Write;

use anyhow::Result;
use automata_cli::{Context, describe, json_object};
use serde_json::Value;

pub(crate) type Member = (&'static str, Value);

pub(crate) fn error_member(error: &anyhow::Error) -> Member {
    ("error", describe(None, error).into())
}

pub(crate) fn print_line(line: String, context: &Context) -> Result<()> {
    let mut out = context.out();
    writeln!(out, "{line}")?;
    Ok(out.flush()?)
}

pub(crate) fn print_json(members: impl IntoIterator<Item = Member>, context: &Context) -> Result<()> {
    print_line(json_object(&Vec::from_iter(members)), context)
}
