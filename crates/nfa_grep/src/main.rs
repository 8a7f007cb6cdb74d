//! The lines that an automaton accepts.

mod sections;

use std::io::{self, Read, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context as _, Result, ensure};
use automata_cli::{Context, ExpressionArgs, ReadArgs, is_stdin, report_progress};
use automata_core::Nfa;
use automata_core::algorithm::{LineFilter, MatchedLines, thompson, union};
use clap::Parser;
use sections::Sections;

const CLOSING_HELP: &str = "\
Examples:
  $ printf 'aab\\nba\\nb\\n' | nfa_grep -e 'a*b&'
  $ seq 1000 | nfa_grep -c --syntax infix -e '[1-9][0-9]*[05]'
  $ seq 5 | nfa_grep -vn <(re_to_nfa -e '24|')

Exit status:
  0 a line was selected; 1 none was; 2 bad input or usage; 3 a limit was reached";

/// Print the lines of text that an automaton or an expression accepts as a whole
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
#[command(
    override_usage = "nfa_grep [OPTIONS] AUTOMATON [FILE]...\n       nfa_grep [OPTIONS] <-e EXPR|-f FILE>... [FILE]..."
)]
struct Args {
    /// The automaton's file (left out with -e or -f), then the files to search; standard input if none is given
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Select the lines that are not accepted
    #[arg(short = 'v', long)]
    invert_match: bool,

    /// Print only the number of selected lines
    #[arg(short, long)]
    count: bool,

    /// Put the line number before each line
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
    args.expressions.check_beside_automata(context)?;
    if args.count || args.quiet {
        context.allow_output_as_input();
    }

    let (nfa, texts) = if args.expressions.is_empty() {
        let (file, texts) =
            args.files.split_first().context("name an automaton, or give expressions with -e or -f")?;
        ensure!(
            !(is_stdin(file) && reads_stdin(texts)),
            "the automaton and the text cannot both be standard input"
        );
        (context.one_automaton(file, &args.read)?, texts)
    } else {
        let has_stdin = args.expressions.files().iter().any(|file| is_stdin(file));
        ensure!(
            !(has_stdin && reads_stdin(&args.files)),
            "the expressions and the text cannot both be standard input"
        );
        (union_of_expressions(&args.expressions, context)?, &args.files[..])
    };
    let Some(nfa) = nfa else { return Ok(()) };

    if !search_files(&nfa, texts, &args, context)? {
        context.answer_no();
    }
    Ok(())
}

fn reads_stdin(texts: &[PathBuf]) -> bool {
    texts.is_empty() || texts.iter().any(|text| is_stdin(text))
}

/// `None` if an expression is bad, which has been reported.
fn union_of_expressions(expressions: &ExpressionArgs, context: &Context) -> Result<Option<Nfa>> {
    let mut nfas = Vec::new();
    context.each_expression(&[], expressions, |regex| {
        if regex.infers_sigma() {
            context.warn("Σ stands only for the symbols that its expression names\n  hint: give all those of the text with --alphabet or --chars")?;
        }
        nfas.push(thompson(&regex, &context.limits)?);
        Ok(())
    })?;

    if context.has_failed() {
        return Ok(None);
    }
    Ok(Some(union(&Vec::from_iter(&nfas), &context.limits)?))
}

/// Returns whether any line was selected.
fn search_files(nfa: &Nfa, files: &[PathBuf], args: &Args, context: &Context) -> Result<bool> {
    let stdin = [PathBuf::from("-")];
    let files = if files.is_empty() { &stdin } else { files };
    let shows_names = files.len() > 1 && !args.no_filename;

    // A filter that sees only a section cannot tell how far the search has come.
    let limits = context.limits.with_progress(|_, _| {});
    let mut filter = LineFilter::new(nfa, &limits)?;
    let mut second_filter = None;
    let mut has_selected = false;
    // Files are opened one at a time, so that -q can stop before the next.
    for file in files {
        context.each_file(std::slice::from_ref(file), "lines", |name, source| {
            let prefix = if shows_names { format!("{name}:") } else { String::new() };
            let only_counts = args.count && !args.quiet;
            let selected = if only_counts
                && !is_stdin(file)
                && let Some(sections) = Sections::of(file)
            {
                let second_filter = match &mut second_filter {
                    Some(filter) => filter,
                    none => none.insert(LineFilter::new(nfa, &limits)?),
                };
                sections.count([&mut filter, second_filter], |lines| selected_count(lines, args))?
            } else {
                search(&mut filter, source, &prefix, args, context)?
            };

            has_selected |= selected > 0;
            if only_counts {
                writeln!(context.out(), "{prefix}{selected}")?;
            }
            Ok(())
        })?;
        if has_selected && args.quiet {
            break;
        }
    }
    Ok(has_selected)
}

/// Returns the number of lines selected.
fn search(
    filter: &mut LineFilter,
    source: &mut dyn Read,
    prefix: &str,
    args: &Args,
    context: &Context,
) -> Result<usize> {
    let mut selected = 0;
    let mut lines_before = 0;
    let mut written = Ok(());
    filter.scan(source, &mut |lines| {
        let count = selected_count(&lines, args);
        if count > 0 && !args.count && !args.quiet {
            written = print_selected(&lines, lines_before, prefix, args, context);
        }
        selected += count;
        lines_before += lines.line_count();
        report_progress("lines read", lines_before as u64);

        if written.is_err() || (args.quiet && selected > 0) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    })?;
    written?;
    Ok(selected)
}

fn selected_count(lines: &MatchedLines, args: &Args) -> usize {
    if args.invert_match { lines.line_count() - lines.accepted_count() } else { lines.accepted_count() }
}

fn print_selected(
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
