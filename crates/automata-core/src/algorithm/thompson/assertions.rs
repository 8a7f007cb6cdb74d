//! Taking the assertions out of an expression's automaton, exactly.
//!
//! An assertion holds at some positions in some words. Put a marker at the position, and those words are a
//! regular language, with a minimal DFA. That DFA runs alongside from the start of the word, as a *tracker*.
//! Where the assertion is passed, a copy of the tracker reads the marker and becomes an *obligation*, which must
//! accept at the end. A lookbehind's obligation is settled at once, and a lookahead's tracker never moves, but
//! neither is a special case in the code. The DFA is itself built in this way from the expression inside the
//! assertion, so assertions nest freely.
//!
//! Only the combinations of a state, trackers and obligations that can be reached are built.
//!
//! Labels are the symbols, then the marker, then one for each assertion.

use hashbrown::HashMap;
use itertools::Itertools;

use super::Sizes;
use crate::algorithm::minimal_dfa::minimal_dfa_of;
use crate::algorithm::minimize::Completion;
use crate::automaton::{Delta, DeltaBuilder, EPSILON, Graph, NONE};
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::base::memory::in_vector;
use crate::machinery::contract::contract;
use crate::machinery::explore::explore;
use crate::machinery::trim::{reachable_from, trimmed};
use crate::regex::{Assertion, Direction, Regex};

/// The label of the edge that stands for assertion `index`.
pub(super) fn label_of(regex: &Regex, index: u32) -> u32 {
    regex.alphabet.len() as u32 + 1 + index
}

/// A graph for `regex` with no assertion edges.
pub(super) fn resolved(regex: &Regex, sizes: &Sizes, limits: &Limits) -> Result<Graph, Limit> {
    let marker = regex.alphabet.len() as u32;
    let label_count = marker as usize + 1;
    let mut dfas = AssertionDfas { marker, ..AssertionDfas::default() };
    // Those of an atomic group can be quadratic in its length together, though each is within the limit.
    let of_atomic_groups = regex.assertions.iter().filter(|assertion| assertion.is_of_atomic_group);
    let state_counts = of_atomic_groups.map(|assertion| sizes.states[assertion.root as usize]);
    limits.check_states(usize::try_from(state_counts.fold(0, u64::saturating_add)).unwrap_or(usize::MAX))?;

    // An assertion comes after those inside it, so their DFAs are ready.
    for assertion in &regex.assertions {
        let marked = marked(sizes.graph(assertion.root, limits)?, assertion, marker);
        let nfa = dfas.resolve(&marked, limits)?;
        let dfa = minimal_dfa_of(&contract(&nfa), label_count, Completion::Complete, limits)?;
        dfas.add(&dfa, assertion.is_negated);
        limits.check_memory(dfas.memory())?;
    }
    dfas.resolve(&sizes.graph(regex.root, limits)?, limits)
}

/// The words in which `inner` matches just after the marker, or just before it.
fn marked(inner: Graph, assertion: &Assertion, marker: u32) -> Graph {
    let end = inner.accepting_states().next().unwrap_or(inner.start);
    // Two new states read any text before the match, and any after it.
    let before = inner.state_count() as u32;
    let after = before + 1;
    let (entry, exit) =
        if assertion.direction == Direction::Ahead { (marker, EPSILON) } else { (EPSILON, marker) };

    let mut delta = DeltaBuilder::from_rows(inner.delta);
    delta.push(before, entry, inner.start);
    delta.push(end, exit, after);
    for state in [before, after] {
        for label in 0..marker {
            delta.push(state, label, state);
        }
    }
    let accepting = (0..=after).map(|state| state == after).collect_vec();
    Graph { start: before, delta: delta.finish(accepting.len()), accepting }
}

/// A state of the graph that [`AssertionDfas::resolve`] builds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Configuration {
    state: u32,
    /// The number of a list. It has a tracker for each tracked assertion that is still ahead.
    trackers: u32,
    /// The number of a list, or `NONE` if an obligation has failed.
    obligations: u32,
}

/// Sorted lists of states of the [`AssertionDfas`], numbered.
#[derive(Default)]
struct Lists {
    lists: Vec<Vec<u32>>,
    numbers: HashMap<Vec<u32>, u32>,
    /// Where a list goes on a symbol.
    steps: HashMap<(u32, u32), u32>,
    bytes: usize,
}

impl Lists {
    fn number(&mut self, members: impl IntoIterator<Item = u32>) -> u32 {
        let members = members.into_iter().sorted_unstable().dedup().collect_vec();
        *self.numbers.entry(members).or_insert_with_key(|members| {
            // A list is held twice: in `lists`, and as a key.
            self.bytes += 2 * (size_of_val(members) + size_of_val(&members[..]));
            self.lists.push(members.clone());
            self.lists.len() as u32 - 1
        })
    }

    fn get(&self, list: u32) -> &[u32] {
        &self.lists[list as usize]
    }

    /// The list that `next` makes of `list` on `label`, or `NONE` if it makes none.
    fn step(&mut self, list: u32, label: u32, next: impl FnOnce(&[u32]) -> Option<Vec<u32>>) -> u32 {
        if self.get(list).is_empty() {
            return list;
        }
        if let Some(&known) = self.steps.get(&(list, label)) {
            return known;
        }
        let target = next(self.get(list)).map_or(NONE, |members| self.number(members));
        self.steps.insert((list, label), target);
        target
    }

    fn memory(&self) -> usize {
        self.bytes + self.steps.allocation_size()
    }
}

#[derive(Clone, Copy)]
struct DfaState {
    assertion: u32,
    accepts: bool,
    /// Whether no symbol leads to another state.
    is_settled: bool,
}

