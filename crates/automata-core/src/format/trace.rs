//! Showing a run: its transitions, its states, or a picture of the search.

use std::io::{self, Write};

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;

use super::dot::{OPENING, escaped};
use super::picture::{shown_label, shown_name};
use super::text::spell_label;
use crate::automaton::{Nfa, StateId, Transition};

const MAX_CACHED_LINES: usize = 1 << 14;
const BUFFER: usize = 64 << 10;

/// The names of `states` as on a line of the text format.
pub fn spell_states(nfa: &Nfa, states: impl IntoIterator<Item = StateId>) -> String {
    states.into_iter().map(|state| shown_name(nfa, state.0)).join(" ")
}

/// Writes transitions one a line, as the text format does.
pub fn write_path(nfa: &Nfa, path: &[Transition], out: &mut dyn Write) -> io::Result<()> {
    // A long path repeats its moves, so each is spelled once, as far as a small cache holds them.
    let mut lines = HashMap::new();
    let mut text = String::new();
    for step in path {
        if lines.len() > MAX_CACHED_LINES {
            lines.clear();
        }
        text.push_str(lines.entry((step.source, step.label(), step.target)).or_insert_with(|| {
            let (source, target) = (shown_name(nfa, step.source.0), shown_name(nfa, step.target.0));
            format!("{source} {} {target}\n", spell_label(nfa, step.label()))
        }));
        if text.len() >= BUFFER {
            out.write_all(text.as_bytes())?;
            text.clear();
        }
    }
    out.write_all(text.as_bytes())
}

/// Draws for Graphviz the (state, position) pairs that a word reaches, a column a position, with `path` marked.
///
/// `moves` comes from [`search_graph`](crate::algorithm::search_graph).
pub fn write_search_graph(
    nfa: &Nfa,
    moves: &[(usize, Transition)],
    path: Option<&[Transition]>,
    out: &mut dyn Write,
) -> io::Result<()> {
    const MARK: &str = ", color=\"#c2410c\", fontcolor=\"#c2410c\", penwidth=2.2";
    let after = |&(at, step): &(usize, Transition)| (at + usize::from(step.symbol.is_some()), step.target);
    let mut marked_moves = HashSet::new();
    let mut marked_pairs: HashSet<_> = path.map(|_| (0, nfa.start())).into_iter().collect();
    let length = path.unwrap_or_default().iter().fold(0, |at, &step| {
        marked_moves.insert((at, step));
        marked_pairs.insert(after(&(at, step)));
        after(&(at, step)).0
    });
    let mark = |is_marked: bool| if is_marked { MARK } else { "" };
    let verdict = if path.is_some() { "accept" } else { "reject" };
    writeln!(out, "{OPENING}\n  node [shape=ellipse]\n  fontname=\"Helvetica\"\n  label=\"{verdict}\"")?;
    writeln!(out, "  start -> p0_{}", nfa.start().0)?;
    let pairs = moves.iter().map(after).chain([(0, nfa.start())]).sorted_unstable().dedup().collect_vec();
    for column in pairs.chunk_by(|left, right| left.0 == right.0) {
        writeln!(out, "  {{ rank=same")?;
        for &(at, state) in column {
            let ring = if path.is_some() && at == length && nfa.is_accepting(state) {
                ", peripheries=2"
            } else {
                ""
            };
            let (name, mark) =
                (escaped(&shown_name(nfa, state.0)), mark(marked_pairs.contains(&(at, state))));
            writeln!(out, "    p{at}_{} [label=\"{name}, {at}\"{ring}{mark}]", state.0)?;
        }
        writeln!(out, "  }}")?;
    }
    for entry @ (at, step) in moves {
        let (label, mark) = (escaped(&shown_label(nfa, step.label())), mark(marked_moves.contains(entry)));
        writeln!(
            out,
            "  p{at}_{} -> p{}_{} [label=\" {label} \"{mark}]",
            step.source.0,
            after(entry).0,
            step.target.0
        )?;
    }
    writeln!(out, "}}")
}
