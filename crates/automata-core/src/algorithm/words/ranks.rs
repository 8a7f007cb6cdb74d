//! Drawing numbers below a bound of any size, with replacement or without.

use hashbrown::HashMap;
use num_bigint::BigUint;
use rand::Rng;

/// A uniform number below `bound`, which is not 0, by rejection sampling. What a seed draws depends on this method.
pub(super) fn draw_below(bound: &BigUint, generator: &mut impl Rng) -> BigUint {
    let bit_count = bound.bits();
    let digit_count = bit_count.div_ceil(32);
    let excess_bits = 32 * digit_count - bit_count;
    loop {
        let digits = (0..digit_count).map(|_| generator.next_u32()).collect();
        let number = BigUint::new(digits) >> excess_bits;
        if number < *bound {
            return number;
        }
    }
}

/// The ranks that can still be drawn: a list that starts as `0..count`, of which only the changes are stored.
pub(super) struct Ranks {
    count: BigUint,
    changed: HashMap<BigUint, BigUint>,
}

impl Ranks {
    pub(super) fn below(count: BigUint) -> Ranks {
        Ranks { count, changed: HashMap::new() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.count == BigUint::ZERO
    }

    /// Draws one, and puts the last of the list in its place: a step of the Fisher-Yates shuffle.
    pub(super) fn take(&mut self, generator: &mut impl Rng) -> BigUint {
        let index = draw_below(&self.count, generator);
        self.count -= 1u8;
        let last = self.changed.remove(&self.count).unwrap_or_else(|| self.count.clone());
        if index == self.count {
            return last;
        }
        self.changed.insert(index.clone(), last).unwrap_or(index)
    }
}
