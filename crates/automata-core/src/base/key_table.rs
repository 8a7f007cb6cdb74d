//! Numbering keys, which are slices of `u64`s, with lookups that can be prefetched.
//!
//! A general hash table cannot say where a key will be before it is looked up, so each lookup in a large
//! one waits for memory twice: for the slot and for the key. Here a batch of lookups waits once.

use super::budget::steps;
use super::prefetch::prefetch;

#[derive(Clone, Copy, Default)]
struct Slot {
    hash: u32,
    /// Where the key begins in the arena. Its header comes before it, so 0 can mark a free slot.
    offset: u32,
}

impl Slot {
    #[inline]
    fn is_taken(self) -> bool {
        self.offset != 0
    }
}

/// When the table grows there are 1.5 slots for a key, and twice as many in its new copy.
const SLOT_BYTES_PER_KEY: usize = size_of::<Slot>() * 9 / 2;

/// What stands before a key in the arena: its id in the upper half, and its length in the lower.
#[derive(Clone, Copy)]
struct Header(u64);

impl Header {
    #[inline]
    fn new(id: u32, length: usize) -> Header {
        Header(u64::from(id) << 32 | length as u64)
    }

    #[inline]
    fn id(self) -> u32 {
        (self.0 >> 32) as u32
    }

    #[inline]
    fn length(self) -> usize {
        self.0 as u32 as usize
    }
}

pub(crate) struct KeyTable {
    /// The keys in the order of their ids, each after its [`Header`].
    arena: Vec<u64>,
    /// Linear probing from the top bits of the hash, so growing moves slots in order. The length is a
    /// power of two.
    slots: Vec<Slot>,
    count: usize,
}

impl KeyTable {
    pub(crate) fn new() -> KeyTable {
        KeyTable { arena: Vec::with_capacity(64), slots: vec![Slot::default(); 32], count: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.count
    }

    /// The `u64`s stored. The caller keeps this within 32 bits.
    pub(crate) fn arena_len(&self) -> usize {
        self.arena.len()
    }

    /// The bytes held, at the moment when the slots next grow.
    pub(crate) fn memory(&self) -> usize {
        size_of_val(&self.arena[..]) + SLOT_BYTES_PER_KEY * self.count
    }

    pub(crate) fn steps(&self) -> usize {
        steps::BITSET_BLOCK * self.arena.len() + (steps::SUBSET + steps::HASHED) * self.count
    }

    /// The key at `cursor`, which starts at 0 and is moved on to the next.
    #[inline]
    pub(crate) fn next_key(&self, cursor: &mut usize) -> &[u64] {
        let first = *cursor + 1;
        *cursor = first + Header(self.arena[*cursor]).length();
        &self.arena[first..*cursor]
    }

    /// The slot where the probe for `hash` starts.
    #[inline]
    fn first_index(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    #[inline]
    fn index_after(&self, index: usize) -> usize {
        (index + 1) & (self.slots.len() - 1)
    }

    #[inline]
    pub(crate) fn prefetch_slot(&self, hash: u32) {
        prefetch(&self.slots, self.first_index(hash));
    }

    /// Prefetches the key if it is in one of its first two slots. Best called a while after `prefetch_slot`.
    #[inline]
    pub(crate) fn prefetch_key(&self, hash: u32) {
        // A product and not a branch, which could not be predicted.
        let offset_or_zero = |slot: Slot| u32::from(slot.hash == hash) * slot.offset;
        let index = self.first_index(hash);
        let offset = offset_or_zero(self.slots[index]) | offset_or_zero(self.slots[self.index_after(index)]);
        prefetch(&self.arena, offset as usize);
    }

    /// The id of `key`, or else, as in a binary search, the index of the free slot where it belongs.
    #[inline(always)]
    pub(crate) fn find(&self, key: &[u64], hash: u32) -> Result<u32, usize> {
        let mut index = self.first_index(hash);
        while self.slots[index].is_taken() {
            let slot = self.slots[index];
            if slot.hash == hash {
                let header = Header(self.arena[slot.offset as usize - 1]);
                let stored = &self.arena[slot.offset as usize..];
                if header.length() == key.len() && key.iter().zip(stored).all(|(own, other)| own == other) {
                    return Ok(header.id());
                }
            }
            index = self.index_after(index);
        }
        Err(index)
    }

    /// The id of `key`; a new one is the next number.
    #[inline(always)]
    pub(crate) fn intern(&mut self, key: &[u64], hash: u32) -> u32 {
        let free_index = match self.find(key, hash) {
            Ok(id) => return id,
            Err(free_index) => free_index,
        };

        let id = self.count as u32;
        self.arena.push(Header::new(id, key.len()).0);
        self.slots[free_index] = Slot { hash, offset: self.arena.len() as u32 };
        self.arena.extend_from_slice(key);
        self.count += 1;

        let is_over_two_thirds_full = 3 * self.count > 2 * self.slots.len();
        if is_over_two_thirds_full {
            self.grow();
        }
        id
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![Slot::default(); 2 * self.slots.len()];
        let old_slots = std::mem::replace(&mut self.slots, larger);
        for slot in old_slots.into_iter().filter(|slot| slot.is_taken()) {
            let mut index = self.first_index(slot.hash);
            while self.slots[index].is_taken() {
                index = self.index_after(index);
            }
            self.slots[index] = slot;
        }
    }
}
