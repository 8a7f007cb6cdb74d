//! The text format, as it is written and as people save it.

use std::io::Read;

use automata_core::format::{ReadOptions, Reader};
use automata_core::{Limits, Nfa, Result};
use itertools::Itertools;

use crate::judge::{Machine, text_of};
use crate::random::cases;

const CLEAN: &str = "q1 q2 q3\n0 é\nq1\nq3\nq1 0 q1\nq1 é q2\nq2 & q3\n";

/// Gives one byte at a time, so that every boundary between reads is met.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

fn read(bytes: &[u8]) -> Vec<String> {
    let shown = |item: Result<Nfa>| item.map_or_else(|error| error.to_string(), |nfa| text_of(&nfa));
    let items = Reader::new(bytes, ReadOptions::default(), &Limits::default()).map(shown).collect_vec();
    assert_eq!(
        Reader::new(Trickle(bytes), ReadOptions::default(), &Limits::default()).map(shown).collect_vec(),
        items
    );
    items
}

/// Version 1 of the format, with everything that it has. This file must always read whole.
#[test]
fn version_1_reads_and_writes_unchanged() {
    let file = "{a,b} # \\x2f/x two\\x20words \\x41\n\\x20 # \\x26 \\ eps open \\u{a0}\n#\n{a,b} \\x41\n\
                {a,b} \\x26 #\n# eps two\\x20words\n# eps #\n# & \\x2f/x\n\\x41 \\u{a0} \\x41\n";
    assert_eq!(read(file.as_bytes()), [file]);
    let nfa: Nfa = file.parse().unwrap();
    assert_eq!(Machine::of(&nfa).symbols, [" ", "#", "&", "\\", "eps", "open", "\u{a0}"]);
    assert_eq!(
        nfa.states().map(|state| nfa.state_name(state)).collect_vec(),
        ["{a,b}", "#", "//x", "two words", "\\x41"]
    );
}

#[test]
fn saved_forms_read_like_the_clean_file() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect_vec();
    let crlf = CLEAN.replace('\n', "\r\n");
    let texts = [
        crlf.clone(),
        CLEAN.replace('\n', "\r"),
        format!("\u{feff}{crlf}"),
        CLEAN.trim_end().into(),
        CLEAN.replace('\n', "\n\n"),
        CLEAN.replace('\n', " \t\n"),
        CLEAN.replace(' ', "\u{a0}"),
        CLEAN.replace(' ', "  \t"),
        CLEAN.replace('\n', " // note\n"),
        CLEAN.replace('\n', "\n// note\n"),
        CLEAN.replace('&', "λ"),
        CLEAN.replace("0 é\n", "é & 0 0\n").replace("q2 q3\n", "q2 q2 q3\n") + "q1 0 q1\n",
        format!("\n---\n{CLEAN}\n---\n\n"),
    ];
    let encoded = [
        utf16(&format!("\u{feff}{crlf}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{CLEAN}"), u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
    ];
    for bytes in
        texts
            .map(String::into_bytes)
            .into_iter()
            .chain(encoded)
            .chain([[CLEAN.as_bytes(), b"// caf\xe9\n"].concat()])
    {
        assert_eq!(read(&bytes), [CLEAN], "{:?}", String::from_utf8_lossy(&bytes));
    }
}

/// Names that are also symbols make every header line look like every other.
#[test]
fn blank_lines_are_read_by_what_they_can_be() {
    cases(1500, |random| {
        let mut machine = random.nfa(&["0", "1", "2"], 3);
        if random.chance(0.2) {
            machine.symbols.clear();
            machine.moves.iter_mut().for_each(|moves| moves.retain(|(symbol, _)| symbol.is_none()));
        }
        let text = text_of(&machine.nfa_named(|state| state.to_string()));
        for saved in [text.clone(), text.replace('\n', "\n\n"), text.trim_end().into()] {
            assert_eq!(read(saved.as_bytes()), [&*text], "{saved:?}");
        }
    });
}

#[test]
fn every_kind_of_name_is_found() {
    let namings: [fn(usize) -> String; 6] = [
        |state| format!("q{state}"),
        |state| format!("{}", 99_999_995 + state),
        |state| format!("q{}", state * 7 % 31),
        |state| format!("q{:0width$}", 1, width = state + 1),
        |state| format!("q{}", state << 20),
        |state| format!("a_name_longer_than_one_store_{state}"),
    ];
    cases(300, |random| {
        let nfa = random.nfa(&["a", "ab"], 30).nfa_named(random.pick(&namings));
        assert_eq!(read(text_of(&nfa).as_bytes()), [text_of(&nfa)]);
    });
}

