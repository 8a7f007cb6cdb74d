//! The cubes of a formula, one at a time, by the method of analytic tableaux.
//!
//! A branch takes in all that it must before it makes a choice. So a core among the conjuncts ends every branch at once.

use super::cube::Literal;
use super::formula::Formula;
use crate::base::error::Limit;
use crate::base::formula::{Connective, Node};
use crate::base::limits::Limits;
use crate::base::memory::in_vector;

/// The branches can be exponentially many, and yet hold no memory. So this many visits to nodes and cores count as a state.
const VISITS_PER_STATE: usize = 64;

/// That a node of the formula has a value.
#[derive(Clone, Copy)]
struct Goal {
    node: usize,
    value: bool,
}

#[derive(Clone, Default)]
struct Branch {
    literals: Vec<Literal>,
    /// The goals that are yet to be taken in.
    goals: Vec<Goal>,
    /// Those that can be met in two ways.
    choices: Vec<Goal>,
}

pub(super) struct Tableau<'a> {
    nodes: &'a [Node<usize>],
    branches: Vec<Branch>,
    cores: Vec<Vec<Literal>>,
    /// The branches that may yet be taken before visits count. A formula needs more only if its cases multiply.
    free_branches: usize,
    visits: usize,
    /// What the literals in hand say of each operand, and of each node.
    operand_values: Vec<Option<bool>>,
    node_values: Vec<Option<bool>>,
}

impl<'a> Tableau<'a> {
    pub(super) fn new(formula: &'a Formula) -> Self {
        let nodes = formula.postfix.nodes();
        let root = Branch { goals: vec![Goal { node: nodes.len() - 1, value: true }], ..Branch::default() };
        Tableau {
            nodes,
            branches: vec![root],
            cores: Vec::new(),
            free_branches: nodes.len(),
            visits: 0,
            operand_values: vec![None; formula.postfix.atoms().max().map_or(0, |last| last + 1)],
            node_values: Vec::new(),
        }
    }

    pub(super) fn is_done(&self) -> bool {
        self.branches.is_empty()
    }

    pub(super) fn learn(&mut self, core: Vec<Literal>) {
        self.cores.push(core);
    }

    /// Whether `literals` contradict each other, or hold a core.
    pub(super) fn rules_out(&mut self, literals: &[Literal]) -> bool {
        self.operand_values.fill(None);
        for literal in literals {
            self.operand_values[literal.operand] = Some(literal.accepts);
        }
        self.visits += self.nodes.len() + self.cores.len();

        let holds = |literal: &Literal| self.operand_values[literal.operand] == Some(literal.accepts);
        !literals.iter().all(holds) || self.cores.iter().any(|core| core.iter().all(holds))
    }

    /// Each word of the cube satisfies the formula, and each word that does so is in one of the cubes.
    pub(super) fn next_cube(&mut self, limits: &Limits) -> Result<Option<Vec<Literal>>, Limit> {
        while let Some(mut branch) = self.branches.pop() {
            limits.report("cases", self.cores.len())?;
            if self.free_branches > 0 {
                (self.free_branches, self.visits) = (self.free_branches - 1, 0);
            }
            limits.check_states(self.visits / VISITS_PER_STATE)?;
            self.take_in_goals(&mut branch);
            if self.rules_out(&branch.literals) {
                continue;
            }

            self.evaluate_nodes();
            let value_of = |choice: &Goal| self.node_values[choice.node];
            if branch.choices.iter().any(|choice| value_of(choice) == Some(!choice.value)) {
                continue;
            }
            branch.choices.retain(|choice| value_of(choice).is_none());
            let Some(choice) = branch.choices.pop() else { return Ok(Some(branch.literals)) };

            let size = branch.literals.len() + branch.choices.len();
            limits.check_memory(in_vector::<Goal>(size * self.branches.len()))?;
            let [first, second] = self.ways_to_meet(choice);
            self.branches.push(Branch { goals: second, ..branch.clone() });
            self.branches.push(Branch { goals: first, ..branch });
        }
        Ok(None)
    }

    fn take_in_goals(&self, branch: &mut Branch) {
        while let Some(goal @ Goal { node, value }) = branch.goals.pop() {
            match self.nodes[node] {
                Node::Atom(operand) => branch.literals.push(Literal { operand, accepts: value }),
                Node::Not => branch.goals.push(Goal { node: node - 1, value: !value }),
                Node::Binary { connective, left } => match (connective, value) {
                    (Connective::And, true) | (Connective::Or, false) => {
                        branch.goals.extend([node - 1, left].map(|node| Goal { node, value }));
                    }
                    _ => branch.choices.push(goal),
                },
            }
        }
        branch.literals.sort_unstable();
        branch.literals.dedup();
    }

    fn ways_to_meet(&self, Goal { node, value }: Goal) -> [Vec<Goal>; 2] {
        let Node::Binary { connective, left } = self.nodes[node] else {
            unreachable!("only these are choices")
        };
        match connective {
            Connective::And | Connective::Or => [left, node - 1].map(|node| vec![Goal { node, value }]),
            Connective::Xor => [true, false].map(|left_value| {
                vec![
                    Goal { node: left, value: left_value },
                    Goal { node: node - 1, value: left_value != value },
                ]
            }),
        }
    }

    /// Fills `node_values` from `operand_values`, in Kleene's logic of three values.
    fn evaluate_nodes(&mut self) {
        self.node_values.clear();
        for (index, &node) in self.nodes.iter().enumerate() {
            let value = match node {
                Node::Atom(operand) => self.operand_values[operand],
                Node::Not => self.node_values[index - 1].map(|value| !value),
                Node::Binary { connective, left } => {
                    match (connective, [self.node_values[left], self.node_values[index - 1]]) {
                        (Connective::And, values) if values.contains(&Some(false)) => Some(false),
                        (Connective::Or, values) if values.contains(&Some(true)) => Some(true),
                        (_, [None, _] | [_, None]) => None,
                        (Connective::Xor, [left, right]) => Some(left != right),
                        (_, [both, _]) => both,
                    }
                }
            };
            self.node_values.push(value);
        }
    }
}
