//! Cutting a file into machines, and a machine into rows of fields. Detection goes by the shape of the rows.

use std::collections::VecDeque;

use super::labels::FOMA_EPSILON;
use crate::base::diagnostic::Passage;
use crate::base::text::{is_blank, is_number, split_at_blanks};
use crate::input::OwnedPassage;

// The columns of a transition. Every row has at least the first.
pub(super) const SOURCE: usize = 0;
pub(super) const INPUT: usize = 2;
pub(super) const OUTPUT: usize = 3;
pub(super) const WEIGHT: usize = 4;

/// A first row that changes no language: an ε-loop on state 0. It names the start state when that has no
/// row of its own, and keeps the symbol `0` from being read as ε when all symbols are numbers.
pub(super) const NEUTRAL_ROW: [&str; 4] = ["0", "0", FOMA_EPSILON, FOMA_EPSILON];

/// The rows that detection looks at. More would make it surer and slower.
const DETECTION_ROWS: usize = 100;

/// HFST puts this line between two machines.
fn is_separator(line: &str) -> bool {
    line.trim_matches(is_blank) == "--"
}

/// The parts of `source` between separators. There are none if it has no separator.
pub(super) fn machines(source: Passage) -> VecDeque<OwnedPassage> {
    let mut machines = VecDeque::new();
    if !source.text.lines().any(is_separator) {
        return machines;
    }
    let mut current = OwnedPassage { text: String::new(), line: source.line };
    for (line, number) in source.text.split_inclusive('\n').zip(source.line..) {
        if is_separator(line) {
            machines.push_back(current);
            current = OwnedPassage { text: String::new(), line: number + 1 };
        } else {
            current.text.push_str(line);
        }
    }
    machines.push_back(current);
    machines
}

/// The fields of each line that has any. Lines are not trimmed, since the last label may be a space.
pub(super) fn rows(text: &str) -> impl Iterator<Item = Vec<&str>> {
    text.lines().filter(|line| !line.chars().all(is_blank) && !is_separator(line)).map(fields)
}

fn fields(line: &str) -> Vec<&str> {
    let columns: Vec<&str> = line.split('\t').collect();
    match columns[..] {
        // foma separates with tabs alone, so its labels may be or hold a space.
        [source, target, input, output] if !input.is_empty() && input == output => {
            vec![source.trim(), target.trim(), input, output]
        }
        _ => split_at_blanks(line).collect(),
    }
}

/// Whether the transitions of `text` have each label twice. In the text format, such a line would list a
/// state twice.
pub(crate) fn detect(text: &str) -> bool {
    starts_like_att(text, |labels| matches!(labels, [input, output] | [input, output, _] if input == output))
}

/// Whether `text` could be what `fstprint` writes, which could also be the text format.
pub(crate) fn could_be(text: &str) -> bool {
    !text.contains(' ') && starts_like_att(text, |labels| matches!(labels, [_] | [_, _] | [_, _, _]))
}

/// Whether the first rows are accept states and transitions, with at least one transition. `are_labels`
/// judges the fields after a transition's target.
fn starts_like_att(text: &str, are_labels: impl Fn(&[&str]) -> bool) -> bool {
    // A state that is missing between tabs is left for the reader to report.
    let may_be_state = |field: &str| field.is_empty() || is_number(field);
    let mut has_transition = false;
    for row in rows(text).take(DETECTION_ROWS) {
        match row[..] {
            [state, ..] if !may_be_state(state) => return false,
            [_] => {}
            [_, weight] if weight.parse::<f64>().is_ok() => {}
            [_, target, _, ..] if may_be_state(target) && are_labels(&row[INPUT..]) => has_transition = true,
            _ => return false,
        }
    }
    has_transition
}
