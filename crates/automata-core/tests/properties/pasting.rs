//! Patterns that are written to be pasted: for a search, for the longest word, and within an engine's limits.

use automata_core::algorithm::{
    Completion, Effort, Lengths, Words, compare, concat, eliminate_in_style, eliminate_longest_first,
    minimal_dfa,
};
use automata_core::regex::{Regex, Style, Syntax, Written};
use automata_core::{Limits, Nfa};
use itertools::{Itertools, izip};

use crate::engines::{DIALECTS, ask, build, is_release, verdicts};
use crate::judge::{all_words, compile};
use crate::programs::run;
use crate::random::{Random, cases};

fn written(nfa: &Nfa, style: impl Into<Style>) -> Written {
    let (style, limits) = (style.into(), Limits::default());
    eliminate_in_style(nfa, style, Effort::new(1).unwrap(), &limits).unwrap().write(style, &limits).unwrap()
}

/// `pattern` printed as it stands, with no automaton between.
fn rewritten(pattern: &str, source: Syntax, style: impl Into<Style>) -> Written {
    let limits = Limits::default();
    Regex::parse(pattern, source, None, &limits).unwrap().write(style.into(), &limits).unwrap()
}

fn minimal(nfa: &Nfa) -> Nfa {
    minimal_dfa(nfa, Completion::Partial, &Limits::default()).unwrap().into()
}

fn are_equal(first: &Nfa, second: &Nfa) -> bool {
    compare(first, second, &Limits::default()).unwrap().is_none()
}

fn texts(symbols: &[&str], longest: usize) -> Vec<String> {
    all_words(symbols, longest).iter().map(|word| word.concat()).collect()
}

/// A JavaScript pattern made of `atoms` and `quantifiers`.
fn pattern(random: &mut Random, depth: usize, atoms: &[&str], quantifiers: &[&str]) -> String {
    let inner = |random: &mut Random| pattern(random, depth - 1, atoms, quantifiers);
    match if depth == 0 { 0 } else { random.below(6) } {
        0 => random.pick(atoms).into(),
        1 | 2 => inner(random) + &inner(random),
        3 | 4 => format!("(?:{}|{})", inner(random), inner(random)),
        _ => format!("(?:{}){}", inner(random), random.pick(quantifiers)),
    }
}

#[test]
fn a_search_finds_a_match_in_just_the_accepted_words() {
    let atoms = ["a", "b", "a", "b", ".", "[^]", "[^a]", "\\n", "^", "$", "\\b", "(?!b)"];
    let words = texts(&["a", "b", "\n"], 4);
    for syntax in DIALECTS.into_iter().chain([Syntax::Infix]) {
        let (mut questions, mut wanted) = (Vec::new(), Vec::new());
        cases(80, |random| {
            let source = pattern(random, 3, &atoms, &["*", "+", "?", "{2}"]);
            let nfa = build(&source, Syntax::Js, random.chance(0.8)).unwrap();
            let nfa = if random.chance(0.5) { minimal(&nfa) } else { nfa };

            let text = written(&nfa, Style::from(syntax).searching()).text;
            assert!(are_equal(&build(&text, syntax, true).unwrap(), &nfa), "{source} became {text}");
            assert!(!text.starts_with(r"[\s\S]*") && !text.ends_with(r"[\s\S]*"), "{source} became {text}");
            let any_text = compile("[^]*", Syntax::Js);
            let stays_in = |parts: [&Nfa; 2]| are_equal(&concat(&parts, &Limits::default()).unwrap(), &nfa);
            let anchors = text.replace("[^", "").replace(r"\Z", "$").replace(r"\z", "$");
            let wanted_anchors = [!stays_in([&any_text, &nfa]), !stays_in([&nfa, &any_text])];
            assert_eq!(
                ['^', '$'].map(|anchor| anchors.contains(anchor)),
                wanted_anchors,
                "{source} became {text}"
            );
            wanted.push(Some(verdicts(&nfa, &words)));
            questions.push((text, true, words.clone()));
        });
        let Some(answers) = ask(syntax, &questions) else { continue };
        for (answer, wanted, (text, ..)) in izip!(answers, wanted, &questions) {
            assert!(answer == wanted, "{text} in {syntax:?}");
        }
    }
}

