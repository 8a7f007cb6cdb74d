//! The constructions of a first course, each against its definition.

use std::collections::{BTreeMap, BTreeSet};

use automata_core::algorithm::{
    complete, distinguishing_words, eliminate_in_order, glushkov, inverse_substitute, named_complement,
    named_product, step, substitute, thompson,
};
use automata_core::format::Format;
use automata_core::regex::{Regex, Syntax, parse_alphabet};
use automata_core::{Dfa, Error, Limit, Limits, Nfa};
use itertools::Itertools;

use crate::formats::read_with;
use crate::judge::{Machine, Word, all_words, assert_same_language, compile, find_word, word_of, written};
use crate::random::{Random, cases};

fn random_dfa(random: &mut Random, symbols: &[&str]) -> (Machine, Dfa) {
    let (count, density) = (1 + random.below(6), random.pick(&[1.0, 0.7]));
    let machine = random.dfa(symbols, count, density);
    let dfa = machine.nfa().try_into().unwrap();
    (machine, dfa)
}

/// The name of the state that `word` leads to.
fn name_after(dfa: &Dfa, word: &[String]) -> String {
    let follow = |state, symbol: &String| dfa.targets(state, Some(dfa.alphabet().find(symbol)?)).next();
    word.iter().try_fold(dfa.start(), follow).map_or("∅".into(), |state| dfa.state_name(state).into())
}

#[test]
fn a_product_is_in_the_pair_of_states_that_its_sides_are_in() {
    let rules: [fn(bool, bool) -> bool; 4] = [|p, q| p || q, |p, q| p && q, |p, q| p && !q, |p, q| p != q];
    cases(200, |random| {
        let ((a, first), (b, second)) = (random_dfa(random, &["a", "b"]), random_dfa(random, &["b", "c"]));
        let rule = random.pick(&rules);
        let product = named_product(&first, &second, rule, &Limits::default()).unwrap();
        let machine = Machine::of(&product);
        for word in all_words(&["a", "b", "c"], 4) {
            let pair = format!("({},{})", name_after(&first, &word), name_after(&second, &word));
            assert_eq!(name_after(&product, &word), pair);
            assert_eq!(machine.accepts(&word), rule(a.accepts(&word), b.accepts(&word)));
        }
        assert_eq!(machine.subsets().0.len(), machine.moves.len(), "a state is unreachable");
    });
}

#[test]
fn a_complement_keeps_every_state() {
    cases(200, |random| {
        let (machine, dfa) = random_dfa(random, &["a", "b"]);
        let more = parse_alphabet(random.pick(&["", "c"])).unwrap();
        let complement = named_complement(&dfa, &more, &Limits::default()).unwrap();
        let needs_dead_state = !dfa.is_complete() || !more.is_empty();
        let swapped =
            machine.accepting.iter().map(|accepts| !accepts).chain(needs_dead_state.then_some(true));
        assert_eq!(Machine::of(&complement).accepting, swapped.collect_vec());
        assert!(complement.is_complete());
        for word in all_words(&complement.alphabet().iter().collect_vec(), 3) {
            assert_eq!(name_after(&complement, &word), name_after(&dfa, &word));
        }
    });
}

#[test]
fn names_that_clash_stay_apart() {
    let names = |dfa: Dfa| dfa.states().map(|state| dfa.state_name(state).into_owned()).join(" ");
    let (first, second): (Dfa, Dfa) = (
        "a,b a\nx\na,b\na\na,b x a\na x a\n".parse().unwrap(),
        "c b,c\nx\nc\nc\nc x b,c\nb,c x b,c\n".parse().unwrap(),
    );
    let product = named_product(&first, &second, |p, _| p, &Limits::default()).unwrap();
    assert_eq!(names(product), "(a,b,c) (a,b,c)_1");
    let taken: Dfa = "∅\nx\n∅\n∅\n".parse().unwrap();
    assert_eq!(names(complete(&taken, &Default::default(), &Limits::default()).unwrap()), "∅ ∅_1");
}

#[test]
fn each_pair_has_the_first_word_that_tells_it_apart() {
    cases(300, |random| {
        let (machine, dfa) = random_dfa(random, &["a", "b"]);
        let reachable: BTreeSet<usize> = machine.subsets().0.into_iter().flatten().collect();
        let from = |start| Machine { start, ..machine.clone() };
        let wanted = reachable
            .into_iter()
            .array_combinations()
            .map(|[p, q]| (p, q, find_word(&from(p), &from(q), |p, q| p != q)));
        let found = distinguishing_words(&dfa, &Limits::default()).unwrap();
        let found =
            found.map(|(p, q, word)| (p.index(), q.index(), word.map(|word| word_of(dfa.alphabet(), &word))));
        assert_eq!(found.collect_vec(), wanted.collect_vec());
    });
}

