//! Grading, against brute force: every pair of edits, and every word.

use automata_core::algorithm::{self, Difference};
use automata_core::format::ReadOptions;
use automata_core::grade::{Edit, Grade, Grader, Rubric, Rule, Verdict};
use automata_core::regex::Syntax;
use automata_core::{Limits, Nfa};
use itertools::{Itertools, iproduct};

use crate::formats::jflap;
use crate::judge::{Machine, all_words, compile, find_word, symbols_of};
use crate::random::{Random, cases};
use crate::sets::pair;

const BINARY: [&str; 2] = ["0", "1"];

fn grader(key: &Nfa, choose: impl FnOnce(&mut Rubric)) -> Grader {
    let mut rubric = Rubric::default();
    choose(&mut rubric);
    Grader::new(key, rubric, &Limits::default()).unwrap()
}

fn grade(key: &Machine, answer: &Machine, rules: &[Rule]) -> Grade {
    grader(&key.nfa(), |rubric| rubric.rules = rules.into()).grade(&answer.nfa(), &Limits::default()).unwrap()
}

fn grade_text(key: &str, answer: &str, choose: impl FnOnce(&mut Rubric)) -> Grade {
    let grader = grader(&compile(key, Syntax::Textbook), choose);
    grader.grade_file(answer.as_bytes(), ReadOptions::default(), &Limits::default()).unwrap()
}

fn are_equal(first: &Machine, second: &Machine) -> bool {
    find_word(first, second, |own, other| own != other).is_none()
}

fn all_edits(machine: &Machine) -> Vec<Edit> {
    let name = |state: usize| format!("s{state}");
    let states = 0..machine.moves.len();
    let mut edits = Vec::new();
    for number in states.clone() {
        let state = name(number);
        edits.push(Edit::Start { state: state.clone() });
        edits.push(if machine.accepting[number] { Edit::Reject { state } } else { Edit::Accept { state } });
    }
    for (source, text, target) in iproduct!(states.clone(), ["0", "1", ""], states.clone()) {
        let (from, symbol, to) = (name(source), text.to_owned(), name(target));
        if !machine.moves[source].contains(&((!text.is_empty()).then(|| text.into()), target)) {
            edits.push(Edit::Add { from, symbol, to });
            continue;
        }
        edits.extend(states.clone().map(|new_to| {
            let (from, symbol, to) = (from.clone(), symbol.clone(), to.clone());
            Edit::Redirect { from, symbol, to, new_to: name(new_to) }
        }));
        edits.push(Edit::Remove { from, symbol, to });
    }
    edits
}

fn edited(machine: &Machine, edit: &Edit) -> Machine {
    let mut machine = machine.clone();
    let number = |name: &str| name[1..].parse::<usize>().unwrap();
    let step = |symbol: &str, to: &str| ((!symbol.is_empty()).then(|| symbol.to_owned()), number(to));
    if let Edit::Remove { from, symbol, to } | Edit::Redirect { from, symbol, to, .. } = edit {
        assert!(machine.moves[number(from)].contains(&step(symbol, to)), "{edit}");
        machine.moves[number(from)].retain(|other| *other != step(symbol, to));
    }
    match edit {
        Edit::Accept { state } => machine.accepting[number(state)] = true,
        Edit::Reject { state } => machine.accepting[number(state)] = false,
        Edit::Start { state } => machine.start = number(state),
        Edit::Add { from, symbol, to } | Edit::Redirect { from, symbol, new_to: to, .. } => {
            machine.moves[number(from)].push(step(symbol, to));
        }
        _ => {}
    }
    machine
}

fn slipped(random: &mut Random, machine: &Machine, slips: usize) -> Machine {
    (0..slips).fold(machine.clone(), |machine, _| edited(&machine, &random.pick(&all_edits(&machine))))
}

fn can_be_repaired(key: &Machine, answer: &Machine, edit_count: usize) -> bool {
    match edit_count {
        0 => are_equal(key, answer),
        _ => all_edits(answer).iter().any(|edit| can_be_repaired(key, &edited(answer, edit), edit_count - 1)),
    }
}

/// The number of edits of the repair in `grade`, which must work.
fn checked_repair(key: &Machine, answer: &Machine, grade: &Grade) -> Option<usize> {
    let edits = grade.repair.as_ref()?;
    assert!(are_equal(key, &edits.iter().fold(answer.clone(), |machine, edit| edited(&machine, edit))));
    Some(edits.len())
}

