//! Writing `.jff`, with the states laid out.

use std::io::Write;

use itertools::Itertools;

use super::FORMAT;
use crate::automaton::{Graph, Nfa};
use crate::error::Result;
use crate::format::xml;
use crate::machinery::escape::only_char;

pub(super) fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    let graph = &nfa.graph;
    let escaped = |what, text: &str| {
        xml::escaped(text).ok_or_else(|| FORMAT.cannot_hold(what, text, "XML has no such character"))
    };
    let label = |(symbol, is_used): (&str, bool)| match only_char(symbol) {
        _ if !is_used => Ok(String::new()),
        None => Err(FORMAT.cannot_hold("symbol", symbol, "JFLAP would read it a character at a time")),
        Some('[') => Ok("[[-[]".into()),
        Some(_) => escaped("symbol", symbol),
    };
    let labels: Vec<String> = nfa.alphabet.iter().zip(nfa.used_symbols()).map(label).try_collect()?;
    let names: Vec<String> =
        graph.states().map(|state| escaped("state", &nfa.names.get(state))).try_collect()?;

    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#)?;
    writeln!(out, "<structure>\n  <type>fa</type>\n  <automaton>")?;
    for ((state, name), (x, y)) in graph.states().zip(names).zip(layout(graph)) {
        let initial = if state == graph.start { "<initial/>" } else { "" };
        let accepting = if graph.accepts(state) { "<final/>" } else { "" };
        writeln!(
            out,
            r#"    <state id="{state}" name="{name}"><x>{x}.0</x><y>{y}.0</y>{initial}{accepting}</state>"#
        )?;
    }
    for (source, edge) in graph.delta.iter() {
        let read =
            labels.get(edge.label as usize).map_or("<read/>".into(), |label| format!("<read>{label}</read>"));
        writeln!(out, "    <transition><from>{source}</from><to>{}</to>{read}</transition>", edge.target)?;
    }
    Ok(writeln!(out, "  </automaton>\n</structure>")?)
}

/// A column for each distance from the start, and a last one for unreachable states.
///
/// JFLAP draws straight arrows, so columns are staggered to keep an arrow off the states it passes.
fn layout(graph: &Graph) -> Vec<(u64, u64)> {
    let mut columns = vec![None; graph.state_count()];
    columns[graph.start as usize] = Some(0u64);
    let mut queue = std::collections::VecDeque::from([(graph.start, 0)]);
    while let Some((state, column)) = queue.pop_front() {
        for edge in graph.delta.row(state) {
            columns[edge.target as usize].get_or_insert_with(|| {
                queue.push_back((edge.target, column + 1));
                column + 1
            });
        }
    }
    let last = columns.iter().flatten().max().map_or(0, |column| column + 1);
    let mut heights = vec![0; last as usize + 1];
    let place = |column: &Option<u64>| {
        let column = column.unwrap_or(last);
        let row = heights[column as usize];
        heights[column as usize] += 1;
        (80 + 140 * column, 80 + 120 * row + [0, 60, 20][column as usize % 3])
    };
    columns.iter().map(place).collect()
}
