//! The questions about all inputs as one numbered list, such as the rules of a lexer.

use std::io::Write;
use std::path::Path;

use anyhow::Result;
use automata_cli::{Context, Source};
use automata_core::algorithm::{Overlaps, shortest_word};
use serde_json::Value;

use crate::Args;

pub(crate) fn print_pairs(args: &Args, context: &Context) -> Result<()> {
    let (mut overlaps, numbers) = read_all(args, context)?;
    for first in 0..numbers.len() {
        for second in first + 1..numbers.len() {
            let Some((relation, word)) = overlaps.between(first, second)? else { continue };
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

pub(crate) fn print_shadowed(args: &Args, context: &Context) -> Result<()> {
    let (mut overlaps, numbers) = read_all(args, context)?;
    for (index, number) in numbers.iter().enumerate() {
        if overlaps.is_shadowed(index)? {
            context.answer_no();
            writeln!(context.out(), "{number}")?;
        }
    }
    Ok(())
}

/// The good inputs, and the number of each. Bad ones are counted too, so that the others can be found in the input.
fn read_all(args: &Args, context: &Context) -> Result<(Overlaps, Vec<usize>)> {
    let mut sources = args.expressions.sources(&args.files, context);
    if sources.is_empty() {
        sources.push(Source::Automata(Path::new("-")));
    }

    let (mut nfas, mut numbers) = (Vec::new(), Vec::new());
    for source in sources {
        args.each_automaton(source, context, |nfa| {
            let number = context.item_number();
            if args.shadowed && shortest_word(&nfa).is_none() {
                let hint = "a lookaround sees only the word, and not the text around it";
                context
                    .warn(format!("item {number} has no word, so it counts as shadowed\n  hint: {hint}"))?;
            }
            nfas.push(nfa);
            numbers.push(number);
            Ok(())
        })?;
    }
    Ok((Overlaps::new(&Vec::from_iter(&nfas), &context.limits)?, numbers))
}
