//! From a pattern to a program.
//!
//! Engines end a loop at a copy that is empty. That rule needs to know whether the copy has read anything yet. So a part
//! of the pattern has a *version* for each number of loops around it, from the innermost, whose current copies are still
//! empty. Reading a character leads back to version 0.

use hashbrown::HashMap;
use itertools::Itertools;

use super::labels::Labels;
use super::loosening::{Copies, Loosening};
use super::program::{FAIL, Instruction, Program, Routine, SUCCEED, State};
use crate::base::budget::{Meter, Stop, steps};
use crate::base::memory::in_vector;
use crate::machinery::components::Components;
use crate::regex::{Direction, Pattern, Repeat, Syntax};

/// What is to be compiled, and for which engine.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    /// It is matched at the start of the text.
    pub(super) pattern: &'a Pattern,
    pub(super) labels: &'a Labels<'a>,
    pub(super) syntax: Syntax,
}

impl<'a> Source<'a> {
    pub(super) fn compile(self, loosening: Loosening<'a>, meter: &Meter) -> Result<Program<'a>, Stop> {
        let shared_state = |instruction| State { instruction, depth: 0, repeat: None };
        let states = [Instruction::Fail, Instruction::Succeed].map(shared_state).into();
        let program = Program { states, routines: Vec::new(), label_count: self.labels.chars.len() as u32 };
        let place = Place { direction: Direction::Ahead, depth: 0, states: Vec::new() };
        let mut compiler = Compiler { program, source: self, loosening, place, known: HashMap::new(), meter };
        compiler.routine(self.pattern, Direction::Ahead)?;

        let mut program = compiler.program;
        let edges = program.edges(false);
        let components = Components::new(program.states.len(), |state| edges.row(state));
        for routine in &mut program.routines {
            routine.states.sort_unstable_by_key(|&state| components.of_state[state as usize]);
        }
        Ok(program)
    }
}

/// The steps for a pass over `pattern`, such as hashing it. A count makes one for each of its copies.
fn steps_to_walk(pattern: &Pattern) -> usize {
    let steps_for = |part: &Pattern| match part {
        Pattern::Class(chars) => 1 + chars.memory() / size_of::<[u64; 4]>(),
        _ => 1,
    };
    pattern.subpatterns().map(steps_for).sum()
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

/// The two ways into a loop.
struct Loop {
    /// They choose between a round and what comes after the loop.
    heads: Versions,
    rounds: Versions,
}

struct Compiler<'a, 'b> {
    program: Program<'a>,
    source: Source<'a>,
    loosening: Loosening<'a>,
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
        self.meter.spend(steps::PRODUCT_STATE * after.len() + steps_to_walk(pattern))?;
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
        let is_nullable = repeat.inner.is_nullable(true);
        let (entries, required) = match self.loosening.copies(repeat) {
            Copies::Between(min, max) => (self.optional_copies(repeat, max - min, after)?, min),
            // An empty copy ends a loop, but not always a count. Two copies a round keep the choice of which one is empty.
            Copies::NeverEnough if is_nullable => (self.endless(repeat, 2, after)?.heads, 0),
            Copies::Loosened(min) if is_nullable => (self.endless(repeat, 2, after)?.heads, min),
            Copies::NeverEnough => (self.endless(repeat, 1, &vec![FAIL; after.len()])?.heads, 0),
            // The loop's own copy serves as the last required one, or `((a+)+)+` would double at each level. If that copy
            // is empty, only PCRE leaves the loop.
            Copies::AtLeast(min @ 1..) | Copies::Loosened(min @ 1..)
                if !is_nullable || self.source.syntax == Syntax::Pcre =>
            {
                (self.endless(repeat, 1, after)?.rounds, min - 1)
            }
            Copies::AtLeast(min) | Copies::Loosened(min) => (self.endless(repeat, 1, after)?.heads, min),
        };
        (0..required).try_fold(entries, |entries, _| self.compile(&repeat.inner, &entries))
    }

    fn optional_copies(&mut self, repeat: &'a Repeat, count: u32, exits: &[u32]) -> Result<Versions, Stop> {
        (0..count).try_fold(exits.to_vec(), |later, _| {
            // PCRE writes the copies out, so it goes on to the next even after an empty one.
            let copy = match self.source.syntax {
                Syntax::Pcre => self.compile(&repeat.inner, &later)?,
                _ => self.checked_copies(&repeat.inner, 1, later[0], exits)?,
            };
            Ok(self.copy_or_exit(repeat, &copy, exits))
        })
    }

    /// A loop with `count` copies a round.
    fn endless(&mut self, repeat: &'a Repeat, count: u32, exits: &[u32]) -> Result<Loop, Stop> {
        let head = self.push(Instruction::Fail);
        let rounds = self.checked_copies(&repeat.inner, count, head, exits)?;
        let heads = self.copy_or_exit(repeat, &rounds, exits);
        let state = State { repeat: Some(&repeat.span.0), ..self.program.states[heads[0] as usize] };
        self.program.states[head as usize] = state;
        Ok(Loop { heads, rounds })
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
