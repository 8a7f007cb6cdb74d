//! A table from a real writer of CSV reads the same with any delimiter and any quoting.

use csv::{QuoteStyle, Terminator, WriterBuilder};
use itertools::Itertools;

use super::{assert_reads_in_silence, machine, shuffle};
use crate::judge::Machine;
use crate::random::{Random, cases};

const SYMBOLS: [&str; 20] =
    ["a", "0", "(", ")", "[", "]", "{", "}", "+", "\"", "'", "*", "=", ",", ";", "|", "/", ">", "é", "coin"];

fn rows(random: &mut Random, machine: &Machine) -> Vec<Vec<String>> {
    let prefix = random.pick(&["q", "", "S_"]);
    let (start_mark, nothing) = (random.pick(&["->", "→", "-> "]), random.pick(&["", "-", "∅"]));
    let (opening, separator, closing) = random.pick(&[("", ",", ""), ("{", ", ", "}"), ("", " ", "")]);
    let mut columns = machine.symbols.iter().map(Some).chain([None]).collect_vec();
    shuffle(random, &mut columns);

    let mut rows = Vec::new();
    for (state, moves) in machine.moves.iter().enumerate() {
        let start_mark = if state == machine.start { start_mark } else { "" };
        let accept_mark = if machine.accepting[state] { "*" } else { "" };
        let cell = |column: &Option<&String>| {
            let targets = moves.iter().filter(|(symbol, _)| symbol.as_ref() == *column);
            match targets.map(|(_, target)| format!("{prefix}{target}")).join(separator) {
                targets if targets.is_empty() => nothing.into(),
                targets => format!("{opening}{targets}{closing}"),
            }
        };
        let name = format!("{start_mark}{accept_mark}{prefix}{state}");
        rows.push([name].into_iter().chain(columns.iter().map(cell)).collect());
    }
    shuffle(random, &mut rows);

    let headings = columns.iter().map(|column| column.map_or("ε", String::as_str));
    rows.insert(
        0,
        [random.pick(&["", "state", "δ"])].into_iter().chain(headings).map(String::from).collect(),
    );
    rows
}

#[test]
fn any_delimiter_and_quoting_reads_the_same() {
    cases(3000, |random| {
        let symbols = (0..=random.below(3)).map(|_| random.pick(&SYMBOLS)).unique().collect_vec();
        let machine = machine(random, &symbols);
        let mut writer = WriterBuilder::new()
            .delimiter(random.pick(b",;\t"))
            .quote_style(random.pick(&[QuoteStyle::Necessary, QuoteStyle::Always, QuoteStyle::NonNumeric]))
            .terminator(random.pick(&[Terminator::CRLF, Terminator::Any(b'\n')]))
            .from_writer(Vec::new());
        for row in rows(random, &machine) {
            writer.write_record(row).unwrap();
        }
        assert_reads_in_silence(&String::from_utf8(writer.into_inner().unwrap()).unwrap(), &machine);
    });
}
