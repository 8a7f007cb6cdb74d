//! NFAs to DFAs.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use automata_cli::{Context, ReadArgs, WriteArgs};
use automata_core::algorithm::{
    Completion, DeterminizeOptions, MinimizeOptions, determinize, minimal_dfa, minimize,
};
use automata_core::{Dfa, Nfa, explain};
use clap::Parser;

const CLOSING_HELP: &str = "\
Examples:
  $ echo 'ab|*a&' | re_to_nfa | nfa_to_dfa
  $ echo 'ab|*a&' | re_to_nfa | nfa_to_dfa --subset-names --explain
  $ echo 'ab&c|' | re_to_nfa | nfa_to_dfa --minimize --partial

Exit status:
  0 done; 2 bad input or usage; 3 a limit was reached";

/// Turn NFAs into DFAs by the subset construction
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
struct Args {
    /// Automata; standard input if there is none
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Leave out the empty subset
    #[arg(long)]
    partial: bool,

    /// Name states after their subsets: {q1,q3}
    #[arg(long)]
    subset_names: bool,

    /// Build the whole power set, reachable or not
    #[arg(long)]
    all_subsets: bool,

    /// Give the minimal DFA, as dfa_min would
    #[arg(long, conflicts_with_all = ["subset_names", "all_subsets"])]
    minimize: bool,

    /// Show the subset table on standard error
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
    context.each_automaton(&args.files, &args.read, |nfa| {
        args.write.write(&*convert(nfa, &args, context)?, context)
    })
}

fn convert(nfa: Nfa, args: &Args, context: &Context) -> Result<Dfa> {
    let completion = if args.partial { Completion::Partial } else { Completion::Complete };
    if args.minimize && !args.explain {
        return Ok(minimal_dfa(&nfa, completion, &context.limits)?);
    }
    let mut options = DeterminizeOptions::default();
    (options.partial, options.subset_names, options.all_subsets) =
        (args.partial, args.subset_names, args.all_subsets);
    let dfa = determinize(&nfa, options, &context.limits)
        .inspect_err(|_| context.advise_on_limit("pass --minimize alone, which often needs far less"))?;
    if args.explain {
        context.explain(|steps| explain::subset_table(&nfa, &dfa, options, steps))?;
    }
    if !args.minimize {
        return Ok(dfa);
    }
    let mut options = MinimizeOptions::default();
    options.completion = Some(completion);
    let minimal = minimize(&dfa, options, &context.limits)?;
    context.explain(|steps| explain::minimization(&dfa, &minimal, steps))?;
    Ok(minimal)
}
