//! The flags that several tools have.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::Result;
use automata_core::format::{Format, ReadOptions};
use automata_core::regex::Syntax;
use automata_core::{Limits, Nfa};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::context::Context;

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub(crate) struct CommonArgs {
    /// Write to FILE, replacing it only if the whole run succeeds
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,

    /// Make each warning an error
    #[arg(long)]
    pub(crate) strict: bool,

    /// Stop rather than build more than N states
    #[arg(long, value_name = "N", default_value_t = 10_000_000)]
    max_states: u64,

    /// Stop rather than use more memory than SIZE, such as 500M or 2G
    #[arg(long, value_name = "SIZE", default_value = "4G", value_parser = parse_size)]
    max_memory: u64,
}

impl CommonArgs {
    pub(crate) fn limits(&self) -> Limits {
        Limits::default().with_max_states(self.max_states).with_max_memory(self.max_memory)
    }
}

/// Reads a number of bytes such as `500M`, `1.5GB` or `4 GiB`. All units are powers of 1024.
fn parse_size(text: &str) -> Result<u64, &'static str> {
    const EXPECTED: &str = "expected a size such as 500M or 4G";

    let unit_start = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
    let (number, unit) = text.split_at(unit_start);
    let number: f64 = number.parse().map_err(|_| EXPECTED)?;

    let unit = unit.trim().to_ascii_uppercase();
    let prefix = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(&unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|&known| known == prefix).ok_or(EXPECTED)?;

    Ok((number * 1024f64.powi(power as i32)) as u64)
}

fn format_parser(is_offered: fn(Format) -> bool) -> impl TypedValueParser<Value = Format> {
    let names = Format::all().iter().filter(|&&format| is_offered(format)).map(|format| format.name());
    PossibleValuesParser::new(names).try_map(|name| Format::named(&name).ok_or("unknown format"))
}

/// The parser of `--syntax`.
pub fn syntax_parser() -> impl TypedValueParser<Value = Syntax> {
    let named = |name: String| {
        Syntax::all().iter().copied().find(|syntax| syntax.name() == name).ok_or("unknown syntax")
    };
    PossibleValuesParser::new(Syntax::all().iter().map(|syntax| syntax.name())).try_map(named)
}

/// How automata are read.
#[derive(Args)]
pub struct ReadArgs {
    /// The input's format; without this flag, it is detected from the content
    #[arg(long, value_name = "FORMAT", value_parser = format_parser(Format::is_readable))]
    from: Option<Format>,

    /// Make STATE the start state, whatever the input says
    #[arg(long, value_name = "STATE")]
    start: Option<String>,

    /// In a JFLAP file, read the label a,b as "a or b" and not as three characters
    #[arg(long)]
    split_commas: bool,
}

impl ReadArgs {
    pub(crate) fn options_for(&self, file: &Path) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.from.or_else(|| Format::for_extension(file.extension()?.to_str()?));
        options.start.clone_from(&self.start);
        options.split_commas = self.split_commas;
        options
    }
}

/// How automata are written.
#[derive(Args)]
pub struct WriteArgs {
    /// The output's format
    #[arg(long, value_name = "FORMAT", default_value = "text", value_parser = format_parser(Format::is_writable))]
    to: Format,
}

impl WriteArgs {
    /// Writes `nfa` as the next item of the output.
    pub fn write(&self, nfa: &Nfa, context: &Context) -> Result<()> {
        if !context.is_strict {
            let warnings = self.to.write_within(nfa, &context.limits, &mut *context.next_item())?;
            return warnings.iter().try_for_each(|warning| context.warn(warning));
        }

        // An item that fails must leave no output, and the warnings come only once it is written.
        let mut bytes = Vec::new();
        let warnings = self.to.write_within(nfa, &context.limits, &mut bytes)?;
        warnings.iter().try_for_each(|warning| context.warn(warning))?;
        Ok(context.next_item().write_all(&bytes)?)
    }
}
