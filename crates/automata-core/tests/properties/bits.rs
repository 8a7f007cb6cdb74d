//! Mata's `@NFA-bits`: each formula against its truth table, and files that are written and read back.

use automata_core::Nfa;
use automata_core::algorithm::{compare, complement};
use itertools::Itertools;

use crate::formats::format;
use crate::formulas::Tree;
use crate::judge::written;
use crate::random::{Random, cases};

fn with_label(formula: &str) -> String {
    format!("@NFA-bits\n%Initial p\n%Final q\np {formula} q\n")
}

/// A file of one transition, with the indexes of its variables and its formula. The last two atoms are the constants.
pub(crate) fn random_file(random: &mut Random, variable_count: usize) -> (String, Vec<usize>, Tree) {
    let indexes = (0..variable_count).map(|_| random.below(variable_count)).collect_vec();
    let variables = indexes.iter().map(|index| format!("a{index}")).collect_vec();
    let names = variables.iter().map(String::as_str).chain([r"\false", r"\true"]).collect_vec();
    let size = 1 + random.below(12);
    let tree = Tree::random(random, size, names.len(), &['&', '|']);
    (with_label(&tree.text(&names).replace('~', "!")), indexes, tree)
}

#[test]
fn a_formula_reads_the_letters_that_satisfy_it() {
    cases(200, |random| {
        let variable_count = random.pick(&[1, 3, 6, 7, 7, 9, 9, 12, 12, 12, 12, 20]);
        let (text, indexes, tree) = random_file(random, variable_count);
        let nfa: Nfa = text.parse().unwrap();
        let others = complement(&nfa, &Default::default(), &Default::default()).unwrap();

        for letter in (0..50).map(|_| random.below(1 << 20)).chain([0, (1 << 20) - 1]) {
            let values = indexes.iter().map(|index| letter >> (19 - index) & 1 == 1).chain([false, true]);
            let holds = tree.holds(&values.collect_vec());
            let word = char::from_u32(0x10000 + letter as u32).unwrap().to_string();
            assert_eq!((nfa.accepts_str(&word), others.accepts_str(&word)), (holds, !holds), "{text}");
        }
    });
}

#[test]
fn what_is_written_reads_back_as_formulas() {
    cases(200, |random| {
        let nfa: Nfa = random_file(random, 9).0.parse().unwrap();
        let text = written(&nfa, format("mata")).unwrap();
        assert!(text.starts_with("@NFA-bits\n"));
        assert!(compare(&nfa, &text.parse().unwrap(), &Default::default()).unwrap().is_none(), "{text}");
    });

    // The halves of a set that are alike are written once.
    let text = written(&with_label("a15 & !a2").parse().unwrap(), format("mata")).unwrap();
    assert!(text.ends_with("\np !a2 & a15 q\n"), "{text}");
}

#[test]
fn two_states_are_joined_by_one_formula_however_many_symbols_it_has() {
    let chain = (0..8).map(|index| format!("q{index} a{index} q{}\n", index + 1)).join("");
    let nfa: Nfa = format!("@NFA-bits\n%Initial q0\n%Final q8\n{chain}").parse().unwrap();
    assert_eq!(nfa.alphabet().len(), 256);
    assert!(written(&nfa, format("mata")).unwrap().ends_with(&format!("%Final q8\n{chain}")));
}

#[test]
fn a_bad_line_is_refused_at_its_place() {
    let nested = |depth| format!("{}a0{}", "(".repeat(depth), ")".repeat(depth));
    assert!(with_label(&nested(256)).parse::<Nfa>().is_ok());
    assert!(with_label("a0 & \\\n a1").parse::<Nfa>().is_ok());

    for (text, message) in [
        (with_label(&nested(100_000)), "4:259: parentheses nest more than 256"),
        (with_label("a0 & a20"), "4:8: 'a20' is not one of the variables"),
        (with_label("x"), "4:3: 'x' is not one of the variables"),
        (with_label("a01"), "4:3: 'a01' is not one"),
        (with_label("a+1"), "4:3: 'a+1' is not one"),
        (with_label("true"), "4:3: 'true' is not one"),
        (with_label("a0 a1"), "4:6: expected & or | before 'a1'"),
        (with_label("a0 ^ a1"), "4:6: expected & or | before '^'"),
        (with_label("a0 &"), "4:7: the formula ends"),
        (with_label("(a0"), "4:3: this '(' is not closed"),
        (with_label(""), "4:1: expected a transition: from formula to"),
        ("@NFA-bits\n%Initial p\np a0 (p | q)\n".into(), "3:12: expected a state, not ')'"),
        ("@NFA-bits\n%Initial p\np a0 \\true\n".into(), "3:6: expected a state"),
        (with_label("a0") + "%Epsilon a1\n", "5:10: @NFA-bits has no ε-moves"),
        (with_label("a0") + "%Alphabet-enum a0 y\n", "5:19: 'y' is not one"),
    ] {
        let error = text.parse::<Nfa>().unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}