/// Whether `machine` accepts a word whose image is `word`.
fn has_preimage(machine: &Machine, images: &BTreeMap<String, Word>, word: &[String]) -> bool {
    let mut seen = BTreeSet::from([(machine.start, 0)]);
    let mut todo = vec![(machine.start, 0)];
    while let Some((state, position)) = todo.pop() {
        for (symbol, target) in &machine.moves[state] {
            let image = symbol
                .iter()
                .flat_map(|own| images.get(own).cloned().unwrap_or(vec![own.clone()]))
                .collect_vec();
            if word[position..].starts_with(&image) && seen.insert((*target, position + image.len())) {
                todo.push((*target, position + image.len()));
            }
        }
    }
    seen.iter().any(|&(state, position)| machine.accepting[state] && position == word.len())
}

#[test]
fn homomorphisms_both_ways() {
    let symbols = ["a", "b", "c"];
    cases(300, |random| {
        let machine = if random.chance(0.3) { random.dfa(&symbols, 4, 0.8) } else { random.nfa(&symbols, 5) };
        let (nfa, limits) = (machine.nfa_named(|state| format!("q{state}")), &Limits::default());
        let images = ["a", "b"].map(|from| (from.to_owned(), random.pick(&all_words(&["a", "c", "d"], 3))));
        let by_symbol = BTreeMap::from(images.clone());

        let image = Machine::of(&substitute(&nfa, &images, limits).unwrap().to_string().parse().unwrap());
        for word in all_words(&["a", "b", "c", "d"], 4) {
            assert_eq!(image.accepts(&word), has_preimage(&machine, &by_symbol, &word), "{word:?}");
        }

        let inverse = inverse_substitute(&nfa, &images, limits).unwrap();
        assert!(
            inverse.alphabet().iter().eq(["a", "b"])
                && (inverse.is_deterministic() || !nfa.is_deterministic())
        );
        for word in all_words(&["a", "b"], 4) {
            let image = word.iter().flat_map(|symbol| by_symbol[symbol].clone()).collect_vec();
            assert_eq!(Machine::of(&inverse).accepts(&word), machine.accepts(&image), "{word:?}");
        }
    });
}

#[test]
fn a_homomorphism_takes_characters_out_of_sets() {
    let (nfa, limits) = (compile("[^a]b", Syntax::Python), &Limits::default());
    let images = [("é".into(), vec!["a".into(), "é".into()])];
    let image = substitute(&nfa, &images, limits).unwrap();
    assert_eq!(["aéb", "xb", "éb"].map(|word| image.accepts_str(word)), [true, true, false]);
    let images = [("x".into(), vec!["é".into(), "b".into()])];
    assert_same_language(&inverse_substitute(&nfa, &images, limits).unwrap(), &compile("x", Syntax::Infix));
}

/// The symbols in the expression that elimination in `order` gives, if nothing but ∅ is dropped.
fn symbol_count_by_hand(machine: &Machine, order: &[usize]) -> usize {
    let (start, end) = (machine.moves.len(), machine.moves.len() + 1);
    let mut edges = BTreeMap::from([((start, machine.start), 0)]);
    for (source, moves) in machine.moves.iter().enumerate() {
        for (symbol, target) in moves {
            *edges.entry((source, *target)).or_default() += usize::from(symbol.is_some());
        }
        edges.extend(machine.accepting[source].then_some(((source, end), 0)));
    }
    for &state in order {
        let own_loop = edges.remove(&(state, state)).unwrap_or(0);
        let (into, rest): (Vec<_>, Vec<_>) = edges.into_iter().partition(|&((_, target), _)| target == state);
        let (out_of, rest): (Vec<_>, Vec<_>) =
            rest.into_iter().partition(|&((source, _), _)| source == state);
        edges = rest.into_iter().collect();
        for (((source, _), before), ((_, target), after)) in into.into_iter().cartesian_product(out_of) {
            *edges.entry((source, target)).or_default() += before + own_loop + after;
        }
    }
    edges.get(&(start, end)).copied().unwrap_or(0)
}

#[test]
fn elimination_follows_the_order_and_drops_no_symbol() {
    cases(300, |random| {
        let machine = random.nfa(&["a", "b", "c"], 5);
        let (nfa, limits) = (machine.nfa(), &Limits::default());
        let first =
            (0..random.below(5)).map(|_| random.pick(&nfa.states().collect_vec())).unique().collect_vec();
        let order =
            first.iter().copied().chain(nfa.states()).unique().map(|state| state.index()).collect_vec();

        let regex = eliminate_in_order(&nfa, &first, Syntax::Textbook.into(), limits).unwrap();
        assert_eq!(regex.symbol_count() as usize, symbol_count_by_hand(&machine, &order), "{regex}");
        assert_same_language(&compile(&regex.to_string(), Syntax::Textbook), &nfa);
        let pattern = eliminate_in_order(&nfa, &first, Syntax::Infix.into(), limits).unwrap();
        assert_same_language(&compile(&pattern.to_string(), Syntax::Infix), &nfa);
    });
}

