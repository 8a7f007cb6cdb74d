//! Matching one long word beside the PikeVM, and many short lines beside ripgrep.

use std::cell::Cell;

use anyhow::{Result, ensure};
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::chart::Speedup;
use crate::inputs::{log, random_lines};
use crate::print_heading;
use crate::shell::Shell;

/// Ours is a whole process that reads two files; the PikeVM is built already, and only its search is timed.
pub(crate) fn words(shell: &Shell, speedups: &mut Vec<Speedup>) -> Result<()> {
    let long_word = random_lines(1, 1_000_000..=1_000_000, "ab").trim().to_owned();
    let cases = [
        (
            "2,000 optional a's, on 2,001",
            "Ea|".to_owned() + &"Ea|&".repeat(1999),
            "(?:|a)".repeat(2000),
            "a".repeat(2001),
        ),
        (
            "40th from the end, on a million",
            "ab|*a&".to_owned() + &"ab|&".repeat(39),
            "[ab]*a[ab]{39}".into(),
            long_word,
        ),
    ];
    print_heading("Word | `nfa_path -q` | PikeVM | PikeVM / ours");
    for (name, postfix, pattern, word) in cases {
        shell.put("source", postfix)?;
        shell.put("word", &word)?;
        shell.output("re_to_nfa source >in.nfa")?;
        let peer = PikeVM::new(&format!("^(?:{pattern})$"))?;
        let verdicts = [Cell::new(false), Cell::new(false)];
        let seconds = shell.race(&[
            &|| {
                shell
                    .ask("nfa_path", &["-q", "in.nfa", "--word-file", "word"])
                    .map(|accepts| verdicts[0].set(accepts))
            },
            &|| {
                verdicts[1].set(peer.is_match(&mut peer.create_cache(), &word));
                Ok(())
            },
        ])?;
        ensure!(verdicts[0] == verdicts[1], "{name}: the verdicts differ");
        let ratio = seconds[1] / seconds[0];
        println!("| {name} | {:.1} ms | {:.1} ms | {ratio:.1} |", 1e3 * seconds[0], 1e3 * seconds[1]);
        speedups.push(Speedup { group: "nfa_path -q over the PikeVM", name: name.into(), ratio });
    }

    shell.put("word", random_lines(1, 2_000_000..=2_000_000, "ab").trim().to_owned() + &"a".repeat(40))?;
    let command = "nfa_path in.nfa --word-file word >out";
    println!(
        "\nThe path of 2 million symbols through the last NFA: {}.",
        shell.cost(shell.seconds(&[command])?[0], command)?
    );
    Ok(())
}

const PATTERNS: [&str; 8] = [
    ".*ERROR.*",
    "(?i).*error.*",
    ".*(ERROR|WARN).*",
    r"\S+ \S+ ERROR .*",
    r".*worker-1[0-3]\].*timeout.*",
    "2026-01-0[1-5] .*",
    ".*[0-9]{5}",
    r".*\p{Han}.*",
];

pub(crate) fn lines(shell: &Shell, speedups: &mut Vec<Speedup>) -> Result<()> {
    if !shell.has("rg") {
        return Ok(());
    }
    shell.put("lines", log(100 << 20))?;
    print_heading("Pattern | `nfa_grep -c` | `rg -cx` | ripgrep / ours");
    let mut product = 1.0;
    for pattern in PATTERNS {
        let commands =
            [format!("nfa_grep -c --syntax rust -e '{pattern}' lines"), format!("rg -cx '{pattern}' lines")];
        ensure!(shell.output(&commands[0])? == shell.output(&commands[1])?, "{pattern}: the counts differ");
        let seconds = shell.seconds(&commands)?;
        let ratio = seconds[1] / seconds[0];
        let [ours, theirs] = [0, 1].map(|index| 1e3 * seconds[index]);
        println!("| `{}` | {ours:.0} ms | {theirs:.0} ms | {ratio:.1} |", pattern.replace('|', r"\|"));
        speedups.push(Speedup { group: "nfa_grep -c over ripgrep", name: pattern.into(), ratio });
        product *= ratio;
    }
    println!("| Geometric mean | | | {:.1} |", product.powf(1.0 / PATTERNS.len() as f64));
    Ok(())
}
