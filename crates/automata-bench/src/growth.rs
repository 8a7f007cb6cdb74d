//! How cost grows: with the number of items, and with the size of one.

use anyhow::{Result, ensure};

use crate::inputs::{postfix_union, random_lines, redundant_dfa, small_expressions};
use crate::shell::Shell;
use crate::table::print_heading;

/// How often a tool is started for one timing, since one start is too short to time.
const STARTS: usize = 200;

pub(crate) fn batches(shell: &Shell) -> Result<()> {
    print_heading("Expressions through three filters | Time for each | Peak memory");
    for count in [1_000, 10_000, 100_000] {
        shell.put("batch", small_expressions(count))?;
        let command = "re_to_nfa batch | nfa_to_dfa | dfa_min >results";
        let seconds = shell.seconds(command)?;
        ensure!(shell.output("grep -c -e --- results")? == (count - 1).to_string(), "results are missing");
        println!(
            "| {count} | {:.0} µs | {:.0} MB |",
            1e6 * seconds / count as f64,
            shell.megabytes(command)?
        );
    }
    Ok(())
}

pub(crate) fn start_up(shell: &Shell) -> Result<()> {
    shell.put("tiny.re", "ab|*\n")?;
    shell.output("re_to_nfa tiny.re | nfa_to_dfa >tiny.dfa")?;
    let commands = [
        "cat tiny.dfa",
        "re_to_nfa tiny.re",
        "nfa_to_dfa tiny.dfa",
        "dfa_min tiny.dfa",
        "nfa_path tiny.dfa ab",
    ];
    let seconds = shell.seconds_of_each(
        &commands.map(|command| format!("for run in $(seq {STARTS}); do {command} || exit; done")),
    )?;

    print_heading("A run on a tiny input | Time | Time / that of `cat`");
    for (command, own) in commands.iter().zip(&seconds) {
        println!("| `{command}` | {:.2} ms | {:.1} |", 1e3 * own / STARTS as f64, own / seconds[0]);
    }
    Ok(())
}

struct Case {
    name: &'static str,
    /// The input at a scale of 1 or 10.
    source: fn(usize) -> String,
    /// The command that turns the source into the tool's input. It is not timed.
    preparation: &'static str,
    tool: &'static str,
}

fn large_dfa(scale: usize) -> String {
    redundant_dfa(200_000 * scale)
}

fn strings(scale: usize) -> String {
    postfix_union(&random_lines(4_000 * scale, 100..=100, "abcd"))
}

/// The second branch counts the length modulo `scale`, which multiplies the subsets by `scale`.
fn many_subsets(scale: usize) -> String {
    format!("[ab]*a[ab]{{17}}|(([ab]{{{scale}}})*)")
}

fn rules(scale: usize) -> String {
    random_lines(5_000 * scale, 14..=14, "abcdefgh")
}

const CASES: [Case; 8] = [
    Case {
        name: "Reading 2 million states",
        source: large_dfa,
        preparation: "cat",
        tool: "nfa_info --next q0 a",
    },
    Case { name: "Reading and writing them", source: large_dfa, preparation: "cat", tool: "nfa_fmt" },
    Case { name: "Minimizing them", source: large_dfa, preparation: "cat", tool: "dfa_min" },
    Case {
        name: "Thompson's construction, 40,000 strings of 100",
        source: strings,
        preparation: "cat",
        tool: "re_to_nfa",
    },
    Case {
        name: "Subset construction of that",
        source: strings,
        preparation: "re_to_nfa",
        tool: "nfa_to_dfa --partial",
    },
    Case {
        name: "Subset construction, 2.6 million subsets",
        source: many_subsets,
        preparation: "re_to_nfa --syntax infix",
        tool: "nfa_to_dfa",
    },
    Case {
        name: "`nfa_cmp --shadowed`, 50,000 words",
        source: rules,
        preparation: "cat",
        tool: "nfa_cmp --shadowed --syntax python -f",
    },
    Case {
        name: "`nfa_grep --search -f` with them, on 5,000 lines",
        source: rules,
        preparation: "cat",
        tool: "nfa_grep --search --syntax python input1 -f",
    },
];

pub(crate) fn scaling(shell: &Shell) -> Result<()> {
    const SCALES: [usize; 2] = [1, 10];

    print_heading("Work | At a tenth of the size | At full size | Time ratio | Memory ratio");
    for Case { name, source, preparation, tool } in CASES {
        for scale in SCALES {
            shell.put("source", source(scale))?;
            shell.output(&format!("<source {preparation} >input{scale}"))?;
        }

        let [small, large] = SCALES.map(|scale| format!("{tool} input{scale} >/dev/null"));
        let [small_time, large_time] = shell.seconds_of_each(&[&small, &large])?;
        let small_peak = shell.megabytes(&small)?;
        let large_peak = shell.megabytes(&large)?;
        println!(
            "| {name} | {small_time:.3} s, {small_peak:.0} MB | {large_time:.3} s, {large_peak:.0} MB | {:.1} | {:.1} |",
            large_time / small_time,
            large_peak / small_peak
        );
    }
    Ok(())
}
