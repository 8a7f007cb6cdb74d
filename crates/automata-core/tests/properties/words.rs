//! Listing, counting and sampling words, and the properties of a language.

use automata_core::algorithm::{
    Lengths, SampleOptions, Sampler, Words, count_words, is_finite, longest_word, restrict_alphabet,
    shortest_word,
};
use automata_core::regex::{Syntax, parse_class_alphabet};
use automata_core::{Error, Limit, Limits};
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

        let longest = longest_word(&nfa).ok().map(|word| word.map(|word| word_of(nfa.alphabet(), &word)));
        let first_longest = accepted.iter().min_by_key(|word| std::cmp::Reverse(word.len())).cloned();
        assert_eq!(longest, (!has_longer).then_some(first_longest));

        let over_a_and_b = restrict_alphabet(&nfa, &parse_class_alphabet("^c").unwrap(), limits).unwrap();
        let without_c = accepted.iter().filter(|word| !word.contains(&"c".into())).count();
        assert_eq!(
            count_words(&over_a_and_b, Lengths::AtMost(5), limits).unwrap().to_string(),
            without_c.to_string()
        );

        // The bounds may cross, and then there is no word.
        let (least, most) = (random.below(7), random.below(6));
        let lengths = Lengths::Between(least, Some(most).filter(|_| has_longer || most < 5));
        let within =
            accepted.iter().filter(|word| (least..=most).contains(&word.len())).cloned().collect_vec();
        assert_eq!((list(lengths).collect_vec(), count(lengths)), (within.clone(), within.len().to_string()));
        let options = SampleOptions::default()
            .with_lengths(lengths)
            .with_even_lengths(random.chance(0.5))
            .with_distinct(1000);
        let drawn =
            Sampler::with_options(&nfa, options, limits).unwrap().map(|word| word_of(nfa.alphabet(), &word));
        assert_eq!(drawn.sorted_by_key(|word| (word.len(), word.clone())).collect_vec(), within);

        // Without replacement, each word comes once.
        let mut options = SampleOptions::default();
        options.lengths = if has_longer { Lengths::AtMost(5) } else { Lengths::Any };
        options.even_lengths = random.chance(0.5);
        options.distinct = Some(1000);
        let drawn =
            Sampler::with_options(&nfa, options, limits).unwrap().map(|word| word_of(nfa.alphabet(), &word));
        assert_eq!(drawn.sorted_by_key(|word| (word.len(), word.clone())).collect_vec(), accepted);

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
fn even_lengths_are_uniform_over_lengths_and_then_over_words() {
    let nfa = compile("|aa|aa|a[bc]|c{5}", Syntax::Infix);
    let mut options = SampleOptions::default();
    options.even_lengths = true;
    let words = Sampler::with_options(&nfa, options, &Limits::default()).unwrap().take(9000);
    let counts = words.map(|word| nfa.alphabet().spell_word(&word)).counts();
    for (word, wanted) in [("", 3000), ("aa", 1000), ("ab", 1000), ("ac", 1000), ("ccccc", 3000)] {
        assert!(counts[word].abs_diff(wanted) < 150, "{counts:?}");
    }
}

#[test]
fn distinct_words_come_in_every_order_alike() {
    let nfa = compile("[a-d]", Syntax::Infix);
    let mut options = SampleOptions::default();
    options.distinct = Some(3);
    let draw = |seed| {
        options.seed = seed;
        Sampler::with_options(&nfa, options, &Limits::default()).unwrap().collect_vec()
    };
    let counts = (0..4800).map(draw).counts();
    assert_eq!(counts.len(), 24);
    assert!(counts.values().all(|count| (150..250).contains(count)), "{counts:?}");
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

#[test]
fn a_seed_gives_the_same_words_when_the_counts_do_not_all_fit() {
    let patterns = ["[a-z]*", "([a-m]|[n-z]{2})*x?", "[a-z]*ab[a-z]{2}", "([a-z]{7})*"];
    cases(16, |random| {
        let nfa = compile(random.pick(&patterns), Syntax::Infix);
        let lengths =
            random.pick(&[Lengths::Exactly(3003), Lengths::AtMost(3003), Lengths::Between(3000, Some(3003))]);
        let mut options =
            SampleOptions::default().with_lengths(lengths).with_even_lengths(random.chance(0.5));
        options.distinct = random.chance(0.5).then_some(3);
        let draw = |bytes| {
            let sampler = Sampler::with_options(&nfa, options, &Limits::default().with_max_memory(bytes));
            sampler.unwrap().strings().take(3).collect_vec()
        };
        let words = draw(4 << 20);
        assert!(words == draw(1 << 30) && words.len() == 3 && words.iter().all(|word| nfa.accepts_str(word)));
    });
}

#[test]
fn a_count_that_would_take_minutes_is_refused() {
    let count = |pattern| {
        count_words(&compile(pattern, Syntax::Infix), Lengths::Exactly(9_000_000), &Limits::default())
    };
    assert!(matches!(count("[a-z]*ab[a-z]*"), Err(Error::Limit(Limit::Arithmetic))));
    assert!(matches!(count("([a-z]{3})*"), Err(Error::Limit(Limit::Arithmetic))));
    assert_eq!(count("[a-z]{0,100000}|0*").unwrap().to_u64(), Some(1));
    assert_eq!(count("a*b*c*").unwrap().to_u64(), Some(9_000_002 * 9_000_001 / 2));
}
