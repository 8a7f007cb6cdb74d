//! Subsets of the states of any NFA, numbered as they are reached.
//!
//! A subset is an unsorted list in one arena. Its hash is a sum, and it is compared with a candidate by testing
//! each member, so nothing is ever sorted. An ε-closure is walked each time and never stored.

use std::borrow::Cow;

use super::state_set::StateSet;
use crate::automaton::{Edge, Graph, NONE};
use crate::base::bits::mix;
use crate::base::budget::steps;
use crate::base::error::Limit;
use crate::base::id_table::IdTable;
use crate::base::limits::Limits;
use crate::base::prefetch::{PREFETCH_DISTANCE, prefetch};

/// Which states a subset holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keep {
    /// Those that read a symbol or accept.
    Significant,
    All,
}

// The flags of a state. They are asked of every member of every subset, so one byte holds them all.
const KEPT: u8 = 1;
const ACCEPTS: u8 = 2;
const HAS_EPSILON: u8 = 4;

#[derive(Clone)]
pub(crate) struct Subsets<'a> {
    graph: Cow<'a, Graph>,
    flags: Vec<u8>,
    limits: Limits,

    /// Subset `id` is `arena[offsets[id]..offsets[id + 1]]`.
    arena: Vec<u32>,
    offsets: Vec<usize>,
    accepting: Vec<bool>,
    table: IdTable,
    /// The id of each subset of one state. Tries and DFAs have little else, and these need no hashing.
    singletons: Vec<u32>,

    /// The subset being built, which may turn out to be known.
    candidate: StateSet,
    /// For each label, the targets of the subset being expanded.
    targets_by_label: Vec<Vec<u32>>,
    labels_in_use: Vec<u32>,
}

impl<'a> Subsets<'a> {
    pub(crate) fn new(graph: Cow<'a, Graph>, label_count: usize, keep: Keep, limits: &Limits) -> Self {
        let flags = |state| {
            u8::from(keep == Keep::All || graph.is_significant(state)) * KEPT
                + u8::from(graph.accepts(state)) * ACCEPTS
                + u8::from(!graph.delta.epsilon_edges(state).is_empty()) * HAS_EPSILON
        };
        Subsets {
            flags: graph.states().map(flags).collect(),
            limits: *limits,
            arena: Vec::new(),
            offsets: vec![0],
            accepting: Vec::new(),
            table: IdTable::default(),
            singletons: vec![NONE; graph.state_count()],
            candidate: StateSet::new(graph.state_count()),
            targets_by_label: vec![Vec::new(); label_count],
            labels_in_use: Vec::new(),
            graph,
        }
    }

    pub(crate) fn graph(&self) -> &Graph {
        &self.graph
    }

    pub(crate) fn len(&self) -> usize {
        self.accepting.len()
    }

    /// The bytes that the subsets take.
    pub(crate) fn memory(&self) -> usize {
        size_of_val(&self.arena[..])
            + (size_of::<usize>() + size_of::<bool>()) * self.len()
            + self.table.memory()
    }

    pub(crate) fn steps(&self) -> usize {
        steps::MEMBER * self.arena.len() + steps::SUBSET * self.len() + steps::HASHED * self.table.len()
    }

    #[inline]
    pub(crate) fn members(&self, id: u32) -> &[u32] {
        &self.arena[self.offsets[id as usize]..self.offsets[id as usize + 1]]
    }

    pub(crate) fn accepts(&self, id: u32) -> bool {
        self.accepting[id as usize]
    }

    /// Forgets every subset.
    pub(crate) fn clear(&mut self) {
        for ends in self.offsets.windows(2).filter(|ends| ends[1] - ends[0] == 1) {
            self.singletons[self.arena[ends[0]] as usize] = NONE;
        }
        self.arena.clear();
        self.offsets.truncate(1);
        self.accepting.clear();
        self.table.clear();
    }

    /// The id of the ε-closure of `states`.
    pub(crate) fn closure(&mut self, states: impl IntoIterator<Item = u32>) -> Result<u32, Limit> {
        self.candidate.assign(states);
        self.close_candidate();
        self.intern_candidate()
    }

    /// The id of `states` as they are.
    pub(crate) fn exactly(&mut self, states: impl IntoIterator<Item = u32>) -> Result<u32, Limit> {
        self.candidate.assign(states);
        self.intern_candidate()
    }

