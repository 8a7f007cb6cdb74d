//! A sheet of problems, in TOML.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Result, anyhow, bail, ensure};
use automata_cli::{Context, ReadArgs, printable};
use automata_core::Diagnostic;
use automata_core::format::read_word;
use automata_core::grade::{Grader, Rubric, Rule};
use automata_core::regex::parse_alphabet;
use serde::Deserialize;
use toml::Spanned;

use crate::folder::NamePattern;
use crate::key::Key;

/// Sums of points stay exact to their last printed place.
const MAX_POINTS: f64 = 1e6;

pub(crate) struct Problem {
    pub(crate) name: String,
    pub(crate) points: f64,
    pub(crate) files: NamePattern,
    pub(crate) read: ReadArgs,
    pub(crate) grader: Grader,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Tables {
    #[serde(default)]
    problem: Vec<Table>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Table {
    name: Spanned<String>,
    key: Option<PathBuf>,
    expression: Option<Spanned<String>>,
    files: Option<Spanned<String>>,
    points: Option<Spanned<f64>>,
    #[serde(default)]
    require: Vec<Spanned<String>>,
    state_limit: Option<usize>,
    syntax: Option<Spanned<String>>,
    alphabet: Option<Spanned<String>>,
    split_commas: Option<bool>,
}

/// The problems, with `rubric` and `read` for what they leave unsaid. The bad ones are reported and left out.
pub(crate) fn read(path: &Path, rubric: &Rubric, read: &ReadArgs, context: &Context) -> Result<Vec<Problem>> {
    let mut text = String::new();
    context.each_file(&[path.into()], "an assignment", |_, source| {
        text = read_word(source, &context.limits)?;
        Ok(())
    })?;
    if context.has_failed() {
        return Ok(Vec::new());
    }
    // A final CR would be left without its LF.
    let sheet = Sheet { path, file: printable(path), text: text + "\n" };

    let tables = toml::from_str::<Tables>(&sheet.text)
        .map_err(|error| sheet.error_at(error.span().unwrap_or_default(), error.message()))?
        .problem;
    ensure!(!tables.is_empty(), "{}: there is no table [[problem]]", sheet.file);

    let mut problems = Vec::new();
    for (index, table) in tables.iter().enumerate() {
        if tables[..index].iter().any(|earlier| earlier.name == table.name) {
            bail!(sheet.error_at(table.name.span(), "an earlier problem has this name"));
        }
        problems.extend(sheet.problem(table, rubric.clone(), read.clone(), context)?);
    }
    Ok(problems)
}

struct Sheet<'a> {
    path: &'a Path,
    file: String,
    text: String,
}

impl Sheet<'_> {
    fn problem(
        &self,
        table: &Table,
        mut rubric: Rubric,
        mut read: ReadArgs,
        context: &Context,
    ) -> Result<Option<Problem>> {
        let name = table.name.get_ref().clone();
        let points = table.points.as_ref().map_or(1.0, |points| *points.get_ref());
        if let Some(points) = table.points.as_ref().filter(|_| !(0.0..=MAX_POINTS).contains(&points)) {
            bail!(self.error_at(points.span(), format!("points must be from 0 to {MAX_POINTS}")));
        }
        let files = match &table.files {
            Some(files) => self.parse(files, |files| NamePattern::new(files.into()))?,
            None => self.parse(&table.name, |name| NamePattern::new(globset::escape(name) + ".*"))?,
        };

        for rule in &table.require {
            rubric.rules.push(self.parse(rule, Rule::from_str)?);
        }
        if let Some(most) = table.state_limit {
            rubric.rules.retain(|rule| !matches!(rule, Rule::StateLimit(_)));
            rubric.rules.push(Rule::StateLimit(most));
        }
        if let Some(syntax) = &table.syntax {
            rubric.syntax = self.parse(syntax, str::parse)?;
        }
        if let Some(alphabet) = &table.alphabet {
            rubric.alphabet = Some(self.parse(alphabet, parse_alphabet)?);
        }
        read.split_commas = table.split_commas.unwrap_or(read.split_commas);

        let grader = match (&table.key, &table.expression) {
            (Some(key), None) => Key::File(&self.path.with_file_name(key), &read).grader(rubric, context)?,
            (None, Some(text)) => {
                let line = self.line_of(text.span().start);
                Key::Expression { text: text.get_ref(), file: &self.file, line }.grader(rubric, context)?
            }
            _ => bail!(
                self.error_at(table.name.span(), "this problem needs a key or an expression, and not both")
            ),
        };
        Ok(grader.map(|grader| Problem { name, points, files, read, grader }))
    }

    fn parse<T, E: ToString>(
        &self,
        value: &Spanned<String>,
        parse: impl Fn(&str) -> Result<T, E>,
    ) -> Result<T> {
        parse(value.get_ref()).map_err(|error| self.error_at(value.span(), error))
    }

    fn line_of(&self, offset: usize) -> u64 {
        self.text[..offset].matches('\n').count() as u64 + 1
    }

    fn error_at(&self, span: Range<usize>, message: impl ToString) -> anyhow::Error {
        anyhow!("{}:{}", self.file, Diagnostic::new(&self.text, span.start, printable(message.to_string())))
    }
}
