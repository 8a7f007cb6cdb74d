//! The successors of one subset, gathered all at once in a matrix with a bitset for each label.
//!
//! Outside the matrix a subset is a *key*, which leaves out the 64-bit blocks that are zero, so that its cost
//! follows its members and not the size of the NFA. A key opens with a *header* of `HEADER` blocks, which has a
//! bit for each block that follows:
//!
//! ```text
//! bitset  [0, x, 0, y]
//! key     [0b1010, x, y]
//! ```
//!
//! A bitset of a single block needs no header. `HEADER` is then 0, and the bitset is its own key.

use super::dense::{BLOCKS_PER_LINE, DenseTable};
use super::updates::{Update, UpdateTable};
use crate::base::bits::{mix, ones};

/// A key's hash is rotated by this many bits before each block, so that it depends on their order.
const HASH_ROTATION: u32 = 7;

pub(super) struct Successors<const HEADER: usize> {
    /// The number of blocks in a bitset.
    width: usize,
    /// The bitsets of all labels, one after another.
    matrix: Vec<u64>,
    /// For each label, the header of its key.
    headers: Vec<[u64; HEADER]>,
    /// Scratch space for a [`DenseTable`].
    selected: Vec<usize>,
}

/// What gathering finds out on the way.
pub(super) struct Gathered {
    /// Bit `label % 64` is set for each label that may have a successor.
    pub(super) label_mask: u64,
    /// Its cost, in updates.
    pub(super) work: usize,
}

/// Calls `visit` with the index and the bits of each block of the subset `key`.
#[inline(always)]
pub(super) fn for_each_block<const HEADER: usize>(key: &[u64], mut visit: impl FnMut(usize, u64)) {
    // A key without a header has block 0 and no other.
    let header = if HEADER == 0 { &[1] } else { &key[..HEADER] };
    let mut blocks = key[HEADER..].iter();
    for (header_index, &header_bits) in header.iter().enumerate() {
        for (bit, &block) in ones(header_bits).zip(blocks.by_ref()) {
            visit(64 * header_index + bit, block);
        }
    }
}

impl<const HEADER: usize> Successors<HEADER> {
    pub(super) fn new(width: usize, label_count: usize) -> Self {
        let matrix = vec![0; (width * label_count).next_multiple_of(BLOCKS_PER_LINE)];
        Successors { width, matrix, headers: vec![[0; HEADER]; label_count], selected: Vec::new() }
    }

    /// Fills the empty matrix with the successors of the subset `key`, a member at a time.
    #[inline(always)]
    pub(super) fn gather_sparse(&mut self, key: &[u64], table: &UpdateTable) -> Gathered {
        let mut gathered = Gathered { label_mask: 0, work: 0 };
        for_each_block::<HEADER>(key, |index, block| {
            for state in ones(block).map(|bit| 64 * index + bit) {
                let updates = table.of(state);
                self.apply(updates);
                gathered.label_mask |= table.label_masks[state];
                gathered.work += updates.len();
            }
        });
        gathered
    }

    /// The same, a matrix at a time.
    #[inline(always)]
    pub(super) fn gather_dense(&mut self, key: &[u64], table: &DenseTable) -> Gathered {
        self.selected.clear();
        for_each_block::<HEADER>(key, |index, block| table.select(index, block, &mut self.selected));
        table.unite(&self.selected, &mut self.matrix);

        for (header, bitset) in self.headers.iter_mut().zip(self.matrix.chunks(self.width)) {
            for (header_bits, blocks) in header.iter_mut().zip(bitset.chunks(64)) {
                *header_bits = blocks.iter().rfold(0, |bits, &block| bits << 1 | u64::from(block != 0));
            }
        }
        Gathered { label_mask: u64::MAX, work: self.selected.len() * self.matrix.len() / BLOCKS_PER_LINE }
    }

    #[inline(always)]
    pub(super) fn apply(&mut self, updates: &[Update]) {
        let matrix = &mut self.matrix[..];
        let headers = &mut self.headers[..];
        for update in updates {
            matrix[update.matrix_index as usize] |= update.bits;
            if HEADER > 0 {
                // The remainder changes nothing, but spares a bounds check. `max` lets it compile for 0.
                let header_index = usize::from(update.block) / 64 % HEADER.max(1);
                headers[usize::from(update.label)][header_index] |= 1 << (update.block % 64);
            }
        }
    }

    #[inline(always)]
    pub(super) fn is_empty(&self, label: usize) -> bool {
        if HEADER == 0 { self.matrix[label] == 0 } else { self.headers[label] == [0; HEADER] }
    }

    /// Clears the bitset of `label`, writes its key at the start of `key`, and returns the key's length and hash.
    #[inline(always)]
    pub(super) fn take_key(&mut self, label: usize, key: &mut [u64]) -> (usize, u32) {
        let mut length = 0;
        let mut hash = 0u64;
        let mut append = |block: u64| {
            key[length] = block;
            length += 1;
            hash = hash.rotate_left(HASH_ROTATION) ^ mix(block);
        };

        if HEADER == 0 {
            append(std::mem::take(&mut self.matrix[label]));
        }

        let header = std::mem::replace(&mut self.headers[label], [0; HEADER]);
        header.into_iter().for_each(&mut append);
        for (header_index, header_bits) in header.into_iter().enumerate() {
            let blocks = &mut self.matrix[label * self.width + 64 * header_index..];
            for index in ones(header_bits) {
                append(std::mem::take(&mut blocks[index]));
            }
        }

        (length, (mix(hash) >> 32) as u32)
    }
}
