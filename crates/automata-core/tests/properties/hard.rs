//! Small answers from large NFAs: minimizing past the subset construction, and reducing.

use automata_core::algorithm::{
    Completion, DeterminizeOptions, Lengths, MinimizeOptions, Sampler, accepts, complement, count_words,
    determinize, minimal_dfa, minimize, minus, reduce, thompson, trim, xor,
};
use automata_core::regex::{Regex, Syntax};
use automata_core::{Error, Limit, Limits, Nfa};
use itertools::Itertools;

use crate::judge::{Machine, assert_same_language, compile};
use crate::random::cases;

#[test]
fn the_minimal_dfa_is_the_same_where_the_subsets_do_not_fit() {
    let mut rescued = 0;
    cases(1500, |random| {
        let machine = random.nfa(&["a", "b"], 14);
        let (completion, is_partial) =
            random.pick(&[(Completion::Partial, true), (Completion::Complete, false)]);
        let wanted = machine.minimal(is_partial);
        let limits = Limits::default().with_max_states((wanted.moves.len() + random.below(8)) as u64);
        match minimal_dfa(&machine.nfa(), completion, &limits) {
            Ok(dfa) => {
                assert_eq!(Machine::of(&dfa), wanted);
                rescued += usize::from(determinize(&machine.nfa(), Default::default(), &limits).is_err());
            }
            Err(error) => assert!(matches!(error, Error::Limit(Limit::States(_))), "{error}"),
        }
    });
    assert!(rescued > 50, "{rescued}");
}

/// The least value for which `succeeds` holds, of those below 2²⁶.
fn least(succeeds: impl Fn(u64) -> bool) -> u64 {
    (0..26)
        .rev()
        .fold(0, |least, bit| if succeeds(least + (1 << bit) - 1) { least } else { least + (1 << bit) })
}

/// Checks `minimal_dfa` at the tightest limits that the two plain steps can keep to.
fn assert_does_what_the_two_steps_do(nfa: &Nfa, completion: Completion) {
    let two_steps = |limits: &Limits| {
        let (mut first, mut second) = (DeterminizeOptions::default(), MinimizeOptions::default());
        first.partial = completion == Completion::Partial;
        second.completion = Some(completion);
        minimize(&determinize(nfa, first, limits)?, second, limits)
    };
    let states = least(|states| two_steps(&Limits::default().with_max_states(states)).is_ok());
    let memory = least(|memory| two_steps(&Limits::default().with_max_memory(memory)).is_ok());

    let limits = Limits::default().with_max_states(states).with_max_memory(memory);
    let wanted = Machine::of(&two_steps(&limits).unwrap());
    assert_eq!(Machine::of(&minimal_dfa(nfa, completion, &limits).unwrap()), wanted);
}

#[test]
fn the_minimal_dfa_needs_no_more_than_determinizing_and_minimizing() {
    cases(300, |random| {
        let completion = random.pick(&[Completion::Partial, Completion::Complete]);
        assert_does_what_the_two_steps_do(&random.nfa(&["a", "b", "c", "d"], 10).nfa(), completion);
    });
    // The DFA of the reversal is small here, but the subsets of its reversal are large.
    for pattern in ["[ab]*a[ab]{12}c{0,1280}", "[ab]*a[ab]{9}c{0,8300}"] {
        assert_does_what_the_two_steps_do(&compile(pattern, Syntax::Infix), Completion::Partial);
    }
}

#[test]
fn a_complement_needs_no_more_than_determinizing() {
    let nfa = compile("([ab]*a[ab]{9}|[ab]{12}a[ab]*)[a-z]|abcdefghijklmnopqrstuvwxyz", Syntax::Infix);
    let within = |memory| Limits::default().with_max_memory(memory);
    let limits = within(least(|memory| determinize(&nfa, Default::default(), &within(memory)).is_ok()));
    assert!(minimal_dfa(&nfa, Completion::Complete, &limits).is_err());

    let rejected = complement(&nfa, &Default::default(), &limits).unwrap();
    assert_same_language(&rejected, &complement(&nfa, &Default::default(), &Limits::default()).unwrap());
}

