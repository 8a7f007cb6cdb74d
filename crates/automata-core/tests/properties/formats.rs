//! The other formats.

use automata_core::algorithm::compare;
use automata_core::format::{Format, ReadOptions, Reader};
use automata_core::regex::Syntax;
use automata_core::{Error, Limits, Nfa};
use itertools::Itertools;

use crate::judge::{Machine, assert_same_language, compile, text_of, written};
use crate::random::cases;
use crate::sets::file_with_sets;

pub(crate) const AWKWARD: [&str; 33] = [
    "\"", "\\", "<", "&", "$", "eps", " ", "#", "[", ",", "0", "λ", "ε", "(", "'", ";", "|", "\n", "//",
    "---", "a b\\", "\\x20", "@0@", "%Final", "\u{1}", "]]>", "'a", "a-c", "x,'y", "'ε'", "S", "→", "[a-z]",
];

pub(crate) fn format(name: &str) -> Format {
    Format::named(name).unwrap()
}

pub(crate) fn read_with(text: &[u8], choose: impl FnOnce(&mut ReadOptions)) -> (Result<Nfa, Error>, String) {
    let mut options = ReadOptions::default();
    choose(&mut options);
    let mut reader = Reader::new(text, options, &Limits::default().with_max_memory(64 << 20));
    (reader.next().unwrap(), reader.warnings().iter().join("\n"))
}

/// Reads by content, unless the format is `att`.
pub(crate) fn read_back(text: &str, format: Format) -> Result<Nfa, Error> {
    read_with(text.as_bytes(), |options| options.format = Format::for_extension(format.name())).0
}

pub(crate) fn jflap(labels: &[&str]) -> String {
    let transitions = labels
        .iter()
        .map(|label| format!("<transition><from>0</from><to>1</to><read>{label}</read></transition>\n"))
        .join("");
    format!(
        "<structure><type>fa</type>\n<state id='0' name='q'><initial/></state><state id='1' name='q'><final/></state>\n{transitions}</structure>"
    )
}

#[test]
fn names_and_symbols_survive_or_are_refused() {
    cases(600, |random| {
        let (symbols, first_name) = (
            &[random.pick(&AWKWARD), random.pick(&AWKWARD), "1"].into_iter().unique().collect_vec(),
            random.below(AWKWARD.len()),
        );
        let nfa =
            random.nfa(symbols, 4).nfa_named(|state| AWKWARD[(first_name + state) % AWKWARD.len()].into());
        let names =
            |nfa: &Nfa| nfa.states().map(|state| nfa.state_name(state).into_owned()).sorted().collect_vec();
        for &format in Format::all().iter().filter(|format| format.is_writable()) {
            match written(&nfa, format) {
                Err(error) => assert!(
                    error.to_string().contains("cannot hold")
                        && ["json", "jff", "att", "mata", "ba"].contains(&format.name())
                ),
                Ok(text) if format.is_readable() => {
                    let back = read_back(&text, format).unwrap_or_else(|error| panic!("{error}\n{text}"));
                    assert_same_language(&back, &nfa);
                    assert!(
                        ["att", "ba", "mata"].contains(&format.name()) || names(&back) == names(&nfa),
                        "{text}"
                    );
                    assert!(
                        !["text", "table", "sexp", "json", "mata"].contains(&format.name())
                            || back.alphabet() == nfa.alphabet(),
                        "{text}"
                    );
                }
                Ok(text) => assert!(!text.contains(|c: char| c.is_control() && c != '\n')),
            }
        }
    });
}

#[test]
fn only_what_a_format_cannot_hold_is_refused() {
    let refused = |name| {
        let is_refused = |symbol: &&str| {
            let moves = vec![vec![(Some((*symbol).into()), 0)]];
            written(
                &Machine { symbols: Vec::new(), start: 0, accepting: vec![true], moves }.nfa(),
                format(name),
            )
            .is_err()
        };
        AWKWARD.into_iter().filter(is_refused).collect_vec()
    };
    assert_eq!(refused("json"), ["$"]);
    assert_eq!(refused("mata"), ["\n", "a b\\"]);
    assert_eq!(refused("att"), [" ", "\n", "a b\\", "@0@", "\u{1}"]);
    assert_eq!(
        refused("jff"),
        [
            "eps", "//", "---", "a b\\", "\\x20", "@0@", "%Final", "\u{1}", "]]>", "'a", "a-c", "x,'y",
            "'ε'", "[a-z]"
        ]
    );
}

