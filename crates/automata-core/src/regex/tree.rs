//! The expression tree, as an arena: nothing recurses on it, not even dropping it.
//!
//! A node's children come before it, and may be shared. Sizes are thus one pass over the arena, and
//! known before any text or automaton is built.

use crate::automaton::{Alphabet, Interner, Symbol};

pub(crate) type NodeId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Node {
    Empty,
    Epsilon,
    /// Any one symbol of the set with this index.
    Symbols(u32),
    Union(NodeId, NodeId),
    Concat(NodeId, NodeId),
    Star(NodeId),
    /// Not spelled out as `x x*`, which would double in size at each level.
    Plus(NodeId),
}

impl Node {
    pub(crate) fn children(self) -> impl DoubleEndedIterator<Item = NodeId> {
        let children = match self {
            Node::Empty | Node::Epsilon | Node::Symbols(_) => [None, None],
            Node::Star(only) | Node::Plus(only) => [Some(only), None],
            Node::Union(left, right) | Node::Concat(left, right) => [Some(left), Some(right)],
        };
        children.into_iter().flatten()
    }
}

/// A tree under construction.
#[derive(Default)]
pub(crate) struct Tree {
    nodes: Vec<Node>,
    /// Sets of indices into `symbols`.
    sets: Vec<Vec<u32>>,
    set_members: usize,
    symbols: Interner,
}

impl Tree {
    pub(crate) fn memory(&self) -> usize {
        24 * self.nodes.len() + 4 * self.set_members
    }

    pub(crate) fn push(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() as NodeId - 1
    }

    /// A node for any one of `symbols`, which are distinct.
    pub(crate) fn any_of<S: AsRef<str>>(&mut self, symbols: impl IntoIterator<Item = S>) -> NodeId {
        let set: Vec<u32> = symbols.into_iter().map(|symbol| self.symbols.intern(symbol.as_ref())).collect();
        if set.is_empty() {
            return self.push(Node::Empty);
        }
        self.set_members += set.len();
        self.sets.push(set);
        self.push(Node::Symbols(self.sets.len() as u32 - 1))
    }

    /// Joins `parts` from the left; no parts give `neutral`.
    pub(crate) fn join(
        &mut self,
        parts: impl IntoIterator<Item = NodeId>,
        operator: fn(NodeId, NodeId) -> Node,
        neutral: Node,
    ) -> NodeId {
        let joined = parts.into_iter().reduce(|left, right| self.push(operator(left, right)));
        joined.unwrap_or_else(|| self.push(neutral))
    }

    /// The expression at `root`, over its own symbols and those of `alphabet`.
    pub(crate) fn finish(mut self, root: NodeId, alphabet: Option<&Alphabet>) -> Regex {
        for symbol in alphabet.into_iter().flat_map(Alphabet::iter) {
            self.symbols.intern(symbol);
        }
        let (symbols, places) = self.symbols.sorted();
        for set in &mut self.sets {
            set.iter_mut().for_each(|symbol| *symbol = places[*symbol as usize]);
            set.sort_unstable();
        }
        Regex { alphabet: Alphabet::from_sorted(symbols), nodes: self.nodes, sets: self.sets, root }
    }
}

/// A regular expression over an [`Alphabet`].
#[derive(Clone, Debug)]
pub struct Regex {
    pub(crate) alphabet: Alphabet,
    pub(crate) nodes: Vec<Node>,
    pub(crate) sets: Vec<Vec<u32>>,
    pub(crate) root: NodeId,
}

impl Regex {
    /// The number of symbols in the expression as postfix or textbook text.
    pub fn symbol_count(&self) -> u64 {
        self.measure(|node, inner| match node {
            Node::Symbols(set) => self.sets[set as usize].len() as u64,
            Node::Plus(_) => inner.saturating_mul(2),
            _ => inner,
        })
    }

    pub(crate) fn node(&self, id: NodeId) -> Node {
        self.nodes[id as usize]
    }

    pub(crate) fn symbols(&self, set: u32) -> impl ExactSizeIterator<Item = &str> {
        self.sets[set as usize].iter().map(|&symbol| self.alphabet.text(Symbol(symbol)))
    }

    /// A size of the whole tree, given that of a node from the sum over its children.
    pub(crate) fn measure(&self, size: impl Fn(Node, u64) -> u64) -> u64 {
        let mut sizes: Vec<u64> = Vec::with_capacity(self.nodes.len());
        for &node in &self.nodes {
            sizes.push(size(
                node,
                node.children().fold(0, |sum, child| sum.saturating_add(sizes[child as usize])),
            ));
        }
        sizes[self.root as usize]
    }

    /// Visits the nodes in postfix order, a shared one each time that it occurs.
    pub(crate) fn for_each_in_postorder(&self, mut visit: impl FnMut(Node)) {
        let mut stack = vec![(self.root, false)];
        while let Some((id, children_done)) = stack.pop() {
            let node = self.node(id);
            if children_done || node.children().next().is_none() {
                visit(node);
            } else {
                stack.push((id, true));
                stack.extend(node.children().rev().map(|child| (child, false)));
            }
        }
    }
}
