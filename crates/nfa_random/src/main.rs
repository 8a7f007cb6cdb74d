//! Random automata.

use std::process::ExitCode;

use anyhow::Result;
use automata_cli::{Context, WriteArgs};
use automata_core::Alphabet;
use automata_core::algorithm::{RandomAutomata, RandomModel};
use automata_core::regex::parse_alphabet;
use clap::Parser;

const CLOSING_HELP: &str = "\
Examples:
  $ nfa_random --states 4 --alphabet 01 --minimal --seed 7 --to table
  $ nfa_random --states 30 --alphabet ab --count 5 | nfa_to_dfa --minimize | nfa_info --json

Exit status:
  0 done; 2 bad usage, or no such automaton; 3 a limit was reached";

/// Draw random automata; the same seed gives the same bytes
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
struct Args {
    /// The number of states
    #[arg(long, value_name = "N")]
    states: usize,

    /// The symbols
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true, value_parser = parse_alphabet)]
    alphabet: Alphabet,

    /// How many automata to draw
    #[arg(long, value_name = "K", default_value_t = 1)]
    count: usize,

    /// The seed
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,

    /// An NFA's transitions on each symbol, over its number of states
    #[arg(long, value_name = "R", default_value_t = 1.25, conflicts_with_all = ["dfa", "minimal"])]
    density: f64,

    /// The share of the states that accept
    #[arg(long, value_name = "F", default_value_t = 0.5)]
    accepting: f64,

    /// Draw complete DFAs whose states are all reachable
    #[arg(long)]
    dfa: bool,

    /// Draw minimal complete DFAs
    #[arg(long)]
    minimal: bool,

    #[command(flatten)]
    write: WriteArgs,
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    let model = match (args.minimal, args.dfa) {
        (true, _) => RandomModel::MinimalDfa,
        (false, true) => RandomModel::Dfa,
        (false, false) => RandomModel::Nfa { density: args.density },
    };
    let nfas =
        RandomAutomata::new(model, args.states, &args.alphabet, args.accepting, args.seed, &context.limits)?;
    nfas.take(args.count).try_for_each(|nfa| args.write.write(&nfa?, context))
}
