//! Writing the JSON of automata courses, with a line for each transition.

use std::io::Write;

use itertools::Itertools;
use serde_json::Value;

use super::FORMAT;
use super::own::EPSILON;
use crate::automaton::Nfa;
use crate::base::error::Result;

pub(super) fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    if nfa.alphabet.find(EPSILON).is_some() {
        return Err(FORMAT.cannot_hold("symbol", EPSILON, "it stands for the empty string there"));
    }
    let graph = &nfa.graph;
    // A `Value` displays as JSON, with quotes and escapes.
    let name = |state| Value::from(nfa.names.get(state));

    writeln!(out, "{{")?;
    writeln!(out, r#"  "states": [{}],"#, graph.states().map(name).format(", "))?;
    writeln!(out, r#"  "letters": [{}],"#, nfa.alphabet.iter().map(Value::from).format(", "))?;

    write!(out, r#"  "transition_function": ["#)?;
    let mut separator = "";
    for (source, edge) in graph.delta.iter() {
        let symbol = Value::from(nfa.label_text(edge.label).unwrap_or(EPSILON));
        write!(out, "{separator}\n    [{}, {symbol}, {}]", name(source), name(edge.target))?;
        separator = ",";
    }
    writeln!(out, "\n  ],")?;

    writeln!(out, r#"  "start_states": [{}],"#, name(graph.start))?;
    writeln!(out, r#"  "final_states": [{}]"#, graph.accepting_states().map(name).format(", "))?;
    Ok(writeln!(out, "}}")?)
}
