//! The expression tree, as an arena: nothing recurses on it, not even dropping it.
//!
//! A node's children come before it, and may be shared. Sizes are thus one pass over the arena, and
//! known before any text or automaton is built.

use std::borrow::Cow;

use hashbrown::HashMap;
use itertools::{Either, Itertools};

use super::{Style, Syntax};
use crate::automaton::{Alphabet, CharSet, Meaning, Minterms};
use crate::base::diagnostic::Diagnostic;
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::base::memory::in_vector;
use crate::base::message::Message;
use crate::base::strings::Interner;

pub(crate) type NodeId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Node {
    Empty,
    Epsilon,
    /// Any one symbol of the leaf with this index.
    Symbols(u32),
    Union(NodeId, NodeId),
    Concat(NodeId, NodeId),
    Star(NodeId),
    /// Not spelled out as `x x*`, which would double in size at each level.
    Plus(NodeId),
    /// The empty string, where the assertion with this index holds.
    Assert(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Direction {
    Ahead,
    Behind,
}

/// A lookaround. It is numbered after the lookarounds inside it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Assertion {
    pub(crate) direction: Direction,
    pub(crate) is_negated: bool,
    pub(crate) root: NodeId,
    /// Whether it stands for a choice in an atomic group, and so holds all the rest of that group.
    pub(crate) is_of_atomic_group: bool,
}

impl Node {
    pub(crate) fn children(self) -> impl DoubleEndedIterator<Item = NodeId> {
        let children = match self {
            Node::Empty | Node::Epsilon | Node::Symbols(_) | Node::Assert(_) => [None, None],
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
    /// Any symbol of the alphabet.
    Any,
}

/// A tree under construction.
#[derive(Default)]
pub(crate) struct Tree {
    nodes: Vec<Node>,
    assertions: Vec<Assertion>,
    leaves: Vec<Leaf>,
    symbols: Interner,
    classes: HashMap<CharSet, NodeId>,
    class_bytes: usize,
}

impl Tree {
    pub(crate) fn memory(&self) -> usize {
        in_vector::<Node>(self.nodes.len()) + self.class_bytes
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
        // One copy is the leaf, and one the key.
        self.class_bytes += 2 * chars.memory();
        let node =
            if chars.is_empty() { self.push(Node::Empty) } else { self.leaf(Leaf::Chars(chars.clone())) };
        self.classes.insert(chars, node);
        node
    }

    pub(crate) fn any_symbol(&mut self) -> NodeId {
        self.leaf(Leaf::Any)
    }

    pub(crate) fn assertion(&mut self, assertion: Assertion) -> NodeId {
        self.assertions.push(assertion);
        self.push(Node::Assert(self.assertions.len() as u32 - 1))
    }

    /// `inner` from `min` to `max` times. The copies share one node, so only the automaton is ever written out in full.
    pub(crate) fn repeat(
        &mut self,
        inner: NodeId,
        min: u32,
        max: Option<u32>,
        limits: &Limits,
    ) -> Result<NodeId, Limit> {
        let copies = max.unwrap_or(min) as usize;
        let min = min as usize;
        limits.check_states(copies)?;
        // An optional copy takes two nodes.
        limits.check_memory(self.memory() + in_vector::<Node>(2 * copies))?;

        let mut factors = vec![inner; min];
        if max.is_none() {
            let last = if factors.pop().is_some() { Node::Plus(inner) } else { Node::Star(inner) };
            factors.push(self.push(last));
        } else if copies > min {
            // Nested as (x(x)?)?, since x?x? would put every later copy in each ε-closure.
            let epsilon = self.push(Node::Epsilon);
            let mut tail = self.push(Node::Union(inner, epsilon));
            for _ in min + 1..copies {
                let longer = self.push(Node::Concat(inner, tail));
                tail = self.push(Node::Union(longer, epsilon));
            }
            factors.push(tail);
        }
        Ok(self.join(factors, Node::Concat, Node::Epsilon))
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
        self,
        root: NodeId,
        alphabet: Option<&Alphabet>,
        limits: &Limits,
    ) -> Result<Regex, Limit> {
        if self.classes.is_empty() && !alphabet.is_some_and(Alphabet::has_sets) {
            Ok(self.finish_over_symbols(root, alphabet))
        } else {
            self.finish_over_minterms(root, alphabet, limits)
        }
    }

    fn finish_over_symbols(mut self, root: NodeId, alphabet: Option<&Alphabet>) -> Regex {
        for symbol in alphabet.into_iter().flat_map(Alphabet::iter) {
            self.symbols.intern(symbol);
        }
        let (symbols, label_of) = self.symbols.sorted();
        let labels = |leaf: &Leaf| match leaf {
            Leaf::Symbol(index) => vec![label_of[*index as usize]],
            _ => (0..label_of.len() as u32).collect(),
        };
        let leaf_labels = self.leaves.iter().map(labels).collect();
        self.into_regex(root, Alphabet::from_sorted(symbols), leaf_labels)
    }

    fn finish_over_minterms(
        self,
        root: NodeId,
        alphabet: Option<&Alphabet>,
        limits: &Limits,
    ) -> Result<Regex, Limit> {
        let symbols = self.symbols.strings();
        let leaves = self.leaves.iter().map(|leaf| match leaf {
            Leaf::Symbol(index) => Some(Meaning::Plain(symbols.get(*index))),
            Leaf::Chars(chars) => Some(Meaning::Set { name: None, chars }),
            Leaf::Any => None,
        });
        let others =
            symbols.iter().map(Meaning::Plain).chain(alphabet.into_iter().flat_map(Alphabet::meanings));
        let minterms = Minterms::new(leaves.clone().flatten().chain(others));

        let label_count: usize = leaves.clone().flatten().map(|meaning| minterms.count(meaning)).sum();
        limits.check_memory(self.memory() + size_of::<u32>() * label_count)?;

        let labels = |leaf: Option<Meaning>| match leaf {
            Some(meaning) => minterms.labels(meaning),
            None => minterms.alphabet.labels().collect(),
        };
        let leaf_labels = leaves.map(labels).collect();
        Ok(self.into_regex(root, minterms.alphabet, leaf_labels))
    }

    /// The expression at `root`, where `leaf_labels` has the labels of each `Node::Symbols`.
    pub(crate) fn into_regex(self, root: NodeId, alphabet: Alphabet, leaf_labels: Vec<Vec<u32>>) -> Regex {
        Regex {
            alphabet,
            nodes: self.nodes,
            leaf_labels,
            root,
            assertions: self.assertions,
            warnings: Vec::new(),
            notes: Vec::new(),
            infers_sigma: false,
            captures_end: 0,
            caveat: None,
            display: Display::In(Syntax::default().into()),
        }
    }
}

/// A regular expression over an [`Alphabet`].
///
/// It displays as the text that it was parsed from, or else in the notation that it was made for. If that cannot
/// hold it, it displays as the reason, so text for another program should come from [`Regex::write`].
#[derive(Clone, Debug)]
pub struct Regex {
    pub(crate) alphabet: Alphabet,
    pub(crate) nodes: Vec<Node>,
    /// The labels of each `Node::Symbols`.
    pub(crate) leaf_labels: Vec<Vec<u32>>,
    pub(crate) root: NodeId,
    pub(crate) assertions: Vec<Assertion>,
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) notes: Vec<Diagnostic>,
    pub(crate) infers_sigma: bool,
    /// In the text of a dialect, the offset at which the last capturing group or lazy quantifier ends.
    pub(crate) captures_end: usize,
    /// What it has cost to make it for an engine, if its user should know: safety, or much length.
    pub(crate) caveat: Option<Message>,
    pub(crate) display: Display,
}

/// How a [`Regex`] displays.
#[derive(Clone, Debug)]
pub(crate) enum Display {
    AsParsed(Box<str>),
    In(Style),
}

impl Regex {
    /// The number of symbols in the expression as postfix or textbook text, where a set is spelled out.
    pub fn symbol_count(&self) -> u64 {
        self.length(|labels| labels.iter().map(|&label| self.alphabet.size(label)).sum())
    }

    /// The length as text, where `of_leaf` gives the length of a leaf from its labels.
    pub(crate) fn length(&self, of_leaf: impl Fn(&[u32]) -> usize) -> u64 {
        let leaves = self.leaf_labels.iter().map(|labels| of_leaf(labels) as u64).collect_vec();
        let lengths = self.measure(|node, inner| match node {
            Node::Symbols(leaf) => leaves[leaf as usize],
            Node::Plus(_) => inner.saturating_mul(2),
            _ => inner,
        });
        lengths[self.root as usize]
    }

    pub(crate) fn node(&self, id: NodeId) -> Node {
        self.nodes[id as usize]
    }

    /// The characters of a leaf. Its multi-character symbols are left out.
    pub(crate) fn leaf_chars(&self, leaf: u32) -> CharSet {
        self.alphabet.chars(self.leaf_labels[leaf as usize].iter().copied())
    }

    /// The symbols of a leaf, with its sets spelled out.
    pub(crate) fn symbols(&self, leaf: u32) -> impl Iterator<Item = Cow<'_, str>> {
        self.leaf_labels[leaf as usize].iter().flat_map(|&label| match self.alphabet.meaning(label) {
            Meaning::Plain(text) => Either::Left(std::iter::once(text.into())),
            Meaning::Set { chars, .. } => Either::Right(chars.chars().map(|c| c.to_string().into())),
        })
    }

    /// A size for each node, which `size` gives from the node and the sum of its children's sizes.
    pub(crate) fn measure(&self, size: impl Fn(Node, u64) -> u64) -> Vec<u64> {
        let mut sizes: Vec<u64> = Vec::with_capacity(self.nodes.len());
        for &node in &self.nodes {
            let children = node.children().map(|child| sizes[child as usize]).fold(0, u64::saturating_add);
            sizes.push(size(node, children));
        }
        sizes
    }

    /// Visits the nodes under `root` in postfix order, a shared one each time that it occurs.
    pub(crate) fn for_each_in_postorder(&self, root: NodeId, mut visit: impl FnMut(Node)) {
        let mut stack = vec![(root, false)];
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
