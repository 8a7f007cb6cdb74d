//! Other ways to read a file, for a student whose design is right but whose notation is not the problem's.

use super::Rubric;
use crate::algorithm::thompson;
use crate::automaton::{Alphabet, Nfa};
use crate::base::limits::Limits;
use crate::base::quoting::quoted;
use crate::read::AutomatonOrExpression;
use crate::regex::{Regex, Syntax};

/// No one has typed a longer expression, and each reading takes time.
const MAX_EXPRESSION_BYTES: usize = 1000;

/// As in `(iii)` or `12b.`.
const MAX_NUMBER_BYTES: usize = 5;

pub(super) struct Reading {
    pub(super) nfa: Nfa,
    /// What to say if it has the key's language.
    pub(super) sentence: String,
}

/// A JFLAP label such as `0,1` as a choice. `read_split` reads the file so.
pub(super) fn of_commas(
    answer: &AutomatonOrExpression,
    read_split: impl FnOnce() -> Option<AutomatonOrExpression>,
) -> Option<Reading> {
    let has_commas = !answer.warnings.is_empty() && answer.nfa.alphabet.find(",").is_some();
    Some(Reading {
        nfa: has_commas.then(read_split)??.nfa,
        sentence: "With an arrow for each symbol between the commas, the language would be right.".into(),
    })
}

/// An expression without the number of its problem, and with the other meaning of `+`.
pub(super) fn of_expression(
    line: &str,
    alphabet: &Alphabet,
    rubric: &Rubric,
    limits: &Limits,
) -> Vec<Reading> {
    if line.len() > MAX_EXPRESSION_BYTES {
        return Vec::new();
    }
    let read = |text, syntax, sentence| {
        let regex = Regex::parse_within(text, syntax, rubric.scope, Some(alphabet), limits).ok()?;
        Some(Reading { nfa: thompson(&regex, limits).ok()?, sentence })
    };

    let is_number = |text: &str| text.len() <= MAX_NUMBER_BYTES && text.ends_with(['.', ')']);
    let numbered = line.trim_start().split_once(char::is_whitespace).filter(|(first, _)| is_number(first));
    let without_number = numbered.and_then(|(number, rest)| {
        let sentence = "is read as part of the expression. Without it, the language would be right.";
        read(rest, rubric.syntax, format!("{} {sentence}", quoted(number)))
    });

    let other_plus = |syntax, meaning, other| {
        let sentence = format!("Here '+' means {meaning}. If it meant {other}, the language would be right.");
        read(line, syntax, sentence).filter(|_| line.contains('+'))
    };
    let with_other_plus = match rubric.syntax {
        Syntax::Textbook => other_plus(Syntax::Infix, "\"or\"", "\"one or more\""),
        Syntax::Infix => other_plus(Syntax::Textbook, "\"one or more\"", "\"or\", as '|' does"),
        _ => None,
    };
    without_number.into_iter().chain(with_other_plus).collect()
}