#[test]
fn every_job_on_a_gap_needs_few_states() {
    let limits = Limits::default().with_max_states(20_000);
    let gap = compile("[abc]*a[abc]{0,60}b[abc]*", Syntax::Infix);
    let all = compile("[abc]*", Syntax::Infix);
    let count = |nfa: &Nfa| count_words(nfa, Lengths::Exactly(50), &limits).unwrap().to_string();

    // A word of 50 symbols is rejected just when no b follows an a: it is in [bc]*, or in [bc]*a[ac]*.
    let rejected_count = (1u128 << 50) + 50 * (1 << 49);
    assert_eq!(count(&gap), (3u128.pow(50) - rejected_count).to_string());
    let rejected = complement(&gap, &Default::default(), &limits).unwrap();
    assert_eq!(count(&rejected), rejected_count.to_string());
    assert_same_language(&minus(&all, &gap, &limits).unwrap(), &rejected);
    assert_same_language(&xor(&all, &gap, &limits).unwrap(), &rejected);
    assert!(Sampler::new(&gap, 50, 1, &limits).unwrap().take(20).all(|word| accepts(&gap, &word, &limits)));
}

#[test]
fn a_gap_with_a_lower_bound_needs_little_memory() {
    let gap = Regex::parse_search("foo.{24,200}bar", Syntax::Js, None, &Limits::default()).unwrap();
    let nfa = thompson(&gap, &Limits::default()).unwrap();
    let limits = Limits::default().with_max_states(25_000).with_max_memory(24 << 20);
    let dfa = minimal_dfa(&nfa, Completion::Partial, &limits).unwrap();

    let pieces = ["foo", "bar", "f", "o", "ba", "xxxxxxxxxxx"].map(String::from);
    let judge = regex::Regex::new("foo.{24,200}bar").unwrap();
    cases(2000, |random| {
        let length = random.below(16);
        let text = random.word(&pieces, length).concat();
        assert_eq!(dfa.accepts_str(&text), judge.is_match(&text), "{text}");
    });
}

#[test]
fn a_job_needs_only_the_part_of_a_dfa_that_it_reaches() {
    let limits = Limits::default().with_max_states(2000);
    let huge = compile("[ab]*a[ab]{40}", Syntax::Infix);
    assert_eq!(count_words(&huge, Lengths::AtMost(9), &limits).unwrap().to_string(), "0");
    let rest = minus(&compile("a{40,42}", Syntax::Infix), &huge, &limits).unwrap();
    assert_same_language(&rest, &compile("a{40}", Syntax::Infix));
}

#[test]
fn a_small_answer_needs_few_states() {
    let limits = Limits::default().with_max_states(2000);
    let words = ('a'..='t').map(|letter| format!(".*{letter}z{letter}.*")).join("|");
    for (pattern, count) in [(&*words, 42), ("[ab]*a[ab]{40}|[ab]*a[ab]*", 2), ("[ab]*a[ab]{40}[ab]*", 42)] {
        let dfa = minimal_dfa(&compile(pattern, Syntax::Infix), Completion::Partial, &limits).unwrap();
        assert_eq!(dfa.states().len(), count, "{pattern}");
    }
    for pattern in ["[ab]*a[ab]{40}", "[ab]*a[ab]{40}|[ab]{40}a[ab]*"] {
        let outcome = minimal_dfa(&compile(pattern, Syntax::Infix), Completion::Partial, &limits);
        assert!(matches!(outcome, Err(Error::Limit(Limit::States(2000)))));
    }
}

#[test]
fn reducing_keeps_the_language_and_adds_no_state() {
    let mut shrunk = 0;
    cases(1500, |random| {
        let nfa = random.nfa(&["a", "b", "c"], 10).nfa();
        let (reduced, trimmed) = (reduce(&nfa, &Limits::default()).unwrap(), trim(&nfa));
        assert_same_language(&reduced, &nfa);
        assert!(reduced.states().len() <= trimmed.states().len());
        assert!(reduced.states().all(|state| trimmed.find_state(&reduced.state_name(state)).is_ok()));
        shrunk += usize::from(reduced.states().len() < trimmed.states().len());
    });
    assert!(shrunk > 300, "{shrunk}");
}
