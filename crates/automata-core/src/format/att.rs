//! The AT&T text format of OpenFst and foma, for acceptors.
//!
//! foma needs four columns, takes state 0 as the start and knows ε only as `@0@`. OpenFst takes the
//! first line's state as the start. What is written here satisfies both.

use std::io::Write;

use super::{Document, Format};
use crate::automaton::{Nfa, NfaBuilder};
use crate::error::{Diagnostic, Passage, Result};
use crate::machinery::escape::{is_blank, is_unprintable, quoted};

pub(super) const FORMAT: Format = Format {
    read: Some(read),
    extension: Some("att"),
    holds: Some(|c| !is_unprintable(c)),
    ..Format::written("att", write)
};

/// A first line that changes no language. It names the start state when that has no line of its own,
/// and keeps the symbol `0` from being read as ε when all symbols are numbers.
const IDLE_LINE: [&str; 4] = ["0", "0", "@0@", "@0@"];

fn is_number(field: &str) -> bool {
    field.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_epsilon(label: &str) -> bool {
    matches!(label, "<eps>" | "@0@" | "@_EPSILON_SYMBOL_@")
}

/// foma's wildcards, and its flag diacritics such as `@P.CASE.NOM@`.
fn is_special(label: &str) -> bool {
    matches!(label, "@_IDENTITY_SYMBOL_@" | "@_UNKNOWN_SYMBOL_@")
        || matches!(label.as_bytes(), [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', .., b'@'])
}

/// foma separates with tabs alone, so its labels may be or hold a space.
fn fields(line: &str) -> Vec<&str> {
    let columns: Vec<&str> = line.split('\t').collect();
    match columns[..] {
        [from, to, input, output] if !input.is_empty() && input == output => {
            vec![from.trim(), to.trim(), input, output]
        }
        _ => line.split(is_blank).filter(|field| !field.is_empty()).collect(),
    }
}

fn read(document: &mut Document) -> Result<NfaBuilder> {
    let source = document.source;
    let rows = || source.text.lines().filter(|line| !line.chars().all(is_blank)).map(fields);
    let zero_is_epsilon = rows().all(|row| row.get(2).is_none_or(|label| is_number(label)));
    // foma writes four columns, and to foma 0 is a digit.
    if let Some(row) = rows().take_while(|_| zero_is_epsilon).find(|row| row.get(2..) == Some(&["0", "0"])) {
        document.warn(|source| {
            let warning = source.at(row[2], "0 is read as the empty string, since all labels are numbers");
            warning.hint("if it is a digit, as in foma's files, put the line '0 0 @0@ @0@' first")
        });
    }
    let mut builder = NfaBuilder::default();
    for (index, row) in rows().enumerate() {
        let state = builder.state(state_name(source, row[0])?);
        if index == 0 {
            builder.add_start(state);
        }
        match row[1..] {
            _ if index == 0 && row == IDLE_LINE => {}
            // OpenFst lists a state that has no arc and is not final in this way.
            ["Infinity"] => {}
            [] | [_] => {
                row.get(1).map_or(Ok(()), |weight| check_weight(source, weight))?;
                builder.add_accepting(state);
            }
            [target, label, ref rest @ ..] => {
                let target = builder.state(state_name(source, target)?);
                check_acceptor(source, label, rest)?;
                let is_empty = is_epsilon(label) || (zero_is_epsilon && label == "0");
                builder.add_transition(state, (!is_empty).then_some(label), target);
            }
        }
    }
    Ok(builder)
}

fn state_name<'a>(source: Passage, field: &'a str) -> Result<&'a str, Diagnostic> {
    if field.is_empty() || !is_number(field) {
        let error = source.at(field, format!("expected a state number, not {}", quoted(field)));
        return Err(error.hint("a line is 'from to label', or a final state alone"));
    }
    Ok(&field[field.bytes().position(|digit| digit != b'0').unwrap_or(field.len() - 1)..])
}

fn is_zero(weight: &str) -> bool {
    weight.parse::<f64>() == Ok(0.0)
}

fn check_weight(source: Passage, weight: &str) -> Result<(), Diagnostic> {
    match weight.parse::<f64>() {
        Ok(0.0) => Ok(()),
        Ok(_) => Err(source
            .at(weight, format!("the weight {} is not 0: only unweighted automata are read", quoted(weight)))
            .hint("drop the weights with fstmap --map_type=rmweight; a transition is 'from to label'")),
        Err(_) => Err(source.at(weight, format!("expected a weight, not {}", quoted(weight)))),
    }
}

/// Checks a label and what follows it: the same label again, a weight, or both.
fn check_acceptor(source: Passage, label: &str, rest: &[&str]) -> Result<(), Diagnostic> {
    if is_special(label) {
        let error = source.at(label, format!("foma's {} is not a plain symbol", quoted(label)));
        return Err(error.hint("name the symbols in place of ?, and remove flags with 'eliminate flags'"));
    }
    match *rest {
        [] => Ok(()),
        [_, _, extra, ..] => Err(source.at(extra, "too many columns")),
        [output, ref weight @ ..] if output == label || (is_epsilon(output) && is_epsilon(label)) => {
            weight.iter().try_for_each(|weight| check_weight(source, weight))
        }
        // Between two numbers, a 0 is the output label ε.
        [weight] if is_zero(weight) && !(is_number(label) && is_number(weight)) => Ok(()),
        [output, ..] => Err(source
            .at(
                output,
                format!("{} is not {}: this is a transducer or has weights", quoted(output), quoted(label)),
            )
            .hint("keep one side with fstproject, or with foma's 'upper-side net'")),
    }
}

fn write(nfa: &Nfa, out: &mut dyn Write) -> Result<()> {
    let graph = &nfa.graph;
    let used = nfa.used_symbols();
    let symbols = || nfa.alphabet.iter().zip(&used).filter(|(_, used)| **used).map(|(symbol, _)| symbol);
    for symbol in symbols() {
        if symbol.contains(is_unprintable) {
            return Err(FORMAT.cannot_hold(
                "symbol",
                symbol,
                "white space separates its columns, and it has no escapes",
            ));
        } else if is_epsilon(symbol) || is_special(symbol) {
            return Err(FORMAT.cannot_hold("symbol", symbol, "it has a special meaning there"));
        }
    }
    let start_has_line = graph.accepts(graph.start) || !graph.delta.row(graph.start).is_empty();
    if !start_has_line
        || (symbols().any(|symbol| symbol == "0") && symbols().all(is_number) && !graph.delta.has_epsilon())
    {
        writeln!(out, "{}", IDLE_LINE.join("\t"))?;
    }
    // Swapping two numbers is its own inverse, so it maps both ways.
    let swap = |state| {
        if state == graph.start {
            0
        } else if state == 0 {
            graph.start
        } else {
            state
        }
    };
    for number in graph.states() {
        for edge in graph.delta.row(swap(number)) {
            let label = nfa.label_text(edge.label).unwrap_or("@0@");
            writeln!(out, "{number}\t{}\t{label}\t{label}", swap(edge.target))?;
        }
        if graph.accepts(swap(number)) {
            writeln!(out, "{number}")?;
        }
    }
    Ok(())
}
