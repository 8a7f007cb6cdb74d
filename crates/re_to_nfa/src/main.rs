//! Regular expressions to NFAs.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use automata_cli::{Context, ExpressionArgs, WriteArgs};
use automata_core::algorithm::thompson;
use clap::Parser;

const CLOSING_HELP: &str = "\
Examples:
  $ echo 'ab|*' | re_to_nfa
  $ re_to_nfa --syntax textbook -e '(a+b)*abb' --to table
  $ re_to_nfa --syntax infix -e '[0-9]{1,3}' | nfa_to_dfa --minimize

Exit status:
  0 done; 2 bad input or usage; 3 a limit was reached";

/// Turn regular expressions, one per line, into NFAs by Thompson's construction
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
struct Args {
    /// Files of expressions; standard input if there is no file, -e or -f
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Put a comment `// line N` after each NFA. It is hidden, since it serves scripts/convert and not users
    #[arg(long, hide = true, conflicts_with = "to")]
    mark_lines: bool,

    #[command(flatten)]
    expressions: ExpressionArgs,

    #[command(flatten)]
    write: WriteArgs,
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    args.expressions.check(context)?;
    context.each_expression(&args.files, &args.expressions, |regex| {
        args.write.write(&thompson(&regex, &context.limits)?, context)?;
        if args.mark_lines {
            writeln!(context.out(), "// line {}", context.item_line())?;
        }
        Ok(())
    })
}
