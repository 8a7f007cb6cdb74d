//! The other formats.

use automata_core::format::{Format, ReadOptions, Reader};
use automata_core::regex::Syntax;
use automata_core::{Error, Limits, Nfa};
use itertools::Itertools;

use crate::judge::{Machine, assert_same_language, compile, text_of, written};
use crate::random::cases;

const AWKWARD: [&str; 26] = [
    "\"", "\\", "<", "&", "$", "eps", " ", "#", "[", ",", "0", "λ", "ε", "(", "'", ";", "|", "\n", "//",
    "---", "a b\\", "\\x20", "@0@", "%Final", "\u{1}", "]]>",
];

fn format(name: &str) -> Format {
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

fn jflap(labels: &[&str]) -> String {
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
        let (symbols, first_name) = ([random.pick(&AWKWARD), "1"], random.below(AWKWARD.len()));
        let nfa =
            random.nfa(&symbols, 4).nfa_named(|state| AWKWARD[(first_name + state) % AWKWARD.len()].into());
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
                    assert!(["att", "ba"].contains(&format.name()) || names(&back) == names(&nfa), "{text}");
                    assert!(
                        ["att", "jff", "ba"].contains(&format.name()) || back.alphabet() == nfa.alphabet(),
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
    assert_eq!(refused("jff"), ["eps", "//", "---", "a b\\", "\\x20", "@0@", "%Final", "\u{1}", "]]>"]);
}

/// Files as other programs and people write them, each with its language as an infix pattern.
pub(crate) const FOREIGN: &[(&str, &str, &str)] = &[
    ("ba", "[0]\n[1 2]\na,[0]->[1 2]\nb, [1 2] -> [3]\n[3]\n", "a?b"),
    ("ba", "0,p->q\n1,q->p\n", "(01)*0?"),
    (
        "sexp",
        "; course\n(define m '((2) [0 (a 0 1) (eps 2)]\n (1 (#\\b 2) (|c| 2) (\"\\x41;\" 2))))",
        "a*(a[bcA])?",
    ),
    (
        "json",
        r#"{"states": [[], ["b", "a"], 7], "alphabet": [0, "$"], "transition_matrix": [[["a", "b"], "0", 7], [[], "$", 7]], "start_states": [[], ["a", "b"]], "final_states": "7"}"#,
        "0?",
    ),
    ("att", "3 1 a\n1 2 <eps> <eps> 0\n2 2 b 0.0\n2 0\n4\tInfinity\n", "ab*"),
    ("att", "0 1 5\n1 2 0\n2\n", "5"),
    ("att", "0\t1\t \t \n1\t2\t0\t0\n2\n", " 0"),
    (
        "mata",
        "# note\n@NFA-explicit\n%Alphabet-auto\n%Initial q0 \\\n q1\nq0 a q1 # note\nq1 e q2\nq2 \"b\" q3\n%Final q3\n%Epsilon e\n",
        "a?b",
    ),
    ("mata", "@NFA-explicit\n%Initial q0\n%Final !q0 & !q2\nq0 a q1\nq1 a q2\nq2 a q3\n", "a|aaa"),
    (
        "jff",
        "<?xml version='1.0'?><!-- 4 --><structure><type>fa</type><state id='5'><initial/><final/></state><transition><from>5</from><to>5</to><read>ab</read></transition></structure>",
        "(ab)*",
    ),
    (
        "jff",
        "<structure><type>fa</type><automaton><state id='0'><initial/></state><state id='1'><final/></state><transition><from>0</from><to>1</to><read>[a-c]</read></transition><transition><from>0</from><to>1</to><read/></transition></automaton></structure>",
        "[a-c]?",
    ),
    (
        "jff",
        "<structure type='editor_panel'><structure type='fsa'><structure type='transition_set'><fsa_trans><input>a</input><from><id>0</id></from><to><id>0</id></to></fsa_trans></structure><structure type='start_state'><state><id>0</id></state></structure><structure type='state_set'><state><name>p</name><id>0</id></state></structure><structure type='final_states'><state><id>0</id></state></structure></structure></structure>",
        "a*",
    ),
];

#[test]
fn foreign_files_have_their_languages() {
    for (name, text, pattern) in FOREIGN.iter().copied() {
        assert_same_language(
            &read_back(text, format(name)).unwrap_or_else(|error| panic!("{error}")),
            &compile(pattern, Syntax::Infix),
        );
    }
}

#[test]
fn every_format_reads_as_people_save_it() {
    let nfa: Nfa = "p http://q\né b\np\nhttp://q\np é http://q\nhttp://q & p\n".parse().unwrap();
    for name in ["sexp", "json", "jff", "att", "mata"] {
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
        ("a,b", "a,b", "--split-commas"),
        ("λ", "λ", "'λ'"),
        ("[ab]", r"\[ab\]", "not a range"),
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
fn a_digit_0_from_foma_draws_a_warning() {
    assert!(
        read_with(b"0\t1\t0\t0\n1\n", |options| options.format = Some(format("att")))
            .1
            .starts_with("1:5: 0 is read as the empty string")
    );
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
        ("json", json("], \"states\": ["), "duplicate field `states`"),
        (
            "json",
            json(&format!("[{}{}, \"a\", \"p\"]", "[".repeat(100_000), "]".repeat(100_000))),
            "recursion limit",
        ),
        ("json", "{\"regex\": \"a\"}".into(), "re_to_nfa"),
        ("sexp", "'((1) (0 (a 1))".into(), "1:16: expected '(' or ')', but the input ends"),
        ("sexp", "'((1) (0 (a . 1)))".into(), "1:13: expected a target"),
        ("sexp", "(".repeat(100_000), "1:3: expected an accept state"),
        ("att", "0 1 a b\n".into(), "1:7: 'b' is not 'a': this is a transducer"),
        ("att", "0 1 a a\n1 0.5\n".into(), "2:3: the weight '0.5'"),
        ("att", "0\t0\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n".into(), "1:5: foma's"),
        ("mata", "@NFA-bits\n%Initial q0\n".into(), "1:1: expected @NFA-explicit"),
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
