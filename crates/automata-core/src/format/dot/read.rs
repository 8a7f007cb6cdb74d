//! What Graphviz draws for a graph.
//!
//! A note, such as an `xlabel`, is taken for the label only where there is none, and on an edge that draws a warning. An
//! edge of which nothing shows is decoration. If only its label shows, there is a warning: with `style=invisible` it is
//! skipped, and with no width or no color it is read, as is a white edge among others. A record with several fields is
//! refused, since it is a state of a Moore machine.

use html_escape::decode_html_entities;

use super::attributes::{Attributes, Shape, check_setting};
use super::graph::Edge;
use super::ink::Ink;
use super::lexer::Token;
use super::parser::parse;
use super::programs::warn_of_special_labels;
use super::write::{OPENING, OWN_LABELS, SETS};
use crate::base::diagnostic::Passage;
use crate::base::error::Result;
use crate::base::quoting::quoted;
use crate::base::text::is_blank;
use crate::format::drawing::{Arrow, Drawing, Heads, Look, Node, read_automaton};
use crate::format::shared::document::{Contents, Document};
use crate::format::shared::markup::shown_text;

pub(super) fn read(document: &mut Document) -> Result<Contents> {
    let graph = parse(document)?;

    // Earlier releases wrote no attribute to say so.
    let mut drawing = Drawing { is_own: document.source.text.starts_with(OPENING), ..Drawing::default() };
    for (name, value) in graph.settings {
        match &*name.text() {
            OWN_LABELS => drawing.is_own = true,
            SETS => add_sets(value, document)?,
            _ => check_setting(name, document),
        }
    }
    for (id, attributes) in graph.nodes {
        drawing.nodes.push(node(id, attributes, document)?);
    }
    // Where every edge that shows is white, the background is not.
    let is_on_white = graph.edges.iter().any(|Edge { attributes, .. }| {
        attributes.ink.is_none_or(|ink| ink == Ink::Plain) && attributes.is_invisible != Some(true)
    });
    for edge in graph.edges {
        add_edge(edge, is_on_white, &mut drawing, document)?;
    }
    warn_of_special_labels(&drawing, document);
    read_automaton(&drawing, document)
}

fn add_sets(definitions: Token, document: &mut Document) -> Result<()> {
    let text = drawn(definitions, "", document)?;
    if !text.is_empty() && !document.sets.is_empty() {
        return Err(document.source.at(definitions.0, "the sets are defined already").into());
    }
    for definition in text.lines() {
        let added = document.sets.add(Passage { text: definition, line: 1 });
        added.map_err(|error| error.moved_to(document.source.at(definitions.0, "")))?;
    }
    Ok(())
}

fn node<'a>(id: Token<'a>, attributes: Attributes<'a>, document: &mut Document) -> Result<Node<'a>> {
    let mut node = Node {
        id: id.text().into(),
        look: attributes.look(),
        has_double_outline: attributes.outline_count() > 1,
        place: id.0,
        ..Node::default()
    };
    document.charge_entry::<Node>(&node.id)?;

    node.label = attributes.label.map(|label| drawn(label, &node.id, document)).transpose()?;
    let shown = node.label.as_ref().unwrap_or(&node.id);
    if attributes.shape == Some(Shape::Record) && shown.contains('|') {
        let message = "this state has an output: it is that of a Moore machine, not of an acceptor";
        return Err(document.source.at(id.0, message).into());
    }
    if shown.chars().all(is_blank) {
        if node.look == Look::TextOnly {
            node.look = Look::Textless;
        }
        // Where no name fits inside, it may stand beside the node.
        if let Some(note) = attributes.note {
            node.label = Some(drawn(note, &node.id, document)?);
        }
    }
    Ok(node)
}

fn add_edge<'a>(
    edge: Edge<'a>,
    is_on_white: bool,
    drawing: &mut Drawing<'a>,
    document: &mut Document,
) -> Result<()> {
    let Edge { ends: (source, target), attributes, place } = edge;
    if attributes.is_invisible == Some(true) {
        if attributes.shows_label == Some(true)
            && attributes.label.is_some_and(|label| !label.text().is_empty())
        {
            document.warn(
                place,
                "this edge is skipped, though its label shows",
                "write style=invis, or no style",
            );
        }
        return Ok(());
    }
    let mut text_of =
        |text: Option<Token>| text.map_or(Ok(String::new()), |text| drawn(text, r"\N", document));
    let (mut label, note) = (text_of(attributes.label)?, text_of(attributes.note)?);

    let has_label = !label.chars().all(is_blank);
    if attributes.lacks_lines() && (!has_label || attributes.text_ink == Some(Ink::None)) {
        return Ok(());
    }
    if attributes.lacks_lines() || (is_on_white && attributes.ink == Some(Ink::Faint)) {
        let message = "the line of this edge may not show, but it is read as an arrow";
        document.warn(
            place,
            message,
            "give it a color and a width; or style=invis, if it is only for layout",
        );
    }
    if !has_label && !note.is_empty() {
        let message =
            format!("this edge has no label, so the note {} beside it is taken for one", quoted(&note));
        document.warn(place, message, "write the symbol, or ε, as its label");
        label = note;
    }
    if attributes.lacks_arrowhead == Some(true) && attributes.heads() == Heads::Target {
        document.warn(place, "this edge shows no head, but is read as an arrow", "drop arrowhead=none");
    }
    drawing.add_arrows(Arrow { source, target, label, place }, attributes.heads(), document)
}

/// The text that Graphviz draws for `label`, where `\N` stands for `node_id`.
///
/// But a backslash stays before any other letter, since it is meant as a TeX command or a code. It is charged
/// for, since many nodes or edges may share one long default.
fn drawn(label: Token, node_id: &str, document: &mut Document) -> Result<String> {
    document.charge(label.0.len() + label.0.matches(r"\N").count() * node_id.len())?;
    let text = label.text();
    if label.is_html() {
        return Ok(shown_text(text.replace('\n', " ").trim()));
    }

    let text = decode_html_entities(&text);
    let mut drawn = String::new();
    let mut rest = &*text;
    while let Some((before, escape)) = rest.split_once('\\') {
        drawn.push_str(before);
        let mut chars = escape.chars();
        match chars.next() {
            Some('n' | 'l' | 'r') if !escape.starts_with("lambda") => drawn.push('\n'),
            Some('N') => drawn.push_str(node_id),
            Some(letter) if letter.is_alphabetic() => drawn.extend(['\\', letter]),
            other => drawn.extend(other),
        }
        rest = chars.as_str();
    }
    Ok(drawn + rest)
}
