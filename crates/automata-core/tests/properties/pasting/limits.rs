//! Patterns within an engine's limits on nesting, counts, captures and size.

use automata_core::regex::{Style, Syntax, Written};
use itertools::Itertools;

use super::{are_equal, rewritten, written};
use crate::engines::{DIALECTS, ask, build};
use crate::judge::compile;
use crate::random::cases;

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
