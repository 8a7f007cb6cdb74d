//! Inclusion of NFAs by antichains.
//!
//! A word leads one side to some states and the other to a set S, and the question is whether each of
//! those states p accepts no more than S. It is settled if p is in S. It adds nothing if it was asked
//! before of p and a subset of S. The states that are left go on together, as one pair of sets.

use std::borrow::Cow;

use hashbrown::HashSet;

use super::{Queue, Side};
use crate::algorithm::lazy_dfa::LazyDfa;
use crate::algorithm::state_set::StateSet;
use crate::algorithm::subsets::{Keep, Subsets};
use crate::automaton::{Graph, NONE};
use crate::error::Limit;
use crate::limits::Limits;

/// The most sets kept for one state. Scanning more would be quadratic where few sets contain each other,
/// as with a DFA; the others are only found again by equality.
const MAX_ANTICHAIN: usize = 256;

/// A set, and a summary in which a subset has no extra bit.
#[derive(Clone, Copy)]
struct Earlier {
    set: u32,
    summary: u64,
}

struct Search<'a> {
    dfa: LazyDfa<'a>,
    queue: Queue,
    antichains: Vec<Vec<Earlier>>,
    asked: HashSet<(u32, u32)>,
    members: StateSet,
    open: Vec<u32>,
}

/// A shortest word that one of `sides` accepts and the other side does not, from their `starts` in `graph`.
pub(super) fn search(
    graph: &Graph,
    label_count: usize,
    starts: [u32; 2],
    sides: &[Side],
    limits: &Limits,
) -> Result<Option<(Side, Vec<u32>)>, Limit> {
    let mut search = Search {
        dfa: LazyDfa::new(Subsets::new(
            Cow::Borrowed(graph),
            label_count,
            Keep::Significant,
            &limits.with_max_states(u64::MAX),
        )),
        queue: Queue::default(),
        antichains: vec![Vec::new(); graph.state_count()],
        asked: HashSet::new(),
        members: StateSet::new(graph.state_count()),
        open: Vec::new(),
    };
    let subsets = &mut search.dfa.subsets;
    let (empty, first, second) =
        (subsets.exactly([])?, subsets.closure([starts[0]])?, subsets.closure([starts[1]])?);
    let mut roots = Vec::new();
    for &side in sides {
        if search.visit(if side == Side::First { [first, second] } else { [second, first] }, NONE, NONE)? {
            return Ok(Some((side, Vec::new())));
        }
        roots.resize(search.queue.pairs.len(), side);
    }
    let (mut next, mut own_row, mut other_row) = (0, Vec::new(), Vec::new());
    while let Some(&[own, other]) = search.queue.pairs.get(next) {
        search.dfa.row(own)?.clone_into(&mut own_row);
        search.dfa.row(other)?.clone_into(&mut other_row);
        for edge in &own_row {
            let followed = other_row
                .binary_search_by_key(&edge.label, |edge| edge.label)
                .map_or(empty, |at| other_row[at].target);
            if search.visit([edge.target, followed], next as u32, edge.label)? {
                let (root, labels) = search.queue.trace_last();
                return Ok(Some((roots[root], labels)));
            }
        }
        search.queue.check(search.dfa.memory() + 40 * search.asked.len(), limits)?;
        next += 1;
    }
    Ok(None)
}

impl Search<'_> {
    /// Queues what is still open of a pair of sets, and says whether the pair is a counterexample.
    fn visit(&mut self, [own, other]: [u32; 2], parent: u32, label: u32) -> Result<bool, Limit> {
        let Search { dfa: LazyDfa { subsets, .. }, queue, antichains, asked, members, open } = self;
        if subsets.accepts(own) && !subsets.accepts(other) {
            queue.push([own, other], parent, label);
            return Ok(true);
        }
        members.assign(subsets.members(other).iter().copied());
        let summary = members.members().iter().fold(0, |summary, state| summary | 1 << (state % 64));
        let is_subset = |earlier: &Earlier| {
            earlier.summary & !summary == 0
                && subsets.members(earlier.set).iter().all(|&state| members.contains(state))
        };
        for &state in subsets.members(own) {
            let antichain = &mut antichains[state as usize];
            if members.contains(state) || antichain.iter().any(is_subset) || !asked.insert((state, other)) {
                continue;
            }
            if antichain.len() < MAX_ANTICHAIN {
                antichain.push(Earlier { set: other, summary });
            }
            open.push(state);
        }
        if !open.is_empty() {
            queue.push([subsets.exactly(open.drain(..))?, other], parent, label);
        }
        Ok(false)
    }
}
