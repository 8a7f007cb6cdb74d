//! The flags that several tools have.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use automata_core::format::{Format, ReadOptions};
use automata_core::regex::{Syntax, parse_alphabet};
use automata_core::{Alphabet, Limits, Nfa};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::context::Context;

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub(crate) struct CommonArgs {
    /// Write to FILE, replacing it only if the whole run succeeds
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,

    /// Refuse to build more than N states
    #[arg(long, value_name = "N", default_value_t = 10_000_000)]
    max_states: u64,

    /// Refuse work that needs more memory than SIZE (K, M, G or T)
    #[arg(long, value_name = "SIZE", default_value = "4G", value_parser = parse_size)]
    max_memory: u64,
}

impl CommonArgs {
    pub(crate) fn limits(&self) -> Limits {
        Limits::default().with_max_states(self.max_states).with_max_memory(self.max_memory)
    }
}

fn parse_size(text: &str) -> Result<u64, String> {
    let (number, unit) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    let unit = unit.trim().to_ascii_uppercase();
    let unit = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(&unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|known| *known == unit);
    let size =
        number.parse::<f64>().ok().zip(power).map(|(number, power)| number * 1024f64.powi(power as i32));
    size.map(|size| size as u64).ok_or_else(|| "expected a size such as 500M or 4G".into())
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
    /// The input's format, if not the one detected
    #[arg(long, value_name = "FORMAT", value_parser = format_parser(Format::is_readable))]
    from: Option<Format>,

    /// Start in STATE, whatever the input says
    #[arg(long, value_name = "STATE")]
    start: Option<String>,

    /// Read the JFLAP label a,b as "a or b"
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
        let warnings = self.to.write_within(nfa, &context.limits, &mut *context.next_item())?;
        for warning in warnings {
            context.note(&format!("warning: {warning}"));
        }
        Ok(())
    }
}

/// How expressions are read.
#[derive(Args)]
pub struct ExpressionArgs {
    /// Take the expression EXPR; may be repeated
    #[arg(short = 'e', long = "expression", value_name = "EXPR", allow_hyphen_values = true)]
    pub expressions: Vec<String>,

    /// The notation: ab|*a& or (a+b)*a or (a|b)*a, LaTeX, or that of a regex engine
    #[arg(long, default_value = "postfix", value_parser = syntax_parser())]
    pub(crate) syntax: Syntax,

    /// Take the words in which the pattern finds a match, and not only those that it matches whole
    #[arg(long)]
    pub(crate) search: bool,

    /// Fix the alphabet; a literal outside it is an error
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true, value_parser = parse_alphabet)]
    pub(crate) alphabet: Option<Alphabet>,
}

impl ExpressionArgs {
    /// For a tool whose files are not expressions: `--search` must not be ignored in silence.
    pub fn check_search(&self) -> Result<()> {
        ensure!(
            !self.search || !self.expressions.is_empty(),
            "--search goes with -e; for a file, pass it to re_to_nfa"
        );
        Ok(())
    }
}
