//! The automata of a question, each on its own symbol classes.
//!
//! None is relabeled for the common alphabet, which for a long list of patterns would multiply its edges.

use std::ops::Index;
use std::sync::OnceLock;

use itertools::Itertools;

use crate::algorithm::inspect::distances_to_accept;
use crate::automaton::{Alphabet, EPSILON, Graph, NONE, Nfa, Symbol};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::machinery::contract::contract;
use crate::machinery::state_set::StateSet;
use crate::machinery::symbol_classes::SymbolClasses;
use crate::machinery::trim::reversed;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    Backward,
}

/// A trim graph, with the fewest symbols that each state needs to accept.
pub(super) struct GraphWithDistances {
    pub(super) graph: Graph,
    pub(super) distances: Vec<u32>,
}

impl GraphWithDistances {
    fn new(graph: Graph) -> Self {
        GraphWithDistances { distances: distances_to_accept(&graph), graph }
    }
}

pub(super) struct Operand {
    pub(super) forward: GraphWithDistances,
    backward: OnceLock<GraphWithDistances>,
    pub(super) class_count: usize,
    /// For each symbol of the common alphabet, its label here, or `NONE` if no edge reads it.
    pub(super) classes: Vec<u32>,
}

impl Operand {
    /// `texts` has each symbol of the common alphabet as it stands in a word.
    fn new(nfa: &Nfa, texts: &[impl AsRef<str>]) -> Operand {
        let (classes, graph) = SymbolClasses::of_useful_part(nfa);
        let mut is_read = vec![false; classes.len()];
        for edge in graph.delta.edges().iter().filter(|edge| edge.label != EPSILON) {
            is_read[edge.label as usize] = true;
        }

        // A minterm lies wholly within one of the automaton's own symbols, or outside them all.
        let class_of = |text: &str| {
            let class = nfa.alphabet.find_in_word(text).map(|symbol| classes.of(symbol.label));
            class.filter(|&class| is_read[class as usize]).unwrap_or(NONE)
        };
        Operand {
            forward: GraphWithDistances::new(graph),
            backward: OnceLock::new(),
            class_count: classes.len(),
            classes: texts.iter().map(|text| class_of(text.as_ref())).collect(),
        }
    }

    pub(super) fn read(&self, direction: Direction) -> &GraphWithDistances {
        let reverse = || GraphWithDistances::new(contract(&reversed(&self.forward.graph)).into_owned());
        match direction {
            Direction::Forward => &self.forward,
            Direction::Backward => self.backward.get_or_init(reverse),
        }
    }

    /// The states and edges together.
    pub(super) fn size(&self) -> usize {
        self.forward.graph.size()
    }

    /// With the reversal, whether or not that has been made.
    fn memory(&self) -> usize {
        let GraphWithDistances { graph, distances } = &self.forward;
        2 * (graph.delta.memory() + size_of_val(&distances[..])) + size_of_val(&self.classes[..])
    }
}

pub(super) struct Operands {
    list: Vec<Operand>,
    /// The symbols of the common alphabet, in the order in which a witness tries them.
    pub(super) symbols: Vec<u32>,
    /// The size of each operand, with those of all before it.
    pub(super) size_up_to: Vec<usize>,
}

impl Operands {
    pub(super) fn new(nfas: &[&Nfa], alphabet: &Alphabet, limits: &Limits) -> Result<Operands, Limit> {
        let texts = alphabet.symbols().map(|symbol| alphabet.text_in_word(symbol)).collect_vec();
        let mut list = Vec::new();
        let mut size_up_to = Vec::new();
        let mut bytes = 0;
        for nfa in nfas {
            limits.report("automata", list.len())?;
            let operand = Operand::new(nfa, &texts);
            bytes += operand.memory();
            limits.check_memory(bytes)?;
            size_up_to.push(size_up_to.last().unwrap_or(&0) + operand.size());
            list.push(operand);
        }
        Ok(Operands { list, symbols: alphabet.witness_order(), size_up_to })
    }

    pub(super) fn len(&self) -> usize {
        self.list.len()
    }
}

impl Index<usize> for Operands {
    type Output = Operand;

    fn index(&self, index: usize) -> &Operand {
        &self.list[index]
    }
}

/// The room to run words through operands.
#[derive(Default)]
pub(super) struct Run {
    active: StateSet,
    next: StateSet,
    /// The states that have been active, summed over all symbols so far.
    pub(super) visits: usize,
}

impl Run {
    pub(super) fn accepts(&mut self, operand: &Operand, word: &[Symbol]) -> bool {
        let graph = &operand.forward.graph;
        self.active.make_room(graph.state_count());
        self.next.make_room(graph.state_count());
        self.active.assign([graph.start]);
        self.active.close(graph);
        for symbol in word {
            let class = operand.classes[symbol.index()];
            self.visits += self.active.members().len();
            if class == NONE || self.active.members().is_empty() {
                return false;
            }
            self.next.assign_step(graph, self.active.members(), class);
            std::mem::swap(&mut self.active, &mut self.next);
        }
        self.active.members().iter().any(|&state| graph.accepts(state))
    }
}
