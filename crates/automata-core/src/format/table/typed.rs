//! Reading a table as it is typed from a textbook, or kept as Markdown or CSV.

use hashbrown::HashMap;
use itertools::Itertools;

use super::cells::{self, Cell, is_mark, separator};
use crate::automaton::{NfaBuilder, StateId};
use crate::error::{Diagnostic, Passage, Result};
use crate::format::Document;
use crate::format::label::{self, Choice, split_outside_groups, unwrapped};
use crate::machinery::escape::{is_blank, quoted};

const START_MARKS: [&str; 10] = ["→", "-->", "->", "=>", ">", "⇒", "➔", "⟶", "\\rightarrow", "\\to"];
const ACCEPT_MARKS: [&str; 6] = ["*", "∗", "\\*", "^*", "\\ast", "←"];
const NOTHING: [&str; 12] = ["", "∅", "Ø", "ø", "φ", "ϕ", "Φ", "-", "–", "—", "\\emptyset", "\\varnothing"];

/// The name in `cell`, and whether it is marked as a start and as an accept state.
pub(super) fn without_marks(cell: &str) -> (&str, bool, bool) {
    let (mut name, mut is_start, mut accepts) = (cell, false, false);
    loop {
        name = unwrapped(name).trim_matches(|c| is_blank(c) || c == '$' || c == '`');
        if let Some(rest) = START_MARKS.iter().find_map(|mark| name.strip_prefix(mark)) {
            name = rest;
            is_start = true;
        } else if let Some(rest) =
            ACCEPT_MARKS.iter().rev().find_map(|mark| name.strip_prefix(mark).or(name.strip_suffix(mark)))
        {
            name = rest;
            accepts = true;
        } else {
            return (name, is_start, accepts);
        }
    }
}

/// The lines from the heading on, and what separates their cells. One line of title may come first.
fn table_lines(text: &str) -> (Option<&str>, Vec<&str>, Option<char>) {
    let mut lines = cells::rows(text).collect_vec();
    let own_separator = separator(&lines);
    let Some(([first, second], later)) = lines.split_first_chunk().filter(|(_, later)| !later.is_empty())
    else {
        return (None, lines, own_separator);
    };
    let later_separator = separator(&lines[1..]);
    let filled =
        |line: &str| cells::cells(line, later_separator).iter().filter(|cell| !cell.text.is_empty()).count();
    // The second line is the heading if it has no mark, and none of its cells names a row.
    let names = later
        .iter()
        .filter_map(|line| cells::cells(line, later_separator).first().map(|cell| key(cell.text)))
        .collect_vec();
    let second_cells = cells::cells(second, later_separator);
    let is_row = is_marked(second)
        || second_cells
            .iter()
            .any(|cell| names.contains(&key(cell.text)) || key(cell.text) == "∅" && !cell.text.is_empty())
        || second_cells.iter().skip(1).any(|cell| cell.text == second_cells[0].text);
    if !is_row && (own_separator != later_separator || filled(first) != filled(second)) {
        let title = lines.remove(0);
        return (Some(title), lines, later_separator);
    }
    (None, lines, own_separator)
}

fn is_marked(line: &str) -> bool {
    let first =
        line.split(|c| "|│;,&\t".contains(c)).find(|cell| !cell.trim().is_empty()).unwrap_or_default();
    let (_, is_start, accepts) = without_marks(first.split_whitespace().next().unwrap_or_default());
    is_start || accepts
}

pub(super) fn detect(text: &str) -> bool {
    let lines = cells::rows(text).take(1000).collect_vec();
    lines.len() > 1
        && (lines[1..].iter().any(|line| is_marked(line))
            || separator(&lines).is_some_and(|c| !"\t&".contains(c)))
}

/// The members of a set such as `{q0, q1}`, `[AD]` or `q0,q1`.
fn members(text: &str) -> Vec<&str> {
    let brackets = [("\\{", "\\}"), ("{", "}"), ("[", "]"), ("(", ")")];
    let inside = brackets
        .iter()
        .find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close))
        .unwrap_or(text);
    split_outside_groups(inside, |c| is_blank(c) || ",;".contains(c))
        .into_iter()
        .filter(|member| !member.is_empty())
        .collect()
}

/// What two spellings of one row's name have in common.
fn key(text: &str) -> String {
    let name = without_marks(text).0;
    let members = members(name).into_iter().map(|member| without_marks(member).0).collect_vec();
    match members[..] {
        _ if members.is_empty() || NOTHING.contains(&name) => "∅".into(),
        [only] if only == name => name.into(),
        // A pair is not a set.
        _ if name.starts_with('(') => format!("({})", members.join(",")),
        _ => format!("{{{}}}", members.iter().sorted().join(",")),
    }
}

