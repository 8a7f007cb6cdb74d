//! What npm's `mermaid` parses must read as the arrows that it finds.
//!
//! `MERMAID_PREFIX` names a folder in which `npm install` has put `mermaid` and `jsdom`. See `.ci/run`.

use itertools::Itertools;

use super::{arrows, assert_reads_in_silence, machine, shuffle};
use crate::judge::Machine;
use crate::programs::{run, skip_missing};
use crate::random::{Random, cases};

/// For each diagram, the source, the label and the target of each arrow that can be seen.
const JUDGE: &str = r#"
const require = (await import("module")).createRequire(process.env.MERMAID_PREFIX + "/");
globalThis.window = new (require("jsdom").JSDOM)("").window;
const { default: mermaid } = await import(require.resolve("mermaid"));
const answers = [];
for (const text of JSON.parse(require("fs").readFileSync(0, "utf8"))) {
  await mermaid.parse(text).catch(error => { throw new Error(text + error); });
  const { edges } = (await mermaid.mermaidAPI.getDiagramFromText(text)).db.getData();
  const is_seen = edge => edge.thickness !== "invisible" && !edge.classes?.includes("note-edge");
  answers.push(edges.filter(is_seen).map(edge => [edge.start, edge.label ?? "", edge.end]));
}
console.log(JSON.stringify(answers));
"#;

const PREAMBLES: [&str; 5] = [
    "",
    "%% A comment.\n",
    "---\ntitle: An automaton\n---\n",
    "---\nconfig:\n  theme: dark\n  themeCSS: |\n    .node { fill: red }\n---\n\n",
    "%%{\n  init: {'theme': 'dark'}\n}%%\n",
];

const LINKS: [&str; 9] = [
    "-->|LABEL|",
    "--> |\"LABEL\"| ",
    " -- LABEL --> ",
    " -- \"LABEL\" ----> ",
    " == LABEL ==> ",
    " ===>|LABEL| ",
    " -. LABEL ..-> ",
    " -.->|LABEL| ",
    " linkNUMBER@-->|LABEL| ",
];

const START_MARKERS: [&str; 5] = [
    "m[ ]",
    "m((\" \"))",
    "m@{ shape: sm-circ }",
    "m[Go]:::bare\nclassDef bare fill:none,stroke:none",
    "m(Go)\nstyle m stroke-width:0px",
];

const ACCEPT_SHAPES: [&str; 3] =
    ["(((name)))", "(((\"(name)\"))):::my-class", "@{ shape: dbl-circ, label: \"name\" }"];
const OTHER_SHAPES: [&str; 5] = ["", "((name))", "([name])", "{{\"a --> b\"}}", "@{ label: \"name\" }"];

/// A diagram, and the source, the label and the target of each of its arrows.
struct Diagram {
    text: String,
    drawn: Vec<[String; 3]>,
}

fn flowchart(random: &mut Random, machine: &Machine) -> Diagram {
    let id_form = random.pick(&["qN", "N", "q-N", "q.N", "q_N", "éN", "xN"]);
    let id = |state: usize| id_form.replace('N', &state.to_string());

    let mut drawn = vec![["m".into(), "".into(), id(machine.start)]];
    let mut lines = vec![random.pick(&START_MARKERS).into(), format!("m --> {}", id(machine.start))];
    for (state, &accepts) in machine.accepting.iter().enumerate() {
        let node = id(state) + random.pick(if accepts { &ACCEPT_SHAPES } else { &OTHER_SHAPES });
        lines.push(if random.chance(0.2) { format!("subgraph box{state}\n{node}\nend") } else { node });
    }
    for (number, (source, labels, target)) in arrows(random, machine).into_iter().enumerate() {
        let label = labels.join(random.pick(&[",", ", ", "<br>"]));
        let link = random.pick(&LINKS).replace("LABEL", &label).replace("NUMBER", &number.to_string());
        lines.push(format!("{}{link}{}{}", id(source), id(target), random.pick(&["", ";"])));
        drawn.push([id(source), label, id(target)]);
    }
    lines.extend([format!("{} ~~~ m", id(0)), "%% m --> nowhere".into()]);
    shuffle(random, &mut lines);

    let header = random.pick(&["flowchart LR", "graph TD;", "flowchart"]);
    Diagram { text: format!("{}{header}\n{}\n", random.pick(&PREAMBLES), lines.join("\n  ")), drawn }
}

fn state_diagram(random: &mut Random, machine: &Machine) -> Diagram {
    let id_form = random.pick(&["qN", "N", "q.N", "StateN"]);
    let id = |state: usize| id_form.replace('N', &state.to_string());

    let mut drawn = vec![["root_start".into(), "".into(), id(machine.start)]];
    let mut lines = vec![format!("[*] --> {}", id(machine.start)), "direction LR".into()];
    for (state, &accepts) in machine.accepting.iter().enumerate() {
        let remarks = [
            "ID : remark",
            "state \"a name\" as ID",
            "note right of ID\n  ID --> [*]\nend note",
            "%% ID --> [*]",
        ];
        lines.push(random.pick(&remarks).replace("ID", &id(state)));
        if accepts {
            lines.push(format!("{} --> [*]", id(state)));
            drawn.push([id(state), "".into(), "root_end".into()]);
        }
    }
    for (source, labels, target) in arrows(random, machine) {
        let (arrow, colon) = random.pick(&[(" --> ", " : "), ("-->", ":"), (" --> ", ": ")]);
        lines.push(format!("{}{arrow}{}{colon}{}", id(source), id(target), labels.join(", ")));
        drawn.push([id(source), labels.join(", "), id(target)]);
    }
    shuffle(random, &mut lines);

    let header = random.pick(&["stateDiagram", "stateDiagram-v2"]);
    Diagram { text: format!("{}{header}\n{}\n", random.pick(&PREAMBLES), lines.join("\n  ")), drawn }
}

fn drawn_by_mermaid(diagrams: &[Diagram]) -> Option<Vec<Vec<[String; 3]>>> {
    if std::env::var_os("MERMAID_PREFIX").is_none() {
        skip_missing("mermaid");
        return None;
    }
    let texts = serde_json::to_string(&diagrams.iter().map(|diagram| &diagram.text).collect_vec()).unwrap();
    Some(serde_json::from_str(&run("node", &["--input-type=module", "-e", JUDGE], texts)?).unwrap())
}

#[test]
fn any_style_reads_as_mermaid_draws_it() {
    let mut diagrams = Vec::new();
    cases(300, |random| {
        let machine = machine(random, &["a", "0", "coin"]);
        let diagram =
            if random.chance(0.6) { flowchart(random, &machine) } else { state_diagram(random, &machine) };
        assert_reads_in_silence(&diagram.text, &machine);
        assert_reads_in_silence(
            &format!("# Notes\n\n```mermaid\n{}```\nThat is all.\n", diagram.text),
            &machine,
        );
        diagrams.push(diagram);
    });

    for (drawn, diagram) in drawn_by_mermaid(&diagrams).into_iter().flatten().zip(&diagrams) {
        assert_eq!(
            drawn.iter().sorted().collect_vec(),
            diagram.drawn.iter().sorted().collect_vec(),
            "{}",
            diagram.text
        );
    }
}
