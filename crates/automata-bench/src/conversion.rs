//! From an automaton in a text file to its minimal DFA in another, beside foma and OpenFst.

use anyhow::{Result, ensure};
use itertools::Itertools;

use crate::chart::Speedup;
use crate::inputs::{postfix_union, random_lines, random_nfa, redundant_dfa, sturmian_cycle};
use crate::print_heading;
use crate::shell::Shell;

enum Source {
    /// Text, and the commands that turn it into an NFA.
    Nfa(String, &'static str),
    Dfa(String),
}

type Workload = (&'static str, fn() -> Source);

const INFIX: &str = "re_to_nfa --syntax infix | nfa_op remove-eps";

const WORKLOADS: [Workload; 7] = [
    ("19th symbol from the end", || Source::Nfa("[xy]*y[xy]{18}".into(), INFIX)),
    ("Thompson NFA", || {
        Source::Nfa(format!("(a+b+c)*ab{}", "(a+b+c)".repeat(19)), "re_to_nfa --syntax textbook")
    }),
    ("100,000 words", || {
        Source::Nfa(
            postfix_union(&random_lines(100_000, 4..=12, "eeetaoinsr")),
            "re_to_nfa | nfa_op remove-eps",
        )
    }),
    ("patterns over 94 symbols", || {
        let patterns = random_lines(16, 5..=5, "abcdefghijklmnopqrstuvwxyz");
        let pairs =
            patterns.lines().tuples().map(|(first, second)| format!("{first}[!-~]*{second}")).join("|");
        Source::Nfa(format!("[!-~]*({pairs})"), INFIX)
    }),
    ("random NFA", || Source::Nfa(random_nfa(150, 215), "nfa_op trim")),
    ("redundant DFA", || Source::Dfa(redundant_dfa(1_000_000))),
    ("Sturmian cycle", || Source::Dfa(sturmian_cycle(514_229, 196_418))),
];

pub(crate) fn run(shell: &Shell, speedups: &mut Vec<Speedup>) -> Result<()> {
    let (has_foma, has_openfst) = (shell.has("foma"), shell.has("fstcompile"));
    print_heading(
        "Workload | Minimal states | Filters | `--minimize` | foma | OpenFst | foma / filters | foma / `--minimize` | OpenFst / filters",
    );
    let mut columns = [const { Vec::new() }; 3];
    for (name, make) in WORKLOADS {
        let (text, preparation, is_nfa) = match make() {
            Source::Nfa(text, preparation) => (text, preparation, true),
            Source::Dfa(text) => (text, "cat", false),
        };
        shell.put("source", text)?;
        shell.output(&format!("<source {preparation} >in.nfa && nfa_fmt --to att in.nfa >in.att"))?;
        shell.output(r#"awk 'BEGIN { print "@0@", 0 } NF == 4 && $3 != "@0@" && !seen[$3]++ { print $3, ++n }' in.att >symbols"#)?;
        let only_for_nfa = |step: &'static str| if is_nfa { step } else { "" };
        let tables = "--isymbols=symbols --osymbols=symbols";
        let contenders = [
            Some((
                format!("<in.nfa {} dfa_min --partial >ours.dfa", only_for_nfa("nfa_to_dfa --partial |")),
                "ours.dfa",
            )),
            is_nfa.then(|| ("nfa_to_dfa --partial --minimize <in.nfa >fused.dfa".into(), "fused.dfa")),
            has_foma.then(|| {
                let step = only_for_nfa("-e 'determinize net'");
                (
                    format!(
                        "foma -q -e 'read att in.att' {step} -e 'minimize net' -e 'write att foma.att' -s"
                    ),
                    "foma.att",
                )
            }),
            has_openfst.then(|| {
                let steps = only_for_nfa("fstrmepsilon | fstdeterminize |");
                (
                    format!("fstcompile {tables} in.att | {steps} fstminimize | fstprint {tables} >fst.att"),
                    "fst.att",
                )
            }),
        ];
        let mut times = shell
            .seconds(&contenders.iter().flatten().map(|(command, _)| command).collect_vec())?
            .into_iter();
        let seconds = contenders.each_ref().map(|contender| contender.as_ref().and_then(|_| times.next()));
        let state_count = |file: &str| shell.output(&format!("nfa_info {file} | sed -n 's/^states: //p'"));
        let mut cells = vec![name.to_owned(), state_count("ours.dfa")?];
        for (contender, seconds) in contenders.iter().zip(seconds) {
            let Some(((command, result), seconds)) = contender.as_ref().zip(seconds) else {
                cells.push("-".into());
                continue;
            };
            shell.output(&format!("nfa_cmp ours.dfa {result}"))?;
            ensure!(state_count(result)? == cells[1], "{name}: {result} has another number of states");
            cells.push(shell.cost(seconds, command)?);
        }
        let [filters, fused, foma, openfst] = seconds;
        let ratios = [foma.zip(filters), foma.zip(fused), openfst.zip(filters)]
            .map(|pair| pair.map(|(peer, ours)| peer / ours));
        cells.extend(ratios.map(show_ratio));
        columns.iter_mut().zip(ratios).for_each(|(column, ratio)| column.extend(ratio.map(f64::ln)));
        println!("| {} |", cells.join(" | "));
        speedups.extend(ratios[0].map(|ratio| Speedup {
            group: "Filters over foma",
            name: name.into(),
            ratio,
        }));
    }
    let mean =
        |logs: Vec<f64>| (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp());
    println!("| Geometric mean | | | | | | {} |", columns.map(mean).map(show_ratio).join(" | "));
    Ok(())
}

fn show_ratio(ratio: Option<f64>) -> String {
    ratio.map_or("-".into(), |ratio| format!("{ratio:.1}"))
}
