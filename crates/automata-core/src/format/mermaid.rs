//! Mermaid flowcharts, which Markdown viewers draw.

use std::io::Write;

use itertools::Itertools;

use super::Format;
use super::picture::{arrows, shown_name};
use crate::automaton::Nfa;
use crate::error::Result;

pub(super) const FORMAT: Format = Format::written("mermaid", write);

/// Mermaid reads HTML, Markdown and icon names even inside quotes, so punctuation goes in as entity codes.
fn escaped(text: &str) -> String {
    let is_plain =
        |at: usize, c: char| !c.is_ascii_punctuation() || ",'{}".contains(c) || (c == '-' && at > 0);
    text.char_indices()
        .map(|(at, c)| if is_plain(at, c) { c.into() } else { format!("#{};", u32::from(c)) })
        .collect()
}

fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    writeln!(
        out,
        "flowchart LR\n  start[\" \"] --> s{}\n  style start fill:none,stroke:none",
        nfa.graph.start
    )?;
    for state in nfa.graph.states() {
        let (open, close) = if nfa.graph.accepts(state) { ("(((", ")))") } else { ("((", "))") };
        writeln!(out, "  s{state}{open}\"{}\"{close}", escaped(&shown_name(nfa, state)))?;
    }
    for state in nfa.graph.states() {
        for (target, lines) in arrows(nfa, state) {
            writeln!(
                out,
                "  s{state} -->|\"{}\"| s{target}",
                lines.iter().map(|line| escaped(line)).join("<br>")
            )?;
        }
    }
    Ok(())
}
