//! A seeded mutator for every parser: nothing panics, and what parses also round-trips.
//!
//! `make fuzz` runs many more cases than the default.

use automata_core::algorithm::{BooleanSearch, compare, thompson};
use automata_core::format::Format;
use automata_core::grade::{Grader, Rubric, Rule, Verdict};
use automata_core::regex::{ExpressionReader, Regex, Syntax};
use automata_core::{Error, Limits, Nfa};
use itertools::Itertools;

use crate::bits::random_file;
use crate::conventions::SILENT;
use crate::foreign::FOREIGN;
use crate::formats::{read_back, read_with};
use crate::judge::{text_of, written};
use crate::random::{Random, cases};
use crate::sets::file_with_sets;

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "\n", "\n\n", "\r", " ", "\t", "\0", "\u{feff}", "\u{a0}", "\u{301}", "é", "ε", "∅", "→",
    "\\", "\\x", "\\x20", "\\u{", "\\u{301}", "\\u{d800}", "\\{",
    "//", "//! set ", " = ", "---", "\n---\n", "```", "<!--", "/>", "&#", "->",
    "&", "|", "*", "+", "?", "(", ")", "[", "]", "{", "}", "{2,3}", "$", "^", "-",
    "\"", "'", ",", "#", "<", "!", "%", "@", ";", ":", "=",
    "%%", "%%{", "@{", ":::", "-->", "==", "-.", "~~~", "[*]", "subgraph ", "end", "node", "\\N", "title: ", "..", "“",
    "0", "00", "4294967295", "eps",
];

fn case_count() -> u64 {
    std::env::var("FUZZ_CASES").map_or(3_000, |count| count.parse().unwrap())
}

fn mutated(random: &mut Random, text: &str) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for _ in 0..=random.below(3) {
        let at = random.below(bytes.len() + 1);
        let end = bytes.len().min(at + random.pick(&[0, 0, 1, 1, 2, 9]));
        let from = random.below(bytes.len() + 1);
        let insertion = match random.below(8) {
            0 => vec![random.below(256) as u8],
            1 | 2 => Vec::new(),
            3 | 4 => bytes[from..bytes.len().min(from + random.below(30))].to_vec(),
            _ => random.pick(FRAGMENTS).into(),
        };
        bytes.splice(at..end, insertion);
    }
    if random.chance(0.03) {
        bytes = String::from_utf8_lossy(&bytes).encode_utf16().flat_map(u16::to_le_bytes).collect();
        bytes.truncate(bytes.len().saturating_sub(random.below(2)));
    }
    bytes
}

fn small_limits() -> Limits {
    Limits::default().with_max_states(5_000).with_max_memory(8 << 20).with_max_length(5_000)
}

#[track_caller]
fn assert_equal(first: &Nfa, second: &Nfa, text: &str) {
    let difference =
        compare(first, second, &Limits::default()).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert!(difference.is_none(), "{text}");
}

fn assert_safe_to_show(error: &Error) {
    assert!(!error.to_string().contains(|c: char| c.is_control() && c != '\n'), "{error:?}");
}

/// Mutations that nothing survives would test only the error paths.
fn assert_enough_round_trips(count: u64) {
    assert!(count > case_count() / 50, "only {count} cases were read back");
}

/// A file to mutate: one that we wrote, or one as other programs and people write them.
fn sample_file(random: &mut Random, format: Format) -> String {
    if format == Format::TEXT && random.chance(0.5) {
        return file_with_sets(random, &["b"]).0;
    }
    let foreign = FOREIGN.iter().chain(SILENT).filter(|(name, ..)| *name == format.name()).collect_vec();
    if !foreign.is_empty() && random.chance(0.5) {
        return random.pick(&foreign).1.into();
    }
    let prefix = random.pick(&["q", "", "{", "a b"]);
    let nfa = random.nfa(&["a", "0", "&"], 3).nfa_named(|state| format!("{prefix}{state}"));
    written(&nfa, format).unwrap()
}

fn fuzz_format(name: &str, sample_file: fn(&mut Random, Format) -> String) {
    let format = Format::named(name).unwrap();
    let mut round_trips = 0;
    cases(case_count(), |random| {
        let sample = sample_file(random, format);
        let is_named = name == "att" || random.chance(0.3);
        let (outcome, _) =
            read_with(&mutated(random, &sample), |options| options.format = is_named.then_some(format));
        let nfa = match outcome {
            Err(error) => return assert_safe_to_show(&error),
            // A mutated range may hold thousands of characters, which would only make the test slow.
            Ok(nfa) if nfa.transition_count() >= 1_000 => return,
            Ok(nfa) => nfa,
        };

        let text = text_of(&nfa);
        assert_eq!(text_of(&text.parse().unwrap()), text);
        match written(&nfa, format) {
            Ok(text) => {
                let again = read_back(&text, format).unwrap_or_else(|error| panic!("{error}\n{text}"));
                assert_equal(&again, &nfa, &text);
                round_trips += 1;
            }
            Err(error) => assert!(error.to_string().contains("cannot hold"), "{error}"),
        }
    });
    assert_enough_round_trips(round_trips);
}

