//! Patterns for an engine that searches.

use automata_core::algorithm::{Effort, concat, eliminate_in_style};
use automata_core::regex::{Style, Syntax};
use automata_core::{Limits, Nfa};
use itertools::{Itertools, izip};

use super::{are_equal, minimal, pattern, rewritten, texts, written};
use crate::engines::{DIALECTS, ask, build, verdicts};
use crate::judge::compile;
use crate::random::cases;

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
