//! Whether a word is accepted, by running the NFA on sets of states: O(|M|) for each symbol.
//!
//! A small NFA runs on bitsets, where its edges to the next state all advance in one shift, as in the Shift-And
//! method of string matching. Any other runs on lists of states.

use super::components::Components;
use super::state_set::StateSet;
use crate::automaton::Graph;
use crate::base::bits::{BitMatrix, add_all, bitset, intersects, ones, set_bit};

/// Up to here, bitsets beat lists of states and their tables stay within a few megabytes.
const MAX_BIT_STATES: usize = 4096;
const MAX_MASK_BLOCKS: usize = 1 << 18;

/// Runs words through one contracted graph, which each call is given again.
#[derive(Clone)]
pub(crate) enum Runner {
    Bits(BitRunner),
    Lists { active: StateSet, next: StateSet },
}

impl Runner {
    pub(crate) fn new(graph: &Graph, label_count: usize) -> Runner {
        let states = graph.state_count();
        if BitRunner::can_hold(graph, label_count) && !graph.is_deterministic() {
            Runner::Bits(BitRunner::new(graph, label_count))
        } else {
            Runner::Lists { active: StateSet::new(states), next: StateSet::new(states) }
        }
    }

    pub(crate) fn accepts(&mut self, graph: &Graph, mut labels: impl Iterator<Item = u32>) -> bool {
        match self {
            Runner::Bits(bits) => {
                bits.restart(graph);
                labels.all(|label| bits.step(graph, label)) && intersects(&bits.active, &bits.accepting)
            }
            Runner::Lists { active, next } => {
                active.assign([graph.start]);
                active.close(graph);
                let survives = labels.all(|label| {
                    next.assign_step(graph, active.members(), label);
                    std::mem::swap(active, next);
                    !active.members().is_empty()
                });
                survives && active.members().iter().any(|&state| graph.accepts(state))
            }
        }
    }
}

/// The ε-closure of each state. `graph` has no ε-cycle, as after contraction.
fn epsilon_closures(graph: &Graph) -> BitMatrix {
    let mut closures = BitMatrix::new(graph.state_count(), graph.state_count());
    let components = Components::new(graph.state_count(), |state| graph.delta.epsilon_edges(state));
    let mut closure = vec![0; closures.width()];
    for &state in components.sinks_first() {
        closure.fill(0);
        set_bit(&mut closure, state);
        for edge in graph.delta.epsilon_edges(state) {
            add_all(&mut closure, closures.row(edge.target));
        }
        closures.row_mut(state).copy_from_slice(&closure);
    }
    closures
}

/// The states in one 64-bit block of a bitset that have an edge on some label, by where it leads.
#[derive(Clone, Copy, Default)]
struct Sources {
    to_self: u64,
    to_next: u64,
    elsewhere: u64,
}

/// Most edges of an NFA made from an expression lead to the next state, and those all move in one shift.
#[derive(Clone)]
pub(crate) struct BitRunner {
    closures: BitMatrix,
    /// By label, then block.
    sources: Vec<Sources>,
    has_epsilon: Vec<u64>,
    accepting: Vec<u64>,
    pub(crate) active: Vec<u64>,
    /// The targets of a step, before their closures are added. It is empty between steps.
    moved: Vec<u64>,
}

impl BitRunner {
    pub(crate) fn can_hold(graph: &Graph, label_count: usize) -> bool {
        graph.state_count() <= MAX_BIT_STATES
            && graph.state_count().div_ceil(64) * label_count <= MAX_MASK_BLOCKS
    }

    /// Makes the active states those that the start reaches by ε-moves.
    pub(crate) fn restart(&mut self, graph: &Graph) {
        self.active.copy_from_slice(self.closures.row(graph.start));
    }

    pub(crate) fn new(graph: &Graph, label_count: usize) -> BitRunner {
        let block_count = graph.state_count().div_ceil(64);
        let mut sources = vec![Sources::default(); label_count * block_count];
        for source in graph.states() {
            for edge in graph.delta.symbol_edges(source) {
                let masks = &mut sources[edge.label as usize * block_count + source as usize / 64];
                let mask = match edge.target.checked_sub(source) {
                    Some(0) => &mut masks.to_self,
                    Some(1) => &mut masks.to_next,
                    _ => &mut masks.elsewhere,
                };
                *mask |= 1 << (source % 64);
            }
        }

        let with_epsilon = graph.states().filter(|&state| !graph.delta.epsilon_edges(state).is_empty());
        BitRunner {
            closures: epsilon_closures(graph),
            sources,
            has_epsilon: bitset(with_epsilon, block_count),
            accepting: bitset(graph.accepting_states(), block_count),
            active: vec![0; block_count],
            moved: vec![0; block_count],
        }
    }

    /// Reads `label`, and says whether any state is still active.
    #[inline]
    pub(crate) fn step(&mut self, graph: &Graph, label: u32) -> bool {
        self.follow_edges(graph, label);
        self.activate_closures()
    }

    /// Empties `active`, and puts its targets on `label` in `moved`.
    #[inline(always)]
    fn follow_edges(&mut self, graph: &Graph, label: u32) {
        let BitRunner { sources, active, moved, .. } = self;
        let sources = &sources[label as usize * moved.len()..];
        // The bit that the shift of one block pushes into the next.
        let mut carry = 0;
        for (index, (block, sources)) in active.iter_mut().zip(sources).enumerate() {
            let block = std::mem::take(block);
            let advancing = block & sources.to_next;
            moved[index] |= (block & sources.to_self) | advancing << 1 | carry;
            carry = advancing >> 63;

            for bit in ones(block & sources.elsewhere) {
                for edge in graph.delta.on((64 * index + bit) as u32, label) {
                    set_bit(moved, edge.target);
                }
            }
        }
    }

    /// Empties `moved`, and puts its ε-closure in `active`. Says whether there is any state in it.
    #[inline(always)]
    fn activate_closures(&mut self) -> bool {
        let BitRunner { closures, has_epsilon, active, moved, .. } = self;
        let mut any_state = 0;
        for index in 0..moved.len() {
            let block = std::mem::take(&mut moved[index]);
            // A state that an earlier closure brought in has its own closure in already.
            while let Some(bit) = ones(block & has_epsilon[index] & !active[index]).next() {
                add_all(active, closures.row((64 * index + bit) as u32));
            }
            active[index] |= block;
            any_state |= block;
        }
        any_state != 0
    }
}
