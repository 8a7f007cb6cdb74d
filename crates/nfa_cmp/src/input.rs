//! One automaton or expression to compare.

use anyhow::Result;
use automata_cli::{Context, Source};
use automata_core::algorithm::thompson;
use automata_core::regex::Regex;
use automata_core::{Alphabet, Nfa};

use crate::Args;

pub(crate) struct Input {
    pub(crate) nfa: Nfa,
    pub(crate) regex: Option<Regex>,
    /// Counted from 1. Bad items count too, so that the others can be found in the input.
    pub(crate) number: usize,
}

impl Input {
    pub(crate) fn each_of(
        source: Source,
        args: &Args,
        context: &Context,
        mut visit: impl FnMut(Input) -> Result<()>,
    ) -> Result<()> {
        let mut visit = |nfa, regex| visit(Input { nfa, regex, number: context.item_number() });
        match source {
            Source::Automata(file) => {
                context.each_automaton(&[file.into()], &args.read, |nfa| visit(nfa, None))
            }
            _ => context.each_expression_of(source, &args.expressions, |regex| {
                visit(thompson(&regex, &context.limits)?, Some(regex))
            }),
        }
    }

    /// Warns if this has a `Σ` that leaves out some of the `symbols` with which it is compared.
    pub(crate) fn check_sigma(&self, symbols: &Alphabet, context: &Context) -> Result<()> {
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
