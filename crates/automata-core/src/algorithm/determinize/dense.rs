//! The successors of a subset as a union of whole matrices, for NFAs whose states have edges into much of the matrix.
//!
//! There is a matrix for each subset of each four states in a row (the "Four Russians" method of Arlazarov et al.,
//! 1970). So a subset of n states takes at most n / 4 passes with vector instructions, however many edges it has.

use multiversion::multiversion;

use super::updates::UpdateTable;
use crate::base::bits::{add_all, ones};

const STATES_PER_GROUP: usize = 4;
const MATRICES_PER_GROUP: usize = 1 << STATES_PER_GROUP;
const GROUPS_PER_BLOCK: usize = 64 / STATES_PER_GROUP;

/// A matrix is a whole number of cache lines, each of which is united in vector registers.
pub(super) const BLOCKS_PER_LINE: usize = 8;
type Line = [u64; BLOCKS_PER_LINE];

/// A larger table would not stay in the cache. The table nearly halves the time of the random NFA in the `convert` benchmark.
const MAX_BYTES: usize = 16 << 20;

/// Applying one update takes about as long as uniting this many lines.
const LINES_PER_UPDATE: usize = 2;

pub(super) struct DenseTable {
    lines: Vec<Line>,
    lines_per_matrix: usize,
}

impl DenseTable {
    /// The bytes of the table for matrices of `block_count` blocks, or `None` if `updates` are the faster way.
    pub(super) fn memory_if_faster(updates: &UpdateTable, block_count: usize) -> Option<usize> {
        let line_count = updates.state_count() * block_count.div_ceil(BLOCKS_PER_LINE);
        let bytes = line_count * size_of::<Line>() * MATRICES_PER_GROUP / STATES_PER_GROUP;
        (line_count <= LINES_PER_UPDATE * updates.len() && bytes <= MAX_BYTES).then_some(bytes)
    }

    pub(super) fn new(updates: &UpdateTable, block_count: usize) -> DenseTable {
        let lines_per_matrix = block_count.div_ceil(BLOCKS_PER_LINE);
        let matrix_count = updates.state_count().div_ceil(STATES_PER_GROUP) * MATRICES_PER_GROUP;
        let mut lines = vec![Line::default(); matrix_count * lines_per_matrix];

        for (matrix, index) in lines.chunks_exact_mut(lines_per_matrix).zip(0..) {
            let first_state = index / MATRICES_PER_GROUP * STATES_PER_GROUP;
            let members = ones((index % MATRICES_PER_GROUP) as u64).map(|bit| first_state + bit);
            for state in members.filter(|&state| state < updates.state_count()) {
                for update in updates.of(state) {
                    matrix.as_flattened_mut()[update.matrix_index as usize] |= update.bits;
                }
            }
        }
        DenseTable { lines, lines_per_matrix }
    }

    /// Appends the first line of each matrix that the states in block `index` of a subset call for.
    #[inline(always)]
    pub(super) fn select(&self, index: usize, mut block: u64, selected: &mut Vec<usize>) {
        while block != 0 {
            let group = block.trailing_zeros() as usize / STATES_PER_GROUP;
            let shift = group * STATES_PER_GROUP;
            let members = (block >> shift) as usize % MATRICES_PER_GROUP;
            block ^= (members as u64) << shift;

            let matrix = (index * GROUPS_PER_BLOCK + group) * MATRICES_PER_GROUP + members;
            selected.push(matrix * self.lines_per_matrix);
        }
    }

    /// Overwrites `matrix` with the union of those that are `selected`.
    #[inline(always)]
    pub(super) fn unite(&self, selected: &[usize], matrix: &mut [u64]) {
        unite_lines(&self.lines, selected, matrix.as_chunks_mut().0);
    }
}

/// This is compiled for each width of vectors, and the widest that the machine has is chosen at the first call.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn unite_lines(lines: &[Line], first_lines: &[usize], matrix: &mut [Line]) {
    for (offset, result) in matrix.iter_mut().enumerate() {
        let mut union = Line::default();
        for first_line in first_lines {
            add_all(&mut union, &lines[first_line + offset]);
        }
        *result = union;
    }
}
