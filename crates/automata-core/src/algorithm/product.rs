//! Operations that run automata side by side. Only reachable pairs are built, and a side is determinized
//! only where rejection matters.

use std::borrow::Cow;

use itertools::{EitherOrBoth, Itertools};

use super::determinize::on_symbol_classes;
use super::minimal_dfa::any_dfa_of;
use super::minimize::Completion;
use super::reduce::shrink;
use crate::automaton::{Alphabet, Delta, Dfa, EPSILON, Graph, NONE, Nfa};
use crate::base::budget::{Budget, Stop, steps, unbudgeted};
use crate::base::error::{Limit, Result};
use crate::base::limits::Limits;
use crate::machinery::common_alphabet::{on_one_alphabet, on_wider_alphabet};
use crate::machinery::contract::contract;
use crate::machinery::explore::{explore, explore_within};
use crate::machinery::trim::trimmed;

/// The steps of a product at which its operands are shrunk: about 2,000, 60,000 and 2 million states on two symbols.
/// Work up to a checkpoint is lost, so they are far apart.
const CHECKPOINTS: [usize; 3] = [1 << 17, 1 << 22, 1 << 27];

/// About 2 ms, which is enough to reduce some thousand states by simulation.
const BASE_SHRINKING_STEPS: usize = 2 << 20;

/// Calls `operation` with the two graphs over one alphabet, and its size. They are trimmed and contracted first,
/// since each needless state would multiply the pairs.
pub(super) fn combine(
    first: &Nfa,
    second: &Nfa,
    limits: &Limits,
    operation: impl FnOnce(&Graph, &Graph, usize) -> Result<Graph, Limit>,
) -> Result<Nfa> {
    let (alphabet, graphs) = on_one_alphabet(&[first, second], limits)?;
    let graph = operation(&contract(&trimmed(&graphs[0])), &contract(&trimmed(&graphs[1])), alphabet.len())?;
    Ok(Nfa::with_generated_names(alphabet, graph))
}

/// The words that both accept. If the product grows, the two are reduced first. Two DFAs give a DFA.
///
/// ```
/// use automata_core::{Nfa, algorithm::{intersect, shortest_word}};
///
/// let odd: Nfa = "'((1) (0 (a 1)) (1 (a 0)))".parse()?;
/// let thirds: Nfa = "'((0) (0 (a 1)) (1 (a 2)) (2 (a 0)))".parse()?;
/// assert_eq!(shortest_word(&intersect(&odd, &thirds, &Default::default())?).unwrap().len(), 3);
/// # Ok::<(), automata_core::Error>(())
/// ```
pub fn intersect(first: &Nfa, second: &Nfa, limits: &Limits) -> Result<Nfa> {
    combine(first, second, limits, |left, right, label_count| {
        unbudgeted(|budget| reducing_intersection(left, right, label_count, budget, limits))
    })
}

pub(super) fn reducing_intersection(
    left: &Graph,
    right: &Graph,
    label_count: usize,
    budget: Budget,
    limits: &Limits,
) -> Result<Graph, Stop> {
    let build = |left: &Graph, right: &Graph, budget| intersection(left, right, budget, limits, |_, _| {});
    let mut operands = [left, right].map(Cow::Borrowed);
    match build_or_shrink(&mut operands, label_count, budget, limits, build) {
        Some(product) => Ok(product),
        None => build(&operands[0], &operands[1], budget),
    }
}

/// The product, if `build` finishes it early. Each time that it outgrows both `operands` and one of the
/// [`CHECKPOINTS`] below `budget`, they are shrunk instead, with an effort in proportion.
///
/// So an easy product costs nothing more, and the needless states of a long fold go before they multiply.
pub(super) fn build_or_shrink(
    operands: &mut [Cow<Graph>; 2],
    label_count: usize,
    budget: Budget,
    limits: &Limits,
    build: impl Fn(&Graph, &Graph, Budget) -> Result<Graph, Stop>,
) -> Option<Graph> {
    let largest = building_steps(&operands[0]).max(building_steps(&operands[1]));
    for checkpoint in
        CHECKPOINTS.into_iter().filter(|checkpoint| (largest..budget.steps).contains(checkpoint))
    {
        if let Ok(product) = build(&operands[0], &operands[1], Budget::of_steps(checkpoint)) {
            return Some(product);
        }
        let effort = Budget::of_steps(checkpoint + BASE_SHRINKING_STEPS);
        let outcomes = operands.each_mut().map(|graph| shrink(graph, label_count, effort, limits));
        if outcomes.iter().all(Result::is_ok) {
            break;
        }
    }
    None
}

