//! The ε-closures of a small NFA as bitsets, a bit a state.

use super::components::Components;
use crate::automaton::Graph;

pub(crate) struct Closures {
    words: usize,
    rows: Vec<u64>,
}

impl Closures {
    /// `graph` has no ε-cycle, as after contraction, and at most `64 * words` states.
    pub(crate) fn new(graph: &Graph, words: usize) -> Closures {
        let mut rows = vec![0; graph.state_count() * words];
        for &state in
            Components::new(graph.state_count(), |state| graph.delta.split_row(state).1).sinks_first()
        {
            let row = state as usize * words;
            set_bit(&mut rows[row..], state);
            for edge in graph.delta.split_row(state).1 {
                (0..words).for_each(|word| rows[row + word] |= rows[edge.target as usize * words + word]);
            }
        }
        Closures { words, rows }
    }

    #[inline]
    pub(crate) fn of(&self, state: u32) -> &[u64] {
        &self.rows[state as usize * self.words..][..self.words]
    }
}

#[inline]
pub(crate) fn set_bit(words: &mut [u64], bit: u32) {
    words[bit as usize / 64] |= 1 << (bit % 64);
}

pub(crate) fn bitset(bits: impl IntoIterator<Item = u32>, words: usize) -> Vec<u64> {
    let mut set = vec![0; words];
    bits.into_iter().for_each(|bit| set_bit(&mut set, bit));
    set
}

/// The places of the ones in `word`, lowest first.
#[inline]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(place)
    })
}

#[inline]
pub(crate) fn intersects(left: &[u64], right: &[u64]) -> bool {
    left.iter().zip(right).fold(0, |common, (left, right)| common | (left & right)) != 0
}
