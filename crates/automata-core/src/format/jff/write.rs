//! Writing `.jff` for JFLAP 7, with a position for each state.

use std::io::Write;

use itertools::Itertools;

use super::FORMAT;
use super::label::LITERAL_BRACKET;
use crate::automaton::{EPSILON, Edge, Nfa};
use crate::base::error::Result;
use crate::base::text::only_char;
use crate::format::shared::layout::layout;
use crate::format::shared::xml;
use crate::machinery::state_set::StateSet;

/// The pixels above and to the left of the picture.
const MARGIN: f64 = 80.0;

/// The pixels between two columns of states.
const COLUMN_DISTANCE: f64 = 140.0;

pub(super) fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    let graph = &nfa.graph;
    // These come first, so that nothing is written if one of them cannot be.
    let labels = labels(nfa)?;
    let names: Vec<String> =
        graph.states().map(|state| escaped("state", &nfa.names.get(state))).try_collect()?;

    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#)?;
    writeln!(out, "<structure>\n  <type>fa</type>\n  <automaton>")?;

    for (state, position) in graph.states().zip(layout(graph)) {
        let name = &names[state as usize];
        let x = pixels(position.x);
        let y = pixels(position.y);
        let initial = if state == graph.start { "<initial/>" } else { "" };
        let accepting = if graph.accepts(state) { "<final/>" } else { "" };
        writeln!(
            out,
            r#"    <state id="{state}" name="{name}"><x>{x}.0</x><y>{y}.0</y>{initial}{accepting}</state>"#
        )?;
    }

    for (source, Edge { label, target }) in graph.delta.iter().chain(bracket_shortcuts(nfa)) {
        let read = match label {
            EPSILON => "<read/>".into(),
            _ => format!("<read>{}</read>", labels[label as usize]),
        };
        writeln!(out, "    <transition><from>{source}</from><to>{target}</to>{read}</transition>")?;
    }
    Ok(writeln!(out, "  </automaton>\n</structure>")?)
}

fn pixels(coordinate: f64) -> f64 {
    (MARGIN + COLUMN_DISTANCE * coordinate).round()
}

/// The XML for each symbol. The file lists no alphabet, so an unused symbol is never written and cannot fail.
fn labels(nfa: &Nfa) -> Result<Vec<String>> {
    let symbols = nfa.alphabet.iter().zip(nfa.used_symbols());
    symbols.map(|(symbol, is_used)| if is_used { label(symbol) } else { Ok(String::new()) }).collect()
}

fn label(symbol: &str) -> Result<String> {
    match only_char(symbol) {
        None => Err(FORMAT.cannot_hold("symbol", symbol, "JFLAP would read it a character at a time")),
        Some('[') => Ok(LITERAL_BRACKET.into()),
        Some(_) => escaped("symbol", symbol),
    }
}

fn escaped(what: &str, text: &str) -> Result<String> {
    xml::escaped(text).ok_or_else(|| FORMAT.cannot_hold(what, text, "XML has no such character"))
}

/// Extra edges, each with its source. The symbol `[` is written as a range, and JFLAP takes no ε-move after
/// a range. So `[` must also lead straight to wherever those ε-moves would.
///
/// There can be quadratically many, so they are found a state at a time.
fn bracket_shortcuts(nfa: &Nfa) -> impl Iterator<Item = (u32, Edge)> {
    let graph = &nfa.graph;
    let bracket = nfa.alphabet.find("[").filter(|_| graph.delta.has_epsilon()).map(|bracket| bracket.label);

    let mut reached = StateSet::new(graph.state_count());
    bracket.into_iter().cartesian_product(graph.states()).flat_map(move |(label, source)| {
        reached.assign(graph.delta.on(source, label).iter().map(|edge| edge.target));
        let direct_count = reached.members().len();

        // The ε-closure adds its states after those that are there.
        reached.close(graph);
        reached.members()[direct_count..].iter().map(|&target| (source, Edge { label, target })).collect_vec()
    })
}