#[test]
fn every_format_reads_as_people_save_it() {
    let nfa: Nfa = "p http://q\né b\np\nhttp://q\np é http://q\nhttp://q & p\n".parse().unwrap();
    for name in [
        "sexp", "json", "jff", "att", "mata", "dot", "mermaid", "list", "table", "markdown", "latex",
        "grammar",
    ] {
        let clean = written(&nfa, format(name)).unwrap();
        let mut forms = vec![
            format!("\u{feff}// note\r\n{}", clean.replace('\n', "\r\n")),
            clean.replace('\n', "\n\n"),
            clean.trim_end().into(),
        ];
        forms.extend((name != "jff").then(|| clean.replace(' ', "\u{a0}")));
        forms.extend((name == "json").then(|| clean.replace('\n', " // \"note\n")));
        for saved in forms {
            assert_eq!(
                text_of(&read_back(&saved, format(name)).unwrap()),
                text_of(&read_back(&clean, format(name)).unwrap()),
                "{saved}"
            );
        }
    }
}

#[test]
fn text_that_starts_like_another_format_is_text() {
    for name in ["{\"a\":", "((a))", "<?xml", "@NFA-explicit", "'(", ";"] {
        let text = format!("{name}\na\n{name}\n\n{name} a {name}\n");
        assert_eq!(text_of(&text.parse().unwrap()), text);
    }
}

#[test]
fn jflap_labels_are_read_as_jflap_does_with_a_warning() {
    for (label, pattern, warning) in [
        ("a,b", "a,b", "split at commas"),
        ("λ", "λ", "'λ'"),
        ("[a", r"\[a", "not a range"),
        ("[a-cA-Z]", "[a-c]", "from 'a' to 'c'"),
        ("0..9", r"0\.\.9", "a character at a time"),
        ("(a+b)*", r"\(a\+b\)\*", "a character at a time"),
        ("Letter", "Letter", "a character at a time"),
        ("ab", "ab", ""),
        ("[[-[]", r"\[", ""),
        (",", ",", ""),
    ] {
        let (nfa, warnings) = read_with(jflap(&[label]).as_bytes(), |_| {});
        assert_same_language(&nfa.unwrap(), &compile(pattern, Syntax::Infix));
        assert!(
            warnings.contains(warning) && warnings.starts_with("3:37: ") != warning.is_empty(),
            "{warnings}"
        );
    }
    let (nfa, warnings) =
        read_with(jflap(&["a, bc,[0-2]", ","]).as_bytes(), |options| options.split_commas = true);
    assert_same_language(&nfa.unwrap(), &compile("a|bc|[0-2,]", Syntax::Infix));
    assert_eq!(warnings, "");
}

#[test]
fn xml_is_read_in_its_declared_encoding() {
    let bytes = [
        &b"<?xml version='1.0' encoding='ISO-8859-1'?>"[..],
        &jflap(&["é"]).chars().map(|c| c as u8).collect_vec(),
    ]
    .concat();
    assert_same_language(&read_with(&bytes, |_| {}).0.unwrap(), &compile("é", Syntax::Infix));
}

