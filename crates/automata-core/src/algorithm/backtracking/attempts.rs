//! An automaton whose accepting paths on a text are the engine's attempts to read a character of it.
//!
//! A node is a state of the program in a context, so a choice that the engine does not get to is no edge. A label is the
//! index of an edge between contexts. Paths on the same labels are thus on the same text, and agree on all the rest of it.
//!
//! An attempt within a lookbehind lies before the place where the lookbehind was called. So its path is followed
//! from its end: it begins at any time, runs beside the path of the caller, and counts if the two meet at the call.

use std::cmp::Reverse;
use std::ops::Range;

use itertools::Itertools;

use super::contexts::Contexts;
use super::loops::Loops;
use super::program::{Instruction, Program, Routine};
use crate::algorithm::ambiguity::{Ambiguity, Paths, Pump};
use crate::automaton::{EPSILON, Edge, Graph};
use crate::base::budget::{Meter, Stop};
use crate::base::indexes::flagged;
use crate::machinery::components::Components;
use crate::machinery::walk::{Walk, shortest_path};
use crate::regex::Direction;

/// The label with which a lookbehind's path begins. It reads nothing, and is on no cycle.
const BEGIN: u32 = EPSILON - 2;

/// Copies of a pump that stall any engine, where the growth has no bound.
const EXPONENTIAL_COPIES: usize = 40;
const POLYNOMIAL_COPIES: usize = 100_000;

/// A [`SlowText`](super::SlowText) as labels, with what it shows.
pub(super) struct Finding {
    /// That of the attempts at one position: polynomial or exponential.
    pub(super) growth: Ambiguity,
    pub(super) prefix: Vec<u32>,
    pub(super) pump: Vec<u32>,
    /// As in [`Pump`].
    pub(super) length_apart: usize,
    pub(super) suffix: Vec<u32>,
    pub(super) copies: usize,
    /// Where the repeats that read the pump are written, in order.
    pub(super) repeats: Vec<Range<usize>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    context: u32,
    state: u32,
    lookbehind: Lookbehind,
}

/// How far a lookbehind's path has been followed. At each position, it moves before the caller's path does.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Lookbehind {
    NotBegun,
    /// It is to be found how the engine came to this state.
    At(u32),
    /// It came by this read, of the next character.
    Before(u32),
    /// This state is the entry of the routine, so the caller has to call it here.
    AtEntry(u32),
    /// The caller has done so, and only the text is left.
    Called,
}

/// A text on which the attempts grow fastest, if that is faster than the text. It is known to be no worse than `at_most`.
pub(super) fn fastest_growth(
    loops: &Loops,
    contexts: &Contexts,
    at_most: Ambiguity,
    meter: &Meter,
) -> Result<Option<Finding>, Stop> {
    let attempts = Attempts::new(loops, contexts, meter)?;
    let paths = Paths::new(&attempts.graph, meter)?.expect("every cycle of a program reads");
    if at_most == Ambiguity::Exponential
        && let Some(pump) = paths.exponential_pump()?
    {
        return attempts.finding(Ambiguity::Exponential, &paths, &pump).map(Some);
    }
    // Exact contexts show that only one path gets to a state that cannot fail. Rough ones have to be told.
    let can_be_revisited = |node: u32| {
        let Node { state, lookbehind, .. } = attempts.nodes[node as usize];
        !loops.cannot_fail[state as usize] || lookbehind != Lookbehind::NotBegun
    };
    let pump = paths.polynomial_pump(can_be_revisited)?;
    pump.map(|pump| attempts.finding(Ambiguity::Polynomial, &paths, &pump)).transpose()
}

struct Attempts<'a> {
    program: &'a Program<'a>,
    contexts: &'a Contexts<'a>,
    graph: Graph,
    nodes: Vec<Node>,
    meter: &'a Meter<'a>,
}

impl<'a> Attempts<'a> {
    fn new(loops: &'a Loops, contexts: &'a Contexts, meter: &'a Meter) -> Result<Self, Stop> {
        let program = loops.program;
        let starts = flagged(&contexts.graph.initial).map(|context| Node {
            context,
            state: program.main().entry,
            lookbehind: Lookbehind::NotBegun,
        });
        let mut builder = Builder { loops, contexts, walk: Walk::new(starts, meter)?, meter };
        let start_count = builder.walk.tuples.len() as u32;
        while let Some(node) = builder.walk.visit() {
            builder.add_edges(node)?;
        }

        let Walk { tuples: nodes, mut delta, .. } = builder.walk;
        let is_attempt = |node: &Node| match node.lookbehind {
            Lookbehind::NotBegun => matches!(program.instruction(node.state), Instruction::Read { .. }),
            lookbehind => lookbehind == Lookbehind::Called,
        };
        let accepting = nodes.iter().map(is_attempt).chain([false]).collect();
        // Not `Graph::with_starts`, which would merge the parallel edges of `(|)`.
        delta.extend((0..start_count).map(|target| Edge { label: EPSILON, target }));
        delta.end_row();
        let graph = Graph { start: nodes.len() as u32, accepting, delta };
        Ok(Attempts { program, contexts, graph, nodes, meter })
    }