/// The DFAs of the assertions so far, as one table. A tracker or an obligation is one of their states.
#[derive(Default)]
struct AssertionDfas {
    marker: u32,
    /// A row a state, and a column for each symbol and the marker.
    table: Vec<u32>,
    states: Vec<DfaState>,
    /// For each assertion, the start of its DFA.
    starts: Vec<u32>,
}

impl AssertionDfas {
    /// Adds the complete DFA of the next assertion.
    fn add(&mut self, dfa: &Graph, is_negated: bool) {
        let assertion = self.starts.len() as u32;
        let offset = self.states.len() as u32;
        self.starts.push(offset + dfa.start);
        self.table.extend(dfa.delta.edges().iter().map(|edge| offset + edge.target));
        for state in dfa.states() {
            let is_settled =
                dfa.delta.row(state)[..self.marker as usize].iter().all(|edge| edge.target == state);
            self.states.push(DfaState { assertion, accepts: dfa.accepts(state) != is_negated, is_settled });
        }
    }

    fn memory(&self) -> usize {
        size_of_val(&self.table[..])
    }

    fn get(&self, state: u32) -> DfaState {
        self.states[state as usize]
    }

    fn next(&self, state: u32, label: u32) -> u32 {
        self.table[state as usize * (self.marker as usize + 1) + label as usize]
    }

    fn assertion_of(&self, label: u32) -> Option<u32> {
        label.checked_sub(self.marker + 1).filter(|_| label != EPSILON)
    }

    /// The obligation that comes of passing `assertion`. If it is not tracked, its DFA is still at its start.
    fn obligation(&self, assertion: u32, trackers: &[u32]) -> u32 {
        let tracker = trackers.iter().find(|&&tracker| self.get(tracker).assertion == assertion);
        self.next(*tracker.unwrap_or(&self.starts[assertion as usize]), self.marker)
    }

    /// The `obligations` that are not settled, or `None` if one has failed.
    fn unsettled(&self, obligations: impl Iterator<Item = u32>) -> Option<Vec<u32>> {
        let mut unsettled = Vec::new();
        for obligation in obligations {
            match self.get(obligation) {
                DfaState { is_settled: false, .. } => unsettled.push(obligation),
                DfaState { accepts: false, .. } => return None,
                DfaState { accepts: true, .. } => {}
            }
        }
        Some(unsettled)
    }

    /// The assertions in `graph` that depend on the text before them, each with the states that can still reach it.
    fn tracked(&self, graph: &Graph, limits: &Limits) -> Result<HashMap<u32, Vec<bool>>, Limit> {
        let assertion_edges =
            graph.delta.iter().filter_map(|(source, edge)| Some((self.assertion_of(edge.label)?, source)));
        let mut sources = assertion_edges.into_group_map();
        sources.retain(|&assertion, _| !self.get(self.starts[assertion as usize]).is_settled);
        // Each tracked assertion takes a flag for each state, and room on the stack of the search that sets it.
        limits.check_memory(in_vector::<u32>(sources.len().saturating_mul(graph.state_count())))?;

        let inverse = if sources.is_empty() { Delta::default() } else { graph.delta.inverse(|_| true) };
        let reaching = |(assertion, sources)| (assertion, reachable_from(&inverse, sources));
        Ok(sources.into_iter().map(reaching).collect())
    }

    /// A trimmed graph for the same words with no assertion edges. A marker stays, and the DFAs do not read it.
    fn resolve(&self, graph: &Graph, limits: &Limits) -> Result<Graph, Limit> {
        let graph = contract(graph);
        let tracked = self.tracked(&graph, limits)?;
        let mut tracker_lists = Lists::default();
        let mut obligation_lists = Lists::default();
        let start = Configuration {
            state: graph.start,
            trackers: tracker_lists.number(tracked.keys().map(|&assertion| self.starts[assertion as usize])),
            obligations: obligation_lists.number([]),
        };

        let resolved = explore(start, limits, |Configuration { state, mut trackers, obligations }, row| {
            row.accepts = graph.accepts(state)
                && obligation_lists.get(obligations).iter().all(|&obligation| self.get(obligation).accepts);

            // A tracker that is of no more use would only multiply states.
            let is_needed = |&tracker: &u32| tracked[&self.get(tracker).assertion][state as usize];
            if !tracker_lists.get(trackers).iter().all(is_needed) {
                let needed = tracker_lists.get(trackers).iter().copied().filter(is_needed).collect_vec();
                trackers = tracker_lists.number(needed);
            }

            for edge in graph.delta.row(state) {
                let mut label = edge.label;
                let mut target = Configuration { state: edge.target, trackers, obligations };
                if let Some(assertion) = self.assertion_of(label) {
                    let new = self.obligation(assertion, tracker_lists.get(trackers));
                    let all = obligation_lists.get(obligations).iter().copied().chain([new]);
                    target.obligations =
                        self.unsettled(all).map_or(NONE, |list| obligation_lists.number(list));
                    label = EPSILON;
                } else if label < self.marker {
                    let next = |&dfa_state: &u32| self.next(dfa_state, label);
                    target.trackers =
                        tracker_lists.step(trackers, label, |list| Some(list.iter().map(next).collect()));
                    target.obligations = obligation_lists
                        .step(obligations, label, |list| self.unsettled(list.iter().map(next)));
                }
                if target.obligations != NONE {
                    row.edges.push((label, target));
                }
            }
            row.memory = tracker_lists.memory() + obligation_lists.memory() + self.memory();
            Ok(())
        })?;
        Ok(trimmed(&resolved).into_owned())
    }
}
