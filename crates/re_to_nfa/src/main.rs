//! Regular expressions to NFAs.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use automata_cli::{Context, ExpressionArgs, WriteArgs};
use automata_core::algorithm::{glushkov, thompson};
use clap::{Parser, ValueEnum};

const CLOSING_HELP: &str = "\
Examples:
  $ echo 'ab|*' | re_to_nfa
  $ re_to_nfa --syntax textbook -e '(a+b)*abb' --to table
  $ re_to_nfa --syntax textbook -e '(a+b)*abb' --construction glushkov --to markdown
  $ re_to_nfa --syntax infix -e '[0-9]{1,3}' | nfa_to_dfa --minimize

Exit status:
  0 done; 2 bad input or usage; 3 a limit was reached";

/// Turn regular expressions, one per line, into NFAs
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
struct Args {
    /// Files of expressions; standard input if there is no file, -e or -f
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// How to build the NFA: thompson has ε-moves; glushkov, the position automaton, has a state for each symbol in the
    /// expression and a start state
    #[arg(long, value_name = "NAME", default_value = "thompson")]
    construction: Construction,

    /// Put a comment `// line N` after each NFA. It is hidden, since it serves scripts/convert and not users
    #[arg(long, hide = true, conflicts_with = "to")]
    mark_lines: bool,

    #[command(flatten)]
    expressions: ExpressionArgs,

    #[command(flatten)]
    write: WriteArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Construction {
    Thompson,
    Glushkov,
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    args.expressions.check(context)?;
    let construct = match args.construction {
        Construction::Thompson => thompson,
        Construction::Glushkov => glushkov,
    };
    context.each_expression(&args.files, &args.expressions, |regex| {
        args.write.write(&construct(&regex, &context.limits)?, context)?;
        if args.mark_lines {
            writeln!(context.out(), "// line {}", context.item_line())?;
        }
        Ok(())
    })
}
