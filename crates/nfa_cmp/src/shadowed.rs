//! `--shadowed`: the items that are never the first to accept, with the evidence either way.

use anyhow::Result;
use automata_cli::{Context, printable, spell_witness};
use automata_core::algorithm::{BooleanSearch, Coverage, shortest_word};
use serde_json::Value;

use crate::Args;
use crate::input::{Input, Place, automata_of, check_alphabets};
use crate::output::{Member, error_member, print_json, print_line};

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
                bad_items.push((place, error_member(&error)));
                Err(error)
            }
        }
    })?;
    let search = BooleanSearch::new(&automata_of(&inputs), &context.limits)?;
    check_alphabets(&inputs, search.alphabet(), context)?;

    let rules = Rules { places, inputs, search };
    let mut bad_items = bad_items.into_iter().peekable();
    for (index, place) in rules.places.iter().enumerate() {
        while let Some((bad, error)) = bad_items.next_if(|(bad, _)| bad.number < place.number) {
            print_failure(&bad, error, args, context)?;
        }
        context.recover(Some(place.origin()), rules.print_result(index, args, context))?;
    }
    bad_items.try_for_each(|(bad, error)| print_failure(&bad, error, args, context))
}

fn warn_if_empty(input: &Input, context: &Context) -> Result<()> {
    if shortest_word(&input.nfa).is_some() {
        return Ok(());
    }
    let hint = "a lookaround sees only the word, and not the text around it";
    context.warn(format!("item {} has no word, so it counts as shadowed\n  hint: {hint}", input.number))
}

/// In JSON, an item with no result has its line too.
fn print_failure(place: &Place, error: Member, args: &Args, context: &Context) -> Result<()> {
    if !args.json {
        return Ok(());
    }
    print_json(place.members().chain([("by", Value::Null), ("word", Value::Null), error]), context)
}

impl Rules {
    fn print_result(&self, index: usize, args: &Args, context: &Context) -> Result<()> {
        let place = &self.places[index];
        let print_evidence =
            |by, word| print_json(place.members().chain([("by", by), ("word", word)]), context);
        match self.search.coverage(index).map_err(anyhow::Error::from) {
            Ok(Coverage::FirstToAccept(word)) if args.json => {
                let sides = (0..=index).map(|other| (&self.inputs[other].nfa, other == index));
                print_evidence(
                    Value::Null,
                    spell_witness(&word, self.search.alphabet(), sides, context).into(),
                )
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
                if let Some(text) = explanation(place, &culprits) {
                    context.note_at(&place.file, place.line, &text);
                }
                Ok(())
            }
            Err(error) => {
                context.advise_on_limit("ask of fewer items with --find, as in '3 & ~1'");
                print_failure(place, error_member(&error), args, context).and(Err(error))
            }
        }
    }
}

/// A sentence, and a line for each of the items that it names. An item with no culprit has had its warning instead.
fn explanation(place: &Place, culprits: &[&Place]) -> Option<String> {
    let numbers = Vec::from_iter(culprits.iter().map(|culprit| culprit.number.to_string()));
    let cause = match &numbers[..] {
        [] => return None,
        [only] => format!("item {only}"),
        [others @ .., last] => format!("items {} and {last} together", others.join(", ")),
    };

    let mut text = format!("item {} is shadowed by {cause}", place.number);
    for Place { number, file, line, expression } in culprits.iter().chain([&place]) {
        text += &format!("\n  item {number}, {file}:{line}");
        if let Some(expression) = expression {
            let excerpt: String = expression.chars().take(EXCERPT_LENGTH).collect();
            let ellipsis = if excerpt.len() < expression.len() { "..." } else { "" };
            text += &format!(": {}{ellipsis}", printable(excerpt));
        }
    }
    Some(text)
}
