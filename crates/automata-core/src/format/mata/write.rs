//! Writing, with the symbols and the states listed so that unused ones are kept.

use std::io::{self, Write};
use std::iter::once;

use itertools::Itertools;

use super::FORMAT;
use super::bits::{is_alphabet_of_letters, spell_letters};
use super::lexer::{FALSE, TRUE, is_operator_char, string_length, unquoted};
use crate::automaton::{Alphabet, Nfa};
use crate::base::error::Result;
use crate::base::text::is_blank;

pub(super) fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    let graph = &nfa.graph;
    let names: Vec<String> =
        graph.states().map(|state| spell("state", &nfa.names.get(state))).try_collect()?;
    let name = |state: u32| names[state as usize].as_str();

    let symbols = write_alphabet(&nfa.alphabet, out)?;
    write_line(once("%States-enum").chain(graph.states().map(name)), out)?;
    write_line(["%Initial", name(graph.start)], out)?;
    write_line(once("%Final").chain(graph.accepting_states().map(name)), out)?;
    for (source, edge) in graph.delta.iter() {
        write_line([name(source), &symbols[edge.label as usize], name(edge.target)], out)?;
    }
    Ok(())
}

/// Writes the section type and any list of symbols, and returns the label for each symbol.
fn write_alphabet(alphabet: &Alphabet, out: &mut dyn Write) -> Result<Vec<String>> {
    if is_alphabet_of_letters(alphabet) {
        write_line(["@NFA-bits"], out)?;
        return Ok(alphabet.labels().map(|label| spell_letters(&alphabet.chars([label]))).collect());
    }

    let symbols: Vec<String> = alphabet.iter().map(|symbol| spell("symbol", symbol)).try_collect()?;
    write_line(["@NFA-explicit"], out)?;
    write_line(once("%Alphabet-enum").chain(symbols.iter().map(String::as_str)), out)?;
    Ok(symbols)
}

fn write_line<'a>(tokens: impl IntoIterator<Item = &'a str>, out: &mut dyn Write) -> io::Result<()> {
    let line = tokens.into_iter().join(" ");
    // A backslash at the very end would continue the line.
    let empty_comment = if line.ends_with('\\') { " #" } else { "" };
    writeln!(out, "{line}{empty_comment}")
}

/// The token that reads back as `text`. `what` is "state" or "symbol", for the error if there is none.
fn spell(what: &str, text: &str) -> Result<String> {
    let is_special = |c: char| is_blank(c) || is_operator_char(c) || "\"#%@".contains(c);
    if !text.contains(is_special) && !matches!(text, TRUE | FALSE) {
        return Ok(text.into());
    }

    let string = format!("\"{}\"", text.replace('"', "\\\""));
    let reads_back = string_length(&string) == Some(string.len()) && unquoted(&string) == text;
    if text.contains(['\n', '\r']) || !reads_back {
        return Err(FORMAT.cannot_hold(
            what,
            text,
            "its strings have no escape for a line break or a backslash",
        ));
    }
    Ok(string)
}
