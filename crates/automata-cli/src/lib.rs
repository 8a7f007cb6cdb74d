//! What the automata filters share: arguments, input, output, diagnostics and exit status.
//!
//! A tool is its arguments and a function of them and a [`Context`], handed to [`main`]. This crate
//! serves those tools alone and is versioned with them; programs should use `automata-core`.
//!
//! Imports go one way: `expressions` → `input` → `args`, `alphabet`, `extension`, `operands` and `witness` → `context` → `output` and `report` → `sink` → the rest.

mod allocator;
mod alphabet;
mod args;
mod context;
mod expressions;
mod extension;
mod generate;
mod input;
mod operands;
mod output;
mod paths;
mod progress;
mod replacement;
mod report;
mod sink;
mod status;
mod witness;
mod wording;

use std::process::ExitCode;

pub use alphabet::{AlphabetArgs, Listed, parse_listed};
pub use args::{ExplainArgs, ReadArgs, WriteArgs, check_style, syntax_parser};
use clap::{Args, Command, FromArgMatches, Parser};
pub use context::Context;
pub use expressions::{ExpressionArgs, Source};
pub use input::Input;
pub use output::{Output, json_object};
pub use paths::{is_obeyed, is_stdin, printable};
pub use progress::report_progress;
pub use report::{Origin, describe};
pub use witness::spell_witness;
pub use wording::with_flag;

/// Parses the command line, runs the tool and gives its exit status.
pub fn main<A: Parser>(run: fn(A, &Context) -> anyhow::Result<()>) -> ExitCode {
    let mut command = full_command::<A>();
    let matches = command.try_get_matches_from_mut(std::env::args_os()).unwrap_or_else(|error| error.exit());
    let common = args::CommonArgs::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());

    let context = Context::new(command.get_name(), matches.clone(), common.limits(), common.strict);
    if let Err(error) = context.open_output(common.output.as_deref()) {
        return context.finish(Err(error));
    }

    if let Some(output) = &common.output {
        extension::note_other_format(output, &context);
    }

    let outcome = match generate::requested(&matches) {
        Some(kind) => generate::write(kind, full_command::<A>(), &mut *context.out()),
        None => A::from_arg_matches(&matches).map_err(Into::into).and_then(|args| run(args, &context)),
    };
    context.finish(outcome)
}

/// The tool's own arguments, and those that every tool has.
fn full_command<A: Parser>() -> Command {
    args::CommonArgs::augment_args(A::command()).next_help_heading(None).arg(generate::argument())
}
