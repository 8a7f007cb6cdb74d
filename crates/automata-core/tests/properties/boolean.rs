//! Formulas over many automata, shadowed items, and witnesses that need not be shortest.

use std::collections::BTreeSet;

use automata_core::algorithm::{
    BooleanSearch, Coverage, Formula, Side, compare_any, compare_subset_any, is_universal,
};
use automata_core::regex::Syntax;
use automata_core::{Error, Limit, Limits, Nfa};
use itertools::Itertools;

use crate::formulas::Tree;
use crate::judge::{Machine, compile, word_of};
use crate::random::{Random, cases};

/// Every list of verdicts that some word gets, by visiting each tuple of subsets.
fn possible_verdicts(machines: &[Machine]) -> BTreeSet<Vec<bool>> {
    let symbols: BTreeSet<&String> = machines.iter().flat_map(|machine| &machine.symbols).collect();
    let mut todo = vec![machines.iter().map(|machine| machine.closure(vec![machine.start])).collect_vec()];
    let mut seen = BTreeSet::new();
    while let Some(tuple) = todo.pop() {
        if seen.insert(tuple.clone()) {
            let step = |symbol| {
                machines.iter().zip(&tuple).map(|(machine, states)| machine.step(states, symbol)).collect()
            };
            todo.extend(symbols.iter().map(|symbol| step(symbol.as_str())));
        }
    }
    let verdicts = |tuple: Vec<_>| {
        machines.iter().zip(&tuple).map(|(machine, states)| machine.is_final(states)).collect()
    };
    seen.into_iter().map(verdicts).collect()
}

fn random_machines(random: &mut Random, count: usize) -> Vec<Machine> {
    let machine = |_| {
        let symbols = random.pick(&[&["a", "b"][..], &["a", "b"], &["b", "go"]]);
        random.nfa(symbols, 5)
    };
    (0..count).map(machine).collect()
}

fn search_of(nfas: &[Nfa], limits: &Limits) -> BooleanSearch {
    BooleanSearch::new(&nfas.iter().collect_vec(), limits).unwrap()
}

/// Under a small limit some searches drop out, and the answer is still right or else refused.
#[test]
fn a_word_is_found_just_if_there_is_one() {
    let mut outcomes = Vec::new();
    cases(400, |random| {
        let machines = random_machines(random, 5);
        let verdicts = possible_verdicts(&machines);
        let max_states = random.pick(&[1, 3, 10, u64::MAX]);
        let nfas = machines.iter().map(Machine::nfa).collect_vec();
        let search = search_of(&nfas, &Limits::default().with_max_states(max_states));

        for size in 1..16 {
            let tree = Tree::random(random, size, 5, &['&', '&', '&', '|', '^']);
            let text = tree.text(&["1", "2", "3", "4", "5"]);
            let outcome = search.find(&text.parse().unwrap());
            match &outcome {
                Ok(Some(word)) => {
                    let word = word_of(search.alphabet(), word);
                    assert!(
                        tree.holds(&machines.iter().map(|machine| machine.accepts(&word)).collect_vec()),
                        "{text}"
                    );
                }
                Ok(None) => assert!(!verdicts.iter().any(|values| tree.holds(values)), "{text}"),
                Err(error) => assert!(matches!(error, Error::Limit(Limit::States(1 | 3 | 10))), "{error}"),
            }
            outcomes.push(outcome.ok().map(|word| word.is_some()));
        }
    });
    let counts = outcomes.into_iter().counts();
    assert!(counts.len() == 3 && counts.values().all(|&count| count > 50), "{counts:?}");
}

