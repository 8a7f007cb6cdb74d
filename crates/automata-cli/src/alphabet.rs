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

    /// Like --alphabet, but written as the inside of a character class, such as 0-9a-f or ' -~'
    #[arg(long, value_name = "CLASS", allow_hyphen_values = true, value_parser = parse_class_alphabet)]
    chars: Option<Alphabet>,
}

/// The value of `--alphabet`.
#[derive(Clone)]
pub struct Listed {
    /// The symbols.
    pub alphabet: Alphabet,
    /// About punctuation that seems to be meant as a notation.
    pub warning: Option<String>,
}

/// Reads an alphabet as `--alphabet` does.
pub fn parse_listed(text: &str) -> automata_core::Result<Listed> {
    let alphabet = parse_alphabet(text)?;
    // With no dash among the symbols, any in the text is part of a longer one, as in `\{log-on}`.
    let mut dashes = text.match_indices('-').filter(|_| alphabet.find("-").is_some());
    let range = dashes.find_map(|(at, _)| range_between(&text[..at], &text[at + 1..]));
    let warning = range.map(|range| {
        format!("--alphabet has no ranges, so the dash in '{range}' is a symbol\n  hint: use --chars for a range, or write \\- for the dash")
    });
    Ok(Listed { alphabet, warning: warning.or_else(|| list_warning(text)) })
}

/// For a list such as `0,1`, `{a, b}`, `0 1 2` or `10 11`. In `a b`, the space may well be meant as a symbol.
fn list_warning(text: &str) -> Option<String> {
    let inside = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
    let parts =
        inside.split(|c: char| c == ',' || c.is_whitespace()).filter(|part| !part.is_empty()).collect_vec();
    let are_words = parts.iter().all(|part| is_word(part));
    let has_longer = parts.iter().any(|part| part.chars().count() > 1);
    if !are_words || parts.len() < 2 || !(has_longer || parts.len() > 2 || inside.contains(',')) {
        return None;
    }
    let meant = parts
        .iter()
        .map(|&part| if part.chars().count() > 1 { format!("\\{{{part}}}") } else { part.into() })
        .join("");
    Some(format!(
        "each character of --alphabet is a symbol, and so is each space, comma or brace\n  hint: write '{meant}' for those {} symbols, or \\x20 for a space and \\, for a comma",
        parts.len()
    ))
}

/// A dash with its neighbors, if it is like `a-z`, `0-9`, `!-~` or `\x20-\x7e`, and not like `+-*`, `9-a` or `9-\n`.
fn range_between(before: &str, after: &str) -> Option<String> {
    let (first, last) = (before.chars().next_back()?, after.chars().next()?);
    let are_alike =
        (first.is_numeric() && last.is_numeric()) || (first.is_alphabetic() && last.is_alphabetic());
    let is_to_tilde = last == '~' && matches!(first, ' ' | '!');
    let is_to_code = [r"\x", r"\u"].iter().any(|escape| after.starts_with(escape)) && first != '\\';
    ((are_alike && first < last) || is_to_tilde || is_to_code).then(|| format!("{first}-{last}"))
}

/// Whether `part` could be the name of a symbol, as `0123` and `-` hardly are.
fn is_word(part: &str) -> bool {
    let codes = part.chars().map(u32::from);
    let has_run = codes.tuple_windows().any(|(a, b, c, d)| [a + 1, a + 2, a + 3] == [b, c, d]);
    !has_run
        && part.contains(char::is_alphanumeric)
        && part.chars().all(|c| c.is_alphanumeric() || "_-".contains(c))
}

impl AlphabetArgs {
    /// The alphabet, if either flag was given.
    pub fn get(&self) -> Option<&Alphabet> {
        self.chars.as_ref().or(self.alphabet.as_ref().map(|listed| &listed.alphabet))
    }

    /// Warns if `--alphabet` seems to hold a range or a list.
    pub fn check(&self, context: &Context) -> Result<()> {
        self.alphabet.iter().flat_map(|listed| &listed.warning).try_for_each(|warning| context.warn(warning))
    }
}
