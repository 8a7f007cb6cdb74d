//! Tables in Markdown and LaTeX, and pictures for TikZ. `tests/test-handouts.sh` has pdflatex judge them.

use automata_core::format::Loss;
use automata_core::regex::{Regex, Syntax};
use automata_core::{Limits, Nfa};
use itertools::Itertools;

use crate::formats::{AWKWARD, format, read_with};
use crate::judge::{assert_same_language, compile, text_of, written};
use crate::random::{Random, cases};
use crate::sets::file_with_sets;

/// What the two formats use as marks, escapes and sets, and the names that look alike on a page.
const TRICKY: [&str; 34] = [
    "q0",
    "q_0",
    "q₀",
    "q₀₁",
    "q_{0}",
    "{q0}",
    "{q0,q₀}",
    "q0,",
    "(q0,∅)",
    "∅",
    "{}",
    "δ",
    "*",
    "*q0",
    "-",
    "--:",
    "α₁",
    "x₁y",
    "é",
    "中",
    "U+4E2D",
    "`",
    "```",
    "&amp;",
    "<b>",
    "%",
    "\\\\",
    "\\hline",
    "{",
    "}",
    "1.",
    "a'",
    "q12345678901",
    "eps",
];

fn awkward_text(random: &mut Random) -> String {
    let count = random.pick(&[1, 1, 1, 2, 12]);
    (0..count)
        .map(|_| if random.chance(0.7) { random.pick(&TRICKY) } else { random.pick(&AWKWARD) })
        .collect()
}

fn read_in_silence(text: &str) -> Nfa {
    let (nfa, warnings) = read_with(text.as_bytes(), |_| {});
    assert!(warnings.is_empty() || warnings.contains("no accept state"), "{warnings}\n{text}");
    nfa.unwrap_or_else(|error| panic!("{error}\n{text}"))
}

#[test]
fn a_table_reads_back_as_it_was() {
    cases(1000, |random| {
        let symbol_count = random.pick(&[1, 2, 3, 20]);
        let symbols = (0..symbol_count).map(|_| awkward_text(random)).unique().collect_vec();
        let symbols = symbols.iter().map(String::as_str).collect_vec();
        let names = std::iter::repeat_with(|| awkward_text(random)).unique().take(50).collect_vec();
        let size = random.pick(&[3, 6, 6, 50]);
        let machine =
            if random.chance(0.5) { random.nfa(&symbols, size) } else { random.dfa(&symbols, size, 0.8) };
        let nfa = machine.nfa_named(|state| names[state].clone());
        for name in ["markdown", "latex"] {
            let text = written(&nfa, format(name)).unwrap();
            assert_eq!(text_of(&read_in_silence(&text)), text_of(&nfa), "{text}");
        }
    });
}

#[test]
fn a_table_keeps_its_sets_and_needs_no_symbol() {
    cases(100, |random| {
        let with_sets: Nfa = file_with_sets(random, &["a"]).0.parse().unwrap();
        for nfa in [with_sets, "p\n\np\np\n".parse().unwrap()] {
            for name in ["markdown", "latex"] {
                assert_eq!(text_of(&read_in_silence(&written(&nfa, format(name)).unwrap())), text_of(&nfa));
            }
        }
    });
}

#[test]
fn a_table_reads_the_same_within_other_text() {
    cases(300, |random| {
        let symbols = [awkward_text(random), "a".into()].into_iter().unique().collect_vec();
        let names = std::iter::repeat_with(|| awkward_text(random)).unique().take(4).collect_vec();
        let awkward = random
            .nfa(&symbols.iter().map(String::as_str).collect_vec(), 4)
            .nfa_named(|state| names[state].clone());
        for nfa in
            [awkward, random.nfa(&["a", "b"], 4).nfa(), file_with_sets(random, &["a"]).0.parse().unwrap()]
        {
            let [markdown, latex] = ["markdown", "latex"].map(|name| written(&nfa, format(name)).unwrap());
            for text in [
                format!("# Exercise 1\n\n{markdown}\nIs it minimal?\n"),
                format!("\\begin{{center}}\n{latex}\\end{{center}}\nIs it minimal?\n"),
            ] {
                assert_eq!(text_of(&read_in_silence(&text)), text_of(&nfa), "{text}");
            }
        }
    });
}

#[test]
fn a_plain_table_is_a_typed_one() {
    cases(100, |random| {
        let nfa = random.nfa(&["a", "b"], 4).nfa();
        let markdown = written(&nfa, format("markdown")).unwrap();
        assert!(markdown.starts_with('|'), "{markdown}");
        let latex = written(&nfa, format("latex")).unwrap();
        assert_same_language(&read_in_silence(latex.split_once('\n').unwrap().1), &nfa);
    });
    let with_set: Nfa = "//! set digit = 0-9\np\ndigit\np\np\np digit p\n".parse().unwrap();
    for name in ["markdown", "latex"] {
        let text = written(&with_set, format(name)).unwrap();
        assert!(read_in_silence(&format!("\\small\n{}", text.split_once('\n').unwrap().1)).accepts_str("42"));
    }
}

