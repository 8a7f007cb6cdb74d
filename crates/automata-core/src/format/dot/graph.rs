//! The graph that Graphviz makes of the statements: its rules for defaults, subgraphs and edges that merge.

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};
use itertools::Itertools;

use super::attributes::Attributes;
use super::lexer::Token;
use crate::base::error::Result;
use crate::format::shared::document::Document;

/// How far two labels of one edge are compared. Any number of edges may share a long default.
const COMPARED_BYTES: usize = 256;

#[derive(Default)]
pub(super) struct Graph<'a> {
    /// Each with its id where that first stands.
    pub(super) nodes: Vec<(Token<'a>, Attributes<'a>)>,
    pub(super) edges: Vec<Edge<'a>>,
    /// The names and values of the attributes of the graph and its subgraphs, in order.
    pub(super) settings: Vec<(Token<'a>, Token<'a>)>,
    pub(super) is_strict: bool,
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

pub(super) struct Edge<'a> {
    /// The indexes of the nodes at its tail and its head.
    pub(super) ends: (usize, usize),
    pub(super) attributes: Attributes<'a>,
    pub(super) place: &'a str,
}

/// The graph or one of its subgraphs. One that is opened again goes on with what it had.
#[derive(Default)]
pub(super) struct Scope<'a> {
    pub(super) node_defaults: Attributes<'a>,
    pub(super) edge_defaults: Attributes<'a>,
    members: Vec<usize>,
}

/// What stands at one end of an edge.
pub(super) enum End {
    Nodes(Vec<usize>),
    Subgraph(usize),
}

impl<'a> Graph<'a> {
    /// An empty graph, whose own scope is open.
    pub(super) fn new() -> Self {
        Graph { scopes: vec![Scope::default()], open_scopes: vec![0], ..Graph::default() }
    }

    pub(super) fn open_subgraph_count(&self) -> usize {
        self.open_scopes.len() - 1
    }

    pub(super) fn innermost_scope(&mut self) -> &mut Scope<'a> {
        let scope = self.open_scopes[self.open_subgraph_count()];
        &mut self.scopes[scope]
    }

    pub(super) fn open_subgraph(&mut self, name: Option<Cow<str>>, document: &mut Document) -> Result<End> {
        document.charge_entry::<(Scope, String)>(name.as_deref().unwrap_or_default())?;
        let parent = self.open_scopes[self.open_subgraph_count()];
        let new = self.scopes.len();
        let scope = name.map_or(new, |name| *self.scope_of_name.entry((parent, name.into())).or_insert(new));
        if scope == new {
            self.scopes.push(Scope::default());
        }
        self.open_scopes.push(scope);
        Ok(End::Subgraph(scope))
    }

    pub(super) fn close_subgraph(&mut self) {
        self.open_scopes.pop();
    }

    /// The index of the node `id`. A new one takes the defaults that hold here.
    pub(super) fn node(&mut self, id: Token<'a>, document: &mut Document) -> Result<usize> {
        let text = id.text();
        let new = self.nodes.len();
        let node = *self.node_of_id.entry_ref(&*text).or_insert(new);
        if node == new {
            document.charge_entry::<((Token, Attributes), (String, usize))>(&text)?;
            self.nodes.push((id, self.defaults(|scope| scope.node_defaults)));
        }

        // The graph itself is never the end of an edge, so it needs no list.
        for &scope in self.open_scopes[1..].iter().rev() {
            if !self.memberships.insert((scope, node)) {
                break;
            }
            self.scopes[scope].members.push(node);
            document.charge_entry::<[usize; 3]>("")?;
        }
        Ok(node)
    }

    fn defaults(&self, of: fn(&Scope<'a>) -> Attributes<'a>) -> Attributes<'a> {
        let layers = self.open_scopes.iter().map(|&scope| of(&self.scopes[scope]));
        layers.fold(Attributes::default(), |outer, inner| inner.over(outer))
    }

    pub(super) fn add_edges(
        &mut self,
        [tails, heads]: [&End; 2],
        given: Attributes<'a>,
        place: &'a str,
        document: &mut Document,
    ) -> Result<()> {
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
            document.charge_entry::<Edge>("")?;
            let new = self.edges.len();
            let mut index = new;
            if let Some(key) = &key {
                document.charge_entry::<([usize; 3], String)>(key)?;
                index = *self.edge_of_key.entry((ends, key.to_string())).or_insert(new);
            }

            let Some(earlier) = self.edges.get_mut(index) else {
                self.edges.push(Edge { ends, attributes, place });
                continue;
            };
            let label_start = |attributes: Attributes<'a>| {
                attributes.label.map_or("", |label| label.0).bytes().take(COMPARED_BYTES)
            };
            if label_start(earlier.attributes).ne(label_start(attributes)) {
                let message = "Graphviz merges this edge with an earlier one, so one of their labels is lost";
                document.warn(place, message, "drop the word strict or the key, or join the labels: \"a,b\"");
            }
            earlier.attributes = given.over(earlier.attributes);
        }
        Ok(())
    }
}
