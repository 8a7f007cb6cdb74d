//! `--pairs`: each two items that share a word.

use anyhow::{Context as _, Result};
use automata_cli::{Context, spell_witness};
use automata_core::algorithm::Overlaps;
use serde_json::Value;

use crate::Args;
use crate::input::{Input, automata_of, check_alphabets};
use crate::output::{print_json, print_line};

pub(crate) fn print_pairs(args: &Args, context: &Context) -> Result<()> {
    let (places, inputs) = Input::read_list(args, context)?;
    let mut overlaps = Overlaps::new(&automata_of(&inputs), &context.limits)?;
    check_alphabets(&inputs, overlaps.alphabet(), context)?;

    for first in 0..inputs.len() {
        for second in first + 1..inputs.len() {
            let [first_number, second_number] = [first, second].map(|index| places[index].number);
            let shared = overlaps.between(first, second).with_context(|| {
                context.advise_on_limit(
                    "ask of just these two with --find, whose word need not be a shortest one",
                );
                format!("items {first_number} and {second_number}")
            })?;
            let Some((relation, word)) = shared else { continue };
            context.answer_no();

            let word = overlaps.alphabet().parse_word(&word).expect("it was spelled in this alphabet");
            let sides = [first, second].map(|index| (&inputs[index].nfa, true));
            let word = Value::from(spell_witness(&word, overlaps.alphabet(), sides.into_iter(), context));
            if args.json {
                let numbers = [("first", first_number.into()), ("second", second_number.into())];
                let finding = [("relation", relation.to_string().into()), ("word", word)];
                print_json(places[second].members().chain(numbers).chain(finding), context)?;
            } else {
                print_line(format!("{first_number}\t{second_number}\t{relation}\t{word}"), context)?;
            }
        }
    }
    Ok(())
}