/// The symbols in a heading such as `a`, `0, 1`, `Input a` or `δ(q, a)`.
fn heading_label(text: &str) -> &str {
    let text = unwrapped(text);
    let argument = text
        .strip_suffix(')')
        .and_then(|call| call.split_once('('))
        .and_then(|(_, arguments)| arguments.split_once(','));
    let prefixes = [
        "next state for input ",
        "next state on ",
        "next state for ",
        "input = ",
        "input=",
        "input ",
        "on ",
        "x = ",
        "x=",
    ];
    let is_prefix =
        |prefix: &&&str| text.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix));
    argument.map_or_else(
        || &text[prefixes.iter().find(is_prefix).map_or(0, |prefix| prefix.len())..],
        |(_, symbol)| symbol,
    )
}

fn is_corner(text: &str) -> bool {
    let word = unwrapped(text).to_lowercase();
    ["state", "δ", "\\delta", "delta", "q\\", "q/"].iter().any(|start| word.starts_with(start))
        || word.is_empty()
}

struct Table<'a> {
    source: Passage<'a>,
    headings: Vec<Cell<'a>>,
    /// Each row's name with its marks, and its cells with the index of their heading.
    rows: Vec<(&'a str, Vec<(usize, &'a str)>)>,
}

impl<'a> Table<'a> {
    fn new(source: Passage<'a>, lines: &[&'a str], separator: Option<char>) -> Result<Table<'a>, Diagnostic> {
        let mut rows = lines.iter().map(|line| cells::cells(line, separator)).collect_vec();
        if rows.len() < 2 {
            return Err(source.at_end("a table needs a heading and a row"));
        }
        let mut headings = rows.remove(0);
        // The marks may have a column of their own.
        let has_mark_column =
            separator.is_some() && rows.iter().all(|row| row.len() > 1 && is_mark(row[0].text));
        let name_count = 1 + usize::from(has_mark_column);
        let widest = rows.iter().map(Vec::len).max().unwrap_or(0);
        let starts_over_names =
            |first: &Cell| rows.iter().all(|row| first.columns.start < row[0].columns.end);
        let corner_count = match (separator, headings.first()) {
            (Some(_), _) => (headings.len() + name_count).saturating_sub(widest).min(name_count),
            (None, Some(first)) if is_corner(first.text) && headings.len() < widest => 1,
            (None, _) if headings.len() < widest => 0,
            // A corner of several words, such as "Present state", is as wide as it must be to leave a heading for each cell.
            (None, Some(first)) if is_corner(first.text) || starts_over_names(first) => {
                let words = headings.iter().take(3).rposition(|cell| is_corner(cell.text));
                words.map_or(1, |last| last + 1)
            }
            (None, _) => 0,
        };
        headings.drain(..corner_count.min(headings.len()));
        while headings.pop_if(|last| last.text.is_empty()).is_some() {}

        let mut table = Table { source, headings, rows: Vec::new() };
        for row in rows {
            let (first, last) = (row[0].text, row[name_count - 1].text);
            let name = &source.text[source.offset(first)..source.offset(last) + last.len()];
            let cells = table.under_headings(&row[name_count..], separator.is_none())?;
            table.rows.push((name, cells));
        }
        Ok(table)
    }

    /// Where blank cells cannot be counted, the others must stand under their headings.
    fn under_headings(
        &self,
        cells: &[Cell<'a>],
        is_spaced: bool,
    ) -> Result<Vec<(usize, &'a str)>, Diagnostic> {
        let is_counted = !is_spaced || cells.len() >= self.headings.len();
        let place = |(index, cell): (usize, &Cell<'a>)| {
            let first = self.headings.partition_point(|heading| heading.columns.end <= cell.columns.start);
            let mut above = (first..self.headings.len())
                .take_while(|&at| self.headings[at].columns.start < cell.columns.end);
            let column = if is_counted {
                Some(index).filter(|&at| at < self.headings.len())
            } else {
                above.next().filter(|_| above.next().is_none())
            };
            column.map(|column| (column, cell.text)).ok_or_else(|| {
                let error = self
                    .source
                    .at(cell.text, format!("it is not clear which symbol {} is under", quoted(cell.text)));
                error.hint("give each row a cell for each symbol, with a dash where there is no move")
            })
        };
        cells.iter().enumerate().filter(|(_, cell)| !cell.text.is_empty()).map(place).collect()
    }
}

