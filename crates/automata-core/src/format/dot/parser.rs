//! The statements of a DOT file, and the graph that Graphviz makes of them.

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;

use super::attributes::{Attributes, Shape};
use super::lexer::{Lexer, Token};
use crate::base::diagnostic::{Diagnostic, Passage};
use crate::base::error::Result;
use crate::base::quoting::quoted;
use crate::format::shared::document::Document;

/// It bounds the recursion.
const MAX_NESTING: usize = 64;

/// How far two labels of one edge are compared. Any number of edges may share a long default.
const COMPARED_BYTES: usize = 256;

#[derive(Default)]
pub(super) struct Graph<'a> {
    /// Each with its id where that first stands.
    pub(super) nodes: Vec<(Token<'a>, Attributes<'a>)>,
    pub(super) edges: Vec<Edge<'a>>,
    /// The names and values of the attributes of the graph and its subgraphs, in order.
    pub(super) settings: Vec<(Token<'a>, Token<'a>)>,
}

pub(super) struct Edge<'a> {
    /// The indexes of the nodes at its tail and its head.
    pub(super) ends: (usize, usize),
    pub(super) attributes: Attributes<'a>,
    pub(super) place: &'a str,
}

/// The graph or one of its subgraphs. One that is opened again goes on with what it had.
#[derive(Default)]
struct Scope<'a> {
    node_defaults: Attributes<'a>,
    edge_defaults: Attributes<'a>,
    members: Vec<usize>,
}

/// What stands at one end of an edge.
enum End {
    Nodes(Vec<usize>),
    Subgraph(usize),
}

