//! The words of a language.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use automata_cli::{Context, ReadArgs};
use automata_core::algorithm::{Lengths, Sampler, Words, count_words};
use automata_core::{Nfa, Symbol};
use clap::Parser;

const CLOSING_HELP: &str = "\
Examples:
  $ echo 'ab|*a&' | re_to_nfa | nfa_words --limit 5
  $ echo 'ab|*a&' | re_to_nfa | nfa_words --count --length 100
  $ echo 'ab|*a&' | re_to_nfa | nfa_words --sample 3 --length 12 --seed 7

Exit status:
  0 done; 2 bad input or usage, or no word to sample; 3 a limit was reached";

/// List an automaton's words by length and symbol order, or count or sample them
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
struct Args {
    /// Automata; standard input if there is none
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Stop after N words
    #[arg(long, value_name = "N")]
    limit: Option<usize>,

    /// Only words of exactly N symbols
    #[arg(long, value_name = "N", group = "lengths")]
    length: Option<usize>,

    /// Only words of at most N symbols
    #[arg(long, value_name = "N", group = "lengths")]
    max_length: Option<usize>,

    /// Print the exact number of words, or infinite
    #[arg(long, conflicts_with_all = ["limit", "sample"])]
    count: bool,

    /// Draw K words of one --length or up to --max-length, uniformly and with replacement
    #[arg(long, value_name = "K", requires = "lengths")]
    sample: Option<usize>,

    /// The seed of --sample; the same seed draws the same words
    #[arg(long, value_name = "S", default_value_t = 0, requires = "sample")]
    seed: u64,

    #[command(flatten)]
    read: ReadArgs,
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    let lengths =
        args.length.map(Lengths::Exactly).or(args.max_length.map(Lengths::AtMost)).unwrap_or(Lengths::Any);
    let limit = args.limit.unwrap_or(usize::MAX);
    context.each_automaton(&args.files, &args.read, |nfa| {
        match args.sample.zip(args.length.or(args.max_length)) {
            Some((count, length)) => {
                let (sampler, or_less) = match args.length {
                    Some(_) => (Sampler::new(&nfa, length, args.seed, &context.limits)?, ""),
                    None => (Sampler::up_to(&nfa, length, args.seed, &context.limits)?, " or less"),
                };
                let mut words = sampler.peekable();
                ensure!(words.peek().is_some(), "there is no word of length {length}{or_less} to draw");
                write_words(&nfa, words.take(count.min(limit)).map(Ok), context)
            }
            None if args.count => {
                let count = count_words(&nfa, lengths, &context.limits)?;
                Ok(writeln!(context.out(), "{count}")?)
            }
            None => write_words(&nfa, Words::new(&nfa, lengths, &context.limits).take(limit), context),
        }
    })
}

/// A word a line, so a line break in one is written as an escape.
fn write_words(
    nfa: &Nfa,
    words: impl Iterator<Item = automata_core::Result<Vec<Symbol>>>,
    context: &Context,
) -> Result<()> {
    let mut out = context.next_item();
    out.keep_item()?;
    for word in words {
        let mut text = nfa.alphabet().spell_word(&word?);
        if text.contains(['\n', '\r']) {
            text = text.replace('\n', r"\x0a").replace('\r', r"\x0d");
        }
        text.push('\n');
        out.write_all(text.as_bytes())?;
    }
    Ok(())
}