    fn finding(&self, growth: Ambiguity, paths: &Paths, pump: &Pump) -> Result<Finding, Stop> {
        let delta = &self.contexts.graph.delta;
        let edges = |labels: Vec<u32>| {
            labels.into_iter().filter(|&label| label != BEGIN).map(|index| delta.edges()[index as usize])
        };
        let text = |labels| edges(labels).map(|edge| edge.label).collect_vec();

        let ending = paths.labels_from(pump.end)?;
        let last_edge = edges([&pump.labels[..], &ending].concat()).next_back().expect("a pump is not empty");
        let is_last = |context| self.contexts.graph.accepting[context as usize];
        let rest = shortest_path(delta, last_edge.target, is_last, self.meter)?;
        Ok(Finding {
            growth,
            prefix: text(paths.labels_to(pump.state)),
            pump: text(pump.labels.clone()),
            length_apart: pump.length_apart,
            suffix: [text(ending), rest].concat(),
            copies: if growth == Ambiguity::Exponential { EXPONENTIAL_COPIES } else { POLYNOMIAL_COPIES },
            repeats: self.repeats_that_read(&pump.labels, paths.origin(pump.state), growth)?,
        })
    }

    /// Where the repeats are written that read `pump` again and again. For exponential `growth`, those that go through
    /// the node `start`; otherwise those that it leads to as well.
    fn repeats_that_read(
        &self,
        pump: &[u32],
        start: u32,
        growth: Ambiguity,
    ) -> Result<Vec<Range<usize>>, Stop> {
        let mut walk = Walk::new([(start, 0)], self.meter)?;
        while let Some((node, index)) = walk.visit() {
            for edge in self.graph.delta.on(node, pump[index]) {
                walk.step(edge.label, (edge.target, (index + 1) % pump.len()))?;
            }
            for edge in self.graph.delta.epsilon_edges(node) {
                walk.step(EPSILON, (edge.target, index))?;
            }
        }

        let components = Components::new(walk.tuples.len(), |tuple| walk.delta.row(tuple));
        let is_guilty = |&component: &u32| match growth {
            Ambiguity::Exponential => component == components.of_state[0],
            _ => components.members(component).len() > 1,
        };
        let tuples =
            (0..components.len()).filter(is_guilty).flat_map(|component| components.members(component));
        let states = tuples.map(|&tuple| self.nodes[walk.tuples[tuple as usize].0 as usize]).map(|node| {
            match node.lookbehind {
                Lookbehind::At(state) => state,
                _ => node.state,
            }
        });
        let spans = states.filter_map(|state| self.program.states[state as usize].repeat.cloned());
        Ok(spans.sorted_by_key(|span| (span.start, Reverse(span.end))).dedup().collect())
    }
}

/// Gives a walk the edges of each node, in the order of their labels.
struct Builder<'a> {
    loops: &'a Loops<'a>,
    contexts: &'a Contexts<'a>,
    walk: Walk<'a, Node>,
    meter: &'a Meter<'a>,
}

impl<'a> Builder<'a> {
    fn add_edges(&mut self, node: Node) -> Result<(), Stop> {
        match (node.lookbehind, self.loops.program.instruction(node.state)) {
            _ if !self.loops.leads_to_loop[node.state as usize] => Ok(()),
            (Lookbehind::Called, _) => self
                .onward(node.context)
                .try_for_each(|(index, edge)| self.walk.step(index, Node { context: edge.target, ..node })),
            (Lookbehind::At(state), _) => self.trace_lookbehind(node, state),
            (_, Instruction::Read { .. }) => self.read(node),
            _ => self.run_without_reading(node),
        }
    }

    /// The edges from `context`, each with its index.
    fn onward(&self, context: u32) -> impl Iterator<Item = (u32, &'a Edge)> + use<'a> {
        let delta = &self.contexts.graph.delta;
        (delta.offsets()[context as usize]..).zip(delta.row(context))
    }

    fn read(&mut self, node: Node) -> Result<(), Stop> {
        let program = self.loops.program;
        self.meter.spend(self.contexts.graph.delta.row(node.context).len())?;
        for (index, edge) in self.onward(node.context) {
            let lookbehind = match node.lookbehind {
                Lookbehind::NotBegun => Lookbehind::NotBegun,
                Lookbehind::Before(read) if program.after_reading(read, edge.label).is_some() => {
                    Lookbehind::At(read)
                }
                _ => continue,
            };
            if let Some(state) = program.after_reading(node.state, edge.label) {
                self.walk.step(index, Node { context: edge.target, state, lookbehind })?;
            }
        }
        if node.lookbehind == Lookbehind::NotBegun {
            for &head in &self.loops.behind {
                self.walk.step(BEGIN, Node { lookbehind: Lookbehind::At(head), ..node })?;
            }
        }
        Ok(())
    }

    fn run_without_reading(&mut self, node: Node) -> Result<(), Stop> {
        let program = self.loops.program;
        if let Instruction::Look { routine, .. } = program.instruction(node.state) {
            let Routine { entry, direction, .. } = program.routines[routine as usize];
            if direction == Direction::Ahead {
                self.walk.step(EPSILON, Node { state: entry, ..node })?;
            } else if node.lookbehind == Lookbehind::AtEntry(entry) {
                self.walk.step(EPSILON, Node { lookbehind: Lookbehind::Called, ..node })?;
            }
        }
        let mut moves = self.contexts.moves(node.context, node.state);
        moves.try_for_each(|state| self.walk.step(EPSILON, Node { state, ..node }))
    }

    /// Each way in which the engine may have come to `state` of a lookbehind.
    fn trace_lookbehind(&mut self, node: Node, state: u32) -> Result<(), Stop> {
        let mut ways = vec![Lookbehind::AtEntry(state)];
        for earlier in self.loops.inverse.row(state).iter().map(|edge| edge.target).dedup() {
            if let Instruction::Read { .. } = self.loops.program.instruction(earlier) {
                ways.push(Lookbehind::Before(earlier));
            }
            let moves_here = self.contexts.moves(node.context, earlier).filter(|&next| next == state);
            ways.extend(moves_here.map(|_| Lookbehind::At(earlier)));
        }
        ways.into_iter().try_for_each(|lookbehind| self.walk.step(EPSILON, Node { lookbehind, ..node }))
    }
}
