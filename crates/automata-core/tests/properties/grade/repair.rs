//! Repairs, against a trial of every pair of edits.

use automata_core::grade::{Edit, Grade};
use itertools::{Itertools, iproduct};

use super::{BINARY, are_equal, grade, grade_text};
use crate::judge::Machine;
use crate::random::{Random, cases};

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

pub(super) fn slipped(random: &mut Random, machine: &Machine, slips: usize) -> Machine {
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
