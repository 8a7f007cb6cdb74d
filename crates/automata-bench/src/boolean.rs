//! Questions about many automata, and products that are reduced as they grow: each family at one size and at ten times that.

use anyhow::{Result, ensure};
use itertools::Itertools;

use crate::inputs::random_lines;
use crate::shell::Shell;
use crate::table::print_heading;

struct Family {
    name: &'static str,
    /// The smaller n.
    size: usize,
    input: fn(usize) -> String,
    /// It reads the file `input`. `$all` is the conjunction of the numbers of its lines.
    command: &'static str,
    /// What its output begins with.
    answer: &'static str,
}

const FIND_ALL: &str = "nfa_cmp --find $all --syntax js -f input";

const FAMILIES: [Family; 11] = [
    Family {
        name: "`--subset --any`, where every witness is over n symbols long",
        size: 400,
        input: |n| format!("[ab]*\n[ab]*a[ab]{{{n}}}c|[ab]*b[ab]{{{n}}}d|[ab]{{0,{n}}}\n"),
        command: "nfa_cmp --subset --any --syntax infix -f input",
        answer: "only first",
    },
    Family {
        name: "`--find`: a word with each of n substrings",
        size: 30,
        input: substrings,
        command: FIND_ALL,
        answer: "\"",
    },
    Family {
        name: "The same, with two more small patterns that share no word",
        size: 30,
        input: |n| substrings(n) + "[^z]*\n.*z.*\n",
        command: FIND_ALL,
        answer: "none",
    },
    Family {
        name: "The same, where those two are the largest",
        size: 10,
        input: |n| substrings(n) + "([^z]|zx)*(1234567)?\n.*zyxwvuts.*\n",
        command: FIND_ALL,
        answer: "none",
    },
    Family {
        name: "`--find`: n patterns for the kth symbol from the end, and one against them",
        size: 24,
        input: |n| (1..=n).map(|k| format!("[ab]*a[ab]{{{k}}}\n")).join("") + &format!("[ab]*b[ab]{{{n}}}\n"),
        command: FIND_ALL,
        answer: "none",
    },
    Family {
        name: "`--find`: an inclusion of two `@NFA-bits` files of n states",
        size: 2000,
        input: |n| [bits_from_end("11", n), bits_from_end("1", n + 1)].join("---\n"),
        command: "nfa_cmp --find '1 & ~2' input",
        answer: "none",
    },
    Family {
        name: "`--shadowed --search`: n rules with gaps, every tenth of them shadowed",
        size: 200,
        input: rules_with_gaps,
        command: "nfa_cmp --shadowed --search --syntax python -f input 2>/dev/null",
        answer: "10\n20\n",
    },
    Family {
        name: "`--shadowed`: n numbers, and a rule that only nearly all of them together cover",
        size: 100,
        input: |n| (0..n).join("\n") + &format!("\n[1-9][0-9]{{0,{}}}\n", n.ilog10() - 1),
        command: "nfa_cmp --shadowed --syntax js -f input 2>/dev/null",
        answer: "10",
    },
    Family {
        name: "`nfa_op intersect`: n NFAs with five copies of one branch",
        size: 12,
        input: |n| (1..=n).map(|k| format!("({})c{{0,{k}}}\n", ["[ab]*a[ab]*"; 5].join("|"))).join(""),
        command: "re_to_nfa --syntax infix input | nfa_op intersect | nfa_words --count --length 3",
        answer: "10",
    },
    Family {
        name: "`nfa_op minus`: the nth symbol from the end is a, and the next is not b",
        size: 50,
        input: |n| format!("[ab]*a[ab]{{{n}}}\n[ab]*b[ab]{{{}}}\n", n - 1),
        command: "re_to_nfa --syntax infix input | nfa_op minus | nfa_info | grep empty",
        answer: "empty: false",
    },
    Family {
        name: "`nfa_op reduce`: a choice of prefix before the DFA of n words",
        size: 10_000,
        input: |n| random_lines(n, 12..=12, "abcd"),
        command: "(re_to_nfa -e 'xy&xyz|&|'; echo ---; nfa_fmt --from words input) | nfa_op concat | nfa_op reduce | nfa_info | grep determ",
        answer: "deterministic: true",
    },
];

fn substrings(count: usize) -> String {
    random_lines(count, 4..=4, "abcdefgh").lines().map(|letters| format!(".*{letters}.*\n")).collect()
}

/// Each tenth rule is the one before it with a smaller gap.
fn rules_with_gaps(count: usize) -> String {
    let names = random_lines(count, 10..=10, "abcdefgh");
    let names = names.lines().collect_vec();
    let rule = |index: usize| {
        let (name, gap) = if index % 10 == 9 { (names[index - 1], 50) } else { (names[index], 200) };
        format!("{}.{{0,{gap}}}{}/\\d+\n", &name[..5], &name[5..])
    };
    (0..count).map(rule).collect()
}

/// The words of 0 and 1 that have `middle` before their last `count` symbols. A letter is a character of 16 bits.
fn bits_from_end(middle: &str, count: usize) -> String {
    let literal =
        |c: char, bit: u32| format!("{}a{bit}", if u32::from(c) >> bit & 1 == 1 { "" } else { "!" });
    let line = |source: usize, c, target: usize| {
        format!("q{source} ({}) q{target}\n", (0..16).rev().map(|bit| literal(c, bit)).join(" & "))
    };

    let end = middle.len() + count;
    let mut text = format!("@NFA-bits\n%Initial q0\n%Final q{end}\n") + &line(0, '0', 0) + &line(0, '1', 0);
    text.extend(middle.chars().enumerate().map(|(state, c)| line(state, c, state + 1)));
    text.extend((middle.len()..end).flat_map(|state| ['0', '1'].map(|c| line(state, c, state + 1))));
    text
}

pub(crate) fn run(shell: &Shell) -> Result<()> {
    print_heading("Question | n | At n | At 10 n");
    for Family { name, size, input, command, answer } in FAMILIES {
        let mut cells = Vec::new();
        for size in [size, 10 * size] {
            let input = input(size);
            let all = if command == FIND_ALL { (1..=input.lines().count()).join("&") } else { String::new() };
            let command = format!("all='{all}'; {command}; test $? -le 1");
            shell.put("input", input)?;
            ensure!(shell.output(&command)?.starts_with(answer), "a wrong answer at {size}: {name}");
            cells.push(format!("{:.3} s", shell.seconds(&command)?));
        }
        println!("| {name} | {size} | {} |", cells.join(" | "));
    }
    Ok(())
}
