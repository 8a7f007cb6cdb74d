//! A best-first search for a word of a cube, toward the fewest symbols that its operands still need.
//!
//! A node is a tuple of subsets, one for each operand, so a word leads to just one node. With a state for each operand, it
//! would lead to exponentially many, and the search would have to guess where each begins to match. Among equal nodes
//! the search goes depth first, since a breadth-first one drowns where every witness is long.
//!
//! It proves a cube empty only by visiting every tuple. That is quick where the operands are nearly deterministic in its
//! direction, or disagree near that end of the word.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;

use super::cube::{Conjunct, Cube};
use super::operand::{Direction, GraphWithDistances};
use crate::automaton::{NONE, target_on};
use crate::base::bits::mix;
use crate::base::error::Limit;
use crate::base::id_table::IdTable;
use crate::base::limits::Limits;
use crate::base::memory::in_vector;
use crate::machinery::incremental::{Incremental, Progress};
use crate::machinery::lazy_dfa::LazyDfa;

/// What each operand takes for each label of a tuple that is expanded, and what a new tuple takes.
const STEPS_PER_SUCCESSOR: usize = 16;
const STEPS_PER_TUPLE: usize = 128;

/// Stands for the subset of a literal that holds however the word goes on, and of one that cannot hold any more.
const WON: u32 = NONE;
const LOST: u32 = NONE - 1;

/// The subsets of one operand.
struct Track<'a> {
    conjunct: &'a Conjunct<'a>,
    automaton: &'a GraphWithDistances,
    dfa: LazyDfa<'a>,
    /// For each subset that has been made.
    outlooks: Vec<Outlook>,
}

#[derive(Clone, Copy)]
struct Outlook {
    /// What stands for the subset in a tuple: itself, `WON` or `LOST`.
    entry: u32,
    /// No fewer symbols make the literal hold. It is 0 just if the literal holds now.
    distance: u32,
}

impl<'a> Track<'a> {
    fn new(conjunct: &'a Conjunct, direction: Direction, limits: &Limits) -> Self {
        let automaton = conjunct.operand.read(direction);
        // The limit on states applies to the tuples, and not to the subsets.
        let dfa =
            LazyDfa::new(&automaton.graph, conjunct.operand.class_count, &limits.with_max_states(u64::MAX));
        Track { conjunct, automaton, dfa, outlooks: Vec::new() }
    }

    fn start(&mut self) -> Result<u32, Limit> {
        let subset = self.dfa.start()?;
        self.judge_new_subsets();
        Ok(self.outlooks[subset as usize].entry)
    }

    /// Where `entry` leads on each label of the cube.
    fn successors(&mut self, entry: u32) -> Result<impl Iterator<Item = u32>, Limit> {
        if entry != WON {
            self.dfa.row(entry)?;
            self.judge_new_subsets();
        }
        let row = if entry == WON { &[] } else { self.dfa.row(entry)? };
        let if_empty = if self.conjunct.must_accept && entry != WON { LOST } else { WON };
        let outlooks = &self.outlooks;
        let successor =
            move |&class| target_on(row, class).map_or(if_empty, |subset| outlooks[subset as usize].entry);
        Ok(self.conjunct.classes.iter().map(successor))
    }

    fn judge_new_subsets(&mut self) {
        for subset in self.outlooks.len() as u32..self.dfa.subsets.len() as u32 {
            let members = self.dfa.subsets.members(subset);
            let verdict_for_good = match members {
                [] => Some(false),
                _ => members.iter().any(|&state| self.accepts_everything(state)).then_some(true),
            };
            let entry = match verdict_for_good {
                Some(accepts) if accepts == self.conjunct.must_accept => WON,
                Some(_) => LOST,
                None => subset,
            };

            let nearest = members.iter().map(|&state| self.automaton.distances[state as usize]).min();
            let distance = if self.conjunct.must_accept {
                nearest.unwrap_or(NONE)
            } else {
                u32::from(nearest == Some(0))
            };
            self.outlooks.push(Outlook { entry, distance });
        }
    }

    /// It knows only the commonest such state: the loop at the end of a pattern that is searched for.
    fn accepts_everything(&self, state: u32) -> bool {
        let graph = &self.automaton.graph;
        let loops_on = |&class: &u32| {
            class != NONE && graph.delta.on(state, class).iter().any(|edge| edge.target == state)
        };
        graph.accepts(state) && self.conjunct.classes.iter().all(loops_on)
    }
}

/// A tuple that is yet to be expanded. The least goes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    /// The sum over its literals.
    distance: u32,
    depth: Reverse<u32>,
    /// Small subsets are cheaper, and nearer to rejecting.
    member_count: u32,
    tuple: u32,
}

/// The last step on the way to a tuple. The first tuple has none.
#[derive(Clone, Copy)]
struct Arrival {
    parent: u32,
    label: u32,
}

