//! Operations on languages.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use automata_cli::{Context, ReadArgs, WriteArgs};
use automata_core::regex::parse_alphabet;
use automata_core::{Alphabet, Limits, Nfa, algorithm};
use clap::{Parser, ValueEnum};

const CLOSING_HELP: &str = "\
Examples:
  $ re_to_nfa -e 'a*' -e 'aa&*' | nfa_op minus | nfa_words --limit 3
  $ re_to_nfa -e 'a*' | nfa_op complement --alphabet ab

Exit status:
  0 done; 2 bad input or usage; 3 a limit was reached";

/// The states, transitions and symbols that are held before any are joined.
const FIRST_BATCH: usize = 1 << 18;

/// Combine automata into one, or transform each
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
struct Args {
    /// The first five fold all inputs into one automaton; the others map each input
    #[arg(value_name = "OP")]
    operation: Operation,

    /// Automata; standard input if there is none
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// More symbols for complement
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true, value_parser = parse_alphabet)]
    alphabet: Option<Alphabet>,

    #[command(flatten)]
    read: ReadArgs,

    #[command(flatten)]
    write: WriteArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Operation {
    Union,
    Intersect,
    Concat,
    Minus,
    Xor,
    Complement,
    Star,
    Reverse,
    Trim,
    RemoveEps,
    Reduce,
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    ensure!(
        args.alphabet.is_none() || args.operation == Operation::Complement,
        "--alphabet goes with complement alone"
    );
    let (limits, more_symbols) = (&context.limits, args.alphabet.clone().unwrap_or_default());
    let map = |operation: &dyn Fn(&Nfa) -> automata_core::Result<Nfa>| {
        context.each_automaton(&args.files, &args.read, |nfa| args.write.write(&operation(&nfa)?, context))
    };
    match args.operation {
        Operation::Union => join_all(algorithm::union, &args, context),
        Operation::Concat => join_all(algorithm::concat, &args, context),
        Operation::Intersect => fold(algorithm::intersect, &args, context),
        Operation::Minus => fold(algorithm::minus, &args, context),
        Operation::Xor => fold(algorithm::xor, &args, context),
        Operation::Complement => map(&|nfa| algorithm::complement(nfa, &more_symbols, limits).map(Nfa::from)),
        Operation::Star => map(&|nfa| algorithm::star(nfa, limits)),
        Operation::Reverse => map(&|nfa| algorithm::reverse(nfa, limits)),
        Operation::Trim => map(&|nfa| Ok(algorithm::trim(nfa))),
        Operation::Reduce => map(&|nfa| algorithm::reduce(nfa, limits)),
        Operation::RemoveEps => map(&|nfa| algorithm::remove_epsilon(nfa, limits)),
    }
}

/// Neither this nor `join_all` writes after a bad input: the result would be that of other operands.
fn fold(
    operation: fn(&Nfa, &Nfa, &Limits) -> automata_core::Result<Nfa>,
    args: &Args,
    context: &Context,
) -> Result<()> {
    let mut result = None;
    context.each_automaton(&args.files, &args.read, |nfa| {
        result = match result.take() {
            _ if context.has_failed() => None,
            Some(so_far) => Some(operation(&so_far, &nfa, &context.limits)?),
            None => Some(algorithm::trim(&nfa)),
        };
        Ok(())
    })?;
    result.filter(|_| !context.has_failed()).map_or(Ok(()), |nfa| args.write.write(&nfa, context))
}

/// Joining in pairs would copy the first inputs again and again, so they are joined in batches that
/// double. That is linear in all, and meets the limits before memory grows far past them.
fn join_all(
    join: fn(&[&Nfa], &Limits) -> automata_core::Result<Nfa>,
    args: &Args,
    context: &Context,
) -> Result<()> {
    let joined = |nfas: &[Nfa]| join(&Vec::from_iter(nfas), &context.limits);
    let size = |nfa: &Nfa| nfa.states().len() + nfa.transition_count() + nfa.alphabet().len();
    let (mut held, mut held_size, mut next_join) = (Vec::new(), 0, FIRST_BATCH);
    context.each_automaton(&args.files, &args.read, |nfa| {
        if context.has_failed() {
            return Ok(());
        }
        if held_size > next_join {
            held = vec![joined(&held)?];
            next_join = 2 * held_size;
        }
        held_size += size(&nfa);
        held.push(nfa);
        Ok(())
    })?;
    if context.has_failed() { Ok(()) } else { args.write.write(&joined(&held)?, context) }
}