#[test]
fn a_repair_is_a_shortest_one_and_none_is_missed() {
    let mut seen = Vec::new();
    cases(300, |random| {
        let key = if random.chance(0.5) { random.nfa(&BINARY, 3) } else { random.dfa(&BINARY, 3, 0.9) };
        let answer = if random.chance(0.5) { slipped(random, &key, 3) } else { random.nfa(&BINARY, 3) };
        let fewest = (0..=2).find(|&count| can_be_repaired(&key, &answer, count));
        assert_eq!(
            checked_repair(&key, &answer, &grade(&key, &answer, &[])),
            fewest.filter(|&count| count > 0)
        );
        seen.push(fewest);
    });
    assert_eq!(seen.into_iter().unique().count(), 4);
}

#[test]
fn two_slips_in_twelve_states_are_always_found() {
    cases(200, |random| {
        let mut key = random.dfa(&BINARY, 12, 0.9);
        let extra_edits = random.pick(&[0, 0, 5, 20]);
        key = slipped(random, &key, extra_edits);
        let answer = slipped(random, &key, 2);
        let grade = grade(&key, &answer, &[]);
        assert_eq!(checked_repair(&key, &answer, &grade).is_none(), are_equal(&key, &answer));
    });
}

/// p + r - 1 in hundredths, in exact fractions.
fn mark_by_words(key: &Machine, answer: &Machine, longest: usize) -> usize {
    use num_bigint::BigUint;
    let words = all_words(&key.symbols, longest);
    let [(p, p_whole), (r, r_whole)] = [true, false].map(|is_in_key| {
        let words = words.iter().filter(|word| key.accepts(word) == is_in_key);
        let by_length = words.into_group_map_by(|word| word.len());
        let (mut sum, mut whole) = (BigUint::from(u8::from(by_length.is_empty())), BigUint::from(1u8));
        for words in by_length.values() {
            let right = words.iter().filter(|word| answer.accepts(word) == is_in_key).count();
            (sum, whole) = (sum * words.len() + &whole * right, whole * words.len());
        }
        (sum, whole * by_length.len().max(1))
    });
    let (sum, whole) = (p * &r_whole + r * &p_whole, p_whole * r_whole);
    (100u8 * (sum.max(whole.clone()) - &whole) / whole).try_into().unwrap()
}

#[test]
fn words_and_scores_follow_their_definitions() {
    cases(400, |random| {
        let key = random.dfa(&BINARY, 4, 0.9);
        let answer = match random.below(3) {
            0 => slipped(random, &key, 3),
            1 => random.nfa(&BINARY, 5),
            _ => random.nfa(&["0", "1", "2"], 4),
        };
        let grade = grade(&key, &answer, &[]);

        let word = |found: &Option<Difference>| found.as_ref().map(Difference::word_sequence);
        for (word, own, other) in
            [(word(&grade.should_accept), &key, &answer), (word(&grade.should_reject), &answer, &key)]
        {
            let shortest = find_word(own, other, |own, other| own && !other);
            assert_eq!(word.as_ref().map(Vec::len), shortest.map(|word| word.len()));
            assert!(word.is_none_or(|word| own.accepts(&word) && !other.accepts(&word)));
        }

        let states = key.minimal(false).moves.len();
        let by_repair = grade
            .repair
            .iter()
            .map(|edits| 100 * (3 * states).saturating_sub(2 * edits.len()) / (3 * states));
        let partial = by_repair.fold(mark_by_words(&key, &answer, 2 * states), usize::max).min(90);
        let expected =
            if are_equal(&key, &answer) { (Verdict::Right, 100) } else { (Verdict::Wrong, partial) };
        assert_eq!((grade.verdict, grade.score.into()), expected);
    });
}

