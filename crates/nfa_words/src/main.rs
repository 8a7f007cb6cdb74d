//! The words of a language.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context as _, Result, ensure};
use automata_cli::{Context, ReadArgs};
use automata_core::algorithm::{
    Lengths, SampleOptions, Sampler, Words, count_words, is_finite, longest_word, restrict_alphabet,
};
use automata_core::regex::parse_class_alphabet;
use automata_core::{Alphabet, Nfa, Symbol};
use clap::Parser;

const CLOSING_HELP: &str = "\
Examples:
  $ echo 'ab|*a&' | re_to_nfa | nfa_words --limit 5
  $ echo 'ab|*a&' | re_to_nfa | nfa_words --count --length 100
  $ echo 'ab|*a&' | re_to_nfa | nfa_words --sample 3 --length 12 --seed 7
  $ re_to_nfa --syntax python -e '\\w{1,8}' | nfa_words --chars ' -~' --sample 5 --even-lengths

Exit status:
  0 done; 2 bad input or usage, or no word to sample or no longest one; 3 a limit was reached";

/// List the words that an automaton accepts, shortest first, or count or sample them
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
struct Args {
    /// Files of automata; standard input if none is given
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Stop after N words; with no bound, the list of an infinite language never ends
    #[arg(long, value_name = "N")]
    limit: Option<usize>,

    /// Only words of exactly N symbols
    #[arg(long, value_name = "N", group = "lengths")]
    length: Option<usize>,

    /// Only words of at most N symbols
    #[arg(long, value_name = "N", group = "lengths")]
    max_length: Option<usize>,

    /// Only words of at least N symbols; not with --longest
    #[arg(long, value_name = "N", conflicts_with_all = ["length", "longest"])]
    min_length: Option<usize>,

    /// Print each word as a JSON string, so that the empty word, white space and line breaks are unmistakable
    #[arg(long, conflicts_with = "count")]
    json: bool,

    /// Only words over these characters, given as the inside of a character class, such as 0-9a-f or ' -~'
    #[arg(long, value_name = "CLASS", allow_hyphen_values = true, value_parser = parse_class_alphabet)]
    chars: Option<Alphabet>,

    /// Print one longest word; the language must be finite
    #[arg(long, conflicts_with_all = ["limit", "lengths", "count", "sample"])]
    longest: bool,

    /// Print the exact number of words, or infinite
    #[arg(long, conflicts_with_all = ["limit", "sample"])]
    count: bool,

    /// Pick K words uniformly at random, possibly with repeats; an infinite language needs --length or --max-length
    #[arg(long, value_name = "K")]
    sample: Option<usize>,

    /// For --sample, pick first a length that has words and then a word, so that short words come as often as long ones
    #[arg(long, requires = "sample")]
    even_lengths: bool,

    /// For --sample, repeat no word, and print fewer than K if there are no more
    #[arg(long, requires = "sample")]
    distinct: bool,

    /// The seed of --sample; the same seed gives the same words
    #[arg(long, value_name = "S", default_value_t = 0, requires = "sample")]
    seed: u64,

    #[command(flatten)]
    read: ReadArgs,
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    let (least, most) = (args.length.or(args.min_length).unwrap_or(0), args.length.or(args.max_length));
    ensure!(most.is_none_or(|most| least <= most), "--min-length is more than --max-length");
    let lengths = Lengths::Between(least, most);
    let limit = args.limit.unwrap_or(usize::MAX);

    context.each_automaton(&args.files, &args.read, |nfa| {
        let nfa = match &args.chars {
            Some(chars) => restrict_alphabet(&nfa, chars, &context.limits)?,
            None => nfa,
        };

        if let Some(count) = args.sample {
            write_sample(&nfa, (least, most), count.min(limit), &args, context)
        } else if args.longest {
            let word = longest_word(&nfa)?.context("there is no word, so none is longest")?;
            write_words(&nfa, std::iter::once(Ok(word)), &args, context)
        } else if args.count {
            let count = count_words(&nfa, lengths, &context.limits)?;
            Ok(writeln!(context.out(), "{count}")?)
        } else {
            write_words(&nfa, Words::new(&nfa, lengths, &context.limits).take(limit), &args, context)
        }
    })
}

fn write_sample(
    nfa: &Nfa,
    bounds: (usize, Option<usize>),
    count: usize,
    args: &Args,
    context: &Context,
) -> Result<()> {
    let (least, most) = bounds;
    ensure!(
        most.is_some() || is_finite(nfa),
        "the language is infinite, so --sample needs --length or --max-length"
    );
    let wanted = match bounds {
        (0, None) => String::new(),
        (_, None) => format!(" of length {least} or more"),
        (_, Some(most)) if least == most => format!(" of length {most}"),
        (0, Some(most)) => format!(" of length {most} or less"),
        (_, Some(most)) => format!(" of length {least} to {most}"),
    };

    let mut options = SampleOptions::default()
        .with_lengths(Lengths::Between(least, most))
        .with_seed(args.seed)
        .with_even_lengths(args.even_lengths);
    // One word is drawn in any case, to see that there is one.
    options.distinct = args.distinct.then_some(count.max(1));

    let mut words = Sampler::with_options(nfa, options, &context.limits)?.peekable();
    ensure!(words.peek().is_some(), "there is no word{wanted} to sample");
    write_words(nfa, words.take(count).map(Ok), args, context)
}

/// Each word has one line, so a line break in one is written as an escape.
fn write_words(
    nfa: &Nfa,
    words: impl Iterator<Item = automata_core::Result<Vec<Symbol>>>,
    args: &Args,
    context: &Context,
) -> Result<()> {
    let mut out = context.next_item();
    out.keep_item()?;
    for word in words {
        let mut text = nfa.alphabet().spell_word(&word?);
        if args.json {
            text = serde_json::Value::from(text).to_string();
        } else if text.contains(['\n', '\r']) {
            text = text.replace('\n', r"\x0a").replace('\r', r"\x0d");
        }
        text.push('\n');
        out.write_all(text.as_bytes())?;
    }
    Ok(())
}
