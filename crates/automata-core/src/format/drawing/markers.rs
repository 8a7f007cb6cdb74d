//! Telling states from markers.
//!
//! Neither DOT nor Mermaid has start states, so people draw a *marker*: a node that is only the loose end of
//! an arrow. An arrow from a marker points at a start state, and one to a marker leaves an accept state.
//!
//! | A node is | If no arrow at it reads a symbol, and |
//! | --- | --- |
//! | a start marker | arrows only leave it, and it has no outline or has a name such as `start` or `dummy` |
//! | an end marker | arrows only enter it, and it has no outline |
//! | decoration | it has no arrow and no outline, as a title has |
//!
//! A dot counts as having no outline. Where a marker could be a state, there is a warning.

use super::parts::{Drawing, Look, Node};
use crate::base::diagnostic::Diagnostic;
use crate::base::quoting::quoted;
use crate::base::text::is_blank;
use crate::format::shared::document::Document;
use crate::format::shared::label::is_epsilon;
use crate::format::shared::marks::Marks;

/// Besides the words for a start, what people and programs call the node that the start arrow comes from.
/// Digits and punctuation around it do not count, as in `fake0`.
const START_MARKER_NAMES: [&str; 10] =
    ["fake", "null", "nil", "none", "dummy", "hidden", "invis", "phantom", "qi", "secret_node"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    State,
    StartMarker,
    EndMarker,
    /// Text or a spacer, which no arrow meets.
    Decoration,
}

/// The kinds of arrows that meet one node.
#[derive(Clone, Copy, Default)]
struct ArrowsAtNode {
    has_incoming: bool,
    has_outgoing: bool,
    /// Whether one of them reads a symbol.
    has_symbol: bool,
}

fn arrows_at_nodes(drawing: &Drawing, document: &Document) -> Result<Vec<ArrowsAtNode>, Diagnostic> {
    let mut at_node = vec![ArrowsAtNode::default(); drawing.nodes.len()];
    for arrow in &drawing.arrows {
        at_node[arrow.source].has_outgoing = true;
        at_node[arrow.target].has_incoming = true;
    }

    // On an arrow that comes from nowhere, "start" is a caption and not a symbol. So is ε, unless a start arrow
    // without it shows that this is an ε-move from an unreachable state.
    let is_from_nowhere: Vec<bool> = drawing
        .nodes
        .iter()
        .zip(&at_node)
        .map(|(node, arrows)| node.look != Look::Outlined && !arrows.has_incoming)
        .collect();
    let has_bare_start =
        drawing.arrows.iter().any(|arrow| is_from_nowhere[arrow.source] && arrow.label.trim().is_empty());
    for arrow in &drawing.arrows {
        let label = arrow.label.trim_matches(is_blank);
        let is_pseudostate = |end: usize| drawing.nodes[end].look == Look::Pseudostate;
        let is_caption = if is_pseudostate(arrow.source) || is_pseudostate(arrow.target) {
            is_epsilon(label) || Marks::named(label).is_some_and(|marks| marks != Marks::NONE)
        } else {
            is_from_nowhere[arrow.source]
                && (Marks::named(label) == Some(Marks::START) || (is_epsilon(label) && !has_bare_start))
        };
        let has_symbol = !label.is_empty() && !is_caption;
        if has_symbol && (is_pseudostate(arrow.source) || is_pseudostate(arrow.target)) {
            let message = "an arrow from or to [*] marks a state, and cannot read a symbol";
            return Err(document.source.at(arrow.place, message));
        }
        at_node[arrow.source].has_symbol |= has_symbol;
        at_node[arrow.target].has_symbol |= has_symbol;
    }
    Ok(at_node)
}

/// The role of each node. It warns where the picture could be taken otherwise.
pub(super) fn roles(drawing: &Drawing, document: &mut Document) -> Result<Vec<Role>, Diagnostic> {
    let at_node = arrows_at_nodes(drawing, document)?;
    let roles: Vec<Role> =
        drawing.nodes.iter().zip(&at_node).map(|(node, &arrows)| role(node, arrows)).collect();
    let start_marker_count = roles.iter().filter(|&&role| role == Role::StartMarker).count();
    for ((node, &role), arrows) in drawing.nodes.iter().zip(&roles).zip(at_node) {
        let is_textless = node.look >= Look::Textless;
        let (reading, hint) = match role {
            Role::StartMarker if start_marker_count > 1 && !is_sure_start_marker(node) => {
                ("is read as the tail of one more start arrow", "if it is a state, write ε on its arrows")
            }
            Role::EndMarker if !is_textless && !is_called(node, Marks::ACCEPT) => (
                "is read as no state, and an arrow to it as the mark of an accept state",
                "if it is a state, give it an outline",
            ),
            Role::State if is_textless && arrows.has_outgoing && !arrows.has_incoming => {
                ("is read as a state, since an arrow from it has a label", "leave a start arrow without one")
            }
            _ => continue,
        };
        document.warn(node.place, format!("{} {reading}", quoted(&node.id)), hint);
    }
    Ok(roles)
}

fn role(node: &Node, arrows: ArrowsAtNode) -> Role {
    let has_outline = node.look == Look::Outlined;
    match (arrows.has_incoming, arrows.has_outgoing) {
        _ if arrows.has_symbol => Role::State,
        (false, true) if !has_outline || (!node.has_double_outline && has_start_marker_name(node)) => {
            Role::StartMarker
        }
        (true, false) if !has_outline => Role::EndMarker,
        (false, false) if !has_outline && !node.has_double_outline => Role::Decoration,
        _ => Role::State,
    }
}

/// A node that shows a text of its own could be a note or a state.
fn is_sure_start_marker(node: &Node) -> bool {
    match node.look {
        Look::Outlined => node.id.starts_with("__start"),
        Look::TextOnly => has_start_marker_name(node),
        Look::Textless | Look::Pseudostate => true,
    }
}

fn has_start_marker_name(node: &Node) -> bool {
    let is_marker_name = |text: &str| {
        let name = text.trim_matches(|c: char| !c.is_alphabetic()).to_lowercase();
        START_MARKER_NAMES.contains(&name.as_str()) || text.trim().is_empty() || text.starts_with("__start")
    };
    names(node).any(is_marker_name) || is_called(node, Marks::START)
}

fn is_called(node: &Node, marks: Marks) -> bool {
    names(node).any(|name| Marks::named(name.trim_end_matches(|c: char| !c.is_alphabetic())) == Some(marks))
}

fn names<'n>(node: &'n Node) -> impl Iterator<Item = &'n str> {
    [Some(node.id.as_str()), node.label.as_deref()].into_iter().flatten()
}
