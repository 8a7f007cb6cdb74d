//! The limit on memory is checked against estimates. Here each job's estimate is held near what it really allocates.
//!
//! The allocator counts for the whole process, so this is one test in a program of its own.

use std::ops::ControlFlow;

use automata_core::algorithm::*;
use automata_core::format::{Format, Loss, Reader};
use automata_core::regex::{Regex, Syntax};
use automata_core::{Alphabet, Dfa, Error, Limit, Limits, Nfa, Result};
use peak_alloc::PeakAlloc;

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

/// How far an estimate may be off, either way. The allocator counts a vector's spare room, which the system does not
/// give until it is touched, and both its copies as it grows. That alone can be three times the contents.
const TOLERANCE: f64 = 4.0;

/// The most bytes that `job` holds at one time, beyond those that were held before it.
fn peak_of<T>(job: impl FnOnce() -> T) -> (f64, T) {
    let before = ALLOCATOR.current_usage();
    ALLOCATOR.reset_peak_usage();
    let outcome = job();
    ((ALLOCATOR.peak_usage() - before) as f64, outcome)
}

/// What is wrong with the estimate of `job`, if anything.
fn fault<T>(name: &str, job: impl Fn(&Limits) -> Result<T>) -> Option<String> {
    let within = |bytes: f64| peak_of(|| job(&Limits::default().with_max_memory(bytes as u64)).map(drop));
    let (peak, outcome) = within(f64::MAX);
    assert!(
        outcome.is_ok() && peak > 1e6,
        "{name} should be a large job, but took {peak} bytes: {outcome:?}"
    );

    if within(peak * TOLERANCE).1.is_err() {
        return Some(format!("{name} is refused with {TOLERANCE} times the {peak} bytes that it takes"));
    }
    // A job may refuse, or find a way to do with less. Either way it must not first take what it would have.
    let limit = peak / TOLERANCE / 1.25;
    let (used, outcome) = within(limit);
    let is_orderly = match outcome {
        Err(Error::Limit(Limit::Memory(bytes))) => bytes == limit as u64,
        ref other => other.is_ok(),
    };
    (!is_orderly || used > limit * TOLERANCE)
        .then(|| format!("{name} takes {used} bytes under a limit of {limit}: {outcome:?}"))
}

#[test]
fn each_estimate_is_near_the_real_peak() {
    let infix = |pattern: &str| Nfa::from_regex(pattern, Syntax::Infix).unwrap();
    let (wide, other, chain) = (infix("[ab]*a[ab]{15}"), infix("[ab]*b[ab]{13}"), infix("(ab|c){20000}"));
    let squared = infix("[ab]*a[ab]{400}[ab]*");
    let (all, none) = (infix("[ab]*"), Alphabet::default());
    let dfa = determinize(&wide, Default::default(), &Limits::default()).unwrap();
    let small_dfa = determinize(&infix("[ab]*a[ab]{9}"), Default::default(), &Limits::default()).unwrap();
    let named = DeterminizeOptions::default().with_subset_names(true);
    let sample = SampleOptions::default().with_lengths(Lengths::Exactly(5000));
    let word = wide.alphabet().parse_word(&"ab".repeat(5000)).unwrap();
    let (strings, line) = ("(abc|d)".repeat(20_000), infix("a{5000}b*"));
    let noise: String =
        (0..20_000u32).map(|n| format!("{n:b}").replace('0', "a").replace('1', "b")).collect();
    let lines = noise.replace("aaaaaaa", "\n");

    let transitions: String = (0..12).map(|index| format!("p a{index} & a15 p\n")).collect();
    let bits = format!("@NFA-bits\n%Initial p\n{transitions}");

    let mut faults = vec![
        fault("parse", |limits| Regex::parse(&strings, Syntax::Python, None, limits)),
        fault("thompson", |limits| {
            thompson(&Regex::parse("(ab|c){50000}", Syntax::Infix, None, limits)?, limits)
        }),
        fault("assertions", |limits| {
            thompson(&Regex::parse("(?=.*a.{12}$).*", Syntax::Js, None, limits)?, limits)
        }),
        fault("ambiguity", |limits| ambiguity(&squared, limits)),
        fault("determinize", |limits| determinize(&wide, Default::default(), limits)),
        fault("determinize by lists", |limits| determinize(&wide, named, limits)),
        fault("minimize", |limits| minimize(&dfa, Default::default(), limits)),
        fault("minimal_dfa", |limits| minimal_dfa(&wide, Completion::Complete, limits)),
        fault("intersect", |limits| intersect(&dfa, &other, limits)),
        fault("minus", |limits| minus(&all, &wide, limits)),
        fault("named_product", |limits| named_product(&dfa, &dfa, |p, q| p && q, limits)),
        fault("pairs", |limits| distinguishing_words(&small_dfa, limits)),
        fault("glushkov", |limits| {
            glushkov(&Regex::parse("(a*){900}", Syntax::Infix, None, limits)?, limits)
        }),
        fault("edits", |limits| edits(&wide, 3000, &none, limits)),
        fault("reduce", |limits| reduce(&line, limits)),
        fault("compare", |limits| compare_subset(&dfa, &wide, limits)),
        fault("find", |limits| BooleanSearch::new(&[&dfa, &wide], limits)?.find(&"1 & ~2".parse()?)),
        fault("bit formulas", |limits| Reader::new(bits.as_bytes(), Default::default(), limits).read_one()),
        fault("count", |limits| count_words(&wide, Lengths::Exactly(20), limits)),
        fault("sample", |limits| Sampler::with_options(&all, sample, limits)),
        fault("words", |limits| Words::new(&all, Lengths::Exactly(100_000), limits).next().unwrap()),
        fault("matcher", |limits| Matcher::new(&wide, limits).accepts_str(&noise)),
        fault("filter", |limits| {
            LineFilter::new(&wide, limits)?.scan(lines.as_bytes(), &mut |_| ControlFlow::Continue(()))
        }),
        fault("search_graph", |limits| search_graph(&wide, &word, limits)),
        fault("eliminate", |limits| {
            eliminate_in_style(&chain, Syntax::Postfix.into(), Effort::new(0).unwrap(), limits)
        }),
        fault("from_words", |limits| {
            Dfa::from_words((0..50_000u64).map(|n| (n * n * n).to_string()), limits)
        }),
    ];
    let large = determinize(&infix("[ab]*a[ab]{14}"), Default::default(), &Limits::default()).unwrap();
    for format in Format::all().iter().filter(|format| format.is_readable() && format.is_writable()) {
        let mut text = Vec::new();
        format.write_with(&large, Loss::Refuse, &Limits::default(), &mut text).unwrap();
        faults.push(fault(format.name(), |limits| {
            Reader::new(&text[..], Default::default(), limits).read_one()
        }));
    }
    assert_eq!(Vec::from_iter(faults.into_iter().flatten()), [""; 0]);
}
