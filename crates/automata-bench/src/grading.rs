//! `nfa_grade` on a whole class, and on the answers that cost it most.

use anyhow::{Result, ensure};
use itertools::Itertools;
use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::inputs::generator;
use crate::shell::Shell;
use crate::table::print_heading;

const STUDENTS: usize = 300;

/// A problem for each of these numbers of states.
const KEY_SIZES: [usize; 10] = [3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

const PRIMES: [usize; 11] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31];

/// Each is a name, a key and an answer, in infix.
fn costly_answers() -> [(&'static str, &'static str, String); 3] {
    let no_multiple =
        PRIMES.iter().map(|prime| format!("([01]{{{prime}}})*[01]{{1,{}}}", prime - 1)).join("|");
    [
        ("A wrong answer for the 10th symbol from the end", "[01]*1[01]{9}", "[01]*1[01]{8}".into()),
        ("The same for the 16th", "[01]*1[01]{15}", "[01]*1[01]{14}".into()),
        ("One whose shortest wrong word has 200 billion symbols, which is given up", "[01]+", no_multiple),
    ]
}

pub(crate) fn run(shell: &Shell) -> Result<()> {
    print_heading("Answers | Time, memory");
    for (name, slips) in [("with 0 to 3 slips each", 0..=3), ("none of which is near its key", 40..=40)] {
        write_class(shell, slips)?;
        let command = "nfa_grade --assignment sheet.toml --to csv class/* >marks.csv; test $? = 1";
        let cell = shell.time_and_memory(shell.seconds(command)?, command)?;
        ensure!(shell.output("grep -c student marks.csv")? == (STUDENTS + 1).to_string(), "rows are missing");
        println!("| {STUDENTS} students, {} problems, {name} | {cell} |", KEY_SIZES.len());
    }
    for (name, key, answer) in costly_answers() {
        shell.put("answer", answer)?;
        let command = format!("nfa_grade --syntax infix -e '{key}' answer; test $? -le 1");
        println!("| {name} | {} |", shell.time_and_memory(shell.seconds(&command)?, &command)?);
    }
    Ok(())
}

/// Each answer is a JFLAP file of its key, in which a number of `slips` have each redirected a transition.
fn write_class(shell: &Shell, slips: std::ops::RangeInclusive<usize>) -> Result<()> {
    let mut rng = generator();
    let mut sheet = String::new();
    shell.output(&format!("for number in $(seq {STUDENTS}); do mkdir -p class/student$number; done"))?;
    for size in KEY_SIZES {
        sheet += &format!("[[problem]]\nname = \"q{size}\"\nkey = \"key{size}\"\nrequire = [\"minimal\"]\n");
        let key = shell.output(&format!(
            "nfa_random --minimal --states {size} --alphabet 01 --seed {size} | tee key{size}"
        ))?;
        let lines = key.lines().map(|line| line.split(' ').collect_vec()).collect_vec();

        let answers = (0..STUDENTS).map(|_| {
            let mut answer = lines.clone();
            for _ in 0..rng.random_range(slips.clone()) {
                let transition = rng.random_range(4..lines.len());
                answer[transition][2] = lines[0].choose(&mut rng).expect("the key has states");
            }
            answer.iter().map(|line| line.join(" ")).join("\n")
        });
        shell.put("answers", answers.collect_vec().join("\n---\n"))?;
        for (answer, number) in shell.output("nfa_fmt --to jff answers")?.split("---\n").zip(1..) {
            shell.put(&format!("class/student{number}/q{size}.jff"), answer)?;
        }
    }
    shell.put("sheet.toml", sheet)
}
