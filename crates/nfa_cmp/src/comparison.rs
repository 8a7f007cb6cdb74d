//! The first input, A, compared with each later one.

use std::io::Write;

use anyhow::{Context as _, Result, ensure};
use automata_cli::{Context, Source, is_stdin};
use automata_core::Nfa;
use automata_core::algorithm::{Side, compare, compare_subset, score};
use serde_json::Value;

use crate::Args;

const TWO_INPUTS: &str = "give two automata, A and B, as files or with -e or -f";

pub(crate) fn print_verdicts(args: &Args, context: &Context) -> Result<()> {
    let sources = args.expressions.sources(&args.files, context);
    let expression_files = args.expressions.files();
    ensure!((sources.len() >= 2 || !expression_files.is_empty()) && args.files.len() <= 2, TWO_INPUTS);
    let stdin_count = args.files.iter().chain(expression_files).filter(|file| is_stdin(file)).count();
    ensure!(stdin_count < 2, "A and B cannot both be standard input");

    let Some(first) = read_first(sources[0], args, context)? else { return Ok(()) };
    for &source in &sources[1..] {
        args.each_automaton(source, context, |second| print_verdict(&first, &second, args, context))?;
    }
    ensure!(context.item_number() >= 2 || context.has_failed(), TWO_INPUTS);
    Ok(())
}

/// A, or `None` if it is bad. A file of expressions may go on after A, and those are compared with it here.
fn read_first(source: Source, args: &Args, context: &Context) -> Result<Option<Nfa>> {
    if let Source::Automata(file) = source {
        return context.one_automaton(file, &args.read);
    }
    let mut first = None;
    args.each_automaton(source, context, |nfa| {
        match &first {
            Some(first) => print_verdict(first, &nfa, args, context)?,
            // If A is bad, the expression after it must not take its place.
            None if context.has_failed() => {}
            None => first = Some(nfa),
        }
        Ok(())
    })?;
    Ok(first)
}

fn print_verdict(first: &Nfa, second: &Nfa, args: &Args, context: &Context) -> Result<()> {
    let decide = if args.subset { compare_subset } else { compare };
    let mut verdict = match decide(first, second, &context.limits)? {
        None if args.subset => "subset".into(),
        None => "equal".into(),
        Some(difference) => {
            context.answer_no();
            let side = if difference.side == Side::First { "first" } else { "second" };
            format!("only {side} accepts {}", Value::from(difference.word_str()))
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
