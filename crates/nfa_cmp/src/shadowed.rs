//! `--shadowed`: the items that are never the first to accept, with the evidence either way.

use anyhow::Result;
use automata_cli::{Context, describe, printable, spell_witness};
use automata_core::algorithm::{BooleanSearch, Coverage, shortest_word};
use serde_json::Value;

use crate::Args;
use crate::input::{Input, Place, automata_of};
use crate::output::{print_json, print_line};

/// The most characters of an expression that a note shows.
const EXCERPT_LENGTH: usize = 80;

/// The good items, in order.
struct Rules {
    places: Vec<Place>,
    inputs: Vec<Input>,
    search: BooleanSearch,
}

pub(crate) fn print_shadowed(args: &Args, context: &Context) -> Result<()> {
    let (mut places, mut inputs, mut bad_items) = (Vec::new(), Vec::new(), Vec::new());
    Input::each_in_list(args, context, |place, input| {
        match input.and_then(|input| warn_if_empty(&input, context).map(|()| input)) {
            Ok(input) => {
                places.push(place);
                inputs.push(input);
                Ok(())
            }
            Err(error) => {
                bad_items.push((place, describe(None, &error)));
                Err(error)
            }
        }
    })?;
    let search = BooleanSearch::new(&automata_of(&inputs), &context.limits)?;
    inputs.iter().try_for_each(|input| input.check_sigma(search.alphabet(), context))?;

    let rules = Rules { places, inputs, search };
    let mut bad_items = bad_items.into_iter().peekable();
    for (index, place) in rules.places.iter().enumerate() {
        while let Some((bad, message)) = bad_items.next_if(|(bad, _)| bad.number < place.number) {
            print_failure(&bad, message, args, context)?;
        }
        context.recover(Some(place.origin()), rules.print_result(index, args, context))?;
    }
    bad_items.try_for_each(|(bad, message)| print_failure(&bad, message, args, context))
}

fn warn_if_empty(input: &Input, context: &Context) -> Result<()> {
    if shortest_word(&input.nfa).is_some() {
        return Ok(());
    }
    let hint = "a lookaround sees only the word, and not the text around it";
    context.warn(format!("item {} has no word, so it counts as shadowed\n  hint: {hint}", input.number))
}

/// In JSON, an item with no result has its line too.
fn print_failure(place: &Place, message: String, args: &Args, context: &Context) -> Result<()> {
    if !args.json {
        return Ok(());
    }
    print_json(
        place.members().chain([("by", Value::Null), ("word", Value::Null), ("error", message.into())]),
        context,
    )
}

impl Rules {
    fn print_result(&self, index: usize, args: &Args, context: &Context) -> Result<()> {
        let place = &self.places[index];
        let print_evidence =
            |by, word| print_json(place.members().chain([("by", by), ("word", word)]), context);
        match self.search.coverage(index).map_err(anyhow::Error::from) {
            Ok(Coverage::FirstToAccept(word)) if args.json => {
                let word =
                    spell_witness(&word, self.search.alphabet(), &[(&self.inputs[index].nfa, true)], context);
                print_evidence(Value::Null, word.into())
            }
            Ok(Coverage::FirstToAccept(_)) => Ok(()),
            Ok(Coverage::ShadowedBy(earlier)) => {
                context.answer_no();
                let culprits = Vec::from_iter(earlier.into_iter().map(|index| &self.places[index]));
                if args.json {
                    return print_evidence(
                        culprits.iter().map(|culprit| culprit.number).collect(),
                        Value::Null,
                    );
                }
                print_line(place.number.to_string(), context)?;
                context.note_at(&place.file, place.line, &explanation(place, &culprits));
                Ok(())
            }
            Err(error) => print_failure(place, describe(None, &error), args, context).and(Err(error)),
        }
    }
}

/// A sentence, and a line for each of the items that it names.
fn explanation(place: &Place, culprits: &[&Place]) -> String {
    let numbers = Vec::from_iter(culprits.iter().map(|culprit| culprit.number.to_string()));
    let cause = match &numbers[..] {
        [] => "has no word".into(),
        [only] => format!("is shadowed by item {only}"),
        [others @ .., last] => format!("is shadowed by items {} and {last} together", others.join(", ")),
    };

    let mut text = format!("item {} {cause}", place.number);
    for Place { number, file, line, expression } in culprits.iter().chain([&place]) {
        text += &format!("\n  item {number}, {file}:{line}");
        if let Some(expression) = expression {
            let excerpt: String = expression.chars().take(EXCERPT_LENGTH).collect();
            let ellipsis = if excerpt.len() < expression.len() { "..." } else { "" };
            text += &format!(": {}{ellipsis}", printable(excerpt));
        }
    }
    text
}
