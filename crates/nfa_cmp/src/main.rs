//! Equality, inclusion and overlap of languages.

mod operands;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use automata_cli::{Context, ExpressionArgs, ReadArgs, is_stdin};
use automata_core::Nfa;
use automata_core::algorithm::{Overlaps, Relation, Side, compare, compare_subset, score, thompson};
use clap::Parser;
use operands::Order;
use serde_json::Value;

const CLOSING_HELP: &str = "\
Examples:
  $ nfa_cmp <(re_to_nfa -e 'ab|*') <(re_to_nfa -e 'a*b*&*')
  $ re_to_nfa -e 'ab|*' -e 'a*' | nfa_cmp --subset <(re_to_nfa -e 'aa&') -
  $ nfa_cmp --syntax js --search -e 'a+b' -e 'abc?'
  $ nfa_cmp --pairs --syntax python -e 'if' -e '[a-z]+' -e '[0-9]+' || echo 'some overlap'

Exit status:
  0 equal, a subset, or no pair; 1 not; 2 bad input or usage; 3 a limit was reached";

/// Compare two languages: print equal, or a shortest word that only one has
#[derive(Parser)]
#[command(version, after_help = CLOSING_HELP)]
#[command(override_usage = "nfa_cmp [OPTIONS] A B\n       nfa_cmp [OPTIONS] --pairs [FILE]...")]
struct Args {
    // Before the files, since parsing takes those out of the matches.
    #[command(flatten)]
    order: Order,

    /// A is one automaton, and B one or a stream, each compared with A; either may be - or -e EXPR
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Ask only whether B accepts all that A does
    #[arg(long)]
    subset: bool,

    /// Add a tab and a mark from 0.00 to 1.00 to each verdict, with A as the key
    #[arg(long, conflicts_with_all = ["subset", "pairs"])]
    score: bool,

    /// Print a line for each two inputs that share a word: their numbers, how they lie, and the word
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

/// A file, or the expression with this index.
#[derive(Clone, Copy)]
enum Operand<'a> {
    File(&'a PathBuf),
    Expression(usize),
}

impl Args {
    fn operands(&self) -> Vec<Operand<'_>> {
        let (mut files, mut expressions) =
            (self.files.iter().map(Operand::File), (0..).map(Operand::Expression));
        let next = |&is_expression: &bool| if is_expression { expressions.next() } else { files.next() };
        self.order.0.iter().filter_map(next).collect()
    }

    fn each(
        &self,
        operand: Operand,
        context: &Context,
        mut visit: impl FnMut(Nfa) -> Result<()>,
    ) -> Result<()> {
        match operand {
            Operand::File(file) => context.each_automaton(std::slice::from_ref(file), &self.read, visit),
            Operand::Expression(index) => context.inline_expression(&self.expressions, index, |regex| {
                visit(thompson(&regex, &context.limits)?)
            }),
        }
    }
}

fn run(args: Args, context: &Context) -> Result<()> {
    args.expressions.check_search()?;
    let operands = args.operands();
    if args.pairs {
        return print_pairs(&args, &operands, context);
    }
    ensure!(operands.len() >= 2 && args.files.len() <= 2, "give two automata, A and B, as files or with -e");
    ensure!(
        args.files.iter().filter(|file| is_stdin(file)).count() < 2,
        "A and B cannot both be standard input"
    );

    let mut first = None;
    match operands[0] {
        Operand::File(file) => first = context.one_automaton(file, &args.read)?,
        expression => args.each(expression, context, |nfa| {
            first = Some(nfa);
            Ok(())
        })?,
    }
    let Some(first) = first else { return Ok(()) };
    for &operand in &operands[1..] {
        args.each(operand, context, |second| print_verdict(&first, &second, &args, context))?;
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
            format!("only {side} accepts {}", Value::from(difference.alphabet.spell_word(&difference.word)))
        }
    };
    if args.score {
        let mark = score(first, second, &context.limits)?;
        verdict += &format!("\t{}.{:02}", mark / 100, mark % 100);
    }
    Ok(writeln!(context.out(), "{verdict}")?)
}

/// A bad item keeps its number, so that the others can be found in the input.
fn print_pairs(args: &Args, operands: &[Operand], context: &Context) -> Result<()> {
    let stdin = PathBuf::from("-");
    let (mut nfas, mut numbers) = (Vec::new(), Vec::new());
    for operand in operands.iter().copied().chain(operands.is_empty().then_some(Operand::File(&stdin))) {
        args.each(operand, context, |nfa| {
            nfas.push(nfa);
            numbers.push(context.item_number());
            Ok(())
        })?;
    }

    let mut overlaps = Overlaps::new(&Vec::from_iter(&nfas), &context.limits)?;
    for first in 0..nfas.len() {
        for second in first + 1..nfas.len() {
            let Some((relation, word)) = overlaps.between(first, second)? else { continue };
            let relation = match relation {
                Relation::Equal => "equal",
                Relation::Subset => "subset",
                Relation::Superset => "superset",
                Relation::Overlap => "overlap",
            };
            context.answer_no();
            writeln!(
                context.out(),
                "{}\t{}\t{relation}\t{}",
                numbers[first],
                numbers[second],
                Value::from(word)
            )?;
        }
    }
    Ok(())
}
