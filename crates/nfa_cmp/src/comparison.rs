//! The first input, A, compared with each later one.

use std::io::Write;

use anyhow::{Context as _, Result, ensure};
use automata_cli::{Context, Source, is_stdin, spell_witness};
use automata_core::algorithm::{Side, compare, compare_subset, score, shortest_word};
use serde_json::Value;

use crate::Args;
use crate::input::Input;

const TWO_INPUTS: &str = "give two automata, A and B, as files or with -e or -f";

pub(crate) fn print_verdicts(args: &Args, context: &Context) -> Result<()> {
    let sources = args.expressions.sources(&args.files, context);
    let expression_files = args.expressions.files();
    ensure!((sources.len() >= 2 || !expression_files.is_empty()) && args.files.len() <= 2, TWO_INPUTS);
    let stdin_count = args.files.iter().chain(expression_files).filter(|file| is_stdin(file)).count();
    ensure!(stdin_count < 2, "A and B cannot both be standard input");

    let Some(first) = read_first(sources[0], args, context)? else { return Ok(()) };
    for &source in &sources[1..] {
        Input::each_of(source, args, context, |second| print_verdict(&first, &second, args, context))?;
    }
    ensure!(context.item_number() >= 2 || context.has_failed(), TWO_INPUTS);
    Ok(())
}

/// A, or `None` if it is bad. A file of expressions may go on after A, and those are compared with it here.
fn read_first(source: Source, args: &Args, context: &Context) -> Result<Option<Input>> {
    if let Source::Automata(file) = source {
        return Ok(context.one_automaton(file, &args.read)?.map(|nfa| Input { nfa, regex: None, number: 1 }));
    }
    let mut first = None;
    Input::each_of(source, args, context, |input| {
        match &first {
            Some(first) => print_verdict(first, &input, args, context)?,
            // If A is bad, the expression after it must not take its place.
            None if context.has_failed() => {}
            None => first = Some(input),
        }
        Ok(())
    })?;
    Ok(first)
}

fn print_verdict(first: &Input, second: &Input, args: &Args, context: &Context) -> Result<()> {
    first.check_sigma(second.nfa.alphabet(), context)?;
    second.check_sigma(first.nfa.alphabet(), context)?;

    let decide = if args.subset { compare_subset } else { compare };
    let difference = decide(&first.nfa, &second.nfa, &context.limits)?;
    let mut verdict = match &difference {
        None if args.subset => "subset".into(),
        None => "equal".into(),
        Some(difference) => {
            context.answer_no();
            let is_first = difference.side == Side::First;
            let sides = [(&first.nfa, is_first), (&second.nfa, !is_first)];
            let word = Value::from(spell_witness(&difference.word, &difference.alphabet, sides, context));
            format!("only {} accepts {word}", if is_first { "first" } else { "second" })
        }
    };

    // The verdict is printed even if the score meets a limit.
    let hundredths = args.score.then(|| score(&first.nfa, &second.nfa, &context.limits)).transpose();
    if let Ok(Some(hundredths)) = hundredths {
        verdict += &format!("\t{}.{:02}", hundredths / 100, hundredths % 100);
    }
    writeln!(context.out(), "{verdict}")?;
    if difference.is_none() {
        note_surprise(first, second, args, context);
    }
    hundredths.context("no score")?;
    Ok(())
}

/// Says where `equal` or `subset` means less than the author of a pattern may think.
fn note_surprise(first: &Input, second: &Input, args: &Args, context: &Context) {
    let Some(pattern) = first.regex.as_ref().filter(|_| args.expressions.is_dialect()) else { return };
    if shortest_word(&first.nfa).is_none() {
        context.note("the first pattern matches no text at all\n  hint: a character before ^ or after $, such as a quote, has that effect");
    } else if !args.subset && second.regex.as_ref().is_some_and(|other| pattern.may_capture_otherwise(other))
    {
        context.note("the two accept the same words, but may match or capture different text, since they differ in or before a group or a lazy quantifier");
    }
}
