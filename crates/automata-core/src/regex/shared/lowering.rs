//! From a pattern to the nodes of a tree.

use hashbrown::HashMap;
use itertools::Itertools;

use super::pattern::{Pattern, Repeat};
use crate::automaton::CharSet;
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::regex::{Assertion, Node, NodeId, Tree};

impl Pattern {
    /// The tree and its root, with every class cut down to `universe`.
    pub(crate) fn to_tree(&self, universe: &CharSet, limits: &Limits) -> Result<(Tree, NodeId), Limit> {
        let mut lowering = Lowering { tree: Tree::default(), universe, known: HashMap::new(), limits };
        let root = lowering.node(self)?;
        Ok((lowering.tree, root))
    }
}

pub(super) struct Lowering<'a> {
    pub(super) tree: Tree,
    universe: &'a CharSet,
    /// Each assertion costs a DFA, so a lookaround or an atomic group that comes again is lowered once.
    known: HashMap<&'a Pattern, NodeId>,
    pub(super) limits: &'a Limits,
}

impl<'a> Lowering<'a> {
    pub(super) fn node(&mut self, pattern: &'a Pattern) -> Result<NodeId, Limit> {
        self.limits.check_memory(self.tree.memory())?;
        match pattern {
            Pattern::Class(chars) => Ok(self.tree.class(chars.intersection(self.universe))),
            Pattern::Sequence(parts) => {
                let parts = self.nodes(parts)?;
                Ok(self.tree.join(parts, Node::Concat, Node::Epsilon))
            }
            Pattern::Choice(branches) => self.union(branches),
            Pattern::Repeat(Repeat { inner, min, max, .. }) => {
                let inner = self.node(inner)?;
                self.tree.repeat(inner, *min, *max, self.limits)
            }
            Pattern::Anchor(_, meaning) => self.node(meaning),
            Pattern::Atomic(inner) => self.once(pattern, |lowering| lowering.atomic(inner)),
            &Pattern::Look { direction, is_negated, ref inner } => self.once(pattern, |lowering| {
                let root = lowering.node(inner)?;
                Ok(lowering.tree.assertion(Assertion {
                    direction,
                    is_negated,
                    root,
                    is_of_atomic_group: false,
                }))
            }),
        }
    }

    fn nodes(&mut self, patterns: &'a [Pattern]) -> Result<Vec<NodeId>, Limit> {
        patterns.iter().map(|pattern| self.node(pattern)).try_collect()
    }

    pub(super) fn union(&mut self, branches: &'a [Pattern]) -> Result<NodeId, Limit> {
        let branches = self.nodes(branches)?;
        Ok(self.tree.join(branches, Node::Union, Node::Empty))
    }

    fn once(
        &mut self,
        pattern: &'a Pattern,
        lower: impl FnOnce(&mut Self) -> Result<NodeId, Limit>,
    ) -> Result<NodeId, Limit> {
        if let Some(&known) = self.known.get(pattern) {
            return Ok(known);
        }
        let node = lower(self)?;
        self.known.insert(pattern, node);
        Ok(node)
    }
}
