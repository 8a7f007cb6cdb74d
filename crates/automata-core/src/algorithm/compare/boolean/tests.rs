//! Each search alone, since on small inputs the first one always wins the race. The judge builds the product of the
//! complete DFAs.

use itertools::Itertools;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::BooleanSearch;
use super::cube::{Cube, Literal};
use super::exhaustive::ExhaustiveSearch;
use super::guided::GuidedSearch;
use super::operand::Direction;
use crate::algorithm::inspect::shortest_word;
use crate::algorithm::product::{complement, intersect};
use crate::automaton::{Nfa, NfaBuilder, Symbol};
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

#[test]
fn each_search_decides_a_cube_alone() {
    let limits = Limits::default();
    let mut with_word_count = 0;
    for seed in 0..2000 {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
        let nfas = (0..rng.random_range(1..5)).map(|_| random_nfa(&mut rng)).collect_vec();
        let literals =
            (0..nfas.len()).map(|operand| Literal { operand, accepts: rng.random_bool(0.6) }).collect_vec();
        let search = BooleanSearch::new(&nfas.iter().collect_vec(), &limits).unwrap();

        let language = |literal: &Literal| match literal.accepts {
            true => nfas[literal.operand].clone(),
            false => complement(&nfas[literal.operand], search.alphabet(), &limits).unwrap().into(),
        };
        let product =
            literals.iter().map(language).reduce(|left, right| intersect(&left, &right, &limits).unwrap());
        let product = product.unwrap();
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
