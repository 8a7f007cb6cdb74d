//! Counted repeats, which bound the time in theory and may fail to in practice: `(a|a){1,100}` takes 2¹⁰⁰ steps.
//!
//! To a text that is shorter than a count, the count is infinite. So each count in turn is a *horizon*, from which on
//! counts are compiled as loops. A slow text of that program is only a suspect, and is tried on the true one.

use itertools::Itertools;

use super::contexts::Contexts;
use super::program::{Instruction, Program};
use super::{Finding, Time};
use crate::automaton::EPSILON;
use crate::base::budget::{Meter, Stop};
use crate::base::indexes::flagged;
use crate::machinery::components::Components;
use crate::machinery::walk::Walk;
use crate::regex::{Direction, Pattern};

/// A suspect is exponential if up to this many copies of its pump take this many steps.
const MAX_EXPONENTIAL_COPIES: usize = 45;
const EXPONENTIAL_STEPS: u64 = 1_000_000_000;

/// It is polynomial if one of these numbers of copies takes this many steps.
const POLYNOMIAL_COPIES: [usize; 6] = [32, 64, 128, 256, 512, 1024];
const POLYNOMIAL_STEPS: u64 = 1_000_000;

/// The counts in `pattern` that allow several copies, the largest first.
pub(super) fn horizons(pattern: &Pattern) -> impl Iterator<Item = u32> {
    let counts = pattern.subpatterns().filter_map(|part| match part {
        Pattern::Repeat(repeat) => Some([Some(repeat.min), repeat.max]),
        _ => None,
    });
    counts.flatten().flatten().filter(|&count| count > 1).sorted_unstable().rev().dedup()
}

/// The `suspect` with the time and the copies that it has on `program`, if that is slow.
pub(super) fn confirmed(suspect: Finding, program: &Program, meter: &Meter) -> Result<Option<Finding>, Stop> {
    let steps = |copies| {
        let text = [&suspect.prefix[..], &suspect.pump.repeat(copies), &suspect.suffix].concat();
        steps_on(&text, program, meter)
    };

    if suspect.time == Time::Exponential {
        // Too many copies may pass a count, and then be quick.
        for copies in 1..=MAX_EXPONENTIAL_COPIES {
            if steps(copies)? >= EXPONENTIAL_STEPS {
                return Ok(Some(Finding { copies, ..suspect }));
            }
        }
    }
    for copies in POLYNOMIAL_COPIES {
        match steps(copies)? {
            POLYNOMIAL_STEPS.. => return Ok(Some(Finding { time: Time::Polynomial, copies, ..suspect })),
            // A count has stopped the growth, or it would be at least quadratic.
            steps if steps < (copies * copies / 4) as u64 => break,
            _ => {}
        }
    }
    Ok(None)
}

/// How many instructions the engine runs on `text`. It takes a step for each state and position, and not for each run.
fn steps_on(text: &[u32], program: &Program, meter: &Meter) -> Result<u64, Stop> {
    let contexts = Contexts::of_text(program, text).exact(usize::MAX, meter)?;
    let (ahead, behind) = (&contexts.graph.delta, &contexts.graph.delta.inverse(|_| true));

    let mut walk =
        Walk::new(flagged(&contexts.graph.initial).map(|context| (context, program.entry())), meter)?;
    while let Some((context, state)) = walk.visit() {
        match program.instruction(state) {
            Instruction::Read { direction, .. } => {
                let edge = if direction == Direction::Ahead { ahead } else { behind }.row(context).first();
                if let Some(edge) = edge
                    && let Some(next) = program.after_reading(state, edge.label)
                {
                    walk.step(EPSILON, (edge.target, next))?;
                }
            }
            Instruction::Look { routine, .. } => {
                walk.step(EPSILON, (context, program.routines[routine as usize].entry))?
            }
            _ => {}
        }
        contexts.moves(context, state).try_for_each(|next| walk.step(EPSILON, (context, next)))?;
    }

    let mut steps = vec![0; walk.tuples.len()];
    for &run in Components::new(steps.len(), |run| walk.delta.row(run)).sinks_first() {
        steps[run as usize] =
            walk.delta.row(run).iter().map(|edge| steps[edge.target as usize]).fold(1, u64::saturating_add);
    }
    Ok(steps[0])
}
