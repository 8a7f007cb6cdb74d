//! The slips that make a whole answer wrong at once, and that one wrong word would not reveal.

use itertools::Itertools;

use super::aligned::Aligned;
use super::sentences::{alphabet_text, list_text};
use crate::algorithm::compare::search;
use crate::algorithm::{Side, rename, shortest_word};
use crate::automaton::{EPSILON, Form, Nfa};
use crate::base::budget::{Budget, Stop};
use crate::base::error::Result;
use crate::base::limits::Limits;

/// The most symbols that are tried in each other's places.
const MAX_SYMBOLS: usize = 4;

/// The most states and transitions that are gone over in all such tries together.
const MAX_VISITS: usize = 1_000_000;

/// For a guess at what the student meant. One that takes longer to check is dropped.
const GUESS_BUDGET: Budget = Budget::of_steps(200_000);

/// The labels that the answer reads and the key's alphabet lacks.
fn foreign_labels(aligned: &Aligned) -> Vec<u32> {
    let is_used = aligned.answer.used_symbols();
    let labels = aligned.alphabet().labels();
    labels.filter(|&label| is_used[label as usize] && !aligned.is_key_label[label as usize]).collect()
}

/// The key's labels that the answer reads, and those that it never does.
fn used_and_unused(aligned: &Aligned) -> (Vec<u32>, Vec<u32>) {
    let is_used = aligned.answer.used_symbols();
    aligned.key_labels().partition(|&label| is_used[label as usize])
}

pub(super) fn about_alphabet(aligned: &Aligned, is_equal: bool) -> Option<String> {
    let (foreign, (_, unused)) = (foreign_labels(aligned), used_and_unused(aligned));
    let list = |labels: &[u32], conjunction| {
        list_text(labels.iter().map(|&label| aligned.quoted_symbol(label)), conjunction)
    };
    let ending = match () {
        _ if foreign.is_empty() => return None,
        _ if is_equal => ", which does no harm here".into(),
        _ if unused.is_empty() => String::new(),
        _ => format!(", and never {}", list(&unused, "or")),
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

/// One misunderstanding that accounts for all that is wrong with the language. `with_commas_split` is the file read so.
pub(super) fn whole_cause(
    aligned: &Aligned,
    with_commas_split: Option<&Nfa>,
    limits: &Limits,
) -> Result<Option<String>> {
    if let Some(meant) = with_commas_split
        && are_equal(&aligned.key, meant, limits)?
    {
        return Ok(Some(
            "With an arrow for each symbol between the commas, the language would be right.".into(),
        ));
    }
    let mut complement = aligned.key.clone();
    complement.graph.accepting.iter_mut().for_each(|accepts| *accepts = !*accepts);
    if are_equal(&complement, &aligned.answer, limits)? {
        return Ok(Some("This is the complement: the answer is wrong about every word.".into()));
    }

    let (foreign, (used, unused)) = (foreign_labels(aligned), used_and_unused(aligned));
    let candidates = unused.into_iter().chain(used.clone()).take(MAX_SYMBOLS);
    if foreign.is_empty() {
        meant_symbols(aligned, &used, candidates, limits)
    } else {
        meant_symbols(aligned, &foreign, candidates.chain([EPSILON]), limits)
    }
}

/// Tries `candidates`, the likeliest first, in the places of the symbols that were `written`.
fn meant_symbols(
    aligned: &Aligned,
    written: &[u32],
    candidates: impl Iterator<Item = u32>,
    limits: &Limits,
) -> Result<Option<String>> {
    let text = |label: u32| aligned.answer.label_text(label).unwrap_or_default();
    let most_tries = MAX_VISITS / (aligned.key.graph.size() + aligned.answer.graph.size());
    for meant in candidates.permutations(written.len()).take(most_tries) {
        let pairs =
            written.iter().copied().zip(meant).filter(|(written, meant)| written != meant).collect_vec();
        let texts = pairs.iter().map(|&(written, meant)| (text(written), text(meant))).collect_vec();
        if !pairs.is_empty() && are_equal(&aligned.key, &rename(&aligned.answer, &texts, limits)?, limits)? {
            let changes = pairs.iter().map(|&(written, meant)| {
                format!("{} in place of {}", aligned.quoted_symbol(meant), aligned.quoted_symbol(written))
            });
            return Ok(Some(format!("With {}, the language would be right.", list_text(changes, "and"))));
        }
    }
    Ok(None)
}

fn are_equal(first: &Nfa, second: &Nfa, limits: &Limits) -> Result<bool> {
    match search(first, second, &[Side::First, Side::Second], GUESS_BUDGET, limits) {
        Ok(difference) => Ok(difference.is_none()),
        Err(Stop::OverBudget) => Ok(false),
        Err(Stop::Limit(limit)) => Err(limit.into()),
    }
}
