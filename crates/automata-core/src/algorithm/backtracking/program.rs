//! A pattern as the instructions of a backtracking engine.
//!
//! The main pattern and each lookaround is a *routine*, which the engine runs from one position until it first succeeds.
//! No cycle of instructions reads nothing.

use std::ops::Range;

use crate::automaton::{Delta, EPSILON, Edge};
use crate::regex::Direction;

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

impl<'a> Program<'a> {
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

    pub(super) fn states_in_lookbehinds(&self) -> impl Iterator<Item = u32> {
        let lookbehinds = self.routines.iter().filter(|routine| routine.direction == Direction::Behind);
        lookbehinds.flat_map(|routine| routine.states.iter().copied())
    }

    pub(super) fn main(&self) -> &Routine {
        self.routines.last().expect("there is a main routine")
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
