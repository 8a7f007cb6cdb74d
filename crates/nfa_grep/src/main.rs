//! The lines that an automaton accepts.

mod search;
mod sections;
mod selection;

use std::io::Write;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context as _, Result, ensure};
use automata_cli::{Context, ExpressionArgs, Input, ReadArgs, is_stdin, report_progress};
use automata_core::Nfa;
use automata_core::algorithm::{ExpressionUnion, LineFilter};
use clap::Parser;
use search::Search;
use selection::Printer;

const CLOSING_HELP: &str = "\
Examples:
  $ printf 'aab\\nba\\nb\\n' | nfa_grep -e 'a*b&'
  $ seq 1000 | nfa_grep -c --syntax infix -e '[1-9][0-9]*[05]'
  $ printf 'a cat\\nconcat\\n' | nfa_grep --syntax python --search -e '\\bcat\\b'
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
    let mut union = ExpressionUnion::default();
    context.each_expression(&[], expressions, |regex| {
        if regex.infers_sigma() {
            context.warn("Σ stands only for the symbols that its expression names\n  hint: give all those of the text with --alphabet or --chars")?;
        }
        Ok(union.add(&regex, &context.limits)?)
    })?;

    if context.has_failed() {
        return Ok(None);
    }
    Ok(Some(union.finish(&context.limits)?))
}

/// Returns whether any line was selected.
fn search_files(nfa: &Nfa, files: &[PathBuf], args: &Args, context: &Context) -> Result<bool> {
    let stdin = [PathBuf::from("-")];
    let files = if files.is_empty() { &stdin } else { files };
    let shows_names = files.len() > 1 && !args.no_filename;

    // A filter that sees only a section cannot tell how far the search has come.
    let limits = context.limits.with_progress(|_, _| {});
    let mut search = Search::new(LineFilter::new(nfa, &limits)?, args, limits);
    let mut has_selected = false;
    // Files are opened one at a time, so that -q can stop before the next.
    for file in files {
        context.each_file(std::slice::from_ref(file), "lines", |name, input| {
            let prefix = if shows_names { format!("{name}:") } else { String::new() };
            let count = print_selected(&mut search, input, &prefix, args, context)?;
            has_selected |= count > 0;
            if args.count && !args.quiet {
                writeln!(context.out(), "{prefix}{count}")?;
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
fn print_selected(
    search: &mut Search,
    input: &mut Input,
    prefix: &str,
    args: &Args,
    context: &Context,
) -> Result<usize> {
    let mut printer = Printer::new(prefix);
    let (mut count, mut byte_count) = (0, 0);
    let mut outcome = Ok(());
    search.run(input, &mut |selection| {
        outcome = selection.map_err(anyhow::Error::from).and_then(|selection| {
            count += selection.count;
            byte_count += selection.byte_count;
            report_progress("bytes read", byte_count as u64);
            Ok(printer.print(&selection, &mut *context.out())?)
        });
        let is_done = outcome.is_err() || (args.quiet && count > 0);
        if is_done { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    outcome.map(|()| count)
}
