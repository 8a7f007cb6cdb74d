//! The statements of a DOT file.

use itertools::Itertools;

use super::attributes::{Attributes, Shape};
use super::graph::{End, Graph};
use super::lexer::{Lexer, Token};
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::base::quoting::quoted;
use crate::format::shared::document::Document;

/// It bounds the recursion.
const MAX_NESTING: usize = 64;

struct Parser<'a, 'b> {
    lexer: Lexer<'a>,
    document: &'b mut Document<'a>,
    graph: Graph<'a>,
}

/// Whether `text` opens as a graph does.
pub(super) fn detect(text: &str) -> bool {
    let opens_graph = || -> Result<bool, Diagnostic> {
        let mut lexer = Lexer::new(Passage { text, line: 1 })?;
        if lexer.token.is("strict") {
            lexer.advance()?;
        }
        let kind = lexer.advance()?;
        let has_brace = lexer.advance()?.is("{") || lexer.token.is("{");
        Ok(has_brace && (kind.is("digraph") || kind.is("graph")))
    };
    opens_graph().unwrap_or(false)
}

pub(super) fn parse<'a>(document: &mut Document<'a>) -> Result<Graph<'a>> {
    let mut parser = Parser { lexer: Lexer::new(document.source)?, document, graph: Graph::new() };
    parser.file()?;
    Ok(parser.graph)
}