#[test]
fn broken_rules_halve_the_score_once() {
    let rules = [Rule::Dfa, Rule::Complete, Rule::Minimal, Rule::Automaton, Rule::StateLimit(3)];
    let mut seen = Vec::new();
    cases(600, |random| {
        let (count, density) = (1 + random.below(4), random.pick(&[0.7, 1.0]));
        let answer =
            if random.chance(0.2) { random.nfa(&BINARY, 4) } else { random.dfa(&BINARY, count, density) };
        let key = if random.chance(0.5) { answer.clone() } else { random.dfa(&BINARY, 3, 1.0) };

        let reads = |moves: &Vec<(Option<String>, usize)>| {
            moves.iter().unique().map(|step| step.0.clone()).collect_vec()
        };
        let is_dfa =
            answer.moves.iter().map(reads).all(|read| read.iter().all_unique() && !read.contains(&None));
        let is_complete = is_dfa && answer.moves.iter().all(|moves| reads(moves).len() == 2);
        let is_minimal = is_dfa && answer.minimal(!is_complete).moves.len() == answer.moves.len();
        let holds = [is_dfa, is_complete, is_minimal, true, answer.moves.len() <= 3];
        let broken =
            rules.into_iter().zip(holds).filter(|(_, holds)| !holds).map(|(rule, _)| rule).collect_vec();

        let (free, bound) = (grade(&key, &answer, &[]), grade(&key, &answer, &rules));
        assert_eq!(bound.broken, broken);
        assert_eq!(bound.score, if broken.is_empty() { free.score } else { free.score / 2 });
        assert_eq!(bound.verdict == Verdict::Right, bound.score == 100);
        seen.push(broken);
    });
    assert!(seen.into_iter().sorted().dedup().count() >= 8);
}

#[test]
fn sets_of_characters_are_graded_as_characters() {
    cases(200, |random| {
        let (key, answer) = pair(random);
        let grade = grader(&key, |rubric| rubric.rules = Rule::without_parameter()[..3].into())
            .grade(&answer, &Limits::default())
            .unwrap();
        for (word, own, other) in
            [(&grade.should_accept, &key, &answer), (&grade.should_reject, &answer, &key)]
        {
            assert_eq!(
                word.is_none(),
                algorithm::compare_subset(own, other, &Limits::default()).unwrap().is_none()
            );
            let mut words = word.iter().map(Difference::word_sequence);
            assert!(words.all(|word| own.accepts_sequence(&word) && !other.accepts_sequence(&word)));
        }
    });
    // The answer has 8 of the 10 words.
    let digits = grader(&compile("[0-9]", Syntax::Python), |rubric| rubric.syntax = Syntax::Python);
    assert_eq!(
        digits.grade_file(&b"[0-7]"[..], ReadOptions::default(), &Limits::default()).unwrap().score,
        80
    );
}

