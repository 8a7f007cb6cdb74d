//! A pattern as the instructions of a backtracking engine.
//!
//! The main pattern and each lookaround is a *routine*, which the engine runs from one position until it first succeeds.
//! No cycle of instructions reads nothing, because engines end a loop at a copy that is empty. That rule needs to know
//! whether the copy has read anything yet. So a part of the pattern has a *version* for each number of loops around
//! it, from the innermost, whose current copies are still empty. Reading a character leads back to version 0.

use std::ops::Range;

use hashbrown::HashMap;
use itertools::Itertools;

use super::labels::Labels;
use crate::automaton::{Delta, EPSILON, Edge};
use crate::base::budget::{Meter, Stop, steps};
use crate::base::memory::in_vector;
use crate::machinery::components::Components;
use crate::regex::{Direction, Pattern, Repeat, Syntax};

/// A repeat with this many optional copies is a loop to anyone who waits for it.
const ENDLESS_COPIES: u32 = 1000;

/// The two states that all routines share.
pub(super) const FAIL: u32 = 0;
pub(super) const SUCCEED: u32 = 1;

#[derive(Clone, Copy)]
pub(super) enum Instruction<'a> {
    Fail,
    Succeed,
    Read {
        labels: &'a [u32],
        direction: Direction,
        next: u32,
    },
    /// `second` is tried only if `first` fails without leaving the atomic group that the fork is in.
    Fork {
        first: u32,
        second: u32,
    },
    Look {
        routine: u32,
        is_negated: bool,
        next: u32,
    },
}

#[derive(Clone, Copy)]
pub(super) struct State<'a> {
    pub(super) instruction: Instruction<'a>,
    /// 1, and 1 more for each atomic group around it in its routine.
    pub(super) depth: u16,
    /// At the head of a loop, where its repeat is written.
    pub(super) repeat: Option<&'a Range<usize>>,
}

pub(super) struct Routine {
    pub(super) entry: u32,
    pub(super) direction: Direction,
    /// Each comes after those that it leads to without reading.
    pub(super) states: Vec<u32>,
}

pub(super) struct Program<'a> {
    pub(super) states: Vec<State<'a>>,
    /// Each comes after those that it calls, so the main one is the last.
    pub(super) routines: Vec<Routine>,
    pub(super) label_count: u32,
}

/// What is to be compiled, and for which engine.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    /// It is matched at the start of the text.
    pub(super) pattern: &'a Pattern,
    pub(super) labels: &'a Labels<'a>,
    pub(super) syntax: Syntax,
}

impl<'a> Program<'a> {
    /// A count of `horizon` or more is taken to be infinite, as it is to a shorter text.
    pub(super) fn new(source: Source<'a>, horizon: u32, meter: &Meter) -> Result<Self, Stop> {
        let states = [Instruction::Fail, Instruction::Succeed].map(|instruction| State {
            instruction,
            depth: 0,
            repeat: None,
        });
        let program = Program {
            states: states.into(),
            routines: Vec::new(),
            label_count: source.labels.chars.len() as u32,
        };
        let place = Place { direction: Direction::Ahead, depth: 0, states: Vec::new() };
        let mut compiler = Compiler { program, source, horizon, place, known: HashMap::new(), meter };
        compiler.routine(source.pattern, Direction::Ahead)?;

        let mut program = compiler.program;
        let edges = program.edges(false);
        let components = Components::new(program.states.len(), |state| edges.row(state));
        for routine in &mut program.routines {
            routine.states.sort_unstable_by_key(|&state| components.of_state[state as usize]);
        }
        Ok(program)
    }

