//! The lines that an automaton accepts.

use std::io::{self, Read, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context as _, Result, ensure};
use automata_cli::{Context, ExpressionArgs, ReadArgs, is_stdin};
use automata_core::Nfa;
use automata_core::algorithm::{LineFilter, MatchedLines, thompson, union};
use clap::Parser;

const CLOSING_HELP: &str = "\
Examples:
  $ printf 'aab\\nba\\nb\\n' | nfa_grep -e 'a*b&'
  $ seq 1000 | nfa_grep -c --syntax infix -e '[1-9][0-9]*[05]'
  $ seq 5 | nfa_grep -vn <(re_to_nfa -e '24|')

Exit status:
  0 a line was selected; 1 none was; 2 bad input or usage; 3 a limit was reached";

/// Print the lines that an automaton, or an expression, accepts whole
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
#[command(
    override_usage = "nfa_grep [OPTIONS] AUTOMATON [FILE]...\n       nfa_grep [OPTIONS] -e EXPR [FILE]..."
)]
struct Args {
    /// The automaton, unless there is -e; then the texts, or standard input if there is none
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Select the lines that are not accepted
    #[arg(short = 'v', long)]
    invert_match: bool,

    /// Print only the number of selected lines
    #[arg(short, long)]
    count: bool,

    /// Put its number before each line
    #[arg(short = 'n', long)]
    line_number: bool,

    /// Print nothing, and stop at the first selected line
    #[arg(short, long)]
    quiet: bool,

    /// With several files, do not put the file's name before each line
    #[arg(long)]
    no_filename: bool,

    #[command(flatten)]
    expressions: ExpressionArgs,

    #[command(flatten)]
    read: ReadArgs,
}

fn main() -> ExitCode {
    automata_cli::main(run)
}

fn run(args: Args, context: &Context) -> Result<()> {
    args.expressions.check_search()?;
    if args.count || args.quiet {
        context.allow_output_as_input();
    }
    let (Some(nfa), texts) = automaton_and_texts(&args, context)? else { return Ok(()) };
    let mut filter = LineFilter::new(&nfa, &context.limits)?;
    let mut has_selected = false;
    for file in texts.chunks(1).chain(texts.is_empty().then_some(texts)) {
        context.each_file(file, "lines", |name, source| {
            let prefix =
                if texts.len() > 1 && !args.no_filename { format!("{name}:") } else { String::new() };
            has_selected |= search(&mut filter, source, &prefix, &args, context)? > 0;
            Ok(())
        })?;
        if has_selected && args.quiet {
            break;
        }
    }
    if !has_selected {
        context.answer_no();
    }
    Ok(())
}

/// The automaton is `None` if it could not be read, which has been reported.
fn automaton_and_texts<'a>(args: &'a Args, context: &Context) -> Result<(Option<Nfa>, &'a [PathBuf])> {
    if args.expressions.expressions.is_empty() {
        let (file, texts) =
            args.files.split_first().context("name an automaton, or give an expression with -e")?;
        let reads_stdin = texts.is_empty() || texts.iter().any(|text| is_stdin(text));
        ensure!(!is_stdin(file) || !reads_stdin, "the automaton and the text cannot both be standard input");
        return Ok((context.one_automaton(file, &args.read)?, texts));
    }
    let mut nfas = Vec::new();
    context.each_expression(&[], &args.expressions, |regex| {
        nfas.push(thompson(&regex, &context.limits)?);
        Ok(())
    })?;
    let nfa = (!context.has_failed()).then(|| union(&Vec::from_iter(&nfas), &context.limits)).transpose()?;
    Ok((nfa, &args.files))
}

/// Returns the number of lines selected.
fn search(
    filter: &mut LineFilter,
    source: &mut dyn Read,
    prefix: &str,
    args: &Args,
    context: &Context,
) -> Result<usize> {
    let (mut selected, mut lines_before, mut written) = (0, 0, Ok(()));
    filter.scan(source, &mut |lines| {
        let accepted = lines.accepted_count();
        let count = if args.invert_match { lines.line_count() - accepted } else { accepted };
        if count > 0 && !args.count && !args.quiet {
            written = print(&lines, lines_before, prefix, args, context);
        }
        (selected, lines_before) = (selected + count, lines_before + lines.line_count());
        if written.is_err() || (args.quiet && selected > 0) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    })?;
    written?;
    if args.count && !args.quiet {
        writeln!(context.out(), "{prefix}{selected}")?;
    }
    Ok(selected)
}

fn print(
    lines: &MatchedLines,
    lines_before: usize,
    prefix: &str,
    args: &Args,
    context: &Context,
) -> io::Result<()> {
    let mut text = Vec::new();
    for ((line, is_accepted), number) in lines.iter().zip(lines_before + 1..) {
        if is_accepted != args.invert_match {
            text.extend_from_slice(prefix.as_bytes());
            if args.line_number {
                write!(text, "{number}:")?;
            }
            text.extend_from_slice(line);
        }
    }
    context.out().write_all(&text)
}
