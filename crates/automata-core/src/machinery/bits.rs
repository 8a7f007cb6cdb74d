//! Bitsets as slices of words, and a hash of one word.

/// Scrambles the bits of `value`; only 0 gives 0.
#[inline]
pub(crate) fn mix(value: u64) -> u64 {
    let product = (value ^ value >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 29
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
