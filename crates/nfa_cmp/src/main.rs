//! Equality, inclusion and overlap of languages.

mod operands;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context as _, Result, ensure};
use automata_cli::{Context, ExpressionArgs, ReadArgs, is_stdin};
use automata_core::Nfa;
use automata_core::algorithm::{Overlaps, Side, compare, compare_subset, score, shortest_word, thompson};
use clap::Parser;
use operands::{FilePositions, Operand};
use serde_json::Value;

const CLOSING_HELP: &str = "\
Examples:
  $ nfa_cmp <(re_to_nfa -e 'ab|*') <(re_to_nfa -e 'a*b*&*')
  $ re_to_nfa -e 'ab|*' -e 'a*' | nfa_cmp --subset <(re_to_nfa -e 'aa&') -
  $ nfa_cmp --syntax js --search -e 'a+b' -e 'abc?'
  $ nfa_cmp --pairs --syntax python -e 'if' -e '[a-z]+' -e '[0-9]+' || echo 'some overlap'
  $ nfa_cmp --shadowed --syntax python -e '[a-z]+' -e '[0-9]+' -e 'if|0' || echo 'is shadowed'

Exit status:
  0 equal (with --subset, a subset; with --pairs, no two inputs share a word; with --shadowed, none is);
  1 otherwise; 2 bad input or usage; 3 a limit was reached";

/// Compare two languages: print equal, or a shortest word that only one of them accepts
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
#[command(override_usage = "nfa_cmp [OPTIONS] A B\n       nfa_cmp [OPTIONS] <--pairs|--shadowed> [FILE]...")]
struct Args {
    // Before the files, since parsing takes those out of the matches.
    #[command(flatten)]
    file_positions: FilePositions,

    /// The files of automata A and B. A holds one automaton, and each in B is compared with it. Either may be -
    /// for standard input, and -e or -f may stand for either
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Ask only whether B accepts every word that A accepts
    #[arg(long)]
    subset: bool,

    /// Grade B with A as the answer key: add a tab and a score from 0.00 to 1.00 to each result
    #[arg(long, conflicts_with_all = ["subset", "pairs"])]
    score: bool,

    /// For every two inputs that share a word, print their numbers, how the first relates to the second
    /// (equal, subset, superset or overlap) and a shortest such word
    #[arg(long, conflicts_with = "subset")]
    pairs: bool,

    /// Print the number of each input whose words are all accepted by earlier ones together
    #[arg(long, conflicts_with_all = ["subset", "score", "pairs"])]
    shadowed: bool,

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
    let operands = args.file_positions.operands(&args.files, &args.expressions);
    if args.pairs {
        print_pairs(read_all(&operands, &args, context)?, context)
    } else if args.shadowed {
        print_shadowed(read_all(&operands, &args, context)?, context)
    } else {
        compare_with_first(&operands, &args, context)
    }
}

/// Calls `visit` with each automaton of a file, or with the NFA of each expression.
fn each_automaton(
    operand: Operand,
    args: &Args,
    context: &Context,
    mut visit: impl FnMut(Nfa) -> Result<()>,
) -> Result<()> {
    match operand {
        Operand::Automata(file) => context.each_automaton(&[file.into()], &args.read, visit),
        Operand::Expressions(source) => context
            .each_expression_of(source, &args.expressions, |regex| visit(thompson(&regex, &context.limits)?)),
    }
}

fn compare_with_first(operands: &[Operand], args: &Args, context: &Context) -> Result<()> {
    const TWO_AUTOMATA: &str = "give two automata, A and B, as files or with -e or -f";
    let expression_files = args.expressions.files();
    ensure!((operands.len() >= 2 || !expression_files.is_empty()) && args.files.len() <= 2, TWO_AUTOMATA);
    let stdin_count = args.files.iter().chain(expression_files).filter(|file| is_stdin(file)).count();
    ensure!(stdin_count < 2, "A and B cannot both be standard input");

    let mut first = None;
    for (index, &operand) in operands.iter().enumerate() {
        match operand {
            Operand::Automata(file) if index == 0 => first = context.one_automaton(file, &args.read)?,
            _ => each_automaton(operand, args, context, |nfa| {
                match &first {
                    Some(first) => print_verdict(first, &nfa, args, context)?,
                    // If A is bad, the expression after it must not take its place.
                    None => first = Some(nfa).filter(|_| !context.has_failed()),
                }
                Ok(())
            })?,
        }
        if first.is_none() {
            return Ok(());
        }
    }
    ensure!(context.item_number() >= 2 || context.has_failed(), TWO_AUTOMATA);
    Ok(())
}

fn print_verdict(first: &Nfa, second: &Nfa, args: &Args, context: &Context) -> Result<()> {
    let decide = if args.subset { compare_subset } else { compare };
    let mut verdict = match decide(first, second, &context.limits)? {
        None if args.subset => "subset".into(),
        None => "equal".into(),
        Some(difference) => {
            context.answer_no();
            let side = if difference.side == Side::First { "first" } else { "second" };
            let word = Value::from(difference.word_str());
            format!("only {side} accepts {word}")
        }
    };

    // The verdict is printed even if the score meets a limit.
    let hundredths = args.score.then(|| score(first, second, &context.limits)).transpose();
    if let Ok(Some(hundredths)) = hundredths {
        verdict += &format!("\t{}.{:02}", hundredths / 100, hundredths % 100);
    }
    writeln!(context.out(), "{verdict}")?;
    hundredths.context("no score")?;
    Ok(())
}

/// The automata of `operands`, or of standard input if there are none, and the number of each among the items.
fn read_all(operands: &[Operand], args: &Args, context: &Context) -> Result<(Overlaps, Vec<usize>)> {
    let stdin = [Operand::Automata(Path::new("-"))];
    let operands = if operands.is_empty() { &stdin } else { operands };

    let mut nfas = Vec::new();
    // Bad items are numbered too, so that the others can be found in the input.
    let mut numbers = Vec::new();
    for &operand in operands {
        each_automaton(operand, args, context, |nfa| {
            if args.shadowed && shortest_word(&nfa).is_none() {
                context.warn(format!(
                    "item {} has no word, so it counts as shadowed\n  hint: a lookaround sees only the word, and not the text around it",
                    context.item_number()
                ))?;
            }
            nfas.push(nfa);
            numbers.push(context.item_number());
            Ok(())
        })?;
    }
    Ok((Overlaps::new(&Vec::from_iter(&nfas), &context.limits)?, numbers))
}

fn print_shadowed((mut overlaps, numbers): (Overlaps, Vec<usize>), context: &Context) -> Result<()> {
    for (index, number) in numbers.iter().enumerate() {
        if overlaps.is_shadowed(index)? {
            context.answer_no();
            writeln!(context.out(), "{number}")?;
        }
    }
    Ok(())
}

fn print_pairs((mut overlaps, numbers): (Overlaps, Vec<usize>), context: &Context) -> Result<()> {
    for first in 0..numbers.len() {
        for second in first + 1..numbers.len() {
            let Some((relation, word)) = overlaps.between(first, second)? else { continue };
            context.answer_no();

            let word = Value::from(word);
            writeln!(context.out(), "{}\t{}\t{relation}\t{word}", numbers[first], numbers[second])?;
        }
    }
    Ok(())
}
