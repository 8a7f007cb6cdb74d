//! Drawing an automaton as a flowchart. The node of state 3 has the id `s3`, and its name as its text.

use std::io::Write;

use itertools::Itertools;

use crate::automaton::{Edge, Nfa};
use crate::base::error::Result;
use crate::base::message::{Message, Remedy};
use crate::format::shared::picture::{ShownArrow, shown_arrows, shown_name};
use crate::format::shared::set_definitions::write_sets;

/// Our flowcharts up to the number of the start state. The reader knows them by it.
pub(super) const OPENING: &str = "flowchart LR\n  start[\" \"] --> s";

/// Mermaid's default for `maxEdges`, which a diagram cannot raise.
const MAX_ARROWS: usize = 500;

/// Its default for `maxTextSize`, likewise. It counts UTF-16 units, and no comments.
const MAX_TEXT_LENGTH: usize = 50_000;

pub(super) fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<Option<Message>> {
    write_flowchart(nfa, out)?;
    Ok(caveat(nfa))
}

fn write_flowchart(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "{OPENING}{}", nfa.graph.start)?;
    writeln!(out, "  style start fill:none,stroke:none")?;
    write_sets(&nfa.alphabet, "  %% ", out)?;

    for state in nfa.graph.states() {
        let name = escaped(&shown_name(nfa, state));
        let (open, close) = if nfa.graph.accepts(state) { ("(((", ")))") } else { ("((", "))") };
        writeln!(out, r#"  s{state}{open}"{name}"{close}"#)?;
    }

    for ShownArrow { source, target, label_lines } in shown_arrows(nfa) {
        let label = label_lines.iter().map(|line| escaped(line)).join("<br>");
        writeln!(out, r#"  s{source} -->|"{label}"| s{target}"#)?;
    }
    Ok(())
}

fn caveat(nfa: &Nfa) -> Option<Message> {
    // There is the start arrow, and one from each state to each of its targets.
    let target_count = |row: &[Edge]| row.iter().map(|edge| edge.target).unique().count();
    let count = 1 + nfa.graph.delta.rows().map(target_count).sum::<usize>();
    let excess = if count > MAX_ARROWS {
        format!("draws at most {MAX_ARROWS} edges, and this picture has {count}")
    } else {
        let length = Some(text_length(nfa)).filter(|&length| length > MAX_TEXT_LENGTH)?;
        format!("reads at most {MAX_TEXT_LENGTH} characters, and this picture has {length}")
    };
    Some(Remedy::WriteAs("dot").within(&format!("Mermaid {excess}; {{}} has no such limit")))
}

fn text_length(nfa: &Nfa) -> usize {
    let mut bytes = Vec::new();
    // Writing to memory cannot fail.
    _ = write_flowchart(nfa, &mut bytes);
    let text = String::from_utf8_lossy(&bytes);
    let lines = text.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("%%"));
    lines.map(|line| line.encode_utf16().count()).sum()
}

/// Mermaid reads HTML, Markdown and icon names even inside quotes, so punctuation goes in as entity codes.
fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for (at, c) in text.char_indices() {
        // A dash at the start would begin a Markdown list.
        let is_plain = !c.is_ascii_punctuation() || ",'{}".contains(c) || (c == '-' && at > 0);
        if is_plain {
            escaped.push(c);
        } else {
            escaped.push_str(&format!("#{};", u32::from(c)));
        }
    }
    escaped
}
