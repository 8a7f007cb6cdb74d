//! Patterns with which a backtracking engine takes the longest word.

use automata_core::algorithm::{Effort, Lengths, Words, eliminate_longest_first};
use automata_core::regex::Syntax;
use automata_core::{Limits, Nfa};
use itertools::Itertools;

use super::{are_equal, pattern, texts};
use crate::judge::compile;
use crate::random::cases;

fn longest_first(nfa: &Nfa, effort: u8) -> String {
    let limits = Limits::default();
    eliminate_longest_first(nfa, Syntax::Rust.into(), Effort::new(effort).unwrap(), &limits)
        .unwrap()
        .to_text(Syntax::Rust, &limits)
        .unwrap()
}

/// The `regex` crate prefers the matches that a backtracking engine does.
fn assert_takes_the_longest(nfa: &Nfa, texts: &[String]) {
    let text = longest_first(nfa, 1);
    assert!(are_equal(&compile(&text, Syntax::Rust), nfa), "{text}");

    let regex = regex::Regex::new(&text).unwrap();
    let words = Words::new(nfa, Lengths::Any, &Limits::default());
    let words = words.map(|word| nfa.alphabet().spell_word(&word.unwrap())).collect_vec();
    for sample in texts.iter().chain(&words) {
        let wanted = words.iter().rfind(|word| sample.starts_with(*word));
        let found = regex.find(sample).filter(|found| found.start() == 0);
        assert_eq!(found.map(|found| found.as_str()), wanted.map(String::as_str), "{text} on {sample}");
    }
}

#[test]
fn the_longest_word_is_taken() {
    let texts = texts(&["a", "b", "c"], 5);
    let mut compared = 0;
    cases(400, |random| {
        let source = pattern(random, 4, &["a", "b", "c", "[ab]", "a"], &["?", "?", "{2}", "{0,2}"]);
        let nfa = compile(&source, Syntax::Js);
        if Words::new(&nfa, Lengths::Any, &Limits::default()).nth(300).is_none() {
            assert_takes_the_longest(&nfa, &texts);
            compared += 1;
        }
    });
    assert!(compared > 300, "{compared}");
}

#[test]
fn the_longest_word_is_taken_where_nesting_was_undone() {
    cases(4, |random| {
        let spine = random.word(&["a".into(), "b".into()], 400).concat();
        let endings = ["", "", "c", "cd", "ca"];
        let words = (1..=spine.len())
            .map(|length| format!("{}{}", &spine[..length], random.pick(&endings)))
            .collect_vec();
        let extended = words.iter().map(|word| format!("{word}d")).collect_vec();
        assert_takes_the_longest(&compile(&words.join("|"), Syntax::Js), &extended);
    });
}

#[test]
fn paths_that_meet_again_are_written_once() {
    for text in ["(c|ab|ba){0,30}", r"([0-9]{1,3}\.){3}[0-9]{1,3}", "cat|(jump|[tw]alk)(s|ed|ing)?"] {
        assert_eq!(longest_first(&compile(text, Syntax::Js), 0), text);
    }
}

#[test]
fn a_count_within_a_count_is_kept_only_if_it_takes_the_longest_word() {
    for text in ["[a-z]{1,20}(-[a-z]{1,20}){0,4}", r"[0-9]{1,10}(\.[0-9]{1,10})?"] {
        assert_eq!(longest_first(&compile(text, Syntax::Js), 5), text);
    }
    for text in ["a?(ab)?", "(a?b){0,3}(bc)?", "[ab]{0,3}(ac)?", "(ab?){2}(bc)?"] {
        assert_takes_the_longest(&compile(text, Syntax::Js), &[]);
    }
}
