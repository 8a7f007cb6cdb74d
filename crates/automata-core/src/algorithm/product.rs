//! Operations that run automata side by side. Only reachable pairs are built, and a side is determinized
//! only where rejection matters.

use itertools::{EitherOrBoth, Itertools};

use super::determinize::on_symbol_classes;
use super::minimal_dfa::{any_dfa_of, on_lazy_dfa};
use super::minimize::Completion;
use crate::automaton::{Alphabet, Delta, Dfa, EPSILON, Graph, NONE, Nfa, target_on};
use crate::base::budget::{Budget, Stop};
use crate::base::error::{Limit, Result};
use crate::base::limits::Limits;
use crate::machinery::common_alphabet::{on_one_alphabet, on_wider_alphabet};
use crate::machinery::contract::contract;
use crate::machinery::explore::{explore, explore_within};
use crate::machinery::lazy_dfa::LazyDfa;
use crate::machinery::trim::trimmed;

/// Calls `operation` with the two graphs over one alphabet, and its size. They are trimmed and contracted first,
/// since each needless state would multiply the pairs.
fn combine(
    first: &Nfa,
    second: &Nfa,
    limits: &Limits,
    operation: impl FnOnce(&Graph, &Graph, usize) -> Result<Graph, Limit>,
) -> Result<Nfa> {
    let (alphabet, graphs) = on_one_alphabet(&[first, second], limits)?;
    let graph = operation(&contract(&trimmed(&graphs[0])), &contract(&trimmed(&graphs[1])), alphabet.len())?;
    Ok(Nfa::with_generated_names(alphabet, graph))
}

/// The words that both accept.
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
    combine(first, second, limits, |left, right, _| intersection(left, right, limits, |_, _| {}))
}

/// The graph of the words that both accept. `visit` is told each pair of states that one word leads to.
pub(super) fn intersection(
    left: &Graph,
    right: &Graph,
    limits: &Limits,
    mut visit: impl FnMut(u32, u32),
) -> Result<Graph, Limit> {
    explore((left.start, right.start), limits, |(p, q), row| {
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

/// The words that `first` accepts and `second` does not.
pub fn minus(first: &Nfa, second: &Nfa, limits: &Limits) -> Result<Nfa> {
    combine(first, second, limits, |left, right, label_count| {
        on_lazy_dfa(right, label_count, limits, |right, budget| difference(left, right, budget, limits))
    })
}

fn difference(left: &Graph, right: &mut LazyDfa, budget: Budget, limits: &Limits) -> Result<Graph, Stop> {
    explore_within((left.start, right.start()?), budget, limits, |(p, q), row| {
        // `NONE` is the dead state.
        let right_row = if q == NONE { &[] } else { right.row(q)? };
        let right_target = |label| match label {
            EPSILON => q,
            _ => target_on(right_row, label).unwrap_or(NONE),
        };
        let edges = left.delta.row(p).iter();
        row.edges.extend(edges.map(|edge| (edge.label, (edge.target, right_target(edge.label)))));
        row.accepts = left.accepts(p) && (q == NONE || !right.subsets.accepts(q));
        (row.memory, row.steps) = (right.memory(), right.steps());
        Ok(())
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
