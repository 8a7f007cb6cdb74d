//! DFAs to source code.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, anyhow};
use automata_cli::{Context, ReadArgs};
use automata_core::code::{Language, write_matcher};
use automata_core::{Dfa, Error};
use clap::Parser;
use clap::builder::{PossibleValuesParser, TypedValueParser};

const CLOSING_HELP: &str = "\
Examples:
  $ re_to_nfa --syntax infix -e '[a-z]+[0-9]*' | nfa_to_dfa --minimize | dfa_to_code --language c
  $ echo 'ab|*a&' | re_to_nfa | nfa_to_dfa | dfa_to_code --language python --name ends_in_a

Exit status:
  0 done; 2 bad input or usage, or the input is not a DFA; 3 a limit was reached";

/// Turn a DFA into source code: one function that says whether a whole string is accepted
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
struct Args {
    /// A file with one DFA; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    file: PathBuf,

    /// The programming language
    #[arg(long, value_parser = language_parser())]
    language: Language,

    /// The name of the function
    #[arg(long, default_value = "matches")]
    name: String,

    #[command(flatten)]
    read: ReadArgs,
}

fn language_parser() -> impl TypedValueParser<Value = Language> {
    PossibleValuesParser::new(Language::all().iter().map(|language| language.name()))
        .try_map(|name| name.parse())
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    let Some(nfa) = context.one_automaton(&args.file, &args.read)? else { return Ok(()) };
    let dfa = Dfa::try_from(nfa)?;
    let outcome = write_matcher(&dfa, args.language, &args.name, &context.limits, &mut *context.out());
    outcome.map_err(|error| match error {
        Error::Invalid(_) if dfa.alphabet().has_multi_character_symbol() => {
            anyhow!("{error}\n  hint: nfa_op rename can make each longer symbol a character")
        }
        other => other.into(),
    })
}
