//! Matching one long word beside the PikeVM, and many short lines beside ripgrep.

use std::cell::Cell;

use anyhow::{Context, Result, ensure};
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::chart::Speedup;
use crate::inputs::{log, random_lines};
use crate::shell::Shell;
use crate::table::{geometric_mean, print_heading};

/// One language in two notations, and a word to run on it.
struct Case {
    name: &'static str,
    postfix: String,
    pattern: String,
    word: String,
}

fn random_word(length: usize) -> String {
    random_lines(1, length..=length, "ab").trim().to_owned()
}

/// Ours is a whole process that reads two files; the PikeVM is built already, and only its search is timed.
pub(crate) fn words(shell: &Shell, speedups: &mut Vec<Speedup>) -> Result<()> {
    let cases = [
        Case {
            name: "`(a?){2000}` on 2,001 symbols",
            postfix: "Ea|".to_owned() + &"Ea|&".repeat(1999),
            pattern: "(?:|a)".repeat(2000),
            word: "a".repeat(2001),
        },
        Case {
            name: "`[ab]*a[ab]{39}` on a million symbols",
            postfix: "ab|*a&".to_owned() + &"ab|&".repeat(39),
            pattern: "[ab]*a[ab]{39}".into(),
            word: random_word(1_000_000),
        },
    ];

    print_heading("Word | `nfa_path -q` | PikeVM | PikeVM / ours");
    for Case { name, postfix, pattern, word } in cases {
        shell.put("source", postfix)?;
        shell.put("word", &word)?;
        shell.output("re_to_nfa source >in.nfa")?;
        let peer = PikeVM::new(&format!("^(?:{pattern})$"))?;

        let we_accept = Cell::new(false);
        let peer_accepts = Cell::new(false);
        let run_ours = || {
            we_accept.set(shell.answers_yes("nfa_path", &["-q", "in.nfa", "--word-file", "word"])?);
            Ok(())
        };
        let run_peer = || {
            peer_accepts.set(peer.is_match(&mut peer.create_cache(), &word));
            Ok(())
        };
        let seconds = shell.time_in_turns(&[&run_ours, &run_peer])?;
        ensure!(we_accept == peer_accepts, "{name}: the verdicts differ");

        let ratio = seconds[1] / seconds[0];
        println!("| {name} | {:.1} ms | {:.1} ms | {ratio:.1} |", 1e3 * seconds[0], 1e3 * seconds[1]);
        speedups.push(Speedup { group: "nfa_path -q over the PikeVM", name: name.into(), ratio });
    }

    // The ending makes sure that the word is accepted, so that there is a path to print.
    shell.put("word", random_word(2_000_000) + &"a".repeat(40))?;
    let command = "nfa_path in.nfa --word-file word >out";
    let cost = shell.time_and_memory(shell.seconds(command)?, command)?;
    println!("\nPrinting the path of a word of 2 million symbols through the last NFA takes {cost}.");
    Ok(())
}

const PATTERNS: [&str; 8] = [
    "ERROR",
    "(?i)error",
    "ERROR|WARN",
    r"^\S+ \S+ ERROR ",
    r"worker-1[0-3]\].*timeout",
    "^2026-01-0[1-5] ",
    "[0-9]{5}$",
    r"\p{Han}",
];

/// Both programs search for the pattern, as ripgrep's users do: `rg -x '.*ERROR.*'` would defeat its
/// search for literals.
pub(crate) fn lines(shell: &Shell, speedups: &mut Vec<Speedup>) -> Result<()> {
    if !shell.has("rg") {
        return Ok(());
    }
    shell.put("lines", log(100 << 20))?;
    print_heading("Pattern | `nfa_grep` | `rg` | ripgrep / ours | `nfa_grep -c` | `rg -c` | ripgrep / ours");
    let (mut printing, mut counting) = (Vec::new(), Vec::new());
    for pattern in PATTERNS {
        print!("| `{}` |", pattern.replace('|', r"\|"));
        for (flag, ratios) in [("", &mut printing), ("-c", &mut counting)] {
            let [ours, theirs] = shell.seconds_of_each(&[
                format!("nfa_grep {flag} --search --syntax rust -e '{pattern}' lines >ours"),
                format!("rg {flag} '{pattern}' lines >theirs"),
            ])?;
            shell.output("cmp ours theirs").with_context(|| format!("{pattern}: the outputs differ"))?;
            print!(" {:.0} ms | {:.0} ms | {:.1} |", 1e3 * ours, 1e3 * theirs, theirs / ours);
            ratios.push(theirs / ours);
        }
        println!();
    }
    println!("| Geometric mean | | | {} | | | {} |", geometric_mean(&printing), geometric_mean(&counting));
    speedups.extend(PATTERNS.iter().zip(printing).map(|(&pattern, ratio)| Speedup {
        group: "nfa_grep over ripgrep, printing lines",
        name: pattern.into(),
        ratio,
    }));
    pipes_and_lists(shell)
}

fn pipes_and_lists(shell: &Shell) -> Result<()> {
    let words = random_lines(3000, 6..=12, "abcdefghijklmnopqrstuvwxyz") + "timeout\n";
    shell.put("words", &words)?;
    shell.put("anchored", words.lines().map(|word| format!("{word}$\n")).collect::<String>() + "0$\n")?;
    shell.output("head -n 3000 lines >few")?;

    print_heading("Job | `nfa_grep` | `rg` | ripgrep / ours");
    for (name, before, arguments) in [
        ("`-n ERROR`", "", "-n -e ERROR lines"),
        ("The same from a pipe", "cat lines |", "-n -e ERROR"),
        ("`-c -f`, 3,000 words on 3,000 lines", "", "-c -f words few"),
        ("The same on the whole log", "", "-c -f words lines"),
        ("3,000 words with `$` on 3,000 lines", "", "-c -f anchored few"),
    ] {
        let [ours, theirs] = shell.seconds_of_each(&[
            format!("{before} nfa_grep --search --syntax rust {arguments} >ours"),
            format!("{before} rg {arguments} >theirs"),
        ])?;
        shell.output("cmp ours theirs").with_context(|| format!("{name}: the outputs differ"))?;
        println!("| {name} | {:.0} ms | {:.0} ms | {:.1} |", 1e3 * ours, 1e3 * theirs, theirs / ours);
    }
    Ok(())
}
