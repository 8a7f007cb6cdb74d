//! Making a core minimal, so that a shadowed item is blamed on no more items than it takes.

use std::collections::VecDeque;

use super::cube::Literal;
use super::operand::Operands;
use super::refinement::{Answer, Problem};
use crate::base::error::Limit;
use crate::base::limits::Limits;

/// Of the operands that `core` excludes, some that still cover the operand `own`, and of which none can be spared.
pub(super) fn minimal_cover(
    operands: &Operands,
    core: &[Literal],
    own: usize,
    limits: &Limits,
) -> Result<Vec<usize>, Limit> {
    // A hard test waits for the others, with one turn more each time, since they may take away what makes it hard.
    let mut doubtful: VecDeque<_> =
        core.iter().filter(|literal| !literal.accepts).map(|&literal| (literal, 1)).collect();
    // A literal that a core cannot spare is in every smaller core too.
    let mut needed = vec![Literal { operand: own, accepts: true }];

    while let Some((literal, turn_count)) = doubtful.pop_front() {
        // Any word that the others leave is one of this operand's. To say so leads the search straight to it.
        let negation = Literal { accepts: true, ..literal };
        let others = needed.iter().copied().chain(doubtful.iter().map(|&(other, _)| other));
        let mut problem = Problem::new(operands, others.chain([negation]).collect());

        match (0..turn_count).find_map(|_| problem.take_turn(limits).transpose()).transpose()? {
            None => doubtful.push_back((literal, turn_count + 1)),
            Some(Answer::Word(_)) => needed.push(literal),
            Some(Answer::Core(smaller)) if smaller.contains(&negation) => {}
            Some(Answer::Core(smaller)) => doubtful.retain(|(other, _)| smaller.contains(other)),
        }
    }
    Ok(needed[1..].iter().map(|literal| literal.operand).collect())
}
