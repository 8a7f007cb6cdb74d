//! The questions (p, S) asked so far: for each state p, an antichain of the least subsets S.

use hashbrown::HashSet;

use crate::automaton::NONE;
use crate::base::bits::set_bit;
use crate::base::budget::steps;
use crate::base::memory::{in_table, in_vector};
use crate::machinery::state_set::StateSet;
use crate::machinery::subsets::Subsets;

/// The most subsets kept for one state. Scanning more would be quadratic where few subsets contain each
/// other; the others are only found again by equality.
const MAX_ANTICHAIN: usize = 1024;

/// A longer fingerprint rules out more inclusions, and takes more room and time to scan.
const FINGERPRINT_BITS: u32 = 256;
const FINGERPRINT_BLOCKS: usize = (FINGERPRINT_BITS / u64::BITS) as usize;

/// A subset, with a fingerprint that rules out most inclusions without a look at its members.
#[derive(Clone, Copy)]
struct Summary {
    subset: u32,
    /// The bitset of its members modulo `FINGERPRINT_BITS`.
    fingerprint: [u64; FINGERPRINT_BLOCKS],
}

impl Summary {
    fn may_be_within(&self, other: &Summary) -> bool {
        let blocks = self.fingerprint.iter().zip(other.fingerprint);
        blocks.fold(0, |extra, (own, other)| extra | (own & !other)) == 0
    }
}

/// The subset S of some new questions, ready to be compared with the subsets of earlier ones.
pub(super) struct OtherSubset<'a> {
    summary: Summary,
    members: &'a StateSet,
    subsets: &'a Subsets<'a>,
    /// For each subset. An earlier one is in the antichains of many states, and is counted only once.
    shared_counts: &'a mut [SharedCount],
}

/// How many members a subset shares with the one that it was last compared with.
#[derive(Clone, Copy)]
pub(super) struct SharedCount {
    with: u32,
    count: u32,
}

impl<'a> OtherSubset<'a> {
    /// `buffer` is overwritten, and `shared_counts` is kept from one call to the next.
    #[inline]
    pub(super) fn new(
        subset: u32,
        subsets: &'a Subsets<'a>,
        buffer: &'a mut StateSet,
        shared_counts: &'a mut Vec<SharedCount>,
    ) -> Self {
        shared_counts.resize(subsets.len(), SharedCount { with: NONE, count: 0 });
        buffer.assign(subsets.members(subset).iter().copied());
        let mut fingerprint = [0; FINGERPRINT_BLOCKS];
        for &state in buffer.members() {
            set_bit(&mut fingerprint, state % FINGERPRINT_BITS);
        }
        OtherSubset { summary: Summary { subset, fingerprint }, members: buffer, subsets, shared_counts }
    }

    fn len(&self) -> usize {
        self.members.members().len()
    }

    fn shared_with(&mut self, earlier: u32) -> usize {
        let shared = &mut self.shared_counts[earlier as usize];
        if shared.with != self.summary.subset {
            let members = self.subsets.members(earlier).iter();
            let count = members.filter(|&&state| self.members.contains(state)).count() as u32;
            *shared = SharedCount { with: self.summary.subset, count };
        }
        shared.count as usize
    }

    #[inline]
    fn includes(&mut self, earlier: &Summary) -> bool {
        earlier.may_be_within(&self.summary)
            && self.shared_with(earlier.subset) == self.subsets.members(earlier.subset).len()
    }

    #[inline]
    fn is_within(&mut self, earlier: &Summary) -> bool {
        self.summary.may_be_within(earlier) && self.shared_with(earlier.subset) == self.len()
    }
}

pub(super) struct Questions {
    /// For each state, the least subsets that it has been asked about.
    antichains: Vec<Vec<Summary>>,
    /// The sum of their lengths.
    antichain_entries: usize,
    /// The state and the subset of each question that found no room in an antichain.
    overflow: HashSet<(u32, u32)>,
    /// One for each question, and for each earlier subset that it may have been compared with.
    pub(super) comparisons: usize,
}

impl Questions {
    pub(super) fn new(state_count: usize) -> Questions {
        Questions {
            antichains: vec![Vec::new(); state_count],
            antichain_entries: 0,
            overflow: HashSet::new(),
            comparisons: 0,
        }
    }

    pub(super) fn memory(&self) -> usize {
        in_vector::<Summary>(self.antichain_entries) + in_table::<(u32, u32)>(self.overflow.len())
    }

    pub(super) fn steps(&self) -> usize {
        steps::ANTICHAIN_ENTRY * self.antichain_entries + steps::HASHED * self.overflow.len()
    }

    /// Says whether the question of `state` and `other` is open: neither settled nor covered by an earlier
    /// one. If so, it is recorded.
    #[inline]
    pub(super) fn ask(&mut self, state: u32, other: &mut OtherSubset) -> bool {
        self.comparisons += 1;
        if other.members.contains(state) {
            return false;
        }

        let antichain = &mut self.antichains[state as usize];
        let question = (state, other.summary.subset);
        // In a DFA every subset is one state. Only equality can cover it, so a long scan would be wasted.
        if antichain.len() == MAX_ANTICHAIN && other.len() == 1 {
            return self.overflow.insert(question);
        }
        self.comparisons += antichain.len();
        if antichain.iter().any(|earlier| other.includes(earlier)) {
            return false;
        }

        let old_len = antichain.len();
        antichain.retain(|earlier| !other.is_within(earlier));
        self.antichain_entries -= old_len - antichain.len();
        if antichain.len() == MAX_ANTICHAIN {
            return self.overflow.insert(question);
        }

        antichain.push(other.summary);
        self.antichain_entries += 1;
        true
    }
}
