//! Mermaid's flowcharts and state diagrams, which Markdown viewers draw.
//!
//! ```text
//! flowchart LR
//!   start[" "] --> p((p))
//!   p -->|a, b| q(((q)))
//! ```
//!
//! [`flowchart`] and [`states`] parse the two kinds, and each gives a [`drawing`](super::drawing).
//!
//! The syntax is that of Mermaid 11, and a slip that has one meaning draws a warning. Front matter, comments, directives,
//! subgraphs, `~~~`, `direction`, `click`, `accTitle`, `accDescr`, notes, and styles that hide nothing are decoration. So
//! are classes and descriptions, unless they name an accept state, as `final` does. An arrow that meets a subgraph is
//! refused, and so are a state with parts, a fork and a choice.

mod flowchart;
mod link;
mod looks;
mod scanner;
mod states;
mod tokens;
mod write;

use scanner::Scanner;

use super::drawing::read_automaton;
use super::shared::document::{Contents, Document};
use super::{Format, Reading, Writing};
use crate::base::cursor::Cursor;
use crate::base::diagnostic::Passage;
use crate::base::error::Result;
use crate::base::text::is_blank;

pub(super) const FORMAT: Format = Format {
    reading: Reading::Whole(read),
    detect,
    writing: Writing::WithCaveat(write::write),
    ..Format::with_name("mermaid")
};

const DIRECTIONS: [&str; 11] = ["", "LR", "RL", "TD", "TB", "BT", "BR", "<", ">", "^", "v"];

enum Kind {
    Flowchart,
    StateDiagram,
}

fn detect(text: &str) -> bool {
    take_header(&mut at_header(Passage { text, line: 1 })).is_some()
}

fn read(document: &mut Document) -> Result<Contents> {
    let mut cursor = at_header(document.source);
    let header = cursor;
    let kind = take_header(&mut cursor).ok_or_else(|| header.error("expected flowchart or stateDiagram"))?;
    add_sets(document)?;

    let scanner = Scanner::new(cursor, document);
    let mut drawing = match kind {
        Kind::Flowchart => flowchart::parse(scanner)?,
        Kind::StateDiagram => states::parse(scanner)?,
    };
    drawing.is_own = header.starts_with(write::OPENING);
    read_automaton(&drawing, document)
}

/// Front matter gets this far only in a block quote, where its lines `---` were not taken for separators.
fn at_header(source: Passage<'_>) -> Cursor<'_> {
    let mut cursor = Cursor::new(source);
    if cursor.eat("---\n") {
        cursor.take_until("\n---\n");
    }
    scanner::skip_comments(&mut cursor);
    cursor
}

fn take_header(cursor: &mut Cursor) -> Option<Kind> {
    let mut take_word = || {
        scanner::skip_spaces(cursor);
        cursor.take_while(|c| !is_blank(c) && c != ';')
    };
    match take_word() {
        "stateDiagram" | "stateDiagram-v2" => Some(Kind::StateDiagram),
        "flowchart" | "flowchart-elk" | "graph" if DIRECTIONS.contains(&take_word()) => Some(Kind::Flowchart),
        _ => None,
    }
}

/// Our own pictures define their sets in comments.
fn add_sets(document: &mut Document) -> Result<()> {
    for (line, number) in document.source.text.lines().zip(document.source.line..) {
        if let Some(comment) = line.trim_start().strip_prefix("%% ").filter(|text| text.starts_with("//!")) {
            document.sets.add(Passage { text: comment, line: number })?;
        }
    }
    Ok(())
}
