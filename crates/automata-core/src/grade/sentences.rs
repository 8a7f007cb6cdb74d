//! What is found, as sentences for a student. Text from a file is always cut short and made visible.

use itertools::Itertools;

use super::Rubric;
use super::aligned::Aligned;
use super::repair::Repair;
use crate::algorithm::{Difference, Side};
use crate::automaton::{Alphabet, Form, Symbol};
use crate::base::diagnostic::Diagnostic;
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::message::Remedy;
use crate::base::quoting::excerpt;
use crate::explain::{Run, set_text};

/// The most steps of a run, and the most characters of a word or a symbol, that a sentence shows.
const RUN_LENGTH: usize = 24;
const WORD_LENGTH: usize = 200;
const SYMBOL_LENGTH: usize = 20;

/// The most entries of a list.
const LIST_LENGTH: usize = 5;

/// `'a', 'b' and 'c'`.
pub(super) fn list_text(mut entries: impl ExactSizeIterator<Item = String>, conjunction: &str) -> String {
    let mut shown = entries.by_ref().take(LIST_LENGTH).collect_vec();
    if entries.len() > 0 {
        shown.push(format!("{} more", entries.len()));
    }
    let last = shown.pop().unwrap_or_default();
    if shown.is_empty() { last } else { format!("{} {conjunction} {last}", shown.join(", ")) }
}

pub(super) fn alphabet_text(alphabet: &Alphabet) -> String {
    set_text(alphabet.iter().map(|symbol| excerpt(symbol, SYMBOL_LENGTH)))
}

pub(super) fn about_error(error: &Error, alphabet: &Alphabet, rubric: &Rubric) -> String {
    match error {
        Error::Syntax(diagnostic) => about_place(diagnostic, alphabet, rubric),
        Error::EmptyInput => "The file is empty.".into(),
        other => format!("The file cannot be graded: {other}."),
    }
}

/// A student can change the file, but not how it is read.
pub(super) fn about_place(diagnostic: &Diagnostic, alphabet: &Alphabet, rubric: &Rubric) -> String {
    diagnostic.to_sentence(|remedy| {
        let ask_teacher = || format!("ask the teacher to {}", (rubric.wording)(remedy));
        match remedy {
            Remedy::WidenAlphabet | Remedy::GiveAlphabet => {
                format!("write just the expression, with the symbols {}", alphabet_text(alphabet))
            }
            Remedy::ReadAsExpression => "put it on one line, with nothing else in the file".into(),
            Remedy::NameStart => "ask the teacher how".into(),
            Remedy::Combine => "write the expression without it".into(),
            Remedy::SplitCommas => format!("give each symbol an arrow of its own, or {}", ask_teacher()),
            _ => ask_teacher(),
        }
    })
}

/// A word that the answer gets wrong, and what it does on it.
pub(super) fn about_word(wrong: &Difference, aligned: &Aligned, limits: &Limits) -> Result<String> {
    let quoted_word = |word: &[Symbol]| match word {
        [] => "the empty word".into(),
        _ => format!("\"{}\"", excerpt(&aligned.alphabet().spell_word(word), WORD_LENGTH)),
    };
    let word = quoted_word(&wrong.word);
    let run = Run::new(&aligned.answer, &wrong.word, RUN_LENGTH, limits)?;

    let (verb, verbs) = match aligned.provenance.form {
        Form::Expression => ("match", "matches"),
        Form::Grammar => ("derive", "derives"),
        Form::Automaton => {
            let verdict = if wrong.side == Side::First { "accept" } else { "reject" };
            let steps = if run.symbols_read() == 0 { String::new() } else { run.on_one_line() + " " };
            return Ok(format!("It should {verdict} {word}, but the run {steps}{}.", run.outcome()));
        }
    };
    // The states are not the student's, but where the run stops still says something.
    let dead_prefix = wrong.word.get(..=run.symbols_read()).filter(|prefix| prefix.len() < wrong.word.len());
    Ok(match (wrong.side, dead_prefix) {
        (Side::First, Some(prefix)) => {
            format!("It should {verb} {word}, but {verbs} no word that starts with {}.", quoted_word(prefix))
        }
        (Side::First, None) => format!("It should {verb} {word}, but does not."),
        (Side::Second, _) => format!("It should not {verb} {word}, but does."),
    })
}

pub(super) fn about_repair(repair: &Repair, rubric: &Rubric) -> String {
    let opening = if repair.edits.len() == 1 { "One change gives" } else { "Two changes give" };
    let is_wrong_form = !repair.is_deterministic && rubric.needs_dfa();
    let caveat = if is_wrong_form { ", though not a DFA" } else { "" };
    format!("{opening} the right language{caveat}: {}.", repair.edits.iter().join(", and "))
}
