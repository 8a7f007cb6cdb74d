//! Writing steps as text, Markdown or LaTeX.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use super::steps::{Expression, Level, Step, Steps};
use crate::base::choice::choose;
use crate::base::error::{Error, Result};
use crate::base::message::Remedy;
use crate::base::{tex, typeset};
use crate::format::shared::columns::aligned;
use crate::format::shared::markdown;
use crate::format::shared::markup::without_bullet;
use crate::format::shared::tabular::Tabular;

/// What the steps are written in.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Text,
    Markdown,
    Latex,
}

type Wording = fn(&Remedy) -> String;

impl Notation {
    pub const ALL: [Notation; 3] = [Notation::Text, Notation::Markdown, Notation::Latex];

    pub fn name(self) -> &'static str {
        match self {
            Notation::Text => "text",
            Notation::Markdown => "markdown",
            Notation::Latex => "latex",
        }
    }

    /// `steps` in this notation, with the caller's `wording` for each remedy. One such text may follow another.
    pub fn write(self, Steps(steps): &Steps, wording: Wording) -> String {
        let lines = match self {
            Notation::Text => as_text(steps, wording),
            Notation::Markdown => as_markdown(steps, wording),
            Notation::Latex => as_latex(steps, wording),
        };
        lines.join("\n") + "\n"
    }
}

impl FromStr for Notation {
    type Err = Error;

    fn from_str(name: &str) -> Result<Notation> {
        choose("notation", name, &Notation::ALL, Notation::name)
    }
}

fn as_text(steps: &[Step], wording: Wording) -> Vec<String> {
    let mut lines = Vec::new();
    for step in steps {
        match step {
            Step::Line { level, text, expression } => {
                let indent = if *level == Level::Item { "  " } else { "" };
                let end = expression.as_ref().map(|expression| &expression.text);
                lines.push(line(indent, text.to_string_with(wording), end));
            }
            Step::Table { rows, .. } => lines.extend(aligned(rows.iter().cloned())),
        }
    }
    lines
}

fn as_markdown(steps: &[Step], wording: Wording) -> Vec<String> {
    let is_item = |step: &Step| matches!(step, Step::Line { level: Level::Item, .. });
    let mut lines = Vec::new();
    for block in steps.chunk_by(|one, next| is_item(one) && is_item(next)) {
        for step in block {
            match step {
                Step::Line { text, expression, .. } => {
                    let text = markdown::escaped(&text.to_string_with(wording));
                    // A name such as `1.` would open a list, but not after a space of no width.
                    let guard = if without_bullet(&text) == text { "" } else { "&#8203;" };
                    let bullet = if is_item(step) { "- " } else { "" };
                    let end = expression.as_ref().map(in_markdown);
                    lines.push(line(&[bullet, guard].concat(), text, end));
                }
                Step::Table { rows, .. } => {
                    lines.extend(markdown::table(rows[0].clone(), rows[1..].iter().cloned()))
                }
            }
        }
        lines.push(String::new());
    }
    lines
}

fn in_markdown(Expression { text, formula }: &Expression) -> String {
    // A formula is shown as one only if its syntax was asked for, since not every viewer can.
    if formula.as_ref() == Some(text) && text.contains(['\\', '^']) {
        format!("${text}$")
    } else {
        code_span(text)
    }
}

/// A span of code ends at the first run of as many backticks as opened it, and drops one space at each end.
fn code_span(code: &str) -> String {
    let longest_run = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run + 1);
    let space = if longest_run > 0 || code.starts_with(' ') && !code.trim().is_empty() { " " } else { "" };
    format!("{fence}{space}{code}{space}{fence}")
}

fn as_latex(steps: &[Step], wording: Wording) -> Vec<String> {
    let mut lines = vec![r"\begin{flushleft}".into()];
    for step in steps {
        match step {
            Step::Line { level, text, expression } => {
                let indent = if *level == Level::Item { r"\hangindent=3em\quad " } else { "" };
                let text = typeset::running(&text.to_string_with(wording)).source;
                lines.push(line(indent, text, expression.as_ref().map(in_latex)) + r"\par");
            }
            Step::Table { rows, key_count } => {
                let cell = |row: usize, column: usize| rows[row][column].clone();
                let table = Tabular {
                    row_count: rows.len(),
                    column_count: rows[0].len(),
                    key_count: *key_count,
                    cell,
                };
                let mut source = Vec::new();
                table.write(&mut source).expect("a vector takes any bytes");
                lines.push(format!("\\medskip\n{}\\par\\medskip", String::from_utf8_lossy(&source)));
            }
        }
    }
    lines.push(r"\end{flushleft}".into());
    lines
}

fn in_latex(Expression { text, formula }: &Expression) -> String {
    let in_code = |c: char| match c {
        _ if c.is_ascii_alphanumeric() => c.into(),
        _ if c.is_ascii() => tex::by_code(c),
        _ => typeset::literal(&c.to_string()).source,
    };
    match formula {
        Some(formula) => format!("${formula}$"),
        None => tex::in_typewriter(&text.chars().map(in_code).join(typeset::BREAK)),
    }
}

fn line(start: &str, text: String, end: Option<impl fmt::Display>) -> String {
    match end {
        Some(end) => format!("{start}{text} {end}"),
        None => format!("{start}{text}"),
    }
}
