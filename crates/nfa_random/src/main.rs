//! Random automata.

use std::process::ExitCode;

use anyhow::Result;
use automata_cli::{AlphabetArgs, Context, WriteArgs};
use automata_core::algorithm::{RandomAutomata, RandomModel};
use clap::Parser;

const CLOSING_HELP: &str = "\
Examples:
  $ nfa_random --states 4 --alphabet 01 --minimal --seed 7 --to table
  $ nfa_random --states 30 --alphabet ab --count 5 | nfa_to_dfa --minimize | nfa_info --json

Exit status:
  0 done; 2 bad usage, or no automaton fits the flags; 3 a limit was reached";

/// Generate random NFAs or DFAs; the same seed gives the same output
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
#[command(mut_arg("alphabet", |arg| arg.help("The symbols, one for each character, such as abc")))]
#[command(mut_arg("alphabet", |arg| arg.required_unless_present("chars")))]
struct Args {
    /// The number of states
    #[arg(long, value_name = "N")]
    states: usize,

    #[command(flatten)]
    alphabet: AlphabetArgs,

    /// How many automata to generate
    #[arg(long, value_name = "K", default_value_t = 1)]
    count: usize,

    /// The seed of the random numbers
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,

    /// For NFAs, the average number of transitions per state and symbol
    #[arg(long, value_name = "R", default_value_t = 1.25, conflicts_with_all = ["dfa", "minimal"])]
    density: f64,

    /// The fraction of the states that accept, from 0 to 1
    #[arg(long, value_name = "F", default_value_t = 0.5)]
    accepting: f64,

    /// Generate complete DFAs whose states are all reachable
    #[arg(long)]
    dfa: bool,

    /// Generate minimal complete DFAs
    #[arg(long)]
    minimal: bool,

    #[command(flatten)]
    write: WriteArgs,
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    let model = if args.minimal {
        RandomModel::MinimalDfa
    } else if args.dfa {
        RandomModel::Dfa
    } else {
        RandomModel::Nfa { density: args.density }
    };

    args.alphabet.check(context)?;
    let alphabet = args.alphabet.get().cloned().unwrap_or_default();

    let nfas =
        RandomAutomata::new(model, args.states, &alphabet, args.accepting, args.seed, &context.limits)?;
    for nfa in nfas.take(args.count) {
        args.write.write(&nfa?, context)?;
    }
    Ok(())
}
