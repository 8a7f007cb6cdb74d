//! A run of an automaton on a word.

use std::ffi::OsString;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context as _, Result, bail, ensure};
use automata_cli::{Context, ExplainArgs, ReadArgs, is_stdin};
use automata_core::algorithm::{accepting_path, is_accepted, search_graph};
use automata_core::explain::typed_run_steps;
use automata_core::format::{read_word, spell_states, write_path, write_search_graph};
use automata_core::{Nfa, Symbol, spells_epsilon};
use clap::Parser;

const CLOSING_HELP: &str = "\
Examples:
  $ echo 'ab|*a&' | re_to_nfa | nfa_path aba
  $ echo 'ab|*a&' | re_to_nfa | nfa_path -q aba && echo accepted
  $ echo 'ab|*a&' | re_to_nfa | nfa_path --explain ab
  $ echo 'ab|*a&' | re_to_nfa | nfa_path --dot ba

Exit status:
  0 done, accepted or not; 1 rejected, with -q; 2 bad input or usage; 3 a limit was reached";

/// A word with no spaces may be one long symbol.
const MAX_QUOTED_BYTES: usize = 60;

/// Run an automaton on a word: print accept and an accepting path, or reject
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
#[command(mut_arg("explain", |arg| arg.help("Show on standard error the states after each symbol, and why the word is accepted or rejected")))]
#[command(
    override_usage = "nfa_path [OPTIONS] [FILE] WORD\n       nfa_path [OPTIONS] [FILE] --word-file PATH"
)]
struct Args {
    /// The automaton's file; standard input if it is left out
    #[arg(value_name = "FILE")]
    first: Option<OsString>,

    /// The word, such as 0110; '' or ε is the empty word. If the alphabet has multi-character symbols, put
    /// spaces between the symbols
    #[arg(value_name = "WORD", conflicts_with = "word_file")]
    second: Option<String>,

    /// Read the word from a file, without its final newline
    #[arg(long, value_name = "PATH")]
    word_file: Option<PathBuf>,

    /// Print nothing; exit with 0 if the word is accepted and 1 if not
    #[arg(short, long)]
    quiet: bool,

    /// Print the path as one line of states
    #[arg(long)]
    states: bool,

    /// Draw all runs for Graphviz, as a graph of (state, position) pairs with the accepting path marked
    #[arg(long, conflicts_with_all = ["quiet", "states"])]
    dot: bool,

    #[command(flatten)]
    explain: ExplainArgs,

    #[command(flatten)]
    read: ReadArgs,
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    let Some((file, text)) = file_and_word(&args, context)? else { return Ok(()) };
    context.each_automaton(&[file], &args.read, |nfa| {
        let mut text = text.as_str();
        // In a file, a CR at the end is part of the final newline, unless it can be a symbol.
        if args.word_file.is_some() && nfa.alphabet().find("\r").is_none() {
            text = text.strip_suffix('\r').unwrap_or(text);
        }

        if args.explain.is_asked() {
            args.explain.show(&typed_run_steps(&nfa, text, &context.limits)?, context);
        }
        let word = nfa
            .alphabet()
            .parse_typed_word(text)
            .inspect_err(|unknown| note_unknown(unknown, &nfa, context))
            .ok();
        note_epsilon(text, word.as_deref(), &nfa, context);
        if !args.quiet {
            return print_run(&nfa, word.as_deref(), &args, context);
        }

        if word.map(|word| is_accepted(&nfa, &word, &context.limits)).transpose()? != Some(true) {
            context.answer_no();
        }
        Ok(())
    })
}

/// Says how a sign for ε has been read, unless it is plain: `ε` as the empty word, or a symbol with that very name.
fn note_epsilon(text: &str, word: Option<&[Symbol]>, nfa: &Nfa, context: &Context) {
    match word {
        Some([]) if text != "ε" && spells_epsilon(text) => {
            context.note(&format!("{text:?} is not in the alphabet, and is read as the empty word"));
        }
        Some([_]) if text == "ε" && !nfa.alphabet().iter().any(|symbol| symbol == text) => {
            context.note("\"ε\" is read as a character, since a set of the alphabet holds it\n  hint: the empty word is ''");
        }
        _ => {}
    }
}

fn note_unknown(symbol: &str, nfa: &Nfa, context: &Context) {
    let mut note = format!(
        "{:?} is not in the alphabet, so the word is rejected",
        &symbol[..symbol.floor_char_boundary(MAX_QUOTED_BYTES)]
    );
    if nfa.alphabet().has_multi_character_symbol() {
        note +=
            "\n  hint: the automaton has multi-character symbols, so put spaces between those of the word";
    }
    context.note(&note);
}

/// The automaton's file and the word. `None` if the word file could not be read, which has been reported.
fn file_and_word(args: &Args, context: &Context) -> Result<Option<(PathBuf, String)>> {
    let stdin = PathBuf::from("-");

    if let Some(word_file) = &args.word_file {
        let file = args.first.as_ref().map(PathBuf::from).unwrap_or(stdin);
        ensure!(
            !(is_stdin(&file) && is_stdin(word_file)),
            "the automaton and the word cannot both be standard input"
        );
        let word = read_word_file(word_file, context)?;
        return Ok(word.map(|word| (file, word)));
    }

    match (&args.first, &args.second) {
        (Some(file), Some(word)) => Ok(Some((file.into(), word.clone()))),
        // A single argument is the word, though clap puts it in the place of the file.
        (Some(word), None) => {
            let word = word.to_str().context("the word is not UTF-8 text")?;
            Ok(Some((stdin, word.into())))
        }
        (None, _) => bail!("the word is missing: give it last, as '' if it is empty, or pass --word-file"),
    }
}

fn read_word_file(file: &Path, context: &Context) -> Result<Option<String>> {
    let mut word = None;
    context.each_file(&[file.into()], "a word", |_, source| {
        word = Some(read_word(source, &context.limits)?);
        Ok(())
    })?;
    Ok(word)
}

fn print_run(nfa: &Nfa, word: Option<&[Symbol]>, args: &Args, context: &Context) -> Result<()> {
    let path = match word {
        Some(word) => accepting_path(nfa, word, &context.limits)?,
        None => None,
    };

    if args.dot {
        let steps = match word {
            Some(word) => search_graph(nfa, word, &context.limits)?,
            None => Vec::new(),
        };
        return Ok(write_search_graph(nfa, &steps, path.as_deref(), &mut *context.next_item())?);
    }

    let mut out = context.next_item();
    let Some(path) = path else { return Ok(writeln!(out, "reject")?) };
    writeln!(out, "accept")?;
    if args.states {
        let states = [nfa.start()].into_iter().chain(path.iter().map(|step| step.target));
        writeln!(out, "{}", spell_states(nfa, states))?;
    } else {
        write_path(nfa, &path, &mut *out)?;
    }
    Ok(())
}
