//! `--map FROM=TO`, where TO is a symbol for `rename` and a word for `substitute`.

use std::str::FromStr;

use anyhow::{Context as _, Result, ensure};
use automata_cli::Context;
use automata_core::regex::parse_symbols;
use automata_core::{Alphabet, Nfa, algorithm, spells_epsilon};

#[derive(Clone)]
pub(crate) struct Mapping {
    from: String,
    /// As it was typed.
    to: String,
}

impl FromStr for Mapping {
    type Err = anyhow::Error;

    /// FROM is never empty, so `==a` maps the symbol `=`.
    fn from_str(text: &str) -> Result<Mapping> {
        let (separator, _) =
            text.match_indices('=').find(|&(index, _)| index > 0).context("expected FROM=TO, such as a=b")?;
        Ok(Mapping { from: parse_symbol(&text[..separator])?, to: text[separator + 1..].into() })
    }
}

/// Text that starts with a backslash is an escape, as in `--alphabet`. Any other is the symbol itself.
fn parse_symbol(text: &str) -> Result<String> {
    let is_escape = text.starts_with('\\') && text.len() > 1;
    if !is_escape {
        return Ok(text.to_owned());
    }

    let mut symbols = escaped_symbols(text)?;
    ensure!(symbols.len() == 1, "in --map, '{text}' must be one symbol");
    Ok(symbols.remove(0))
}

fn escaped_symbols(text: &str) -> Result<Vec<String>> {
    // Its line and column are those in `text`, so it must not be taken for an error in the input.
    parse_symbols(text).map_err(|error| anyhow::anyhow!("in --map, {error}"))
}

/// Each TO as one symbol.
pub(crate) fn symbols(map: &[Mapping]) -> Result<Vec<String>> {
    map.iter().map(|mapping| parse_symbol(&mapping.to)).collect()
}

/// `symbols` are the [`symbols`] of `map`.
pub(crate) fn rename(nfa: &Nfa, map: &[Mapping], symbols: &[String], context: &Context) -> Result<Nfa> {
    let alphabet = nfa.alphabet();
    let pairs: Vec<_> =
        map.iter().zip(symbols).map(|(mapping, to)| (mapping.from.as_str(), to.as_str())).collect();
    warn_of_unknown(pairs.iter().map(|&(from, _)| from), alphabet, "to rename", context)?;

    let is_new_and_long =
        |to: &&String| to.chars().count() > 1 && !to.starts_with('\\') && alphabet.find(to).is_none();
    if let Some(to) = map.iter().map(|mapping| &mapping.to).find(is_new_and_long) {
        context.note(&format!(
            "{to:?} is one symbol\n  hint: for a word of several, use substitute in place of rename"
        ));
    }
    Ok(algorithm::rename(nfa, &pairs, &context.limits)?)
}

pub(crate) fn substitute(nfa: &Nfa, map: &[Mapping], is_inverse: bool, context: &Context) -> Result<Nfa> {
    let alphabet = nfa.alphabet();
    let image = |Mapping { from, to }: &Mapping| Ok((from.clone(), parse_word(to, alphabet, context)?));
    let images: Vec<_> = map.iter().map(image).collect::<Result<_>>()?;

    if is_inverse {
        let symbols = images.iter().flat_map(|(_, word)| word).map(String::as_str);
        warn_of_unknown(symbols, alphabet, "in the input, so no image with it is accepted", context)?;
        Ok(algorithm::inverse_substitute(nfa, &images, &context.limits)?)
    } else {
        warn_of_unknown(images.iter().map(|(from, _)| from.as_str()), alphabet, "to replace", context)?;
        Ok(algorithm::substitute(nfa, &images, &context.limits)?)
    }
}

/// Such a symbol would do no harm, but it may be misspelled.
fn warn_of_unknown<'a>(
    symbols: impl Iterator<Item = &'a str>,
    alphabet: &Alphabet,
    ending: &str,
    context: &Context,
) -> Result<()> {
    let unknown: Alphabet = symbols.filter(|symbol| alphabet.find(symbol).is_none()).collect();
    unknown.iter().try_for_each(|symbol| context.warn(format!("there is no symbol {symbol:?} {ending}")))
}

/// The symbols of the word `text`: its characters, or what stands between its spaces. But one of the symbols of `alphabet` is
/// itself, however long, and otherwise `ε` is the empty word.
fn parse_word(text: &str, alphabet: &Alphabet, context: &Context) -> Result<Vec<String>> {
    if text.contains(' ') && !text.trim_matches(' ').is_empty() {
        if !alphabet.has_multi_character_symbol() {
            context.note(&format!(
                "the spaces in {text:?} separate its symbols\n  hint: write \\x20 for a space"
            ));
        }
        return text.split(' ').filter(|token| !token.is_empty()).map(parse_symbol).collect();
    }
    if alphabet.iter().any(|symbol| symbol == text) || text == "\\" {
        return Ok(vec![text.into()]);
    }
    if !spells_epsilon(text) {
        if text.chars().count() > 1 && text.contains([',', '+', '|', '*']) && !text.contains('\\') {
            let hint = "a symbol becomes one word, and each needs a --map of its own";
            context.note(&format!("each character of {text:?} is a symbol\n  hint: {hint}"));
        }
        return escaped_symbols(text);
    }
    // A set of the alphabet may hold the sign as a character.
    if text != "ε" || alphabet.find(text).is_some() {
        context.note(&format!("{text:?} is read as the empty word"));
    }
    Ok(Vec::new())
}
