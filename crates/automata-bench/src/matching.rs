//! Matching one long word beside the PikeVM, and many short lines beside grep.

use std::cell::Cell;

use anyhow::{Result, ensure};
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::chart::Speedup;
use crate::inputs::random_lines;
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
    Ok(())
}

/// The last has a long literal, which lets grep skip most of the text.
const PATTERNS: [&str; 6] = [
    "[a-h]*[0-9][a-h0-9]*",
    "[0-9]+",
    "([a-h][a-h0-9])*",
    ".*[ab].{6}",
    "(a|b|c)+[0-9]*.*(d|e)",
    "abcdefgh01abcdefgh01",
];

pub(crate) fn lines(shell: &Shell, speedups: &mut Vec<Speedup>) -> Result<()> {
    if !shell.has("grep") {
        return Ok(());
    }
    // The last lines give every pattern a match, without which grep exits with 1.
    shell.put("lines", random_lines(5_000_000, 8..=30, "abcdefgh01") + "abcdefgh01abcdefgh01\n2026\n")?;
    print_heading("Pattern | `nfa_grep -c` | `grep -cxE` | grep / ours");
    for pattern in PATTERNS {
        let commands = [
            format!("nfa_grep -c --syntax infix -e '{pattern}' lines"),
            format!("grep -cxE '{pattern}' lines"),
        ];
        ensure!(shell.output(&commands[0])? == shell.output(&commands[1])?, "{pattern}: the counts differ");
        let seconds = shell.seconds(&commands)?;
        let ratio = seconds[1] / seconds[0];
        let cost = |index: usize| {
            Ok::<_, anyhow::Error>(format!(
                "{:.2} s, {:.0} MB",
                seconds[index],
                shell.megabytes(&commands[index])?
            ))
        };
        println!("| `{}` | {} | {} | {ratio:.1} |", pattern.replace('|', r"\|"), cost(0)?, cost(1)?);
        speedups.push(Speedup { group: "nfa_grep -c over grep", name: pattern.into(), ratio });
    }
    Ok(())
}
