//! Everyday patterns and those with gaps: each to its minimal DFA, the overlaps among many beside interegular, and their
//! time in a backtracking engine.

use anyhow::{Result, ensure};
use itertools::Itertools;

use crate::inputs::random_lines;
use crate::shell::Shell;
use crate::table::print_heading;

const PATTERNS: [(&str, &str); 6] = [
    ("A host name", r"^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?(\.[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?)*$"),
    ("A version", r"^v?(0|[1-9]\d*)(\.(0|[1-9]\d*)){2}(-[\w.]+)?$"),
    ("An e-mail address", r"[\w.+-]+@[\w-]+(\.[\w-]+)+"),
    ("Keywords", r"(?i)\b(select|insert|update|delete|from|where)\b"),
    ("A string", r#""(\\.|[^"\\\n])*""#),
    ("A password rule", r"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d).{8,64}$"),
];

/// Patterns with bounded gaps, which are searched for.
const GAPS: [&str; 7] = [
    r"password.{0,40}[:=]",
    r"(?i)\bunion\b.{1,100}\bselect\b",
    r"BEGIN.{0,500}END",
    r"(?<=price.{0,50})\d+ EUR",
    r"GET /.{0,60}\.php\?.{0,60}id=\d",
    r"foo.{24,200}bar",
    r"foo.{30,200}bar",
];

/// Ends with a line of the seconds that the comparison alone takes, and the number of pairs.
const INTEREGULAR: &str = "import interegular, time
patterns = open('patterns').read().split()
began = time.perf_counter()
count = len(list(interegular.compare_regexes(*patterns)))
print(time.perf_counter() - began, count)";

/// interegular is timed on the smaller number only.
const FEW_ROUTES: usize = 200;
const MANY_ROUTES: usize = 1000;

/// Routes and tokens over made-up words, some of which overlap.
fn routes(count: usize) -> String {
    let words = random_lines(count, 2..=7, "abcdefgh");
    let route = |(index, word): (usize, &str)| match index % 5 {
        0 => format!("/v[12]/{word}/[^/]+"),
        1 => format!("/v1/{word}/[0-9]+(/edit)?"),
        2 => format!("/v1/[a-h]+/{word}"),
        3 => format!("{word}[a-z_0-9]*"),
        _ => format!("/static/.*[.]{word}"),
    };
    words.lines().enumerate().map(route).join("\n")
}

pub(crate) fn minimal_dfas(shell: &Shell) -> Result<()> {
    print_heading("Python pattern | States | `re_to_nfa \\| nfa_to_dfa --minimize`");
    for (name, pattern) in PATTERNS {
        shell.put("pattern", pattern)?;
        let command = "re_to_nfa --syntax python pattern | nfa_to_dfa --minimize";
        let states = shell.output(&format!("{command} | nfa_info | sed -n 's/^states: //p'"))?;
        println!("| {name} | {states} | {:.1} ms |", 1e3 * shell.seconds(command)?);
    }
    Ok(())
}

pub(crate) fn gaps(shell: &Shell) -> Result<()> {
    print_heading(
        "Pattern | Minimal states | `nfa_to_dfa --minimize` | `nfa_op complement` | `nfa_words --count --length 60`",
    );
    for pattern in GAPS {
        shell.put("pattern", pattern)?;
        let commands =
            ["nfa_to_dfa --minimize >out", "nfa_op complement >complement", "nfa_words --count --length 60"]
                .map(|command| format!("re_to_nfa --syntax js --search pattern | {command}"));
        let cells = shell.seconds_of_each(&commands)?.map(|seconds| format!("{seconds:.2} s"));

        let states = shell.state_count("out")?;
        ensure!(shell.state_count("complement")? == states, "{pattern}: the complement has another size");
        println!("| `{pattern}` | {states} | {} |", cells.join(" | "));
    }
    Ok(())
}

pub(crate) fn overlaps(shell: &Shell) -> Result<()> {
    let has_peer = shell.output("python3 -c 'import interegular'").is_ok();
    print_heading("Patterns | Pairs that overlap | `nfa_cmp --pairs` | interegular | interegular / ours");
    for count in [FEW_ROUTES, MANY_ROUTES] {
        shell.put("patterns", routes(count))?;
        let command = "re_to_nfa --syntax python patterns | nfa_cmp --pairs | wc -l";
        let pairs = shell.output(command)?;
        let seconds = shell.seconds(command)?;

        let peer_cells = if has_peer && count == FEW_ROUTES {
            let peer_seconds = time_interegular(shell, &pairs)?;
            format!("{peer_seconds:.2} s | {:.0}", peer_seconds / seconds)
        } else {
            "- | -".into()
        };
        println!("| {count} | {pairs} | {seconds:.3} s | {peer_cells} |");
    }
    Ok(())
}

pub(crate) fn checks(shell: &Shell) -> Result<()> {
    let keywords = |count| random_lines(count, 3..=9, "abcdefgh").lines().join("|");
    let inputs = [
        ("n routes", 1000, &routes as &dyn Fn(usize) -> String),
        ("n keywords after white space", 1000, &|count| format!(r"\s+({})\b", keywords(count))),
        ("a loop on n keywords", 1000, &|count| format!("^({})+$", keywords(count))),
        ("a gap of n characters", 3, &|count| format!(r"^(a|a)*(.{{{count}}}b|[\s\S]*)")),
    ];
    print_heading("Patterns | n | `re_check --search --json` | Verdicts");
    for (name, size, patterns) in inputs {
        for size in [size, 10 * size] {
            shell.put("patterns", patterns(size))?;
            let command = r#"{ re_check --syntax js --search --json patterns || test $? = 1; } | grep -o '"time": "[a-z]*'"#;
            let verdicts = shell
                .output(command)?
                .lines()
                .filter_map(|line| line.rsplit('"').next())
                .sorted()
                .dedup()
                .join(", ");
            println!("| {name} | {size} | {:.3} s | {verdicts} |", shell.seconds(command)?);
        }
    }
    Ok(())
}

/// Also checks that it finds as many `pairs` as we do.
fn time_interegular(shell: &Shell, pairs: &str) -> Result<f64> {
    shell.put("peer", INTEREGULAR)?;
    let answer = shell.output("python3 peer | tail -n 1")?;
    let (seconds, peer_pairs) = answer.split_once(' ').unwrap_or_default();
    ensure!(peer_pairs == pairs, "interegular finds {peer_pairs} pairs, and we find {pairs}");
    Ok(seconds.parse()?)
}
