//! What one part of a typed label may be besides a symbol: a range, a class, or the label of another kind
//! of machine.

use std::borrow::Cow;

use itertools::{Either, Itertools};

use super::spellings::is_epsilon;
use crate::base::text::only_char;
use crate::format::shared::delimiters::inside_quotes;

/// What may stand between the ends of a range, the longest first.
const RANGE_DASHES: [&str; 5] = ["...", "..", "…", "-", "–"];

/// Punctuation that shows a label to be that of another kind of machine.
const OTHER_MACHINES: [(&[&str], &str); 2] = [
    (&["→", "->", ";"], "looks like that of a pushdown automaton or a Turing machine, not of an acceptor"),
    (&["/"], "looks like that of a Mealy machine, with an input and an output, not of an acceptor"),
];

/// One of the things that a label offers to read.
#[derive(PartialEq)]
pub(crate) enum Choice<'a> {
    Epsilon,
    /// Any character from the first to the last.
    Range(char, char),
    Symbol(Cow<'a, str>),
}

impl Choice<'_> {
    /// Each symbol that it stands for, where `None` is ε.
    pub(crate) fn symbols(&self) -> impl Iterator<Item = Option<Cow<'_, str>>> {
        match self {
            Choice::Epsilon => Either::Left(std::iter::once(None)),
            Choice::Symbol(symbol) => Either::Left(std::iter::once(Some(Cow::Borrowed(&**symbol)))),
            Choice::Range(first, last) => Either::Right((*first..=*last).map(|c| Some(c.to_string().into()))),
        }
    }
}

/// `a` for `a:a`, which is how OpenFst draws an acceptor.
pub(super) fn without_equal_output(part: &str) -> &str {
    match part.split_once(':') {
        Some((input, output)) if input == output && !input.is_empty() => input,
        _ => part,
    }
}

/// The choices of a range such as `a-z`, of a class such as `[a-z_]`, or of a code such as `\u0020`.
pub(super) fn ranges(part: &str) -> Option<Vec<Choice<'static>>> {
    match (class_body(part), code(part)) {
        (Some(body), _) => class(body),
        (_, Some(c)) => Some(vec![Choice::Range(c, c)]),
        _ => Some(vec![range(part)?]),
    }
}

/// Why `part`, which has no [`ranges`], cannot be read as a symbol either.
pub(super) fn refusal(part: &str) -> Option<&'static str> {
    if class_body(part).is_some() {
        return Some("has a class that is not read; list its symbols");
    }
    // In a part that is all punctuation, such as `*/`, none of it separates anything.
    if !part.contains(char::is_alphanumeric) || part.starts_with(['[', '/']) || is_epsilon(part) {
        return None;
    }
    let machine = OTHER_MACHINES.iter().find(|(marks, _)| marks.iter().any(|mark| part.contains(mark)));
    machine.map(|(_, reason)| *reason)
}

/// Whether the `parts` of a label are like `0,1,R` or `a,Z,AZ`.
pub(super) fn may_be_of_other_machine(parts: &[&str]) -> bool {
    let [read, second, third] = parts else { return false };
    let is_direction = |part: &str| ["L", "R"].contains(&part);
    (is_direction(third) && !is_direction(read) && !is_direction(second))
        || ["Z", "Z0", "Z₀"].contains(second)
}

fn range(part: &str) -> Option<Choice<'static>> {
    // `+-/` may as well be three symbols.
    if part.len() == 3 && part.bytes().all(|byte| byte.is_ascii_punctuation()) {
        return None;
    }
    let (first, last) = RANGE_DASHES.iter().find_map(|dash| part.split_once(dash))?;
    // Not `zip` and a match guard, which rustc 1.95 at opt-level 1 compiles to a comparison with an unset value.
    let (first, last) = (range_end(first.trim())?, range_end(last.trim())?);
    (first < last).then_some(Choice::Range(first, last))
}

/// A character, which Ragel puts in quotes, or its code.
fn range_end(text: &str) -> Option<char> {
    only_char(inside_quotes(text).unwrap_or(text)).or_else(|| code(text))
}

/// The character of a code as dk.brics.automaton draws it: `\u0020`.
fn code(text: &str) -> Option<char> {
    let digits = text.strip_prefix('\\')?.trim_start_matches('\\').strip_prefix('u')?;
    char::from_u32(u32::from_str_radix(digits, 16).ok().filter(|_| digits.len() == 4)?)
}

/// What is between the brackets of a class. With no range or negation, `[01]` may as well be a vector of bits.
fn class_body(part: &str) -> Option<&str> {
    let body = part.strip_prefix('[')?.strip_suffix(']')?;
    (body.len() > 1 && (body.contains('-') || body.starts_with('^'))).then_some(body)
}

/// It is `None` for a class with a negation, an escape, a separator, a bracket or a backward range.
fn class(body: &str) -> Option<Vec<Choice<'static>>> {
    let chars = body.chars().collect_vec();
    let mut choices = Vec::new();
    let mut rest = &chars[..];
    loop {
        let (first, last, after) = match rest {
            [] => return Some(choices),
            ['^' | '\\' | ' ' | ',' | '[' | ']', ..] => return None,
            [first, '-', last, after @ ..] => (*first, *last, after),
            [only, after @ ..] => (*only, *only, after),
        };
        if first > last {
            return None;
        }
        choices.push(Choice::Range(first, last));
        rest = after;
    }
}
