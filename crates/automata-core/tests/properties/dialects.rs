//! The dialects, read and written, against their engines.

use automata_core::algorithm::{Completion, Effort, compare, eliminate_for, minimal_dfa, thompson};
use automata_core::regex::{Regex, Syntax, parse_alphabet};
use automata_core::{Error, Limit, Limits};
use itertools::{Itertools, izip};

use crate::engines::{DIALECTS, Question, ask, build, case_count, verdicts};
use crate::judge::compile;
use crate::random::{Random, cases};

const LETTERS: &str = "aaabbbAks1_- \n\n\r\x08\x1c\u{85}\u{a0}éÉſ\u{212a}ıß٣λ\u{2028}\u{feff}{]\\";

const ATOMS: &str =
    r"a a a b b A k s i 1 é . . \n \n \r [ab] [^a] [a-z] [^\W1] [\s\S] [^\n] \d \D \w \W \s \S";
const ANCHORS: &str = r"^ ^ $ $ \b \b \B \A \Z \z";

/// Pieces that engines read each in its own way, or reject.
const ODDITIES: &str = r"( ) ( ) (?: (?= (?! (?<= (?<! (?<n> (?P<n> (?'m' (?| (?> (?U) (?#c) (?i) (?m) (?s) (?x) (?xx) (?a) (?i: (?-i:
    (?s-m: (?^) (?u) (?) [ ] [ ] [^ [] [^] - - - | | * + ? { } {2} {,2} {1,} {2,1} {,} {1,2} , # \ \- \] \/ \_ \0 \01 \12 \101 \400 \8
    \x4 \x61 \x{e9} \u00e9 \u{e9} \U000000e9 \o{141} \cJ \c1 \a \e \f \v \h \H \V \R \N \K \G \Q \E \k \q \pL \p{Lu} \P{Ll}
    \p{Greek} \p{sc=Greek} \p{^N} \p{L&} [:alpha:] [:^upper:] [[:space:]] [[:<:]] (*F) && -- \< \b{end} (?R) (?-u:\w)";

fn pick<'a>(random: &mut Random, choices: &'a str) -> &'a str {
    random.pick(&choices.split_whitespace().collect_vec())
}

fn pattern(random: &mut Random, depth: usize, has_assertions: bool) -> String {
    let inner = |random: &mut Random| pattern(random, depth - 1, has_assertions);
    match if depth == 0 { 0 } else { random.below(if has_assertions { 9 } else { 6 }) } {
        0 if has_assertions && random.chance(0.25) => pick(random, ANCHORS).into(),
        0 => pick(random, ATOMS).into(),
        1..=3 => inner(random) + &inner(random),
        4 => format!("({}|{})", inner(random), inner(random)),
        5 | 6 => format!("(?:{}){}", inner(random), pick(random, "* + ? *? {2} {0,2} {1,3}?")),
        _ => format!("{}{})", pick(random, "(?= (?! (?<= (?<!"), inner(random)),
    }
}

fn soup(random: &mut Random) -> String {
    let token = |random: &mut Random| match random.below(12) {
        0 => " ",
        1 => pick(random, ANCHORS),
        2..6 => pick(random, ATOMS),
        _ => pick(random, ODDITIES),
    };
    let text: String = (0..=random.below(5)).map(|_| token(random)).collect();
    if random.chance(0.3) { format!("[{text}]") } else { text }
}

fn words(random: &mut Random, pattern: &str) -> Vec<String> {
    let letters = LETTERS.chars().chain(pattern.chars()).map(String::from).collect_vec();
    let mut words = letters.iter().unique().cloned().collect_vec();
    for length in (2..5).cycle().take(45) {
        let few = random.word(&letters, 3);
        words.push(random.word(&few, length).concat());
    }
    // Before 3.14, Python's \B does not match in the empty word.
    if !pattern.contains(r"\B") {
        words.push(String::new());
    }
    words
}

/// Whether `pattern` may have syntax that the judges are too old for. `versions.rs` tests that.
fn may_be_newer(pattern: &str, syntax: Syntax) -> bool {
    let signs = match syntax {
        Syntax::Python => r"\z",
        Syntax::Js => "(?i: (?-i: (?s-m: |(?<n>",
        Syntax::Pcre => r"(?<= (?<! (?a) \k \N{,",
        _ => "",
    };
    signs.split_whitespace().any(|sign| pattern.contains(sign))
}

