//! What the library offers beside the tools' jobs: words as text, names, numbers, and messages of its own.

use std::path::Path;

use automata_core::algorithm::{
    Completion, Effort, Lengths, Matcher, SampleOptions, Sampler, Words, compare, count_words, eliminate,
    eliminate_for, minimal_dfa,
};
use automata_core::code::Language;
use automata_core::format::{Format, ReadOptions, Reader};
use automata_core::regex::{Regex, Style, Syntax};
use automata_core::{Dfa, Error, Limits, Nfa};
use itertools::Itertools;

use crate::judge::{Machine, all_words, assert_same_language, compile, symbols_of, text_of};
use crate::random::cases;

#[test]
fn a_word_as_text_means_the_same_to_every_automaton() {
    cases(500, |random| {
        let machines = [random.nfa(&["a", "b"], 5), random.nfa(&["b", "é"], 5)];
        let [first, second] = [machines[0].nfa(), machines[1].nfa()];
        for word in all_words(&["a", "b", "é"], 3) {
            assert_eq!(second.accepts_str(&word.concat()), machines[1].accepts(&word));
        }
        if let Some(difference) = compare(&first, &second, &Limits::default()).unwrap() {
            assert_ne!(first.accepts_str(&difference.word_str()), second.accepts_str(&difference.word_str()));
        }

        let mut words = Words::new(&first, Lengths::Any, &Limits::default()).strings().map(Result::unwrap);
        assert_eq!(words.next(), first.shortest_str());
        let options = SampleOptions::default().with_lengths(Lengths::AtMost(5)).with_distinct(4);
        let sample = Sampler::with_options(&first, options, &Limits::default()).unwrap().strings();
        assert!(words.take(4).chain(sample).all(|word| first.accepts_str(&word)));
    });
}

#[test]
fn a_word_as_a_sequence_does_so_with_longer_symbols_too() {
    cases(300, |random| {
        let machines = [random.nfa(&["a", "b"], 4), random.nfa(&["a", "ab", "a b"], 4)];
        let [first, second] = [machines[0].nfa(), machines[1].nfa()];
        if let Some(difference) = compare(&first, &second, &Limits::default()).unwrap() {
            let word = difference.word_sequence();
            assert_ne!(first.accepts_sequence(&word), second.accepts_sequence(&word));
        }

        let all = all_words(&["a", "ab", "a b"], 3);
        let accepted = all.iter().filter(|word| machines[1].accepts(word)).cloned().rev().collect_vec();
        let listed = Dfa::from_sequences(&accepted, &Limits::default()).unwrap();
        assert!(all.iter().all(|word| listed.accepts_sequence(word) == accepted.contains(word)));
    });
}

#[test]
fn a_matcher_agrees_with_the_judge_however_often_its_table_is_emptied() {
    let mut accepted = 0;
    cases(600, |random| {
        let (symbols, separator) = random.pick(&[(["a", "b", "é"], ""), (["a", "go", "é"], " ")]);
        let machine = random.nfa(&symbols, 9);
        let nfa = machine.nfa();
        let separator = if nfa.alphabet().has_multi_character_symbol() { separator } else { "" };
        let mut matcher =
            Matcher::new(&nfa, &Limits::default().with_max_memory(random.pick(&[0, 300, 1 << 30])));
        for _ in 0..20 {
            let length = random.below(9);
            let word = random.word(&machine.symbols, length);
            assert_eq!(matcher.accepts_str(&word.join(separator)).unwrap(), machine.accepts(&word));
            assert_eq!(matcher.accepts(&symbols_of(&nfa, &word)).unwrap(), machine.accepts(&word));
            assert!(!matcher.accepts_str(&(word.join(separator) + random.pick(&["z", "ß"]))).unwrap());
            accepted += usize::from(machine.accepts(&word));
        }
    });
    assert!(accepted > 1000, "{accepted}");
}

#[test]
fn from_words_takes_any_order_and_any_character() {
    cases(500, |random| {
        let symbols = ["a", "b", "\n", " "].map(String::from);
        let lengths = (0..random.below(6)).map(|_| random.below(4)).collect_vec();
        let words = lengths.into_iter().map(|length| random.word(&symbols, length).concat()).collect_vec();
        let dfa = Dfa::from_words(&words, &Limits::default()).unwrap();

        let listed = Words::new(&dfa, Lengths::Any, &Limits::default()).strings().map(Result::unwrap);
        assert!(listed.eq(words.into_iter().sorted_by_key(|word| (word.len(), word.clone())).dedup()));
        assert_eq!(
            dfa.to_string(),
            text_of(&minimal_dfa(&dfa, Completion::Partial, &Limits::default()).unwrap())
        );
    });
}

