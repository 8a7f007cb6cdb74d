//! A transition table in which one lookup steps two bytes, for a DFA that is small enough.
//!
//! Each step has to wait for the lookup of the step before, and this table halves the number of those
//! lookups. It has the rows of the [`ByteTable`], with a column for each ordered pair of byte classes, so
//! a row has stride² cells. A state here is the offset of its row. A cell holds all that two steps give:
//!
//! ```text
//! bits 31..16       bits 15..8                 bits 7..0
//! the next state    mark of the second byte    mark of the first byte
//! ```
//!
//! A cell of zeros leads to row 0, which is `UNKNOWN` in both tables. So this table may lag behind the
//! other: what it lacks only sends some bytes down the slow path.

use super::byte_table::{ByteTable, MARK_BIT, mark_of};

/// The length of both arrays. Every `u16` is an index, so no lookup needs a bounds check.
const CAPACITY: usize = 1 << u16::BITS;

const NEXT_STATE_SHIFT: u32 = 16;
const SECOND_MARK_SHIFT: u32 = 8;
const MARKS_MASK: u32 = (1 << NEXT_STATE_SHIFT) - 1;

#[inline(always)]
fn pack_cell(next_state: u32, first_mark: u8, second_mark: u8) -> u32 {
    let marks = (u32::from(second_mark) << SECOND_MARK_SHIFT) | u32::from(first_mark);
    (next_state << NEXT_STATE_SHIFT) | marks
}

/// The next state, and the marks in the order of their bytes.
#[inline(always)]
fn unpack_cell(cell: u32) -> (u32, [u8; 2]) {
    let marks = (cell & MARKS_MASK) as u16;
    (cell >> NEXT_STATE_SHIFT, marks.to_le_bytes())
}

#[derive(Clone)]
pub(super) struct TwoByteTable {
    /// The column of each two bytes, read as a little-endian `u16`: the first byte is the low one.
    columns: Box<[u16; CAPACITY]>,
    cells: Box<[u32; CAPACITY]>,
}

impl TwoByteTable {
    /// Whether there is room for all rows of `table`.
    pub(super) fn can_hold(table: &ByteTable) -> bool {
        table.dfa.cells.len() * (table.dfa.stride as usize) < CAPACITY
    }

    /// A table with the columns for `table`, and no cell filled in.
    pub(super) fn new(table: &ByteTable) -> TwoByteTable {
        let class_of = &table.class_of;
        let stride = table.dfa.stride as u16;

        let mut columns = zeroed();
        for (with_same_second_byte, &second_class) in columns.chunks_mut(class_of.len()).zip(class_of) {
            for (column, &first_class) in with_same_second_byte.iter_mut().zip(class_of) {
                *column = u16::from(first_class) * stride + u16::from(second_class);
            }
        }
        TwoByteTable { columns, cells: zeroed() }
    }

    /// Fills in every row afresh from `table`, for which [`can_hold`](Self::can_hold) must be true.
    pub(super) fn fill(&mut self, table: &ByteTable) {
        let stride = table.dfa.stride as usize;
        let row_count = table.dfa.cells.len() / stride;

        for (row, cells) in self.cells.chunks_mut(stride * stride).take(row_count).enumerate() {
            let source = table.state_of_row(row as u32);
            for (with_same_first_class, &after_first) in cells.chunks_mut(stride).zip(table.targets(source)) {
                for (cell, &after_second) in with_same_first_class.iter_mut().zip(table.targets(after_first))
                {
                    let next_state = to_two_byte_state(table, after_second);
                    *cell = pack_cell(next_state, mark_of(after_first), mark_of(after_second));
                }
            }
        }
    }

    /// The state after `bytes`, and the mark of each.
    #[inline(always)]
    pub(super) fn step(&self, state: u32, bytes: [u8; 2]) -> (u32, [u8; 2]) {
        let column = self.columns[usize::from(u16::from_le_bytes(bytes))];
        // The sum never wraps. Doing it in 16 bits shows the compiler that it is a valid index.
        let index = (state as u16).wrapping_add(column);
        unpack_cell(self.cells[usize::from(index)])
    }
}

/// The state of the two-byte table that has the same row as `state` has in `table`.
#[inline]
pub(super) fn to_two_byte_state(table: &ByteTable, state: u32) -> u32 {
    let row_times_stride = state & !MARK_BIT;
    row_times_stride * table.dfa.stride
}

/// The inverse of [`to_two_byte_state`].
#[inline]
pub(super) fn to_one_byte_state(table: &ByteTable, state: u32) -> u32 {
    let row = state / (table.dfa.stride * table.dfa.stride);
    table.state_of_row(row)
}

/// A vector of zeros asks the allocator for zeroed memory, so pages that are never used need not be touched.
fn zeroed<T: Clone + Default>() -> Box<[T; CAPACITY]> {
    vec![T::default(); CAPACITY].try_into().ok().expect("the length is right")
}
