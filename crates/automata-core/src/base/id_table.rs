//! A hash table of ids whose keys are stored elsewhere, so that each key is held once.

use hashbrown::HashTable;

use super::memory::in_table;

/// The hash is kept with the id, so that neither growing nor a near miss has to load the key.
#[derive(Clone, Copy, Debug)]
struct Entry {
    id: u32,
    hash: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct IdTable(HashTable<Entry>);

/// `hash` in both halves, since hashbrown uses both ends of a 64-bit hash.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl IdTable {
    /// `is_match` says whether the key of an id is the one that is looked for.
    #[inline]
    pub(crate) fn find(&self, hash: u32, is_match: impl Fn(u32) -> bool) -> Option<u32> {
        let entry = self.0.find(widened(hash), |entry| entry.hash == hash && is_match(entry.id))?;
        Some(entry.id)
    }

    /// Adds an id that `find` did not find.
    pub(crate) fn insert(&mut self, hash: u32, id: u32) {
        self.0.insert_unique(widened(hash), Entry { id, hash }, |entry| widened(entry.hash));
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }

    pub(crate) fn memory(&self) -> usize {
        in_table::<Entry>(self.len())
    }
}