pub(super) fn read(document: &mut Document) -> Result<NfaBuilder> {
    let source = document.source;
    document.limits.check_memory(64 * source.text.len())?;
    let (title, lines, separator) = table_lines(source.text);
    if let Some(title) = title {
        document.warn(|source| {
            source.at(title, "this line is taken for a title").hint("start it with // to say so")
        });
    }
    let table = Table::new(source, &lines, separator)?;
    let mut builder = document.builder_with_sets();
    let columns: Vec<_> =
        table.headings.iter().map(|cell| symbols(cell.text, &mut builder, document)).try_collect()?;
    let states = add_states(&table, separator, &mut builder, document)?;

    for (index, (_, cells)) in table.rows.iter().enumerate() {
        for &(column, cell) in cells {
            for (symbol, target) in columns[column].iter().cartesian_product(targets(cell, &states, source)?)
            {
                builder.add_transition(StateId(index as u32), symbol.as_deref(), target);
            }
            document.check_size(&builder)?;
        }
    }
    document.warn_if_nothing_accepts(&builder, "put a * before the name of each accept state");
    Ok(builder)
}

/// The symbols of one column, where `None` is ε.
fn symbols(heading: &str, builder: &mut NfaBuilder, document: &mut Document) -> Result<Vec<Option<String>>> {
    if heading.is_empty() {
        return Err(document
            .source
            .at(heading, "this column has no heading")
            .hint("for ε-moves, head it ε")
            .into());
    }
    let mut symbols = Vec::new();
    for choice in
        label::choices(heading_label(heading)).map_err(|message| document.source.at(heading, message))?
    {
        match choice {
            Choice::Epsilon => symbols.push(None),
            Choice::Range(first, last) => symbols.extend((first..=last).map(|c| Some(c.into()))),
            Choice::Symbol(symbol) => {
                if let Some((message, hint)) = label::doubt(&symbol) {
                    document.warn(|source| source.at(heading, message).hint(hint));
                }
                symbols.push(Some(symbol.into_owned()));
            }
        }
        document.limits.check_memory(builder.memory() + 4 * size_of_val(&symbols[..]))?;
    }
    for symbol in symbols.iter().flatten() {
        builder.add_symbol(symbol);
    }
    Ok(symbols)
}

/// Adds a state for each row, in order.
fn add_states(
    table: &Table,
    separator: Option<char>,
    builder: &mut NfaBuilder,
    document: &mut Document,
) -> Result<HashMap<String, StateId>> {
    let mut states = HashMap::new();
    for (cell, _) in &table.rows {
        // With a column of marks, the cell has a separator in it.
        let (marks, rest) = separator
            .and_then(|c| cell.split_once(c))
            .filter(|(marks, _)| is_mark(marks))
            .unwrap_or(("", cell));
        let [(_, starts_early, accepts_early), (name, starts, accepts)] = [marks, rest].map(without_marks);
        if name.is_empty() {
            return Err(document.source.at(cell, "this row has no name").into());
        }
        let state = builder.distinct_state(
            &name.split(is_blank).filter(|part| !part.is_empty()).join(if name.contains(',') {
                ""
            } else {
                " "
            }),
        );
        if states.insert(key(name), state).is_some() {
            return Err(document.source.at(name, format!("there are two rows for {}", quoted(name))).into());
        }
        if starts_early || starts {
            builder.add_start(state);
        }
        if accepts_early || accepts {
            builder.add_accepting(state);
        }
    }
    if !builder.has_start() && document.options.start.is_none() {
        builder.add_start(StateId(0));
        let message = "no row is marked as the start, so the first is taken";
        document.warn(|source| source.at(table.rows[0].0, message).hint("put -> before the start state"));
    }
    Ok(states)
}

/// A set is one state if a row has that name, as in a table of subsets.
fn targets(
    cell: &str,
    states: &HashMap<String, StateId>,
    source: Passage,
) -> Result<Vec<StateId>, Diagnostic> {
    let whole = key(cell);
    if let Some(&state) = states.get(&whole) {
        return Ok(vec![state]);
    }
    let mut targets = Vec::new();
    for member in members(without_marks(cell).0).into_iter().filter(|member| key(member) != "∅") {
        let letters = || {
            member
                .chars()
                .map(|c| states.get(c.encode_utf8(&mut [0; 4])).copied())
                .collect::<Option<Vec<_>>>()
        };
        let found = states
            .get(&key(member))
            .map(|&state| vec![state])
            .or_else(|| letters().filter(|_| cell.starts_with('[')));
        targets.extend(found.ok_or_else(|| {
            source
                .at(member, format!("there is no row for {}", quoted(member)))
                .hint("check the spelling, or give it a row")
        })?);
    }
    Ok(targets)
}