#[test]
fn an_edit_of_a_literal_table_is_read_as_it_was_meant_or_refused() {
    let nfa: Nfa = "q0 q1 *\na\nq0\nq1\nq0 a q1\n".parse().unwrap();
    let edited = |name, from: &str, to: &str| {
        let text = written(&nfa, format(name)).unwrap();
        assert!(text.contains(from), "{text}");
        read_with(text.replace(from, to).as_bytes(), |_| {}).0
    };
    for (name, from, to, pattern) in [
        ("markdown", "| a ", "| λ ", "()"),
        ("markdown", "| --:  | :--  | :--  |\n", "", "a"),
        ("markdown", "\n| \\*", "\n\\*", "a"),
        ("markdown", "| → ", "| →* ", "a?"),
        ("latex", "& a", r"& $\lambda$", "()"),
        ("latex", r"$\rightarrow$", r"$\to$ *", "a?"),
        ("latex", r"$q_{1}$ \\", r"$q_1$ \\ \hline % done", "a"),
        ("latex", "\\\\\n\\end", "\\end", "a"),
    ] {
        assert_same_language(&edited(name, from, to).unwrap(), &compile(pattern, Syntax::Infix));
    }
    for (name, from, to, error) in [
        ("markdown", "| q0 ", "| *q0 ", "5:10: this cell has markup"),
        ("markdown", "\n|      | \\*", "\nAnother:\n|      | \\*", "8:1: a second table"),
        ("latex", "& a", "& a,b", "3:17: 'a,b' is not one plain symbol"),
        ("latex", "& a", r"& \textbf{a}", "3:17: this is not how"),
        ("latex", r"$q_{1}$ \\", r"$q_{2}$ \\", "4:29: there is no row for 'q2'"),
        ("latex", "& $\\emptyset$", "", "5:3: a row needs a cell"),
        ("latex", "$*$ & $q_{1}$", "$*$ & $q_{0}$", "5:3: there are two rows"),
        ("latex", "\\end{tabular}", "\\end{tabular}\n\\begin{tabular}{l}", "8:1: a second table"),
    ] {
        let found = edited(name, from, to).unwrap_err().to_string();
        assert!(found.starts_with(error), "{found}");
    }
}

#[test]
fn any_symbol_of_a_latex_expression_reads_back_and_is_ascii_or_latin() {
    cases(300, |random| {
        let (symbol, limits) = (awkward_text(random), &Limits::default());
        let spelled = symbol.chars().map(|c| format!("\\u{{{:x}}}", u32::from(c))).join("");
        let regex = Regex::parse(&format!("\\{{{spelled}}}*"), Syntax::Postfix, None, limits).unwrap();
        let text = regex.to_text(Syntax::Latex, limits).unwrap();
        assert!(text.chars().all(|c| c <= 'ÿ') && !text.contains("operatorname"), "{text}");
        assert!(compile(&text, Syntax::Latex).alphabet().iter().eq([&symbol]), "{text}");
    });
}

/// The picture, and the warnings about it.
fn tikz(nfa: &Nfa) -> (String, String) {
    let mut bytes = Vec::new();
    let warnings = format("tikz").write_with(nfa, Loss::Refuse, &Limits::default(), &mut bytes).unwrap();
    (String::from_utf8(bytes).unwrap(), warnings.iter().join("\n"))
}

#[test]
fn a_long_picture_goes_in_rows_before_it_shrinks() {
    let (picture, warnings) = tikz(&compile("a{14}", Syntax::Infix));
    let scale = picture
        .split_once("scale=")
        .map_or(1.0, |(_, rest)| rest[..rest.find(',').unwrap()].parse().unwrap());
    let heights = picture.lines().filter_map(|line| line.split_once(" at (")?.1.split([',', ')']).nth(1));
    assert!(warnings.is_empty() && scale >= 0.8 && heights.unique().count() >= 4, "{picture}");

    assert!(tikz(&compile("a{60}", Syntax::Infix)).1.contains("too small to read"));
}

#[test]
fn only_a_letter_with_a_number_has_a_subscript() {
    for (name, source) in [
        ("q12", "$q_{12}$"),
        ("q_0", r"\(q_{0}\)"),
        ("q₀", r"\ensuremath{q_{0}}"),
        ("(p1,q2)", "($p_{1}$,$q_{2}$)"),
        ("top10", "top10"),
        ("a1b", "a1b"),
    ] {
        let (picture, _) = tikz(&format!("{name}\nx1\n{name}\n\n{name} x1 {name}\n").parse().unwrap());
        assert!(picture.contains(&format!(" {{{source}}};")) && picture.contains("{x1}"), "{picture}");
    }
}
