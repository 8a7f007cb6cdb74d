//! Each method alone, and the scheduler on one thread and on two. The judge is the plain subset construction,
//! which the property tests judge in turn.

use std::borrow::Cow;
use std::mem::discriminant;
use std::sync::Arc;

use itertools::Itertools;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::brzozowski::Transposed;
use super::methods::{Direction, Method, Outcome, Problem};
use super::minimal_dfa_of;
use crate::algorithm::determinize::subset_construction;
use crate::algorithm::minimize::{Completion, minimal_graph};
use crate::automaton::{DeltaBuilder, Graph};
use crate::base::budget::Budget;
use crate::base::error::Limit;
use crate::base::limits::Limits;
use crate::base::parallel::on_one_thread;
use crate::machinery::incremental::Incremental;
use crate::machinery::trim::reversed;

const LABELS: usize = 2;

/// Mostly a few states, and sometimes enough for several 64-bit blocks of a bitset.
fn random_graph(seed: u64) -> Graph {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let is_large = seed.is_multiple_of(20);
    let count = if is_large { 150 } else { rng.random_range(1..14) };
    let mut delta = DeltaBuilder::default();

    // A large graph is a chain with few other edges, so that all of it is reachable and its DFAs stay small.
    if is_large {
        (1..count).for_each(|state| delta.push(state - 1, rng.random_range(0..LABELS as u32), state));
    }
    let edge_count = if is_large { count / 3 } else { rng.random_range(count..5 * count) };
    for _ in 0..edge_count {
        let source = rng.random_range(0..count);
        delta.push(source, rng.random_range(0..LABELS as u32), (source + rng.random_range(0..14)) % count);
    }
    let accepting = (0..count).map(|_| rng.random_bool(0.2)).collect();
    Graph { start: 0, accepting, delta: delta.finish(count as usize) }
}

fn by_subsets(graph: &Graph, completion: Completion, limits: &Limits) -> Result<Graph, Limit> {
    let dfa = subset_construction(Cow::Borrowed(graph), LABELS, false, limits).finish(limits)?;
    minimal_graph(dfa, LABELS, completion, limits)
}

#[test]
fn every_method_finds_the_language() {
    let (small, limits) = (Limits::default().with_max_states(5000), Limits::default());
    let minimal = |dfa, completion| minimal_graph(dfa, LABELS, completion, &limits).unwrap();

    let mut finishers = Vec::new();
    for seed in 0..400 {
        let graph = random_graph(seed);
        let completion = if seed % 3 == 0 { Completion::Complete } else { Completion::Partial };
        let (Ok(wanted), Ok(_)) =
            (by_subsets(&graph, completion, &small), by_subsets(&reversed(&graph), completion, &small))
        else {
            continue;
        };
        let problem = Problem {
            graph: &graph,
            label_count: LABELS,
            completion,
            budget: Budget::UNLIMITED,
            limits: &limits,
        };

        let mut methods = vec![Method::Prepare];
        while let Some(method) = methods.pop() {
            methods.extend(method.fallback());
            let outcome = match method
                .start(problem)
                .and_then(|mut work| work.finish_within(method.budget(problem), &limits))
            {
                Err(_) if method.fallback().is_some() => continue,
                outcome => outcome.unwrap(),
            };
            if matches!(outcome, Outcome::Dfa(..) | Outcome::MinimalDfa(_)) {
                let is_large = graph.state_count() > 64;
                finishers.push((discriminant(&method), method.direction() == Direction::Forward, is_large));
            }
            match outcome {
                Outcome::MinimalDfa(dfa) => assert_eq!(dfa, wanted, "seed {seed}"),
                Outcome::Dfa(Direction::Forward, dfa) => {
                    assert_eq!(minimal(dfa, completion), wanted, "seed {seed}")
                }
                Outcome::Dfa(Direction::Backward, dfa) => {
                    let backward = minimal(dfa, Completion::Partial);
                    let transposed = Transposed::new(&backward, LABELS, completion).finish(&limits);
                    assert_eq!(transposed.as_ref(), Ok(&wanted), "seed {seed}");
                    methods.push(Method::Brzozowski(Arc::new(backward)));
                }
                Outcome::Methods(next) => methods.extend(next),
            }
        }
    }

    // Pruned subsets, Brzozowski's method, backward subsets, and pruned learning in both directions.
    let on_large_graphs = finishers.iter().filter(|(.., is_large)| *is_large).unique().count();
    assert!(on_large_graphs >= 5 && finishers.len() > 2000, "{on_large_graphs}, {}", finishers.len());
}

/// Dense enough that the plain construction outlasts its head start, and the methods compete for memory.
fn dense_graph(rng: &mut Xoshiro256PlusPlus) -> Graph {
    let count = rng.random_range(60..90);
    let mut delta = DeltaBuilder::default();
    for _ in 0..3 * count {
        let label = rng.random_range(0..LABELS as u32);
        delta.push(rng.random_range(0..count), label, rng.random_range(0..count));
    }
    let accepting = (0..count).map(|_| rng.random_bool(0.1)).collect();
    Graph { start: 0, accepting, delta: delta.finish(count as usize) }
}

#[test]
fn the_outcome_is_the_same_on_one_thread_and_on_two() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut outcomes = Vec::new();
    for _ in 0..60 {
        let graph = dense_graph(&mut rng);
        let limits = Limits::default().with_max_memory(rng.random_range(20_000..600_000));
        let limits =
            if rng.random_bool(0.3) { limits.with_max_states(rng.random_range(100..5000)) } else { limits };
        let run = || minimal_dfa_of(&graph, LABELS, Completion::Partial, &limits);

        let on_two = run();
        assert_eq!(on_one_thread(run), on_two);
        let plain = by_subsets(&graph, Completion::Partial, &limits);
        assert!(plain.is_err() || plain == on_two);
        outcomes.push((plain.is_ok(), on_two.is_ok()));
    }

    let counts = outcomes.into_iter().counts();
    assert!(counts.len() == 3 && counts.values().all(|&count| count >= 5), "{counts:?}");
}