#[test]
fn errors_have_their_place() {
    let json = |transition: &str| {
        format!(
            "{{\"states\": [\"p\"], \"letters\": [\"a\"], \"start_states\": \"p\", \"final_states\": [],\n\"transition_function\": [{transition}]}}"
        )
    };
    let errors = [
        ("json", json(r#"["p", "a", "q"]"#), "2:36: undeclared state 'q'"),
        ("json", json(r#"["p", "b", "p"]"#), "2:31: undeclared letter 'b'"),
        ("json", json(r#"["p", "a"]"#), "2:25: a transition is"),
        ("json", json("], \"states\": ["), "the key \"states\" is repeated"),
        (
            "json",
            json(&format!("[{}{}, \"a\", \"p\"]", "[".repeat(100_000), "]".repeat(100_000))),
            "recursion limit",
        ),
        (
            "json",
            json("], \"transition_matrix\": [[1]"),
            "\"transition_function\" and \"transition_matrix\" are two names",
        ),
        ("json", "{\"regex\": \"a\"}".into(), "read it as one"),
        ("sexp", "'((1) (0 (a 1))".into(), "1:16: expected '(' or ')', but the input ends"),
        ("sexp", "'((1) (0 (a . 1)))".into(), "1:13: expected a target"),
        ("sexp", "(".repeat(100_000), "1:3: expected an accept state"),
        ("att", "0 1 a b\n".into(), "1:7: 'b' is not 'a': this is a transducer"),
        ("att", "0 1 a a\n1 0.5\n".into(), "2:3: the weight '0.5'"),
        ("att", "0\t0\t@_UNKNOWN_SYMBOL_@\t@_UNKNOWN_SYMBOL_@\n".into(), "1:5: foma's"),
        ("mata", "@AFA-bits\n%Initial q0\n".into(), "1:1: expected @NFA-explicit"),
        ("mata", "@NFA-explicit\n%Initial q0\n%Finals q0\n".into(), "3:1: unknown key"),
        ("mata", "@NFA-explicit\n%Initial q0\nq0 a\n".into(), "3:1: expected a transition"),
        ("jff", jflap(&[]).replace(">fa<", ">pda<"), "1:12: this JFLAP file is of type 'pda'"),
        ("jff", jflap(&[]).replace("<initial/>", ""), "there is no initial state"),
        ("jff", jflap(&["a"]).replace("<to>1", "<to>7"), "3:27: no state has the id '7'"),
        ("jff", jflap(&["a&b"]), "3:44: bad XML"),
        ("jff", format!("<!DOCTYPE s [<!ENTITY e 'aa'>]>{}", jflap(&["&e;"])), "1:1: a DOCTYPE is refused"),
        (
            "jff",
            "<structure>".repeat(100_000) + &"</structure>".repeat(100_000),
            "nested more than 64 levels",
        ),
    ];
    for (name, text, wanted) in errors {
        let message = read_back(&text, format(name)).unwrap_err().to_string();
        assert!(message.contains(wanted), "{wanted}: {message}");
    }
}

#[test]
fn pictures_merge_parallel_edges_into_ranges() {
    let nfa: Nfa =
        "p q\n, 0 1 2 3 a b\np\nq\np , q\np 0 q\np 1 q\np 2 q\np 3 q\np a q\np b q\np & q\n".parse().unwrap();
    assert!(written(&nfa, format("dot")).unwrap().contains("  0 -> 1 [label=\"',',0-3,a,b,ε\"]\n"));
    assert!(
        written(&nfa, format("mermaid"))
            .unwrap()
            .ends_with("  s1(((\"q\")))\n  s0 -->|\"',',0-3,a,b,ε\"| s1\n")
    );
}

#[test]
fn a_list_of_words_gives_the_canonical_minimal_dfa() {
    cases(200, |random| {
        let letters = ["a", "b", "é", "ê", "-", "/"].map(String::from);
        let lengths = (0..=random.below(25)).map(|_| 1 + random.below(5)).collect_vec();
        let mut words = lengths.iter().map(|&length| random.word(&letters, length).concat()).collect_vec();
        let in_order = random.below(2 * words.len()).min(words.len());
        words[..in_order].sort();
        let text = words.join(random.pick(&["\n", "\r\n", "\n \n"]));
        let dfa = read_with(text.as_bytes(), |options| options.format = Some(format("words"))).0.unwrap();
        let wanted = Machine::of(&compile(&words.join("|"), Syntax::Infix)).minimal(true);
        assert_eq!(Machine::of(&dfa), wanted);
    });
}

#[test]
fn sets_survive_lists_tables_and_pictures() {
    cases(100, |random| {
        let nfa: Nfa = file_with_sets(random, &["b", "-"]).0.parse().unwrap();
        for format in ["list", "table", "dot", "mermaid"].map(format) {
            let text = written(&nfa, format).unwrap();
            assert!(
                compare(&read_back(&text, format).unwrap(), &nfa, &Limits::default()).unwrap().is_none(),
                "{text}"
            );
        }
    });
}

#[test]
fn jflap_needs_no_epsilon_move_after_a_bracket() {
    let text = written(&"p q r\n[\np\nr\np [ q\nq & r\n".parse().unwrap(), format("jff")).unwrap();
    assert!(text.contains("<from>0</from><to>2</to><read>[[-[]</read>"), "{text}");
}

/// The centers of the states of a JFLAP file.
fn centers(text: &str) -> Vec<(f64, f64)> {
    let number = |line: &str, tag| line.split(tag).nth(1)?.split('<').next()?.parse().ok();
    text.lines().filter_map(|line| number(line, "<x>").zip(number(line, "<y>"))).collect()
}

#[test]
fn no_straight_arrow_crosses_a_state() {
    const RADIUS: f64 = 20.0;
    cases(30, |random| {
        let machine = random.nfa(&["a", "b"], 12);
        let centers = centers(&written(&machine.nfa(), format("jff")).unwrap());
        assert_eq!(centers.len(), machine.moves.len());
        for (source, moves) in machine.moves.iter().enumerate() {
            for (&(_, target), step) in moves.iter().cartesian_product(0..=200) {
                let (from, to, part) = (centers[source], centers[target], f64::from(step) / 200.0);
                let (x, y) = (from.0 + part * (to.0 - from.0), from.1 + part * (to.1 - from.1));
                let mut others =
                    centers.iter().enumerate().filter(|&(state, _)| state != source && state != target);
                assert!(others.all(|(_, center)| (center.0 - x).hypot(center.1 - y) > RADIUS), "{centers:?}");
            }
        }
    });
}