/// What a product as large as `graph` takes.
pub(super) fn building_steps(graph: &Graph) -> usize {
    steps::PRODUCT_STATE * graph.state_count() + steps::EDGE * graph.edge_count()
}

/// The graph of the words that both accept. `visit` is told the pair of each of its states, in order.
pub(super) fn intersection(
    left: &Graph,
    right: &Graph,
    budget: Budget,
    limits: &Limits,
    mut visit: impl FnMut(u32, u32),
) -> Result<Graph, Stop> {
    explore_within((left.start, right.start), budget, limits, |(p, q), row| {
        visit(p, q);
        let (reading, epsilons) = left.delta.split_row(p);
        for edge in reading {
            let others = right.delta.on(q, edge.label).iter();
            row.edges.extend(others.map(|other| (edge.label, (edge.target, other.target))));
            limits.check_memory(row.memory_for(row.edges.len()))?;
        }
        row.edges.extend(epsilons.iter().map(|edge| (EPSILON, (edge.target, q))));
        row.edges.extend(right.delta.epsilon_edges(q).iter().map(|edge| (EPSILON, (p, edge.target))));
        row.accepts = left.accepts(p) && right.accepts(q);
        Ok(())
    })
}

/// The words of `nfa` whose symbols are all in `alphabet`.
pub fn restrict_alphabet(nfa: &Nfa, alphabet: &Alphabet, limits: &Limits) -> Result<Nfa> {
    intersect(nfa, &Nfa::of_all_words(alphabet.clone()), limits)
}

/// The words that interleave a word of `first` with one of `second`.
pub fn shuffle(first: &Nfa, second: &Nfa, limits: &Limits) -> Result<Nfa> {
    combine(first, second, limits, |left, right, _| {
        // Every pair is reached.
        limits.check_states(left.state_count().saturating_mul(right.state_count()))?;
        explore((left.start, right.start), limits, |(p, q), row| {
            row.edges.extend(left.delta.row(p).iter().map(|edge| (edge.label, (edge.target, q))));
            row.edges.extend(right.delta.row(q).iter().map(|edge| (edge.label, (p, edge.target))));
            row.accepts = left.accepts(p) && right.accepts(q);
            Ok(())
        })
    })
}

/// The words that exactly one of the two accepts.
pub fn xor(first: &Nfa, second: &Nfa, limits: &Limits) -> Result<Nfa> {
    combine(first, second, limits, |left, right, label_count| {
        // Each side goes on where the other has died, so the product holds all of both DFAs.
        let left = any_dfa_of(left, label_count, Completion::Partial, limits)?;
        let right = any_dfa_of(right, label_count, Completion::Partial, limits)?;
        let row_of = |dfa, state| if state == NONE { &[] } else { Delta::row(dfa, state) };
        let accepts = |dfa: &Graph, state| state != NONE && dfa.accepts(state);

        explore((left.start, right.start), limits, |(p, q), row| {
            let by_label = row_of(&left.delta, p)
                .iter()
                .merge_join_by(row_of(&right.delta, q), |left, right| left.label.cmp(&right.label));
            row.edges.extend(by_label.map(|edges| match edges {
                EitherOrBoth::Both(left, right) => (left.label, (left.target, right.target)),
                EitherOrBoth::Left(left) => (left.label, (left.target, NONE)),
                EitherOrBoth::Right(right) => (right.label, (NONE, right.target)),
            }));
            row.accepts = accepts(&left, p) != accepts(&right, q);
            row.memory = left.delta.memory() + right.delta.memory();
            Ok(())
        })
    })
}

/// The words over the alphabet of `nfa` and `more_symbols` that `nfa` rejects. The DFA is minimal if `limits` allow that.
pub fn complement(nfa: &Nfa, more_symbols: &Alphabet, limits: &Limits) -> Result<Dfa> {
    let (alphabet, mut graphs) = on_wider_alphabet(&[nfa], more_symbols, limits)?;
    let widened = Nfa::with_generated_names(alphabet, graphs.remove(0).into_owned());
    let mut dfa = on_symbol_classes(&widened, limits, |graph, label_count| {
        any_dfa_of(graph, label_count, Completion::Complete, limits)
    })?;
    dfa.0.graph.accepting.iter_mut().for_each(|accepts| *accepts = !*accepts);
    Ok(dfa)
}