/// A piece of its work is to expand one tuple.
pub(super) struct GuidedSearch<'a> {
    tracks: Vec<Track<'a>>,
    direction: Direction,
    label_count: usize,
    /// The entries of each tuple in turn.
    entries: Vec<u32>,
    arrivals: Vec<Arrival>,
    table: IdTable,
    queue: BinaryHeap<Reverse<Candidate>>,
    expanded_count: usize,
    /// A buffer, with the tuple that each label leads to.
    successors: Vec<u32>,
}

impl<'a> GuidedSearch<'a> {
    /// `cube` has a literal.
    pub(super) fn new(cube: &'a Cube, direction: Direction, limits: &Limits) -> Result<Self, Limit> {
        let mut search = GuidedSearch {
            tracks: cube.conjuncts.iter().map(|conjunct| Track::new(conjunct, direction, limits)).collect(),
            direction,
            label_count: cube.symbols.len(),
            entries: Vec::new(),
            arrivals: Vec::new(),
            table: IdTable::default(),
            queue: BinaryHeap::new(),
            expanded_count: 0,
            successors: vec![WON; cube.symbols.len() * cube.conjuncts.len()],
        };
        let start: Vec<u32> = search.tracks.iter_mut().map(Track::start).try_collect()?;
        search.reach(&start, Arrival { parent: NONE, label: NONE }, 0);
        Ok(search)
    }

    fn entries_of(&self, tuple: u32) -> &[u32] {
        &self.entries[tuple as usize * self.tracks.len()..][..self.tracks.len()]
    }

    /// Queues the tuple of these `entries`, unless it is known or lost.
    fn reach(&mut self, entries: &[u32], arrival: Arrival, depth: u32) {
        if entries.contains(&LOST) {
            return;
        }
        let hash = (entries.iter().fold(1, |hash, &entry| mix(hash ^ u64::from(entry) << 16)) >> 32) as u32;
        if self.table.find(hash, |tuple| self.entries_of(tuple) == entries).is_some() {
            return;
        }

        let tuple = self.arrivals.len() as u32;
        let mut candidate = Candidate { distance: 0, depth: Reverse(depth), member_count: 0, tuple };
        for (track, &subset) in self.tracks.iter().zip(entries).filter(|&(_, &entry)| entry != WON) {
            candidate.distance = candidate.distance.saturating_add(track.outlooks[subset as usize].distance);
            candidate.member_count =
                candidate.member_count.saturating_add(track.dfa.subsets.members(subset).len() as u32);
        }
        self.table.insert(hash, tuple);
        self.entries.extend_from_slice(entries);
        self.arrivals.push(arrival);
        self.queue.push(Reverse(candidate));
    }

    fn expand(&mut self, Candidate { tuple, depth: Reverse(depth), .. }: Candidate) -> Result<(), Limit> {
        let width = self.tracks.len();
        let mut successors = std::mem::take(&mut self.successors);
        for (index, track) in self.tracks.iter_mut().enumerate() {
            let column = successors.iter_mut().skip(index).step_by(width);
            for (entry, successor) in
                column.zip(track.successors(self.entries[tuple as usize * width + index])?)
            {
                *entry = successor;
            }
        }
        for (entries, label) in successors.chunks_exact(width).zip(0..) {
            self.reach(entries, Arrival { parent: tuple, label }, depth + 1);
        }
        self.successors = successors;
        self.expanded_count += 1;
        Ok(())
    }

    fn word_to(&self, tuple: u32) -> Vec<u32> {
        let before = |arrival: &Arrival| self.arrivals.get(arrival.parent as usize).copied();
        let arrivals = std::iter::successors(Some(self.arrivals[tuple as usize]), before);
        let mut labels =
            arrivals.filter(|arrival| arrival.parent != NONE).map(|arrival| arrival.label).collect_vec();
        if self.direction == Direction::Forward {
            labels.reverse();
        }
        labels
    }
}

impl Incremental for GuidedSearch<'_> {
    /// The labels of a word, if there is one.
    type Output = Option<Vec<u32>>;

    fn advance(&mut self, _: &Limits) -> Result<Option<Self::Output>, Limit> {
        match self.queue.pop() {
            None => Ok(Some(None)),
            Some(Reverse(Candidate { distance: 0, tuple, .. })) => Ok(Some(Some(self.word_to(tuple)))),
            Some(Reverse(candidate)) => self.expand(candidate).map(|()| None),
        }
    }

    fn progress(&self) -> Progress {
        let states = self.arrivals.len();
        let successor_count = self.expanded_count * (self.label_count + 1) * self.tracks.len();
        let mut steps = STEPS_PER_SUCCESSOR * successor_count + STEPS_PER_TUPLE * states;
        let mut bytes =
            size_of_val(&self.entries[..]) + in_vector::<(Arrival, Candidate)>(states) + self.table.memory();
        for Track { dfa, outlooks, .. } in &self.tracks {
            steps += dfa.steps() + super::STEPS_PER_SCAN * dfa.followed_edges;
            bytes += dfa.memory() + size_of_val(&outlooks[..]);
        }
        Progress { states, steps, bytes, ..Progress::NONE }
    }
}
