//! Bitsets as slices of 64-bit blocks, and a hash of one `u64`.

use itertools::Itertools;

/// Scrambles the bits of `value`; only 0 gives 0.
#[inline]
pub(crate) fn mix(value: u64) -> u64 {
    let product = (value ^ value >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 29
}

#[inline]
pub(crate) fn set_bit(blocks: &mut [u64], bit: u32) {
    blocks[bit as usize / 64] |= 1 << (bit % 64);
}

pub(crate) fn bitset(bits: impl IntoIterator<Item = u32>, block_count: usize) -> Vec<u64> {
    let mut blocks = vec![0; block_count];
    for bit in bits {
        set_bit(&mut blocks, bit);
    }
    blocks
}

/// The indexes of the ones in `block`, lowest first.
#[inline]
pub(crate) fn ones(mut block: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let index = (block != 0).then(|| block.trailing_zeros() as usize)?;
        block &= block - 1;
        Some(index)
    })
}

#[inline]
pub(crate) fn count_ones(blocks: &[u64]) -> u32 {
    blocks.iter().map(|block| block.count_ones()).sum()
}

#[inline]
pub(crate) fn add_all(blocks: &mut [u64], more: &[u64]) {
    for (block, more) in blocks.iter_mut().zip(more) {
        *block |= more;
    }
}

/// It does not stop at the first common bit, so that the loop has no branch.
#[inline]
pub(crate) fn intersects(left: &[u64], right: &[u64]) -> bool {
    left.iter().zip(right).fold(0, |common, (left, right)| common | (left & right)) != 0
}

#[inline]
pub(crate) fn has_bit(blocks: &[u64], bit: u32) -> bool {
    blocks[bit as usize / 64] >> (bit % 64) & 1 == 1
}

/// The indexes of the true `flags`. Like a row of a [`BitMatrix`], it has a block even if it has no bit.
pub(crate) fn bitset_of(flags: &[bool]) -> Vec<u64> {
    let packed = |flags: &[bool]| flags.iter().rfold(0, |block, &flag| block << 1 | u64::from(flag));
    flags.chunks(64).map(packed).pad_using(1, |_| 0).collect()
}

/// The indexes of the ones in a bitset, lowest first.
#[inline]
pub(crate) fn members(blocks: &[u64]) -> impl Iterator<Item = u32> {
    let numbered = blocks.iter().zip(0u32..);
    numbered.flat_map(|(&block, index)| ones(block).map(move |bit| 64 * index + bit as u32))
}

/// A 64-bit block of a bitset, with its index. A sparse bitset is a slice of those that are not zero.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
pub(crate) struct SparseBlock {
    pub(crate) bits: u64,
    pub(crate) index: u32,
}

/// The indexes of the ones in a sparse bitset.
#[inline]
pub(crate) fn sparse_members(set: &[SparseBlock]) -> impl Iterator<Item = u32> {
    set.iter().flat_map(|&SparseBlock { bits, index }| ones(bits).map(move |bit| 64 * index + bit as u32))
}

/// Turns bit j of block i into bit i of block j, by swapping ever smaller squares across the diagonal.
#[inline]
pub(crate) fn transpose(square: &mut [u64; 64]) {
    #[inline(always)]
    fn swap_squares<const SIZE: usize>(square: &mut [u64; 64]) {
        // The lower of each two runs of `SIZE` bits.
        let mask = u64::MAX / ((1 << SIZE) + 1);
        for [upper, lower] in square.as_chunks_mut::<SIZE>().0.as_chunks_mut().0 {
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let difference = ((*upper >> SIZE) ^ *lower) & mask;
                *upper ^= difference << SIZE;
                *lower ^= difference;
            }
        }
    }
    swap_squares::<32>(square);
    swap_squares::<16>(square);
    swap_squares::<8>(square);
    swap_squares::<4>(square);
    swap_squares::<2>(square);
    swap_squares::<1>(square);
}

/// Bitsets of one length, in one allocation.
#[derive(Clone)]
pub(crate) struct BitMatrix {
    width: usize,
    blocks: Vec<u64>,
}

impl BitMatrix {
    pub(crate) fn new(rows: usize, bits: usize) -> BitMatrix {
        let width = bits.div_ceil(64).max(1);
        BitMatrix { width, blocks: vec![0; rows * width] }
    }

    /// The blocks in a row.
    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn memory(&self) -> usize {
        size_of_val(&self.blocks[..])
    }

    #[inline]
    pub(crate) fn row(&self, row: u32) -> &[u64] {
        &self.blocks[row as usize * self.width..][..self.width]
    }

    #[inline]
    pub(crate) fn row_mut(&mut self, row: u32) -> &mut [u64] {
        &mut self.blocks[row as usize * self.width..][..self.width]
    }

    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = &[u64]> {
        self.blocks.chunks_exact(self.width)
    }

    #[inline]
    pub(crate) fn set(&mut self, row: u32, bit: u32) {
        self.blocks[row as usize * self.width + bit as usize / 64] |= 1 << (bit % 64);
    }

    pub(crate) fn copy_row(&mut self, from: u32, to: u32) {
        let first = from as usize * self.width;
        self.blocks.copy_within(first..first + self.width, to as usize * self.width);
    }

    /// Adds a row, and returns its number.
    pub(crate) fn push(&mut self, row: &[u64]) -> u32 {
        self.blocks.extend_from_slice(row);
        (self.blocks.len() / self.width - 1) as u32
    }

    pub(crate) fn clear(&mut self) {
        self.blocks.fill(0);
    }
}