fn reads_as_its_engine_does(syntax: Syntax) {
    let mut questions: Vec<Question> = Vec::new();
    cases(case_count(), |random| {
        let flags = random.pick(&["", "", "", "(?i)", "(?m)", "(?s)", "(?im)"]);
        let body = if random.chance(0.5) { soup(random) } else { pattern(random, 3, true) };
        questions.push((format!("{flags}{body}"), random.chance(0.5), words(random, &body)));
    });
    let Some(answers) = ask(syntax, &questions) else { return };

    let (mut faults, mut read) = (Vec::new(), 0);
    for ((pattern, is_search, words), answer) in questions.iter().zip(answers) {
        match (build(pattern, syntax, *is_search), answer) {
            (Ok(nfa), Some(wanted)) => {
                read += 1;
                let wrong = words
                    .iter()
                    .zip(verdicts(&nfa, words))
                    .zip(wanted)
                    .find(|((_, got), wanted)| got != wanted);
                faults.extend(wrong.map(|((word, got), _)| {
                    format!("{pattern} gives {got} on {word:?}, search {is_search}")
                }));
            }
            (Ok(_), None) if may_be_newer(pattern, syntax) => {}
            (Ok(_), None) => faults.push(format!("{pattern} should be rejected")),
            (Err(error), Some(_)) if !error.to_string().contains("which is not supported") => {
                faults.push(format!("{error}"))
            }
            (Err(_), _) => {}
        }
    }
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.iter().take(25).join("\n"));
    assert!(read > questions.len() / 4);
}

fn writes_for_its_engine(syntax: Syntax) {
    let (mut questions, mut wanted, limits) = (Vec::new(), Vec::new(), Limits::default());
    cases(case_count() / 6, |random| {
        // One dialect's classes are hard work for another.
        let source = if random.chance(0.8) { syntax } else { random.pick(&DIALECTS) };
        let body = if random.chance(0.3) { soup(random) } else { pattern(random, 2, false) };
        let Ok(nfa) = build(&format!("{}{body}", random.pick(&["", "(?i)", "(?s)"])), source, false) else {
            return;
        };
        let dfa = minimal_dfa(&nfa, Completion::Partial, &limits).unwrap();
        let text = eliminate_for(&dfa, syntax, Effort::new(1).unwrap(), &limits)
            .unwrap()
            .to_text(syntax, &limits)
            .unwrap();
        assert!(compare(&compile(&text, syntax), &dfa, &limits).unwrap().is_none(), "{body} became {text}");
        let words = words(random, &body);
        wanted.push(Some(verdicts(&dfa, &words)));
        questions.push((text, false, words));
    });
    assert!(questions.len() as u64 > case_count() / 12, "only {} patterns were valid", questions.len());

    let Some(answers) = ask(syntax, &questions) else { return };
    for (answer, wanted, (pattern, ..)) in izip!(answers, wanted, &questions) {
        assert!(answer == wanted, "{pattern}");
    }
}

macro_rules! engine_tests {
    ($($name:ident: $syntax:ident),*) => {$(
        mod $name {
            #[test]
            fn is_read_as_its_engine_does() {
                super::reads_as_its_engine_does(super::Syntax::$syntax);
            }

            #[test]
            fn is_written_for_its_engine() {
                super::writes_for_its_engine(super::Syntax::$syntax);
            }
        }
    )*};
}

engine_tests!(python: Python, js: Js, pcre: Pcre, rust: Rust);

#[test]
fn assertions_are_exact_however_they_nest() {
    for (with, without) in [
        (r"(?=.*1)(?!.*2)[1-3]{2}", "1[13]|31"),
        (r"(?:[ab](?<!(?<=a)a))*", "b*(ab+)*a?"),
        (r"[ab]*(?<=(?=ab)..)", "[ab]*ab"),
        (r"(?m)(?:^a$\n?)+", r"a(\na)*\n?"),
        (r"\B", ""),
    ] {
        let (with, without) = (compile(with, Syntax::Js), compile(without, Syntax::Js));
        assert!(compare(&with, &without, &Limits::default()).unwrap().is_none());
    }
}

#[test]
fn what_is_not_kept_is_named_at_its_place() {
    for (syntax, pattern, wanted) in [
        (Syntax::Python, r"(a)\1", r"1:4: '\1' is a backreference"),
        (Syntax::Js, r"(?<n>a)\k<n>", r"1:8: '\k' is a backreference"),
        (
            Syntax::Python,
            "a\n(b?){2,}+",
            "2:5: '{2,}+' is a possessive quantifier with a repeat of what can be empty",
        ),
        (Syntax::Pcre, "a(?1)", "1:2: '(?1)' is recursion"),
        (Syntax::Pcre, "(a)(?(1)b)", "1:4: '(?(' is a conditional"),
        (Syntax::Pcre, "(?>(a|)*)", "1:1: '(?>(a|)*)' is an atomic group with a repeat of what can be empty"),
        (Syntax::Js, "(?>a)", "1:1: '(?>' is an atomic group, which Node.js 24 rejects"),
        (Syntax::Pcre, "(*UCP)a", "1:1: '(*UCP)' is a backtracking verb or a setting"),
        (Syntax::Python, "(?<=a+)", "1:1: '(?<=a+)' is a lookbehind whose length varies"),
        (Syntax::Js, &"(".repeat(9999), "1:251: nested more than 250"),
    ] {
        let error = build(pattern, syntax, false).unwrap_err().to_string();
        assert!(error.starts_with(wanted), "{error}");
    }
}