#[test]
fn each_item_has_a_word_or_a_cover_with_none_to_spare() {
    let mut cover_sizes = BTreeSet::new();
    cases(400, |random| {
        let machines = random_machines(random, 7);
        let verdicts = possible_verdicts(&machines);
        let search = search_of(&machines.iter().map(Machine::nfa).collect_vec(), &Limits::default());

        for index in 0..machines.len() {
            let covers = |by: &[usize]| {
                verdicts.iter().all(|values| !values[index] || by.iter().any(|&other| values[other]))
            };
            match search.coverage(index).unwrap() {
                Coverage::FirstToAccept(word) => {
                    let word = word_of(search.alphabet(), &word);
                    assert_eq!(machines.iter().position(|machine| machine.accepts(&word)), Some(index));
                }
                Coverage::ShadowedBy(by) => {
                    assert!(by.is_sorted() && by.iter().all(|&other| other < index) && covers(&by));
                    assert!(
                        by.is_empty()
                            || !by.iter().copied().combinations(by.len() - 1).any(|fewer| covers(&fewer))
                    );
                    cover_sizes.insert(by.len());
                }
            }
        }
    });
    assert!(cover_sizes.is_superset(&[0, 1, 2].into()), "{cover_sizes:?}");
}

/// Whether `patterns` have a word for `formula`, within a limit far below their product.
#[track_caller]
fn has_word(formula: &str, patterns: impl IntoIterator<Item = impl AsRef<str>>) -> bool {
    let nfas = patterns.into_iter().map(|pattern| compile(pattern.as_ref(), Syntax::Js)).collect_vec();
    let search = search_of(&nfas, &Limits::default().with_max_states(100_000));
    search.find(&formula.parse().unwrap()).unwrap().is_some()
}

fn all_of(count: usize) -> String {
    (1..=count).join("&")
}

fn forty_factors() -> Vec<String> {
    let letters = std::iter::repeat_n('a'..='h', 4).multi_cartesian_product().step_by(97);
    letters.take(40).map(|letters| format!(".*{}.*", String::from_iter(letters))).collect()
}

#[test]
fn a_small_core_is_found_among_many_operands() {
    assert!(has_word(&all_of(40), forty_factors()));
    // The two that conflict are the largest, so they are added last, and they disagree at neither end of a word.
    let conflicting = ["([^z]|zx)*(?:1234567)?", ".*zyxwvuts.*"].map(String::from);
    assert!(!has_word(&all_of(42), forty_factors().into_iter().chain(conflicting)));
}

#[test]
fn each_order_of_search_has_a_case_that_only_it_decides() {
    assert!(has_word("1 & ~2", ["[ab]*", "[ab]*a[ab]{60}c|[ab]*b[ab]{60}d|[ab]{0,60}"]));

    let all_but = |own| ('c'..='z').filter(|&letter| letter != own).join("");
    let ends = ('c'..='z').zip(1..).map(|(own, count)| format!("[ab]*a[ab]{{{count}}}[{}]", all_but(own)));
    assert!(!has_word(&all_of(24), ends));

    assert!(!has_word("1 & 2", ["[ab]*a[ab]{40}c[ab]{40}a[ab]*", "[ab]*b[ab]{40}c[ab]{39}a[ab]*"]));
}

#[test]
fn a_hard_case_of_a_disjunction_does_not_hide_an_easy_one() {
    let hard = "[ab]*a[ab]{40}c[ab]{40}a[ab]*|[ab]*b[ab]{40}c[ab]*|[ab]*c[ab]{40}b[ab]*";
    let patterns = ["[ab]{41,}c[ab]{41,}", hard, "x"];
    assert!(has_word("1 & ~2 | 3", patterns));

    let nfas = patterns.map(|pattern| compile(pattern, Syntax::Js));
    let alone = search_of(&nfas, &Limits::default().with_max_states(1000)).find(&"1 & ~2".parse().unwrap());
    assert!(matches!(alone, Err(Error::Limit(Limit::States(1000)))), "{alone:?}");
}

#[test]
fn a_hard_operand_does_not_hide_a_core_without_it() {
    let hard = "[ab]*a[ab]{40}c[ab]{40}a[ab]*|[ab]*b[ab]{40}c[ab]*|[ab]*c[ab]{40}b[ab]*";
    // The cover is the larger of the two, so it is added last.
    let patterns = ["[ab]*c[ab]*|x{300}", hard, "[ab]{41,}c[ab]{41,}"];
    assert!(!has_word("3 & ~1 & ~2", patterns));

    let nfas = patterns.map(|pattern| compile(pattern, Syntax::Js));
    let search = search_of(&nfas, &Limits::default().with_max_states(100_000));
    assert_eq!(search.coverage(2).unwrap(), Coverage::ShadowedBy(vec![0]));
}

