//! The questions about all inputs as one numbered list, such as the rules of a lexer.

use std::io::Write;
use std::path::Path;

use anyhow::Result;
use automata_cli::{Context, Source, spell_witness};
use automata_core::algorithm::{Overlaps, shortest_word};
use automata_core::regex::Regex;
use serde_json::Value;

use crate::Args;
use crate::input::Input;

pub(crate) fn print_pairs(args: &Args, context: &Context) -> Result<()> {
    let (mut overlaps, inputs) = read_all(args, context)?;
    for first in 0..inputs.len() {
        for second in first + 1..inputs.len() {
            let Some((relation, word)) = overlaps.between(first, second)? else { continue };
            context.answer_no();

            let (first, second, alphabet) = (&inputs[first], &inputs[second], overlaps.alphabet());
            let word = alphabet.parse_word(&word).expect("it was spelled in this alphabet");
            let sides = [(&first.nfa, true), (&second.nfa, true)];
            let word = Value::from(spell_witness(&word, alphabet, sides, context));
            writeln!(context.out(), "{}\t{}\t{relation}\t{word}", first.number, second.number)?;
        }
    }
    Ok(())
}

pub(crate) fn print_shadowed(args: &Args, context: &Context) -> Result<()> {
    let (mut overlaps, inputs) = read_all(args, context)?;
    for (index, Input { number, .. }) in inputs.iter().enumerate() {
        if overlaps.is_shadowed(index)? {
            context.answer_no();
            writeln!(context.out(), "{number}")?;
        }
    }
    Ok(())
}

fn read_all(args: &Args, context: &Context) -> Result<(Overlaps, Vec<Input>)> {
    let mut sources = args.expressions.sources(&args.files, context);
    if sources.is_empty() {
        sources.push(Source::Automata(Path::new("-")));
    }

    let mut inputs = Vec::new();
    for source in sources {
        Input::each_of(source, args, context, |input| {
            if args.shadowed && shortest_word(&input.nfa).is_none() {
                let hint = "a lookaround sees only the word, and not the text around it";
                context.warn(format!(
                    "item {} has no word, so it counts as shadowed\n  hint: {hint}",
                    input.number
                ))?;
            }
            // No other expression is needed again, and a list may be long.
            inputs.push(Input { regex: input.regex.filter(Regex::infers_sigma), ..input });
            Ok(())
        })?;
    }

    let overlaps = Overlaps::new(&Vec::from_iter(inputs.iter().map(|input| &input.nfa)), &context.limits)?;
    inputs.iter().try_for_each(|input| input.check_sigma(overlaps.alphabet(), context))?;
    Ok((overlaps, inputs))
}
