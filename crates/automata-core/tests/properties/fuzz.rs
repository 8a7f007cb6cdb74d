//! A seeded mutator for every parser: nothing panics, and what parses also round-trips.
//!
//! `make fuzz` runs many more cases than the default.

use automata_core::algorithm::{compare, thompson};
use automata_core::format::Format;
use automata_core::regex::{ExpressionReader, Regex, Syntax};
use automata_core::{Error, Limits, Nfa};

use crate::foreign::FOREIGN;
use crate::formats::{read_back, read_with};
use crate::judge::{text_of, written};
use crate::random::{Random, cases};
use crate::sets::file_with_sets;

const FRAGMENTS: &[&str] = &[
    "//! set ",
    " = ",
    "-",
    "\\u{d800}",
    "\n",
    "\n\n",
    "\r",
    " ",
    "\t",
    "\0",
    "\u{feff}",
    "\u{a0}",
    "\u{301}",
    "\\u{301}",
    "é",
    "ε",
    "∅",
    "\\",
    "\\x",
    "\\x20",
    "\\u{",
    "\\{",
    "//",
    "---",
    "\n---\n",
    "&",
    "|",
    "*",
    "+",
    "?",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "\"",
    "'",
    ",",
    "#",
    "<",
    "/>",
    "<!--",
    "&#",
    "0",
    "00",
    "4294967295",
    "eps",
    "$",
    "^",
    "!",
    "%",
    "@",
    "{2,3}",
    "->",
    "→",
    ";",
    ":",
    "=",
    "```",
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

fn assert_equal(first: &Nfa, second: &Nfa, text: &str) {
    assert!(!matches!(compare(first, second, &small_limits()), Ok(Some(_))), "{text}");
}

fn assert_safe_to_show(error: &Error) {
    assert!(!error.to_string().contains(|c: char| c.is_control() && c != '\n'), "{error:?}");
}

fn fuzz_format(name: &str) {
    let (format, mut parsed) = (Format::named(name).unwrap(), 0);
    let foreign: Vec<_> =
        FOREIGN.iter().filter(|(own, ..)| *own == name).map(|(_, text, _)| (*text).to_owned()).collect();
    cases(case_count(), |random| {
        let prefix = random.pick(&["q", "", "{", "a b"]);
        let own =
            written(&random.nfa(&["a", "0", "&"], 3).nfa_named(|state| format!("{prefix}{state}")), format)
                .unwrap();
        let seed = if foreign.is_empty() || random.chance(0.5) { own } else { random.pick(&foreign) };
        let seed = if name == "text" && random.chance(0.5) { file_with_sets(random, &["b"]).0 } else { seed };
        let is_named = name == "att" || random.chance(0.3);
        match read_with(&mutated(random, &seed), |options| options.format = is_named.then_some(format)).0 {
            Err(error) => assert_safe_to_show(&error),
            Ok(nfa) if nfa.transition_count() < 1_000 => {
                parsed += 1;
                let text = text_of(&nfa);
                assert_eq!(text_of(&text.parse().unwrap()), text);
                if let Ok(text) = written(&nfa, format) {
                    assert_equal(
                        &read_back(&text, format).unwrap_or_else(|error| panic!("{error}\n{text}")),
                        &nfa,
                        &text,
                    );
                }
            }
            Ok(_) => {}
        }
    });
    assert!(parsed > case_count() / 50, "only {parsed} cases parsed");
}

fn fuzz_syntax(syntax: Syntax, seeds: &[&str]) {
    let (limits, mut parsed) = (small_limits(), 0);
    let read = |bytes: &[u8]| {
        ExpressionReader::new(bytes, syntax, None, &limits).collect::<Vec<Result<Regex, Error>>>()
    };
    cases(case_count(), |random| {
        let seed = random.pick(seeds);
        for regex in read(&mutated(random, seed))
            .iter()
            .filter_map(|item| item.as_ref().inspect_err(|error| assert_safe_to_show(error)).ok())
        {
            let (Ok(nfa), Ok(text)) = (thompson(regex, &limits), regex.to_text(syntax, &limits)) else {
                continue;
            };
            parsed += 1;
            match read(text.as_bytes()).remove(0).and_then(|regex| thompson(&regex, &limits)) {
                Err(Error::Limit(_)) => {}
                again => assert_equal(&again.unwrap_or_else(|error| panic!("{error}")), &nfa, &text),
            }
        }
    });
    assert!(parsed > case_count() / 50, "only {parsed} cases parsed");
}

macro_rules! fuzz_formats {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            fuzz_format(stringify!($name));
        }
    )*};
}

fuzz_formats!(text, sexp, json, jff, att, mata, ba, dot, mermaid, list, table, grammar);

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
fn latex() {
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
