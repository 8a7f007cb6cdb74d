//! Intersections and differences that outgrow their first attempt, so that their operands are reduced and pruned.

use automata_core::algorithm::{concat, intersect, minus, reduce, shortest_word, union};
use automata_core::regex::Syntax;
use automata_core::{Limits, Nfa};

use crate::judge::{Machine, assert_same_language, compile};
use crate::random::cases;

fn infix(pattern: &str) -> Nfa {
    compile(pattern, Syntax::Infix)
}

/// A limit just below the plain product forces the other ways.
#[test]
fn the_language_is_the_same_where_the_plain_product_does_not_fit() {
    for operation in [intersect, minus] {
        let mut rescued = 0;
        cases(1500, |random| {
            let first =
                if random.chance(0.3) { random.dfa(&["a", "b"], 8, 0.9) } else { random.nfa(&["a", "b"], 9) };
            let (first, second) = (first.nfa(), random.nfa(&["a", "b", "c"], 9).nfa());
            let plain = operation(&first, &second, &Limits::default()).unwrap();
            let limits = Limits::default().with_max_states(plain.states().len() as u64 - 1);
            if let Ok(smaller) = operation(&first, &second, &limits) {
                assert_same_language(&smaller, &plain);
                assert!(
                    smaller.is_deterministic() || !(first.is_deterministic() && second.is_deterministic())
                );
                rescued += 1;
            }
        });
        assert!(rescued > 200, "{rescued}");
    }
}

/// The subsets of the tail outgrow the first attempt, and are then pruned.
#[test]
fn a_pruned_difference_has_the_right_words() {
    let limits = Limits::default();
    let tails = [infix("[ab]*a[ab]{14}"), infix("[ab]*b[ab]{13}|[ab]*a[ab]{13}b")];
    cases(20, |random| {
        let [first, second] = tails.each_ref().map(|tail| {
            let [head, other] = [(); 2].map(|()| random.nfa(&["a", "b"], 4).nfa());
            union(&[&concat(&[&head, tail], &limits).unwrap(), &other], &limits).unwrap()
        });
        let [result, first, second] =
            [&minus(&first, &second, &limits).unwrap(), &first, &second].map(Machine::of);
        for length in 0..100 {
            let word = random.word(&first.symbols, length / 4);
            assert_eq!(result.accepts(&word), first.accepts(&word) && !second.accepts(&word), "{word:?}");
        }
    });
}

#[test]
fn needless_pairs_are_not_built() {
    let limits = Limits::default().with_max_states(20_000);
    let size_of_difference =
        |first, second| minus(&infix(first), &infix(second), &limits).unwrap().states().len();
    assert!(size_of_difference("[ab]*a[ab]{50}", "[ab]*b[ab]{49}") < 200);
    assert!(size_of_difference("[ab]*a[ab]{30}b[ab]*|c", "[ab]*a[ab]{30}[bc][ab]*") < 10);

    // Only the two branches together accept each word, so neither simulates.
    let within =
        minus(&infix("[ab]*a[ab]{30}b[ab]*"), &infix("[ab]*aa[ab]{29}b[ab]*|[ab]*ab[ab]{29}b[ab]*"), &limits);
    assert!(shortest_word(&within.unwrap()).is_none());

    let redundant = (1..=12).map(|count| infix(&format!("({})c{{0,{count}}}", ["[ab]*a[ab]*"; 5].join("|"))));
    let product = redundant.reduce(|left, right| intersect(&left, &right, &limits).unwrap());
    assert_same_language(&product.unwrap(), &infix("[ab]*a[ab]*c?"));
}

/// The whole preorder of these states would take 40 MB.
#[test]
fn a_nearly_deterministic_nfa_is_reduced_in_little_memory() {
    let limits = Limits::default();
    let words = (0..6000u64).map(|number| (number * number * number).to_string());
    let dfa = automata_core::Dfa::from_words(words, &limits).unwrap();
    let nfa = concat(&[&infix("x(y|z)|xy"), &dfa], &limits).unwrap();
    assert!(nfa.states().len() > 12_000);

    let reduced = reduce(&nfa, &limits.with_max_memory(20 << 20)).unwrap();
    assert!(reduced.states().len() <= dfa.states().len() + 2);
    assert!(automata_core::algorithm::compare(&reduced, &nfa, &limits).unwrap().is_none());
}
