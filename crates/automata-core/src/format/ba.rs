//! The `.ba` files of RABIT and AutomataLib, read as automata on finite words.
//!
//! ```text
//! [0]
//! a,[0]->[1]
//! b,[1]->[0]
//! [1]
//! ```
//!
//! The start states come first, then the transitions, and then the accept states. If no start state is
//! listed, it is the source of the first transition. If no accept state is listed, every state accepts.

use std::io::Write;

use itertools::Itertools;

use super::shared::document::{Contents, Document};
use super::{Format, Reading};
use crate::automaton::{Nfa, NfaBuilder, Symbol};
use crate::base::error::Result;
use crate::base::text::{content_lines, is_blank, is_unprintable};

pub(super) const FORMAT: Format = Format {
    reading: Reading::Whole(read),
    detect,
    holds: Some(is_allowed_in_symbol),
    has_epsilon: false,
    ..Format::written("ba", write)
};

const ARROW: &str = "->";

/// A file with fewer transitions could be valid in the text format, and would be read as that.
const MIN_TRANSITIONS: usize = 2;

/// The parts of a file, in their order.
#[derive(PartialEq)]
enum Part {
    StartStates,
    Transitions,
    AcceptStates,
}

/// The symbol, source and target on `line`.
fn split_transition(line: &str) -> Option<[&str; 3]> {
    let (symbol, states) = line.split_once(',')?;
    // Unlike `split_once(ARROW)`, this has no searcher to set up for each short line.
    let arrow = states.as_bytes().windows(ARROW.len()).position(|bytes| bytes == ARROW.as_bytes())?;
    let source = &states[..arrow];
    let target = &states[arrow + ARROW.len()..];

    let fields = [symbol, source, target].map(|field| field.trim_matches(is_blank));
    fields.iter().all(|field| !field.is_empty()).then_some(fields)
}

/// Before the first transition there are only names, which have no blank unless they are in brackets.
fn detect(text: &str) -> bool {
    // In CSV, a comma may stand before the arrow that marks the start.
    let is_name = |name: &str| (!name.contains(is_blank) || name.starts_with('[')) && !name.ends_with(',');
    let after_names = content_lines(text).find(|line| line.contains(ARROW) || !is_name(line));
    after_names.and_then(split_transition).is_some_and(|fields| fields.into_iter().all(is_name))
}

fn read(document: &mut Document) -> Result<Contents> {
    let source = document.source;
    let mut builder = NfaBuilder::default();
    let mut part = Part::StartStates;
    for line in content_lines(source.text) {
        match split_transition(line) {
            Some(_) if part == Part::AcceptStates => {
                let error = source.at(line, "a transition comes after an accept state");
                return Err(error.hint("the order is start states, transitions, accept states").into());
            }
            Some([symbol, from, to]) if !to.contains(ARROW) => {
                part = Part::Transitions;
                let from = builder.state(from);
                let to = builder.state(to);
                if !builder.has_start() {
                    builder.add_start(from);
                }
                builder.add_transition(from, Some(symbol), to);
            }
            _ if is_broken_transition(line, &builder) => {
                return Err(source.at(line, "expected a transition: symbol,from->to").into());
            }
            _ if part == Part::StartStates => {
                let state = builder.state(line);
                builder.add_start(state);
            }
            _ => {
                part = Part::AcceptStates;
                let state = builder.state(line);
                builder.add_accepting(state);
            }
        }
    }

    if part != Part::AcceptStates {
        for state in builder.states() {
            builder.add_accepting(state);
        }
    }
    Ok(builder.into())
}

/// A transition that has lost a character must not pass for the name of a state. So a name with a comma
/// must be in brackets, or be known from a transition.
fn is_broken_transition(line: &str, builder: &NfaBuilder) -> bool {
    line.contains(ARROW)
        || (line.contains(',') && !line.starts_with(['[', '{', '(']) && builder.find_state(line).is_none())
}

fn is_allowed_in_symbol(c: char) -> bool {
    !is_unprintable(c) && c != ','
}

fn check_symbol(symbol: &str) -> Result<()> {
    if !symbol.chars().all(is_allowed_in_symbol) || symbol.contains(ARROW) || symbol.starts_with("//") {
        return Err(FORMAT.cannot_hold(
            "symbol",
            symbol,
            "it has no escapes for commas, arrows and white space",
        ));
    }
    Ok(())
}

/// States are written by their numbers.
fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    for (symbol, is_used) in nfa.alphabet.iter().zip(nfa.used_symbols()) {
        if is_used {
            check_symbol(symbol)?;
        }
    }

    let graph = &nfa.graph;
    writeln!(out, "[{}]", graph.start)?;
    for (source, edge) in graph.delta.iter() {
        writeln!(out, "{},[{source}]->[{}]", nfa.alphabet.text(Symbol::new(edge.label)), edge.target)?;
    }

    // A new state that nothing leads to can have loops and accept, and the language stays the same.
    let unreachable = graph.state_count();
    for _ in graph.edge_count()..MIN_TRANSITIONS {
        let plain_symbol = nfa.alphabet.iter().find(|symbol| symbol.chars().all(char::is_alphanumeric));
        writeln!(out, "{},[{unreachable}]->[{unreachable}]", plain_symbol.unwrap_or("0"))?;
    }

    // An empty list would mean that every state accepts.
    let accepting = graph.accepting_states().map(|state| state as usize).pad_using(1, |_| unreachable);
    for state in accepting {
        writeln!(out, "[{state}]")?;
    }
    Ok(())
}
