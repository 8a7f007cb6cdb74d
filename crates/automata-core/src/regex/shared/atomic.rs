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

/// The end of a sequence or of a repeat. Those are built from their ends, since each part looks ahead to all later ones.
#[derive(Clone, Copy)]
struct Tail {
    first_path: NodeId,
    /// Any path through it, and then the rest of the group.
    rest: Rest,
}

/// The two ways on at a copy that a repeat may leave out. Each is allowed only where the preferred one fails.
#[derive(Clone, Copy)]
struct Fork {
    take_copy: NodeId,
    stop: NodeId,
}

impl Pattern {
    /// Whether it matches the empty string, if that is what `assertions_hold` makes of them.
    pub(crate) fn is_nullable(&self, assertions_hold: bool) -> bool {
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

    pub(crate) fn offers_a_choice(&self) -> bool {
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
    fn first_path(&mut self, pattern: &'a Pattern, rest: Rest) -> Result<NodeId, Limit> {
        match pattern {
            _ if !pattern.offers_a_choice() => self.node(pattern),
            Pattern::Choice(branches) => self.first_branch(branches, rest),
            Pattern::Repeat(repeat) => self.first_count(repeat, rest),
            Pattern::Sequence(parts) => {
                let mut tail = Tail { first_path: self.tree.push(Node::Epsilon), rest };
                for part in parts.iter().rev() {
                    let node = self.node(part)?;
                    tail = self.prepend(part, node, tail)?;
                }
                Ok(tail.first_path)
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

    /// `pattern`, whose node is `node`, and then `tail`.
    fn prepend(&mut self, pattern: &'a Pattern, node: NodeId, tail: Tail) -> Result<Tail, Limit> {
        let own_path = self.first_path(pattern, tail.rest)?;
        let first_path = self.tree.push(Node::Concat(own_path, tail.first_path));
        Ok(Tail { first_path, rest: self.before(node, pattern.cannot_fail(), tail.rest) })
    }

    fn first_count(&mut self, repeat: &'a Repeat, after: Rest) -> Result<NodeId, Limit> {
        self.limits.check_states(repeat.max.unwrap_or(repeat.min) as usize)?;
        let copy = self.node(&repeat.inner)?;
        let mut tail = match repeat.max {
            None => self.any_copies(repeat, copy, after)?,
            Some(max) => self.optional_copies(repeat, copy, max - repeat.min, after)?,
        };
        for _ in 0..repeat.min {
            tail = self.prepend(&repeat.inner, copy, tail)?;
        }
        Ok(tail.first_path)
    }

    fn any_copies(&mut self, repeat: &'a Repeat, copy: NodeId, after: Rest) -> Result<Tail, Limit> {
        let star = self.tree.push(Node::Star(copy));
        let rest = self.before(star, true, after);
        let fork = self.fork(repeat, copy, rest, after)?;
        let copies = self.tree.push(Node::Star(fork.take_copy));
        Ok(Tail { first_path: self.tree.push(Node::Concat(copies, fork.stop)), rest })
    }

    fn optional_copies(
        &mut self,
        repeat: &'a Repeat,
        copy: NodeId,
        count: u32,
        after: Rest,
    ) -> Result<Tail, Limit> {
        let epsilon = self.tree.push(Node::Epsilon);
        let mut tail = Tail { first_path: epsilon, rest: after };
        let mut any_path = epsilon;
        let mut shared_fork = None;
        for _ in 0..count {
            let fork = shared_fork.map_or_else(|| self.fork(repeat, copy, tail.rest, after), Ok)?;
            // Where `after` cannot fail, all forks are alike, and each new one would cost a DFA.
            shared_fork = (after == Rest::Anything).then_some(fork);

            any_path = self.either_way(Fork { take_copy: copy, stop: epsilon }, any_path);
            tail = Tail {
                first_path: self.either_way(fork, tail.first_path),
                rest: self.before(any_path, true, after),
            };
            self.limits.check_memory(self.tree.memory())?;
        }
        Ok(tail)
    }

    /// A copy and then the `later` ones, or none.
    fn either_way(&mut self, fork: Fork, later: NodeId) -> NodeId {
        let longer = self.tree.push(Node::Concat(fork.take_copy, later));
        self.tree.push(Node::Union(longer, fork.stop))
    }

    /// Taking the `copy` leads on to `rest`, and stopping to what comes `after` the repeat.
    fn fork(&mut self, repeat: &'a Repeat, copy: NodeId, rest: Rest, after: Rest) -> Result<Fork, Limit> {
        let own_path = self.first_path(&repeat.inner, rest)?;
        if !repeat.is_lazy {
            return Ok(Fork { take_copy: own_path, stop: self.fails(copy, rest) });
        }
        let stop = self.tree.push(Node::Epsilon);
        let cannot_stop = self.fails(stop, after);
        Ok(Fork { take_copy: self.tree.push(Node::Concat(cannot_stop, own_path)), stop })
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
