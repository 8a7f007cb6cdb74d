//! The automata and expressions to compare, and where each came from.

use std::path::Path;

use anyhow::Result;
use automata_cli::{Context, Origin, Source};
use automata_core::algorithm::thompson;
use automata_core::regex::Regex;
use automata_core::{Alphabet, Nfa};

use crate::Args;
use crate::output::Member;

/// What names an item in a result.
pub(crate) struct Place {
    /// Counted from 1. Bad items count too, so that the others can be found in the input.
    pub(crate) number: usize,
    pub(crate) file: String,
    pub(crate) line: u64,
    pub(crate) expression: Option<String>,
}

impl Place {
    fn new(origin: Origin, expression: Option<&str>, context: &Context) -> Place {
        let (number, line) = (context.item_number(), context.item_line());
        Place { number, file: origin.file.into(), line, expression: expression.map(Into::into) }
    }

    pub(crate) fn origin(&self) -> Origin<'_> {
        Origin { file: &self.file, line: Some(self.line) }
    }

    pub(crate) fn members(&self) -> impl Iterator<Item = Member> {
        let members =
            [("item", self.number.into()), ("file", self.file.as_str().into()), ("line", self.line.into())];
        members.into_iter().chain(self.expression.as_deref().map(|text| ("expression", text.into())))
    }
}

pub(crate) struct Input {
    pub(crate) nfa: Nfa,
    pub(crate) regex: Option<Regex>,
    pub(crate) number: usize,
}

impl Input {
    /// `visit` gets the bad items too, and must pass on their errors.
    pub(crate) fn each_of(
        source: Source,
        args: &Args,
        context: &Context,
        mut visit: impl FnMut(Place, Result<Input>) -> Result<()>,
    ) -> Result<()> {
        let input = |nfa, regex| Input { nfa, regex, number: context.item_number() };
        match source {
            Source::Automata(file) => {
                context.each_automaton_or_error(&[file.into()], &args.read, |origin, nfa| {
                    visit(Place::new(origin, None, context), nfa.map(|nfa| input(nfa, None)))
                })
            }
            _ => context.each_expression_or_error(source, &args.expressions, |origin, text, regex| {
                let compiled =
                    regex.and_then(|regex| Ok(input(thompson(&regex, &context.limits)?, Some(regex))));
                visit(Place::new(origin, text, context), compiled)
            }),
        }
    }

    /// Like [`Input::each_of`], for all inputs as one list, or else standard input.
    pub(crate) fn each_in_list(
        args: &Args,
        context: &Context,
        mut visit: impl FnMut(Place, Result<Input>) -> Result<()>,
    ) -> Result<()> {
        let mut sources = args.expressions.sources(&args.files, context);
        if sources.is_empty() {
            sources.push(Source::Automata(Path::new("-")));
        }
        // No other expression is needed again, and a list may be long.
        let slim = |input: Input| Input { regex: input.regex.filter(Regex::infers_sigma), ..input };
        let mut visit = |place, input: Result<Input>| visit(place, input.map(slim));
        sources.into_iter().try_for_each(|source| Input::each_of(source, args, context, &mut visit))
    }

    /// The good items of that list.
    pub(crate) fn read_list(args: &Args, context: &Context) -> Result<(Vec<Place>, Vec<Input>)> {
        let mut list = (Vec::new(), Vec::new());
        Input::each_in_list(args, context, |place, input| input.map(|input| list.extend([(place, input)])))?;
        Ok(list)
    }

    /// Like [`check_alphabets`], for this and one `other`.
    pub(crate) fn check_alphabets_with(&self, other: &Input, context: &Context) -> Result<()> {
        self.check_sigma(other.nfa.alphabet(), context)?;
        other.check_sigma(self.nfa.alphabet(), context)?;
        context.check_bits([&self.nfa, &other.nfa])
    }

    /// Warns if this has a `Σ` that leaves out some of the `symbols` with which it is compared.
    fn check_sigma(&self, symbols: &Alphabet, context: &Context) -> Result<()> {
        if self.regex.as_ref().is_some_and(Regex::infers_sigma)
            && let Some(symbol) = symbols.iter().find(|symbol| self.nfa.alphabet().find(symbol).is_none())
        {
            let problem = format!(
                "the Σ of item {} stands only for the symbols that it names, and not for {symbol:?}",
                self.number
            );
            context.warn(format!("{problem}\n  hint: give all the symbols with --alphabet"))?;
        }
        Ok(())
    }
}

/// Warns if the alphabets of `inputs`, whose union is `symbols`, do not line up as their author may think.
pub(crate) fn check_alphabets(inputs: &[Input], symbols: &Alphabet, context: &Context) -> Result<()> {
    inputs.iter().try_for_each(|input| input.check_sigma(symbols, context))?;
    context.check_bits(automata_of(inputs))
}

pub(crate) fn automata_of(inputs: &[Input]) -> Vec<&Nfa> {
    inputs.iter().map(|input| &input.nfa).collect()
}
