//! Thompson's construction, in linear time.

mod assertions;
mod trie;
mod union;

pub use union::ExpressionUnion;

use crate::automaton::{Delta, EPSILON, Edge, Graph, Nfa};
use crate::base::error::{Limit, Result};
use crate::base::limits::Limits;
use crate::regex::{Node, NodeId, Regex};

/// An NFA for `regex` with one accept state. States are numbered as they are made.
///
/// A symbol, a class, ε or ∅ makes two states; a union makes a new start and a new final state; a star
/// makes one state that is both; a concatenation and `+` each add one ε-move.
///
/// Assertions are then taken out, which may leave several accept states, and may blow up.
///
/// ```
/// use automata_core::{Limits, algorithm::thompson, regex::{Regex, Syntax}};
///
/// let limits = Limits::default();
/// let nfa = thompson(&Regex::parse("a*b|", Syntax::Postfix, None, &limits)?, &limits)?;
/// assert_eq!((nfa.states().len(), &*nfa.state_name(nfa.start())), (7, "q6"));
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn thompson(regex: &Regex, limits: &Limits) -> Result<Nfa> {
    Sizes::new(regex).nfa(regex.root, limits)
}

/// The states and edges that each node of an expression makes.
struct Sizes<'a> {
    regex: &'a Regex,
    states: Vec<u64>,
    edges: Vec<u64>,
}

impl<'a> Sizes<'a> {
    fn new(regex: &'a Regex) -> Self {
        let totals = |own: &dyn Fn(Node) -> u64| regex.measure(|node, inner| inner.saturating_add(own(node)));
        let states = totals(&|node| match node {
            Node::Concat(..) | Node::Plus(_) => 0,
            Node::Star(_) => 1,
            _ => 2,
        });
        let edges = totals(&|node| match node {
            Node::Empty => 0,
            Node::Epsilon | Node::Assert(_) | Node::Concat(..) | Node::Plus(_) => 1,
            Node::Symbols(leaf) => regex.leaf_labels[leaf as usize].len() as u64,
            Node::Star(_) => 2,
            Node::Union(..) => 4,
        });
        Sizes { regex, states, edges }
    }

    /// If the expression has assertions, `root` must be its own.
    fn nfa(&self, root: NodeId, limits: &Limits) -> Result<Nfa> {
        let graph = match self.regex.assertions.is_empty() {
            true => self.graph(root, limits)?,
            false => assertions::resolved(self.regex, self, limits)?,
        };
        Ok(Nfa::with_generated_names(self.regex.alphabet.clone(), graph))
    }

    fn graph(&self, root: NodeId, limits: &Limits) -> Result<Graph, Limit> {
        let [state_count, edge_count] = self.check(root, limits)?;
        Ok(build(self.regex, root, state_count, edge_count))
    }

    /// The numbers of states and edges at `root`, if they are within `limits`.
    fn check(&self, root: NodeId, limits: &Limits) -> Result<[usize; 2], Limit> {
        let [state_count, edge_count] = [&self.states, &self.edges]
            .map(|totals| usize::try_from(totals[root as usize]).unwrap_or(usize::MAX));
        // `build` lists the edges with their sources before it groups them.
        let list_bytes = edge_count.saturating_mul(size_of::<(u32, Edge)>());
        limits.check_graph(state_count, edge_count, list_bytes)?;
        Ok([state_count, edge_count])
    }
}

/// An assertion is an edge with a label of its own.
fn build(regex: &Regex, root: NodeId, state_count: usize, edge_count: usize) -> Graph {
    let mut edges = Vec::with_capacity(edge_count);
    // The start and the final state of each operand.
    let mut fragments: Vec<(u32, u32)> = Vec::new();
    let mut made = 0;
    regex.for_each_in_postorder(root, |node| {
        let mut add = |source, label, target| edges.push((source, Edge { label, target }));
        let mut operand = || fragments.pop().expect("children come first");
        let (new, next) = (made, made + 1);
        let fragment = match node {
            Node::Empty => (new, next),
            Node::Epsilon => {
                add(new, EPSILON, next);
                (new, next)
            }
            Node::Symbols(leaf) => {
                regex.leaf_labels[leaf as usize].iter().for_each(|&symbol| add(new, symbol, next));
                (new, next)
            }
            Node::Assert(index) => {
                add(new, assertions::label_of(regex, index), next);
                (new, next)
            }
            Node::Union(..) => {
                let (right, left) = (operand(), operand());
                for (start, end) in [left, right] {
                    add(new, EPSILON, start);
                    add(end, EPSILON, next);
                }
                (new, next)
            }
            Node::Concat(..) => {
                let (right_start, end) = operand();
                let (start, left_end) = operand();
                add(left_end, EPSILON, right_start);
                (start, end)
            }
            Node::Star(_) => {
                let (start, end) = operand();
                add(new, EPSILON, start);
                add(end, EPSILON, new);
                (new, new)
            }
            Node::Plus(_) => {
                let (start, end) = operand();
                add(end, EPSILON, start);
                (start, end)
            }
        };
        // A node that makes states makes its final state last.
        made = made.max(fragment.1 + 1);
        fragments.push(fragment);
    });

    let (start, end) = fragments[0];
    let mut accepting = vec![false; state_count];
    accepting[end as usize] = true;
    let delta = Delta::grouped(state_count, || edges.iter().copied());
    drop(edges);
    Graph { start, accepting, delta: delta.normalized() }
}
