//! Unicode properties, read and written.

use automata_core::algorithm::{Effort, eliminate_for};
use automata_core::regex::Syntax;
use automata_core::{Limits, Nfa};
use itertools::Itertools;

use crate::engines::{ask, verdicts};
use crate::judge::compile;
use crate::programs::run;

fn round_trip(pattern: &str, source: Syntax, syntax: Syntax) -> String {
    let limits = Limits::default();
    let regex = eliminate_for(&compile(pattern, source), syntax, Effort::new(1).unwrap(), &limits).unwrap();
    regex.to_text(syntax, &limits).unwrap()
}

#[test]
fn properties_are_written_by_name() {
    for (syntax, pattern) in [
        (Syntax::Rust, r"\p{XID_Start}\p{XID_Continue}*"),
        (Syntax::Rust, r"[^\P{L}a-z]\p{scx=Greek}"),
        (Syntax::Rust, r"(?i)\p{Lu}x"),
        (Syntax::Js, r"\p{Emoji}+\P{sc=Ogham}"),
        (Syntax::Js, r"[\p{L}\p{M}\p{N} _]"),
        (Syntax::Pcre, r"\p{Greek}+\p{sc=Greek}\p{Unknown}"),
        (Syntax::Pcre, r"[\p{Han}\p{Hiragana}a]"),
    ] {
        assert_eq!(round_trip(pattern, syntax, syntax), pattern);
    }
    assert_eq!(round_trip(r"\p{Hiragana}", Syntax::Rust, Syntax::Js), r"\p{sc=Hiragana}");
    assert_eq!(round_trip(r"\p{AHex}", Syntax::Rust, Syntax::Rust), "[0-9A-Fa-f]");
}

#[test]
fn pcre_has_unicode_14_with_its_unassigned_code_points() {
    for (pattern, character, wanted) in [
        (r"\p{Extended_Pictographic}", '\u{1fae8}', true),
        (r"\p{DI}", '\u{2065}', true),
        (r"\p{Unknown}", '\u{1fae8}', true),
        (r"\p{Zzzz}", '\u{e000}', true),
        (r"\p{Latin}", '·', false),
        (r"\p{Mn}", '\u{1171e}', true),
        (r"\p{Bidi_Mirrored}", '∑', false),
    ] {
        assert_eq!(verdicts(&compile(pattern, Syntax::Pcre), &[character.into()]), [wanted], "{pattern}");
    }
}

/// The first and last character of each range in the alphabet of `nfa`, and some from all over.
fn probes(nfa: &Nfa) -> Vec<String> {
    let alphabet = nfa.alphabet();
    let ranges = alphabet.iter().filter_map(|name| alphabet.ranges(alphabet.find(name)?)).flatten();
    let ends = ranges.flat_map(|range| [*range.start(), *range.end()]);
    ends.chain(('\0'..='\u{20000}').step_by(997)).map(String::from).collect()
}

#[test]
fn each_property_that_pcre_lists_is_the_same_here() {
    let lists = ["-LP", "-LS"].map(|flag| run("pcre2test", &[flag], String::new()));
    let [Some(binary), Some(scripts)] = lists else { return };
    // The names are in columns, under a heading and some prose.
    let names = |list: &str| {
        let columns = list.trim_end().rsplit("\n\n").next().unwrap();
        columns
            .split(|c: char| !c.is_alphabetic())
            .filter(|name| !name.is_empty())
            .map(String::from)
            .collect_vec()
    };
    let scripts = names(&scripts);
    let all = names(&binary)
        .into_iter()
        .chain(scripts.iter().flat_map(|name| [name.clone(), format!("sc={name}")]));
    if ask(Syntax::Pcre, &[]).is_none() {
        return;
    }

    let (mut questions, mut wanted) = (Vec::new(), Vec::new());
    for pattern in all.map(|name| format!(r"\p{{{name}}}")) {
        let nfa = compile(&pattern, Syntax::Pcre);
        let probes = probes(&nfa);
        wanted.push(Some(verdicts(&nfa, &probes)));
        questions.push((pattern, false, probes));
    }
    assert!(questions.len() > 700);
    for ((answer, wanted), (pattern, ..)) in
        ask(Syntax::Pcre, &questions).unwrap().into_iter().zip(wanted).zip(questions)
    {
        assert!(answer == wanted, "{pattern}");
    }
}
