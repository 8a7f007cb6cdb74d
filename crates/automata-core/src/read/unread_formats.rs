//! The formats that we know and do not read, so that a refusal can name them.

use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::message::{Message, Remedy};
use crate::base::text::{content_lines, is_blank};

struct UnreadFormat {
    name: &'static str,
    detect: fn(&str) -> bool,
    hint: fn() -> Message,
}

const UNREAD_FORMATS: [UnreadFormat; 6] = [
    UnreadFormat {
        name: "TikZ",
        detect: |text| text.contains(r"\begin{tikzpicture}") || text.contains(r"\node[state"),
        hint: || "use the file that the picture was made from, or type its table".into(),
    },
    UnreadFormat {
        name: "PlantUML",
        detect: |text| text.contains("@startuml"),
        hint: || "put its arrows under a line stateDiagram-v2, which makes it Mermaid".into(),
    },
    UnreadFormat {
        name: "HOA",
        detect: |text| text.starts_with("HOA:"),
        hint: || "it holds automata on infinite words".into(),
    },
    UnreadFormat {
        name: "YAML",
        detect: is_yaml,
        hint: || "convert it to JSON; or, for the text format, drop the keys and the commas".into(),
    },
    UnreadFormat {
        name: "a list of arrows",
        detect: |text| content_lines(text).take(2).filter(|line| line.contains("->")).count() == 2,
        hint: || "for DOT, put digraph { } around it; for a grammar, start each line with a variable".into(),
    },
    UnreadFormat {
        name: "a list with commas",
        detect: is_comma_list,
        hint: || {
            Remedy::Format("table").within("for the text format, separate with spaces; if it is a table, {}")
        },
    },
];

/// The error for an `item` that is in no format that we read, if it is in one that we know.
pub(super) fn refusal(item: Passage) -> Option<Diagnostic> {
    let format = UNREAD_FORMATS.iter().find(|format| (format.detect)(item.text))?;
    Some(
        item.at_offset(0, format!("this looks like {}, which is not read", format.name))
            .hint((format.hint)()),
    )
}

/// Whether the first two lines that are not indented are each `key:` and perhaps a value.
fn is_yaml(text: &str) -> bool {
    let has_key = |line: &&str| {
        line.split_once(':').is_some_and(|(key, value)| {
            key.chars().all(|c| c.is_alphanumeric() || "_- ".contains(c))
                && value.chars().next().is_none_or(is_blank)
        })
    };
    let outer_lines = text.lines().filter(|line| line.starts_with(|c| !is_blank(c) && c != '#' && c != '-'));
    outer_lines.take(2).filter(has_key).count() == 2
}

/// Whether the first line has a comma, and the last is a transition such as `p,a,q`.
fn is_comma_list(text: &str) -> bool {
    let mut lines = content_lines(text);
    let is_transition = |line: &str| {
        line.split(',').count() == 3 && line.split(',').all(|field| !field.trim().contains(is_blank))
    };
    lines.next().is_some_and(|first| first.contains(',')) && lines.last().is_some_and(is_transition)
}
