//! Listing, counting and sampling words, and the properties of a language.

use automata_core::Limits;
use automata_core::algorithm::{Lengths, Sampler, Words, count_words, is_finite, shortest_word};
use automata_core::regex::Syntax;
use itertools::Itertools;

use crate::judge::{all_words, compile, word_of};
use crate::random::cases;

#[test]
fn lists_and_counts_are_those_of_brute_force() {
    cases(300, |random| {
        let (machine, limits) = (random.nfa(&["a", "b", "c"], 6), &Limits::default());
        let nfa = machine.nfa();
        let accepted =
            all_words(&machine.symbols, 5).into_iter().filter(|word| machine.accepts(word)).collect_vec();
        let list =
            |lengths| Words::new(&nfa, lengths, limits).map(|word| word_of(nfa.alphabet(), &word.unwrap()));
        let count = |lengths| count_words(&nfa, lengths, limits).unwrap().to_string();
        let of_four = accepted.iter().filter(|word| word.len() == 4).cloned().collect_vec();
        assert_eq!(
            (list(Lengths::AtMost(5)).collect_vec(), count(Lengths::AtMost(5))),
            (accepted.clone(), accepted.len().to_string())
        );
        assert_eq!(
            (list(Lengths::Exactly(4)).collect_vec(), count(Lengths::Exactly(4))),
            (of_four.clone(), of_four.len().to_string())
        );
        assert_eq!(shortest_word(&nfa).map(|word| word_of(nfa.alphabet(), &word)).as_ref(), accepted.first());

        // With six states or fewer, a language is infinite just if it has a word of six symbols or more.
        let has_longer =
            list(Lengths::Any).nth(accepted.len()).inspect(|word| assert!(machine.accepts(word))).is_some();
        assert_eq!(is_finite(&nfa), !has_longer);
        assert_eq!(
            count(Lengths::Any),
            if has_longer { "infinite".into() } else { accepted.len().to_string() }
        );

        let drawn = Sampler::new(&nfa, 4, 1, limits)
            .unwrap()
            .take(20)
            .map(|word| word_of(nfa.alphabet(), &word))
            .collect_vec();
        assert!(drawn.iter().all(|word| of_four.contains(word)) && drawn.is_empty() == of_four.is_empty());
    });
}

#[test]
fn samples_are_uniform_over_words_and_not_over_paths() {
    let nfa = compile("aaa|aaa|a*|b[abc]{2}", Syntax::Infix);
    let counts = Sampler::new(&nfa, 3, 5, &Limits::default()).unwrap().take(10_000).counts();
    assert_eq!(counts.len(), 10);
    assert!(counts.values().all(|count| (880..1120).contains(count)), "{counts:?}");
}

#[test]
fn listing_walks_no_dead_branch_and_does_not_determinize() {
    let nfa = compile("[ab]*a[ab]{60}c", Syntax::Infix);
    let first =
        Words::new(&nfa, Lengths::Any, &Limits::default().with_max_memory(1 << 20)).nth(1).unwrap().unwrap();
    assert_eq!(nfa.alphabet().spell_word(&first), "a".repeat(60) + "bc");
}

#[test]
fn counts_have_any_size() {
    let count =
        count_words(&compile("[0-9]{1,40}", Syntax::Infix), Lengths::Any, &Limits::default()).unwrap();
    assert_eq!(count.to_string(), "1".repeat(40) + "0");
}
