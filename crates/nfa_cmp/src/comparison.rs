//! The first input, A, compared with each later one.

use anyhow::{Context as _, Result, ensure};
use automata_cli::{Context, Source, is_stdin, spell_witness};
use automata_core::algorithm::{
    Side, compare, compare_any, compare_subset, compare_subset_any, score, shortest_word,
};
use serde_json::Value;

use crate::Args;
use crate::input::{Input, Place};
use crate::output::{error_member, print_json, print_line};

const TWO_INPUTS: &str = "give two automata, A and B, as files or with -e or -f";

pub(crate) fn print_verdicts(args: &Args, context: &Context) -> Result<()> {
    let sources = args.expressions.sources(&args.files, context);
    let expression_files = args.expressions.files();
    ensure!((sources.len() >= 2 || !expression_files.is_empty()) && args.files.len() <= 2, TWO_INPUTS);
    let stdin_count = args.files.iter().chain(expression_files).filter(|file| is_stdin(file)).count();
    ensure!(stdin_count < 2, "A and B cannot both be standard input");

    let Some(first) = read_first(sources[0], args, context)? else { return Ok(()) };
    for &source in &sources[1..] {
        Input::each_of(source, args, context, |place, second| answer(&first, place, second, args, context))?;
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
    Input::each_of(source, args, context, |place, input| match &first {
        Some(first) => answer(first, place, input, args, context),
        // If A is bad, the expression after it must not take its place.
        None if context.has_failed() => input.map(drop),
        None => input.map(|input| first = Some(input)),
    })?;
    Ok(first)
}

/// How an item differs from A, if it does.
struct Verdict {
    /// Which one accepts the word.
    difference: Option<(Side, String)>,
    /// In hundredths, if it was asked for. The rest is printed even if this meets a limit.
    score: Result<Option<u8>>,
}

/// Prints the result for one item. In JSON there is one even if it is bad.
fn answer(first: &Input, place: Place, second: Result<Input>, args: &Args, context: &Context) -> Result<()> {
    match second.and_then(|second| Ok((decide(first, &second, args, context)?, second))) {
        Ok((verdict, second)) => {
            print_verdict(&verdict, &place, args, context)?;
            if verdict.difference.is_none() {
                note_surprise(first, &second, args, context);
            }
            verdict.score.map(drop)
        }
        Err(error) if args.json => {
            let members = [("verdict", "error".into()), ("word", Value::Null), error_member(&error)];
            print_json(place.members().chain(members), context).and(Err(error))
        }
        Err(error) => Err(error),
    }
}

fn print_verdict(verdict: &Verdict, place: &Place, args: &Args, context: &Context) -> Result<()> {
    let (name, word) = match &verdict.difference {
        None => (if args.subset { "subset" } else { "equal" }, Value::Null),
        Some((Side::First, word)) => ("only first", word.as_str().into()),
        Some((Side::Second, word)) => ("only second", word.as_str().into()),
    };
    let score = verdict.score.as_ref().ok().and_then(|hundredths| Some(f64::from((*hundredths)?) / 100.0));
    if args.json {
        let mut members = vec![("verdict", name.into()), ("word", word)];
        members.extend(args.score.then(|| ("score", score.into())));
        members.extend(verdict.score.as_ref().err().map(error_member));
        return print_json(place.members().chain(members), context);
    }

    let witness = if word.is_null() { String::new() } else { format!(" accepts {word}") };
    let score = score.map(|score| format!("\t{score:.2}")).unwrap_or_default();
    print_line(format!("{name}{witness}{score}"), context)
}

fn decide(first: &Input, second: &Input, args: &Args, context: &Context) -> Result<Verdict> {
    first.check_alphabets_with(second, context)?;

    let search = match (args.subset, args.any) {
        (false, false) => compare,
        (false, true) => compare_any,
        (true, false) => compare_subset,
        (true, true) => compare_subset_any,
    };
    let outcome = search(&first.nfa, &second.nfa, &context.limits);
    if outcome.is_err() && !args.any {
        context.advise_on_limit("pass --any, if the word need not be a shortest one");
    }

    let difference = outcome?.map(|difference| {
        context.answer_no();
        let is_first = difference.side == Side::First;
        let sides = [(&first.nfa, is_first), (&second.nfa, !is_first)];
        (difference.side, spell_witness(&difference.word, &difference.alphabet, sides.into_iter(), context))
    });
    let score = args.score.then(|| score(&first.nfa, &second.nfa, &context.limits)).transpose();
    Ok(Verdict { difference, score: score.context("no score") })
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
