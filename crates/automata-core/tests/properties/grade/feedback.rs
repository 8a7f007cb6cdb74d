//! What a student is told, and which grades a teacher is asked to review.

use automata_core::grade::{Rubric, Rule};
use automata_core::regex::Syntax;

use super::grade_text;
use crate::formats::jflap;

#[test]
fn feedback_leads_with_the_likeliest_cause() {
    let even = "e o\n0 1\ne\ne\ne 0 e\ne 1 o\no 0 o\no 1 e\n";
    #[rustfmt::skip]
    let cases = [
        (even.replace('0', "O"), "The alphabet is {0, 1}, but the answer uses 'O', and never '0'. With '0' in place of 'O',"),
        (even.replace("\n0 1", "\n0 1 O").replace("o 0", "o O"), "The alphabet is {0, 1}, but the answer uses 'O'. With '0' in"),
        (even.replace("e\ne\ne 0", "e\n\ne 0"), "No state is marked as an accept state"),
        ("0*1(0+10*1)*".into(), "This is the complement"),
        (even.replace("o 0 o\n", ""), "It should accept \"101\", but the run e -1-> o stops in 'o', which has no transition on '0'."),
        (even.replace("o 0 o", "o 0 e"), "It should reject \"10\", but the run e -1-> o -0-> e ends in 'e', which is an accept"),
        (even.replace("o 1 e", "o 1 o"), "It should accept \"11\", but the run e -1-> o -1-> o ends in 'o', from which no accept"),
        (format!("{even}e 1 e\n"), "It should reject \"1\", but the run {e} -1-> {e, o} ends in {e, o}, of which 'e' is"),
        ("(0+11)*".into(), "It should match \"101\", but matches no word that starts with \"10\"."),
        ("(O+10*1)*".into(), "The symbol 'O' is not in the alphabet (line 1, column 2, at 'O+10*1)*'). Hint: write just the expression, with the symbols {0, 1}."),
        (jflap(&["0,1"]), "The label '0,1' is read as JFLAP reads it"),
        ("e o\n0 1\ne\ne\ne 1 e\ne 0 o\no 1 o\no 0 e\n".into(), "With '1' in place of '0' and '0' in place of '1', the"),
        ("S -> 0S | 11S | ε".into(), "It should derive \"101\", but derives no word that starts with \"10\"."),
        ("A name\n(0+10*1)*".into(), "An expression must be alone in its file, on one line (line 1,"),
        ("1. (0+10*1)*".into(), "'1.' is read as part of the expression. Without it, the language would be right."),
        ("(0|11|10+1)*".into(), "Here '+' means \"or\". If it meant \"one or more\", the language would be"),
        ("// to do\n".into(), "The file is empty."),
    ];
    for (answer, opening) in cases {
        let feedback = grade_text("(0+10*1)*", &answer, |_| {}).feedback.join(" ");
        assert!(feedback.starts_with(opening), "{feedback}");
    }
}

#[test]
fn marks_that_may_be_lost_to_notation_call_for_review() {
    let needs_review =
        |answer: &str| grade_text("0+1", answer, |rubric| rubric.hides_repair = true).needs_review;
    assert!(needs_review(&jflap(&["0,1"])) && needs_review(&jflap(&["O", "1"])));
    assert!(needs_review("1. (0+1)") && needs_review("0+"));
    assert!(!needs_review("0+1") && !needs_review("0") && !needs_review(&jflap(&["0"])));
    assert!(
        grade_text("0|1", "0+1", |rubric| rubric.syntax = Syntax::Infix).feedback[0].starts_with("Here '+'")
    );
}

#[test]
fn states_that_reading_adds_are_not_the_students() {
    let choose = |rubric: &mut Rubric| rubric.rules = vec![Rule::Dfa, Rule::StateLimit(2)];
    let commas = grade_text("0+1", &jflap(&["0,1"]), choose);
    assert_eq!(commas.broken, [Rule::Dfa]);
    assert_eq!(
        commas.feedback[2],
        "With an arrow for each symbol between the commas, the language would be right."
    );
    assert!(commas.feedback[3].contains("-0-> (within a label) ends"), "{:?}", commas.feedback);

    let too_long = grade_text("0", &jflap(&["01"]), |_| {});
    assert!(too_long.repair.is_some() && !too_long.feedback.join(" ").contains("the right language"));

    let two_starts = r#"{"states": ["p", "q"], "letters": ["0"], "transition_function": [["p", "0", "q"]],
        "start_states": ["p", "q"], "final_states": ["q"]}"#;
    let expected =
        ["The language is right.", "The problem asks for a DFA, but both 'p' and 'q' are start states."];
    assert_eq!(grade_text("0+ε", two_starts, choose).feedback[..2], expected);
}