/// A postfix expression, and the same with each symbol replaced by the number of its position, which `symbols` gets.
fn random_postfix(random: &mut Random, size: usize, symbols: &mut Vec<&'static str>) -> [String; 2] {
    if size <= 1 {
        let leaf = random.pick(&["a", "a", "b", "b", "E", "∅"]);
        symbols.extend(["a", "b"].contains(&leaf).then_some(leaf));
        return [
            leaf.into(),
            if "ab".contains(leaf) { (symbols.len() - 1).to_string() } else { leaf.into() },
        ];
    }
    let operator = random.pick(&["|", "&", "&", "*"]);
    let left_size = if operator == "*" { size - 1 } else { 1 + random.below(size - 1) };
    let left = random_postfix(random, left_size, symbols);
    let right =
        if operator == "*" { Default::default() } else { random_postfix(random, size - left_size, symbols) };
    [0, 1].map(|index| format!("{}{}{operator}", left[index], right[index]))
}

#[test]
fn the_states_of_the_position_automaton_are_the_positions() {
    cases(400, |random| {
        let (mut symbols, limits) = (Vec::new(), &Limits::default());
        let [text, numbered] = random_postfix(random, 9, &mut symbols);
        let nfa = glushkov(&Regex::parse(&text, Syntax::Postfix, None, limits).unwrap(), limits).unwrap();
        let mut machine = Machine::of(&nfa);
        assert_eq!((machine.start, machine.moves.len()), (symbols.len(), symbols.len() + 1), "{text}");

        // If each transition reads the number of its target, the paths are the words of the numbered expression.
        for (symbol, target) in machine.moves.iter_mut().flatten() {
            assert_eq!(symbol.replace(target.to_string()).as_deref(), Some(symbols[*target]), "{text}");
        }
        assert_same_language(&machine.nfa(), &compile(&numbered, Syntax::Postfix));
    });
}

#[test]
fn a_class_is_one_position_and_a_count_is_several() {
    let limits = &Limits::default();
    for (pattern, state_count) in [("[a-c]+x?", 3), ("(ab){2,3}", 7), (r"\d*", 2)] {
        let regex = Regex::parse(pattern, Syntax::Js, None, limits).unwrap();
        let nfa = glushkov(&regex, limits).unwrap();
        assert_eq!(nfa.states().len(), state_count);
        assert_same_language(&nfa, &thompson(&regex, limits).unwrap());
    }
}

#[test]
fn a_step_follows_epsilon_moves_on_both_sides() {
    cases(200, |random| {
        let machine = random.nfa(&["a", "b"], 6);
        let nfa = machine.nfa();
        let states = nfa.states().filter(|_| random.chance(0.3)).collect_vec();
        let closure = machine.closure(states.iter().map(|state| state.index()).collect());
        let after = |symbol| step(&nfa, &states, symbol).into_iter().map(|state| state.index());
        itertools::assert_equal(after(nfa.alphabet().find("a")), machine.step(&closure, "a"));
        itertools::assert_equal(after(None), closure);
    });
}

#[test]
fn chosen_accept_states_replace_those_of_any_format_in_silence() {
    cases(40, |random| {
        let machine = random.dfa(&["a", "b"], 4, 1.0);
        let chosen = Machine { accepting: vec![false, true, false, true], ..machine.clone() };
        for name in
            ["text", "list", "table", "dot", "mermaid", "sexp", "json", "jff", "mata", "markdown", "latex"]
        {
            let text = written(&machine.nfa(), Format::named(name).unwrap()).unwrap();
            let (nfa, warnings) = read_with(text.as_bytes(), |options| {
                options.accepting = Some(vec!["s3".into(), "s1".into()])
            });
            assert_same_language(&nfa.unwrap(), &chosen.nfa());
            assert_eq!(warnings, "", "{text}");
        }
    });
}

#[test]
fn what_would_blow_up_is_refused() {
    let limits = &Limits::default().with_max_states(1000).with_max_length(1000).with_max_memory(1 << 20);
    cases(1, |random| {
        let dfa: Dfa = random.dfa(&["a", "b"], 200, 1.0).nfa().try_into().unwrap();
        let limit = |outcome: Result<(), Error>| match outcome {
            Err(Error::Limit(limit)) => limit,
            other => panic!("{other:?}"),
        };
        assert_eq!(limit(distinguishing_words(&dfa, limits).map(drop)), Limit::States(1000));
        assert_eq!(
            limit(eliminate_in_order(&dfa, &[], Syntax::Postfix.into(), limits).map(drop)),
            Limit::Length(1000)
        );
        let other: Nfa = random.dfa(&["a", "b"], 200, 1.0).nfa();
        assert_eq!(
            limit(named_product(&dfa, &other.try_into().unwrap(), |p, _| p, limits).map(drop)),
            Limit::States(1000)
        );
        let quadratic = Regex::parse("(a*){900}", Syntax::Infix, None, limits).unwrap();
        assert_eq!(limit(glushkov(&quadratic, limits).map(drop)), Limit::Memory(1 << 20));
    });
}
