//! The flags that several tools have.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use automata_core::explain::{Notation, Steps};
use automata_core::format::{Format, Loss, ReadOptions};
use automata_core::regex::{Style, Syntax};
use automata_core::{Limits, Nfa};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::context::Context;
use crate::wording::with_flag;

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
    #[arg(long, value_name = "SIZE", default_value = "4G", value_parser = Limits::parse_size)]
    max_memory: u64,
}

impl CommonArgs {
    pub(crate) fn limits(&self) -> Limits {
        Limits::default().with_max_states(self.max_states).with_max_memory(self.max_memory)
    }
}

fn format_parser(is_offered: fn(Format) -> bool) -> impl TypedValueParser<Value = Format> {
    let names = Format::all().iter().filter(|&&format| is_offered(format)).map(|format| format.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

/// The parser of `--syntax`.
pub fn syntax_parser() -> impl TypedValueParser<Value = Syntax> {
    PossibleValuesParser::new(Syntax::all().iter().map(|syntax| syntax.name())).try_map(|name| name.parse())
}

/// Fails if the flags ask for a `style` that its syntax does not offer.
pub fn check_style(style: Style) -> Result<()> {
    style.check().map_err(with_syntax_hint)
}

/// For an `error` that lists the syntaxes that would do.
pub(crate) fn with_syntax_hint(error: automata_core::Error) -> anyhow::Error {
    anyhow!("{error}\n  hint: name one of those with --syntax")
}

/// How automata are read.
#[derive(Args, Clone)]
pub struct ReadArgs {
    /// The input's format; without this flag, it is detected from the content
    #[arg(long, value_name = "FORMAT", value_parser = format_parser(Format::is_readable))]
    from: Option<Format>,

    /// Make STATE the start state, whatever the input says
    #[arg(long, value_name = "STATE")]
    start: Option<String>,

    /// Make STATE the accept state, whatever the input says; repeat it for several
    #[arg(long, value_name = "STATE")]
    accept: Vec<String>,

    /// In a JFLAP file, read the label a,b as "a or b" and not as three characters
    #[arg(long)]
    pub split_commas: bool,
}

impl ReadArgs {
    /// The options for `file`, whose extension may choose the format.
    pub fn options_for(&self, file: &Path) -> ReadOptions {
        let mut options = ReadOptions::default().with_split_commas(self.split_commas);
        options.format = self.from.or_else(|| Format::for_extension(file.extension()?.to_str()?));
        options.start.clone_from(&self.start);
        options.accepting = (!self.accept.is_empty()).then(|| self.accept.clone());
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
            let warnings = self.to.write_with(nfa, Loss::Warn, &context.limits, &mut *context.next_item())?;
            return warnings.into_iter().try_for_each(|warning| context.warn(warning));
        }

        // An item that fails must leave no output, and the warnings come only once it is written.
        let mut bytes = Vec::new();
        let warnings = self.to.write_with(nfa, Loss::Warn, &context.limits, &mut bytes)?;
        warnings.into_iter().try_for_each(|warning| context.warn(warning))?;
        Ok(context.next_item().write_all(&bytes)?)
    }
}

/// Whether and how the steps are shown. Each tool says in the help of `explain` what its steps are.
#[derive(Args)]
pub struct ExplainArgs {
    #[arg(long)]
    explain: bool,

    /// Like --explain, with the steps typeset for a handout; 2>FILE saves them
    #[arg(long, value_name = "NOTATION")]
    #[arg(value_parser = PossibleValuesParser::new(Notation::ALL.map(Notation::name)).try_map(|name| name.parse::<Notation>()))]
    explain_as: Option<Notation>,
}

impl ExplainArgs {
    /// Whether either flag was given.
    pub fn is_asked(&self) -> bool {
        self.explain || self.explain_as.is_some()
    }

    /// Shows `steps` on standard error.
    pub fn show(&self, steps: &Steps, context: &Context) {
        context.write_stderr(&self.explain_as.unwrap_or(Notation::Text).write(steps, with_flag));
    }
}
