//! The conventions by which pictures, tables, grammars and JSON are read: each is used, or draws a warning or an error.

use automata_core::format::{Format, ReadOptions, Reader};
use automata_core::{Error, Limits};
use itertools::Itertools;

use crate::foreign::{NOTHING, assert_reads, assert_refused, assert_warns};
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
    ("dot", "digraph { node [shape=point]; s -> p; p -> q [label=a]; p -> d [label=ε]; q -> e }", "a"),
    ("dot", "digraph { s [shape=point]; s -> p [label=ε]; p [peripheries=2.0] }", "a{0}"),
    ("mermaid", "stateDiagram\n[*] --> p\np --> q : \"0, 1\"\np --> r : b\nclass q accept\nr : Dead end\n", "[01]"),
    ("table", "     | a   b\n-----+------\n-> p | q   p\n * q | -   -\n", "b*a"),
    ("table", "Start,Accept,State,input_a,ε-closure\n*,,p,q,p\n,*,q,,q\n", "a"),
    ("table", "state,a\n->*p,\n", "a{0}"),
    ("table", "| | δ(a) |\n|-|-|\n| →p | q |\n\n| *q | - |\n\nHere |w| = 1, or (a|a).\n\n**Accept states:** q\n", "a"),
    ("table", "& \\textbf{a} \\\\\n$\\to *p$ & p \\\\ % the start\n", "a*"),
    ("grammar", "S → “a”", "a"),
    ("grammar", "s -> a", "a"),
    ("json", r#"{"epsilon": 0, "start": "p", "states": {"p": {"on": {"0": {"name": "go", "target": "q"}, "a": "r"}}, "q": "final", "r": "dead_end"}}"#, "a{0}"),
    ("table", "state,(,)\n->p,q,p\n*q,,\n", r"\)*\("),
    ("table", "\t{\t\"\"\"\"\n->p\tq\t\n*q\t\tq\n", r#"\{"*"#),
    ("table", "b,a,state\np,\"p,q\",->p\n,,*q\n", "[ab]*a"),
    ("table", "start,final,state,a\nyes,no,p,q\nno,yes,q,\n", "a"),
    ("table", "\t(\t[\t]\t)\n->*p\tp\t\t\tp\n", "[()]*"),
    ("table", "sep=;\n;a\n\"->p\";\"p,q\"\n*q;\n", "a+"),
    ("table", "---\ntags: [a]\n---\nSome | more | prose | here.\n\n| | a |\n|-|-|\n| p (start) | q |\n| q (accept) | - |\n\nThe end.\n", "a"),
    ("table", "| State | Input a | Accepting | Meaning |\n|-|-|-|-|\n| →p | q | no | even |\n| q | p | yes | odd |\n", "a(aa)*"),
    ("table", "\\begin{tabular}{c|c}\n$\\delta$ & a \\\\ \\hline\n$\\to p$ & q \\\\\n$*q$ & $\\emptyset$\n\\end{tabular}\n", "a"),
    ("grammar", "# Rules\n- `S -> +A | -A`\n- `A -> 0`\n", r"[+\-]0"),
    ("grammar", "1. S -> é S | \"(\" A\n2. A -> . | ε\n", r"é*\(\.?"),
    ("table", "> | | a |\n> |-|-|\n> | p | q |\n> | →q | r |\n> | *r | - |\n", "a"),
    ("table", "Note:\n> A quote.\n>> q | a\n>> -|-\n>> > p | q\n>> *q | -\n", "a"),
    ("table", "# Title\n> state,a\n> >p,q\n> *q,\n", "a"),
    ("table", "   a\n> p q\n> q r\n* r -\n", "aa?"),
    ("table", "1. | | a |\n   |-|-|\n   | →p | q |\n   | *q | - |\n", "a"),
    ("table", "- ```\n        a  ε\n  S  p  q\n  F  q\n  ```\n", "a"),
    ("table", ",a,&\n>@p,q,\nq,,p\n", "a*"),
    ("table", ",a,&\n@>p,q,\nq,,p\n", "a*"),
    ("mermaid", "~~~c#\n```\n~~~\n\n```mermaid title=\"T\"\n---\ntitle: T\n---\nstateDiagram\n[*] --> p\np --> [*]\n```\n", "a{0}"),
    ("mermaid", "- > ```mermaid\n  > ---\n  > title: T\n  > ---\n  > stateDiagram\n  > [*] --> p\n  > p --> [*]\n  > ```\n", "a{0}"),
    ("mermaid", "graph LR\nm[ ] --> p\np -->|a| q(((q)))\np --> q\np --> q\nlinkStyle 2 stroke:#12AB3400\nlinkStyle 3 opacity:0.0\n", "a"),
    ("table", "      >  ```  ε\nS  p  q\nF  q\n   >  |-\n   |-\n", ">"),
    ("mermaid", "graph LR\nm[ ] --> p\np -->|a| q(((q)))\np e@--> q\nclass e gone\nclassDef gone opacity:0\n", "a"),
    ("ba", "0\n```,0->3\n>,0->1\n>,1->2\n2\n", ">>"),
    ("dot", "digraph { edge [color=white]; start -> p; p [peripheries=2]; p -> p [label=a] }", "a*"),
    ("json", r#"{"alphabet": ["a", "b"], "start": 0, "accept": [false, true], "delta": [[1, -1], [null, [0, 1]]]}"#, "a(b|ba)*"),
    ("json", r#"{"states": ["p", "q"], "sigma": ["a", "b", "c"], "start": [1, 0], "accept": [0, 1], "delta": [["q", "p", []], ["q", [], []]]}"#, "b*a+"),
    ("json", r#"{"start": 0, "accept": [1, 0.0, 1.0], "delta": [[0, "a", 1], [1, "a", 2]]}"#, "(aa)?"),
    ("json", r#"{"start": 0, "accept": [0, 1], "delta": [[0, 0, 1], [1, 1, 2]]}"#, "0?"),
    ("json", r#"{"nodes": [{"id": "p", "group": "start"}, {"id": "q", "group": "final"}], "links": [{"fromStateId": "p", "toStateId": "q", "label": "a"}]}"#, "a"),
    ("grammar", "q0 -> aq1\nq1 -> b | ε\n", "ab?"),
    ("json", r#"{"states": [{"name": 1, "type": "initial"}, {"name": 2, "type": "not_accepting"}, {"name": 3, "kind": "Final"}], "edges": [{"from": 1, "with": "a", "to": 2}, [2, "b", 3]]}"#, "ab"),
    ("json", r#"{"id": "m", "initial": "p", "states": {"p": {"on": {"a": "q", "b": {"target": "q"}}}, "q": {"type": "final"}}}"#, "[ab]"),
    ("json", r#"{"epsilon": "e", "start": "p", "states": {"p": "normal", "q": "accepting"}, "delta": [["p", ["a", "e"], "q"]]}"#, "a?"),
];

/// The text, its language, and a part of the warning.
#[rustfmt::skip]
const DOUBTFUL: &[(&str, &str, &str)] = &[
    ("digraph { start -> p; p [accepting=true] }", NOTHING, "1:26: Graphviz has no attribute 'accepting' here"),
    ("digraph { start -> p; {p} [shape=doublecircle] }", NOTHING, "1:27: attributes after a subgraph"),
    ("digraph { start -> p; p [peripheries=2]; p -> p [xlabel=a] }", "a*", "the note 'a'"),
    ("digraph { start -> p; p [peripheries=2]; p -> p [label=\" \"] }", "a{0}", "only white space"),
    ("digraph { start -> p; p [peripheries=2]; p -> p [label=\"Σ\"] }", "Σ*", "'Σ' is read as one symbol"),
    ("strict digraph { start -> p; p [peripheries=2]; p -> p [label=a]; p -> p [label=b] }", "b*", "merges this edge"),
    ("digraph { start -> p; p -> q [label=a]; q [peripheries=2]; p -> e; e [shape=point] }", "a?", "not drawn as the others"),
    ("graph LR\nm[ ] --> p(((p)))\nclass r final\n", "a{0}", "3:7: there is no node 'r'"),
    ("stateDiagram\n[*] --> p;\np --> [*]\n", NOTHING, "punctuation in its name"),
    ("digraph { start -> p; p [peripheries=2]; p -> p [label=a, label=b] }", "b*", "replaces the one before"),
    ("digraph { start -> p; p -> q [label=a]; p [peripheries=2]; node [shape=doublecircle]; q }", "a{0}", "named before it"),
    ("digraph { start -> p; p -> q [label=a]; p [peripheries=2]; q [label=\"q (accept)\"] }", "a{0}", "whatever its text says"),
    ("digraph { start -> p; p [peripheries=2]; p -> p [label=\"0,1,R\"] }", "[01R]*", "a stack or a tape"),
    ("digraph { start -> p; p [peripheries=2]; p -> p [label=\"a,e\"] }", "[ae]*", "'e' is read as a symbol"),
    ("digraph { start -> p;; p [peripheries=2] }", "a{0}", "1:22: Graphviz refuses this ';'"),
    ("digraph { start -> 1a; 1a [peripheries=2] }", "a{0}", "'1a' is read as one word"),
    ("graph LR\nm[ ] --> p(( ))\np -->|a| q((( )))\nu(( )) -->|ε| q\n", "a", "'u' is read as a state"),
    ("graph LR\nm[ ] --> p\np -->|a| q %% remark\nx-->|b| r(((r)))\n", NOTHING, "a comment after a statement"),
    ("graph LR\nm[ ] --> p\np --o|a| q(((q)))\n", "a", "a circle or a cross"),
    ("stateDiagram\n[*] --> p\np --> [*]\np --> q : a\nq : accepting sink\n", "a{0}", "whatever its text says"),
    ("| | a |\n|-|-|\n| →p | q |\n| *q | - |\n\nAccepting states: p, q\n", "a", "6:1: this names a state"),
    ("| | a |\n|-|-|\n| →*p | p |\n\n```\nS -> b\n```\n", "b", "6:1: this block is read"),
    ("| | a |\n|-|-|\n| → *p* | p |\n", "a*", "italics"),
    ("stateDiagram\n[*] --> p\np --> Reject : a\nReject --> [*]\n", "a", "'Reject' accepts, whatever"),
    ("state,a,Notes\n->*p,q,\nq,,accepting\n", "a{0}", "3:4: a state is marked here"),
    ("state,a,a\n->p,q,p\n*q,,\n", "a+", "two columns for 'a'"),
    ("state,a,Output\n->*0,0,\n", "a*", "Moore"),
    ("S -> a | φ\n", "a|φ", "∅ for nothing"),
    ("<rest> ::= b\n<start> ::= a <rest>\n", "b", "never leads to 'start'"),
    (r#"{"states": [{"id": "p", "final": false}], "start": "p", "accept": "p", "delta": []}"#, "a{0}", "its own flag"),
    (r#"{"start": "p", "accept": "q", "delta": {"p": {"q": "a"}, "q": {}}}"#, NOTHING, "both a state and a symbol"),
    ("state,a,b\n->p,q\n*q,,\n", "a", "2:1: this row has too few cells"),
    ("| | a |\n| ->*p | p |\nq accepts too\n", "a*", "3:1: the line 'q accepts too' is no row"),
    ("| | a |\n| ->*p | *q |\n| q | - |\n", "a{0}", "but its row is not"),
    ("S -> a*\n", r"a\*", "1:6: 'a*' is read with its punctuation"),
    ("S ::= \"a\"+\n", r"a\+", "1:10: '+' is read with its punctuation"),
    ("S ::= (\"a\" | \"b\") \"c\"\n", r"\(a|b\)c", "1:17: ')' is read with its punctuation"),
    ("S ::= 'a' - 'z'\n", "a-z", "1:11: '-' is read with its punctuation"),
    ("S ::= aS | ;\n", "a*;", "1:12: ';' is read with its punctuation"),
    ("S -> ΣS | ε\n", "Σ*", "1:6: 'ΣS' is read with its punctuation"),
    ("S ::= \"a\" digit\n", "adigit", "1:11: 'digit' is read a character at a time"),
    ("S -> a || b\n", "[ab]?", "1:8: '||' is read as two bars"),
    ("S -> a | \"\\n\" A\nA -> ∅\n", "a", "1:11: '\\n' is read as it is spelled"),
    ("> state,a\n\n> p,q\n\n> *q,\n", "a?", "3:1: every row is read as a start state"),
    ("digraph { layerselect=1; start -> p; p [peripheries=2] }", "a{0}", "1:11: all layers are read"),
    ("state,a\n->@p,q\n*q,-\n", "a?", "2:1: '@' is read as the mark"),
    ("state,a\n>p,{@q}\n@q,\n", "a", "2:4: '@' is read as the mark"),
    ("digraph { start -> p; p [peripheries=2]; p -> p [style=invisible, label=a] }", "a{0}", "1:42: this edge is skipped"),
    ("digraph { start -> p; q [peripheries=2]; p -> q [color=\"0.5 0 1\"] }", "a{0}", "may not show"),
    (r#"{"start": "p", "accept": "q", "links": [{"from": "p", "fromId": 1, "to": "q", "label": "a"}]}"#, "a", "fromId"),
    ("state,a\n>@home,@home\n", "a*", "2:8: '@' is read as the mark"),
    ("digraph { start -> p; q [peripheries=2]; p -> q [color=white] }", "a{0}", "1:42: the line of this edge may not show"),
    ("digraph { start -> p; q [peripheries=2]; p -> q [color=\"0 0 0 0\"] }", "a{0}", "may not show"),
    ("digraph { start -> p; q [peripheries=2]; p -> q [color=none, label=a] }", "a", "may not show"),
    ("digraph m {\nENTRY [shape=point]\n\tENTRY -> 1 [label=IN]\n1 -> 2 [label=9]\n2 [peripheries=2] }", "9", "4:1: '9' may be misread: Ragel"),
    ("digraph A {\nrankdir = LR;\nnode [shape=circle] start -> 0; 0 -> 0 [label=\"0 \"] }", NOTHING, "foma writes 0 for ε"),
    ("digraph h {\ncharset = UTF8;\nrankdir = LR;\nstart -> p; p -> p [label=\"00, a \"] }", NOTHING, "'00' may be misread: HFST"),
    ("digraph FST {\nrankdir = LR;\nstart -> 0; 0 -> 0 [label=\"0:0\"] }", NOTHING, "'0:0' may be misread"),
    (r#"{"start": 0, "accept": 1, "delta": [[0, 1, 1], [1, 0, 0]]}"#, "1(01)*", "1:36: these rows are read as [from, symbol, to]"),
    (r#"{"start": 0, "accept": [0, 1], "delta": [[0, "a", 1]]}"#, "a?", "1:24: this is read as a list of states"),
    (r#"{"start": 0, "accept": [0, 1, 0], "delta": [[0, "a", 1]]}"#, "a?", "1:24: this is read as a list of states"),
    (r#"{"states": [0, 1], "letters": [0, 1, 2], "transition_matrix": [[0, 1, 1], [1, 0, 0]], "start_states": 0, "final_states": 1}"#, "1(01)*", "not as a matrix"),
    (r#"{"states": [0, 1], "letters": [], "transition_matrix": [], "start_states": 0, "final_states": [1, 1]}"#, NOTHING, "not as a flag"),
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
    ("digraph { start -> p; p [shape=record, label=\"p|0\"] }", "Moore"),
    ("graph LR\nsubgraph s\nend\nm[ ] --> s\n", "meets a subgraph"),
    ("graph LR\nm[ ] --> p\nstyle p fill:red p -->|b| q\n", "3:20: this arrow needs a line"),
    ("graph LR\nm[ ] --> p\n%%{ init\np -->|b| q\n", "3:1: this directive is never closed"),
    ("# a b\n->p q p\n*q q q\n", "2:1: this row has no heading"),
    ("---\ntitle: T\n  S -> a\n---\nS -> b\n", "3:"),
    ("---\ntitle: T\nS -> a\n---\nS -> b\n", "3:"),
    (r#"{"start": "p", "states": {"p": {"x": "p", "on": {}}}}"#, "the key \"x\" is unknown"),
    ("from\\to,0,1\n->0,,1\n*1,0,\n", "from state to state"),
    ("p -> q\n", "1:7: "),
    ("From,Input,To\n->0,0,1\n*1,1,0\n", "a row for each transition"),
    (r#"{"type": "Mealy", "start": "p", "delta": []}"#, "1:10: a machine of the type \"Mealy\""),
    (r#"{"start": "p", "delta": [{"from": "p", "on": "a", "to": "p", "push": "X"}]}"#, "with \"push\""),
    (r#"{"start": "p", "delta": [{"from": "p", "upon": "a", "to": "p"}]}"#, "1:40: the key \"upon\" is unknown"),
    (r#"{"start": "p", "states": {"p": {"a": "p"}}}"#, "the key \"a\" is unknown"),
    (r#"{"start": "p", "delta": [],}"#, "remove the comma"),
    (r#"{"q0": {"a": "q1"}, "q1": {}, "start": "q0"}"#, "1:2: states are not read as the keys"),
    (r#"{"states": [0, 1, 2], "sigma": ["a"], "start": 0, "delta": [[1], [0]]}"#, "1:60: expected a row for each state"),
    (r#"{"sigma": ["a"], "start": 1, "delta": [[2], [1]]}"#, "1:41: undeclared state '2'"),
    (r#"{"projectType": "TM", "transitions": []}"#, "1:17: a machine of the type"),
    (r#"{"projectType": "FSA", "transitions": [{"from": 0, "to": 0, "read": "[A-z]"}]}"#, "1:69: this range runs backwards"),
    ("> ```\n> S -> a\n> S b\n> ```\n", "3:1: expected a rule"),
    ("s = 'a', s | 'b';\n", "EBNF"),
    ("%PDF-1.4\n1 0 obj\n<< /Type /Catalog >>\n", "a PDF"),
    ("{\\rtf1\\ansi\nS -> a\\par\n}\n", "RTF"),
    ("states: [p]\nstart: p\n", "YAML"),
    ("---\ntitle: T\nstates: [p]\n---\nS -> a\n", "2:1: this looks like YAML"),
    ("\\begin{tikzpicture}\n\\node[state] (p) {p};\n", "TikZ"),
    ("@startuml\n[*] --> p\np --> p : a\n@enduml\n", "PlantUML"),
    ("p,q\na\np\nq\np,a,q\n", "a list with commas"),
    ("p -> q\nq -> r\n", "a list of arrows"),
];

/// Text that can be cut into cells or at arrows, and is no automaton.
const OTHER_TEXT: [&str; 7] = [
    "end = i;\nheader.slice(start, end);\n",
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
        assert_warns("", text, pattern, warning);
    }
}

#[test]
fn a_refusal_names_its_cause() {
    for (text, wanted) in REFUSED {
        assert_refused(text, wanted);
    }
}

#[test]
fn other_text_is_no_automaton() {
    for text in OTHER_TEXT {
        let error = read_with(text.as_bytes(), |_| {}).0.expect_err(text).to_string();
        let error_as_text =
            read_with(text.as_bytes(), |options| options.format = Some(Format::TEXT)).0.unwrap_err();
        assert!(error == error_as_text.to_string() || error.contains("which is not read"), "{error}");
    }
}

#[test]
fn an_edge_that_draws_nothing_is_decoration() {
    let colors = ["#ffffff00", "#FF 00 00 00", "Transparent", "/x11/invis", "none;0.5:#00000000"];
    let others = ["penwidth=\"0pt\"", "style=\"setlinewidth(0)\"", "color=none, fontcolor=none, label=b"];
    let with_edge = |attributes: &str| {
        format!("digraph {{ start -> p; q [peripheries=2]; p -> q [label=a]; p -> q [{attributes}] }}")
    };
    for attributes in
        colors.map(|color| format!("color=\"{color}\"")).into_iter().chain(others.map(String::from))
    {
        assert_eq!(assert_reads("dot", &with_edge(&attributes), "a"), "");
    }
    for color in ["#ff0000", "#00000001", "black:invis:black", "0 0 0"] {
        assert_eq!(assert_reads("dot", &with_edge(&format!("color=\"{color}\"")), "a?"), "");
    }
}

#[test]
fn automatarium_reads_sets_of_characters() {
    let project = |read: &str| {
        let states = r#""initialState": 0, "states": [{"id": 0}, {"id": 1, "isFinal": true}]"#;
        let moves = format!(r#""transitions": [{{"id": 0, "from": 0, "to": 1, "read": "{read}"}}]"#);
        format!(r#"{{"projectType": "FSA", "config": {{"statePrefix": "q"}}, {states}, {moves}}}"#)
    };
    let silent = [
        ("", "a{0}"),
        ("x y", "[xy]"),
        ("_[8-b]", "[_89ab]"),
        ("!", "!"),
        ("!x", "[^x]"),
        ("!(x&y)", "[^xy]"),
        ("![y-B]", "[^yzAB]"),
    ];
    for (read, pattern) in silent {
        assert_eq!(assert_reads("json", &project(read), pattern), "");
    }
    assert_warns("json", &project("x,y"), "[x,y]", "each character of \"x,y\"");
}

#[test]
fn a_binary_file_is_named() {
    let tar = [&b"name"[..], &[0; 253], b"ustar"].concat();
    let files: [(&[u8], &str); 6] = [
        (b"PK\x03\x04\x14\0\xff", "a zip archive"),
        (b"%PDF-1.7\n%\xe2\xe3\n", "a PDF"),
        (b"\x89PNG\r\n\x1a\n", "an image"),
        (&tar, "a tar archive"),
        (b"\x7fELF\x02\x01\xd0", "a binary file"),
        (b"caf\xe9\n", "iconv"),
    ];
    for (bytes, wanted) in files {
        let message = read_with(bytes, |_| {}).0.unwrap_err().to_string();
        assert!(message.contains(wanted), "{message}");
    }
    assert_eq!(assert_reads("text", "GIF89a\na\nGIF89a\nGIF89a\nGIF89a a GIF89a\n", "a*"), "");
}

#[test]
fn a_long_table_may_name_only_later_rows() {
    let rows = (0..5000).map(|state| format!("{state},{}\n", 5000 + state)).join("");
    let later_rows = (5001..10_000).map(|state| format!("{state},\n")).join("");
    assert_eq!(assert_reads("table", &format!("state,a\n{rows}{later_rows}*5000,\n->s,0\n"), "aa"), "");
}

#[test]
fn warnings_are_few() {
    let attributes = (0..100).map(|number| format!("k{number}=1")).join(" ");
    let warnings = assert_reads("dot", &format!("digraph {{ start -> p; p [{attributes}] }}"), NOTHING);
    assert_eq!(
        (warnings.matches("no attribute").count(), warnings.matches("more warnings").count()),
        (10, 1)
    );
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
