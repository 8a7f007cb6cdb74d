//! The statements of a `flowchart`, such as `p((p)) -->|a| q(((q)))` and `q -- b --> p`.

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;

use super::link::{self, Stroke};
use super::looks::{BRACKETS, DOUBLE_CIRCLE, apply_settings, look_of_style};
use super::scanner::{Scanner, list, skip_comments, skip_spaces};
use super::tokens::{drawn_text, take_id, take_keyword, take_string, take_until_unquoted};
use crate::base::cursor::Cursor;
use crate::base::error::Result;
use crate::base::text::is_blank;
use crate::format::drawing::{Arrow, Drawing, Heads, Look};

/// What a link says, apart from its ends.
#[derive(Clone)]
struct Link<'a> {
    label: String,
    id: Option<&'a str>,
    heads: Heads,
    /// Without its stroke, a link still shows its label.
    look: Look,
    place: &'a str,
}

struct Parser<'a, 'b> {
    scanner: Scanner<'a, 'b>,
    /// With its source and its target. `linkStyle` counts them from 0.
    links: Vec<(usize, usize, Link<'a>)>,
    link_ids: HashSet<&'a str>,
    subgraph_ids: HashSet<&'a str>,
    /// What `style` says of each id, and `classDef` of each class.
    look_of_id: HashMap<&'a str, Look>,
    look_of_class: HashMap<&'a str, Look>,
}

pub(super) fn parse<'a>(scanner: Scanner<'a, '_>) -> Result<Drawing<'a>> {
    let mut parser = Parser {
        scanner,
        links: Vec::new(),
        link_ids: HashSet::new(),
        subgraph_ids: HashSet::new(),
        look_of_id: HashMap::new(),
        look_of_class: HashMap::new(),
    };
    while parser.scanner.find_statement()? {
        match take_keyword(&mut parser.scanner.cursor) {
            Some(keyword) => parser.keyword_statement(keyword)?,
            None => parser.chain()?,
        }
    }
    parser.finish()
}

impl<'a> Parser<'a, '_> {
    fn keyword_statement(&mut self, keyword: &'a str) -> Result<()> {
        let arguments = take_until_unquoted(&mut self.scanner.cursor, |c| c == '\n' || c == ';').trim_end();
        self.scanner.check_decoration(arguments)?;
        let (names, style) = arguments.split_once(is_blank).unwrap_or((arguments, ""));
        self.scanner.document.charge(size_of::<(&str, Look)>() * names.len())?;

        let look = look_of_style(style);
        match keyword {
            "subgraph" => {
                _ = self
                    .subgraph_ids
                    .insert(take_id(&mut Cursor::within(self.scanner.document.source, names)))
            }
            "class" => self.scanner.class_statement(arguments)?,
            "style" => self.look_of_id.extend(list(names).map(|id| (id, look))),
            "classDef" => self.look_of_class.extend(list(names).map(|class| (class, look))),
            "linkStyle" => {
                for index in list(names).filter_map(|index| index.parse::<usize>().ok()) {
                    if let Some((.., link)) = self.links.get_mut(index) {
                        link.look = link.look.max(look);
                    }
                }
            }
            "title" => self.scanner.warn_of_syntax(keyword, "a title here", "put it in front matter"),
            "end" | "direction"
                if arguments.contains(is_blank) || (keyword == "end" && !arguments.is_empty()) =>
            {
                return Err(self
                    .scanner
                    .document
                    .source
                    .at(arguments, "expected the end of the line")
                    .into());
            }
            _ => {}
        }
        Ok(())
    }

