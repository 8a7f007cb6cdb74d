//! The formats that we know and do not read, so that a refusal can name them.

use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::message::{Message, Remedy};
use crate::base::text::{content_lines, is_blank};
use crate::input::PICTURE_HINT;

struct UnreadFormat {
    name: &'static str,
    detect: fn(&str) -> bool,
    hint: fn() -> Message,
}

const UNREAD_FORMATS: [UnreadFormat; 9] = [
    UnreadFormat {
        name: "a PDF or PostScript",
        detect: |text| text.starts_with("%PDF-") || text.starts_with("%!PS"),
        hint: || PICTURE_HINT.into(),
    },
    UnreadFormat {
        name: "RTF",
        detect: |text| text.starts_with(r"{\rtf"),
        hint: || "save it as plain text".into(),
    },
    UnreadFormat {
        name: "TikZ",
        detect: |text| text.contains(r"\begin{tikzpicture}") || text.contains(r"\node[state"),
        hint: || PICTURE_HINT.into(),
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
        name: "EBNF",
        detect: is_ebnf,
        hint: || "write rules such as S -> \"a\" S | ε, with no operators and no semicolons".into(),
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

/// Whether the first line is like `s = "a", s | "b";` or `s : 'a' s ;`, with an operator and a terminal in quotes.
fn is_ebnf(text: &str) -> bool {
    let sides = content_lines(text).next().and_then(|line| line.split_once([':', '=']));
    sides.is_some_and(|(left, right)| {
        left.trim().chars().all(|c| c.is_alphanumeric() || "_-<>".contains(c))
            && right.contains(['"', '\''])
            && right.contains(['|', ';', '*'])
    })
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
