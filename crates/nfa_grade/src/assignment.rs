//! A sheet of problems, in TOML.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Result, anyhow, bail, ensure};
use automata_cli::{Context, Listed, ReadArgs, parse_listed, printable};
use automata_core::algorithm::thompson;
use automata_core::format::read_word;
use automata_core::grade::{Grader, Rubric, Rule};
use automata_core::regex::Regex;
use automata_core::{Diagnostic, Error, Nfa};
use itertools::Itertools;
use serde::Deserialize;
use toml::Spanned;

use crate::folder::NamePattern;
use crate::key;

/// A column of the CSV report has each of these names already, or none.
const RESERVED_NAMES: [&str; 3] = ["student", "total", ""];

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
    key: Option<Spanned<PathBuf>>,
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

/// The problems, with `rubric` and `read` for what they leave unsaid.
pub(crate) fn read(path: &Path, rubric: &Rubric, read: &ReadArgs, context: &Context) -> Result<Vec<Problem>> {
    let file = printable(path);
    let text = key::open(path).map_err(Error::from).and_then(|source| read_word(source, &context.limits));
    let text = text.map_err(|error| key::in_file(&file, error))?.replace("\r\n", "\n").replace('\r', "\n");
    let sheet = Sheet { path, file, text, context };

    let tables = toml::from_str::<Tables>(&sheet.text).map_err(|error| sheet.toml_error(&error))?.problem;
    ensure!(!tables.is_empty(), "{}: there is no table [[problem]]", sheet.file);

    let mut problems = Vec::<Problem>::new();
    for table in &tables {
        let name = table.name.get_ref();
        if RESERVED_NAMES.contains(&name.as_str()) || problems.iter().any(|earlier| earlier.name == *name) {
            bail!(
                sheet
                    .error_at(table.name.span(), "this name is empty, or another column of the marks has it")
            );
        }
        problems.push(sheet.problem(table, rubric.clone(), read.clone())?);
    }

    let patterns = problems.iter().map(|problem| problem.files.clone()).collect_vec();
    for problem in &mut problems {
        patterns.iter().for_each(|other| problem.files.give_way_to(other));
    }
    Ok(problems)
}

struct Sheet<'a> {
    path: &'a Path,
    file: String,
    text: String,
    context: &'a Context,
}

impl Sheet<'_> {
    fn problem(&self, table: &Table, mut rubric: Rubric, mut read: ReadArgs) -> Result<Problem> {
        let points = table.points.as_ref().map_or(1.0, |points| *points.get_ref());
        if let Some(points) = table.points.as_ref().filter(|_| !(0.0..=MAX_POINTS).contains(&points)) {
            bail!(self.error_at(points.span(), format!("points must be from 0 to {MAX_POINTS}")));
        }
        let files = match &table.files {
            Some(files) => self.parse(files, |files| NamePattern::new(files.into()))?,
            None => self.parse(&table.name, |name| NamePattern::new(globset::escape(name) + ".*"))?,
        };
        self.amend(&mut rubric, table)?;
        read.split_commas = table.split_commas.unwrap_or(read.split_commas);

        let place = table.name.span();
        let key = match (&table.key, &table.expression) {
            (Some(file), None) => self.key_in_file(file, &read, &rubric)?,
            (None, Some(expression)) => self.key_of_expression(expression, &rubric)?,
            (None, None) => bail!(self.error_at(place, "this problem needs a key or an expression")),
            (Some(_), Some(_)) => {
                bail!(self.error_at(place, "this problem has both a key and an expression"))
            }
        };
        let grader = Grader::new(&key, rubric, &self.context.limits)
            .map_err(|error| key::in_file(&self.place_text(place.clone()), error))?;
        self.warn_at(place, grader.warning())?;
        Ok(Problem { name: table.name.get_ref().clone(), points, files, read, grader })
    }

    fn amend(&self, rubric: &mut Rubric, table: &Table) -> Result<()> {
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
        if let Some(text) = &table.alphabet {
            let Listed { alphabet, warning } = self.parse(text, parse_listed)?;
            self.warn_at(text.span(), warning)?;
            rubric.alphabet = Some(alphabet);
        }
        Ok(())
    }

    fn key_in_file(&self, file: &Spanned<PathBuf>, read: &ReadArgs, rubric: &Rubric) -> Result<Nfa> {
        let path = self.path.with_file_name(file.get_ref());
        ensure!(path.exists(), self.error_at(file.span(), format!("there is no file {}", printable(&path))));
        key::read_file(&path, read, rubric, self.context)
    }

    fn key_of_expression(&self, expression: &Spanned<String>, rubric: &Rubric) -> Result<Nfa> {
        let (limits, literal) = (&self.context.limits, expression.span());
        // Columns count from 1, which makes up for the opening quote. The place is exact unless escapes come before it.
        let moved = |diagnostic: Diagnostic| {
            let offset = self.text[literal.clone()].char_indices().nth(diagnostic.column() as usize);
            diagnostic.moved_to(self.diagnostic(literal.start + offset.map_or(0, |(at, _)| at), ""))
        };
        let placed = |error| match error {
            Error::Syntax(diagnostic) => key::in_file(&self.file, moved(diagnostic).into()),
            other => key::in_file(&self.place_text(literal.clone()), other),
        };

        let regex = Regex::parse_within(
            expression.get_ref(),
            rubric.syntax,
            rubric.scope,
            rubric.alphabet.as_ref(),
            limits,
        );
        let regex = regex.map_err(placed)?;
        regex
            .warnings()
            .iter()
            .try_for_each(|warning| self.context.warn_at(&self.file, moved(warning.clone())))?;
        thompson(&regex, limits).map_err(placed)
    }

    fn parse<T, E: ToString>(
        &self,
        value: &Spanned<String>,
        parse: impl Fn(&str) -> Result<T, E>,
    ) -> Result<T> {
        parse(value.get_ref()).map_err(|error| self.error_at(value.span(), error))
    }

    fn diagnostic(&self, offset: usize, message: impl ToString) -> Diagnostic {
        Diagnostic::new(&self.text, offset, message.to_string())
    }

    fn place_text(&self, span: Range<usize>) -> String {
        let place = self.diagnostic(span.start, "");
        format!("{}:{}:{}", self.file, place.line(), place.column())
    }

    fn error_at(&self, span: Range<usize>, message: impl ToString) -> anyhow::Error {
        key::in_file(&self.file, self.diagnostic(span.start, printable(message.to_string())).into())
    }

    fn toml_error(&self, error: &toml::de::Error) -> anyhow::Error {
        let error = self.error_at(error.span().unwrap_or_default(), error.message());
        anyhow!("{error}\n  hint: --help has a sample; a text with a backslash goes in single quotes")
    }

    fn warn_at(&self, span: Range<usize>, warning: Option<String>) -> Result<()> {
        warning
            .map_or(Ok(()), |warning| self.context.warn_at(&self.file, self.diagnostic(span.start, warning)))
    }
}