    /// Groups of nodes with links between them: `p & q --> r --> s`.
    fn chain(&mut self) -> Result<()> {
        let mut sources = self.nodes()?;
        while let Some(link) = self.link()? {
            let targets = self.nodes()?;
            for (&source, &target) in sources.iter().cartesian_product(&targets) {
                self.scanner.document.charge_entry::<(usize, usize, Link)>(&link.label)?;
                self.links.push((source, target, link.clone()));
            }
            sources = targets;
        }

        let cursor = self.scanner.cursor;
        if cursor.starts_with("%%") {
            self.scanner.warn_of_syntax(
                cursor.rest(),
                "a comment after a statement",
                "give it a line of its own",
            );
        } else if cursor.peek().is_some_and(|c| c != '\n' && c != ';') {
            return Err(cursor.error("expected an arrow").hint("write p -->|a| q").into());
        }
        Ok(())
    }

    fn nodes(&mut self) -> Result<Vec<usize>> {
        let mut nodes = Vec::new();
        loop {
            self.scanner.cursor.skip_blanks();
            nodes.extend(self.node()?);
            skip_spaces(&mut self.scanner.cursor);
            if !self.scanner.cursor.eat("&") {
                return Ok(nodes);
            }
        }
    }

    /// It is `None` for the id of a link, which may be given settings as a node may.
    fn node(&mut self) -> Result<Option<usize>> {
        let id = take_id(&mut self.scanner.cursor);
        if id.is_empty() {
            let hint = "write an id, and any other text in quotes and brackets after it: q((\"text\"))";
            return Err(self.scanner.cursor.error("expected a node").hint(hint).into());
        }
        let node = if self.link_ids.contains(id) { None } else { Some(self.scanner.node(id)?) };
        if let Some(node) = node {
            self.brackets(node)?;
        }
        self.scanner.class_of(id)?;
        self.settings(node)?;
        Ok(node)
    }

    /// Takes the brackets that may give `node` its shape and its text.
    fn brackets(&mut self, node: usize) -> Result<()> {
        let mut ahead = self.scanner.cursor;
        let has_space = skip_spaces(&mut ahead);
        let Some((opening, closings)) = BRACKETS.into_iter().find(|(opening, _)| ahead.eat(opening)) else {
            return Ok(());
        };
        if has_space {
            self.scanner.warn_of_syntax(self.scanner.cursor.rest(), "a space before a bracket", "remove it");
        }
        self.scanner.cursor = ahead;

        let label = self.text_until(closings)?;
        let node = &mut self.scanner.drawing.nodes[node];
        node.look = Look::Outlined;
        node.has_double_outline = opening == DOUBLE_CIRCLE;
        node.label = Some(label);
        Ok(())
    }

    /// Takes any `@{ shape: circle, label: "text" }`.
    fn settings(&mut self, node: Option<usize>) -> Result<()> {
        let Scanner { cursor, document, drawing, .. } = &mut self.scanner;
        let opening = *cursor;
        if !cursor.eat("@{") {
            return Ok(());
        }
        let settings = take_until_unquoted(cursor, |c| c == '}');
        if !cursor.eat("}") {
            return Err(opening.error("this brace is never closed").into());
        }

        document.charge(2 * size_of::<&str>() * settings.len())?;
        apply_settings(settings, node.map(|node| &mut drawing.nodes[node]), document);
        Ok(())
    }

    /// Takes a link, if one comes next. It may stand in a line of its own.
    fn link(&mut self) -> Result<Option<Link<'a>>> {
        let mut ahead = self.scanner.cursor;
        skip_comments(&mut ahead);
        let place = ahead.rest();

        let mut past_id = ahead;
        let id = Some(take_id(&mut past_id)).filter(|_| past_id.eat("@") && !past_id.starts_with("{"));
        if id.is_some() {
            ahead = past_id;
        }
        // At the start of a line, `x` and `o` are rather the ids of nodes.
        let is_in_same_line = !ahead.since(self.scanner.cursor.rest()).contains('\n');
        let tail = ahead.next_if(|c| c == '<' || (is_in_same_line && "xo".contains(c)));

