//! The subset construction for small NFAs, where a subset is a few machine words.

use hashbrown::HashTable;

use crate::algorithm::bit_nfa::{Closures, bitset, intersects, ones};
use crate::algorithm::classes::mix;
use crate::automaton::{Delta, Graph};
use crate::error::Limit;
use crate::limits::Limits;

/// Each subset costs a pass over all labels, which a sparse NFA with more of them would not repay.
const MAX_LABELS: usize = 256;

/// `None` if `graph`, which is contracted, is too large for this method.
pub(super) fn determinize(
    graph: &Graph,
    label_count: usize,
    is_complete: bool,
    limits: &Limits,
) -> Option<Result<Graph, Limit>> {
    let explore = match graph.state_count() {
        _ if label_count > MAX_LABELS => return None,
        ..=64 => explore::<1>,
        65..=128 => explore::<2>,
        129..=256 => explore::<4>,
        257..=512 => explore::<8>,
        _ => return None,
    };
    Some(explore(graph, label_count, is_complete, limits))
}

#[inline(always)]
fn add<const WORDS: usize>(set: &mut [u64; WORDS], other: &[u64; WORDS]) {
    set.iter_mut().zip(other).for_each(|(word, other)| *word |= other);
}

struct Table<const WORDS: usize> {
    sets: Vec<[u64; WORDS]>,
    ids: HashTable<u32>,
}

impl<const WORDS: usize> Table<WORDS> {
    #[inline(always)]
    fn intern(&mut self, set: &[u64; WORDS]) -> u32 {
        let hash = |set: &[u64; WORDS]| mix(set.iter().fold(0, |hash: u64, &word| mix(hash) ^ word));
        let Table { sets, ids } = self;
        let entry = ids.entry(hash(set), |&id| sets[id as usize] == *set, |&id| hash(&sets[id as usize]));
        let entry = entry.or_insert_with(|| {
            sets.push(*set);
            sets.len() as u32 - 1
        });
        *entry.get()
    }
}

fn explore<const WORDS: usize>(
    graph: &Graph,
    label_count: usize,
    is_complete: bool,
    limits: &Limits,
) -> Result<Graph, Limit> {
    let closures = Closures::new(graph, WORDS);
    let significant =
        graph.states().filter(|&state| graph.accepts(state) || !graph.delta.split_row(state).0.is_empty());
    let significant = bitset(significant, WORDS);
    let closure =
        |state| -> [u64; WORDS] { std::array::from_fn(|word| closures.of(state)[word] & significant[word]) };

    // For each state and label, the closure of its targets.
    let (mut moves, mut offsets) = (Vec::new(), vec![0]);
    for state in graph.states() {
        for edges in graph.delta.split_row(state).0.chunk_by(|left, right| left.label == right.label) {
            let mut targets = [0; WORDS];
            edges.iter().for_each(|edge| add(&mut targets, &closure(edge.target)));
            moves.push((edges[0].label as usize, targets));
        }
        offsets.push(moves.len());
    }

    let mut table = Table { sets: Vec::new(), ids: HashTable::new() };
    let start = table.intern(&closure(graph.start));
    let (mut delta, mut successors) = (Delta::default(), vec![[0; WORDS]; label_count]);
    while let Some(&set) = table.sets.get(delta.row_count()) {
        for (index, word) in set.into_iter().enumerate() {
            for state in ones(word).map(|bit| 64 * index + bit) {
                for (label, targets) in &moves[offsets[state]..offsets[state + 1]] {
                    add(&mut successors[*label], targets);
                }
            }
        }
        for (successor, label) in successors.iter_mut().zip(0..) {
            if is_complete || *successor != [0; WORDS] {
                delta.push(label, table.intern(successor));
                *successor = [0; WORDS];
            }
        }
        delta.end_row();
        limits.check_graph(table.sets.len(), delta.edges().len(), table.sets.len() * (8 * WORDS + 15))?;
        limits.report("subsets", table.sets.len());
    }
    let accepting = bitset(graph.accepting_states(), WORDS);
    Ok(Graph { start, accepting: table.sets.iter().map(|set| intersects(set, &accepting)).collect(), delta })
}