    pub(super) fn instruction(&self, state: u32) -> Instruction<'a> {
        self.states[state as usize].instruction
    }

    /// Where `state` leads if it is a read, and the character has this `label`.
    pub(super) fn after_reading(&self, state: u32, label: u32) -> Option<u32> {
        match self.instruction(state) {
            Instruction::Read { labels, next, .. } => labels.binary_search(&label).is_ok().then_some(next),
            _ => None,
        }
    }

    pub(super) fn entry(&self) -> u32 {
        self.routines.last().expect("there is a main routine").entry
    }

    /// From each state to those that may run next, with reads or without. The labels mean nothing.
    pub(super) fn edges(&self, with_reads: bool) -> Delta {
        let mut delta = Delta::default();
        for state in &self.states {
            let targets: &[u32] = match state.instruction {
                Instruction::Read { next, .. } if with_reads => &[next],
                Instruction::Fork { first, second } => &[first, second],
                Instruction::Look { routine, next, .. } => &[self.routines[routine as usize].entry, next],
                _ => &[],
            };
            delta.extend(targets.iter().map(|&target| Edge { label: EPSILON, target }));
            delta.end_row();
        }
        delta
    }
}

/// Where in a routine the compiler is.
struct Place {
    direction: Direction,
    depth: u16,
    /// The routine's states so far.
    states: Vec<u32>,
}

/// A state for each version of a part, from version 0 on.
type Versions = Vec<u32>;

struct Compiler<'a, 'b> {
    program: Program<'a>,
    source: Source<'a>,
    horizon: u32,
    place: Place,
    /// A lookaround that comes again is compiled once.
    known: HashMap<(&'a Pattern, Direction), u32>,
    meter: &'b Meter<'b>,
}

impl<'a> Compiler<'a, '_> {
    fn push(&mut self, instruction: Instruction<'a>) -> u32 {
        let state = self.program.states.len() as u32;
        self.program.states.push(State { instruction, depth: self.place.depth, repeat: None });
        self.place.states.push(state);
        state
    }

    fn forks(&mut self, firsts: &[u32], seconds: &[u32]) -> Versions {
        firsts
            .iter()
            .zip(seconds)
            .map(|(&first, &second)| self.push(Instruction::Fork { first, second }))
            .collect()
    }

    fn routine(&mut self, pattern: &'a Pattern, direction: Direction) -> Result<u32, Stop> {
        if let Some(&known) = self.known.get(&(pattern, direction)) {
            return Ok(known);
        }
        let outer = std::mem::replace(&mut self.place, Place { direction, depth: 1, states: Vec::new() });
        let entry = self.compile(pattern, &[SUCCEED])?[0];
        let states = std::mem::replace(&mut self.place, outer).states;

        let routine = self.program.routines.len() as u32;
        self.program.routines.push(Routine { entry, direction, states });
        self.known.insert((pattern, direction), routine);
        Ok(routine)
    }

    /// The entries of `pattern`, one for each of the versions that come `after` it.
    fn compile(&mut self, pattern: &'a Pattern, after: &[u32]) -> Result<Versions, Stop> {
        self.meter.spend(steps::PRODUCT_STATE * after.len())?;
        self.meter.limits.check_graph(
            self.program.states.len(),
            0,
            in_vector::<State>(self.program.states.len()),
        )?;
        if after.len() > 1 && !pattern.is_nullable(true) {
            return Ok(self.compile(pattern, &after[..1])?.repeat(after.len()));
        }

        let direction = self.place.direction;
        match pattern {
            Pattern::Class(chars) => {
                self.meter.spend(chars.ranges().len())?;
                let labels = &self.source.labels.of_class[chars];
                Ok(vec![self.push(Instruction::Read { labels, direction, next: after[0] })])
            }
            Pattern::Sequence(parts) => {
                let prepend = |after: Versions, part| self.compile(part, &after);
                match direction {
                    Direction::Ahead => parts.iter().rev().try_fold(after.to_vec(), prepend),
                    Direction::Behind => parts.iter().try_fold(after.to_vec(), prepend),
                }
            }
            Pattern::Choice(branches) => {
                let entries: Vec<_> =
                    branches.iter().map(|branch| self.compile(branch, after)).try_collect()?;
                let any = entries.into_iter().rev().reduce(|later, branch| self.forks(&branch, &later));
                Ok(any.unwrap_or_else(|| vec![FAIL; after.len()]))
            }
            Pattern::Repeat(repeat) => self.repeat(repeat, after),
            Pattern::Anchor(_, meaning) => self.compile(meaning, after),
            Pattern::Atomic(inner) => {
                // These forks offer nothing. They mark the way out, in case another atomic group follows at once.
                let exits = self.forks(after, &vec![FAIL; after.len()]);
                self.place.depth += 1;
                let entries = self.compile(inner, &exits);
                self.place.depth -= 1;
                entries
            }
            &Pattern::Look { direction, is_negated, ref inner } => {
                let routine = self.routine(inner, direction)?;
                Ok(after
                    .iter()
                    .map(|&next| self.push(Instruction::Look { routine, is_negated, next }))
                    .collect())
            }
        }
    }

