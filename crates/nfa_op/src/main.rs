//! Operations on languages.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context as _, Result, ensure};
use automata_cli::{Context, ReadArgs, WriteArgs};
use automata_core::regex::parse_alphabet;
use automata_core::{Alphabet, Limits, Nfa, algorithm};
use clap::{Parser, ValueEnum};

const CLOSING_HELP: &str = "\
Examples:
  $ re_to_nfa -e 'a*' -e 'aa&*' | nfa_op minus | nfa_words --limit 3
  $ re_to_nfa -e 'a*' | nfa_op complement --alphabet ab
  $ re_to_nfa -e 'ab&' | nfa_op edits --distance 1 | nfa_words
  $ re_to_nfa -e 'ab&c&' | nfa_op rename --map a=x --map b= | nfa_words

Exit status:
  0 done; 2 bad input or usage; 3 a limit was reached";

/// The states, transitions and symbols that are held before any are joined.
const FIRST_BATCH: usize = 1 << 18;

/// Combine automata into one, or transform each
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
struct Args {
    /// The first eight fold all inputs into one automaton; the others map each input
    #[arg(value_name = "OP")]
    operation: Operation,

    /// Automata; standard input if there is none
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// More symbols for complement and edits
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true, value_parser = parse_alphabet)]
    alphabet: Option<Alphabet>,

    /// For edits, how many symbols may be inserted, deleted or replaced
    #[arg(long, value_name = "K", required_if_eq("operation", "edits"))]
    distance: Option<usize>,

    /// For rename, a symbol and its replacement; an empty TO erases it. May be repeated
    #[arg(long, value_name = "FROM=TO", allow_hyphen_values = true, value_parser = parse_pair, required_if_eq("operation", "rename"))]
    map: Vec<(String, String)>,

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
    Shuffle,
    LeftQuotient,
    RightQuotient,
    Complement,
    Star,
    Reverse,
    Trim,
    RemoveEps,
    Reduce,
    Prefixes,
    Suffixes,
    Factors,
    Edits,
    Rename,
}

/// A side that starts with a backslash is one symbol as `--alphabet` spells it. The first character may be `=` itself.
fn parse_pair(text: &str) -> Result<(String, String)> {
    let (at, _) = text.match_indices('=').find(|&(at, _)| at > 0).context("expected FROM=TO, such as a=b")?;
    let symbol = |side: &str| {
        if !side.starts_with('\\') || side.len() == 1 {
            return Ok(side.to_owned());
        }
        let symbols = parse_alphabet(side)?;
        ensure!(symbols.len() == 1, "each side is one symbol");
        Ok(symbols.iter().collect())
    };
    Ok((symbol(&text[..at])?, symbol(&text[at + 1..])?))
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    let is = |operation| args.operation == operation;
    ensure!(
        args.alphabet.is_none() || is(Operation::Complement) || is(Operation::Edits),
        "--alphabet goes with complement or edits"
    );
    ensure!(args.distance.is_none() || is(Operation::Edits), "--distance goes with edits alone");
    ensure!(args.map.is_empty() || is(Operation::Rename), "--map goes with rename alone");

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
        Operation::Shuffle => fold(algorithm::shuffle, &args, context),
        Operation::LeftQuotient => fold(algorithm::left_quotient, &args, context),
        Operation::RightQuotient => fold(algorithm::right_quotient, &args, context),
        Operation::Complement => map(&|nfa| algorithm::complement(nfa, &more_symbols, limits).map(Nfa::from)),
        Operation::Star => map(&|nfa| algorithm::star(nfa, limits)),
        Operation::Reverse => map(&|nfa| algorithm::reverse(nfa, limits)),
        Operation::Trim => map(&|nfa| Ok(algorithm::trim(nfa))),
        Operation::Reduce => map(&|nfa| algorithm::reduce(nfa, limits)),
        Operation::RemoveEps => map(&|nfa| algorithm::remove_epsilon(nfa, limits)),
        Operation::Prefixes => map(&|nfa| algorithm::prefixes(nfa, limits)),
        Operation::Suffixes => map(&|nfa| algorithm::suffixes(nfa, limits)),
        Operation::Factors => map(&|nfa| algorithm::factors(nfa, limits)),
        Operation::Edits => {
            map(&|nfa| algorithm::edits(nfa, args.distance.unwrap_or_default(), &more_symbols, limits))
        }
        Operation::Rename => map(&|nfa| rename(nfa, &args.map, context)),
    }
}

/// A symbol that is not there may be misspelled, so it draws a warning.
fn rename(nfa: &Nfa, map: &[(String, String)], context: &Context) -> automata_core::Result<Nfa> {
    for (from, _) in map.iter().filter(|(from, _)| nfa.alphabet().find(from).is_none()) {
        context.note(&format!("warning: there is no symbol {from:?} to rename"));
    }
    algorithm::rename(nfa, &Vec::from_iter(map.iter().map(|(from, to)| (&**from, &**to))), &context.limits)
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
