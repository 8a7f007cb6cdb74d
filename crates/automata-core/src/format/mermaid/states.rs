//! The statements of a `stateDiagram`, such as `[*] --> p`, `p --> q : a, b` and `q --> [*]`.

use super::scanner::{Scanner, drawn, eat_inner_dash, skip_spaces, take_line};
use crate::base::cursor::Cursor;
use crate::base::error::Result;
use crate::base::quoting::quoted;
use crate::base::text::is_blank;
use crate::format::drawing::{Arrow, Drawing, Heads, Look, Node};

/// The statements that change only the looks. Keywords may be in any case.
const DECORATION_KEYWORDS: [&str; 7] = ["direction", "classdef", "style", "click", "hide", "scale", "title"];

/// The indexes of the nodes for `[*]` before an arrow, and after one.
const PSEUDOSTATES: [usize; 2] = [0, 1];

pub(super) fn parse<'a>(mut scanner: Scanner<'a, '_>) -> Result<Drawing<'a>> {
    scanner.drawing.nodes.extend(PSEUDOSTATES.map(|_| Node { look: Look::Pseudostate, ..Node::default() }));
    while scanner.find_statement()? {
        statement(&mut scanner)?;
        skip_spaces(&mut scanner.cursor);
        if !scanner.cursor.starts_with("%%") && scanner.cursor.peek().is_some_and(|c| c != '\n') {
            return Err(scanner
                .cursor
                .error("expected the end of the line")
                .hint("write p --> q : a")
                .into());
        }
    }
    Ok(scanner.finish(|_| false))
}

fn statement(scanner: &mut Scanner) -> Result<()> {
    let mut ahead = scanner.cursor;
    let keyword = take_id(&mut ahead).to_ascii_lowercase();
    // A keyword that an arrow or a colon follows is the id of a state.
    let is_keyword = skip_spaces(&mut ahead) && !ahead.rest().starts_with(['-', ':']);
    match keyword.as_str() {
        "state" if is_keyword => {
            scanner.cursor = ahead;
            return declaration(scanner);
        }
        "note" if is_keyword => skip_note(&mut ahead)?,
        "class" if is_keyword => scanner.class_statement(take_line(&mut ahead).trim_end_matches(';'))?,
        keyword if is_keyword && DECORATION_KEYWORDS.contains(&keyword) => {
            scanner.check_decoration(take_line(&mut ahead))?
        }
        _ => return state_or_transition(scanner),
    }
    scanner.cursor = ahead;
    Ok(())
}

/// A note with a colon or a string has one line, and any other runs to `end note`.
fn skip_note(cursor: &mut Cursor) -> Result<()> {
    let opening = *cursor;
    if take_line(cursor).contains([':', '"']) {
        return Ok(());
    }
    while cursor.eat("\n") {
        if take_line(cursor).eq_ignore_ascii_case("end note") {
            return Ok(());
        }
    }
    Err(opening.error("this note is never closed").hint("put a line 'end note' after it").into())
}

/// What follows the keyword in `state p` or `state "text" as p`.
fn declaration(scanner: &mut Scanner) -> Result<()> {
    let cursor = &mut scanner.cursor;
    let opening = *cursor;
    let mut label = None;
    if cursor.eat("\"") {
        label = cursor.take_until("\"").map(drawn);
        skip_spaces(cursor);
        if label.is_none() || !cursor.eat_any(&["as", "AS"]) || !skip_spaces(cursor) {
            return Err(opening.error("expected a state such as: state \"text\" as p").into());
        }
    }

    let node = state(scanner)?;
    if scanner.cursor.rest().starts_with(['{', '<', '[']) {
        return Err(scanner.cursor.error("a state with parts, a fork or a choice is not read").into());
    }
    if label.is_some() {
        scanner.drawing.nodes[node].label = label;
    }
    add_description(node, scanner)
}

fn state_or_transition(scanner: &mut Scanner) -> Result<()> {
    let place = scanner.cursor.rest();
    let source = end_of_arrow(scanner, PSEUDOSTATES[0])?;
    if !scanner.cursor.eat("-->") {
        return add_description(source, scanner);
    }
    skip_spaces(&mut scanner.cursor);
    let target = end_of_arrow(scanner, PSEUDOSTATES[1])?;

    let label = drawn(take_description(scanner));
    scanner.drawing.add_arrows(Arrow { source, target, label, place }, Heads::Target, scanner.document)
}

fn end_of_arrow(scanner: &mut Scanner, pseudostate: usize) -> Result<usize> {
    if scanner.cursor.eat("[*]") {
        scanner.cursor.eat(";");
        skip_spaces(&mut scanner.cursor);
        return Ok(pseudostate);
    }
    state(scanner)
}

/// Takes an id, any class, and the spaces after them.
fn state(scanner: &mut Scanner) -> Result<usize> {
    let id = take_id(&mut scanner.cursor);
    if id.is_empty() || id.contains(['}', '>', '(']) {
        return Err(scanner
            .document
            .source
            .at(id, "expected a state, or an arrow such as p --> q : a")
            .into());
    }
    if id.contains('-') {
        scanner.warn_of_syntax(id, "a dash in the id of a state", "write state \"q-1\" as q1");
    }
    if id.ends_with([';', ',']) {
        let message = format!("the state {} has this punctuation in its name", quoted(id));
        scanner.document.warn(
            id,
            message,
            "remove it: each statement of a stateDiagram has a line of its own",
        );
    }
    scanner.class_of(id)?;
    skip_spaces(&mut scanner.cursor);
    scanner.node(id)
}

fn take_id<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let start = cursor.rest();
    while !cursor.take_while(|c| !is_blank(c) && !":-{".contains(c)).is_empty() && eat_inner_dash(cursor) {}
    cursor.since(start)
}

/// The text after a colon, which is empty if no colon comes next.
fn take_description<'a>(scanner: &mut Scanner<'a, '_>) -> &'a str {
    if !scanner.cursor.eat(":") {
        return "";
    }
    let text = take_line(&mut scanner.cursor);
    let Some((before, comment)) = text.split_once(" %%") else { return text };
    scanner.warn_of_syntax(comment, "a comment after a label, and shows it", "give it a line of its own");
    before.trim_end()
}

fn add_description(node: usize, scanner: &mut Scanner) -> Result<()> {
    let description = take_description(scanner);
    scanner.drawing.nodes[node].captions.push(description);
    scanner.document.charge_entry::<&str>("")
}