    fn repeat(&mut self, repeat: &'a Repeat, after: &[u32]) -> Result<Versions, Stop> {
        let Repeat { ref inner, mut min, max, .. } = *repeat;
        let is_nullable = inner.is_nullable(true);
        let max = max.filter(|&max| max < self.horizon && max - min < ENDLESS_COPIES);

        if is_nullable && (max != repeat.max || min >= self.horizon) {
            // An empty copy ends a loop, but not always a count. Two copies a round keep the choice of which one is empty.
            return Ok(self.endless(repeat, 2, after)?.0);
        }
        if min >= self.horizon {
            return Ok(self.endless(repeat, 1, &vec![FAIL; after.len()])?.0);
        }

        let mut entries = after.to_vec();
        if let Some(max) = max {
            for _ in min..max {
                // PCRE writes the copies out, so it goes on to the next even after an empty one.
                let copy = match self.source.syntax {
                    Syntax::Pcre => self.compile(inner, &entries)?,
                    _ => self.checked_copies(inner, 1, entries[0], after)?,
                };
                entries = self.copy_or_exit(repeat, &copy, after);
            }
        } else {
            let (heads, copy) = self.endless(repeat, 1, after)?;
            // The loop's own copy serves as the last required one, or `((a+)+)+` would double at each level.
            (entries, min) = if min > 0 && !is_nullable { (copy, min - 1) } else { (heads, min) };
        }
        (0..min).try_fold(entries, |entries, _| self.compile(inner, &entries))
    }

    /// A loop with `count` copies a round. It gives the heads, which choose between a round and `exits`, and the rounds.
    fn endless(
        &mut self,
        repeat: &'a Repeat,
        count: u32,
        exits: &[u32],
    ) -> Result<(Versions, Versions), Stop> {
        let head = self.push(Instruction::Fail);
        let rounds = self.checked_copies(&repeat.inner, count, head, exits)?;
        let heads = self.copy_or_exit(repeat, &rounds, exits);
        let state = State { repeat: Some(&repeat.span.0), ..self.program.states[heads[0] as usize] };
        self.program.states[head as usize] = state;
        Ok((heads, rounds))
    }

    /// `count` copies of `inner` that lead `onward` if they read something. If they do not, JavaScript fails, and the
    /// other engines leave the repeat.
    fn checked_copies(
        &mut self,
        inner: &'a Pattern,
        count: u32,
        onward: u32,
        exits: &[u32],
    ) -> Result<Versions, Stop> {
        let if_empty = exits.iter().map(|&exit| if self.source.syntax == Syntax::Js { FAIL } else { exit });
        let after = [onward].into_iter().chain(if_empty).collect();
        let entries = (0..count).try_fold(after, |after: Versions, _| self.compile(inner, &after))?;
        Ok(entries[1..].to_vec())
    }

    fn copy_or_exit(&mut self, repeat: &Repeat, copies: &[u32], exits: &[u32]) -> Versions {
        if repeat.is_lazy { self.forks(exits, copies) } else { self.forks(copies, exits) }
    }
}
