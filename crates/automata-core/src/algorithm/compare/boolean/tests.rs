//! What small inputs never reach through the public API, where the first search wins in the first turn. The judge builds
//! the product of the complete DFAs.

use std::ops::Range;

use itertools::Itertools;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::BooleanSearch;
use super::cube::{Cube, Literal};
use super::exhaustive::ExhaustiveSearch;
use super::guided::GuidedSearch;
use super::operand::Direction;
use super::refinement::{Answer, Problem};
use crate::algorithm::inspect::shortest_word;
use crate::algorithm::product::{complement, intersect};
use crate::automaton::{Alphabet, Nfa, NfaBuilder, Symbol};
use crate::base::limits::Limits;
use crate::machinery::incremental::Incremental;

/// It has ε-moves, may lack a symbol, and may have a state that accepts everything.
fn random_nfa(rng: &mut Xoshiro256PlusPlus) -> Nfa {
    let mut builder = NfaBuilder::default();
    let states = (0..rng.random_range(1..7)).map(|state| builder.state(&state.to_string())).collect_vec();
    let labels = &[None, Some("a"), Some("b"), Some("a"), Some("b"), Some("c")][..rng.random_range(4..7)];
    for _ in 0..rng.random_range(0..4 * states.len()) + states.len() {
        let [source, target] = [(); 2].map(|()| states[rng.random_range(0..states.len())]);
        builder.add_transition(source, labels[rng.random_range(0..labels.len())], target);
    }

    let last = states[states.len() - 1];
    if rng.random_bool(0.2) {
        labels.iter().for_each(|&label| builder.add_transition(last, label, last));
    }
    builder.add_start(states[0]);
    builder.add_accepting(last);
    builder.build().unwrap()
}

/// Some automata, and a literal for each.
fn random_cube(seed: u64, counts: Range<usize>) -> (Vec<Nfa>, Vec<Literal>) {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let nfas = (0..rng.random_range(counts)).map(|_| random_nfa(&mut rng)).collect_vec();
    let literals =
        (0..nfas.len()).map(|operand| Literal { operand, accepts: rng.random_bool(0.6) }).collect();
    (nfas, literals)
}

fn product_of(literals: &[Literal], nfas: &[Nfa], alphabet: &Alphabet) -> Nfa {
    let limits = Limits::default();
    let language = |literal: &Literal| match literal.accepts {
        true => nfas[literal.operand].clone(),
        false => complement(&nfas[literal.operand], alphabet, &limits).unwrap().into(),
    };
    literals.iter().map(language).reduce(|left, right| intersect(&left, &right, &limits).unwrap()).unwrap()
}

/// The first turn has so few steps that pairs and passes run out of them, at every point of their work.
#[test]
fn a_cube_is_decided_over_many_short_turns() {
    let limits = Limits::default();
    let mut with_word_count = 0;
    for seed in 0..1000 {
        let (nfas, literals) = random_cube(seed, 3..6);
        let search = BooleanSearch::new(&nfas.iter().collect_vec(), &limits).unwrap();
        let mut problem = Problem::new(&search.operands, literals.clone());
        problem.turn_steps = 1 + seed as usize % 100;

        match problem.solve(&limits).unwrap() {
            Answer::Word(word) => {
                with_word_count += 1;
                let word = word.into_iter().map(|symbol| search.alphabet().text(symbol));
                assert!(
                    product_of(&literals, &nfas, search.alphabet()).accepts_sequence(word),
                    "seed {seed}"
                );
            }
            Answer::Core(core) => {
                assert!(core.iter().all(|literal| literals.contains(literal)), "seed {seed}");
                assert!(shortest_word(&product_of(&core, &nfas, search.alphabet())).is_none(), "seed {seed}");
            }
        }
    }
    assert!((100..900).contains(&with_word_count), "{with_word_count}");
}

#[test]
fn each_search_decides_a_cube_alone() {
    let limits = Limits::default();
    let mut with_word_count = 0;
    for seed in 0..2000 {
        let (nfas, literals) = random_cube(seed, 1..5);
        let search = BooleanSearch::new(&nfas.iter().collect_vec(), &limits).unwrap();
        let product = product_of(&literals, &nfas, search.alphabet());
        let has_word = shortest_word(&product).is_some();
        with_word_count += usize::from(has_word);

        let cube = Cube::new(&search.operands, &literals);
        for outcome in [
            GuidedSearch::new(&cube, Direction::Forward, &limits).unwrap().finish(&limits),
            GuidedSearch::new(&cube, Direction::Backward, &limits).unwrap().finish(&limits),
            ExhaustiveSearch::new(&cube, &limits).unwrap().finish(&limits),
        ] {
            let text = |label: u32| search.alphabet().text(Symbol::new(cube.symbols[label as usize]));
            let verdict =
                outcome.unwrap().map(|labels| product.accepts_sequence(labels.into_iter().map(text)));
            assert_eq!(verdict, has_word.then_some(true), "seed {seed}");
        }
    }
    assert!((500..1500).contains(&with_word_count), "{with_word_count}");
}

#[test]
fn the_index_of_factors_changes_no_answer() {
    let limits = Limits::default();
    let (mut settled_count, mut narrowed_count) = (0, 0);
    for seed in 0..1000 {
        let (nfas, _) = random_cube(seed, 3..8);
        let search = BooleanSearch::new(&nfas.iter().collect_vec(), &limits).unwrap();
        let last = nfas.len() - 1;
        let cube = (0..=last).map(|operand| Literal { operand, accepts: operand == last }).collect();
        if let Some(answer) = search.coverage_by_pairs(last) {
            assert!(Problem::new(&search.operands, cube).solve(&limits) == Ok(answer), "seed {seed}");
            settled_count += 1;
        }
        narrowed_count +=
            usize::from(search.factors.get().is_some_and(|index| index.candidates(&[]).count() < nfas.len()));
    }
    assert!(settled_count > 500 && narrowed_count > 100, "{settled_count}, {narrowed_count}");
}