impl<'a> Parser<'a, '_> {
    fn expected(&self, what: &str) -> Diagnostic {
        match self.lexer.token.0 {
            "" => self.document.source.at_end(format!("expected {what}, but the graph ends")),
            place => self.document.source.at(place, format!("expected {what}")),
        }
    }

    fn eat(&mut self, spelling: &str) -> Result<bool, Diagnostic> {
        let is_next = self.lexer.token.is(spelling);
        if is_next {
            self.lexer.advance()?;
        }
        Ok(is_next)
    }

    /// Passes separators that are one too many. Graphviz refuses them, but they have only one meaning.
    fn skip_stray(&mut self, separators: &[&str]) -> Result<(), Diagnostic> {
        while separators.iter().any(|separator| self.lexer.token.is(separator)) {
            let Token(stray) = self.lexer.advance()?;
            self.document.warn(stray, format!("Graphviz refuses this {}", quoted(stray)), "remove it");
        }
        Ok(())
    }

    fn id(&mut self, what: &str) -> Result<Token<'a>, Diagnostic> {
        if !self.lexer.token.is_id() {
            return Err(self.expected(what).hint("put it in double quotes, unless it is a word or a number"));
        }
        let id = self.lexer.advance()?;
        if id.needs_quotes() {
            let message =
                format!("{} is read as one word, though Graphviz does not read it so", quoted(id.0));
            self.document.warn(id.0, message, "put it in double quotes");
        }
        Ok(id)
    }

    fn optional_name(&mut self) -> Result<Option<Token<'a>>, Diagnostic> {
        self.lexer.token.is_id().then(|| self.id("a name")).transpose()
    }

    fn file(&mut self) -> Result<()> {
        self.graph.is_strict = self.eat("strict")?;
        if !self.eat("digraph")? {
            return Err(self.expected("digraph").hint("the edges of an automaton have directions").into());
        }
        self.optional_name()?;
        self.body()?;
        self.skip_stray(&[";"])?;
        if !self.lexer.token.is("") {
            return Err(self
                .expected("the end of the file")
                .hint("put a line --- between two graphs")
                .into());
        }
        Ok(())
    }

    fn body(&mut self) -> Result<()> {
        if self.graph.open_subgraph_count() > MAX_NESTING {
            let message = format!("nested more than {MAX_NESTING} levels deep");
            return Err(self.document.source.at(self.lexer.token.0, message).into());
        }
        if !self.eat("{")? {
            return Err(self.expected("'{'").into());
        }

        self.skip_stray(&[";"])?;
        while !self.eat("}")? {
            self.statement()?;
            self.eat(";")?;
            self.skip_stray(&[";"])?;
        }
        Ok(())
    }

    fn statement(&mut self) -> Result<()> {
        if self.eat("node")? {
            let given = self.attributes()?;
            let defaults = &mut self.graph.innermost_scope().node_defaults;
            *defaults = given.over(*defaults);
        } else if self.eat("edge")? {
            let given = self.attributes()?;
            let defaults = &mut self.graph.innermost_scope().edge_defaults;
            *defaults = given.over(*defaults);
        } else if self.eat("graph")? {
            self.each_attribute(Parser::add_setting)?;
        } else if self.is_at_subgraph() {
            let place = self.lexer.token.0;
            let subgraph = self.subgraph()?;
            self.nodes_or_edges(subgraph, place)?;
        } else {
            let id = self.id("a node")?;
            if self.eat("=")? {
                let value = self.id("a value")?;
                return self.add_setting(id, value);
            }
            let nodes = self.node_list(id)?;
            self.nodes_or_edges(nodes, id.0)?;
        }
        Ok(())
    }

    fn add_setting(&mut self, name: Token<'a>, value: Token<'a>) -> Result<()> {
        self.graph.settings.push((name, value));
        self.document.charge_entry::<(Token, Token)>("")
    }

    /// The rest of a statement that begins with `first`.
    fn nodes_or_edges(&mut self, first: End, place: &'a str) -> Result<()> {
        let mut ends = vec![first];
        while self.eat("->")? {
            ends.push(if self.is_at_subgraph() {
                self.subgraph()?
            } else {
                self.id("a node").map_err(Into::into).and_then(|id| self.node_list(id))?
            });
            self.document.limits.check_memory(4 * size_of_val(&ends[..]))?;
        }
        if self.lexer.token.is("--") {
            return Err(self.expected("'->'").hint("the edges of a digraph have directions").into());
        }

        let attributes_place = self.lexer.token;
        let given = self.attributes()?;
        match &ends[..] {
            [End::Nodes(nodes)] => {
                let relies_on_double_default = !attributes_place.is("[")
                    && self.graph.innermost_scope().node_defaults.shape == Some(Shape::Double);
                for &node in nodes {
                    let (_, attributes) = &mut self.graph.nodes[node];
                    if relies_on_double_default && attributes.outline_count() < 2 {
                        let message = "a default shape does not hold for a node that was named before it";
                        self.document.warn(place, message, "give the node a shape of its own");
                    }
                    *attributes = given.over(*attributes);
                }
            }
            [End::Subgraph(_)] if attributes_place.is("[") => {
                let hint =
                    "put node [...] first within the braces, or list the nodes with commas and no braces";
                self.document.warn(attributes_place.0, "attributes after a subgraph set nothing", hint);
            }
            _ => {
                for (tails, heads) in ends.iter().tuple_windows() {
                    self.graph.add_edges([tails, heads], given, place, self.document)?;
                }
            }
        }
        Ok(())
    }

    fn is_at_subgraph(&self) -> bool {
        self.lexer.token.is("subgraph") || self.lexer.token.is("{")
    }

    fn subgraph(&mut self) -> Result<End> {
        let name = if self.eat("subgraph")? { self.optional_name()?.map(Token::text) } else { None };
        let subgraph = self.graph.open_subgraph(name, self.document)?;
        self.body()?;
        self.graph.close_subgraph();
        Ok(subgraph)
    }

    /// The node `first`, and any more after commas.
    fn node_list(&mut self, first: Token<'a>) -> Result<End> {
        let mut nodes = vec![self.graph.node(first, self.document)?];
        loop {
            if self.eat(":")? {
                // A port only says where an edge touches the node.
                self.id("a port")?;
            } else if self.eat(",")? {
                let id = self.id("a node")?;
                nodes.push(self.graph.node(id, self.document)?);
            } else {
                return Ok(End::Nodes(nodes));
            }
        }
    }

    fn attributes(&mut self) -> Result<Attributes<'a>> {
        let mut attributes = Attributes::default();
        self.each_attribute(|parser, name, value| {
            attributes.set(name, value, parser.document);
            Ok(())
        })?;
        Ok(attributes)
    }

    /// Calls `visit` with each name and value in any number of lists such as `[a=b, c=d]`.
    fn each_attribute(
        &mut self,
        mut visit: impl FnMut(&mut Self, Token<'a>, Token<'a>) -> Result<()>,
    ) -> Result<()> {
        while self.eat("[")? {
            while !self.eat("]")? {
                let name = self.id("an attribute or ']'")?;
                if !self.eat("=")? {
                    return Err(self
                        .expected("'='")
                        .hint("put a value with commas or spaces in double quotes")
                        .into());
                }
                let value = self.id("a value")?;
                visit(self, name, value)?;
                _ = self.eat(",")? || self.eat(";")?;
                self.skip_stray(&[",", ";"])?;
            }
        }
        Ok(())
    }
}
