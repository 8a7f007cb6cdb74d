//! The ambiguity of automata, against counts of paths on every short word.

use automata_core::Limits;
use automata_core::algorithm::{Ambiguity, ambiguity, is_minimal, is_universal};
use itertools::{Itertools, iproduct};

use crate::judge::{Machine, all_words};
use crate::random::cases;

/// For each state, the paths from `start` that read `word` and then end there, with ε-moves up to one more than a path
/// with no cycle of them can have in a row.
fn path_counts(machine: &Machine, start: usize, word: &[String]) -> Vec<u64> {
    let moved = |counts: &[u64], symbol: Option<&String>| {
        let mut after = vec![0u64; counts.len()];
        for (source, moves) in machine.moves.iter().enumerate() {
            for (_, target) in moves.iter().filter(|(own, _)| own.as_ref() == symbol) {
                after[*target] = after[*target].saturating_add(counts[source]);
            }
        }
        after
    };
    let closed = |counts: Vec<u64>| {
        let layers = std::iter::successors(Some(counts), |counts| Some(moved(counts, None)));
        let add = |sum: Vec<u64>, layer: Vec<u64>| {
            sum.iter().zip(layer).map(|(sum, count)| sum.saturating_add(count)).collect()
        };
        layers.take(machine.moves.len() + 1).reduce(add).unwrap()
    };
    let at_start = (0..machine.moves.len()).map(|state| u64::from(state == start)).collect();
    word.iter().fold(closed(at_start), |counts, symbol| closed(moved(&counts, Some(symbol))))
}

fn naive_ambiguity(machine: &Machine) -> Ambiguity {
    let (states, words) = (0..machine.moves.len(), all_words(&machine.symbols, 7));
    let counts = words
        .iter()
        .map(|word| states.clone().map(|start| path_counts(machine, start, word)).collect_vec())
        .collect_vec();
    let accepted = |paths: &[u64]| {
        states
            .clone()
            .filter(|&end| machine.accepting[end])
            .map(|end| paths[end])
            .fold(0, u64::saturating_add)
    };
    let is_useful = |&state: &usize| {
        counts.iter().any(|paths| paths[machine.start][state] > 0)
            && counts.iter().any(|paths| accepted(&paths[state]) > 0)
    };
    let useful = states.clone().filter(is_useful).collect_vec();

    let mut pairs = iproduct!(&counts[1..], &useful, &useful);
    if iproduct!(&counts, &useful).any(|(paths, &p)| paths[p][p] > 1) {
        Ambiguity::Exponential
    } else if pairs.any(|(paths, &p, &q)| {
        paths[p][p] * paths[p][q] * paths[q][q] > 0 && !counts.iter().any(|paths| paths[q][p] > 0)
    }) {
        Ambiguity::Polynomial
    } else if counts.iter().any(|paths| accepted(&paths[machine.start]) > 1) {
        Ambiguity::Finite
    } else {
        Ambiguity::Unambiguous
    }
}

#[test]
fn ambiguity_agrees_with_counts_of_paths() {
    let mut seen = Vec::new();
    cases(2000, |random| {
        let machine = random.nfa(&["a", "b"], 4);
        let found = ambiguity(&machine.nfa(), &Limits::default()).unwrap();
        assert_eq!(found, naive_ambiguity(&machine), "{}", machine.nfa());
        seen.push(found);
    });
    assert_eq!(seen.into_iter().sorted().dedup_with_count().filter(|&(count, _)| count > 10).count(), 4);
}

#[test]
fn minimal_and_universal_agree_with_the_subsets() {
    let limits = Limits::default();
    cases(500, |random| {
        let (count, density) = (1 + random.below(4), random.pick(&[0.7, 1.0]));
        let machine = if random.chance(0.5) {
            random.dfa(&["a", "b"], count, density)
        } else {
            random.nfa(&["a", "b"], 4)
        };
        let (nfa, (_, dfa)) = (machine.nfa(), machine.subsets());
        assert_eq!(is_universal(&nfa, &limits).unwrap(), !dfa.accepting.contains(&false), "{nfa}");
        let has_none_to_spare = dfa.minimal(!nfa.is_complete()).moves.len() == machine.moves.len();
        assert_eq!(is_minimal(&nfa, &limits).unwrap(), nfa.is_deterministic() && has_none_to_spare, "{nfa}");
    });
}
