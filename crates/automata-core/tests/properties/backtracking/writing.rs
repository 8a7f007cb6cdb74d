//! Written patterns are safe to run. The judges here are themselves held to naive ones by the neighboring tests.

use automata_core::algorithm::{
    Ambiguity, Effort, RegexTime, ambiguity, compare, eliminate_in_style, thompson,
};
use automata_core::regex::{Regex, Scope, Style, Syntax, Written};
use automata_core::{Error, Limit, Limits, Nfa};

use super::matcher::Tree;
use super::{SCOPES, check};
use crate::judge::compile;
use crate::random::cases;

fn write(nfa: &Nfa, style: Style, effort: u8, limits: &Limits) -> Result<Written, Error> {
    eliminate_in_style(nfa, style, Effort::new(effort).unwrap(), limits)?.write(style, limits)
}

fn read(pattern: &str, syntax: Syntax, scope: Scope) -> Nfa {
    let limits = Limits::default();
    thompson(&Regex::parse_within(pattern, syntax, scope, None, &limits).unwrap(), &limits).unwrap()
}

fn are_equal(first: &Nfa, second: &Nfa) -> bool {
    compare(first, second, &Limits::default()).unwrap().is_none()
}

#[test]
fn no_repeat_reads_a_text_in_two_ways_and_a_linear_pattern_has_no_two_matches() {
    let limits = Limits::default();
    cases(600, |random| {
        let nfa = match random.below(3) {
            0 => random.nfa(&["a", "b", "c"], 6).nfa(),
            1 => random.dfa(&["a", "b", "c"], 6, 0.6).nfa(),
            _ => read(&Tree::random(random, Syntax::Js, 4).text(), Syntax::Js, random.pick(&SCOPES)),
        };
        let (syntax, effort) =
            (random.pick(&[Syntax::Infix, Syntax::Python, Syntax::Js]), random.pick(&[0, 1, 3]));
        let engine = if syntax == Syntax::Infix { Syntax::Rust } else { syntax };

        for (style, scope) in
            [(Style::from(syntax), Scope::Whole), (Style::from(syntax).searching(), Scope::Search)]
        {
            let [safe, linear] =
                [style, style.linear()].map(|style| write(&nfa, style, effort, &limits).unwrap());
            assert!(
                safe.messages.is_empty()
                    && matches!(
                        check(&safe.text, engine, scope).time,
                        RegexTime::Linear | RegexTime::Polynomial
                    ),
                "{safe}"
            );
            assert_eq!(check(&linear.text, engine, scope).time, RegexTime::Linear, "{linear}");
            assert!(
                [&safe, &linear].iter().all(|written| are_equal(&nfa, &read(&written.text, engine, scope)))
            );

            if scope == Scope::Whole {
                let [safe, linear] = [&safe, &linear]
                    .map(|written| ambiguity(&read(&written.text, engine, scope), &limits).unwrap());
                assert!(safe < Ambiguity::Exponential && linear == Ambiguity::Unambiguous, "{nfa}");
            } else {
                assert!(linear.text.trim_start_matches("(?s)").starts_with('^'), "{linear}");
            }
        }
    });
}

#[test]
fn a_count_is_a_repeat_too() {
    for pattern in ["(a|aa){40}", "(a?b?){40}", "([ab]*a){14}"] {
        let written = compile(pattern, Syntax::Pcre).to_regex(Syntax::Pcre).unwrap();
        assert_ne!(
            check(&written.text, Syntax::Pcre, Scope::Whole).time,
            RegexTime::Exponential,
            "{written}"
        );
    }
}

#[test]
fn an_ambiguous_repeat_is_written_with_a_warning_only_if_nothing_else_fits() {
    let nfa = compile("(aaa|aaaaa|ab|ba|b)*", Syntax::Infix);
    let (style, tight) = (Style::from(Syntax::Python), Limits::default().with_max_length(14));
    assert!(write(&nfa, style, 5, &Limits::default()).unwrap().messages.is_empty());

    let written = write(&nfa, style, 5, &tight).unwrap();
    assert!(
        written.messages[0].to_string().contains("exponential")
            && are_equal(&nfa, &compile(&written.text, Syntax::Python))
    );
    assert!(matches!(write(&nfa, style.linear(), 5, &tight), Err(Error::Limit(Limit::Length(14)))));
    assert!(write(&nfa, Syntax::Textbook.into(), 5, &tight).unwrap().messages.is_empty());
}

#[test]
fn the_linear_pattern_of_a_check_is_linear_and_accepts_the_same_texts() {
    let mut offered = 0;
    cases(500, |random| {
        let (pattern, scope) = (Tree::random(random, Syntax::Pcre, 4).text(), random.pick(&SCOPES));
        let Some(linear) = check(&pattern, Syntax::Pcre, scope).linear_pattern(&Limits::default()).unwrap()
        else {
            return;
        };
        assert_eq!(check(&linear, Syntax::Pcre, scope).time, RegexTime::Linear, "{pattern} {linear}");
        assert!(
            are_equal(&read(&pattern, Syntax::Pcre, scope), &read(&linear, Syntax::Pcre, scope)),
            "{pattern} {linear}"
        );
        offered += 1;
    });
    assert!(offered > 50);
}