#[test]
fn a_trace_has_the_states_after_each_symbol() {
    cases(200, |random| {
        let machine = random.nfa(&BINARY, 6);
        let (nfa, word) = (machine.nfa(), random.word(&machine.symbols, 5));
        let mut expected = vec![machine.closure(vec![machine.start])];
        for symbol in &word {
            expected.push(machine.step(expected.last().unwrap(), symbol));
        }
        let symbols = symbols_of(&nfa, &word);
        let found = algorithm::trace(&nfa, &symbols)
            .map(|states| states.iter().map(|state| state.index()).collect_vec());
        assert!(found.eq(expected.into_iter().map(Vec::from_iter)));
    });
}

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
fn a_limit_on_counting_or_guessing_leaves_the_verdict() {
    let answer = compile("[01]*1[01]{12}", Syntax::Infix);
    let key = grader(&compile("[01]{8}1", Syntax::Infix), |_| {});
    let grade = key.grade(&answer, &Limits::default().with_max_states(2000)).unwrap();
    assert!(grade.verdict == Verdict::Wrong && grade.feedback.last().unwrap().contains("too long to count"));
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

#[test]
fn one_slip_is_found_in_up_to_128_states() {
    for (count, is_found) in [(13, true), (64, true), (65, true), (128, true), (129, false)] {
        let moves = (0..count).map(|state| vec![(Some("0".to_owned()), (state + 1) % count)]).collect();
        let accepting = (0..count).map(|state| state == count - 1).collect();
        let key = Machine { symbols: vec!["0".into()], start: 0, accepting, moves };
        let mut answer = key.clone();
        answer.moves[count - 1][0].1 = count - 1;
        assert_eq!(checked_repair(&key, &answer, &grade(&key, &answer, &[])), is_found.then_some(1));
    }
}

#[test]
fn an_answer_gains_nothing_by_spending_a_budget() {
    let infix = |pattern: &str| compile(pattern, Syntax::Infix);
    let grade =
        |key: &str, answer: &Nfa| grader(&infix(key), |_| {}).grade(answer, &Limits::default()).unwrap();

    let slow_to_count = grade("[01]{20}", &infix("[01]*1[01]{200}"));
    assert_eq!(slow_to_count.score, 0);
    assert!(slow_to_count.feedback.last().unwrap().contains("too long to count"));

    // The shortest word that it lacks has 2·3·5·...·23 symbols.
    let no_multiple =
        [2, 3, 5, 7, 11, 13, 17, 19, 23].map(|prime| format!("(0{{{prime}}})*0{{1,{}}}", prime - 1));
    let slow_to_refute = grade("0+", &infix(&(no_multiple.join("|") + "|()")));
    assert!(slow_to_refute.should_accept.is_none() && slow_to_refute.should_reject.is_some());

    let mut cycle = Machine {
        symbols: vec!["0".into(), "1".into()],
        start: 0,
        accepting: vec![false; 12],
        moves: Vec::new(),
    };
    cycle.moves =
        (0..12).map(|state| BINARY.map(|symbol| (Some(symbol.into()), (state + 1) % 12)).into()).collect();
    let slow_to_repair = grade("([01]{100}){10}[01]*", &cycle.nfa());
    assert_eq!((slow_to_repair.score, slow_to_repair.repair), (0, None));
}

#[test]
fn a_dialects_key_is_graded_over_its_own_characters() {
    let grade = |answer: &str, rules: &[Rule]| {
        let choose = |rubric: &mut Rubric| (rubric.syntax, rubric.rules) = (Syntax::Python, rules.into());
        let grader = grader(&compile("[01]*1", Syntax::Python), choose);
        grader.grade_file(answer.as_bytes(), ReadOptions::default(), &Limits::default()).unwrap()
    };
    assert_eq!(grade("p q\n0 1\np\nq\np 0 p\np 1 q\nq 0 p\nq 1 q\n", &[Rule::Complete]).score, 100);
    assert_eq!(grade("[01]*", &[]).score, 0);
    assert_eq!(grade(".*1", &[]).verdict, Verdict::Wrong);
    // It is right about each word of 0 and 1, and wrong about nearly all others but the empty one.
    assert_eq!(grade("[01]*1|.*[^01].*", &[]).score, 14);
}

#[test]
fn a_problem_that_no_answer_can_meet_draws_a_warning() {
    let warns = |key, rules: &[Rule]| {
        grader(&compile(key, Syntax::Textbook), |rubric| rubric.rules = rules.into()).warning().is_some()
    };
    assert!(warns("0∅", &[]) && !warns("0", &[Rule::Expression]));
    assert!(warns("0", &[Rule::Expression, Rule::Automaton]));
    assert!(warns("0", &[Rule::Dfa, Rule::StateLimit(1)]) && !warns("0", &[Rule::Dfa, Rule::StateLimit(2)]));
    assert!(warns("0", &[Rule::Complete, Rule::StateLimit(2)]));
}

#[test]
fn a_repair_keeps_a_dfa_whole_where_it_can() {
    // To remove the transition would do as well.
    let answer = "p dead\n0 1\np\np\np 0 p\np 1 p\ndead 0 dead\ndead 1 dead\n";
    let grade = grade_text("0*+1∅", answer, |_| {});
    assert_eq!(
        grade.repair.unwrap()[0].to_string(),
        "make the transition on '1' from 'p' go to 'dead' instead of 'p'"
    );

    let hidden = grade_text("0*+1∅", answer, |rubric| rubric.hides_repair = true);
    assert_eq!((hidden.score, hidden.repair, hidden.feedback.len()), (grade.score, None, 1));
}

#[test]
fn a_file_is_an_expression_only_if_it_is_no_automaton() {
    let is_expression = |key: &str, answer: &str| {
        let grade = grade_text(key, answer, |rubric| rubric.rules = vec![Rule::Expression]);
        assert!(grade.score >= 50, "{answer}: {:?}", grade.feedback);
        grade.broken.is_empty()
    };
    assert!(is_expression("(0+1)(0+1)", "((0+1)(0+1))"));
    assert!(is_expression("0*", "\u{feff}//A name\r\n\r\n0*\r\n"));
    assert!(is_expression("0*", "{\n\"regex\": \"0*\"\n}"));
    assert!(is_expression("0*", "<structure><type>re</type><expression>0*</expression></structure>"));
    assert!(is_expression("0*", "```\n0*\n```\n"));
    assert!(!is_expression("0*", "((0) (0 (0 0)))"));
    assert!(!is_expression("0*", "S -> 0S | ε"));

    let read_key =
        |text: &str| Rubric::default().read_key(text.as_bytes(), ReadOptions::default(), &Limits::default());
    for malformed in ["S -> aSb | ε", "digraph { p -> }", "a*\nb*", "{\\rtf1 a*}"] {
        assert!(read_key(malformed).is_err(), "{malformed}");
    }
}
