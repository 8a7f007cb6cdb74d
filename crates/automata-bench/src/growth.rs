//! How cost grows: with the number of items, and with the size of one.

use anyhow::{Result, ensure};

use crate::inputs::{postfix_union, random_lines, redundant_dfa, small_expressions};
use crate::print_heading;
use crate::shell::Shell;

const STARTS: usize = 200;

pub(crate) fn batches(shell: &Shell) -> Result<()> {
    print_heading("Expressions through three filters | Time for each | Peak memory");
    for count in [1_000, 10_000, 100_000] {
        shell.put("batch", small_expressions(count))?;
        let command = "re_to_nfa batch | nfa_to_dfa | dfa_min >results";
        let seconds = shell.seconds(&[command])?[0];
        ensure!(shell.output("grep -c -e --- results")? == (count - 1).to_string(), "results are missing");
        println!(
            "| {count} | {:.0} µs | {:.0} MB |",
            1e6 * seconds / count as f64,
            shell.megabytes(command)?
        );
    }

    shell.put("tiny.re", "ab|*\n")?;
    shell.output("re_to_nfa tiny.re | nfa_to_dfa >tiny.dfa")?;
    let commands = [
        "cat tiny.dfa",
        "re_to_nfa tiny.re",
        "nfa_to_dfa tiny.dfa",
        "dfa_min tiny.dfa",
        "nfa_path tiny.dfa ab",
    ];
    let seconds = shell.seconds(
        &commands.map(|command| format!("for run in $(seq {STARTS}); do {command} || exit; done")),
    )?;
    print_heading("A run on a tiny input | Time | Over `cat`");
    for (command, own) in commands.iter().zip(&seconds) {
        println!("| `{command}` | {:.2} ms | {:.1} |", 1e3 * own / STARTS as f64, own / seconds[0]);
    }
    Ok(())
}

/// What is measured; the input at scale 1 or 10; the commands that prepare it; the command that is timed.
type Case = (&'static str, fn(usize) -> String, &'static str, &'static str);

fn strings(scale: usize) -> String {
    postfix_union(&random_lines(4_000 * scale, 100..=100, "abcd"))
}

const CASES: [Case; 6] = [
    ("Reading 2 million states", |scale| redundant_dfa(200_000 * scale), "cat", "nfa_info --next q0 a"),
    ("Reading and writing them", |scale| redundant_dfa(200_000 * scale), "cat", "nfa_fmt"),
    ("Minimizing them", |scale| redundant_dfa(200_000 * scale), "cat", "dfa_min"),
    ("Thompson's construction, 40,000 strings of 100", strings, "cat", "re_to_nfa"),
    ("Subset construction of that", strings, "re_to_nfa", "nfa_to_dfa --partial"),
    // The counter multiplies the subsets by its period.
    (
        "Subset construction, 2.6 million subsets",
        |scale| format!("[ab]*a[ab]{{17}}|(([ab]{{{scale}}})*)"),
        "re_to_nfa --syntax infix",
        "nfa_to_dfa",
    ),
];

pub(crate) fn scaling(shell: &Shell) -> Result<()> {
    print_heading("Work | At a tenth of the size | At full size | Time ratio | Memory ratio");
    for (name, make, preparation, tool) in CASES {
        for scale in [1, 10] {
            shell.put("source", make(scale))?;
            shell.output(&format!("<source {preparation} >input{scale}"))?;
        }
        let commands = [1, 10].map(|scale| format!("{tool} input{scale} >/dev/null"));
        let seconds = shell.seconds(&commands)?;
        let peaks = [shell.megabytes(&commands[0])?, shell.megabytes(&commands[1])?];
        let cost = |index: usize| format!("{:.3} s, {:.0} MB", seconds[index], peaks[index]);
        println!(
            "| {name} | {} | {} | {:.1} | {:.1} |",
            cost(0),
            cost(1),
            seconds[1] / seconds[0],
            peaks[1] / peaks[0]
        );
    }
    Ok(())
}
