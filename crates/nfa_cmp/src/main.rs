//! Questions about the languages of two automata, or of many. Each question has a file.

mod comparison;
mod find;
mod input;
mod output;
mod pairs;
mod shadowed;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use automata_cli::{Context, ExpressionArgs, ReadArgs};
use clap::{ArgGroup, Parser};

const CLOSING_HELP: &str = "\
Examples:
  $ nfa_cmp <(re_to_nfa -e 'ab|*') <(re_to_nfa -e 'a*b*&*')
  $ re_to_nfa -e 'ab|*' -e 'a*' | nfa_cmp --subset <(re_to_nfa -e 'aa&') -
  $ nfa_cmp --syntax js --search -e 'a+b' -e 'abc?'
  $ nfa_cmp --pairs --syntax python -e 'if' -e '[a-z]+' -e '[0-9]+' || echo 'some overlap'
  $ nfa_cmp --shadowed --syntax python -e '[a-z]+' -e '[0-9]+' -e 'if|0' || echo 'is shadowed'
  $ nfa_cmp --find '1 & ~(2 | 3)' --syntax python -e '\\w{3}' -e '[a-z]+' -e '.*[0-9]'

Exit status:
  0 equal, a subset, no overlap, nothing shadowed, or a word found; 1 otherwise;
  2 bad input or usage; 3 a limit was reached";

/// Compare two languages: print equal, or a shortest word that only one of them accepts
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
#[command(
    override_usage = "nfa_cmp [OPTIONS] A B\n       nfa_cmp [OPTIONS] <--pairs|--shadowed|--find FORMULA> [FILE]..."
)]
#[command(group = ArgGroup::new("list").args(["pairs", "shadowed", "find"]).conflicts_with_all(["subset", "score", "any"]))]
struct Args {
    /// The files of automata A and B. A holds one automaton, and each in B is compared with it. Either may be -
    /// for standard input, and -e or -f may stand for either. --pairs, --shadowed and --find
    /// take any number, and count their items from 1
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Ask only whether B accepts every word that A accepts
    #[arg(long)]
    subset: bool,

    /// Add a tab and how near B is to A, from 0.00 to 1.00; for marks, use nfa_grade
    #[arg(long, conflicts_with = "subset")]
    score: bool,

    /// Print any word that tells A from B, and not a shortest one; that can be far quicker
    #[arg(long)]
    any: bool,

    /// For every two items that share a word, print their numbers, how the first relates to the second
    /// (equal, subset, superset or overlap) and a shortest such word
    #[arg(long)]
    pairs: bool,

    /// Print the number of each item whose words are all accepted by earlier ones together, and a note that
    /// names those
    #[arg(long)]
    shadowed: bool,

    /// Print a word that satisfies FORMULA, or none. It combines the items' numbers, from 1, by ~ (not), & (and),
    /// ^ (exclusive or) and | (or), in that order of precedence, and by parentheses
    #[arg(long, value_name = "FORMULA")]
    find: Option<String>,

    /// Print each result as a JSON object on a line, with its item, file, line and expression
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    expressions: ExpressionArgs,

    #[command(flatten)]
    read: ReadArgs,
}

enum Question<'a> {
    Comparison,
    Pairs,
    Shadowed,
    Find(&'a str),
}

impl Args {
    fn question(&self) -> Question<'_> {
        match &self.find {
            Some(formula) => Question::Find(formula),
            None if self.pairs => Question::Pairs,
            None if self.shadowed => Question::Shadowed,
            None => Question::Comparison,
        }
    }
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    args.expressions.check_beside_automata(context)?;
    match args.question() {
        Question::Comparison => comparison::print_verdicts(&args, context),
        Question::Pairs => pairs::print_pairs(&args, context),
        Question::Shadowed => shadowed::print_shadowed(&args, context),
        Question::Find(formula) => find::print_word(formula, &args, context),
    }
}
