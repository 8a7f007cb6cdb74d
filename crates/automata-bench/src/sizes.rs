//! Lists of words beside foma and dawgdic, the cost of state names, and small answers from large constructions.

use anyhow::{Result, ensure};
use itertools::Itertools;

use crate::inputs::{random_lines, redundant_dfa};
use crate::print_heading;
use crate::shell::Shell;

const ENGLISH: &str = "/usr/share/dict/american-english-insane";
const POLISH: &str = "/usr/share/dict/polish";

pub(crate) fn word_lists(shell: &Shell) -> Result<()> {
    print_heading("List | States | `nfa_fmt --from words` | Peer | Its time | Peer / ours");
    for (name, preparation, peer, command) in [
        (
            "`wamerican-insane`",
            format!("cp {ENGLISH} list"),
            "foma",
            "foma -q -e 'read text list' -e 'write att out' -s",
        ),
        ("`wpolish`, sorted", format!("sort -u {POLISH} >list"), "dawgdic-build", "dawgdic-build list out"),
    ] {
        if shell.output(&preparation).is_err() || !shell.has(peer) {
            println!("| {name} is left out | | | | | |");
            continue;
        }
        let commands = ["nfa_fmt --from words list >ours", command];
        let seconds = shell.seconds(&commands)?;
        ensure!(
            shell.output("nfa_words --count ours")? == shell.output("sort -u list | wc -l")?,
            "{name}: words are lost"
        );
        let states = shell.output("head -n 1 ours | wc -w")?;
        let [ours, theirs] = [0, 1].map(|index| shell.cost(seconds[index], commands[index]));
        println!("| {name} | {states} | {} | {peer} | {} | {:.1} |", ours?, theirs?, seconds[1] / seconds[0]);
    }
    Ok(())
}

pub(crate) fn names(shell: &Shell) -> Result<()> {
    type Namer = fn(usize) -> String;
    let namers: [Namer; 3] = [
        |state| format!("q{state}"),
        |state| format!("node.{state:x}"),
        |state| format!("{{p{},r{}}}", state / 1000, state % 1000),
    ];
    let dfa = redundant_dfa(1_000_000);
    for (index, namer) in namers.iter().enumerate() {
        let rename = |token: &str| {
            token.strip_prefix('q').and_then(|number| number.parse().ok()).map_or(token.into(), namer)
        };
        shell.put(
            &format!("named{index}"),
            dfa.lines().map(|line| line.split(' ').map(rename).join(" ")).join("\n"),
        )?;
    }
    let seconds = shell.seconds(&[0, 1, 2].map(|index| format!("dfa_min named{index} >out{index}")))?;
    shell.output("cmp out0 out1 && cmp out0 out2")?;
    print_heading("A million states named like | `dfa_min` | Over the first");
    for (namer, own) in namers.iter().zip(&seconds) {
        println!("| `{}` | {own:.2} s | {:.1} |", namer(1031), own / seconds[0]);
    }
    Ok(())
}

pub(crate) fn small_answers(shell: &Shell) -> Result<()> {
    let union =
        |count| random_lines(count, 8..=8, "abcdefgh").lines().map(|word| format!(".*{word}.*")).join("|");
    print_heading("Pattern | Minimal states | `nfa_to_dfa --minimize`");
    for (name, pattern) in [
        ("19 times `.*word.*`", union(19)),
        ("300 times `.*word.*`", union(300)),
        (r"`[ab]*a[ab]{40}\|[ab]*a[ab]*`", "[ab]*a[ab]{40}|[ab]*a[ab]*".into()),
        ("`.{3,50}@.{2,20}`", ".{3,50}@.{2,20}".into()),
    ] {
        shell.put("pattern", pattern)?;
        shell.output("re_to_nfa --syntax js pattern >in.nfa")?;
        let command = "nfa_to_dfa --minimize in.nfa >out";
        let cost = shell.cost(shell.seconds(&[command])?[0], command)?;
        println!("| {name} | {} | {cost} |", shell.output("nfa_info out | sed -n 's/^states: //p'")?);
    }
    Ok(())
}
