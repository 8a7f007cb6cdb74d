//! Estimates of the memory of containers, for the limit on it. `tests/memory.rs` holds each job's sum near its real peak.

/// A growing vector may have as much spare room as it has contents.
pub(crate) const fn in_vector<T>(count: usize) -> usize {
    count.saturating_mul(2 * size_of::<T>())
}

/// A hash table has a control byte for each entry, is part empty, and is copied to grow.
pub(crate) const fn in_table<T>(count: usize) -> usize {
    count.saturating_mul(3 * (size_of::<T>() + 1))
}

/// What the allocator takes for a block of its own, with its header and its rounding.
pub(crate) const fn on_heap(bytes: usize) -> usize {
    bytes + 4 * size_of::<usize>()
}

/// Each byte of `text` may become a cell, a rule, a value or a transition, in a vector with spare room.
pub(crate) const fn once_parsed(text: &str) -> usize {
    text.len().saturating_mul(64)
}
