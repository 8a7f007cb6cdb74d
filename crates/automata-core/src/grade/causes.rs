//! The slips that make a whole answer wrong at once, and that one wrong word would not reveal.

use itertools::Itertools;

use super::aligned::Aligned;
use super::readings::Reading;
use super::sentences::{alphabet_text, list_text};
use crate::algorithm::compare::search;
use crate::algorithm::{Side, rename, shortest_word};
use crate::automaton::{EPSILON, Form, Nfa};
use crate::base::budget::Budget;
use crate::base::limits::Limits;

/// The most symbols that are tried in each other's places.
const MAX_SYMBOLS: usize = 4;

/// The most states and transitions that are gone over in all such tries together.
const MAX_VISITS: usize = 1_000_000;

/// For a guess at what the student meant. One that takes longer to check is dropped.
const GUESS_BUDGET: Budget = Budget::of_steps(200_000);

/// The key's labels that the answer reads, and those that it never does.
fn used_and_unused(aligned: &Aligned) -> (Vec<u32>, Vec<u32>) {
    let is_used = aligned.answer.used_symbols();
    aligned.key_labels().partition(|&label| is_used[label as usize])
}

pub(super) fn about_alphabet(aligned: &Aligned, is_equal: bool) -> Option<String> {
    let (foreign, (_, unused)) = (aligned.foreign_labels(), used_and_unused(aligned));
    let list = |labels: &[u32], conjunction| {
        list_text(labels.iter().map(|&label| aligned.quoted_symbol(label)), conjunction)
    };
    let ending = if foreign.is_empty() {
        return None;
    } else if is_equal {
        ", which does no harm here".into()
    } else if unused.is_empty() {
        String::new()
    } else {
        format!(", and never {}", list(&unused, "or"))
    };
    let alphabet = alphabet_text(aligned.key_alphabet);
    Some(format!("The alphabet is {alphabet}, but the answer uses {}{ending}.", list(&foreign, "and")))
}

pub(super) fn about_empty_language(aligned: &Aligned) -> Option<String> {
    let graph = &aligned.answer.graph;
    shortest_word(&aligned.answer).is_none().then(|| match aligned.provenance.form {
        Form::Expression => "The expression matches no word at all.".into(),
        Form::Grammar => "The grammar derives no word at all.".into(),
        Form::Automaton if !graph.accepting.contains(&true) => {
            "No state is marked as an accept state, so no word is accepted.".into()
        }
        Form::Automaton => format!(
            "No accept state can be reached from the start state, {}, so no word is accepted.",
            aligned.quoted_state(graph.start)
        ),
    })
}

/// The sentence of the first reading that has the key's language.
pub(super) fn misreading(aligned: &Aligned, readings: &[Reading], limits: &Limits) -> Option<String> {
    let meant = readings.iter().find(|reading| are_surely_equal(&aligned.key, &reading.nfa, limits));
    meant.map(|reading| reading.sentence.clone())
}

/// One misunderstanding that accounts for all that is wrong with the language.
pub(super) fn whole_cause(aligned: &Aligned, limits: &Limits) -> Option<String> {
    let (foreign, (used, unused)) = (aligned.foreign_labels(), used_and_unused(aligned));
    let candidates = unused.into_iter().chain(used.clone()).take(MAX_SYMBOLS);
    if !foreign.is_empty() {
        return meant_symbols(aligned, &foreign, candidates.chain([EPSILON]), limits);
    }

    let mut complement = aligned.key.clone();
    complement.graph.accepting.iter_mut().for_each(|accepts| *accepts = !*accepts);
    if are_surely_equal(&complement, &aligned.answer, limits) {
        return Some("This is the complement: the answer is wrong about every word.".into());
    }
    meant_symbols(aligned, &used, candidates, limits)
}

/// Tries `candidates`, the likeliest first, in the places of the symbols that were `written`.
fn meant_symbols(
    aligned: &Aligned,
    written: &[u32],
    candidates: impl Iterator<Item = u32>,
    limits: &Limits,
) -> Option<String> {
    let text = |label: u32| aligned.answer.label_text(label).unwrap_or_default();
    let most_tries = MAX_VISITS / (aligned.key.graph.size() + aligned.answer.graph.size());
    for meant in candidates.permutations(written.len()).take(most_tries) {
        let pairs =
            written.iter().copied().zip(meant).filter(|(written, meant)| written != meant).collect_vec();
        let texts = pairs.iter().map(|&(written, meant)| (text(written), text(meant))).collect_vec();
        if !pairs.is_empty()
            && are_surely_equal(&aligned.key, &rename(&aligned.answer, &texts, limits).ok()?, limits)
        {
            let changes = pairs.iter().map(|&(written, meant)| {
                format!("{} in place of {}", aligned.quoted_symbol(meant), aligned.quoted_symbol(written))
            });
            return Some(format!("With {}, the language would be right.", list_text(changes, "and")));
        }
    }
    None
}

/// A guess that meets a limit is dropped too, since it must not cost the answer its grade.
fn are_surely_equal(first: &Nfa, second: &Nfa, limits: &Limits) -> bool {
    matches!(search(first, second, &[Side::First, Side::Second], GUESS_BUDGET, limits), Ok(None))
}
