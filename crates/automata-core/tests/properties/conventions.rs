//! The conventions by which pictures, tables, grammars and JSON are read: each is used, or draws a warning or an error.

use automata_core::format::{ReadOptions, Reader};
use automata_core::{Error, Limits};
use itertools::Itertools;

use crate::foreign::{NOTHING, assert_reads};
use crate::formats::read_with;

/// The format, the text, and its language as an infix pattern.
#[rustfmt::skip]
pub(crate) const SILENT: &[(&str, &str, &str)] = &[
    ("dot", "digraph { start -> p; subgraph F { node [shape=doublecircle] } subgraph F { q } p -> q [label=a] }", "a"),
    ("dot", "digraph { node [shape=doublecircle]; m [style=invis]; m -> p; p -> p [label=\"&beta;\", xlabel=n] }", "β*"),
    ("dot", "digraph { start -> p; p -> q [label=\"'a'..'c'\", dir=both, arrowtail=none]; q [peripheries=2] }", "[a-c]"),
    ("dot", "digraph { start -> p; p -> q [label=\"a:a\", dir=both]; q -> e; e [shape=point] }", "a(aa)*"),
    ("dot", "digraph { start -> p; p -> q [label=\",,a|b\"]; q [shape=doublecircle] }", "[,ab]"),
    ("mermaid", "---\ntitle: T\n---\nstateDiagram-v2\n[*] --> p\np --> q : +, *, /\nclass q finalState\n", "[+*/]"),
    ("mermaid", "graph LR\ngo(Go):::bare --> p & r\np e1@==>|a| q-1@{ shape: dbl-circ }\nr -. b ..-> q-1\nclassDef bare stroke:none", "[ab]"),
    ("table", "state,(,)\n->p,q,p\n*q,,\n", r"\)*\("),
    ("table", "\t{\t\"\"\"\"\n->p\tq\t\n*q\t\tq\n", r#"\{"*"#),
    ("table", "b,a,state\np,\"p,q\",->p\n,,*q\n", "[ab]*a"),
    ("table", "start,final,state,a\nyes,no,p,q\nno,yes,q,\n", "a"),
    ("table", "sep=;\n;a\n\"->p\";\"p,q\"\n*q;\n", "a+"),
    ("table", "---\ntags: [a]\n---\nSome | more | prose | here.\n\n| | a |\n|-|-|\n| p (start) | q |\n| q (accept) | - |\n\nThe end.\n", "a"),
    ("table", "| State | Input a | Accepting | Meaning |\n|-|-|-|-|\n| →p | q | no | even |\n| q | p | yes | odd |\n", "a(aa)*"),
    ("table", "\\begin{tabular}{c|c}\n$\\delta$ & a \\\\ \\hline\n$\\to p$ & q \\\\\n$*q$ & $\\emptyset$\n\\end{tabular}\n", "a"),
    ("grammar", "# Rules\n- `S -> +A | -A`\n- `A -> 0`\n", r"[+\-]0"),
    ("grammar", "q0 -> aq1\nq1 -> b | ε\n", "ab?"),
    ("json", r#"{"states": [{"name": 1, "type": "initial"}, {"name": 2, "type": "not_accepting"}, {"name": 3, "kind": "Final"}], "edges": [{"from": 1, "with": "a", "to": 2}, [2, "b", 3]]}"#, "ab"),
    ("json", r#"{"id": "m", "initial": "p", "states": {"p": {"on": {"a": "q", "b": {"target": "q"}}}, "q": {"type": "final"}}}"#, "[ab]"),
    ("json", r#"{"epsilon": "e", "start": "p", "states": {"p": "normal", "q": "accepting"}, "delta": [["p", ["a", "e"], "q"]]}"#, "a?"),
];

/// The text, its language, and a part of the warning.
#[rustfmt::skip]
const DOUBTFUL: &[(&str, &str, &str)] = &[
    ("digraph { start -> p; p [accepting=true] }", NOTHING, "1:26: Graphviz has no attribute 'accepting'"),
    ("digraph { start -> p; {p} [shape=doublecircle] }", NOTHING, "1:27: attributes after a subgraph"),
    ("digraph { start -> p; p [peripheries=2]; p -> p [xlabel=a] }", "a*", "the note 'a'"),
    ("digraph { start -> p; p [peripheries=2]; p -> p [label=\" \"] }", "a{0}", "only white space"),
    ("digraph { start -> p; p [peripheries=2]; p -> p [label=\"Σ\"] }", "Σ*", "'Σ' is read as one symbol"),
    ("strict digraph { start -> p; p [peripheries=2]; p -> p [label=a]; p -> p [label=b] }", "b*", "merges this edge"),
    ("digraph { start -> p; p -> q [label=a]; q [peripheries=2]; p -> e; e [shape=point] }", "a?", "not drawn as the others"),
    ("graph LR\nm[ ] --> p(((p)))\nclass r final\n", "a{0}", "3:7: there is no node 'r'"),
    ("stateDiagram\n[*] --> p;\np --> [*]\n", NOTHING, "punctuation in its name"),
    ("state,a,b\n->p,q\n*q,,\n", "a", "2:1: this row has too few cells"),
    ("| | a |\n| ->*p | p |\nq accepts too\n", "a*", "3:1: the line 'q accepts too' is no row"),
    ("| | a |\n| ->*p | *q |\n| q | - |\n", "a{0}", "but its row is not"),
    ("S -> a*\n", r"a\*", "1:6: 'a*' is read with its punctuation"),
    ("S -> a | null\n", "a|null", "write ε"),
    ("S ->\n | a\n", "a?", "the first bar"),
    ("A -> a\nS -> bA\n", "a", "2:6: the start variable is 'A'"),
    ("q0 -> a q1\n", "aq1", "no variable of that name"),
    (r#"{"start": "p", "accept": "p", "delta": [], "complement": true}"#, "a{0}", "1:44: the key \"complement\" is not read"),
    (r#"{"dfa": {"start": "p", "accept": "p", "delta": []}, "final": "q"}"#, "a{0}", "the key \"final\" is not read"),
    (r#"{"states": [{"id": "p", "start": true, "type": "winning"}], "delta": []}"#, NOTHING, "\"winning\" is no known kind"),
    (r#"{"start": "p", "accept": "p,q", "delta": [["p", "a", "q"]]}"#, NOTHING, "\"p,q\" is in no transition"),
    (r#"{"start": "p", "accept": "p", "delta": [["p", "a", "p,q"]]}"#, "a{0}", "\"p,q\" is read as one state"),
    (r#"{"start": "p", "accept": "q", "delta": {"p": {"a": "q", "a": "p"}}}"#, "a+", "the key \"a\" is repeated"),
    (r#"{"states": ["p"], "letters": [], "transition_function": [], "start_states": "p", "final_states": "p", "push": 1}"#, "a{0}", "\"push\""),
];

/// The text, and a part of the error.
#[rustfmt::skip]
const REFUSED: &[(&str, &str)] = &[
    ("digraph { start -> p; p -> p [label=a, dir=none] }", "1:23: this edge has no direction"),
    ("digraph { start -> p; p -> p [label=\"[^a]\"] }", "a class that is not read"),
    ("stateDiagram\n[*] --> p : a\n", "2:1: an arrow from or to [*]"),
    ("| | a |\n|-|-|\n| →*p | p |\n\n| | b |\n|-|-|\n| →*q | q |\n", "5:1: a second table"),
    ("From,Input,To\n->0,0,1\n*1,1,0\n", "a row for each transition"),
    (r#"{"type": "Mealy", "start": "p", "delta": []}"#, "1:10: a machine of the type \"Mealy\""),
    (r#"{"start": "p", "delta": [{"from": "p", "on": "a", "to": "p", "push": "X"}]}"#, "with \"push\""),
    (r#"{"start": "p", "delta": [{"from": "p", "upon": "a", "to": "p"}]}"#, "1:40: the key \"upon\" is unknown"),
    (r#"{"start": "p", "states": {"p": {"a": "p"}}}"#, "the key \"a\" is unknown"),
    (r#"{"start": "p", "delta": [],}"#, "remove the comma"),
    ("states: [p]\nstart: p\n", "YAML"),
    ("---\ntitle: T\nstates: [p]\n---\nS -> a\n", "2:1: this looks like YAML"),
    ("\\begin{tikzpicture}\n\\node[state] (p) {p};\n", "TikZ"),
    ("@startuml\n[*] --> p\np --> p : a\n@enduml\n", "PlantUML"),
    ("p,q\na\np\nq\np,a,q\n", "a list with commas"),
    ("p -> q\nq -> r\n", "a list of arrows"),
];

/// Text that can be cut into cells or at arrows, and is no automaton.
const OTHER_TEXT: [&str; 6] = [
    "/a/[0-9]+\n/a/.*\n/b\n/b/?\n",
    "def f(a, b):\n    return a, b\n",
    "x = 1\n*rest, y = z\n",
    "None => break,\nSome => x,\n",
    "name,age\nAda,36\nAlan,41\n",
    "| Flag | Meaning |\n|---|---|\n| -v | verbose |\n",
];

#[test]
fn a_convention_is_read_in_silence() {
    for (format, text, pattern) in SILENT {
        assert_eq!(assert_reads(format, text, pattern), "", "{text}");
    }
}

#[test]
fn a_part_that_is_not_used_draws_a_warning() {
    for (text, pattern, warning) in DOUBTFUL {
        let warnings = assert_reads("", text, pattern);
        assert!(warnings.contains(warning), "{text}\n{warnings}");
    }
}

#[test]
fn a_refusal_names_its_cause() {
    for (text, wanted) in REFUSED {
        let message = read_with(text.as_bytes(), |_| {}).0.expect_err(text).to_string();
        assert!(message.contains(wanted), "{wanted}: {message}");
    }
}

#[test]
fn other_text_is_no_automaton() {
    for text in OTHER_TEXT {
        assert!(read_with(text.as_bytes(), |_| {}).0.is_err(), "{text}");
    }
}

#[test]
fn a_chosen_start_hides_no_other_warning() {
    let (nfa, warnings) =
        read_with(b"digraph { p -> q [label=a] }", |options| options.start = Some("p".into()));
    assert!(nfa.is_ok() && warnings.contains("no accept state"), "{warnings}");
}

#[test]
fn front_matter_separates_no_items() {
    let diagram = "---\ntitle: T\n---\nstateDiagram\n[*] --> p\n";
    let stream = format!("{diagram}---\n{diagram}{diagram}---\n```mermaid\n{diagram}p => q\n```\n");
    let reader = Reader::new(stream.as_bytes(), ReadOptions::default(), &Limits::default());
    let error_lines =
        reader.map(|item| item.err().map(|error| error.to_string()[..3].to_owned())).collect_vec();
    assert_eq!(error_lines, [None, None, None, Some("24:".into())]);
}

#[test]
fn what_a_short_file_stands_for_is_charged() {
    let names = (0..1000).join(" ");
    let texts = [
        format!("digraph {{ start -> 0; {{{names}}} -> {{{names}}} }}"),
        format!("graph LR\n{0} --> {0}\n", names.replace(' ', " & ")),
        "digraph { start -> p; p -> p [label=\"a-\u{10ffff}\"] }".into(),
        format!(r#"{{"start": 0, "delta": [[0, [{0}], [{0}]]]}}"#, names.replace(' ', ",")),
        format!(r#"{{"start": 0, "delta": [], "states": [{}]}}"#, (0..100_000).join(",")),
    ];
    for text in texts {
        let limits = Limits::default().with_max_memory(4 << 20);
        let outcome = Reader::new(text.as_bytes(), ReadOptions::default(), &limits).next().unwrap();
        assert!(matches!(outcome, Err(Error::Limit(_))), "{}", &text[..40]);
    }
}
