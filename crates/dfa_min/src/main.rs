//! DFAs to minimal DFAs.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use automata_cli::{Context, ReadArgs, WriteArgs};
use automata_core::algorithm::{Completion, MinimizeOptions, minimize};
use automata_core::{Dfa, explain};
use clap::Parser;

const CLOSING_HELP: &str = "\
Examples:
  $ echo 'ab|*' | re_to_nfa | nfa_to_dfa | dfa_min
  $ echo 'ab&cb&|' | re_to_nfa | nfa_to_dfa | dfa_min --partial --merged-names --explain

Exit status:
  0 done; 2 bad input or usage, or the input is not a DFA; 3 a limit was reached";

/// Minimize DFAs, and number their states in a canonical order
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
struct Args {
    /// Files of DFAs; standard input if none is given
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Give every state a transition on every symbol (the default for a complete DFA)
    #[arg(long, conflicts_with = "partial")]
    complete: bool,

    /// Leave out the dead state, from which nothing is accepted (the default for a partial DFA)
    #[arg(long)]
    partial: bool,

    /// Name each state after the states merged into it, as in {q1,q2}
    #[arg(long)]
    merged_names: bool,

    /// Show the steps on standard error: the partition of the states after each round
    #[arg(long)]
    explain: bool,

    #[command(flatten)]
    read: ReadArgs,

    #[command(flatten)]
    write: WriteArgs,
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    let mut options = MinimizeOptions::default();
    if args.complete {
        options.completion = Some(Completion::Complete);
    } else if args.partial {
        options.completion = Some(Completion::Partial);
    }
    options.merged_names = args.merged_names;

    context.each_automaton(&args.files, &args.read, |nfa| {
        let dfa = Dfa::try_from(nfa)?;
        let minimal = minimize(&dfa, options, &context.limits)?;
        if args.explain {
            context.explain(explain::minimization_steps(&dfa, &minimal));
        }
        args.write.write(&minimal, context)
    })
}
