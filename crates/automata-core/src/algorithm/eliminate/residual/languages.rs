//! The languages of a DFA's states as bitsets, on which inclusion and union are exact.
//!
//! The words that the same states accept form an atom (Brzozowski and Tamm, 2011), so each state's language is a
//! union of atoms. The subset construction on the reversed DFA finds each atom as its set of states.

use std::borrow::Cow;

use crate::algorithm::determinize::ListConstruction;
use crate::automaton::Graph;
use crate::base::bits::{count_ones, set_bit};
use crate::base::budget::Budget;
use crate::base::limits::Limits;
use crate::machinery::incremental::Incremental;
use crate::machinery::subsets::{Keep, Subsets};
use crate::machinery::trim::reversed;

/// No residual NFA is built over more symbol classes, as the work grows with their number.
const MAX_LABELS: usize = 256;

pub(super) struct Residuals {
    /// For each state, a bitset of the atoms in its language.
    atoms: Vec<Vec<u64>>,
}

impl Residuals {
    /// `None` if `dfa` has too many labels, or more than `max_states` states or atoms.
    pub(super) fn new(
        dfa: &Graph,
        label_count: usize,
        max_states: usize,
        limits: &Limits,
    ) -> Option<Residuals> {
        if dfa.state_count() > max_states || label_count > MAX_LABELS {
            return None;
        }

        let subsets = Subsets::new(Cow::Owned(reversed(dfa)), label_count, Keep::All, limits);
        let mut construction = ListConstruction::new(subsets, false);
        construction.finish_within(Budget::of_states(max_states), limits).ok()?;
        let subsets = construction.subsets;

        // The reversal may have one more state, its new start.
        let mut atoms = vec![vec![0; subsets.len().div_ceil(64)]; dfa.state_count() + 1];
        for atom in 0..subsets.len() as u32 {
            for &state in subsets.members(atom).iter() {
                set_bit(&mut atoms[state as usize], atom);
            }
        }
        atoms.truncate(dfa.state_count());
        Some(Residuals { atoms })
    }

    pub(super) fn atom_count(&self, state: u32) -> u32 {
        count_ones(&self.atoms[state as usize])
    }

    /// Whether the language of the state `large` includes that of `small`.
    pub(super) fn includes(&self, large: u32, small: u32) -> bool {
        let mut blocks = self.atoms[small as usize].iter().zip(&self.atoms[large as usize]);
        blocks.all(|(small, large)| small & !large == 0)
    }

    /// The states whose languages are no union of others'.
    pub(super) fn primes(&self) -> impl Iterator<Item = u32> {
        self.states().filter(|&state| self.is_prime(state))
    }

    fn is_prime(&self, state: u32) -> bool {
        let mut own_atoms = self.atoms[state as usize].clone();
        for smaller in self.states().filter(|&other| other != state && self.includes(state, other)) {
            for (own, shared) in own_atoms.iter_mut().zip(&self.atoms[smaller as usize]) {
                *own &= !shared;
            }
        }
        own_atoms.iter().any(|&block| block != 0)
    }

    fn states(&self) -> std::ops::Range<u32> {
        0..self.atoms.len() as u32
    }
}
