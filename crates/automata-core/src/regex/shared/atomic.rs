//! Atomic groups, as negative lookaheads.
//!
//! An atomic group keeps the first path to its end that a backtracking engine finds. On that path, a choice of lower
//! priority is taken only where no choice above it leads to the end. With K for the rest of the group:
//!
//! | Pattern | Its first path |
//! | --- | --- |
//! | `x\|y` | `x\|(?!xK)y` |
//! | `x*` | `x*(?!xx*K)` |
//! | `x*?` | `((?!K)x)*` |
//!
//! Outside the lookaheads, `x` and `y` are rewritten in the same way.

use super::lowering::Lowering;
use super::pattern::{Pattern, Repeat};
use crate::base::error::Limit;
use crate::regex::{Assertion, Direction, Node, NodeId};

/// What has to match from some point of an atomic group to its end.
#[derive(Clone, Copy, PartialEq)]
enum Rest {
    /// It cannot fail, so nothing before it is ever tried again.
    Anything,
    Node(NodeId),
}

impl Pattern {
    /// Whether it matches the empty string, if that is what `assertions_hold` makes of them.
    fn is_nullable(&self, assertions_hold: bool) -> bool {
        match self {
            Pattern::Class(_) => false,
            Pattern::Sequence(parts) => parts.iter().all(|part| part.is_nullable(assertions_hold)),
            Pattern::Choice(branches) => branches.iter().any(|branch| branch.is_nullable(assertions_hold)),
            Pattern::Repeat(repeat) => repeat.min == 0 || repeat.inner.is_nullable(assertions_hold),
            Pattern::Atomic(inner) => inner.is_nullable(assertions_hold),
            Pattern::Look { .. } | Pattern::Anchor(..) => assertions_hold,
        }
    }

    /// Whether it matches at every place. In an atomic group, that match need not be the empty one.
    fn cannot_fail(&self) -> bool {
        self.is_nullable(false)
    }

    /// Whether `holds` for some part that an engine can backtrack into, or for the whole.
    fn has_part(&self, holds: fn(&Pattern) -> bool) -> bool {
        holds(self)
            || match self {
                Pattern::Sequence(parts) | Pattern::Choice(parts) => {
                    parts.iter().any(|part| part.has_part(holds))
                }
                Pattern::Repeat(repeat) => repeat.inner.has_part(holds),
                Pattern::Class(_) | Pattern::Atomic(_) | Pattern::Look { .. } | Pattern::Anchor(..) => false,
            }
    }

    fn offers_a_choice(&self) -> bool {
        self.has_part(|part| match part {
            Pattern::Choice(branches) => branches.len() > 1,
            Pattern::Repeat(repeat) => repeat.max != Some(repeat.min),
            _ => false,
        })
    }

    /// Whether it loops on something that can be empty. Each engine has its own rule for when to leave such a loop, so
    /// it cannot stand in an atomic group here.
    pub(crate) fn has_empty_loop(&self) -> bool {
        self.has_part(|part| match part {
            Pattern::Repeat(Repeat { inner, min, max, .. }) => {
                max.is_none_or(|max| max > 1 && max > *min) && inner.is_nullable(true)
            }
            _ => false,
        })
    }
}

impl<'a> Lowering<'a> {
    /// The atomic group around `inner`, which has no empty loop.
    pub(super) fn atomic(&mut self, inner: &'a Pattern) -> Result<NodeId, Limit> {
        self.first_path(inner, Rest::Anything)
    }

    /// Of the paths through `pattern` after which `rest` matches, the first alone. It may allow paths after which
    /// `rest` fails.
    fn first_path(&mut self, pattern: &'a Pattern, mut rest: Rest) -> Result<NodeId, Limit> {
        match pattern {
            _ if !pattern.offers_a_choice() => self.node(pattern),
            Pattern::Choice(branches) => self.first_branch(branches, rest),
            Pattern::Repeat(repeat) => self.first_count(repeat, rest),
            Pattern::Sequence(parts) => {
                let mut firsts = Vec::new();
                for part in parts.iter().rev() {
                    firsts.push(self.first_path(part, rest)?);
                    let node = self.node(part)?;
                    rest = self.before(node, part.cannot_fail(), rest);
                }
                Ok(self.tree.join(firsts.into_iter().rev(), Node::Concat, Node::Epsilon))
            }
            _ => self.node(pattern),
        }
    }

