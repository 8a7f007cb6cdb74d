//! Files as other programs and people write them: those that are read, those that draw a warning, and those that are refused.

use automata_core::algorithm::compare;
use automata_core::format::{ReadOptions, Reader};
use automata_core::regex::Syntax;
use automata_core::{Error, Limits, Nfa};

use crate::formats::{format, jflap, read_with};
use crate::judge::compile;

/// The format, the text, and its language as an infix pattern.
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
    ("att", "0\t1\t0\t0\t0.000000\n1\t1\t1\t1\t0.000000\n1\t0.000000\n", "01*"),
    ("att", "0\t1\t@_SPACE_@\t@_SPACE_@\t0\n1\t0\n", " "),
    (
        "mata",
        "@NFA-explicit\n%Initial p\n%Final r\n%Epsilon e | f\np e q\nq f r\np \\false r\nr \"|\" r\n",
        r"\|*",
    ),
    ("mata", "@NFA-explicit\n%Initial p\n%Final q\np 4294967295 q\nq a q\n", "a*"),
    (
        "jff",
        "<structure><type>fa</type><state id='0'><initial/></state><state id='1'><final/></state><transition><from>0</from><to>1</to></transition></structure>",
        "a{0}",
    ),
    ("jff", "<structure><type>re</type><expression>(a+!)b*.</expression></structure>", r"a?b*\."),
    (
        "jff",
        "<structure><type>grammar</type><production><left>S</left><right>Sab</right></production><production><left>S</left><right>T</right></production><production><left>T</left><right/></production></structure>",
        "(ab)*",
    ),
    (
        "dot",
        "/* note */ strict digraph G {\n node [shape = doublecircle]; 1 2;\n node [shape = circle];\n qi [shape=point]; qi -> 0\n 0 -> 1 -> 2 [label = \"a, b\"];\n 2 -> 0 [style=invis]\n}",
        "[ab]{1,2}",
    ),
    (
        "dot",
        "digraph { __start0 [label=\"\" shape=\"none\"]; s0 [label=Start]; s1 [peripheries=2]\n s0 -> s1 [label=<&epsilon;>] s1 -> s1 [label=\"0\\n1\"] __start0 -> s0 [label=\"\"] }",
        "[01]*",
    ),
    (
        "dot",
        "digraph { { node [shape=doublecircle] b } null -> Start; Start -> {b c} [label=x]; c -> b [label=\"0-3\"] }",
        "x[0-3]?",
    ),
    (
        "mermaid",
        "# Title\n\nSome prose.\n\n```mermaid\nstateDiagram-v2\n  direction LR\n  [*] --> p\n  p --> q : a, b\n  q --> q: c\n  q --> [*]\n```\nMore prose.\n",
        "[ab]c*",
    ),
    (
        "mermaid",
        "graph LR;\n s[ ] --> p((p)); p -- \"a\" --> q(((q)))\n q -->|ε| p\n classDef x fill:none\n",
        "a+",
    ),
    (
        "dot",
        r#"digraph { initial -> 0; 1 [shape=doublecircle]; 0 -> 1 [label="\u0020-#"] 1 -> 1 [label="\u00e9"] }"#,
        "[ -#]é*",
    ),
    ("list", "S (p, a) -> p, q\nF (q, ε)\n", "a+"),
    ("table", "| δ | a | b |\n|:-:|---|---|\n| `→ p` | {p, q} | ∅ |\n| `*q` | - | q |\n", "a+b*"),
    (
        "table",
        "+-----+---+---+\n|     | 0 | 1 |\n+-----+---+---+\n| q*  | p | q |\n| ->p | p | q |\n+-----+---+---+\n",
        "[01]*1",
    ),
    ("table", "        0  1  ε\nS F  0  0  1\n     1  1  1\n", "0*"),
    ("table", "State,ε,a\n>p,\"q,r\",\n*q,,q\n*r,,\n", "a*"),
    ("table", "     a     b\n->* [A]  [AB]  ∅\n[AB]  ∅  [A]\n", "(ab)*"),
    ("grammar", "S → abS | A\nA -> c\n  | λ\n", "(ab)*c?"),
    ("grammar", "<structure> ::= a <structure> | b\n", "a*b"),
    ("grammar", "<word> ::= <word> \"B\" | a\n", "aB*"),
    (
        "json",
        r#"{"alphabet": ["a"], "initialState": "p", "acceptingStates": ["q"], "transitions": [{"from": "p", "to": "q", "symbol": "a"}, {"from": "q", "to": "p", "symbol": "ε"}]}"#,
        "a+",
    ),
    (
        "json",
        r#"{"states": [{"id": 0, "initial": true}, {"id": 1, "final": true}], "delta": {"0,a": [0, 1], "1|b": 1}}"#,
        "a+b*",
    ),
    (
        "json",
        r#"{"nfa": {"transitions": {"start": {"a": ["s"]}}, "startState": "start", "acceptStates": ["s"]}}"#,
        "a",
    ),
    (
        "json",
        r#"{"start": 0, "accept": [2], "transitions": [[1, "a", [2]]], "epsilon_transitions": [[0, 1], {"from": 2, "to": 0}]}"#,
        "a+",
    ),
];

