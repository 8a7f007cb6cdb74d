//! A line for each state and symbol, as a textbook lists a transition function.
//!
//! ```text
//! S (p, a) → p, q
//! S (p, ε) → q
//! F (q, ε)
//! ```
//!
//! `S` marks the start state and `F` an accept state. A state with no transitions has a line with no arrow.

use std::io::Write;

use itertools::Itertools;

use super::shared::document::{Contents, Document};
use super::shared::label::is_epsilon;
use super::shared::picture::{parse_shown_label, shown_label, shown_name};
use super::shared::set_definitions::write_sets;
use super::{Format, Reading};
use crate::automaton::{Edge, Nfa, NfaBuilder, StateId, TokenKind, by_label};
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::base::quoting::quoted;
use crate::base::text::{content_lines, split_at_blanks};

pub(super) const FORMAT: Format =
    Format { reading: Reading::Whole(read), detect, ..Format::written("list", write) };

fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    write_sets(&nfa.alphabet, "", out)?;
    for state in nfa.graph.states() {
        let marks: String = marks(nfa, state).flat_map(|mark| [mark, " "]).collect();
        let name = shown_name(nfa, state);

        let row = nfa.graph.delta.row(state);
        if row.is_empty() {
            writeln!(out, "{marks}({name}, ε)")?;
        }
        for edges in by_label(row) {
            let label = shown_label(nfa, edges[0].label);
            writeln!(out, "{marks}({name}, {label}) → {}", shown_targets(nfa, edges))?;
        }
    }
    Ok(())
}

/// `S` for the start state and `F` for an accept state.
pub(crate) fn marks(nfa: &Nfa, state: u32) -> impl Iterator<Item = &'static str> {
    let start = (state == nfa.graph.start).then_some("S");
    let accept = nfa.graph.accepts(state).then_some("F");
    start.into_iter().chain(accept)
}

/// The targets of `edges`, as `p, q`.
pub(super) fn shown_targets(nfa: &Nfa, edges: &[Edge]) -> String {
    edges.iter().map(|edge| shown_name(nfa, edge.target)).join(", ")
}

/// The parts of one line, as they are spelled.
struct Line<'a> {
    is_start: bool,
    is_accepting: bool,
    state: &'a str,
    label: &'a str,
    /// Each but the last still has its comma.
    targets: Vec<&'a str>,
}

/// Names and symbols are spelled without blanks, so each part of a line is one token.
fn parse(line: &str) -> Option<Line<'_>> {
    let mut tokens = split_at_blanks(line);
    let marks = tokens.take_while_ref(|token| matches!(*token, "S" | "F")).collect_vec();
    let state = tokens.next()?.strip_prefix('(')?.strip_suffix(',')?;
    let label = tokens.next()?.strip_suffix(')')?;
    let arrow = tokens.next();
    let targets = tokens.collect_vec();

    let is_complete = match arrow {
        Some("→" | "->") => !targets.is_empty(),
        Some(_) => false,
        None => label == "ε",
    };
    if !is_complete || state.is_empty() || label.is_empty() {
        return None;
    }
    Some(Line { is_start: marks.contains(&"S"), is_accepting: marks.contains(&"F"), state, label, targets })
}

/// The lines that are neither blank nor comments.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    content_lines(text).filter(|line| !line.starts_with("//"))
}

fn detect(text: &str) -> bool {
    lines(text).next().and_then(parse).is_some()
}

/// It takes two passes, since a target may have its own line further down.
fn read(document: &mut Document) -> Result<Contents> {
    let source = document.source;
    let mut builder = document.builder_with_sets();
    add_states(source, &mut builder)?;

    let mut first_epsilon_lookalike = None;
    for Line { state, label, targets, .. } in lines(source.text).filter_map(parse) {
        let state = builder.state(&TokenKind::State.decode(state));
        add_transitions(state, label, &targets, &mut builder, source)?;
        if first_epsilon_lookalike.is_none() && label != "ε" && is_epsilon(label) {
            first_epsilon_lookalike = Some(label);
        }
    }

    if let Some(label) = first_epsilon_lookalike {
        let message = format!("{} is read as a symbol", quoted(label));
        document.warn(label, message, "if it stands for the empty string, write ε");
    }
    document.warn_if_nothing_accepts(&builder, "put an F before the lines of an accept state");
    Ok(builder.into())
}

/// Checks the syntax of every line, and adds its state with its marks.
fn add_states(source: Passage, builder: &mut NfaBuilder) -> Result<(), Diagnostic> {
    for text in lines(source.text) {
        let line = parse(text).ok_or_else(|| source.at(text, "expected a line such as: S (p, a) → q, r"))?;
        let state = builder.state(&TokenKind::State.decode(line.state));
        if line.is_start {
            builder.add_start(state);
        }
        if line.is_accepting {
            builder.add_accepting(state);
        }
    }
    Ok(())
}

/// Adds transitions to `targets`, which are tokens of `source` as [`shown_targets`] writes them.
pub(super) fn add_transitions(
    state: StateId,
    label: &str,
    targets: &[&str],
    builder: &mut NfaBuilder,
    source: Passage,
) -> Result<(), Diagnostic> {
    let symbol = parse_shown_label(label);
    for (index, &token) in targets.iter().enumerate() {
        let is_last = index + 1 == targets.len();
        let name = if is_last { Some(token) } else { token.strip_suffix(',') };
        let name = name.ok_or_else(|| source.at(token, "expected a comma after this target"))?;

        let Some(target) = builder.find_state(&TokenKind::State.decode(name)) else {
            let error = source.at(token, format!("the state {} has no line of its own", quoted(name)));
            return Err(error.hint("check the spelling; targets are written as p, q"));
        };
        builder.add_transition(state, symbol.as_deref(), target);
    }
    Ok(())
}
