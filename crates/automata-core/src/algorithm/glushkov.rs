//! Glushkov's position automaton: a state for each occurrence of a symbol in an expression, and no ε-move.
//!
//! The time is about that of writing down the edges, of which there may be quadratically many.

use crate::automaton::{Delta, Edge, Graph, Nfa};
use crate::base::error::{Error, Limit, Result};
use crate::base::limits::Limits;
use crate::base::memory::in_vector;
use crate::regex::{Node, Regex};

/// The position automaton of `regex`. Its states are the positions from left to right, and then the start state.
/// A class is one position, and a counted repeat has positions for each copy. An assertion is an error.
///
/// ```
/// use automata_core::{Limits, algorithm::glushkov, regex::{Regex, Syntax}};
///
/// let limits = Limits::default();
/// let nfa = glushkov(&Regex::parse("a*b", Syntax::Textbook, None, &limits)?, &limits)?;
/// assert_eq!(nfa.to_string(), "q1 q2 q3\na b\nq3\nq2\nq1 a q1\nq1 b q2\nq3 a q1\nq3 b q2\n");
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn glushkov(regex: &Regex, limits: &Limits) -> Result<Nfa> {
    if !regex.assertions.is_empty() {
        let message = "a position automaton cannot hold an anchor, a lookaround or an atomic group";
        return Err(Error::Invalid(message.into()));
    }
    // Counted repeats share their nodes, so a short pattern can take a long walk.
    let leaf_counts =
        regex.measure(|node, inner| inner.saturating_add(node.children().next().is_none().into()));
    limits.check_states(usize::try_from(leaf_counts[regex.root as usize]).unwrap_or(usize::MAX))?;

    let mut positions = Positions { regex, limits, leaves: Vec::new(), follows: Vec::new(), edge_count: 0 };
    let mut operands = Ok(Vec::new());
    regex.for_each_in_postorder(regex.root, |node| {
        if let Ok(stack) = &mut operands {
            match positions.ends_of(node, stack) {
                Ok(ends) => stack.push(ends),
                Err(limit) => operands = Err(limit),
            }
        }
    });
    let whole = operands?.remove(0);

    let start = positions.leaves.len() as u32;
    positions.connect(&[start], &whole.first)?;
    let mut accepting = vec![false; positions.leaves.len()];
    accepting.push(whole.is_nullable);
    for &position in &whole.last {
        accepting[position as usize] = true;
    }
    Ok(Nfa::with_generated_names(
        regex.alphabet.clone(),
        Graph { start, accepting, delta: positions.delta() },
    ))
}

/// The positions at which the words of a subexpression can begin and end, in any order.
#[derive(Default)]
struct Ends {
    is_nullable: bool,
    first: Vec<u32>,
    last: Vec<u32>,
}

/// The longer list takes in the shorter, so a position is moved O(log n) times.
fn joined(one: Vec<u32>, other: Vec<u32>) -> Vec<u32> {
    let (mut longer, shorter) = if one.len() < other.len() { (other, one) } else { (one, other) };
    longer.extend(shorter);
    longer
}

struct Positions<'a> {
    regex: &'a Regex,
    limits: &'a Limits,
    /// The leaf of each position.
    leaves: Vec<u32>,
    /// Each state with a position that can follow it, perhaps more than once.
    follows: Vec<(u32, u32)>,
    edge_count: usize,
}

impl Positions<'_> {
    fn labels(&self, position: u32) -> &[u32] {
        &self.regex.leaf_labels[self.leaves[position as usize] as usize]
    }

    /// Takes the operands of `node` off `stack`.
    fn ends_of(&mut self, node: Node, stack: &mut Vec<Ends>) -> Result<Ends, Limit> {
        let mut operand = || stack.pop().expect("children come first");
        Ok(match node {
            Node::Empty => Ends::default(),
            Node::Epsilon | Node::Assert(_) => Ends { is_nullable: true, ..Ends::default() },
            Node::Symbols(leaf) => {
                let position = self.leaves.len() as u32;
                self.leaves.push(leaf);
                Ends { is_nullable: false, first: vec![position], last: vec![position] }
            }
            Node::Union(..) => {
                let (right, left) = (operand(), operand());
                Ends {
                    is_nullable: left.is_nullable || right.is_nullable,
                    first: joined(left.first, right.first),
                    last: joined(left.last, right.last),
                }
            }
            Node::Concat(..) => {
                let (right, left) = (operand(), operand());
                self.connect(&left.last, &right.first)?;
                Ends {
                    is_nullable: left.is_nullable && right.is_nullable,
                    first: if left.is_nullable { joined(left.first, right.first) } else { left.first },
                    last: if right.is_nullable { joined(left.last, right.last) } else { right.last },
                }
            }
            Node::Star(_) | Node::Plus(_) => {
                let body = operand();
                self.connect(&body.last, &body.first)?;
                Ends { is_nullable: body.is_nullable || matches!(node, Node::Star(_)), ..body }
            }
        })
    }

    /// Lets each of `targets` follow each of `sources`.
    fn connect(&mut self, sources: &[u32], targets: &[u32]) -> Result<(), Limit> {
        if sources.is_empty() || targets.is_empty() {
            return Ok(());
        }
        let label_count: usize = targets.iter().map(|&target| self.labels(target).len().max(1)).sum();
        self.edge_count = self.edge_count.saturating_add(sources.len().saturating_mul(label_count));
        self.limits.check_graph(
            self.leaves.len() + 1,
            self.edge_count,
            in_vector::<(u32, u32)>(self.edge_count),
        )?;
        self.limits.report("transitions", self.edge_count)?;

        self.follows.extend(itertools::iproduct!(sources.iter().copied(), targets.iter().copied()));
        Ok(())
    }

    fn delta(mut self) -> Delta {
        self.follows.sort_unstable();
        let edges = |&(source, target): &(u32, u32)| {
            self.labels(target).iter().map(move |&label| (source, Edge { label, target }))
        };
        Delta::grouped(self.leaves.len() + 1, || self.follows.iter().flat_map(edges)).normalized()
    }
}
