//! Verdicts, rules and scores, against their definitions.

mod feedback;
mod repair;

use automata_core::algorithm::{self, Difference};
use automata_core::format::ReadOptions;
use automata_core::grade::{Grade, Grader, Rubric, Rule, Verdict};
use automata_core::regex::Syntax;
use automata_core::{Limits, Nfa};
use itertools::Itertools;

use self::repair::slipped;
use crate::judge::{Machine, all_words, compile, find_word};
use crate::random::cases;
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
fn a_limit_on_counting_or_guessing_leaves_the_verdict() {
    let answer = compile("[01]*1[01]{12}", Syntax::Infix);
    let key = grader(&compile("[01]{8}1", Syntax::Infix), |_| {});
    let grade = key.grade(&answer, &Limits::default().with_max_states(2000)).unwrap();
    assert!(grade.verdict == Verdict::Wrong && grade.feedback.last().unwrap().contains("too long to count"));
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
