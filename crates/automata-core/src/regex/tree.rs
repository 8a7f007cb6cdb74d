//! The expression tree, as an arena: nothing recurses on it, not even dropping it.
//!
//! A node's children come before it, and may be shared. Sizes are thus one pass over the arena, and
//! known before any text or automaton is built.

use std::borrow::Cow;

use hashbrown::HashMap;
use itertools::{Either, Itertools};

use crate::automaton::{Alphabet, CharSet, Interner, Letter, Split};
use crate::error::Limit;
use crate::limits::Limits;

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

/// What a `Node::Symbols` reads, before there is an alphabet.
enum Leaf {
    /// An index into the tree's symbols.
    Symbol(u32),
    Chars(CharSet),
}

/// A tree under construction.
#[derive(Default)]
pub(crate) struct Tree {
    pub(crate) nodes: Vec<Node>,
    leaves: Vec<Leaf>,
    symbols: Interner,
    classes: HashMap<CharSet, NodeId>,
    class_bytes: usize,
}

impl Tree {
    pub(crate) fn memory(&self) -> usize {
        24 * self.nodes.len() + self.class_bytes
    }

    pub(crate) fn push(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() as NodeId - 1
    }

    fn leaf(&mut self, leaf: Leaf) -> NodeId {
        self.leaves.push(leaf);
        self.push(Node::Symbols(self.leaves.len() as u32 - 1))
    }

    /// Puts `text` in the alphabet as a symbol of its own.
    pub(crate) fn add_symbol(&mut self, text: &str) -> u32 {
        self.symbols.intern(text)
    }

    pub(crate) fn symbol(&mut self, text: &str) -> NodeId {
        let index = self.add_symbol(text);
        self.leaf(Leaf::Symbol(index))
    }

    /// The node for any one of `chars`.
    pub(crate) fn class(&mut self, chars: CharSet) -> NodeId {
        if let Some(&node) = self.classes.get(&chars) {
            return node;
        }
        self.class_bytes += 2 * chars.memory();
        let node =
            if chars.is_empty() { self.push(Node::Empty) } else { self.leaf(Leaf::Chars(chars.clone())) };
        self.classes.insert(chars, node);
        node
    }

    /// The characters that some class has.
    pub(crate) fn class_chars(&self) -> CharSet {
        self.classes.keys().flat_map(CharSet::ranges).collect()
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
    pub(crate) fn finish(
        mut self,
        root: NodeId,
        alphabet: Option<&Alphabet>,
        limits: &Limits,
    ) -> Result<Regex, Limit> {
        if self.classes.is_empty() && !alphabet.is_some_and(Alphabet::has_sets) {
            for symbol in alphabet.into_iter().flat_map(Alphabet::iter) {
                self.symbols.intern(symbol);
            }
            let (symbols, places) = self.symbols.sorted();
            let labels = |leaf: &Leaf| match leaf {
                Leaf::Symbol(index) => vec![places[*index as usize]],
                Leaf::Chars(_) => unreachable!("there is no class"),
            };
            let sets = self.leaves.iter().map(labels).collect();
            return Ok(Regex { alphabet: Alphabet::from_sorted(symbols), nodes: self.nodes, sets, root });
        }

        let symbols = self.symbols.strings();
        let letters = self.leaves.iter().map(|leaf| match leaf {
            Leaf::Symbol(index) => Letter::Plain(symbols.get(*index)),
            Leaf::Chars(chars) => Letter::Set { name: None, chars },
        });
        let others =
            symbols.iter().map(Letter::Plain).chain(alphabet.into_iter().flat_map(Alphabet::letters));
        let split = Split::new(letters.clone().chain(others));
        limits.check_memory(
            self.memory() + 4 * letters.clone().map(|letter| split.count(letter)).sum::<usize>(),
        )?;
        let sets = letters.map(|letter| split.labels(letter)).collect();
        Ok(Regex { alphabet: split.alphabet, nodes: self.nodes, sets, root })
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
    /// The number of symbols in the expression as postfix or textbook text, where a set is spelled out.
    pub fn symbol_count(&self) -> u64 {
        self.length(|labels| labels.iter().map(|&label| self.alphabet.weight(label)).sum())
    }

    /// The length as text, given that of the labels of a leaf.
    pub(crate) fn length(&self, of_leaf: impl Fn(&[u32]) -> usize) -> u64 {
        let leaves = self.sets.iter().map(|labels| of_leaf(labels) as u64).collect_vec();
        self.measure(|node, inner| match node {
            Node::Symbols(set) => leaves[set as usize],
            Node::Plus(_) => inner.saturating_mul(2),
            _ => inner,
        })
    }

    pub(crate) fn node(&self, id: NodeId) -> Node {
        self.nodes[id as usize]
    }

    /// The symbols of a leaf, with its sets spelled out.
    pub(crate) fn symbols(&self, set: u32) -> impl Iterator<Item = Cow<'_, str>> {
        self.sets[set as usize].iter().flat_map(|&label| match self.alphabet.letter(label) {
            Letter::Plain(text) => Either::Left(std::iter::once(text.into())),
            Letter::Set { chars, .. } => Either::Right(chars.chars().map(|c| c.to_string().into())),
        })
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
