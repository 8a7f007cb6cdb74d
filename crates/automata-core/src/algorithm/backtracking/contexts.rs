//! What the engine will find out about a position: which lookarounds match there, and which choices succeed.
//!
//! Whether a state of a lookahead succeeds depends only on the text after the position. So a DFA that reads the text
//! backwards can tell, for all the states of the routine at once. A lookbehind needs one that reads forwards. A
//! *context* is a state of each such DFA, and the contexts form a graph in which every text has exactly one path.
//! A routine's DFA runs over the graph of the routines before it, so lookarounds nest freely.

use hashbrown::HashMap;
use itertools::Itertools;

use super::program::{FAIL, Instruction, Program, Routine, SUCCEED};
use crate::automaton::{Delta, Edge};
use crate::base::bits::{BitMatrix, has_bit};
use crate::base::budget::{Meter, Stop, steps};
use crate::base::indexes::flagged;
use crate::base::memory::{in_table, in_vector};
use crate::machinery::epsilon_free::EpsilonFreeNfa;
use crate::regex::Direction;

/// The least depth that the engine gets to from a state, before it comes back there for good.
///
/// It is 0 if the routine succeeds, and the state's own depth if it just fails. In between, it has failed after leaving an
/// atomic group, whose other choices are then not tried.
type Outcome = u16;

/// A state of a routine's DFA: the reads that do not just fail at a position.
type Reads = Vec<(u32, Outcome)>;

pub(super) struct Contexts<'a> {
    program: &'a Program<'a>,
    /// A text starts in an initial context, and ends in an accepting one.
    pub(super) graph: EpsilonFreeNfa,
    /// For each context, what is known not to happen there. See [`Contexts::never_bit`].
    never: BitMatrix,
    /// Whether no context has been left out. Otherwise only some texts have a path.
    pub(super) has_every_text: bool,
}

impl<'a> Contexts<'a> {
    /// One context for every position of every text, in which anything may happen.
    pub(super) fn of_any_text(program: &'a Program) -> Self {
        let edges = || (0..program.label_count).map(|label| (0, Edge { label, target: 0 }));
        Contexts::new(program, Delta::grouped(1, edges))
    }

    /// A context for each position of `text`.
    pub(super) fn of_text(program: &'a Program, text: &[u32]) -> Self {
        let edges = || (0..).zip(text).map(|(at, &label)| (at, Edge { label, target: at + 1 }));
        Contexts::new(program, Delta::grouped(text.len() + 1, edges))
    }

    /// Texts lead from the first state of `delta` to its last.
    fn new(program: &'a Program, delta: Delta) -> Self {
        let count = delta.row_count();
        let only = |index| (0..count).map(|context| context == index).collect();
        let graph =
            EpsilonFreeNfa { initial: only(0), accepting: only(count - 1), delta, origins: Vec::new() };
        Contexts { program, graph, never: Self::no_facts(program, count), has_every_text: true }
    }

    /// A row has a bit for each fork, set if its second way is not tried. Then come two for each routine.
    fn no_facts(program: &Program, count: usize) -> BitMatrix {
        BitMatrix::new(count, program.states.len() + 2 * program.routines.len())
    }

    /// The bit that is set where a lookaround on `routine` does not hold.
    fn never_bit(&self, routine: u32, is_negated: bool) -> u32 {
        self.program.states.len() as u32 + 2 * routine + u32::from(is_negated)
    }

    /// The states of its routine that the engine may try from `state` in `context`, without reading.
    pub(super) fn moves(&self, context: u32, state: u32) -> impl Iterator<Item = u32> + use<> {
        let unless = |bit, target| if has_bit(self.never.row(context), bit) { FAIL } else { target };
        let targets = match self.program.instruction(state) {
            Instruction::Fork { first, second } => [first, unless(state, second)],
            Instruction::Look { routine, is_negated, next } => {
                [unless(self.never_bit(routine, is_negated), next), FAIL]
            }
            _ => [FAIL; 2],
        };
        targets.into_iter().filter(|&target| target != FAIL)
    }

    /// Splits the contexts until each tells what every routine does. It keeps to about `most` contexts.
    pub(super) fn exact(self, most: usize, meter: &Meter) -> Result<Self, Stop> {
        (0..self.program.routines.len() as u32)
            .try_fold(self, |contexts, routine| contexts.split(routine, most, meter))
    }

