//! What the parsers of both kinds of diagram share: comments, texts, and the nodes so far.

use hashbrown::HashMap;

use crate::base::cursor::Cursor;
use crate::base::error::Result;
use crate::base::quoting::quoted;
use crate::base::text::{is_blank, is_number};
use crate::format::drawing::{Drawing, Node};
use crate::format::shared::document::Document;
use crate::format::shared::markup::shown_text;

pub(super) struct Scanner<'a, 'b> {
    pub(super) cursor: Cursor<'a>,
    pub(super) document: &'b mut Document<'a>,
    pub(super) drawing: Drawing<'a>,
    pub(super) node_of_id: HashMap<&'a str, usize>,
    /// Each id that has been given a class, with that class.
    pub(super) classes: Vec<(&'a str, &'a str)>,
}

impl<'a, 'b> Scanner<'a, 'b> {
    pub(super) fn new(cursor: Cursor<'a>, document: &'b mut Document<'a>) -> Self {
        Scanner {
            cursor,
            document,
            drawing: Drawing::default(),
            node_of_id: HashMap::new(),
            classes: Vec::new(),
        }
    }

    /// Goes to the start of the next statement, and says whether there is one.
    pub(super) fn find_statement(&mut self) -> Result<bool> {
        loop {
            skip_comments(&mut self.cursor);
            if self.cursor.starts_with("%%{") {
                return Err(self.cursor.error("this directive is never closed").into());
            }
            if !self.cursor.eat(";") && !self.skip_accessibility_text() {
                return Ok(!self.cursor.is_at_end());
            }
        }
    }

    /// Passes `accTitle: ...`, `accDescr: ...` or `accDescr { ... }`, which are for screen readers.
    fn skip_accessibility_text(&mut self) -> bool {
        let mut ahead = self.cursor;
        if !ahead.eat_any(&["accTitle", "accDescr"]) {
            return false;
        }
        skip_spaces(&mut ahead);
        let is_text = (ahead.eat(":") && ahead.take_until("\n").is_some())
            || (ahead.eat("{") && ahead.take_until("}").is_some());
        if is_text {
            self.cursor = ahead;
        }
        is_text
    }

    /// The index of the node `id`, which is added if it is new.
    pub(super) fn node(&mut self, id: &'a str) -> Result<usize> {
        let new = self.drawing.nodes.len();
        let node = *self.node_of_id.entry(id).or_insert(new);
        if node == new {
            self.document.charge_entry::<(Node, &str, usize)>(id)?;
            self.drawing.nodes.push(Node { id: id.into(), place: id, ..Node::default() });
        }
        Ok(node)
    }

    /// Takes the `:::class` that may follow the node `id`.
    pub(super) fn class_of(&mut self, id: &'a str) -> Result<()> {
        if self.cursor.eat(":::") {
            let start = self.cursor.rest();
            while self.cursor.next_if(|c| c.is_alphanumeric() || c == '_').is_some()
                || eat_inner_dash(&mut self.cursor)
            {}
            self.add_class(id, self.cursor.since(start))?;
        }
        Ok(())
    }

    /// Takes in what follows the keyword in `class p, q name`.
    pub(super) fn class_statement(&mut self, arguments: &'a str) -> Result<()> {
        let Some((ids, class)) = arguments.rsplit_once(is_blank) else {
            return Err(self.document.source.at(arguments, "expected some ids, and then a class").into());
        };
        list(ids).try_for_each(|id| self.add_class(id, class))
    }

    fn add_class(&mut self, id: &'a str, class: &'a str) -> Result<()> {
        self.classes.push((id, class));
        self.document.charge_entry::<[&str; 4]>("")
    }

    /// The drawing, in which each node has its classes as captions. `is_other_id` knows the ids of no node.
    pub(super) fn finish(mut self, is_other_id: impl Fn(&str) -> bool) -> Drawing<'a> {
        for (id, class) in self.classes {
            match self.node_of_id.get(id) {
                Some(&node) => self.drawing.nodes[node].captions.push(class),
                None if is_other_id(id) => {}
                None => {
                    self.document.warn(id, format!("there is no node {}", quoted(id)), "check the spelling")
                }
            }
        }
        self.drawing
    }

    /// Fails if the `arguments` of a statement that is decoration run on into an arrow, which would be lost.
    pub(super) fn check_decoration(&self, arguments: &str) -> Result<()> {
        let before_text = arguments.split(['"', '[']).next().unwrap_or_default();
        match ["-->", "==>", ".->"].iter().find_map(|arrow| before_text.find(arrow)) {
            Some(at) => {
                Err(self.document.source.at(&arguments[at..], "this arrow needs a line of its own").into())
            }
            None => Ok(()),
        }
    }

    /// Warns of something that Mermaid does not take, but that has only one meaning.
    pub(super) fn warn_of_syntax(&mut self, place: &str, what: &str, hint: &str) {
        self.document.warn(place, format!("Mermaid does not take {what}"), hint);
    }
}

/// Passes white space, `%%` comments and `%%{ ... }%%` directives. It stops at one that is never closed.
pub(super) fn skip_comments(cursor: &mut Cursor) {
    loop {
        cursor.skip_blanks();
        if cursor.starts_with("%%{") {
            if cursor.take_until("}%%").is_none() {
                return;
            }
        } else if cursor.starts_with("%%") {
            cursor.skip_line();
        } else {
            return;
        }
    }
}

/// Passes white space within the line, and says whether there was any.
pub(super) fn skip_spaces(cursor: &mut Cursor) -> bool {
    !cursor.take_while(|c| c != '\n' && is_blank(c)).is_empty()
}

/// The rest of the line, without the blanks around it. The line break stays.
pub(super) fn take_line<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    cursor.take_while(|c| c != '\n').trim_matches(is_blank)
}

/// Passes a dash that is part of a name, and not the start of an arrow.
pub(super) fn eat_inner_dash(cursor: &mut Cursor) -> bool {
    let is_inner = cursor.rest().strip_prefix('-').is_some_and(|rest| !rest.starts_with(['-', '.', '>']));
    is_inner && cursor.eat("-")
}

/// The members of `a, b`.
pub(super) fn list(text: &str) -> impl Iterator<Item = &str> {
    text.split(',').map(str::trim).filter(|member| !member.is_empty())
}

/// What Mermaid draws for `text`. It spells the entities `&amp;` and `&#38;` as `#amp;` and `#38;`.
pub(super) fn drawn(text: &str) -> String {
    let text = text.replace(r"\n", "\n");
    let mut pieces = text.split('#');
    let mut html = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let name_length = piece.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(piece.len());
        let (name, rest) = piece.split_at(name_length);
        let is_entity = !name.is_empty() && rest.starts_with(';') && !html.ends_with('&');
        html += match is_entity {
            true if is_number(name) => "&#",
            true => "&",
            false => "#",
        };
        html += piece;
    }
    shown_text(&html)
}
