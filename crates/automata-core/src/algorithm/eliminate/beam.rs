//! A beam search for the order in which to eliminate the last few states.
//!
//! After k steps the beam holds the best few eliminations of k states, at most one for each set of states. Each
//! is scored by look-ahead: the size that a greedy finish would reach, worked out on numbers alone. A beam that
//! never overflows has tried every set. For n states, a search makes up to width × n² eliminations and look-aheads.

use hashbrown::HashMap;
use itertools::Itertools;

use super::gnfa::{Cutoff, Gnfa, edge_size, growth};
use super::steps;
use super::term::Terms;
use crate::base::bits::ones;
use crate::base::budget::Stop;

/// The most states that a beam orders. With the start and the end, they must fit in a 64-bit mask.
const MAX_STATES: usize = 40;

/// A generalized NFA, and the states that have been eliminated from it.
#[derive(Clone)]
pub(super) struct Elimination {
    pub(super) gnfa: Gnfa,
    pub(super) order: Vec<u32>,
}

pub(super) struct Outcome {
    /// No state remains in it.
    pub(super) best: Elimination,
    /// Whether the beam had to discard an elimination for lack of width.
    pub(super) overflowed: bool,
}

/// An elimination in the beam.
struct Entry {
    elimination: Elimination,
    /// A bit for each state that remains, by its index among the states of the search.
    remaining: u64,
    /// The size that the look-ahead expects. Less is better.
    score: f32,
}

/// Eliminates every state of `gnfa`: greedily until few enough remain, and then with a beam of `width`.
pub(super) fn search(
    mut gnfa: Gnfa,
    width: usize,
    cutoff: Cutoff,
    terms: &mut Terms,
) -> Result<Outcome, Stop> {
    let order = gnfa.eliminate_greedily(MAX_STATES, cutoff, terms)?;

    let mut states = gnfa.remaining().collect_vec();
    let remaining_count = states.len();
    states.extend([gnfa.start(), gnfa.end()]);

    let elimination = Elimination { gnfa, order };
    let mut beam = vec![Entry { elimination, remaining: (1 << remaining_count) - 1, score: 0.0 }];
    let mut overflowed = false;
    for _ in 0..remaining_count {
        beam = successors(&beam, &states, cutoff, terms)?;
        overflowed |= beam.len() > width;
        beam.sort_unstable_by(|one, other| {
            one.score.total_cmp(&other.score).then(one.remaining.cmp(&other.remaining))
        });
        beam.truncate(width);
    }

    // Only the empty set of states is left, so there is one entry, or none if every order was cut off.
    match beam.pop() {
        Some(entry) => Ok(Outcome { best: entry.elimination, overflowed }),
        None => Err(Stop::OverBudget),
    }
}

/// Eliminates one more state from each entry in every possible way, and keeps the best for each set of states.
fn successors(beam: &[Entry], states: &[u32], cutoff: Cutoff, terms: &mut Terms) -> Result<Vec<Entry>, Stop> {
    let mut best: HashMap<u64, Entry> = HashMap::new();
    for entry in beam {
        cutoff.limits.check_canceled()?;
        for index in ones(entry.remaining) {
            let mut elimination = entry.elimination.clone();
            terms.steps += steps::COPY_STATE * elimination.gnfa.inner_states().len() as u64;
            if terms.steps > cutoff.last_step {
                return Err(Stop::OverBudget);
            }

            if elimination.gnfa.try_eliminate(states[index], cutoff, terms).is_err() {
                continue;
            }
            elimination.order.push(states[index]);

            let remaining = entry.remaining & !(1 << index);
            let look_ahead = LookAhead::new(&elimination.gnfa, states, terms);
            let score = look_ahead.finish_greedily(remaining, &mut terms.steps);
            if best.get(&remaining).is_none_or(|rival| score < rival.score) {
                best.insert(remaining, Entry { elimination, remaining, score });
            }
        }
    }
    Ok(best.into_values().collect())
}

/// A generalized NFA with only the size of each term. Its last two states are the start and the end.
struct LookAhead {
    state_count: usize,
    /// A row for each source, and a column for each target.
    sizes: Vec<f32>,
    /// For each state, a mask of the other states with an edge to it, and of those with an edge from it.
    sources: Vec<u64>,
    targets: Vec<u64>,
}

impl LookAhead {
    /// State `i` is `states[i]` of `gnfa`. They are in increasing order, and no other state has an edge.
    fn new(gnfa: &Gnfa, states: &[u32], terms: &Terms) -> LookAhead {
        let state_count = states.len();
        let mut look_ahead = LookAhead {
            state_count,
            sizes: vec![0.0; state_count * state_count],
            sources: vec![0; state_count],
            targets: vec![0; state_count],
        };
        for (source_index, &source) in states.iter().enumerate() {
            for target in gnfa.targets(source).chain([source]) {
                let target_index = states.partition_point(|&state| state < target);
                let size = edge_size(gnfa.term(source, target), terms);
                look_ahead.add(source_index, target_index, size as f32);
            }
        }
        look_ahead
    }

    #[inline]
    fn size(&self, source: usize, target: usize) -> f32 {
        self.sizes[source * self.state_count + target]
    }

    #[inline]
    fn add(&mut self, source: usize, target: usize, size: f32) {
        self.sizes[source * self.state_count + target] += size;
        // A loop sets no bit.
        self.targets[source] |= (1 << target) & !(1 << source);
        self.sources[target] |= (1 << source) & !(1 << target);
    }

    fn growth(&self, state: usize) -> f64 {
        let sources = self.sources[state];
        let targets = self.targets[state];
        let size_in: f32 = ones(sources).map(|source| self.size(source, state)).sum();
        let size_out: f32 = ones(targets).map(|target| self.size(state, target)).sum();
        growth(
            sources.count_ones().into(),
            targets.count_ones().into(),
            size_in.into(),
            size_out.into(),
            self.size(state, state).into(),
        )
    }

    /// Replaces the paths through `state` by edges. Its own masks stay as they are.
    #[inline]
    fn eliminate(&mut self, state: usize) {
        let sources = self.sources[state];
        let targets = self.targets[state];
        for source in ones(sources) {
            self.targets[source] &= !(1 << state);
        }
        for target in ones(targets) {
            self.sources[target] &= !(1 << state);
        }

        for source in ones(sources) {
            let size_in_and_loop = self.size(source, state) + self.size(state, state);
            for target in ones(targets) {
                self.add(source, target, size_in_and_loop + self.size(state, target));
            }
        }
    }

    /// The size of the result, once the `remaining` states are eliminated in the greedy order.
    fn finish_greedily(mut self, mut remaining: u64, step_count: &mut u64) -> f32 {
        let mut growths = (0..self.state_count).map(|state| self.growth(state)).collect_vec();
        while let Some(state) = ones(remaining).min_by(|&one, &other| growths[one].total_cmp(&growths[other]))
        {
            let sources = self.sources[state];
            let targets = self.targets[state];
            self.eliminate(state);
            remaining &= !(1 << state);
            for neighbor in ones((sources | targets) & remaining) {
                growths[neighbor] = self.growth(neighbor);
            }

            // The next choice scans the remaining states, and each neighbor is charged like one more path.
            let paths = (sources.count_ones() + 1) * (targets.count_ones() + 1);
            *step_count += u64::from(remaining.count_ones()) + steps::ESTIMATE_PATH * u64::from(paths);
        }

        let start = self.state_count - 2;
        let end = self.state_count - 1;
        self.size(start, end)
    }
}
