//! NFAs to DFAs.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use automata_cli::{Context, ExplainArgs, ReadArgs, WriteArgs};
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
#[command(mut_arg("explain", |arg| arg.help("Show the steps on standard error: the table of subsets")))]
struct Args {
    /// Files of automata; standard input if none is given
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Leave out the empty subset, so that some transitions may be missing
    #[arg(long)]
    partial: bool,

    /// Name each state after its subset, as in {q1,q3}
    #[arg(long)]
    subset_names: bool,

    /// Build a state for every subset, even the unreachable ones
    #[arg(long)]
    all_subsets: bool,

    /// Give the minimal DFA, as piping to dfa_min (with the same --partial) would, but often in far less time and memory
    #[arg(long, conflicts_with_all = ["subset_names", "all_subsets"])]
    minimize: bool,

    #[command(flatten)]
    explain: ExplainArgs,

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
        let dfa = convert(nfa, &args, context)?;
        args.write.write(&dfa, context)
    })
}

fn convert(nfa: Nfa, args: &Args, context: &Context) -> Result<Dfa> {
    let completion = if args.partial { Completion::Partial } else { Completion::Complete };
    // An explanation needs the plain subset construction, which `minimal_dfa` may avoid.
    if args.minimize && !args.explain.is_asked() {
        return Ok(minimal_dfa(&nfa, completion, &context.limits)?);
    }

    let options = DeterminizeOptions::default()
        .with_partial(args.partial)
        .with_subset_names(args.subset_names)
        .with_all_subsets(args.all_subsets);
    let dfa = determinize(&nfa, options, &context.limits).inspect_err(|_| {
        context.advise_on_limit("pass --minimize alone, which often needs far fewer states and less memory")
    })?;
    if args.explain.is_asked() {
        args.explain.show(&explain::subset_steps(&nfa, &dfa, options), context);
    }
    if !args.minimize {
        return Ok(dfa);
    }

    let minimal = minimize(&dfa, MinimizeOptions::default().with_completion(completion), &context.limits)?;
    args.explain.show(&explain::minimization_steps(&dfa, &minimal), context);
    Ok(minimal)
}