    /// The id of the subset that `id` leads to on `label`, even if that is empty.
    pub(crate) fn successor(&mut self, id: u32, label: u32) -> Result<u32, Limit> {
        let sources = &self.arena[self.offsets[id as usize]..self.offsets[id as usize + 1]];
        self.candidate.assign_step(&self.graph, sources, label);
        self.intern_candidate()
    }

    /// Appends the edges of `id` in label order; those to the empty subset only if `is_complete`.
    pub(crate) fn successors(
        &mut self,
        id: u32,
        is_complete: bool,
        row: &mut Vec<Edge>,
    ) -> Result<(), Limit> {
        let mut labels = std::mem::take(&mut self.labels_in_use);
        self.gather_targets(id, &mut labels);
        if is_complete {
            labels.clear();
            labels.extend(0..self.targets_by_label.len() as u32);
        }
        labels.sort_unstable();

        for label in labels.drain(..) {
            self.candidate.assign(self.targets_by_label[label as usize].drain(..));
            let has_member = self.close_candidate();
            if !has_member && !is_complete {
                continue;
            }
            match self.intern_candidate() {
                Ok(target) => row.push(Edge { label, target }),
                Err(limit) => {
                    // A caller may clear the subsets and go on, and must then find no targets left over.
                    self.targets_by_label.iter_mut().for_each(Vec::clear);
                    return Err(limit);
                }
            }
        }
        self.labels_in_use = labels;
        Ok(())
    }

    /// Fills `targets_by_label` for the members of `id`, and adds to `labels` those that have a target.
    #[inline]
    fn gather_targets(&mut self, id: u32, labels: &mut Vec<u32>) {
        for at in self.offsets[id as usize]..self.offsets[id as usize + 1] {
            self.prefetch_from(at);
            for edge in self.graph.delta.row(self.arena[at]) {
                // ε has no list, and comes last in a row.
                let Some(targets) = self.targets_by_label.get_mut(edge.label as usize) else { break };
                if targets.is_empty() {
                    labels.push(edge.label);
                }
                targets.push(edge.target);
            }
        }
    }

    /// Subsets are mostly expanded in the order of their ids, so the arena lists the states that come next.
    #[inline]
    fn prefetch_from(&self, at: usize) {
        self.graph.delta.prefetch_rows(&self.arena[at..]);
        if let Some(&near) = self.arena.get(at + PREFETCH_DISTANCE / 2)
            && let Some(edge) = self.graph.delta.row(near).first()
        {
            self.candidate.prefetch(edge.target);
            prefetch(&self.singletons, edge.target as usize);
            prefetch(&self.flags, edge.target as usize);
        }
    }

    /// The flags that some member of the candidate has.
    #[inline]
    fn candidate_flags(&self) -> u8 {
        self.candidate.members().iter().fold(0, |all, &state| all | self.flags[state as usize])
    }

    /// Closes the candidate under ε-moves, and says whether it then has a member that is kept.
    #[inline]
    fn close_candidate(&mut self) -> bool {
        let flags = self.candidate_flags();
        if flags & HAS_EPSILON == 0 {
            return flags & KEPT != 0;
        }
        self.candidate.close(&self.graph);
        self.candidate_flags() & KEPT != 0
    }

    /// The id of the candidate's kept members, which become a new subset if they are not one yet.
    #[inline]
    fn intern_candidate(&mut self) -> Result<u32, Limit> {
        let is_kept = |&state: &u32| self.flags[state as usize] & KEPT != 0;
        let members = self.candidate.members().iter().copied().filter(is_kept);

        let mut count = 0;
        let mut sum = 0u64;
        let mut last_member = NONE;
        for state in members.clone() {
            count += 1;
            sum = sum.wrapping_add(mix(u64::from(state) + 1));
            last_member = state;
        }
        let hash = (mix(sum) >> 32) as u32;

        let is_candidate = |id| {
            let known = self.members(id);
            known.len() == count && known.iter().all(|&state| self.candidate.contains(state))
        };
        let found = match count {
            1 => self.singletons[last_member as usize],
            _ => self.table.find(hash, is_candidate).unwrap_or(NONE),
        };
        if found != NONE {
            return Ok(found);
        }

        self.limits.check_states(self.len() + 1)?;
        self.limits.check_memory(self.memory() + size_of::<u32>() * count)?;
        let id = self.len() as u32;
        self.arena.extend(members);
        self.offsets.push(self.arena.len());
        self.accepting.push(self.candidate_flags() & ACCEPTS != 0);
        match count {
            1 => self.singletons[last_member as usize] = id,
            _ => self.table.insert(hash, id),
        }
        Ok(id)
    }
}
