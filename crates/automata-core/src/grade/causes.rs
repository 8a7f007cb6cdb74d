//! The slips that make a whole answer wrong at once, and that one wrong word would not reveal.

use itertools::Itertools;

use super::Rubric;
use super::aligned::Aligned;
use super::feedback::{alphabet_text, list_text};
use crate::algorithm::compare::search;
use crate::algorithm::{Side, rename, shortest_word};
use crate::automaton::{EPSILON, Nfa};
use crate::base::budget::{Budget, Stop};
use crate::base::error::Result;
use crate::base::limits::Limits;

/// The most symbols that are tried in each other's places.
const MAX_SYMBOLS: usize = 4;

/// The most states and transitions that are gone over in all such tries together.
const MAX_VISITS: usize = 1_000_000;

/// For a guess at what the student meant. One that takes longer to check is dropped.
const GUESS_BUDGET: Budget = Budget::of_steps(200_000);

/// Says which symbols the answer should not use and, if its language is wrong, which it seems to mean by them.
pub(super) fn about_alphabet(
    aligned: &Aligned,
    is_equal: bool,
    rubric: &Rubric,
    limits: &Limits,
) -> Result<Vec<String>> {
    let is_used = aligned.answer.used_symbols();
    let labels = aligned.alphabet().labels();
    let foreign = labels.filter(|&label| is_used[label as usize] && !aligned.is_key_label[label as usize]);
    let foreign = foreign.collect_vec();
    if foreign.is_empty() {
        return Ok(Vec::new());
    }

    let (used, unused): (Vec<u32>, Vec<u32>) =
        aligned.key_labels().partition(|&label| is_used[label as usize]);
    let list = |labels: &[u32], conjunction| {
        list_text(labels.iter().map(|&label| aligned.quoted_symbol(label)), conjunction)
    };
    let alphabet = alphabet_text(&aligned.key_alphabet);
    let mut sentence = format!("The alphabet is {alphabet}, but the answer uses {}", list(&foreign, "and"));
    if is_equal {
        sentence += ", which does no harm here";
    } else if !unused.is_empty() {
        sentence += &format!(", and never {}", list(&unused, "or"));
    }

    let mut sentences = vec![sentence + "."];
    if !is_equal && !rubric.hides_repair {
        let candidates = unused.into_iter().chain(used).take(MAX_SYMBOLS).chain([EPSILON]);
        sentences.extend(meant_symbols(aligned, &foreign, candidates, limits)?);
    }
    Ok(sentences)
}

/// Tries `candidates`, the likeliest first, in the places of the `foreign` symbols.
fn meant_symbols(
    aligned: &Aligned,
    foreign: &[u32],
    candidates: impl Iterator<Item = u32>,
    limits: &Limits,
) -> Result<Option<String>> {
    let text = |label: u32| aligned.answer.label_text(label).unwrap_or_default();
    let most_tries = MAX_VISITS / (aligned.key.graph.size() + aligned.answer.graph.size());
    for meant in candidates.permutations(foreign.len()).take(most_tries) {
        let pairs = foreign.iter().zip(&meant);
        let texts = pairs.clone().map(|(&used, &meant)| (text(used), text(meant))).collect_vec();
        if are_equal(&aligned.key, &rename(&aligned.answer, &texts, limits)?, limits)? {
            let changes = pairs.map(|(&used, &meant)| {
                format!("{} in place of {}", aligned.quoted_symbol(meant), aligned.quoted_symbol(used))
            });
            return Ok(Some(format!("With {}, the language would be right.", list_text(changes, "and"))));
        }
    }
    Ok(None)
}

/// The likeliest reason why the language is far from the key's, if there is a simple one.
pub(super) fn about_language(aligned: &Aligned, rubric: &Rubric, limits: &Limits) -> Result<Option<String>> {
    let answer = &aligned.answer;
    if shortest_word(answer).is_none() {
        return Ok(Some(match answer.graph.accepting_states().next() {
            _ if aligned.is_expression => "The expression matches no word at all.".into(),
            None => "No state is marked as an accept state, so no word is accepted.".into(),
            Some(_) => format!(
                "No accept state can be reached from the start state, {}, so no word is accepted.",
                aligned.quoted_state(answer.graph.start)
            ),
        }));
    }

    let mut complement = aligned.key.clone();
    complement.graph.accepting.iter_mut().for_each(|accepts| *accepts = !*accepts);
    let is_complement = !rubric.hides_repair && are_equal(&complement, answer, limits)?;
    Ok(is_complement.then(|| "This is the complement: the answer is wrong about every word.".into()))
}

fn are_equal(first: &Nfa, second: &Nfa, limits: &Limits) -> Result<bool> {
    match search(first, second, &[Side::First, Side::Second], GUESS_BUDGET, limits) {
        Ok(difference) => Ok(difference.is_none()),
        Err(Stop::OverBudget) => Ok(false),
        Err(Stop::Limit(limit)) => Err(limit.into()),
    }
}
