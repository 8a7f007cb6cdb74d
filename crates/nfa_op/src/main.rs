//! Operations on languages.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context as _, Result, ensure};
use automata_cli::{AlphabetArgs, Context, ReadArgs, WriteArgs};
use automata_core::regex::parse_alphabet;
use automata_core::{Limits, Nfa, algorithm};
use clap::{Parser, ValueEnum};

const CLOSING_HELP: &str = "\
Operations that combine all inputs, from left to right:
  union           the words in A or in B
  intersect       the words in both A and B
  concat          a word of A followed by a word of B
  minus           the words in A but not in B
  xor             the words in exactly one of A and B
  shuffle         a word of A interleaved with a word of B
  left-quotient   the words of A with a word of B removed from the start
  right-quotient  the words of A with a word of B removed from the end

Operations on each input:
  complement      the words that it does not accept
  star            any number of its words in a row
  reverse         its words backwards
  trim            the same language, without useless states
  remove-eps      the same language, without transitions on the empty string
  reduce          the same language, from a smaller NFA
  prefixes        the prefixes of its words
  suffixes        the suffixes of its words
  factors         the substrings of its words
  edits           the words within --distance edits of its words
  rename          its words with symbols replaced as --map says

Examples:
  $ re_to_nfa -e 'a*' -e 'aa&*' | nfa_op minus | nfa_words --limit 3
  $ re_to_nfa -e 'a*' | nfa_op complement --alphabet ab
  $ re_to_nfa -e 'ab&' | nfa_op edits --distance 1 | nfa_words
  $ re_to_nfa -e 'ab&c&' | nfa_op rename --map a=x --map b= | nfa_words

Exit status:
  0 done; 2 bad input or usage; 3 a limit was reached";

/// The states, transitions and symbols that [`join_all`] holds before its first join. A larger value
/// saves copying, and a smaller one meets the limits sooner.
const FIRST_BATCH_SIZE: usize = 1 << 18;

/// Apply an operation such as union or complement to automata
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
#[command(mut_arg("alphabet", |arg| arg.help("For complement and edits, symbols to add to the alphabet, one for each character")))]
struct Args {
    /// One of the operations listed below
    #[arg(value_name = "OP", hide_possible_values = true)]
    operation: Operation,

    /// Files of automata; standard input if none is given
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    alphabet: AlphabetArgs,

    /// For edits, how many symbols may be inserted, deleted or replaced
    #[arg(long, value_name = "K", required_if_eq("operation", "edits"))]
    distance: Option<usize>,

    /// For edits, count a swap of two neighboring symbols as one edit
    #[arg(long)]
    transpose: bool,

    /// For rename, replace the symbol FROM by TO, or erase it if TO is empty; may be repeated
    #[arg(long, value_name = "FROM=TO", allow_hyphen_values = true, value_parser = parse_mapping)]
    #[arg(required_if_eq("operation", "rename"))]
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

impl Operation {
    /// What to try if it meets a limit.
    fn advice(self) -> Option<&'static str> {
        match self {
            Operation::Intersect => Some("ask for just one word, with nfa_cmp --find '1 & 2 & ...'"),
            Operation::Minus => Some("ask for just one word, with nfa_cmp --find '1 & ~2 & ...'"),
            Operation::Xor => Some("ask for just one word, with nfa_cmp --find '1 ^ 2 ^ ...'"),
            _ => None,
        }
    }
}

/// Reads `FROM=TO`. FROM is never empty, so `==a` renames the symbol `=`.
fn parse_mapping(text: &str) -> Result<(String, String)> {
    let (separator, _) =
        text.match_indices('=').find(|&(index, _)| index > 0).context("expected FROM=TO, such as a=b")?;
    Ok((parse_symbol(&text[..separator])?, parse_symbol(&text[separator + 1..])?))
}

