//! A run of an automaton on a word.

use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context as _, Result, bail, ensure};
use automata_cli::{Context, ReadArgs, is_stdin};
use automata_core::algorithm::{accepting_path, accepts, search_graph};
use automata_core::format::{read_word, spell_states, write_path, write_search_graph};
use automata_core::{Nfa, Symbol};
use clap::Parser;

const CLOSING_HELP: &str = "\
Examples:
  $ echo 'ab|*a&' | re_to_nfa | nfa_path aba
  $ echo 'ab|*a&' | re_to_nfa | nfa_path -q aba && echo accepted
  $ echo 'ab|*a&' | re_to_nfa | nfa_path --dot ba

Exit status:
  0 done, accepted or not; 1 rejected, with -q; 2 bad input or usage; 3 a limit was reached";

/// Run an automaton on a word: print accept and a path, or reject
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
#[command(
    override_usage = "nfa_path [OPTIONS] [FILE] WORD\n       nfa_path [OPTIONS] [FILE] --word-file PATH"
)]
struct Args {
    /// The automaton; standard input if it is left out
    #[arg(value_name = "FILE")]
    first: Option<OsString>,

    /// A character a symbol, or longer symbols with spaces between; '' is the empty word
    #[arg(value_name = "WORD", conflicts_with = "word_file")]
    second: Option<String>,

    /// Read the word from a file, less a final newline
    #[arg(long, value_name = "PATH")]
    word_file: Option<PathBuf>,

    /// Print nothing; exit with 0 if the word is accepted and 1 if not
    #[arg(short, long)]
    quiet: bool,

    /// Print the path as one line of states
    #[arg(long)]
    states: bool,

    /// Draw the (state, position) pairs for Graphviz, with the path marked
    #[arg(long, conflicts_with_all = ["quiet", "states"])]
    dot: bool,

    #[command(flatten)]
    read: ReadArgs,
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    let Some((file, text)) = file_and_word(&args, context)? else { return Ok(()) };
    context.each_automaton(&[file], &args.read, |nfa| {
        // In a file, a CR at the end is part of the final newline, unless it can be a symbol.
        let has_line_end = args.word_file.is_some() && nfa.alphabet().find("\r").is_none();
        let word =
            nfa.alphabet().parse_word(text.strip_suffix('\r').filter(|_| has_line_end).unwrap_or(&text));
        if !args.quiet {
            return show(&nfa, word.as_deref(), &args, context);
        }
        if !word.is_some_and(|word| accepts(&nfa, &word, &context.limits)) {
            context.answer_no();
        }
        Ok(())
    })
}

/// `None` if the word file could not be read, which has been reported.
fn file_and_word(args: &Args, context: &Context) -> Result<Option<(PathBuf, String)>> {
    let stdin = PathBuf::from("-");
    Ok(match (args.first.clone().map(PathBuf::from), args.second.clone(), &args.word_file) {
        (file, _, Some(path)) => {
            let (file, mut word) = (file.unwrap_or(stdin), None);
            ensure!(
                !is_stdin(&file) || !is_stdin(path),
                "the automaton and the word cannot both be standard input"
            );
            context.each_file(std::slice::from_ref(path), "a word", |_, source| {
                word = Some(read_word(source, &context.limits)?);
                Ok(())
            })?;
            word.map(|word| (file, word))
        }
        (Some(file), Some(word), None) => Some((file, word)),
        (Some(word), None, None) => {
            Some((stdin, word.to_str().context("the word is not UTF-8 text")?.into()))
        }
        (None, ..) => bail!("the word is missing: give it last, as '' if it is empty, or pass --word-file"),
    })
}

/// `word` is `None` if it has a symbol outside the alphabet.
fn show(nfa: &Nfa, word: Option<&[Symbol]>, args: &Args, context: &Context) -> Result<()> {
    let path = word.map_or(Ok(None), |word| accepting_path(nfa, word, &context.limits))?;
    if args.dot {
        let moves = word.map_or(Ok(Vec::new()), |word| search_graph(nfa, word, &context.limits))?;
        return Ok(write_search_graph(nfa, &moves, path.as_deref(), &mut *context.next_item())?);
    }
    let mut out = context.next_item();
    let Some(path) = path else { return Ok(writeln!(out, "reject")?) };
    writeln!(out, "accept")?;
    if args.states {
        let states = [nfa.start()].into_iter().chain(path.iter().map(|step| step.target));
        return Ok(writeln!(out, "{}", spell_states(nfa, states))?);
    }
    Ok(write_path(nfa, &path, &mut *out)?)
}
