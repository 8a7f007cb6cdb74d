//! Equality and inclusion of languages.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use automata_cli::{Context, ReadArgs, is_stdin};
use automata_core::algorithm::{Side, compare, compare_subset};
use clap::Parser;

const CLOSING_HELP: &str = "\
Examples:
  $ nfa_cmp <(re_to_nfa -e 'ab|*') <(re_to_nfa -e 'a*b*&*')
  $ re_to_nfa -e 'ab|*' -e 'a*' | nfa_cmp --subset <(re_to_nfa -e 'aa&') -

Exit status:
  0 equal, or a subset; 1 not; 2 bad input or usage; 3 a limit was reached";

/// Compare two languages: print equal, or a shortest word that only one has
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
struct Args {
    /// One automaton, or - for standard input
    #[arg(value_name = "A")]
    first: PathBuf,

    /// An automaton, or a stream of them to compare with A, a line each
    #[arg(value_name = "B")]
    second: PathBuf,

    /// Ask only whether B accepts all that A does
    #[arg(long)]
    subset: bool,

    #[command(flatten)]
    read: ReadArgs,
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    ensure!(!is_stdin(&args.first) || !is_stdin(&args.second), "A and B cannot both be standard input");
    let Some(first) = context.one_automaton(&args.first, &args.read)? else { return Ok(()) };
    context.each_automaton(&[args.second], &args.read, |second| {
        let decide = if args.subset { compare_subset } else { compare };
        let Some(difference) = decide(&first, &second, &context.limits)? else {
            return Ok(writeln!(context.out(), "{}", if args.subset { "subset" } else { "equal" })?);
        };
        context.answer_no();
        let side = if difference.side == Side::First { "first" } else { "second" };
        let word = serde_json::Value::from(difference.alphabet.spell_word(&difference.word));
        Ok(writeln!(context.out(), "only {side} accepts {word}")?)
    })
}