/// The same, and a part of the warning.
const DOUBTFUL: &[(&str, &str, &str, &str)] = &[
    ("att", "0 1 5\n1 2 0\n2\n", "5", "2:5: 0 is read as the empty string"),
    ("att", "0\t1\t0\t0\n1\n", "a{0}", "1:5: 0 is read as the empty string"),
    ("att", "0\t1\tx\t0\n1\n", "x", "1:7: 0 is read as a weight"),
    ("att", "1\t2\ty\ty\n0\t1\tx\tx\n2\n", "y", "name 0 as the start"),
    ("att", "0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n0\t2\tx\tx\n1\n", "[^x]", "does not name"),
    ("mata", "@NFA-explicit\n%Final q\n", NOTHING, "no initial state"),
    ("text", "0\t1\t7\n1\t1\t8\n1\n", NOTHING, "the format att"),
    ("text", "p\na,p->p\np\n", NOTHING, "the format ba"),
    ("dot", "digraph { start -> p; p -> p [label=a] }", NOTHING, "no accept state"),
    ("dot", "digraph { start -> p; q [shape=doublecircle]; p -> q [label=\"#\"] }", "#", "write ε"),
    ("table", "   a\np  q\n*q q\n", "a+", "first"),
    ("grammar", "S -> aS | e\n", "a*e", "write ε"),
    (
        "json",
        r#"{"start": "p", "final": ["q"], "delta": [["p", "q", "a"]]}"#,
        NOTHING,
        "both a state and a symbol",
    ),
    ("grammar", "S -> a | bB\n", "a", "'B' has no rule"),
    (
        "json",
        r##"{"alphabet": ["a"], "start": "p", "final": ["q"], "delta": [["p", "#", "q"]]}"##,
        "a{0}",
        "read as ε",
    ),
    (
        "jff",
        "<structure><type>re</type><expression>a|b</expression></structure>",
        r"a\|b",
        "'|' is read as JFLAP reads it",
    ),
];

pub(crate) const NOTHING: &str = "[a&&b]";

