//! `--alphabet` and `--chars`: two ways to spell an alphabet.

use anyhow::Result;
use automata_core::Alphabet;
use automata_core::regex::{parse_alphabet, parse_class_alphabet};
use clap::Args;
use itertools::Itertools;

use crate::context::Context;

/// An alphabet. Each tool that takes one says in the help of `alphabet` what it is for.
#[derive(Args)]
#[group(multiple = false)]
pub struct AlphabetArgs {
    /// The alphabet, one symbol for each character, such as abc. Character classes match only its symbols, and a
    /// literal outside it is an error
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true, value_parser = parse_listed)]
    alphabet: Option<Listed>,

    /// The same as the inside of a character class, such as 0-9a-f or ' -~'
    #[arg(long, value_name = "CLASS", allow_hyphen_values = true, value_parser = parse_class_alphabet)]
    chars: Option<Alphabet>,
}

/// The value of `--alphabet`.
#[derive(Clone)]
struct Listed {
    alphabet: Alphabet,
    /// Three of its characters that look like a range.
    range: Option<String>,
}

fn parse_listed(text: &str) -> automata_core::Result<Listed> {
    // The dash in a multi-character symbol, as in `\{log-on}`, is no symbol.
    let alphabet = parse_alphabet(text)?;
    let mut windows = text.chars().array_windows().filter(|_| alphabet.find("-").is_some());
    let range = windows.find(|&window| looks_like_range(window)).map(String::from_iter);
    Ok(Listed { alphabet, range })
}

/// Whether this is like `a-z`, `0-9`, `!-~` or the middle of `\x20-\x7e`, and not like `+-*` or `9-a`.
fn looks_like_range([first, dash, last]: [char; 3]) -> bool {
    let kind = |c: char| (c.is_numeric(), c.is_lowercase(), c.is_alphabetic());
    let are_alike = first.is_alphanumeric() && kind(first) == kind(last) && first < last;
    let is_to_tilde = last == '~' && matches!(first, ' ' | '!');
    let is_between_escapes = last == '\\' && (first.is_ascii_hexdigit() || first == '}');
    dash == '-' && (are_alike || is_to_tilde || is_between_escapes)
}

impl AlphabetArgs {
    /// The alphabet, if either flag was given.
    pub fn get(&self) -> Option<&Alphabet> {
        self.chars.as_ref().or(self.alphabet.as_ref().map(|listed| &listed.alphabet))
    }

    /// Warns if `--alphabet` seems to hold a range.
    pub fn check(&self, context: &Context) -> Result<()> {
        let Some(range) = self.alphabet.as_ref().and_then(|listed| listed.range.as_ref()) else {
            return Ok(());
        };
        context.warn(&format!(
            "--alphabet has no ranges, so the dash in '{range}' is a symbol\n  hint: use --chars for a range, or write \\- for the dash"
        ))
    }
}
