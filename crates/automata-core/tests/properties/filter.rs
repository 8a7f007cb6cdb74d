//! Filtering lines.

use std::ops::ControlFlow;

use automata_core::algorithm::{ExpressionUnion, LineFilter};
use automata_core::regex::{Regex, Scope, Syntax};
use automata_core::{Limits, Nfa};
use itertools::Itertools;

use crate::judge::{all_words, compile};
use crate::random::{Random, cases};

fn verdicts(nfa: &Nfa, text: &[u8], limits: &Limits) -> Vec<bool> {
    let mut verdicts = Vec::new();
    let mut visit = |lines: automata_core::algorithm::MatchedLines| {
        let chunk = lines.iter().map(|(_, is_accepted)| is_accepted).collect_vec();
        assert_eq!(
            (lines.line_count(), lines.accepted_count()),
            (chunk.len(), chunk.iter().filter(|&&is_accepted| is_accepted).count())
        );
        let accepted = lines.iter().filter(|&(_, is_accepted)| is_accepted).map(|(line, _)| line);
        assert!(accepted.eq(lines.accepted_ranges().map(|range| &lines.text()[range])));
        verdicts.extend(chunk);
        ControlFlow::Continue(())
    };
    LineFilter::new(nfa, limits).unwrap().scan(text, &mut visit).unwrap();
    verdicts
}

#[test]
fn lines_are_accepted_as_words_are() {
    let alphabets: [(&[&str], &str); 3] =
        [(&["a", "b", "c"], ""), (&["é", "è", "𝄞"], ""), (&["go", "g", "gone"], " ")];
    cases(90, |random| {
        let (symbols, separator) = random.pick(&alphabets);
        let (machine, words) = (random.nfa(symbols, 6), all_words(symbols, 4));
        let wanted = words.iter().map(|word| machine.accepts(word)).collect_vec();
        // Several chunks, so that the two-byte table is used; and no cache at all.
        let (copies, limits) = random.pick(&[
            (1, Limits::default()),
            (600, Limits::default()),
            (1, Limits::default().with_max_states(1)),
        ]);
        let text = words.iter().map(|word| word.join(separator) + "\n").join("").repeat(copies);
        assert_eq!(verdicts(&machine.nfa(), text.as_bytes(), &limits), wanted.repeat(copies));
    });
}

#[test]
fn a_cache_that_fills_changes_nothing() {
    let nfa = compile("[ab]*a[ab]{11}", Syntax::Infix);
    cases(1, |random| {
        let lines = (0..30_000)
            .map(|index| {
                random.word(&["a".into(), "b".into()], if index < 15_000 { 30 } else { index % 7 }).concat()
            })
            .collect_vec();
        let wanted = lines.iter().map(|line| line.bytes().nth_back(11) == Some(b'a')).collect_vec();
        for states in [200, 3_000, 100_000] {
            assert_eq!(
                verdicts(
                    &nfa,
                    (lines.join("\n") + "\n").as_bytes(),
                    &Limits::default().with_max_states(states)
                ),
                wanted
            );
        }
    });
}

#[test]
fn odd_bytes_do_not_match_and_do_not_stop_the_rest() {
    let nfa = compile("(a|é)*", Syntax::Infix);
    let verdicts = |text| verdicts(&nfa, text, &Limits::default());
    assert_eq!(
        verdicts(b"\xff\xfe\na\xc3\n\xc3\xa9a\r\na\ra\n\naa"),
        [false, false, true, false, true, true]
    );
    assert_eq!(verdicts(b"\xff\xfea\0\n\0b\0"), [true, false]);
    assert_eq!(verdicts(b"\xef\xbb\xbfa\rb\ra\r"), [true, false, true]);
}

#[test]
fn a_search_for_literals_loses_no_line() {
    let patterns =
        [".*cab.*", ".*(cab|éé).*a", "(?i).*cabc.*", "[ab]*c[ab]*", "a.*bc|cc.", ".*[ab]c[ab]é", "x", ".*"];
    let mut in_turn = patterns.into_iter().cycle();
    cases(2 * patterns.len() as u64, |random| {
        let letters = ["a", "b", "c", "C", "é"].map(String::from);
        let lines = (0..20_000).map(|index| random.word(&letters, index % 12).concat()).collect_vec();
        let pattern = in_turn.next().unwrap();
        let judge = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let wanted = lines.iter().map(|line| judge.is_match(line)).collect_vec();
        let found =
            verdicts(&compile(pattern, Syntax::Rust), lines.join("\n").as_bytes(), &Limits::default());
        assert!(found == wanted, "{pattern}");
    });
}

/// Mostly letters, so that many patterns are words, begin alike, or have a long literal.
fn random_pattern(random: &mut Random) -> String {
    let others =
        ["[ab]", "é", ".", "a*", "(ab|c)", "b?", r"\b", "^", "$", "(?i:a)", ".*", "abcab", "(abcab)+", "()"];
    let other_chance = random.pick(&[0.0, 0.4]);
    let length = 1 + random.below(6);
    (0..length)
        .map(
            |_| {
                if random.chance(other_chance) { random.pick(&others) } else { random.pick(&["a", "b", "c"]) }
            },
        )
        .collect()
}

#[test]
fn a_list_accepts_the_lines_of_any_of_its_patterns() {
    let pieces = ["a", "b", "c", "A", "é", " ", "abcab"].map(String::from);
    cases(300, |random| {
        let limits = Limits::default();
        let (scope, before, after) =
            random.pick(&[(Scope::Search, "", ""), (Scope::Prefix, "^", ""), (Scope::Whole, "^", "$")]);
        let patterns = (0..random.pick(&[1, 1, 3, 12])).map(|_| random_pattern(random)).collect_vec();
        let mut union = ExpressionUnion::default();
        for pattern in &patterns {
            union
                .add(&Regex::parse_within(pattern, Syntax::Rust, scope, None, &limits).unwrap(), &limits)
                .unwrap();
        }

        let judge = regex::Regex::new(&format!("{before}(?:{}){after}", patterns.join("|"))).unwrap();
        let lines = (0..600).map(|index| random.word(&pieces, index % 9).concat()).collect_vec();
        let wanted = lines.iter().map(|line| judge.is_match(line)).collect_vec();
        let found = verdicts(&union.finish(&limits).unwrap(), (lines.join("\n") + "\n").as_bytes(), &limits);
        assert!(found == wanted, "{patterns:?} in {scope:?}");
    });
}