struct Parser<'a, 'b> {
    lexer: Lexer<'a>,
    document: &'b mut Document<'a>,
    graph: Graph<'a>,
    is_strict: bool,
    scopes: Vec<Scope<'a>>,
    /// The scopes whose braces are open, from the outermost.
    open_scopes: Vec<usize>,
    /// By the scope that it is in, and its name.
    scope_of_name: HashMap<(usize, String), usize>,
    /// Each scope with each of its members.
    memberships: HashSet<(usize, usize)>,
    node_of_id: HashMap<String, usize>,
    /// By its ends and its key. Only an edge that has a key or is in a strict graph can be named again.
    edge_of_key: HashMap<((usize, usize), String), usize>,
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
    let mut parser = Parser {
        lexer: Lexer::new(document.source)?,
        document,
        graph: Graph::default(),
        is_strict: false,
        scopes: vec![Scope::default()],
        open_scopes: Vec::new(),
        scope_of_name: HashMap::new(),
        memberships: HashSet::new(),
        node_of_id: HashMap::new(),
        edge_of_key: HashMap::new(),
    };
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
        self.is_strict = self.eat("strict")?;
        if !self.eat("digraph")? {
            return Err(self.expected("digraph").hint("the edges of an automaton have directions").into());
        }
        self.optional_name()?;
        self.body(0)?;
        self.skip_stray(&[";"])?;
        if !self.lexer.token.is("") {
            return Err(self
                .expected("the end of the file")
                .hint("put a line --- between two graphs")
                .into());
        }
        Ok(())
    }

    fn body(&mut self, scope: usize) -> Result<()> {
        if self.open_scopes.len() > MAX_NESTING {
            let message = format!("nested more than {MAX_NESTING} levels deep");
            return Err(self.document.source.at(self.lexer.token.0, message).into());
        }
        if !self.eat("{")? {
            return Err(self.expected("'{'").into());
        }

        self.open_scopes.push(scope);
        self.skip_stray(&[";"])?;
        while !self.eat("}")? {
            self.statement(scope)?;
            self.eat(";")?;
            self.skip_stray(&[";"])?;
        }
        self.open_scopes.pop();
        Ok(())
    }

    fn statement(&mut self, scope: usize) -> Result<()> {
        if self.eat("node")? {
            self.scopes[scope].node_defaults = self.attributes()?.over(self.scopes[scope].node_defaults);
        } else if self.eat("edge")? {
            self.scopes[scope].edge_defaults = self.attributes()?.over(self.scopes[scope].edge_defaults);
        } else if self.eat("graph")? {
            self.each_attribute(Parser::add_setting)?;
        } else if self.is_at_subgraph() {
            let place = self.lexer.token.0;
            let subgraph = self.subgraph(scope)?;
            self.nodes_or_edges(subgraph, place, scope)?;
        } else {
            let id = self.id("a node")?;
            if self.eat("=")? {
                let value = self.id("a value")?;
                return self.add_setting(id, value);
            }
            let nodes = self.node_list(id)?;
            self.nodes_or_edges(nodes, id.0, scope)?;
        }
        Ok(())
    }

    fn add_setting(&mut self, name: Token<'a>, value: Token<'a>) -> Result<()> {
        self.graph.settings.push((name, value));
        self.document.charge_entry::<(Token, Token)>("")
    }

    /// The rest of a statement that begins with `first`.
    fn nodes_or_edges(&mut self, first: End, place: &'a str, scope: usize) -> Result<()> {
        let mut ends = vec![first];
        while self.eat("->")? {
            ends.push(if self.is_at_subgraph() {
                self.subgraph(scope)?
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
                for &node in nodes {
                    let (_, attributes) = &mut self.graph.nodes[node];
                    let is_default_late = self.scopes[scope].node_defaults.shape == Some(Shape::Double)
                        && attributes.outline_count() < 2
                        && !attributes_place.is("[");
                    if is_default_late {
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
                    self.add_edges(tails, heads, given, place)?;
                }
            }
        }
        Ok(())
    }

    fn is_at_subgraph(&self) -> bool {
        self.lexer.token.is("subgraph") || self.lexer.token.is("{")
    }

    fn subgraph(&mut self, parent: usize) -> Result<End> {
        let name = if self.eat("subgraph")? { self.optional_name()?.map(Token::text) } else { None };
        self.document.charge_entry::<(Scope, String)>(name.as_deref().unwrap_or_default())?;

        let new = self.scopes.len();
        let scope = name.map_or(new, |name| *self.scope_of_name.entry((parent, name.into())).or_insert(new));
        if scope == new {
            self.scopes.push(Scope::default());
        }
        self.body(scope)?;
        Ok(End::Subgraph(scope))
    }

    /// The node `first`, and any more after commas.
    fn node_list(&mut self, first: Token<'a>) -> Result<End> {
        let mut nodes = vec![self.node(first)?];
        loop {
            if self.eat(":")? {
                // A port only says where an edge touches the node.
                self.id("a port")?;
            } else if self.eat(",")? {
                let id = self.id("a node")?;
                nodes.push(self.node(id)?);
            } else {
                return Ok(End::Nodes(nodes));
            }
        }
    }

    /// The index of the node `id`. A new one takes the defaults that hold here.
    fn node(&mut self, id: Token<'a>) -> Result<usize> {
        let text = id.text();
        let new = self.graph.nodes.len();
        let node = *self.node_of_id.entry_ref(&*text).or_insert(new);
        if node == new {
            self.document.charge_entry::<((Token, Attributes), (String, usize))>(&text)?;
            self.graph.nodes.push((id, self.defaults(|scope| scope.node_defaults)));
        }

        // The graph itself is never the end of an edge, so it needs no list.
        for &scope in self.open_scopes[1..].iter().rev() {
            if !self.memberships.insert((scope, node)) {
                break;
            }
            self.scopes[scope].members.push(node);
            self.document.charge_entry::<[usize; 3]>("")?;
        }
        Ok(node)
    }

    fn defaults(&self, of: fn(&Scope<'a>) -> Attributes<'a>) -> Attributes<'a> {
        let layers = self.open_scopes.iter().map(|&scope| of(&self.scopes[scope]));
        layers.fold(Attributes::default(), |outer, inner| inner.over(outer))
    }

    fn add_edges(&mut self, tails: &End, heads: &End, given: Attributes<'a>, place: &'a str) -> Result<()> {
        let attributes = given.over(self.defaults(|scope| scope.edge_defaults));
        let [tails, heads] = [tails, heads].map(|end| match end {
            End::Nodes(nodes) => nodes,
            End::Subgraph(scope) => &self.scopes[*scope].members,
        });
        if tails.is_empty() || heads.is_empty() {
            return Ok(());
        }

        let key = if self.is_strict { Some("".into()) } else { given.key.map(Token::text) };
        for ends in tails.iter().copied().cartesian_product(heads.iter().copied()) {
            self.document.charge_entry::<Edge>("")?;
            let new = self.graph.edges.len();
            let mut index = new;
            if let Some(key) = &key {
                self.document.charge_entry::<([usize; 3], String)>(key)?;
                index = *self.edge_of_key.entry((ends, key.to_string())).or_insert(new);
            }

            let Some(earlier) = self.graph.edges.get_mut(index) else {
                self.graph.edges.push(Edge { ends, attributes, place });
                continue;
            };
            let label_start = |attributes: Attributes<'a>| {
                attributes.label.map_or("", |label| label.0).bytes().take(COMPARED_BYTES)
            };
            if label_start(earlier.attributes).ne(label_start(attributes)) {
                let message = "Graphviz merges this edge with an earlier one, so one of their labels is lost";
                self.document.warn(
                    place,
                    message,
                    "drop the word strict or the key, or join the labels: \"a,b\"",
                );
            }
            earlier.attributes = given.over(earlier.attributes);
        }
        Ok(())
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