#[test]
fn a_search_comes_back_from_its_minimal_dfa() {
    let long_literal = (0..50).join("");
    let same =
        ["a1", "^a", "a$", "^$", "foo.*bar", r"\d{3}-\d{4}", r"[\s\S]{3}", "()", r"[^\s\S]", &long_literal];
    let others = [
        (r"^(?!0)\d+$", r"^[1-9]\d*$"),
        (r"\ba\b", r"(\W|^)a(\W|$)"),
        ("x*a+b+", "ab"),
        ("^a/[b/]", r"^a\/[\/b]"),
    ];
    for (source, wanted) in same.into_iter().map(|text| (text, text)).chain(others) {
        let dfa = minimal(&build(source, Syntax::Js, true).unwrap());
        let (style, limits) = (Style::from(Syntax::Js).searching(), Limits::default());
        let regex = eliminate_in_style(&dfa, style, Effort::default(), &limits).unwrap();
        assert_eq!(regex.write(style, &limits).unwrap().text, wanted);
    }
}

#[test]
fn a_search_drops_any_text_from_the_outermost_copy_of_a_repeat() {
    for (source, wanted) in [
        ("(?s)(.*error){3}", r"(?s)error(.*error){2}\z"),
        ("(?s)(ab.+){3}", "(?s)^ab.+ab.+ab."),
        ("(?s)x(ab.*){5,}c?", "(?s)^x(ab.*){4}ab"),
        ("(ab+){3}", r"^(ab+){3}\z"),
    ] {
        assert_eq!(rewritten(source, Syntax::Pcre, Style::from(Syntax::Pcre).searching()).text, wanted);
    }
}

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

#[test]
fn deep_nesting_gets_another_form() {
    for syntax in DIALECTS {
        cases(3, |random| {
            let mut text = String::from("a");
            for level in 0..400 {
                let repeat = if level % 150 == 100 { "*" } else { "" };
                let [before, after, other] = [["a", "b", "(c+ε)b"], ["e", "ε", "(e+fg)"], ["ε", "∅", "dd"]]
                    .map(|texts| random.pick(&texts));
                text = format!("({before}{text}{after}+dc+{other}){repeat}h");
            }
            let flat = rewritten(&text, Syntax::Textbook, Style::from(syntax).non_capturing()).text;
            assert!(are_equal(&compile(&flat, syntax), &compile(&text, Syntax::Textbook)));
            assert_ne!(compiles(syntax, &flat), Some(false));
        });
    }
}

#[test]
fn a_chain_of_alternatives_keeps_its_language_when_flattened() {
    let nfa = build(r"(?!\s*$).{1,255}", Syntax::Js, false).unwrap();
    for syntax in [Syntax::Js, Syntax::Pcre] {
        let Written { text, warnings, .. } = written(&nfa, syntax);
        assert!(warnings.is_empty() && are_equal(&compile(&text, syntax), &nfa));
        assert!(text.contains("{127}"), "a run of one class is counted");
        let words = vec![" x".into(), " ".repeat(254) + "x", " ".repeat(255) + "x", "  ".into()];
        let Some(answers) = ask(syntax, &[(text, false, words)]) else { continue };
        assert_eq!(answers, [Some(vec![true, true, false, false])]);
    }
}

/// Whether the engine takes `text`, or `None` if it is skipped.
fn compiles(syntax: Syntax, text: &str) -> Option<bool> {
    // Node.js compiles at the first match, and anew for a text beyond Latin-1.
    Some(ask(syntax, &[(text.into(), true, vec!["a".into(), "Ā".into()])])?[0].is_some())
}

#[test]
fn counts_stay_within_the_limit() {
    for (source, wanted) in [
        ("a{65535}", "a{65535}"),
        ("a{70000}", "a{65535}a{4465}"),
        ("a{70000,}", "a{65535}a{4465,}"),
        ("a{9,140000}", "a{9,65535}a{0,65535}a{0,8930}"),
    ] {
        assert_eq!(rewritten(source, Syntax::Js, Syntax::Pcre).text, wanted);
        assert_ne!(compiles(Syntax::Pcre, wanted), Some(false));
    }
    assert_ne!(compiles(Syntax::Pcre, "a{65536}"), Some(true));
}

#[test]
fn captures_stay_within_the_limit() {
    let groups = |count: usize| (0..count).map(|number| format!("{number}(ab)?")).join("|");
    assert!(!rewritten(&groups(32_767), Syntax::Js, Syntax::Js).text.contains("(?:"));
    assert_eq!(rewritten(&groups(32_768), Syntax::Js, Syntax::Js).text.matches("(?:").count(), 32_768);

    // With no word to match, Node.js only parses.
    let questions = [32_767, 32_768].map(|count| (groups(count), true, Vec::new()));
    assert!(ask(Syntax::Js, &questions).is_none_or(|answers| answers == [Some(Vec::new()), None]));
}

