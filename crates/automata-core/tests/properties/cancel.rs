//! Canceled work fails with `Limit::Canceled`, and never with another limit or a different result.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use automata_core::algorithm::*;
use automata_core::format::{Format, ReadOptions, Reader};
use automata_core::grade::Grader;
use automata_core::regex::{Regex, Scope, Syntax};
use automata_core::{Alphabet, Dfa, Error, Limit, Limits, Result};

use crate::judge::{compile, written};

/// Limits that cancel from their question number `first_yes` on, and the count of questions so far.
fn canceling_at(first_yes: usize) -> (Limits, &'static AtomicUsize) {
    let asked: &AtomicUsize = Box::leak(Box::default());
    let is_canceled = Box::leak(Box::new(move || asked.fetch_add(1, Relaxed) >= first_yes));
    (Limits::default().with_cancellation(is_canceled), asked)
}

/// Each job here is long enough to ask this often. One that asks only at its start or its end could not be stopped.
const MIN_QUESTIONS: usize = 4;

fn check<T: ToString>(name: &str, job: impl Fn(&Limits) -> Result<T>) {
    let (never, asked) = canceling_at(usize::MAX);
    let expected = job(&never).unwrap().to_string();
    let question_count = asked.load(Relaxed);
    assert!(question_count >= MIN_QUESTIONS, "{name} asks only {question_count} times");

    let mut canceled_count = 0;
    for eighths in 0..8 {
        let first_yes = question_count * eighths / 8;
        let (limits, asked) = canceling_at(first_yes);
        match job(&limits) {
            // Methods that race ask a different number of questions each time, so a late answer may never be asked for.
            Ok(result) => assert!(
                asked.load(Relaxed) <= first_yes && result.to_string() == expected,
                "{name} at {eighths}/8"
            ),
            Err(Error::Limit(Limit::Canceled)) => canceled_count += 1,
            Err(other) => panic!("{name} at {eighths}/8: {other}"),
        }
        assert!(asked.load(Relaxed) <= first_yes + 100, "{name} goes on after {eighths}/8");
    }
    assert!(canceled_count > 1, "{name} can be canceled only at its start");
}

#[test]
fn every_long_job_can_be_canceled_at_any_point() {
    let infix = |pattern| compile(pattern, Syntax::Infix);
    let (wide, other, small) = (infix("[ab]*a[ab]{11}"), infix("[ab]*b[ab]{9}"), infix("[ab]*a[ab]{3}"));
    let finite = infix("[ab]{0,9}a[ab]{5}");
    let dfa = determinize(&wide, Default::default(), &Limits::default()).unwrap();
    let chain = determinize(&infix("(ab|ba){300}c"), Default::default(), &Limits::default()).unwrap();
    let cycle = determinize(&infix("((ab|ba){300}c)*"), Default::default(), &Limits::default()).unwrap();
    let small_dfa = minimal_dfa(&small, Completion::Partial, &Limits::default()).unwrap();
    let (effort, word) = (Effort::new(3).unwrap(), "abaabbbab".repeat(50) + &"a".repeat(12));

    check("determinize", |limits| determinize(&wide, Default::default(), limits));
    check("minimize", |limits| minimize(&chain, Default::default(), limits));
    check("minimize a cycle", |limits| minimize(&cycle, Default::default(), limits));
    check("minimal_dfa", |limits| minimal_dfa(&wide, Completion::Complete, limits));
    check("complement", |limits| complement(&wide, &Alphabet::default(), limits));
    check("intersect", |limits| intersect(&dfa, &other, limits));
    check("minus", |limits| minus(&other, &wide, limits));
    check("xor", |limits| xor(&wide, &other, limits));
    check("named_product", |limits| named_product(&chain, &cycle, |p, q| p && q, limits));
    check("pairs", |limits| Ok(distinguishing_words(&chain, limits)?.next().is_some()));
    check("glushkov", |limits| glushkov(&Regex::parse("(a*b){20}", Syntax::Infix, None, limits)?, limits));
    check("inverse", |limits| inverse_substitute(&wide, &[("x".into(), vec!["a".into()])], limits));
    check("in order", |limits| eliminate_in_order(&infix("a{99}"), &[], Syntax::Postfix.into(), limits));
    check("edits", |limits| edits(&wide, 9, &Alphabet::default(), limits));
    check("reduce", |limits| reduce(&wide, limits));
    check("compare", |limits| Ok(compare(&wide, &dfa, limits)?.is_none()));
    check("overlaps", |limits| Ok(Overlaps::new(&[&wide, &other], limits)?.between(0, 1)?.unwrap().1));
    let search = |limits: &Limits| BooleanSearch::new(&[&other, &dfa, &small, &wide], limits);
    check("find", |limits| Ok(search(limits)?.find(&"1 & 3 & (2 ^ 4)".parse()?)?.is_none()));
    check("coverage", |limits| Ok(format!("{:?}", search(limits)?.coverage(3)?)));
    check("score", |limits| score(&small, &other, limits));
    let grader = Grader::new(&small, Default::default(), &Limits::default()).unwrap();
    check("grade", |limits| Ok(grader.grade(&infix("[ab]*b[ab]{3}"), limits)?.feedback.concat()));
    check("count", |limits| count_words(&wide, Lengths::Exactly(20), limits));
    check("count of all", |limits| count_words(&finite, Lengths::Any, limits));
    check("sample", |limits| Ok(Sampler::new(&wide, 16, 1, limits)?.strings().next().unwrap()));
    check("words", |limits| Words::new(&wide, Lengths::Exactly(400), limits).strings().next().unwrap());
    let symbols = wide.alphabet().parse_word(&word).unwrap();
    check("path", |limits| Ok(accepting_path(&wide, &symbols, limits)?.unwrap().len()));
    check("is_accepted", |limits| is_accepted(&wide, &symbols, limits));
    check("matcher", |limits| Matcher::new(&wide, limits).accepts_str(&word));
    check("eliminate", |limits| eliminate_for(&small_dfa, Syntax::Js, effort, limits));
    check("longest first", |limits| eliminate_longest_first(&finite, Syntax::Js.into(), effort, limits));
    check("from_words", |limits| Dfa::from_words((0..999).map(|number| number.to_string()), limits));
    for format in Format::all().iter().filter(|format| format.is_readable() && format.is_writable()) {
        let (text, options) =
            (written(&small_dfa, *format).unwrap(), ReadOptions::default().with_format(*format));
        check(format.name(), |limits| Reader::new(text.as_bytes(), options.clone(), limits).read_one());
    }
    check("ambiguity", |limits| ambiguity(&wide, limits));
    check("check_regex", |limits| check_regex("(a|b|ab){1,50}c", Syntax::Js, Scope::Search, None, limits));
    check("assertions", |limits| {
        thompson(&Regex::parse("(?=.*a.{8}$).*", Syntax::Js, None, limits)?, limits)
    });
}
