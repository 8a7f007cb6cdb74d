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
  0 done; 2 bad input (an NFA too) or usage; 3 a limit was reached";

/// Minimize DFAs; equal languages over one alphabet give equal bytes
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
struct Args {
    /// DFAs; standard input if there is none
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Give every state every symbol (the default for a complete DFA)
    #[arg(long, conflicts_with = "partial")]
    complete: bool,

    /// Leave out the dead state (the default for a partial DFA)
    #[arg(long)]
    partial: bool,

    /// Name states after those that they merge: {q1,q2}
    #[arg(long)]
    merged_names: bool,

    /// Show the partition after each round on standard error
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
    options.completion =
        args.complete.then_some(Completion::Complete).or(args.partial.then_some(Completion::Partial));
    options.merged_names = args.merged_names;
    context.each_automaton(&args.files, &args.read, |nfa| {
        let dfa = Dfa::try_from(nfa)?;
        let minimal = minimize(&dfa, options, &context.limits)?;
        if args.explain {
            context.explain(|steps| explain::minimization(&dfa, &minimal, steps))?;
        }
        args.write.write(&minimal, context)
    })
}
