//! For a finite language, an expression with which a backtracking engine takes the longest word at a place.
//!
//! Such an engine takes the first branch that leads to a match. It follows the minimal DFA here, so the branches of a
//! choice start with different characters, and its only real choice is whether to go on: `go(a[lt])?`. A greedy `?` does.
//!
//! Written as a tree, a DFA can be exponentially long. So the paths from a state are followed only as far as the first
//! state at which they all meet, its post-dominator, and what comes after is written once. No word of such a stretch
//! is a prefix of another, so at most one matches, and the rules may shorten it in any way.
//!
//! For an input of up to 5,000 states, the result of the search is taken instead if it is shorter, and if the next character
//! settles each of its choices.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::class_sets::ClassSets;
use super::term::{EMPTY_TERM, EPSILON_TERM, Kind, Term, Terms};
use crate::algorithm::minimal_dfa::minimal_dfa_within;
use crate::algorithm::minimize::Completion;
use crate::automaton::{Graph, Nfa};
use crate::base::budget::{Budget, Stop};
use crate::base::error::Limit;
use crate::base::indexes::inverse_permutation;
use crate::base::limits::Limits;
use crate::machinery::components::Components;
use crate::machinery::symbol_classes::SymbolClasses;
use crate::regex::{ClassWriter, Regex, Style};

/// The expression for `nfa`, whose language is finite.
pub(super) fn follow_minimal_dfa(
    nfa: &Nfa,
    style: Style,
    budget: Budget,
    limits: &Limits,
) -> Result<Regex, Stop> {
    let (classes, graph) = SymbolClasses::of_useful_part(nfa);
    let dfa = minimal_dfa_within(&graph, classes.len(), Completion::Partial, budget, limits)?;

    let mut terms = Terms::new(ClassSets::new(&nfa.alphabet, classes, ClassWriter::all(style)));
    let root = expression(&dfa, &mut terms, limits)?;
    Ok(terms.to_regex(root))
}

/// The words that lead from a state to its post-dominator.
#[derive(Clone, Copy)]
struct Stretch {
    words: Term,
    /// The rank of the post-dominator.
    target: u32,
}

/// States are known by rank: [`END`], where every word ends, and then each state after all that it leads to.
const END: u32 = 0;

fn expression(dfa: &Graph, terms: &mut Terms, limits: &Limits) -> Result<Term, Limit> {
    let components = Components::new(dfa.state_count(), |state| dfa.delta.row(state));
    let positions = inverse_permutation(components.sinks_first());
    let rank = |state: u32| positions[state as usize] + 1;

    let mut stretches = vec![Stretch { words: EPSILON_TERM, target: END }];
    for &state in components.sinks_first() {
        let labels_by_target =
            dfa.delta.row(state).iter().map(|edge| (rank(edge.target), edge.label)).sorted();
        let mut paths = BTreeMap::new();
        for (target, edges) in &labels_by_target.chunk_by(|&(target, _)| target) {
            let set = terms.class_sets.merge(edges.map(|(_, label)| label));
            paths.insert(target, vec![vec![terms.intern(Kind::OneOf(set), &[])]]);
        }

        let mut stretch = follow(paths, &stretches, terms);
        if dfa.accepts(state) {
            let longer = to_end(stretch, &stretches, terms);
            let branches =
                [longer, EPSILON_TERM].into_iter().filter(|&branch| branch != EMPTY_TERM).collect_vec();
            stretch = Stretch { words: terms.intern(Kind::Union, &branches), target: END };
        }
        stretches.push(stretch);

        // Each stretch is part of the result.
        if terms.length(stretch.words) > limits.max_length {
            return Err(Limit::Length(limits.max_length));
        }
        limits.check_memory(terms.memory())?;
        limits.report("states eliminated", stretches.len())?;
    }
    Ok(to_end(stretches[rank(dfa.start) as usize], &stretches, terms))
}

/// Follows `paths` until they meet. For each rank, they are the sequences of terms that lead to it.
fn follow(mut paths: BTreeMap<u32, Vec<Vec<Term>>>, stretches: &[Stretch], terms: &mut Terms) -> Stretch {
    loop {
        let (rank, mut arrived) = paths.pop_last().unwrap_or((END, Vec::new()));
        if paths.is_empty() {
            return Stretch { words: choice(&arrived, rank, terms), target: rank };
        }

        let mut path =
            if arrived.len() == 1 { arrived.remove(0) } else { vec![choice(&arrived, rank, terms)] };
        let Stretch { words, target } = stretches[rank as usize];
        path.extend((words != EPSILON_TERM).then_some(words));
        paths.entry(target).or_default().push(path);
    }
}

/// The union of `paths`, which lead to `rank`. Words that lead to the end may be prefixes of others, so no rule is
/// applied to those.
fn choice(paths: &[Vec<Term>], rank: u32, terms: &mut Terms) -> Term {
    if rank != END {
        let branches = paths.iter().map(|path| terms.concat(path)).collect_vec();
        return terms.union(&branches);
    }
    let mut branches = paths.iter().map(|path| terms.intern(Kind::Concat, path)).collect_vec();
    branches.sort_by_key(|&branch| terms.facts(branch).leftmost_class);
    terms.intern(Kind::Union, &branches)
}

/// The words of `stretch`, and of each one after it.
fn to_end(stretch: Stretch, stretches: &[Stretch], terms: &mut Terms) -> Term {
    let chain = std::iter::successors(Some(stretch), |last| {
        (last.target != END).then(|| stretches[last.target as usize])
    });
    let factors = chain.map(|stretch| stretch.words).filter(|&words| words != EPSILON_TERM).collect_vec();
    terms.intern(Kind::Concat, &factors)
}
