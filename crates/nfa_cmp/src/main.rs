//! Equality, inclusion and overlap of languages.

mod operands;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context as _, Result, ensure};
use automata_cli::{Context, ExpressionArgs, ReadArgs, is_stdin};
use automata_core::Nfa;
use automata_core::algorithm::{Overlaps, Relation, Side, compare, compare_subset, score, thompson};
use clap::Parser;
use operands::{Operand, Operands};
use serde_json::Value;

const CLOSING_HELP: &str = "\
Examples:
  $ nfa_cmp <(re_to_nfa -e 'ab|*') <(re_to_nfa -e 'a*b*&*')
  $ re_to_nfa -e 'ab|*' -e 'a*' | nfa_cmp --subset <(re_to_nfa -e 'aa&') -
  $ nfa_cmp --syntax js --search -e 'a+b' -e 'abc?'
  $ nfa_cmp --pairs --syntax python -e 'if' -e '[a-z]+' -e '[0-9]+' || echo 'some overlap'

Exit status:
  0 equal (with --subset, a subset; with --pairs, no two inputs share a word); 1 otherwise;
  2 bad input or usage; 3 a limit was reached";

/// Compare two languages: print equal, or a shortest word that only one of them accepts
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
#[command(override_usage = "nfa_cmp [OPTIONS] A B\n       nfa_cmp [OPTIONS] --pairs [FILE]...")]
struct Args {
    // Before the files, since parsing takes those out of the matches.
    #[command(flatten)]
    operands: Operands,

    /// The files of automata A and B. A holds one automaton, and each in B is compared with it. Either may be -
    /// for standard input, or -e EXPR for an expression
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
    if args.pairs { print_pairs(&args, context) } else { compare_with_first(&args, context) }
}

/// Calls `visit` with each automaton of a file, or with the NFA of an expression.
fn each_automaton(
    operand: &Operand,
    args: &Args,
    context: &Context,
    mut visit: impl FnMut(Nfa) -> Result<()>,
) -> Result<()> {
    match operand {
        Operand::File(file) => context.each_automaton(std::slice::from_ref(file), &args.read, visit),
        Operand::Expression(index) => context
            .inline_expression(&args.expressions, *index, |regex| visit(thompson(&regex, &context.limits)?)),
    }
}

/// The only automaton of `operand`, or `None` after reporting why not.
fn one_automaton(operand: &Operand, args: &Args, context: &Context) -> Result<Option<Nfa>> {
    if let Operand::File(file) = operand {
        return context.one_automaton(file, &args.read);
    }

    let mut only = None;
    each_automaton(operand, args, context, |nfa| {
        only = Some(nfa);
        Ok(())
    })?;
    Ok(only)
}

fn compare_with_first(args: &Args, context: &Context) -> Result<()> {
    let operands = &args.operands.in_order;
    ensure!(operands.len() >= 2 && args.files.len() <= 2, "give two automata, A and B, as files or with -e");
    let stdin_count = args.files.iter().filter(|file| is_stdin(file)).count();
    ensure!(stdin_count < 2, "A and B cannot both be standard input");

    let Some(first) = one_automaton(&operands[0], args, context)? else { return Ok(()) };
    for operand in &operands[1..] {
        each_automaton(operand, args, context, |second| print_verdict(&first, &second, args, context))?;
    }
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
            let word = Value::from(difference.alphabet.spell_word(&difference.word));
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

fn print_pairs(args: &Args, context: &Context) -> Result<()> {
    let stdin = [Operand::File("-".into())];
    let operands = if args.operands.in_order.is_empty() { &stdin[..] } else { &args.operands.in_order };

    let mut nfas = Vec::new();
    // Bad items are numbered too, so that the others can be found in the input.
    let mut numbers = Vec::new();
    for operand in operands {
        each_automaton(operand, args, context, |nfa| {
            nfas.push(nfa);
            numbers.push(context.item_number());
            Ok(())
        })?;
    }

    let mut overlaps = Overlaps::new(&Vec::from_iter(&nfas), &context.limits)?;
    for first in 0..nfas.len() {
        for second in first + 1..nfas.len() {
            let Some((relation, word)) = overlaps.between(first, second)? else { continue };
            context.answer_no();

            let relation = relation_name(relation);
            let word = Value::from(word);
            writeln!(context.out(), "{}\t{}\t{relation}\t{word}", numbers[first], numbers[second])?;
        }
    }
    Ok(())
}

fn relation_name(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "equal",
        Relation::Subset => "subset",
        Relation::Superset => "superset",
        Relation::Overlap => "overlap",
    }
}
