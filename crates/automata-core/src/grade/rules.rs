//! Which rules an answer breaks, and where.

use hashbrown::HashMap;
use itertools::Itertools;

use super::aligned::Aligned;
use super::{Rubric, Rule};
use crate::algorithm::minimize::{DEAD, equivalence_blocks};
use crate::automaton::{EPSILON, Form, Provenance};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::machinery::trim::reachable;

#[derive(Default)]
pub(super) struct Violations {
    pub(super) rules: Vec<Rule>,
    /// One fault may break several rules, and gets one sentence.
    pub(super) sentences: Vec<String>,
}

pub(super) fn check(rubric: &Rubric, aligned: &Aligned, limits: &Limits) -> Result<Violations> {
    let mut violations = Violations::default();
    for &rule in rubric.rules.iter().sorted().dedup() {
        if let Some(sentence) = fault(rule, rubric, aligned, limits)? {
            violations.rules.push(rule);
            if !violations.sentences.contains(&sentence) {
                violations.sentences.push(sentence);
            }
        }
    }
    Ok(violations)
}

fn fault(rule: Rule, rubric: &Rubric, aligned: &Aligned, limits: &Limits) -> Result<Option<String>> {
    let Provenance { form, added_start, label_states } = aligned.provenance;
    if *form == Form::Expression {
        let wanted = if rubric.needs_dfa() { "a DFA" } else { "an automaton" };
        return Ok((rule != Rule::Expression)
            .then(|| format!("The problem asks for {wanted}, and this is an expression.")));
    }
    if rule.needs_dfa()
        && let Some(choice) = nondeterminism(aligned)
    {
        return Ok(Some(format!("The problem asks for a DFA, but {choice}.")));
    }

    let state_count = aligned.answer.states().len() - added_start.iter().chain(label_states).count();
    Ok(match rule {
        Rule::Dfa | Rule::Automaton => None,
        Rule::Complete => {
            gaps(aligned).map(|gaps| format!("The problem asks for a complete DFA, but {gaps}."))
        }
        Rule::Minimal => spare_state(aligned, limits)?
            .map(|spare| format!("The problem asks for a minimal DFA, but {spare}.")),
        Rule::Expression => Some("The problem asks for an expression, and this is an automaton.".into()),
        Rule::StateLimit(most) => (state_count > most).then(|| {
            format!("The problem limits the number of states to {most}, and this has {state_count}.")
        }),
    })
}

fn nondeterminism(aligned: &Aligned) -> Option<String> {
    let graph = &aligned.answer.graph;
    if aligned.provenance.added_start.is_some() {
        let [first, second] =
            [0, 1].map(|index| aligned.quoted_state(graph.delta.row(graph.start)[index].target));
        return Some(format!("both {first} and {second} are start states"));
    }
    if let Some(&within) = aligned.provenance.label_states.first() {
        let (source, _) =
            graph.delta.iter().find(|(_, edge)| edge.target == within).expect("a label has a source");
        return Some(format!(
            "a transition from {} reads several symbols in a row",
            aligned.quoted_state(source)
        ));
    }

    let (state, label) = graph.first_nondeterminism()?;
    let target = |index: usize| aligned.quoted_state(graph.delta.on(state, label)[index].target);
    let state = aligned.quoted_state(state);
    Some(match label {
        EPSILON => format!("{state} has an ε-move to {}", target(0)),
        _ => format!(
            "on {}, {state} goes both to {} and to {}",
            aligned.quoted_symbol(label),
            target(0),
            target(1)
        ),
    })
}

/// The first transition that a DFA lacks, and how many more there are.
fn gaps(aligned: &Aligned) -> Option<String> {
    let graph = &aligned.answer.graph;
    let key_label_count = aligned.key_labels().count();
    let gap_count = |state| {
        let edges = graph.delta.row(state).iter();
        key_label_count - edges.filter(|edge| aligned.is_key_label[edge.label as usize]).count()
    };
    let state = graph.states().find(|&state| gap_count(state) > 0)?;
    let label = aligned.key_labels().find(|&label| graph.delta.on(state, label).is_empty())?;

    let first =
        format!("{} has no transition on {}", aligned.quoted_state(state), aligned.quoted_symbol(label));
    Some(match graph.states().map(gap_count).sum() {
        1 => first,
        all => format!("{first}; in all, {all} transitions are missing"),
    })
}

/// A state that a DFA with the same language can do without.
fn spare_state(aligned: &Aligned, limits: &Limits) -> Result<Option<String>> {
    let graph = &aligned.answer.graph;
    if let Some(state) = reachable(graph).iter().position(|&is_reached| !is_reached) {
        return Ok(Some(format!("no word leads to {}", aligned.quoted_state(state as u32))));
    }

    let blocks = equivalence_blocks(graph, aligned.alphabet().len(), limits)?;
    let mut first_of_block = HashMap::new();
    for (state, &block) in graph.states().zip(&blocks) {
        if let Some(earlier) = first_of_block.insert(block, state) {
            let [earlier, state] = [earlier, state].map(|state| aligned.quoted_state(state));
            return Ok(Some(format!("no word tells {earlier} and {state} apart")));
        }
    }

    let dead = first_of_block.get(&DEAD).filter(|&&state| state != graph.start);
    Ok(dead.zip(gaps(aligned)).map(|(&dead, gaps)| {
        let dead = aligned.quoted_state(dead);
        format!("it has the dead state {dead}, which only a complete DFA needs, and {gaps}")
    }))
}
