//! Where the loops of a program are, which is the same under any contexts.

use super::program::{Instruction, Program, SUCCEED};
use crate::automaton::Delta;
use crate::machinery::trim::reachable_from;

pub(super) struct Loops<'a> {
    pub(super) program: &'a Program<'a>,
    /// From each state to those that may run just before it.
    pub(super) inverse: Delta,
    /// Where no loop is left, the engine's work has a bound.
    pub(super) leads_to_loop: Vec<bool>,
    /// The heads of the loops in lookbehinds.
    pub(super) behind: Vec<u32>,
    /// From these states the main routine succeeds, whatever the text. The engine never comes back from one.
    pub(super) cannot_fail: Vec<bool>,
}

impl<'a> Loops<'a> {
    pub(super) fn new(program: &'a Program) -> Self {
        let is_head = |&state: &u32| program.states[state as usize].repeat.is_some();
        let inverse = program.edges(true).inverse(|_| true);
        let leads_to_loop =
            reachable_from(&inverse, (0..program.states.len() as u32).filter(is_head).collect());
        let behind = program.states_in_lookbehinds().filter(is_head).collect();

        let mut cannot_fail = vec![false; program.states.len()];
        cannot_fail[SUCCEED as usize] = true;
        for &state in &program.main().states {
            if let Instruction::Fork { first, second } = program.instruction(state) {
                cannot_fail[state as usize] = cannot_fail[first as usize] || cannot_fail[second as usize];
            }
        }
        Loops { program, inverse, leads_to_loop, behind, cannot_fail }
    }

    /// Whether a lookbehind calls a lookaround with a loop. The attempts of that one are not followed.
    pub(super) fn are_nested_in_lookbehind(&self) -> bool {
        self.program.states_in_lookbehinds().any(|state| match self.program.instruction(state) {
            Instruction::Look { routine, .. } => {
                self.leads_to_loop[self.program.routines[routine as usize].entry as usize]
            }
            _ => false,
        })
    }
}
