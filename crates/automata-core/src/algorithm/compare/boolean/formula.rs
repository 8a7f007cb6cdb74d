//! Formulas over the numbers of automata.

use std::str::FromStr;

use itertools::Itertools;

use crate::base::diagnostic::Passage;
use crate::base::error::{Error, Result};
use crate::base::formula::{Connective, Notation, Postfix};
use crate::base::quoting::quoted;
use crate::base::text::{is_number, split_at_blanks};

const NOTATION: Notation = Notation {
    not: "~",
    connectives: &[("&", Connective::And), ("^", Connective::Xor), ("|", Connective::Or)],
    atom: "a number",
    max_depth: usize::MAX,
};

/// A Boolean combination of automata, such as `1 & ~(2 | 3)`, which [`str::parse`] reads.
///
/// The automata are numbered from 1. In order of falling precedence, the operators are `~` (not), `&` (and), `^`
/// (exclusive or) and `|` (or).
#[derive(Clone, Debug)]
pub struct Formula {
    /// An atom is the index of an automaton, counted from 0.
    pub(super) postfix: Postfix<usize>,
}

impl Formula {
    /// The index of each automaton that it names, counted from 0, in order.
    #[doc(hidden)]
    pub fn indexes(&self) -> Vec<usize> {
        self.postfix.atoms().sorted_unstable().dedup().collect()
    }

    pub(super) fn check(&self, automaton_count: usize) -> Result<()> {
        match self.postfix.atoms().find(|&index| index >= automaton_count) {
            None => Ok(()),
            Some(index) => Err(Error::Invalid(format!(
                "the formula names item {}, but there {} only {automaton_count}",
                index + 1,
                if automaton_count == 1 { "is" } else { "are" }
            ))),
        }
    }
}

impl FromStr for Formula {
    type Err = Error;

    fn from_str(text: &str) -> Result<Formula> {
        let source = Passage { text, line: 1 };
        let tokens = split_at_blanks(text).flat_map(tokens_of).collect_vec();
        let postfix = Postfix::parse(source, &tokens, &NOTATION, |token| match token.parse::<usize>() {
            Ok(0) => Err(source.at(token, "the items are numbered from 1")),
            Ok(number) => Ok(number - 1),
            Err(_) if is_number(token) => Err(source.at(token, "there is no item with such a number")),
            Err(_) => {
                let error = source.at(token, format!("expected a number, not {}", quoted(token)));
                Err(error.hint("a formula has the numbers of items, ~, &, ^, | and parentheses"))
            }
        })?;
        Ok(Formula { postfix })
    }
}

/// Each run of letters and digits, and each other character.
fn tokens_of(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first_length = text.chars().next()?.len_utf8();
        let run_length = text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len());
        let (token, rest) = text.split_at(run_length.max(first_length));
        text = rest;
        Some(token)
    })
}
