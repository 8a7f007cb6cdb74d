//! Reading, with a warning wherever the programs that write this format would disagree.

use super::labels::{IDENTITY, is_epsilon, is_unsupported, unescaped};
use super::rows::{INPUT, NEUTRAL_ROW, OUTPUT, SOURCE, WEIGHT, rows};
use crate::automaton::{CharSet, NfaBuilder};
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::base::message::Remedy;
use crate::base::quoting::quoted;
use crate::base::text::{is_number, only_char};
use crate::format::shared::document::{Contents, Document};

pub(super) fn read(document: &mut Document) -> Result<Contents> {
    let zero_is_epsilon = is_zero_epsilon(document.source.text);
    if zero_is_epsilon {
        warn_of_zero_label(document);
    }

    let mut builder = read_rows(document.source, zero_is_epsilon)?;
    warn_of_start_state(document);
    warn_of_zero_output(document);
    if builder.has_symbol(IDENTITY) {
        define_identity(&mut builder, document);
    }

    // Between separators, HFST writes the empty language as no lines.
    if !builder.has_start() {
        let message = "this machine has no line, so nothing is accepted";
        document.warn(document.source.text, message, "this is how foma and HFST write the empty language");
        let start = builder.state("0");
        builder.add_start(start);
    }
    Ok(builder.into())
}

fn read_rows(source: Passage, zero_is_epsilon: bool) -> Result<NfaBuilder, Diagnostic> {
    let mut builder = NfaBuilder::default();
    for row in rows(source.text) {
        let state = builder.state(state_name(source, row[SOURCE])?);
        if !builder.has_start() {
            builder.add_start(state);
            if row == NEUTRAL_ROW {
                continue;
            }
        }

        match row[SOURCE + 1..] {
            [] => builder.add_accepting(state),
            // This is how OpenFst lists a state that has no transition and does not accept.
            ["Infinity"] => {}
            [weight] => {
                check_weight(source, weight)?;
                builder.add_accepting(state);
            }
            [target, label, ref rest @ ..] => {
                let target = builder.state(state_name(source, target)?);
                check_label(source, label)?;
                check_after_label(source, label, rest)?;

                let is_epsilon_move = is_epsilon(label) || (zero_is_epsilon && label == "0");
                let symbol = if is_epsilon_move { None } else { Some(unescaped(label)) };
                builder.add_transition(state, symbol.as_deref(), target);
            }
        }
    }
    Ok(builder)
}

/// Whether the label `0` is ε, as it is to OpenFst when there is no table of symbols.
fn is_zero_epsilon(text: &str) -> bool {
    rows(text).all(|row| {
        // Only HFST writes out a weight that is zero, and to HFST the label 0 is a digit.
        let is_from_hfst = row.get(WEIGHT) == Some(&"0.000000");
        row.get(INPUT).is_none_or(|label| is_number(label)) && !is_from_hfst
    })
}

fn input_labels(text: &str) -> impl Iterator<Item = &str> {
    rows(text).filter_map(|row| row.get(INPUT).copied())
}

fn warn_of_zero_label(document: &mut Document) {
    if let Some(zero) = input_labels(document.source.text).find(|&label| label == "0") {
        let hint = "if it is a digit, as in foma's files, add the line '0 0 @0@ @0@'";
        document.warn(zero, "0 is read as the empty string, since all labels are numbers", hint);
    }
}

/// Warns if the file could be foma's, and has a state 0 that is not on its first line.
fn warn_of_start_state(document: &mut Document) {
    let text = document.source.text;
    let is_from_state_zero = |row: &[&str]| row[SOURCE].bytes().all(|digit| digit == b'0');
    let Some(first) = rows(text).next() else { return };
    if is_from_state_zero(&first) || document.options.start.is_some() {
        return;
    }

    let has_output_labels = rows(text).any(|row| row.get(OUTPUT).is_some());
    if has_output_labels && rows(text).any(|row| is_from_state_zero(&row)) {
        let hint = Remedy::StartIn("0").within("foma and HFST start at state 0: for their files, {}");
        document.warn(first[SOURCE], "this state is read as the start, as OpenFst reads it", hint);
    }
}

/// Warns of a row such as `0 1 a 0`, whose last field is a weight to OpenFst and an output label to foma.
fn warn_of_zero_output(document: &mut Document) {
    let is_ambiguous = |row: &[&str]| matches!(row, [_, _, label, "0"] if !is_number(label));
    if let Some(row) = rows(document.source.text).find(|row| is_ambiguous(row)) {
        let hint = "to foma this is a transducer; keep one side with 'upper-side net'";
        document.warn(row[OUTPUT], "0 is read as a weight, as OpenFst reads it", hint);
    }
}

/// Makes [`IDENTITY`] the set of all characters that are not labels.
fn define_identity(builder: &mut NfaBuilder, document: &mut Document) {
    let text = document.source.text;
    let named: CharSet = input_labels(text).filter_map(|label| only_char(&unescaped(label))).collect();
    builder.add_set(IDENTITY, named.complement().ranges());

    let first_use = input_labels(text).find(|&label| label == IDENTITY).unwrap_or_default();
    let hint = "foma leaves out a symbol that is on no arc, such as the x of \\x; \
        give it an arc to a dead state";
    document.warn(first_use, "this is read as any character that the file does not name", hint);
}

/// The number in `field`, without leading zeros.
fn state_name<'a>(source: Passage, field: &'a str) -> Result<&'a str, Diagnostic> {
    if !is_number(field) {
        let error = source.at(field, format!("expected a state number, not {}", quoted(field)));
        return Err(error.hint("a line is 'from to label', or an accept state alone"));
    }
    match field.trim_start_matches('0') {
        "" => Ok("0"),
        digits => Ok(digits),
    }
}

fn check_weight(source: Passage, weight: &str) -> Result<(), Diagnostic> {
    match weight.parse::<f64>() {
        Ok(0.0) => Ok(()),
        Ok(_) => {
            let message =
                format!("the weight {} is not 0: only unweighted automata are read", quoted(weight));
            let hint = "drop the weights with fstmap --map_type=rmweight; a transition is 'from to label'";
            Err(source.at(weight, message).hint(hint))
        }
        Err(_) => Err(source.at(weight, format!("expected a weight, not {}", quoted(weight)))),
    }
}

fn check_label(source: Passage, label: &str) -> Result<(), Diagnostic> {
    if is_unsupported(label) {
        let error = source.at(label, format!("foma's {} is not a plain symbol", quoted(label)));
        return Err(
            error.hint("keep one side with 'upper-side net', and remove flags with 'eliminate flags'")
        );
    }
    Ok(())
}

/// In an acceptor, `label` may be followed by the same label again, by a weight of 0, or by both.
fn check_after_label(source: Passage, label: &str, fields: &[&str]) -> Result<(), Diagnostic> {
    let is_same_label = |output: &str| output == label || (is_epsilon(output) && is_epsilon(label));
    // After a label that is a number, a plain 0 is the output label ε.
    let is_zero_weight =
        |field: &str| field.parse::<f64>() == Ok(0.0) && !(is_number(label) && is_number(field));

    match *fields {
        [] => Ok(()),
        [field] if is_same_label(field) || is_zero_weight(field) => Ok(()),
        [output, weight] if is_same_label(output) => check_weight(source, weight),
        [_, _, extra, ..] => Err(source.at(extra, "too many columns")),
        [output, ..] => {
            let message =
                format!("{} is not {}: this is a transducer or has weights", quoted(output), quoted(label));
            let hint = "keep one side with fstproject, or with foma's 'upper-side net'";
            Err(source.at(output, message).hint(hint))
        }
    }
}
