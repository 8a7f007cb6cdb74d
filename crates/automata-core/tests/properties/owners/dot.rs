//! DOT must read the same after Graphviz has rewritten it.

use automata_core::algorithm::compare;
use automata_core::regex::Syntax;
use automata_core::{Limits, Nfa};
use itertools::Itertools;

use super::{arrows, assert_reads_in_silence, machine, shuffle};
use crate::formats::{AWKWARD, format, read_with};
use crate::judge::{Machine, compile, written};
use crate::programs::run;
use crate::random::{Random, cases};

/// Each statement that declares a start marker, with its id.
const START_MARKERS: [(&str, &str); 7] = [
    ("m [shape=point]", "m"),
    ("m [style=invis, shape=doublecircle]", "m"),
    ("m [label=\"\" shape=none]", "m"),
    ("{ node [shape=plaintext] start }", "start"),
    ("__start0 [label=\"\"]", "__start0"),
    ("\"\" [shape=none]", "\"\""),
    ("fake", "fake"),
];

const DECORATION: [&str; 6] = [
    "rankdir=LR",
    "graph [label=\"An automaton\", fontsize=10]",
    "edge [color=blue; penwidth=2]",
    "/* x -> y */ ranksep=1",
    "title [shape=plaintext, label=\"Figure 1\"]",
    "// z [shape=doublecircle]\n nodesep=.5",
];

fn state_statement(random: &mut Random, id: &str, is_accepting: bool) -> String {
    let forms: &[&str] = if is_accepting {
        &[
            "ID [shape=doublecircle]",
            "ID [shape=\"box\"][peripheries=2]",
            "{ node [shape=doublecircle] ID }",
            "subgraph accepting { ID }",
            "node [shape=doublecircle]; ID; node [shape=circle]",
        ]
    } else {
        &[
            "ID",
            "ID [shape=doublecircle, peripheries=1]",
            "ID [style=filled xlabel=note]",
            "subgraph { ID [color=red] }",
        ]
    };
    random.pick(forms).replace("ID", id)
}

fn edge_statement(random: &mut Random, source: &str, labels: &[&str], target: &str) -> String {
    let label = match random.below(3) {
        0 => format!("<<i>{}</i>>", labels.join(random.pick(&[",", "<br/>"])).replace('ε', "&epsilon;")),
        1 => labels.iter().map(|label| format!("\"{label}\"")).join(" + \",\" + "),
        _ => format!("\"{}\"", labels.join(random.pick(&[",", ", ", "\\n", ",\\\n"]))),
    };
    match random.below(6) {
        0 => format!("{{ edge [label={label}] {source} -> {target} }}"),
        1 => format!("{target} -> {source} [dir=back, label={label}]"),
        2 => format!("{source}:e -> {{ {target} }} [weight=2][label={label}]"),
        3 => format!("{source} -> {target} [label={label}]; {target} -> {source} [style=invis]"),
        _ => format!("{source}->{target}[label = {label}, xlabel=note]"),
    }
}

fn drawn(random: &mut Random, machine: &Machine) -> String {
    let id_form = random.pick(&["qN", "N", "-N.5", "\"state \\\"N\\\"\"", "éN", "<N>"]);
    let id = |state: usize| id_form.replace('N', &state.to_string());
    let (marker_statement, marker) = random.pick(&START_MARKERS);

    // A default holds for the nodes that are first named after it, so the nodes come before the edges.
    let states = machine.accepting.iter().enumerate();
    let mut nodes =
        states.map(|(state, &accepts)| state_statement(random, &id(state), accepts)).collect_vec();
    nodes.extend([marker_statement, random.pick(&DECORATION), random.pick(&DECORATION)].map(String::from));
    shuffle(random, &mut nodes);

    let mut edges = vec![format!("{marker} -> {}{}", id(machine.start), random.pick(&["", " [label=\"\"]"]))];
    for (source, labels, target) in arrows(random, machine) {
        edges.push(edge_statement(random, &id(source), &labels, &id(target)));
    }
    shuffle(random, &mut edges);

    let opening = random.pick(&["digraph", "DiGraph G", "/* An NFA. */\ndigraph \"finite automaton\""]);
    let statements = nodes.iter().chain(&edges).join(random.pick(&["\n", ";\n", "; "]));
    format!("{opening} {{\nsubgraph accepting {{ node [shape=doublecircle] }}\n{statements}\n}}\n")
}

/// Each of `graphs` as Graphviz writes it in `format`, or none if it is skipped.
fn rewritten(graphs: &[&str], format: &str) -> Vec<String> {
    let Some(output) = run("dot", &[format], graphs.concat()) else { return Vec::new() };
    let rewritten = output.split_inclusive("\n}\n").map(String::from).collect_vec();
    assert_eq!(rewritten.len(), graphs.len());
    rewritten
}

#[test]
fn any_style_reads_the_same_after_graphviz() {
    let mut samples = Vec::new();
    cases(400, |random| {
        let machine = machine(random, &["a", "0", "coin"]);
        let text = drawn(random, &machine);
        assert_reads_in_silence(&text, &machine);
        samples.push((text, machine));
    });

    let graphs = samples.iter().map(|(text, _)| text.as_str()).collect_vec();
    for (text, (_, machine)) in rewritten(&graphs, "-Tcanon").iter().zip(&samples) {
        assert_reads_in_silence(text, machine);
    }
}

#[test]
fn our_own_pictures_survive_graphviz() {
    let patterns = [r"[a-z_]\w*", "ε|λ", r"[^,]\s,", r#"[\\"&]+\pL"#];
    let mut automata: Vec<Nfa> = patterns.map(|pattern| compile(pattern, Syntax::Rust)).into();
    cases(100, |random| {
        let symbols = [random.pick(&AWKWARD), random.pick(&AWKWARD)].into_iter().unique().collect_vec();
        automata.push(machine(random, &symbols).nfa());
    });

    let graphs = automata.iter().map(|nfa| written(nfa, format("dot")).unwrap()).collect_vec();
    for output_format in ["-Tcanon", "-Tdot"] {
        let graphs = graphs.iter().map(String::as_str).collect_vec();
        for (text, nfa) in rewritten(&graphs, output_format).iter().zip(&automata) {
            let (back, warnings) = read_with(text.as_bytes(), |_| {});
            assert_eq!(warnings, "", "{text}");
            assert!(compare(&back.unwrap(), nfa, &Limits::default()).unwrap().is_none(), "{text}");
        }
    }
}
