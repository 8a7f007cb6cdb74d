//! `--find`: a word that satisfies a formula over the items.

use anyhow::Result;
use automata_cli::{Context, Origin, spell_witness};
use automata_core::algorithm::{BooleanSearch, Formula};
use serde_json::Value;

use crate::Args;
use crate::input::{Input, automata_of, check_alphabets};
use crate::output::{print_json, print_line};

pub(crate) fn print_word(formula: &str, args: &Args, context: &Context) -> Result<()> {
    let formula: Formula = match formula.parse() {
        Ok(formula) => formula,
        Err(error) => return context.recover(Some(Origin { file: "--find", line: None }), Err(error.into())),
    };
    let (_, inputs) = Input::read_list(args, context)?;
    // Even an item that the formula does not name adds to the alphabet.
    if context.has_failed() {
        return Ok(());
    }
    let search = BooleanSearch::new(&automata_of(&inputs), &context.limits)?;
    check_alphabets(&inputs, search.alphabet(), context)?;

    let word = search.find(&formula)?.map(|word| {
        let side = |index: usize| (&inputs[index].nfa, search.accepts(index, &word));
        spell_witness(&word, search.alphabet(), formula.indexes().into_iter().map(side), context)
    });
    if word.is_none() {
        context.answer_no();
    }
    match Value::from(word) {
        word if args.json => print_json([("word", word)], context),
        Value::Null => print_line("none".into(), context),
        word => print_line(word.to_string(), context),
    }
}
