//! Operations on languages.

mod combine;
mod mapping;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use automata_cli::{AlphabetArgs, Context, ReadArgs, WriteArgs};
use automata_core::{Nfa, algorithm};
use clap::{Parser, ValueEnum};

use combine::{fold, join_all, named_product};
use mapping::Mapping;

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
  rename          its words with symbols replaced by symbols, as --map says
  substitute      its words with symbols replaced by words: a homomorphism

Examples:
  $ re_to_nfa -e 'a*' -e 'aa&*' | nfa_op minus | nfa_words --limit 3
  $ re_to_nfa -e 'a*' | nfa_op complement --alphabet ab
  $ re_to_nfa -e 'ab&' | nfa_op edits --distance 1 | nfa_words
  $ re_to_nfa -e 'ab&c&' | nfa_op rename --map a=x --map b= | nfa_words
  $ re_to_nfa -e 'ab&' | nfa_op substitute --map a=01 --map b=1 | nfa_words
  $ re_to_nfa -e 'a*' -e 'aa&*' | nfa_to_dfa --minimize | nfa_op xor --keep-names --to table

Exit status:
  0 done; 2 bad input or usage; 3 a limit was reached";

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

    /// Replace the symbol FROM by TO, which is one symbol for rename and a word for substitute, or erase it if TO is
    /// empty; may be repeated
    #[arg(long, value_name = "FROM=TO", allow_hyphen_values = true)]
    #[arg(required_if_eq_any([("operation", "rename"), ("operation", "substitute")]))]
    map: Vec<Mapping>,

    /// For substitute, give the words over the FROM symbols whose image is accepted
    #[arg(long)]
    inverse: bool,

    /// For union, intersect, minus and xor of DFAs, build the product with states (p,q); for complement of a DFA, swap
    /// the accept states. A missing state is named ∅
    #[arg(long)]
    keep_names: bool,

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
    Substitute,
}

impl Operation {
    /// Whether a state of its product accepts, given what the two sides do.
    fn product_rule(self) -> Option<fn(bool, bool) -> bool> {
        match self {
            Operation::Union => Some(|left, right| left || right),
            Operation::Intersect => Some(|left, right| left && right),
            Operation::Minus => Some(|left, right| left && !right),
            Operation::Xor => Some(|left, right| left != right),
            _ => None,
        }
    }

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

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    check_flags(&args)?;
    args.alphabet.check(context)?;
    if let Some(accepts) = args.operation.product_rule().filter(|_| args.keep_names) {
        return named_product(accepts, &args, context);
    }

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
        Operation::Complement if args.keep_names => map_each(&|nfa| {
            algorithm::named_complement(&nfa.clone().try_into()?, &more_symbols, limits).map(Nfa::from)
        }),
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
        Operation::Rename => {
            let symbols = mapping::symbols(&args.map)?;
            context.each_automaton(&args.files, &args.read, |nfa| {
                args.write.write(&mapping::rename(&nfa, &args.map, &symbols, context)?, context)
            })
        }
        Operation::Substitute => context.each_automaton(&args.files, &args.read, |nfa| {
            args.write.write(&mapping::substitute(&nfa, &args.map, args.inverse, context)?, context)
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
    let takes_map = matches!(args.operation, Operation::Rename | Operation::Substitute);
    ensure!(args.map.is_empty() || takes_map, "--map applies only to rename or substitute");
    ensure!(!args.inverse || args.operation == Operation::Substitute, "--inverse applies only to substitute");
    let can_keep_names = args.operation.product_rule().is_some() || args.operation == Operation::Complement;
    ensure!(
        !args.keep_names || can_keep_names,
        "--keep-names applies only to union, intersect, minus, xor or complement"
    );
    Ok(())
}