/// The text, and a part of the error.
const REFUSED: &[(&str, &str)] = &[
    ("digraph { start -> p; p -> p [label=\"in / out\"] }", "Mealy"),
    ("digraph { p -> p [label=a] }", "name it as the start"),
    ("digraph { start -> p; p -> }", "1:28: "),
    ("stateDiagram\n[*] --> p\np => q\n", "3:"),
    ("```\nS -> a\n```\n```\nS -> b\n```\n", "5:1: a second automaton"),
    ("S (p, a) → q\n", "1:12: the state 'q' has no line"),
    ("| | a |\n| ->*p | z |\n", "2:10: "),
    ("S -> aSb | ε\n", "1:6: with this rule, the grammar is neither"),
    ("S -> aA\nA -> Sb | ε\n", "2:6: with this rule"),
    (
        r#"{"start": "p", "final": ["p"], "transitions": [], "more_edges": [["p", "a", "p"]]}"#,
        "1:51: the key \"more_edges\" is unknown",
    ),
    ("@NFA-explicit\n%Initial p\np \\true p\n", "3:3: "),
    ("<structure><type>re</type><expression>(a</expression></structure>", "1:27: "),
    (
        "<structure><type>grammar</type><production><left>S</left><right>aSb</right></production></structure>",
        "linear",
    ),
    ("3\na b\n0\n2\n0 a 1\n", "not count them"),
    ("apple\nbanana\ncherry\n", "the format words"),
];

/// Reads by content, but for what `att` has in three columns.
fn read(name: &str, text: &str) -> (Result<Nfa, Error>, String) {
    read_with(text.as_bytes(), |options| options.format = (name == "att").then(|| format(name)))
}

pub(crate) fn assert_reads(name: &str, text: &str, pattern: &str) -> String {
    let (nfa, warnings) = read(name, text);
    let nfa = nfa.unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert!(compare(&nfa, &compile(pattern, Syntax::Infix), &Limits::default()).unwrap().is_none(), "{text}");
    warnings
}

pub(crate) fn assert_warns(name: &str, text: &str, pattern: &str, warning: &str) {
    let warnings = assert_reads(name, text, pattern);
    assert!(warnings.contains(warning), "{text}\n{warnings}");
}

pub(crate) fn assert_refused(text: &str, wanted: &str) {
    let message = read("", text).0.expect_err(text).to_string();
    assert!(message.contains(wanted), "{wanted}: {message}");
}

#[test]
fn foreign_files_have_their_languages() {
    for (name, text, pattern) in FOREIGN {
        assert_eq!(assert_reads(name, text, pattern), "", "{text}");
    }
}

#[test]
fn a_doubtful_file_draws_a_warning() {
    for (name, text, pattern, warning) in DOUBTFUL {
        assert_warns(name, text, pattern, warning);
    }
    let two_starts = jflap(&["[a-c]"])
        .replace("<final/>", "<initial/>")
        .replace("</structure>", "<transition><from>1</from><to>0</to></transition></structure>");
    let warnings = read("jff", &two_starts).1;
    assert!(warnings.contains("second initial state") && warnings.contains("after this range"), "{warnings}");
}

#[test]
fn what_cannot_be_read_is_refused_with_its_cause() {
    let deep = format!("digraph {}", "{".repeat(100_000));
    for (text, wanted) in REFUSED.iter().copied().chain([(deep.as_str(), "nested")]) {
        assert_refused(text, wanted);
    }
}

#[test]
fn a_short_file_of_foma_is_not_text() {
    assert_eq!(assert_reads("", "0\t1\tx\tx\n1\t1\ty\ty\n1\n", "xy*"), "");
}

#[test]
fn hfst_separates_machines_with_two_dashes() {
    let stream = "0\t1\tx\tx\n1\n--\n--\n0\t1\ty\ty\n1\t0\tz\n--\nbad\n---\nS -> abc\n";
    let options = || {
        let mut options = ReadOptions::default();
        options.format = Some(format("att"));
        options
    };
    let reader = Reader::new(stream.as_bytes(), options(), &Limits::default());
    let counts: Vec<_> = reader
        .map(|item| item.map(|nfa| nfa.transition_count()).map_err(|error| error.to_string()[..4].to_owned()))
        .collect();
    assert_eq!(counts, [Ok(1), Ok(0), Ok(2), Err("8:1:".into()), Err("10:1".into())]);
}
