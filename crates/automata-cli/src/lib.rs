//! What the automata filters share: arguments, input, output, diagnostics and exit status.
//!
//! A tool is its arguments and a function of them and a [`Context`], handed to [`main`]. This crate
//! serves those tools alone and is versioned with them; programs should use `automata-core`.
//!
//! Imports go one way: `input` → `args` → `context` → `output` and `report` → the rest.

mod allocator;
mod args;
mod context;
mod generate;
mod input;
mod output;
mod paths;
mod progress;
mod replacement;
mod report;
mod status;

use std::process::ExitCode;

pub use args::{ExpressionArgs, ReadArgs, WriteArgs, syntax_parser};
use clap::{Args, FromArgMatches, Parser};
pub use context::Context;
pub use output::Output;
pub use paths::is_stdin;

/// Parses the command line, runs the tool and gives its exit status.
pub fn main<A: Parser>(run: fn(A, &Context) -> anyhow::Result<()>) -> ExitCode {
    let command =
        || args::CommonArgs::augment_args(A::command()).next_help_heading(None).arg(generate::argument());
    let mut parser = command();
    let matches = parser.try_get_matches_from_mut(std::env::args_os()).unwrap_or_else(|error| error.exit());
    let common = args::CommonArgs::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let context = Context::new(parser.get_name(), common.limits());
    let outcome =
        context.open_output(common.output.as_deref()).and_then(|()| match generate::requested(&matches) {
            Some(kind) => generate::write(kind, command(), &mut *context.out()),
            None => run(A::from_arg_matches(&matches)?, &context),
        });
    context.finish(outcome)
}
