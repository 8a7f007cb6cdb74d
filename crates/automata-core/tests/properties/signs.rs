//! The signs of books: operators where the alphabet lacks them, and otherwise symbols that may draw a warning.

use automata_core::algorithm::{compare, thompson};
use automata_core::regex::{Regex, Syntax, parse_alphabet};
use automata_core::{Limits, Nfa, Result};
use itertools::Itertools;

use crate::random::cases;

fn parse(text: &str, syntax: Syntax, alphabet: Option<&str>) -> Result<Regex> {
    let alphabet = alphabet.map(|symbols| parse_alphabet(symbols).unwrap());
    Regex::parse(text, syntax, alphabet.as_ref(), &Limits::default())
}

fn are_equal(first: &Regex, second: &Regex) -> bool {
    let limits = Limits::default();
    let [first, second] = [first, second].map(|regex| thompson(regex, &limits).unwrap());
    compare(&first, &second, &limits).unwrap().is_none()
}

#[test]
fn a_sign_is_an_operator_if_the_alphabet_lacks_it_and_draws_a_warning_if_there_is_none() {
    let unions = ["U", " u ", "⋃", "∨", "∣"].map(|sign| (format!("a{sign}bb"), "a+bb"));
    let epsilons =
        ["Λ", "Ɛ", "∈", "e", "E", "eps", "epsilon", "Lambda"].map(|sign| (format!("b(a+{sign})"), "b+ba"));
    let empty_sets = ["Ø", "φ", "Φ", "⌀", "{}", "{ }"].map(|sign| (format!("a+b{sign}"), "a"));
    let others = [
        ("{a, bb}*a", "(a+bb)*a"),
        ("{a,{b,eps}a}", "a+ba"),
        ("aUepsUb", "a+ε+b"),
        ("a⋅b⋆", "ab*"),
        ("（a＋𝜆）b", "ab+b"),
    ]
    .map(|(typed, meant)| (typed.into(), meant));

    for (typed, meant) in unions.into_iter().chain(epsilons).chain(empty_sets).chain(others) {
        let meant = parse(meant, Syntax::Textbook, None).unwrap();
        let typeset = typed.replace('{', r"\{").replace('}', r"\}");
        for (text, syntax) in [(&typed, Syntax::Textbook), (&typeset, Syntax::Latex)] {
            let known = parse(text, syntax, Some("ab")).unwrap();
            assert!(are_equal(&known, &meant) && known.warnings().is_empty(), "{text}");
            let unknown = parse(text, syntax, None).unwrap();
            assert!(!are_equal(&unknown, &meant) && !unknown.warnings().is_empty(), "{text}");
        }
    }
}

#[test]
fn a_letter_among_its_like_draws_no_warning() {
    let warning_count = |text| parse(text, Syntax::Textbook, None).unwrap().warnings().len();
    for text in [
        "(A + C + G + U)*",
        "GUG",
        "(c+d+e)*",
        "steps",
        "(α+φ)*",
        "ΓΛ",
        r"a\U\e",
        "1-0",
        "a + -",
        "0 + e p s",
    ] {
        assert_eq!(warning_count(text), 0, "{text}");
    }
    for text in [
        "(AUB)*",
        "(P U Q)*",
        "(x+y+e)*",
        "G+eps",
        "a∩b",
        "¬a",
        "(a,b)*",
        "0U1U2",
        "(L+R)*+Ø",
        "p+q+ɛ",
        "a∖b",
        "a* - a",
        "∑*1",
        r"a \cap b",
    ] {
        assert_eq!(warning_count(text), 1, "{text}");
    }
    let declared = parse("U+eps+{a,e}", Syntax::Textbook, Some("Ueps{,}a")).unwrap();
    let nfa: Nfa = thompson(&declared, &Limits::default()).unwrap();
    assert!(declared.warnings().is_empty() && ["U", "eps", "{a,e}"].iter().all(|word| nfa.accepts_str(word)));
}

#[test]
fn a_letter_among_its_like_that_the_alphabet_lacks_draws_a_note() {
    let note_count = |text, alphabet| parse(text, Syntax::Textbook, Some(alphabet)).unwrap().notes().len();
    assert_eq!([note_count("AUG", "ACGT"), note_count("d+e", "abcd")], [1, 1]);
    assert_eq!([note_count("cub", "abc"), note_count("1e5", "15")], [1, 1]);
    assert_eq!([note_count("A U G", "ACGT"), note_count("aUb+e", "ab")], [0, 0]);
}

#[test]
fn a_name_for_epsilon_is_no_operator_if_it_is_a_symbol_or_part_of_a_word() {
    assert!(parse("a+eps", Syntax::Textbook, Some(r"a\{eps}")).is_err());
    let regex = parse("steps", Syntax::Textbook, None).unwrap();
    assert_eq!(regex.to_text(Syntax::Textbook, &Limits::default()).unwrap(), "steps");
}

#[test]
fn a_set_that_looks_like_a_count_draws_a_warning() {
    let warning_count = |text| parse(text, Syntax::Textbook, Some("0124")).unwrap().warnings().len();
    assert_eq!(["(0+1){2}", "1{2,4}", "0{10}", "1{0,2}"].map(warning_count), [1; 4]);
    assert_eq!(
        ["1{0,1}", "{0}{2}", "1*{2}", "1 {2}", "1{02}", "1{0,1,2}", "1U{2}", "1{}"].map(warning_count),
        [0; 8]
    );
}

#[test]
fn what_is_not_read_is_an_error() {
    for (text, syntax, message) in [
        ("a∩b", Syntax::Textbook, "intersection is not read"),
        (r"a \cap b", Syntax::Latex, "intersection is not read"),
        ("{a,b)", Syntax::Textbook, "this ')' closes nothing"),
        ("{a,b", Syntax::Textbook, "this '{' is never closed"),
        ("{a,}", Syntax::Textbook, "an operand is missing"),
        ("{a,b}a", Syntax::Latex, "',' is not in the alphabet, and is not within a set"),
    ] {
        let error = parse(text, syntax, Some("ab")).unwrap_err().to_string();
        assert!(error.contains(message), "{text}: {error}");
    }
}

#[test]
fn what_is_written_reads_back_with_no_warning() {
    const PIECES: [&str; 18] = [
        "U", "u", "e", "E", "Λ", "φ", "∈", "∩", "{", "}", ",", "a", "G", "eps", "lambda", "ilon", "st", "tar",
    ];
    cases(2000, |random| {
        let mut word = || (0..1 + random.below(3)).map(|_| PIECES[random.below(PIECES.len())]).join("");
        let words = [word(), word()];
        let escaped = |word: &String| word.chars().map(|c| format!("\\u{{{:x}}}", u32::from(c))).join("");
        let regex = parse(&words.iter().map(escaped).join("+"), Syntax::Textbook, None).unwrap();

        let alphabet = escaped(&words.concat());
        for (syntax, alphabet) in
            [Syntax::Textbook, Syntax::Latex].into_iter().cartesian_product([None, Some(&*alphabet)])
        {
            let text = regex.to_text(syntax, &Limits::default()).unwrap();
            let read = parse(&text, syntax, alphabet).unwrap();
            assert!(are_equal(&read, &regex) && read.warnings().is_empty(), "{text}");
        }
    });
}