#[test]
fn writing_loses_no_word_in_silence() {
    let mut refusals = 0;
    for pattern in [".", "[^a]b", "[a-c]+", r"a|.[^\s\S]", r"\w", r"a\$", "é"] {
        let nfa = compile(pattern, Syntax::Python);
        for format in Format::all().iter().filter(|format| format.is_readable() && format.is_writable()) {
            let mut bytes = Vec::new();
            if let Err(error) = format.write(&nfa, &mut bytes) {
                assert!(bytes.is_empty() && error.to_string().contains("so words would be lost"), "{error}");
                refusals += 1;
                continue;
            }
            let options = ReadOptions::default().with_format(*format);
            let read = Reader::new(&bytes[..], options, &Limits::default()).read_one().unwrap();
            assert!(compare(&nfa, &read, &Limits::default()).unwrap().is_none(), "{pattern} as {format}");
        }
    }
    assert!(refusals > 10, "{refusals}");

    // A large set is no obstacle where no word needs it.
    let json: Format = "json".parse().unwrap();
    assert!(json.write(&compile(r"a|.[^\s\S]", Syntax::Python), &mut Vec::new()).is_ok());
}

#[test]
fn automata_and_expressions_display_as_text_that_reads_back() {
    cases(200, |random| {
        let (machine, syntax) = (random.nfa(&["a", "b"], 5), random.pick(Syntax::all()));
        let nfa = machine.nfa();
        assert!(Machine::of(&nfa.to_string().parse().unwrap()) == Machine::of(&nfa));

        let text = eliminate_for(&nfa, syntax, Effort::default(), &Limits::default()).unwrap().to_string();
        assert_eq!(text, nfa.to_regex(syntax).unwrap().text);
        assert!(
            compare(&nfa, &Nfa::from_regex(&text, syntax).unwrap(), &Limits::default()).unwrap().is_none()
        );
        let postfix = eliminate(&nfa, Effort::default(), &Limits::default()).unwrap().to_string();
        assert_same_language(&nfa, &compile(&postfix, Syntax::Postfix));
    });

    let with_assertion = Regex::parse(r"(?=a)\w", Syntax::Js, None, &Limits::default()).unwrap();
    assert_eq!(with_assertion.to_string(), r"(?=a)\w");
    let searching = Style::from(Syntax::Pcre).searching();
    assert_eq!(compile("(?s)ab.*", Syntax::Python).to_regex(searching).unwrap().text, "^ab");
}

#[test]
fn names_parse_and_an_unknown_one_lists_the_others() {
    assert!(Syntax::all().iter().all(|syntax| syntax.to_string().parse::<Syntax>().unwrap() == *syntax));
    assert!(Format::all().iter().all(|format| format.to_string().parse::<Format>().unwrap() == *format));
    assert_eq!("js".parse::<Language>().unwrap(), Language::Js);
    let error = "go".parse::<Language>().unwrap_err();
    assert_eq!(error.to_string(), "there is no language 'go': expected one of c, rust, python, js");
}

#[test]
fn the_parts_of_an_automaton_can_be_walked() {
    cases(100, |random| {
        let nfa = random.nfa(&["a", "b"], 6).nfa();
        assert!(nfa.states().flat_map(|state| nfa.transitions_from(state)).eq(nfa.transitions()));
        assert!(nfa.states().filter(|&state| nfa.is_accepting(state)).eq(nfa.accepting_states()));
        assert!(nfa.alphabet().symbols().map(|symbol| nfa.alphabet().text(symbol)).eq(nfa.alphabet().iter()));
    });
}

#[test]
fn a_count_is_a_number() {
    let nfa = compile("[ab]*", Syntax::Infix);
    let count = |lengths| count_words(&nfa, lengths, &Limits::default()).unwrap();
    assert_eq!(count(Lengths::AtMost(63)).to_u64(), Some(u64::MAX));
    assert_eq!(count(Lengths::Exactly(64)).to_u64(), None);
    assert_eq!(count(Lengths::Exactly(65)).to_le_bytes().unwrap(), [0, 0, 0, 0, 0, 0, 0, 0, 2]);
    assert!(count(Lengths::Any).is_infinite() && count(Lengths::Any).to_le_bytes().is_none());
}

#[test]
fn read_one_keeps_the_warnings_and_refuses_a_second_automaton() {
    let table = "| δ | a |\n|---|---|\n| p | q |\n| *q | q |\n";
    let mut reader = Reader::new(table.as_bytes(), ReadOptions::default(), &Limits::default());
    assert!(reader.read_one().is_ok() && reader.warnings().len() == 1);
    let from_q = ReadOptions::default().with_start("q");
    assert!(Reader::new(table.as_bytes(), from_q, &Limits::default()).read_one().unwrap().accepts_str(""));
    assert!(matches!("S -> a\n---\nS -> b".parse::<Nfa>(), Err(Error::Invalid(_))));
}

#[test]
fn the_library_names_no_flag_and_no_tool() {
    fn check(folder: &Path, naming: &regex::Regex) -> usize {
        let mut file_count = 0;
        for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                file_count += check(&path, naming);
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                let code = std::fs::read_to_string(&path).unwrap();
                assert_eq!(naming.find(&code).map(|found| found.as_str()), None, "in {}", path.display());
                file_count += 1;
            }
        }
        file_count
    }

    // The tools' flags have hyphens, which tells them from the one of OpenFst that a hint names.
    let flag = r#"[ "`]--[a-z][a-z-]+\b"#;
    let tool = r"\b(re_to_nfa|nfa_(to_dfa|path|fmt|op|cmp|info|words|grep|random)|dfa_(min|to_re|to_code))\b";
    let naming = regex::Regex::new(&format!("{flag}|{tool}")).unwrap();
    assert!(check(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &naming) > 100);
}