        let (mut label, shaft) = if let Some(shaft) = link::take_shaft(&mut ahead) {
            (String::new(), shaft)
        } else if let Some(stroke) = link::take_opening(&mut ahead) {
            let opening = ahead;
            let string = take_string(&mut ahead);
            let (text, shaft) = link::take_text_and_shaft(&mut ahead, stroke).ok_or_else(|| {
                opening.error("expected the rest of the arrow after this text").hint("write p -- a --> q")
            })?;
            (drawn_text(string, text), shaft)
        } else {
            return Ok(None);
        };
        self.link_ids.extend(id);
        self.scanner.cursor = ahead;

        self.scanner.cursor.skip_blanks();
        if label.is_empty() && self.scanner.cursor.eat("|") {
            label = self.text_until(&["|"])?;
        }

        if shaft.head.is_some_and(|head| head != '>') {
            let message = "this link ends in a circle or a cross, but is read as an arrow";
            self.scanner.document.warn(place, message, "end it with >");
        }
        let heads = match (tail, shaft.head) {
            (_, None) => Heads::Neither,
            (Some('<'), Some('>')) | (Some('o'), Some('o')) | (Some('x'), Some('x')) => Heads::Both,
            _ => Heads::Target,
        };
        let look = if shaft.stroke == Stroke::Invisible { Look::Textless } else { Look::Outlined };
        Ok(Some(Link { label, id, heads, look, place }))
    }

    /// Takes a text and the first of `closings` after it.
    fn text_until(&mut self, closings: &[&str]) -> Result<String> {
        let cursor = &mut self.scanner.cursor;
        let opening = *cursor;
        let unclosed = || opening.error(format!("expected '{}' after this text", closings[0]));
        let string = take_string(cursor);
        let start = cursor.rest();
        while !closings.iter().any(|closing| cursor.starts_with(closing)) {
            cursor.next().ok_or_else(unclosed)?;
        }
        let text = cursor.since(start);
        cursor.eat_any(closings);

        if text.contains(['(', ')', '[', ']', '{', '}', '|', '"']) {
            // It may be whole statements, after a bracket that was never closed.
            if text.contains('\n') {
                return Err(unclosed().into());
            }
            self.scanner.warn_of_syntax(
                text,
                "brackets, bars or quotes in bare text",
                "put the text in double quotes",
            );
        } else if string.unwrap_or(text).is_empty() {
            self.scanner.warn_of_syntax(text, "an empty text", "write a space");
        }
        Ok(drawn_text(string, text))
    }

    fn finish(mut self) -> Result<Drawing<'a>> {
        let Scanner { document, drawing, classes, .. } = &mut self.scanner;
        for (id, class) in classes.iter() {
            let look = self.look_of_id.entry(id).or_default();
            *look = self.look_of_class.get(class).map_or(*look, |&of_class| of_class.max(*look));
        }

        for (source, target, Link { label, id, heads, look, place }) in self.links {
            let look = id.and_then(|id| self.look_of_id.get(id)).map_or(look, |&styled| styled.max(look));
            if look == Look::Textless || (look == Look::TextOnly && label.is_empty()) {
                continue;
            }
            if [source, target].iter().any(|&end| self.subgraph_ids.contains(drawing.nodes[end].id.as_str()))
            {
                return Err(document.source.at(place, "this arrow meets a subgraph, and not a state").into());
            }
            drawing.add_arrows(Arrow { source, target, label, place }, heads, document)?;
        }

        let mut drawing =
            self.scanner.finish(|id| self.subgraph_ids.contains(id) || self.link_ids.contains(id));
        for node in &mut drawing.nodes {
            let styled = self.look_of_id.get(node.id.as_str()).copied().unwrap_or_default();
            // People draw a marker as a node with a blank text.
            let is_blank = node.label.as_ref().is_some_and(|label| label.chars().all(is_blank));
            let is_bare = is_blank && (!node.has_double_outline || styled != Look::Outlined);
            node.look = if is_bare { Look::Textless } else { node.look.max(styled) };
        }
        Ok(drawing)
    }
}
