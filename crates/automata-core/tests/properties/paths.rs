//! Running an automaton on a word.

use automata_core::Limits;
use automata_core::algorithm::{accepting_path, accepts, search_graph, trace};
use itertools::Itertools;

use crate::judge::{Machine, symbols_of};
use crate::random::cases;

/// Returns whether the word is accepted.
fn check(machine: &Machine, word: &[String]) -> bool {
    let nfa = machine.nfa();
    let symbols = symbols_of(&nfa, word);
    let path = accepting_path(&nfa, &symbols, &Limits::default()).unwrap().map(|path| {
        let spelled = |symbol| nfa.alphabet().text(symbol).to_owned();
        path.iter()
            .map(|step| (step.source.index(), step.symbol.map(spelled), step.target.index()))
            .collect::<Vec<_>>()
    });
    assert_eq!(path, machine.first_path(word));
    assert_eq!(accepts(&nfa, &symbols, &Limits::default()), path.is_some());
    path.is_some()
}

#[test]
fn the_path_is_the_one_that_backtracking_finds() {
    let mut accepted = 0;
    cases(3000, |random| {
        let (machine, length) = (random.nfa(&["a", "b"], 7), random.below(7));
        accepted += usize::from(check(&machine, &random.word(&machine.symbols, length)));
    });
    assert!((500..2500).contains(&accepted), "{accepted}");
}

#[test]
fn bitsets_of_several_blocks_and_lists_agree() {
    cases(150, |random| {
        let (machine, length, extra) =
            (random.nfa(&["a", "b"], 90), random.below(7), random.pick(&[0, 0, 200, 4_200]));
        check(&random.padded(&machine, extra), &random.word(&machine.symbols, length));
    });
}

#[test]
fn checkpoints_do_not_change_the_path() {
    // The judge recurses once for each move.
    let deep = std::thread::Builder::new().stack_size(256 << 20).spawn(|| {
        let mut accepted = 0;
        cases(60, |random| {
            let (machine, extra) = (random.nfa(&["a", "b"], 12), random.pick(&[0, 4_200]));
            let machine = random.padded(&machine, extra);
            accepted += usize::from(check(&machine, &random.word(&machine.symbols, 5_000)));
        });
        accepted
    });
    assert!(deep.unwrap().join().unwrap() >= 5);
}

#[test]
fn the_search_graph_has_each_move_of_each_run() {
    cases(300, |random| {
        let (machine, length) = (random.nfa(&["a", "b"], 6), random.below(5));
        let word = random.word(&machine.symbols, length);

        let mut wanted = Vec::new();
        let mut states = machine.closure(vec![machine.start]);
        for position in 0..=length {
            let next = word.get(position);
            for &source in &states {
                let moves = machine.moves[source].iter();
                for (symbol, target) in
                    moves.filter(|(symbol, _)| symbol.is_none() || symbol.as_ref() == next)
                {
                    wanted.push((position, source, symbol.as_deref(), *target));
                }
            }
            states = next.map_or(states.clone(), |symbol| machine.step(&states, symbol));
        }

        let nfa = machine.nfa();
        let moves = search_graph(&nfa, &symbols_of(&nfa, &word), &Limits::default()).unwrap();
        let found = moves.iter().map(|(position, step)| {
            let symbol = step.symbol.map(|symbol| nfa.alphabet().text(symbol));
            (*position, step.source.index(), symbol, step.target.index())
        });
        itertools::assert_equal(found.sorted(), wanted.into_iter().sorted());
    });
}

#[test]
fn a_trace_has_the_states_after_each_symbol() {
    cases(200, |random| {
        let machine = random.nfa(&["0", "1"], 6);
        let (nfa, word) = (machine.nfa(), random.word(&machine.symbols, 5));
        let mut expected = vec![machine.closure(vec![machine.start])];
        for symbol in &word {
            expected.push(machine.step(expected.last().unwrap(), symbol));
        }
        let symbols = symbols_of(&nfa, &word);
        let found =
            trace(&nfa, &symbols).map(|states| states.iter().map(|state| state.index()).collect_vec());
        assert!(found.eq(expected.into_iter().map(Vec::from_iter)));
    });
}