/// `count` parts in a row, with no period that a counted repeat could use.
fn in_a_row(parts: [&str; 2], count: usize) -> String {
    let has_odd_parity = |index: usize| index.count_ones() as usize % 2;
    (1..=count)
        .map(|index| format!("{}{}", parts[has_odd_parity(index)], char::from(b'a' + (index % 17) as u8)))
        .join("")
}

#[test]
fn a_warning_comes_before_the_engine_refuses_and_not_long_before() {
    type Family = fn(usize) -> String;
    let families: [(&[Syntax], Family); 9] = [
        (&[Syntax::Pcre, Syntax::Js], |count| in_a_row(["x", "y"], count) + "[ab]"),
        (&[Syntax::Pcre, Syntax::Js], |count| in_a_row(["[x-z]", "[^x]"], count)),
        (&[Syntax::Pcre, Syntax::Js], |count| in_a_row(["(?:xy|zw)", "y*"], count)),
        (&[Syntax::Pcre], |count| in_a_row(["[α-ωя]", "é"], count)),
        (&[Syntax::Pcre, Syntax::Rust], |count| format!("(?:ab){{{count}}}")),
        (&[Syntax::Pcre, Syntax::Rust], |count| format!("(?:ab|c){{0,{count}}}")),
        (&[Syntax::Rust], |count| format!(r"\p{{L}}{{{count}}}")),
        (&[Syntax::Rust], |count| format!("[^a]{{{count}}}")),
        (&[Syntax::Rust], |count| format!("[a-cx-z]{{{count}}}")),
    ];
    for (syntaxes, family) in families {
        for &syntax in syntaxes {
            let write = |count| rewritten(&family(count), Syntax::Js, Style::from(syntax).non_capturing());
            let counts = std::iter::successors(Some(100), |count| Some(count * 5 / 4));
            let [last_quiet, first_warned] =
                counts.array_windows().find(|&[_, count]| !write(count).warnings.is_empty()).unwrap();

            let case = format!("{} in {syntax:?} at {last_quiet}", family(2));
            assert_ne!(compiles(syntax, &write(last_quiet).text), Some(false), "{case}");
            assert_ne!(compiles(syntax, &write(2 * first_warned).text), Some(true), "{case}");
        }
    }
}

#[test]
fn infix_has_no_engine_to_be_too_large_for() {
    let Written { text, warnings, .. } = rewritten("(ab){200000}", Syntax::Js, Syntax::Infix);
    assert_eq!((&*text, warnings.len()), ("(ab){200000}", 0));
}

#[test]
fn a_recent_script_is_named_only_where_it_is_the_whole_set() {
    assert_eq!(rewritten(r"\p{Kawi}", Syntax::Rust, Syntax::Rust).text, r"\p{Kawi}");
    let text = rewritten(r"\w", Syntax::Python, Syntax::Rust).text;
    assert!(
        text.contains(r"\p{") && !["Kawi", "Tulu", "Vithkuqi"].iter().any(|name| text.contains(name)),
        "{text}"
    );
}

#[test]
fn javascript_classes_are_valid_with_either_flag() {
    let punctuation = ('!'..='~').filter(char::is_ascii_punctuation).collect_vec();
    let mut patterns = Vec::new();
    cases(200, |random| {
        let members =
            (0..=random.below(12)).map(|_| format!(r"\x{:x}", u32::from(random.pick(&punctuation)))).join("");
        let source = format!("x[{}{members}]", random.pick(&["", "^"]));
        let text = rewritten(&source, Syntax::Js, Syntax::Js).text;
        let regex = Regex::parse(&text, Syntax::Js, None, &Limits::default()).unwrap();
        assert!(
            regex.warnings().is_empty()
                && are_equal(&compile(&text, Syntax::Js), &compile(&source, Syntax::Js))
        );
        patterns.push(text);
    });

    let script = r#"
        const chars = Array.from({length: 128}, (_, code) => "x" + String.fromCharCode(code));
        const matched = (pattern, flag) => chars.filter(text => new RegExp(pattern, flag).test(text)).join();
        const patterns = require("fs").readFileSync(0, "utf8").split("\n");
        console.log(patterns.filter(pattern => matched(pattern, "u") === matched(pattern, "v")).length);"#;
    if is_release("node", "--version", &["v20.", "v22."]).is_some() {
        assert_eq!(run("node", &["-e", script], patterns.join("\n")).unwrap().trim(), "200");
    }
}
