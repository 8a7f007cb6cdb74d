//! Simulation for some pairs of states only, in time linear in the part of the product that they reach.
//!
//! It is a game. In the pair (p, q), each edge of p is a *challenge*, which q answers by any edge with that label. The
//! pair fails if only p accepts, or if every answer to one challenge leads to a pair that fails.

use hashbrown::HashSet;
use itertools::{Itertools, iproduct};

use super::reduce::drop_little_brothers;
use crate::automaton::{Graph, by_label};
use crate::base::budget::{Budget, Meter, Stop};
use crate::base::indexes::flagged;
use crate::base::limits::Limits;
use crate::machinery::epsilon_free::EpsilonFreeNfa;
use crate::machinery::walk::Walk;

/// Of `seeds` and the pairs that they lead to, those whose state of `small` is simulated by their state of `large`.
/// Neither graph has an ε-move.
pub(crate) fn simulated_pairs(
    small: &Graph,
    large: &Graph,
    seeds: impl IntoIterator<Item = (u32, u32)>,
    meter: &Meter,
) -> Result<HashSet<(u32, u32)>, Stop> {
    // The label of an edge between pairs is the index of its challenge in `answers_left`.
    let mut walk = Walk::new(seeds, meter)?;
    let mut answers_left = Vec::new();
    let mut has_failed = Vec::new();
    while let Some((p, q)) = walk.visit() {
        let challenges = small.delta.row(p);
        let fails_at_once = (small.accepts(p) && !large.accepts(q))
            || challenges.iter().any(|challenge| large.delta.on(q, challenge.label).is_empty());
        has_failed.push(fails_at_once);
        if fails_at_once {
            continue;
        }
        for challenge in challenges {
            let answers = large.delta.on(q, challenge.label);
            for answer in answers {
                walk.step(answers_left.len() as u32, (challenge.target, answer.target))?;
            }
            answers_left.push(answers.len() as u32);
        }
    }

    let inverse = walk.delta.inverse(|_| true);
    let mut newly_failed = flagged(&has_failed).collect_vec();
    while let Some(pair) = newly_failed.pop() {
        for edge in inverse.row(pair) {
            answers_left[edge.label as usize] -= 1;
            if answers_left[edge.label as usize] == 0 && !has_failed[edge.target as usize] {
                has_failed[edge.target as usize] = true;
                newly_failed.push(edge.target);
            }
        }
    }
    Ok(walk
        .tuples
        .into_iter()
        .zip(has_failed)
        .filter(|&(_, has_failed)| !has_failed)
        .map(|(pair, _)| pair)
        .collect())
}

/// What [`Simulation::reduce`](super::Simulation::reduce) gives, without the whole preorder. It suits an NFA that is
/// nearly deterministic.
///
/// Only siblings are compared. Once no little brother is left, states that simulate each other are bisimilar, and
/// merging those may take `visits`.
pub(crate) fn reduce_by_siblings(
    nfa: &EpsilonFreeNfa,
    budget: Budget,
    visits: usize,
    limits: &Limits,
) -> Result<EpsilonFreeNfa, Stop> {
    let meter = Meter::new(budget, limits);
    let sibling_edges = nfa.delta.rows().flat_map(by_label).filter(|edges| edges.len() > 1);
    // One pair may be siblings many times over, and the walk counts only new pairs.
    meter.spend(sibling_edges.clone().map(|edges| edges.len().pow(2)).sum())?;

    let initial = flagged(&nfa.initial).collect_vec();
    let targets = sibling_edges
        .flat_map(|edges| iproduct!(edges, edges))
        .map(|(own, other)| (own.target, other.target));
    let siblings = iproduct!(initial.iter().copied(), initial.iter().copied()).chain(targets);
    let graph = Graph { start: 0, accepting: nfa.accepting.clone(), delta: nfa.delta.clone() };
    let simulated = simulated_pairs(&graph, &graph, siblings.filter(|(own, other)| own != other), &meter)?;

    let mut reduced = nfa.clone();
    drop_little_brothers(&mut reduced, |state, sibling| {
        simulated.contains(&(state, sibling)) && (sibling < state || !simulated.contains(&(sibling, state)))
    });
    let mut reduced = reduced.reachable_part();
    if reduced.merge_forwards(visits) { Ok(reduced) } else { Err(Stop::OverBudget) }
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::automaton::DeltaBuilder;
    use crate::machinery::simulation::Simulation;

    /// The greatest simulation, straight from its definition.
    fn by_definition(graph: &Graph) -> HashSet<(u32, u32)> {
        let mut relation: HashSet<_> = iproduct!(graph.states(), graph.states()).collect();
        loop {
            let holds = |&(p, q): &(u32, u32)| {
                let is_matched = |label, own| {
                    graph.delta.on(q, label).iter().any(|other| relation.contains(&(own, other.target)))
                };
                graph.accepts(p) <= graph.accepts(q)
                    && graph.delta.row(p).iter().all(|edge| is_matched(edge.label, edge.target))
            };
            let smaller: HashSet<_> = relation.iter().copied().filter(holds).collect();
            if smaller == relation {
                return relation;
            }
            relation = smaller;
        }
    }

    /// Small inputs never come this way by themselves, since the whole preorder is cheaper.
    #[test]
    fn pairs_give_what_the_whole_preorder_does() {
        let limits = Limits::default();
        for seed in 0..1000 {
            let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
            let count = rng.random_range(1..10);
            let mut delta = DeltaBuilder::default();
            for _ in 0..rng.random_range(count..4 * count) {
                delta.push(rng.random_range(0..count), rng.random_range(0..2), rng.random_range(0..count));
            }
            let accepting = (0..count).map(|_| rng.random_bool(0.5)).collect();
            let graph = Graph { start: 0, accepting, delta: delta.finish(count as usize) };

            let all_pairs = iproduct!(graph.states(), graph.states());
            let simulated =
                simulated_pairs(&graph, &graph, all_pairs, &Meter::new(Budget::UNLIMITED, &limits));
            assert_eq!(simulated.unwrap(), by_definition(&graph), "seed {seed}");

            // The reversal has several initial states.
            let nfa = EpsilonFreeNfa::new(graph).reversed();
            let mut simulation = Simulation::new(&nfa, 2);
            while !simulation.step() {}
            let reduced = reduce_by_siblings(&nfa, Budget::UNLIMITED, usize::MAX, &limits).unwrap();
            assert_eq!(reduced.size(), simulation.reduce(&nfa).nfa.size(), "seed {seed}");
        }
    }
}
