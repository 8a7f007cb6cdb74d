//! Writing, with the symbols and the states listed so that unused ones are kept.

use std::collections::HashMap;
use std::io::{self, Write};
use std::iter::once;

use itertools::Itertools;

use super::FORMAT;
use super::bits::{is_alphabet_of_letters, spell_letters};
use super::lexer::{FALSE, TRUE, is_operator_char, string_length, unquoted};
use crate::automaton::{Nfa, labels_by_target};
use crate::base::error::Result;
use crate::base::text::is_blank;

pub(super) fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    let graph = &nfa.graph;
    let names: Vec<String> =
        graph.states().map(|state| spell("state", &nfa.names.get(state))).try_collect()?;
    let name = |state: u32| names[state as usize].as_str();
    let write_states = |out: &mut dyn Write| {
        write_line(once("%States-enum").chain(graph.states().map(name)), out)?;
        write_line(["%Initial", name(graph.start)], out)?;
        write_line(once("%Final").chain(graph.accepting_states().map(name)), out)
    };

    if is_alphabet_of_letters(&nfa.alphabet) {
        write_line(["@NFA-bits"], out)?;
        write_states(out)?;
        return Ok(write_formulas(nfa, &names, out)?);
    }

    let symbols: Vec<String> = nfa.alphabet.iter().map(|symbol| spell("symbol", symbol)).try_collect()?;
    write_line(["@NFA-explicit"], out)?;
    write_line(once("%Alphabet-enum").chain(symbols.iter().map(String::as_str)), out)?;
    write_states(out)?;
    for (source, edge) in graph.delta.iter() {
        write_line([name(source), &symbols[edge.label as usize], name(edge.target)], out)?;
    }
    Ok(())
}

/// One transition joins each two states, since k variables may split a short formula into 2^k symbols.
fn write_formulas(nfa: &Nfa, names: &[String], out: &mut dyn Write) -> io::Result<()> {
    let mut formulas = HashMap::<Vec<u32>, String>::new();
    for (source, row) in names.iter().zip(nfa.graph.delta.rows()) {
        for (target, labels) in labels_by_target(row) {
            let formula = formulas
                .entry(labels)
                .or_insert_with_key(|labels| spell_letters(&nfa.alphabet.chars(labels.iter().copied())));
            write_line([source.as_str(), formula, &names[target as usize]], out)?;
        }
    }
    Ok(())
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
