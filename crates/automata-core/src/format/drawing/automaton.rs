//! From a drawing to its automaton: the names of states, which of them accept, and the transitions.

use std::borrow::Cow;

use hashbrown::HashSet;

use super::markers::{Role, roles};
use super::own_label::own_choices;
use super::parts::{Arrow, Drawing, Look, Node};
use crate::automaton::{NfaBuilder, StateId, TokenKind};
use crate::base::error::Result;
use crate::base::quoting::quoted;
use crate::base::text::is_blank;
use crate::format::shared::document::{Contents, Document, ReadOptions};
use crate::format::shared::label::{Choice, LabelReader, add_choices};
use crate::format::shared::marks::{mentions_accepting, mentions_trap, names_accepting};

const ACCEPT_HINT: &str = "an accept state is a double circle, or in a stateDiagram has q --> [*]";

pub(crate) fn read_automaton(drawing: &Drawing, document: &mut Document) -> Result<Contents> {
    let roles = roles(drawing, document)?;
    let mut builder = document.builder_with_sets();
    let states = add_states(drawing, &roles, &mut builder, document)?;

    let mut labels = LabelReader::default();
    for arrow in &drawing.arrows {
        match (states[arrow.source], states[arrow.target]) {
            (Some(source), Some(target)) => {
                let choices = match unambiguous_choices(arrow, drawing, document) {
                    Some(choices) => choices,
                    None => labels.typed(&arrow.label, arrow.place, document)?,
                };
                add_choices(source, &choices, target, &mut builder, document)?;
            }
            (None, Some(target)) => builder.add_start(target),
            // That marks an accept state.
            (Some(_), None) => {}
            (None, None) => {
                let hint = "to accept the empty string, draw a start state that accepts";
                document.warn(arrow.place, "this arrow meets no state, and is skipped", hint);
            }
        }
    }
    labels.finish(&builder, document);

    add_accepting(drawing, &states, &mut builder, document);
    Ok(builder.into())
}

/// Returns the state of each node that is one.
fn add_states(
    drawing: &Drawing,
    roles: &[Role],
    builder: &mut NfaBuilder,
    document: &Document,
) -> Result<Vec<Option<StateId>>> {
    // The options look a state up by its name. If no state has that name, they may mean an id.
    let ReadOptions { start, accepting, .. } = document.options;
    let mut chosen_ids: HashSet<&str> =
        start.iter().chain(accepting.iter().flatten()).map(String::as_str).collect();
    if !chosen_ids.is_empty() {
        for node in &drawing.nodes {
            chosen_ids.remove(&*state_name(node, drawing));
        }
    }

    let mut states = Vec::new();
    for (node, &role) in drawing.nodes.iter().zip(roles) {
        let name =
            if chosen_ids.contains(&*node.id) { node.id.as_str().into() } else { state_name(node, drawing) };
        states.push((role == Role::State).then(|| builder.distinct_state(&name)));
        document.check_size(builder)?;
    }
    Ok(states)
}

fn state_name<'n>(node: &'n Node, drawing: &Drawing) -> Cow<'n, str> {
    match node.label.as_deref().filter(|label| !label.chars().all(is_blank)) {
        Some(label) if drawing.is_own => TokenKind::State.decode(label),
        Some(label) => label.into(),
        // DOT allows an empty id, but a state needs a name.
        None if node.id.is_empty() => "\"\"".into(),
        None => node.id.as_str().into(),
    }
}

/// The choices of a label that needs no conventions: it names a set of the document, or is our own.
fn unambiguous_choices<'l>(
    arrow: &'l Arrow,
    drawing: &Drawing,
    document: &Document,
) -> Option<Vec<Choice<'l>>> {
    let symbol = TokenKind::Symbol.decode(&arrow.label);
    if symbol.starts_with('[') && document.sets.has(&symbol) {
        Some(vec![Choice::Symbol(symbol)])
    } else if drawing.is_own {
        own_choices(&arrow.label)
    } else {
        None
    }
}

/// A double outline or an arrow to `[*]` is a sure mark of an accept state. An arrow to another marker, or a
/// caption such as "final", counts too. But beside sure marks it may be mere styling, so it draws a warning.
fn add_accepting(
    drawing: &Drawing,
    states: &[Option<StateId>],
    builder: &mut NfaBuilder,
    document: &mut Document,
) {
    let mut is_sure: Vec<bool> = drawing.nodes.iter().map(|node| node.has_double_outline).collect();
    let mut other_mark: Vec<Option<&str>> = drawing
        .nodes
        .iter()
        .map(|node| node.captions.iter().copied().find(|caption| names_accepting(caption)))
        .collect();
    for arrow in drawing.arrows.iter().filter(|arrow| states[arrow.target].is_none()) {
        match drawing.nodes[arrow.target].look {
            Look::Pseudostate => is_sure[arrow.source] = true,
            _ => other_mark[arrow.source] = Some(arrow.place),
        }
    }

    let has_sure_marks = states.iter().zip(&is_sure).any(|(state, &is_sure)| state.is_some() && is_sure);
    for (index, node) in drawing.nodes.iter().enumerate() {
        let Some(state) = states[index] else { continue };
        let is_accepting = is_sure[index] || other_mark[index].is_some();
        if is_accepting {
            builder.add_accepting(state);
        }
        if !drawing.is_own {
            check_texts(node, is_accepting, document);
        }
        if let Some(place) = other_mark[index].filter(|_| has_sure_marks && !is_sure[index]) {
            let message =
                format!("this makes {} accept, though it is not drawn as the others are", quoted(&node.id));
            document.warn_of_acceptance(place, message, "mark all accept states in one way");
        }
    }
    document.warn_if_nothing_accepts(builder, ACCEPT_HINT);
}

/// Warns if the words on a state say the opposite of how it is drawn.
fn check_texts(node: &Node, is_accepting: bool, document: &mut Document) {
    let mut texts = node.captions.iter().copied().chain([node.label.as_deref().unwrap_or(&node.id)]);
    let (is_contradicted, verdict) = if is_accepting {
        (texts.any(mentions_trap), "accepts")
    } else {
        (texts.any(mentions_accepting), "does not accept")
    };
    if is_contradicted {
        document.warn_of_acceptance(
            node.place,
            format!("{} {verdict}, whatever its text says", quoted(&node.id)),
            ACCEPT_HINT,
        );
    }
}
