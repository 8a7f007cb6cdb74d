//! Drawing an automaton for Graphviz. A node's id is the number of its state, and its label the name.

use std::io::Write;

use itertools::Itertools;

use crate::automaton::Nfa;
use crate::base::error::Result;
use crate::format::shared::picture::{ShownArrow, shown_arrows, shown_name};
use crate::format::shared::set_definitions::set_definitions;

/// The opening of our graphs, with the start arrow's invisible tail.
pub(super) const OPENING: &str = r#"digraph {
  rankdir=LR
  node [shape=circle, fontname="Helvetica", margin=0.03, width=0.55]
  edge [fontname="Helvetica", arrowsize=0.8]
  start [shape=none, label="", width=0, height=0]"#;

/// The attribute by which the reader knows that the labels are ours. Graphviz keeps attributes when it
/// rewrites a graph, and drops comments.
pub(super) const OWN_LABELS: &str = "automata_labels";

/// The attribute that holds the definitions of sets, one on each of its lines.
pub(super) const SETS: &str = "automata_sets";

/// A longer name gets an ellipse, since a circle around it would be large.
const LONGEST_NAME_IN_CIRCLE: usize = 4;

pub(super) fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "{OPENING}")?;
    writeln!(out, "  {OWN_LABELS}=exact")?;
    if nfa.alphabet.has_sets() {
        let definitions = set_definitions(&nfa.alphabet).map(|definition| escaped(&definition));
        writeln!(out, r#"  {SETS}="{}""#, definitions.format("\\n\\\n"))?;
    }
    // The start state comes first, so that Graphviz breaks cycles away from it and draws it leftmost.
    writeln!(out, "  start -> {}", nfa.graph.start)?;

    for state in nfa.graph.states() {
        let name = shown_name(nfa, state);
        let shape = shape_attributes(&name, nfa.graph.accepts(state));
        writeln!(out, r#"  {state} [label="{}"{shape}]"#, escaped(&name))?;
    }

    for ShownArrow { source, target, label_lines } in shown_arrows(nfa) {
        let label = label_lines.iter().map(|line| escaped(line)).join(r"\n");
        writeln!(out, r#"  {source} -> {target} [label="{label}"]"#)?;
    }
    Ok(writeln!(out, "}}")?)
}

fn shape_attributes(name: &str, is_accepting: bool) -> &'static str {
    let fits_circle = name.chars().count() <= LONGEST_NAME_IN_CIRCLE;
    match (fits_circle, is_accepting) {
        (true, false) => "",
        (true, true) => ", shape=doublecircle",
        (false, false) => ", shape=ellipse",
        (false, true) => ", shape=ellipse, peripheries=2",
    }
}

/// The inside of a quoted label. Graphviz expands entities there, and `\N` and the like.
pub(super) fn escaped(text: &str) -> String {
    text.replace('\\', r"\\").replace('"', r#"\""#).replace('&', "&amp;")
}