#[test]
fn a_blow_up_from_assertions_stops_at_the_limits() {
    let limits = Limits::default().with_max_states(10_000);
    for pattern in [".*(?<=a.{30})", "(?:(?!a.{30}b).)*"] {
        let outcome = thompson(&Regex::parse(pattern, Syntax::Js, None, &limits).unwrap(), &limits);
        assert!(matches!(outcome, Err(Error::Limit(Limit::States(_)))), "{pattern}");
    }
}

#[test]
fn the_alphabet_is_all_characters_in_the_fewest_sets() {
    for syntax in DIALECTS {
        assert_eq!(compile("^[a-z]+x$", syntax).alphabet().iter().join(" "), "[^a-z] [a-wyz] x");
        let (alphabet, limits) = (parse_alphabet("ab").unwrap(), Limits::default());
        let within = |pattern| Regex::parse(pattern, syntax, Some(&alphabet), &limits);
        assert_eq!(within(r"(?i)A\w").unwrap().to_text(Syntax::Textbook, &limits).unwrap(), "a(a+b)");
        assert!(within("ac").unwrap_err().to_string().starts_with("1:2: the symbol 'c'"));
    }
}

#[test]
fn likely_mistakes_draw_warnings() {
    for (syntax, pattern, count) in [
        (Syntax::Js, "/a+/gi", 1),
        (Syntax::Js, "/usr/local", 0),
        (Syntax::Js, r"\Aa\z", 2),
        (Syntax::Js, r"[\w-.]\-", 0),
        (Syntax::Js, "[[a-z]--[aeiou]]", 1),
        (Syntax::Js, r"[\w--\d] [\w&&[^_]]", 2),
        (Syntax::Js, r"[[ab]c]", 1),
        (Syntax::Js, "[[:alpha:]]", 1),
        (Syntax::Js, r"[[\]] [+--] [--/] [&&] [^[]* [a-z-] [([{] [)}\]]", 0),
        (Syntax::Js, r"(?i)\P{Ll}[^\P{Lu}]", 2),
        (Syntax::Js, r"(?i)\P{Nd}[^\p{Lu}]", 0),
        (Syntax::Js, r"\P{Ll}", 0),
        (Syntax::Pcre, r"[^\W\p{Lu}] [\W[:alpha:]] [^\pL[:^digit:]]", 3),
        (Syntax::Pcre, r"[\W\p{Lu}] [[:alpha:]\W] [^\W\d] [^\w\pL]", 0),
        (Syntax::Pcre, "a{,3}", 1),
        (Syntax::Python, "[[:alpha:]]", 1),
        (Syntax::Infix, "a?+", 1),
        (Syntax::Infix, "(a?)+", 0),
        (Syntax::Textbook, r"a \cup b", 1),
        (Syntax::Textbook, "a²", 1),
        (Syntax::Textbook, r"\^\?\[\Σ", 0),
        (Syntax::Latex, r"\mathtt{ab}^*", 1),
        (Syntax::Latex, r"\{0,1\}^*", 2),
        (Syntax::Latex, r"\Sigma^* 1", 1),
    ] {
        let regex = Regex::parse(pattern, syntax, None, &Limits::default()).unwrap();
        assert_eq!(regex.warnings().len(), count, "{pattern}");
    }
}

#[test]
fn counts_and_classes_come_back_from_the_minimal_dfa() {
    let limits = Limits::default();
    for (syntax, pattern) in [
        (Syntax::Infix, r"[0-9a-z]([\-0-9a-z]{0,61}[0-9a-z])?"),
        (Syntax::Js, r"\w[\w\-.]{1,253}\w"),
        (Syntax::Js, r"\p{Lu}[^\s,]*"),
        (Syntax::Pcre, r#"(?s)"([^"\\]|\\.)*".."#),
        (Syntax::Python, r"(?i)select\s+\w+"),
        (Syntax::Python, r"([^\W\d]|\$)[\w$]*"),
        (Syntax::Rust, r"(\d{1,3}\.){3}\d{1,3}"),
    ] {
        let dfa = minimal_dfa(&compile(pattern, syntax), Completion::Complete, &limits).unwrap();
        let regex = eliminate_for(&dfa, syntax, Effort::new(2).unwrap(), &limits).unwrap();
        assert_eq!(regex.to_text(syntax, &limits).unwrap(), pattern);
    }
}
