//! From a table as it is typed from a textbook, or kept as Markdown or CSV, to its automaton.

use hashbrown::HashSet;
use itertools::Itertools;

use super::columns::{Column, check_heading, column};
use super::evidence::syntax_of;
use super::faults::{NO_ACCEPT_STATE_HINT, missing_heading, second_row, second_table};
use super::grid::{Cell, Row};
use super::layout::Table;
use super::names::{RowIndex, TOCK_ACCEPT_MARK, key, targets};
use crate::automaton::{NfaBuilder, StateId};
use crate::base::error::Result;
use crate::base::memory::once_parsed;
use crate::base::quoting::quoted;
use crate::base::text::split_at_blanks;
use crate::format::shared::document::{Document, ReadOptions};
use crate::format::shared::label::{Choice, LabelReader, add_choices};
use crate::format::shared::marks::{Marks, names_accepting};

struct Reader<'a, 'b> {
    document: &'b mut Document<'a>,
    /// Each row is the state with its index.
    builder: NfaBuilder,
    rows: RowIndex,
    marks: Vec<Marks>,
    /// The first place at which a cell calls each row an accept state.
    accept_mentions: Vec<Option<&'a str>>,
    labels: LabelReader<'a>,
    headings: HashSet<String>,
}

pub(super) fn read(document: &mut Document) -> Result<NfaBuilder> {
    let source = document.source;
    document.charge(once_parsed(source.text))?;
    let table = syntax_of(source.text).and_then(|syntax| Table::new(source.text, syntax));
    let table =
        table.ok_or_else(|| source.at_offset(0, "a table needs a heading of symbols, and a row under it"))?;
    if let Some(line) = table.rest.second_heading {
        return Err(second_table(line, source).into());
    }
    check_heading(&table, source)?;
    for line in &table.rest.unread_lines {
        let message = format!("the line {} is no row, and is skipped", quoted(line.trim()));
        document.warn(line, message, "if it is a title or a remark, start it with //");
    }
    if table.rows.len() > 1 && table.rows.iter().all(|row| row.line.trim_start().starts_with('>')) {
        let message = "every row is read as a start state, though '>' may be the margin of a block quote";
        document.warn(table.rows[0].line, message, "remove the margin, or mark start states with ->");
    }

    let mut reader = Reader {
        builder: document.builder_with_sets(),
        document,
        rows: table.row_index(),
        marks: Vec::new(),
        accept_mentions: vec![None; table.rows.len()],
        labels: LabelReader::default(),
        headings: HashSet::new(),
    };
    reader.add_states(&table)?;
    for (heading, cells) in table.headings.iter().zip(table.columns(reader.document)?) {
        reader.add_column(heading, &cells)?;
    }
    for sentence in table.rest.prose.iter().flat_map(|line| line.split(". ")) {
        reader.check_prose(sentence);
    }
    Ok(reader.finish(table.rows[0].line))
}

/// Whether an `@` has been taken off the name of `row`.
fn has_tock_accept_mark(row: &Row, table: &Table) -> bool {
    let count = |text: &str| text.matches(TOCK_ACCEPT_MARK).count();
    row.cells.first().is_some_and(|cell| count(&cell.text) > count(table.name(row).0))
}

/// Beside the marks of another convention, an `@` may be part of a name.
fn has_only_tock_marks(row: &Row, table: &Table) -> bool {
    let (_, marks) = table.name(row);
    let has_start_mark =
        row.cells.first().is_some_and(|cell| cell.text.trim_start_matches(TOCK_ACCEPT_MARK).starts_with('>'));
    marks.is_accepting == has_tock_accept_mark(row, table) && marks.is_start == has_start_mark
}