    /// Halving the branches puts log n lookaheads before each, and not n.
    fn first_branch(&mut self, branches: &'a [Pattern], rest: Rest) -> Result<NodeId, Limit> {
        if let [only] = branches {
            return self.first_path(only, rest);
        }
        let (earlier, later) = branches.split_at(branches.len() / 2);
        let any_earlier = self.union(earlier)?;
        let no_earlier = self.fails(any_earlier, rest);

        let earlier = self.first_branch(earlier, rest)?;
        let later = self.first_branch(later, rest)?;
        let later = self.tree.push(Node::Concat(no_earlier, later));
        Ok(self.tree.push(Node::Union(earlier, later)))
    }

    /// It is built from the last copy to the first, since each has all later ones in its `rest`.
    fn first_count(&mut self, repeat: &'a Repeat, after: Rest) -> Result<NodeId, Limit> {
        let Repeat { ref inner, min, max, is_lazy } = *repeat;
        self.limits.check_states(max.unwrap_or(min) as usize)?;
        let node = self.node(inner)?;

        // These are the first path through the later copies, and any path through them and `after`.
        let mut first = self.tree.push(Node::Epsilon);
        let mut rest = after;
        if max.is_none() {
            let star = self.tree.push(Node::Star(node));
            rest = self.before(star, true, after);
            let (go_on, stop) = self.go_on_or_stop(inner, node, is_lazy, rest, after)?;
            let copies = self.tree.push(Node::Star(go_on));
            first = self.tree.push(Node::Concat(copies, stop));
        }

        let mut known = None;
        let epsilon = self.tree.push(Node::Epsilon);
        let mut optional_copies = epsilon;
        for _ in min..max.unwrap_or(min) {
            // Where `after` cannot fail, all these copies are alike.
            let (go_on, stop) = match known {
                Some(known) if after == Rest::Anything => known,
                _ => *known.insert(self.go_on_or_stop(inner, node, is_lazy, rest, after)?),
            };
            let longer = self.tree.push(Node::Concat(go_on, first));
            first = self.tree.push(Node::Union(longer, stop));

            let longer = self.tree.push(Node::Concat(node, optional_copies));
            optional_copies = self.tree.push(Node::Union(longer, epsilon));
            rest = self.before(optional_copies, true, after);
            self.limits.check_memory(self.tree.memory())?;
        }

        for _ in 0..min {
            let copy = self.first_path(inner, rest)?;
            first = self.tree.push(Node::Concat(copy, first));
            rest = self.before(node, inner.cannot_fail(), rest);
        }
        Ok(first)
    }

    /// The two ways on at an optional copy of `inner`, whose node is `node`: through it to `rest`, or straight to `after`.
    fn go_on_or_stop(
        &mut self,
        inner: &'a Pattern,
        node: NodeId,
        is_lazy: bool,
        rest: Rest,
        after: Rest,
    ) -> Result<(NodeId, NodeId), Limit> {
        let copy = self.first_path(inner, rest)?;
        if !is_lazy {
            return Ok((copy, self.fails(node, rest)));
        }
        let stop = self.tree.push(Node::Epsilon);
        let cannot_stop = self.fails(stop, after);
        Ok((self.tree.push(Node::Concat(cannot_stop, copy)), stop))
    }

    /// `node`, and then `rest`.
    fn before(&mut self, node: NodeId, cannot_fail: bool, rest: Rest) -> Rest {
        if cannot_fail && rest == Rest::Anything { rest } else { Rest::Node(self.concat(node, rest)) }
    }

    fn concat(&mut self, node: NodeId, rest: Rest) -> NodeId {
        match rest {
            Rest::Anything => node,
            Rest::Node(rest) => self.tree.push(Node::Concat(node, rest)),
        }
    }

    /// The assertion that `node` and then `rest` do not match here.
    fn fails(&mut self, node: NodeId, rest: Rest) -> NodeId {
        let root = self.concat(node, rest);
        self.tree.assertion(Assertion {
            direction: Direction::Ahead,
            is_negated: true,
            root,
            is_of_atomic_group: true,
        })
    }
}