/// Whether the expression was written and read back. Only a limit or an assertion may prevent that.
fn round_trip(regex: &Regex, syntax: Syntax) -> bool {
    let limits = small_limits();
    let attempt = || {
        let nfa = thompson(regex, &limits)?;
        let text = regex.to_text(syntax, &limits)?;
        let again =
            ExpressionReader::new(text.as_bytes(), syntax, None, &limits).exactly_one().ok().unwrap()?;
        assert_equal(&thompson(&again, &limits)?, &nfa, &text);
        Ok(())
    };
    match attempt() {
        Ok(()) => true,
        Err(Error::Limit(_)) => false,
        Err(Error::Invalid(reason)) if reason.contains("with assertions cannot be written") => false,
        Err(error) => panic!("{error}"),
    }
}

fn fuzz_syntax(syntax: Syntax, samples: &[&str]) {
    let mut round_trips = 0;
    cases(case_count(), |random| {
        let sample = random.pick(samples);
        for outcome in ExpressionReader::new(&mutated(random, sample)[..], syntax, None, &small_limits()) {
            match outcome {
                Ok(regex) => round_trips += u64::from(round_trip(&regex, syntax)),
                Err(error) => assert_safe_to_show(&error),
            }
        }
    });
    assert_enough_round_trips(round_trips);
}

macro_rules! fuzz_formats {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            fuzz_format(stringify!($name), sample_file);
        }
    )*};
}

fuzz_formats!(text, sexp, json, jff, att, mata, ba, dot, mermaid, list, table, markdown, latex, grammar);

#[test]
fn mata_bits() {
    fuzz_format("mata", |random, _| {
        [(); 2].map(|()| random_file(random, 10).0).concat().replace("\n@NFA-bits", "")
    });
}

#[test]
fn formulas() {
    let nfas = ["a*", "ab", "b*"].map(|pattern| Nfa::from_regex(pattern, Syntax::Infix).unwrap());
    let search = BooleanSearch::new(&nfas.each_ref(), &small_limits()).unwrap();
    let mut answered = 0;
    cases(case_count(), |random| {
        let text = mutated(random, "1 & ~(2|3) ^ ((~1))");
        match String::from_utf8_lossy(&text).parse().and_then(|formula| search.find(&formula)) {
            Ok(_) => answered += 1,
            Err(error) => assert_safe_to_show(&error),
        }
    });
    assert_enough_round_trips(answered);
}

#[test]
fn answers() {
    let mut rubric = Rubric::default();
    rubric.rules = Rule::without_parameter().into();
    let formats =
        Format::all().iter().filter(|format| format.is_readable() && format.is_writable()).collect_vec();
    let mut graded = 0;
    cases(case_count(), |random| {
        let key = if random.chance(0.2) {
            file_with_sets(random, &["a"]).0.parse().unwrap()
        } else {
            random.nfa(&["a", "0"], 3).nfa()
        };
        let format = *random.pick(&formats);
        let sample = if random.chance(0.2) { "(a+0)*a".into() } else { sample_file(random, format) };
        let grader = Grader::new(&key, rubric.clone(), &small_limits()).unwrap();
        match grader.grade_file(&mutated(random, &sample)[..], Default::default(), &small_limits()) {
            Ok(grade) => {
                assert!(!grade.feedback.concat().contains(char::is_control), "{:?}", grade.feedback);
                graded += u64::from(grade.verdict == Verdict::Wrong);
            }
            Err(error) => assert!(matches!(error, Error::Limit(_)), "{error}"),
        }
    });
    assert_enough_round_trips(graded);
}

#[test]
fn postfix() {
    fuzz_syntax(Syntax::Postfix, &["ab|*a&", r"\E\x20|\{op}&E|∅|", "{\n\"regex\": \"a+b\"\n}"]);
}

#[test]
fn textbook() {
    fuzz_syntax(Syntax::Textbook, &["(a+b)*a", r"(\(∪ε)∘\{op}*+∅", r#"{"regex": "a(b+$)*"}"#]);
}

#[test]
fn infix() {
    fuzz_syntax(
        Syntax::Infix,
        &["^(a|b+)*c?$", r"[a-c&&[^b]]{2,3}\d", "(?i)(é|ab){2}(ab)*", r"(|a)\x20[\]-]", r".[^é\W]\p{Greek}"],
    );
}

#[test]
fn latex_expressions() {
    fuzz_syntax(
        Syntax::Latex,
        &[r"$(0 \cup \varepsilon)^{*}1^+$", r"Σ^2\mathtt{a}\{\texttt{+}\operatorname{go}²"],
    );
}

const PATTERNS: [&str; 5] = [
    r"(?i)^(a|b+?){2,3}[^\d\]a-f-]$",
    r"(?=.a)(?<!b\b)(?<n>.)\x41\u00e9\012",
    "(?x) a # b\n(?s:.)(?#c)",
    r"\Qa+\E[[:alpha:]\h]\p{Lu}\cA",
    r"[\w-.]\s{,2}\ud83d\ude42",
];

macro_rules! fuzz_dialects {
    ($($name:ident: $syntax:ident),*) => {$(
        #[test]
        fn $name() {
            fuzz_syntax(Syntax::$syntax, &PATTERNS);
        }
    )*};
}

fuzz_dialects!(python: Python, js: Js, pcre: Pcre, rust: Rust);