#[test]
fn a_cover_may_take_hundreds_of_items() {
    let patterns = (0..300).map(|number| number.to_string()).chain(["[12][0-9]{0,2}".into()]).collect_vec();
    let nfas = patterns.iter().map(|pattern| compile(pattern, Syntax::Js)).collect_vec();
    let needed = (0..300).filter(|&number| patterns[number].starts_with(['1', '2'])).collect();
    assert_eq!(search_of(&nfas, &Limits::default()).coverage(300).unwrap(), Coverage::ShadowedBy(needed));
}

#[test]
fn a_long_disjunction_is_not_refused_for_its_length() {
    let nfas = (1..=1001).map(|number| compile(&number.to_string(), Syntax::Js)).collect_vec();
    let formula = format!("1001 & ({})", (1..=1000).join("|")).parse().unwrap();
    assert_eq!(search_of(&nfas, &Limits::default().with_max_states(1000)).find(&formula).unwrap(), None);
}

#[test]
fn the_cases_of_a_formula_stop_at_the_limit() {
    let parity = (1..=40).join("^");
    let search = search_of(&vec![compile("a*", Syntax::Js); 40], &Limits::default().with_max_states(10_000));
    let outcome = search.find(&format!("({parity}) ^ ({parity})").parse().unwrap());
    assert!(matches!(outcome, Err(Error::Limit(Limit::States(10_000)))), "{outcome:?}");
}

#[test]
fn any_witness_comes_where_the_shortest_is_refused() {
    let limits = Limits::default().with_max_states(10_000);
    let all = compile("[ab]*", Syntax::Infix);
    let short = compile("[ab]*a[ab]{40}c|[ab]*b[ab]{40}d|[ab]{0,40}", Syntax::Infix);
    for (found, side) in [
        (compare_subset_any(&all, &short, &limits), Side::First),
        (compare_any(&all, &short, &limits), Side::First),
        (compare_subset_any(&short, &all, &limits), Side::First),
    ] {
        assert_eq!(found.unwrap().unwrap().side, side);
    }

    let long = compile("[ab]*a[ab]{40}|[ab]*b[ab]{40}", Syntax::Infix);
    let most = compile("[ab]*a[ab]{40}|[ab]*b[ab]{39}a", Syntax::Infix);
    let found = compare_any(&most, &long, &limits).unwrap().unwrap();
    assert!(
        found.side == Side::Second
            && long.accepts_str(&found.word_str())
            && !most.accepts_str(&found.word_str())
    );
    assert!(
        is_universal(&compile("[ab]*a[ab]{40}|[ab]*b[ab]{40}|[ab]{0,40}", Syntax::Infix), &limits).unwrap()
    );
}

#[test]
fn a_bad_formula_is_refused_at_its_place() {
    for (text, message) in [
        ("", "1:1: the formula ends where a number is expected"),
        ("1 &", "1:4: the formula ends"),
        ("1 2", "1:3: expected & or ^ or | before '2'"),
        ("1 && 2", "1:4: expected a number before '&'"),
        ("(1 | (2)", "1:1: this '(' is not closed"),
        ("1)", "1:2: this ')' has no '('"),
        ("1 & !2", "1:5: expected a number, not '!'"),
        ("~0", "1:2: the items are numbered from 1"),
        ("99999999999999999999999", "1:1: there is no item"),
    ] {
        let error = text.parse::<Formula>().unwrap_err().to_string();
        assert!(error.starts_with(message), "{text}: {error}");
    }

    let search = search_of(&[compile("a", Syntax::Infix)], &Limits::default());
    assert!(matches!(search.find(&"1 | 2".parse().unwrap()), Err(Error::Invalid(_))));
    let deep = format!("{}1{}", "~(".repeat(100_000), ")".repeat(100_000));
    assert!(search.find(&deep.parse().unwrap()).unwrap().is_some());
}