/// Text that starts with a backslash is an escape, as in `--alphabet`. Any other is the symbol itself.
fn parse_symbol(text: &str) -> Result<String> {
    let is_escape = text.starts_with('\\') && text.len() > 1;
    if !is_escape {
        return Ok(text.to_owned());
    }

    let symbols = parse_alphabet(text)?;
    ensure!(symbols.len() == 1, "FROM and TO must each be one symbol");
    Ok(symbols.iter().collect())
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    check_flags(&args)?;
    args.alphabet.check(context)?;

    let limits = &context.limits;
    let more_symbols = args.alphabet.get().cloned().unwrap_or_default();
    let map_each = |operation: &dyn Fn(&Nfa) -> automata_core::Result<Nfa>| {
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
        Operation::Complement => {
            map_each(&|nfa| algorithm::complement(nfa, &more_symbols, limits).map(Nfa::from))
        }
        Operation::Star => map_each(&|nfa| algorithm::star(nfa, limits)),
        Operation::Reverse => map_each(&|nfa| algorithm::reverse(nfa, limits)),
        Operation::Trim => map_each(&|nfa| Ok(algorithm::trim(nfa))),
        Operation::Reduce => map_each(&|nfa| algorithm::reduce(nfa, limits)),
        Operation::RemoveEps => map_each(&|nfa| algorithm::remove_epsilon(nfa, limits)),
        Operation::Prefixes => map_each(&|nfa| algorithm::prefixes(nfa, limits)),
        Operation::Suffixes => map_each(&|nfa| algorithm::suffixes(nfa, limits)),
        Operation::Factors => map_each(&|nfa| algorithm::factors(nfa, limits)),
        Operation::Edits => {
            let edits = if args.transpose { algorithm::edits_with_transpositions } else { algorithm::edits };
            map_each(&|nfa| edits(nfa, args.distance.unwrap_or_default(), &more_symbols, limits))
        }
        Operation::Rename => context.each_automaton(&args.files, &args.read, |nfa| {
            args.write.write(&rename(&nfa, &args.map, context)?, context)
        }),
    }
}

/// Fails on a flag that the operation would ignore.
fn check_flags(args: &Args) -> Result<()> {
    let takes_alphabet = matches!(args.operation, Operation::Complement | Operation::Edits);
    ensure!(
        args.alphabet.get().is_none() || takes_alphabet,
        "--alphabet applies only to complement or edits, as does --chars"
    );
    ensure!(!args.transpose || args.operation == Operation::Edits, "--transpose applies only to edits");
    ensure!(
        args.distance.is_none() || args.operation == Operation::Edits,
        "--distance applies only to edits"
    );
    ensure!(args.map.is_empty() || args.operation == Operation::Rename, "--map applies only to rename");
    Ok(())
}

fn rename(nfa: &Nfa, map: &[(String, String)], context: &Context) -> Result<Nfa> {
    for (from, _) in map {
        // Renaming it would do no harm, but it may be misspelled.
        if nfa.alphabet().find(from).is_none() {
            context.warn(format!("there is no symbol {from:?} to rename"))?;
        }
    }

    let map: Vec<_> = map.iter().map(|(from, to)| (from.as_str(), to.as_str())).collect();
    Ok(algorithm::rename(nfa, &map, &context.limits)?)
}

/// Combines the inputs two at a time, from the left. After a bad input nothing is written, since the
/// result would lack an operand.
fn fold(
    operation: fn(&Nfa, &Nfa, &Limits) -> automata_core::Result<Nfa>,
    args: &Args,
    context: &Context,
) -> Result<()> {
    let advise =
        |_: &_| args.operation.advice().into_iter().for_each(|advice| context.advise_on_limit(advice));
    let mut result = None;
    context.each_automaton(&args.files, &args.read, |nfa| {
        result = match result.take() {
            _ if context.has_failed() => None,
            Some(so_far) => {
                context.check_bits([&so_far, &nfa])?;
                Some(operation(&so_far, &nfa, &context.limits).inspect_err(advise)?)
            }
            None => Some(algorithm::trim(&nfa)),
        };
        Ok(())
    })?;

    match result {
        Some(nfa) if !context.has_failed() => args.write.write(&nfa, context),
        _ => Ok(()),
    }
}

/// Like [`fold`], for an operation that takes any number of operands.
///
/// Joining in pairs would copy the first inputs again and again, so they are joined in batches that
/// double. That is linear in all, and meets the limits before memory grows far past them.
fn join_all(
    join: fn(&[&Nfa], &Limits) -> automata_core::Result<Nfa>,
    args: &Args,
    context: &Context,
) -> Result<()> {
    let joined = |nfas: &[Nfa]| -> Result<Nfa> {
        context.check_bits(nfas)?;
        Ok(join(&Vec::from_iter(nfas), &context.limits)?)
    };

    let mut batch = Vec::new();
    let mut total_size = 0;
    let mut next_join_size = FIRST_BATCH_SIZE;
    context.each_automaton(&args.files, &args.read, |nfa| {
        if context.has_failed() {
            return Ok(());
        }
        if total_size > next_join_size {
            batch = vec![joined(&batch)?];
            next_join_size = 2 * total_size;
        }
        total_size += nfa.states().len() + nfa.transition_count() + nfa.alphabet().len();
        batch.push(nfa);
        Ok(())
    })?;

    if context.has_failed() {
        return Ok(());
    }
    args.write.write(&joined(&batch)?, context)
}