    /// The same for just the routines that look at one character, as anchors do. Those need few contexts.
    pub(super) fn rough(mut self, meter: &Meter) -> Result<Self, Stop> {
        let program = self.program;
        let mut is_simple: Vec<bool> = Vec::new();
        for (routine, number) in program.routines.iter().zip(0..) {
            let instructions = routine.states.iter().map(|&state| program.instruction(state));
            let reads =
                instructions.clone().filter(|instruction| matches!(instruction, Instruction::Read { .. }));
            let calls_simple_ones = instructions.into_iter().all(|instruction| match instruction {
                Instruction::Look { routine, .. } => is_simple[routine as usize],
                _ => true,
            });
            let has_loop =
                routine.states.iter().any(|&state| program.states[state as usize].repeat.is_some());
            is_simple.push(calls_simple_ones && !has_loop && reads.count() <= 1);
            if is_simple[number as usize] {
                self = self.split(number, usize::MAX, meter)?;
            }
        }
        Ok(self)
    }

    /// The product with the DFA of the routine with this `number`, whose lookarounds the contexts already tell.
    fn split(mut self, number: u32, most: usize, meter: &Meter) -> Result<Self, Stop> {
        let program = self.program;
        let routine = &program.routines[number as usize];
        // The DFA runs against the direction of the routine.
        let turned = |graph: EpsilonFreeNfa| {
            if routine.direction == Direction::Ahead { graph.reversed() } else { graph }
        };
        let old = turned(std::mem::take(&mut self.graph));

        let mut keys = flagged(&old.initial).map(|context| (context, Reads::new())).collect_vec();
        let mut numbers: HashMap<_, u32> = keys.iter().cloned().zip(0..).collect();
        let start_count = keys.len();
        let (mut delta, mut never) = (Delta::default(), Self::no_facts(program, 0));
        let mut outcomes = vec![Outcome::MAX; program.states.len()];
        outcomes[SUCCEED as usize] = 0;
        meter.spend(program.states.len() + steps::EDGE * old.size())?;
        let mut key_bytes = 0;

        while let Some((parent, reads)) = keys.get(delta.row_count()).cloned() {
            self.evaluate(routine, parent, &reads, &mut outcomes);
            let context = never.push(self.never.row(parent));
            never.set(context, self.never_bit(number, outcomes[routine.entry as usize] == 0));

            let mut promising = Vec::new();
            for &state in &routine.states {
                let gets_on = |next: u32| outcomes[next as usize] < program.states[state as usize].depth;
                match program.instruction(state) {
                    Instruction::Fork { first, .. } if gets_on(first) => never.set(context, state),
                    Instruction::Read { labels, next, .. } if gets_on(next) => {
                        promising.push((labels, (state, outcomes[next as usize])))
                    }
                    _ => {}
                }
            }

            let edges = old.delta.row(parent);
            meter.spend(routine.states.len() + steps::BITSET_BLOCK * never.width())?;
            for edge in edges {
                meter.spend(steps::HASHED + promising.len())?;
                let reads = promising.iter().filter(|(labels, _)| labels.binary_search(&edge.label).is_ok());
                let key = (edge.target, reads.map(|&(_, read)| read).collect_vec());
                if let Some(&known) = numbers.get(&key) {
                    delta.push(edge.label, known);
                } else if keys.len() < most {
                    key_bytes += 2 * size_of_val(&key.1[..]);
                    meter.spend(steps::PRODUCT_STATE + steps::MEMBER * key.1.len())?;
                    delta.push(edge.label, keys.len() as u32);
                    numbers.insert(key.clone(), keys.len() as u32);
                    keys.push(key);
                } else {
                    self.has_every_text = false;
                }
            }
            delta.end_row();

            let table_bytes =
                in_vector::<(u32, Reads)>(keys.len()) + in_table::<((u32, Reads), u32)>(keys.len());
            meter.limits.check_graph(
                keys.len(),
                2 * delta.edges().len(),
                key_bytes + table_bytes + 2 * never.memory(),
            )?;
        }

        let initial = (0..keys.len()).map(|context| context < start_count).collect();
        let accepting = keys.iter().map(|&(parent, _)| old.accepting[parent as usize]).collect();
        let graph = turned(EpsilonFreeNfa { initial, accepting, delta, origins: Vec::new() });
        Ok(Contexts { graph, never, ..self })
    }

    /// Sets the outcome of each state of `routine`, at a position with this `context` and these `reads`.
    fn evaluate(&self, routine: &Routine, context: u32, reads: &Reads, outcomes: &mut [Outcome]) {
        let mut reads = reads.iter().peekable();
        for &state in &routine.states {
            let depth = self.program.states[state as usize].depth;
            let outcome = match self.program.instruction(state) {
                Instruction::Read { .. } => reads.next_if(|read| read.0 == state).map(|read| read.1),
                _ => self
                    .moves(context, state)
                    .map(|next| outcomes[next as usize])
                    .find(|&outcome| outcome < depth),
            };
            outcomes[state as usize] = outcome.unwrap_or(depth);
        }
    }
}