#[test]
fn numbers_of_every_length_are_written() {
    for first in [0, 8, 98, 998, 9_998, 99_998, 999_998, 9_999_998, 99_999_996] {
        let [a, b, c] = [first, first + 1, first + 2];
        let text = format!("q{a} q{b} q{c}\nx\nq{b}\nq{c}\nq{a} x q{c}\nq{b} x q{a}\nq{c} x q{b}\n");
        assert_eq!(read(text.as_bytes()), [text]);
    }
}

#[test]
fn targets_keep_their_order_wherever_their_lines_are() {
    assert_eq!(
        read(b"p q r\na b\np\n\nq a r\np b p\np a r\nq a p\np a q\np a r\n"),
        ["p q r\na b\np\n\np a r\np a q\np b p\nq a r\nq a p\n"]
    );
}

#[test]
fn errors_name_the_place_and_the_likely_fix() {
    let errors = [
        (CLEAN.replace("q2 & q3", "Q2 & q3"), "7:1: undeclared state 'Q2'", "did you mean 'q2'"),
        (CLEAN.replace("q2 & q3", "q2 & q03"), "7:6: undeclared state 'q03'", "first line"),
        (CLEAN.replace("0 é", "0,é"), "5:4: undeclared symbol '0'", "not commas"),
        (CLEAN.replace("q1 é q2", "q1 0,é q2"), "6:4: undeclared symbol '0,é'", "its own line"),
        (CLEAN.replace("q1 é q2", "q1 é"), "6:5: this transition is too short", "from symbol to"),
        (CLEAN.replace("q1 é q2", "q1 é q2 q3"), "6:9: unexpected 'q3'", "one a line"),
        (CLEAN.replace("\nq3\n", "\n"), "4:4: undeclared state '0'", "put a blank line"),
        (format!("My NFA\n{CLEAN}"), "3:3: expected one start state", "if line 1 is a title"),
        (CLEAN.replace("q2 & q3", "q2 & q\u{1b}3"), r"7:6: undeclared state 'q\x1b3'", r"q2 & q\x1b3"),
        (format!("```\n{CLEAN}```\n"), "3:3: expected one start state", "Markdown fence"),
        (CLEAN.replacen("q1", "\x1b[1mq1", 1), "3:1: undeclared state 'q1'", "color codes"),
        ("ab|*\n".into(), "1:5: the automaton ends", "read it as one"),
        ("0\t1\ta\n1\n".into(), "2:2: the automaton ends", "the format att"),
        ("((a,b),c) d\nx\ne\n\n".into(), "3:1: undeclared state 'e'", "first line"),
    ];
    for (text, start, fix) in errors {
        let message = &read(text.as_bytes())[0];
        assert!(message.starts_with(start) && message.contains(fix), "{message}");
    }
    assert!(read(b"p\n\xe9\np\n\n")[0].starts_with("2:1: byte 0xe9 is not UTF-8"));
}

#[test]
fn a_bad_item_costs_only_itself() {
    let items = read(format!("{CLEAN}q1\nq1 0 q1\n---\n---\n{{\"states\": 1\n---\n{CLEAN}").as_bytes());
    assert_eq!(
        items.iter().map(|item| item.split(':').next().unwrap()).collect_vec(),
        ["8", "11", "12", CLEAN]
    );
}

#[test]
fn any_names_read_as_numbered_ones_do() {
    cases(30, |random| {
        let machine = random.dfa(&["a", "go"], 400, 0.8);
        let nfa = machine.nfa_named(|state| format!("{{{}é{state}", "x".repeat(state % 19)));
        let spaced =
            |line: &str| if random.chance(0.02) { format!(" {line}\t\n") } else { format!("{line}\n") };
        let text: String = text_of(&nfa).lines().map(spaced).collect();
        assert_eq!(text_of(&text.parse().unwrap()), text_of(&nfa));
        assert!(
            format!("{text}{{é0 a {{é1\n")
                .parse::<Nfa>()
                .unwrap_err()
                .to_string()
                .contains("undeclared state '{é1'")
        );
    });
}