impl<'a> Reader<'a, '_> {
    fn add_states(&mut self, table: &Table<'a>) -> Result<()> {
        let source = self.document.source;
        let is_tock = table.rows.iter().all(|row| has_only_tock_marks(row, table));
        for (index, row) in table.rows.iter().enumerate() {
            let (name, marks) = table.name(row);
            match self.rows.get(&key(name)) {
                None => return Err(source.at(row.line, "this row has no name").into()),
                Some(&last) if last != index => {
                    return Err(second_row(table.rows[last].line, name, source).into());
                }
                Some(_) => {}
            }
            let is_between = |stars: &str| row.line.contains(&format!("{stars}{name}{stars}"));
            if is_between("*") && !is_between("**") {
                let message = format!(
                    "{} is read as an accept state, though Markdown shows it in italics",
                    quoted(name)
                );
                self.document.warn_of_acceptance(
                    row.line,
                    message,
                    "write one * before the name of an accept state",
                );
            }
            if is_tock && marks.is_accepting {
                self.labels.epsilon = Some("&".into());
            } else if !is_tock && has_tock_accept_mark(row, table) {
                self.warn_of_tock_mark(row.line);
            }
            let joint = if name.contains(',') { "" } else { " " };
            self.builder.distinct_state(&split_at_blanks(name).join(joint));
            self.marks.push(marks);
        }
        Ok(())
    }

    fn warn_of_tock_mark(&mut self, place: &'a str) {
        let message = "'@' is read as the mark of an accept state, and not as part of a name";
        self.document.warn(place, message, "mark only the row, and with *, or rename the state");
    }

    fn add_column(&mut self, heading: &Cell<'a>, cells: &[(usize, &Cell<'a>)]) -> Result<()> {
        match column(heading, cells, &self.rows, self.document) {
            Column::Remarks => {
                for (row, cell) in cells.iter().filter(|(_, cell)| names_accepting(&cell.text)) {
                    self.accept_mentions[*row].get_or_insert(cell.place);
                }
            }
            Column::Flags(marks, rows) => rows.into_iter().for_each(|row| self.marks[row] |= marks),
            Column::Transitions("") if cells.is_empty() => {}
            Column::Transitions("") => {
                return Err(missing_heading(heading.place, self.document.source).into());
            }
            Column::Transitions(label) => {
                let choices = self.add_symbols(label, heading.place)?;
                cells.iter().try_for_each(|&(row, cell)| self.add_cell(row, &choices, cell))?;
            }
        }
        Ok(())
    }

    /// The symbols of a column are in the alphabet even if all its cells are blank.
    fn add_symbols<'l>(&mut self, label: &'l str, place: &'a str) -> Result<Vec<Choice<'l>>> {
        if !self.headings.insert(label.into()) {
            let message = format!("there are two columns for {}, and both are read", quoted(label));
            self.document.warn(place, message, "check the headings, or join the two");
        }
        if self.document.sets.has(label) {
            return Ok(vec![Choice::Symbol(label.into())]);
        }

        let choices = self.labels.typed(label, place, self.document)?;
        for symbol in choices.iter().flat_map(Choice::symbols).flatten() {
            self.builder.add_symbol(&symbol);
            // A symbol that is there already is charged too, which bounds the time for ranges that repeat.
            self.document.charge_entry::<u32>(&symbol)?;
        }
        Ok(choices)
    }

    fn add_cell(&mut self, row: usize, choices: &[Choice], cell: &Cell<'a>) -> Result<()> {
        let targets = targets(&cell.text, &self.rows).map_err(|unknown| {
            let error =
                self.document.source.at(cell.place, format!("there is no row for {}", quoted(unknown)));
            error.hint("check the spelling, or give it a row")
        })?;
        if cell.text.split(['{', ',', ' ']).any(|target| target.starts_with(TOCK_ACCEPT_MARK)) {
            self.warn_of_tock_mark(cell.place);
        }
        for (target, marks) in targets {
            if marks.is_accepting {
                self.accept_mentions[target].get_or_insert(cell.place);
            }
            add_choices(state(row), choices, state(target), &mut self.builder, self.document)?;
        }
        Ok(())
    }

    /// Warns if a sentence such as `Accept states: q, r` says more than the table does.
    fn check_prose(&mut self, sentence: &str) {
        let Some((kind, states)) = sentence.split_once([':', '=']) else { return };
        let (Some(said), Ok(rows)) =
            (Marks::named(kind), targets(states.trim_matches(['*', '.', ' ']), &self.rows))
        else {
            return;
        };
        let ReadOptions { start, accepting, .. } = self.document.options;
        let lacks = |marks: Marks| {
            (said.is_start && !marks.is_start && start.is_none())
                || (said.is_accepting && !marks.is_accepting && accepting.is_none())
        };
        if rows.iter().any(|&(row, _)| lacks(self.marks[row])) {
            let message = "this names a state whose row has no such mark, and only the table is read";
            self.document.warn(
                sentence,
                message,
                "put -> before a start state, and * before an accept state",
            );
        }
    }

    fn finish(self, first_row: &str) -> NfaBuilder {
        let Reader { mut builder, document, .. } = self;
        for (row, marks) in self.marks.into_iter().enumerate() {
            marks.give_to(state(row), &mut builder);
            if let Some(place) = self.accept_mentions[row].filter(|_| !marks.is_accepting) {
                let message =
                    "a state is marked here as accepting, but its row is not, so it does not accept";
                document.warn_of_acceptance(place, message, "put a * before the name of its row");
            }
        }

        if !builder.has_start() && document.options.start.is_none() {
            builder.add_start(state(0));
            let message = "no row is marked as the start, so the first is taken";
            document.warn(first_row, message, "put -> before the start state");
        }
        self.labels.finish(&builder, document);
        document.warn_if_nothing_accepts(&builder, NO_ACCEPT_STATE_HINT);
        builder
    }
}

fn state(row: usize) -> StateId {
    StateId(row as u32)
}
