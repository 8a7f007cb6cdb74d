//! Counting the engine's steps on the texts of a suspect, to see whether a count really lets them be slow.

use itertools::{Itertools, iproduct};

use super::attempts::Finding;
use super::compiler::Source;
use super::contexts::Contexts;
use super::loosening::Loosening;
use super::program::{Instruction, Program};
use crate::algorithm::ambiguity::Ambiguity;
use crate::automaton::EPSILON;
use crate::base::budget::{Meter, Stop};
use crate::base::indexes::flagged;
use crate::machinery::components::Components;
use crate::machinery::walk::Walk;
use crate::regex::Direction;

/// A suspect is exponential if one of these numbers of copies takes this many steps, which are seconds in Python. Too
/// many copies may pass a count, and then be quick.
const FEW_COPIES: [usize; 9] = [45, 40, 35, 31, 28, 25, 20, 15, 10];
const EXPONENTIAL_STEPS: u64 = 100_000_000;

/// It is polynomial if one of these numbers of copies takes this many steps for each character of the pump.
const MANY_COPIES: [usize; 6] = [32, 64, 128, 256, 512, 1024];
const POLYNOMIAL_STEPS: u64 = 1_000_000;

/// The `suspect` with the growth and the copies that it has on `source`, if it is slow there.
pub(super) fn confirmed(suspect: Finding, source: Source, meter: &Meter) -> Result<Option<Finding>, Stop> {
    let text = |pump: &[u32], copies| [&suspect.prefix[..], &pump.repeat(copies), &suspect.suffix].concat();
    let longest = text(&suspect.pump, MANY_COPIES[MANY_COPIES.len() - 1]).len();
    let program = source.compile(Loosening::beyond(longest as u64), meter)?;
    let steps = |pump, copies| steps_on(&text(pump, copies), &program, meter);

    if suspect.growth == Ambiguity::Exponential {
        // The way back at the end of a pump may use up copies of a count, and add no path.
        let pumps = [&suspect.pump[..suspect.length_apart], &suspect.pump].into_iter().dedup();
        for (pump, copies) in iproduct!(pumps, FEW_COPIES) {
            if steps(pump, copies)? >= EXPONENTIAL_STEPS {
                return Ok(Some(Finding { pump: pump.into(), copies, ..suspect }));
            }
        }
    }
    for copies in MANY_COPIES {
        match steps(&suspect.pump, copies)? / suspect.pump.len() as u64 {
            POLYNOMIAL_STEPS.. => {
                return Ok(Some(Finding { growth: Ambiguity::Polynomial, copies, ..suspect }));
            }
            // A count has stopped the growth, or it would be at least quadratic.
            steps if steps < (copies * copies / 4) as u64 => break,
            _ => {}
        }
    }
    Ok(None)
}

/// How many instructions the engine runs on `text`. The runs from a state and a position are counted just once, so this
/// is quick even where the engine is not.
fn steps_on(text: &[u32], program: &Program, meter: &Meter) -> Result<u64, Stop> {
    let contexts = Contexts::of_text(program, text).exact(usize::MAX, meter)?;
    let (ahead, behind) = (&contexts.graph.delta, &contexts.graph.delta.inverse(|_| true));

    let mut walk =
        Walk::new(flagged(&contexts.graph.initial).map(|context| (context, program.main().entry)), meter)?;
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
