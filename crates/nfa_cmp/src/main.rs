//! Equality, inclusion and overlap of languages.

mod comparison;
mod input;
mod list;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use automata_cli::{Context, ExpressionArgs, ReadArgs};
use clap::Parser;

const CLOSING_HELP: &str = "\
Examples:
  $ nfa_cmp <(re_to_nfa -e 'ab|*') <(re_to_nfa -e 'a*b*&*')
  $ re_to_nfa -e 'ab|*' -e 'a*' | nfa_cmp --subset <(re_to_nfa -e 'aa&') -
  $ nfa_cmp --syntax js --search -e 'a+b' -e 'abc?'
  $ nfa_cmp --pairs --syntax python -e 'if' -e '[a-z]+' -e '[0-9]+' || echo 'some overlap'
  $ nfa_cmp --shadowed --syntax python -e '[a-z]+' -e '[0-9]+' -e 'if|0' || echo 'is shadowed'

Exit status:
  0 equal (with --subset, a subset; with --pairs, no two inputs share a word; with --shadowed, none is);
  1 otherwise; 2 bad input or usage; 3 a limit was reached";

/// Compare two languages: print equal, or a shortest word that only one of them accepts
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
#[command(override_usage = "nfa_cmp [OPTIONS] A B\n       nfa_cmp [OPTIONS] <--pairs|--shadowed> [FILE]...")]
struct Args {
    /// The files of automata A and B. A holds one automaton, and each in B is compared with it. Either may be -
    /// for standard input, and -e or -f may stand for either
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Ask only whether B accepts every word that A accepts
    #[arg(long)]
    subset: bool,

    /// Grade B with A as the answer key: add a tab and a score from 0.00 to 1.00 to each result
    #[arg(long, conflicts_with_all = ["subset", "pairs"])]
    score: bool,

    /// For every two inputs that share a word, print their numbers, how the first relates to the second
    /// (equal, subset, superset or overlap) and a shortest such word
    #[arg(long, conflicts_with = "subset")]
    pairs: bool,

    /// Print the number of each input whose words are all accepted by earlier ones together
    #[arg(long, conflicts_with_all = ["subset", "score", "pairs"])]
    shadowed: bool,

    #[command(flatten)]
    expressions: ExpressionArgs,

    #[command(flatten)]
    read: ReadArgs,
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    args.expressions.check_beside_automata(context)?;
    if args.pairs {
        list::print_pairs(&args, context)
    } else if args.shadowed {
        list::print_shadowed(&args, context)
    } else {
        comparison::print_verdicts(&args, context)
    }
}
